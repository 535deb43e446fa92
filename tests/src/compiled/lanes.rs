//! Lexers on each path through their lanes.
//!
//! A lexer takes AVX2 wherever it can, and fills a window only where that pays, so a plain run
//! would leave much of it untested. Here its code gets calls of `driver/lanes.rs`, which can
//! overrule both choices. It also counts the tokens that come from lanes, since the cursor alone
//! would give the right answers too.

use super::batch::{Batch, Module};
use super::{Build, Case, Face};
use crate::oracle::Question;
use dfagen_core::Backend;

/// The probes of `driver/detours.rs`. A minimal lexer can run only the first.
const DETOURS: [&str; 5] = [
    "lex_with_clones",
    "lex_with_jumps",
    "lex_from_moved_checkpoints",
    "lex_into_small_buffers",
    "lex_explaining_errors",
];

/// The arguments for each run of the driver.
const SETTINGS: [&[&str]; 3] = [
    &[],
    &["--force-windows"],
    &["--force-windows", "--without-avx2"],
];

/// The label of the variant that has no lanes.
const REFERENCE: &str = "direct jumps alone";

/// Whether a lexer has lanes, at least with `backend = "table"`.
pub fn has_lanes(spec: &str) -> bool {
    fills_windows(&Face::Macro.variant(spec, Backend::Table, true).1)
}

fn fills_windows(code: &str) -> bool {
    code.contains("fn next_window ")
}

/// Panics unless each case gives the right answers on every path. Without a list of `probes`, it is
/// called in every way.
///
/// Gives a description of each case that took no token from lanes on some path.
#[must_use]
pub fn check(cases: &[Case], build: Build, probes: Option<&[&str]>) -> Vec<String> {
    let mut modules = Vec::new();
    for (turn, case) in cases.iter().enumerate() {
        let mut wanted = probes_of(case);
        wanted.retain(|probe| probes.is_none_or(|probes| probes.contains(probe)));
        // The two builds of a case between them have each back end with and without `safe`.
        let is_table_safe = (turn % 2 == 0) == (build == Build::Debug);
        modules.push(variants(case, is_table_safe, &wanted));
    }
    let batch = Batch::compile(cases, modules, build);
    let mut idle = vec![None; cases.len()];
    for arguments in SETTINGS {
        for (number, probes) in batch.run(arguments).into_iter().enumerate() {
            for (label, counts) in probes {
                if !label.contains(REFERENCE) && counts.iter().all(|&count| count == 0) {
                    let spec = &cases[number].spec;
                    idle[number] = Some(format!("{spec}\n{label} {}", arguments.join(" ")));
                }
            }
        }
    }
    idle.into_iter().flatten().collect()
}

fn probes_of(case: &Case) -> Vec<&'static str> {
    if case.model.question != Question::Tokens {
        return case.probes().to_vec();
    }
    if case.is_minimal() {
        return vec!["lex", DETOURS[0]];
    }
    let mut probes = [case.probes(), &DETOURS].concat();
    // A lexer that gives one token never comes to a window.
    probes.retain(|&probe| probe != "lex_with_resumes");
    probes
}

/// One variant with `safe` and one without.
fn variants(case: &Case, is_table_safe: bool, probes: &[&'static str]) -> Vec<Module> {
    let mut modules = Vec::new();
    // Where the oracle has no answer, the first probe gives it, so that one must do without lanes.
    if case.runs.iter().any(|run| run.answer.is_none()) {
        let (_, code) = Face::Macro.variant(&case.spec, Backend::Match, true);
        assert!(!fills_windows(&code));
        modules.push(Module {
            label: REFERENCE.into(),
            code,
            probes: case.probes()[..1].to_vec(),
        });
    }
    for is_safe in [is_table_safe, !is_table_safe] {
        let generate = |backend| Face::Macro.variant(&case.spec, backend, is_safe);
        let auto = (is_safe != is_table_safe).then(|| generate(Backend::Auto));
        // `auto` does without lanes where the tokens are few in kind.
        let (label, code) = auto
            .filter(|(_, code)| fills_windows(code))
            .unwrap_or_else(|| generate(Backend::Table));
        modules.push(Module {
            label,
            code: with_switches(code, is_safe),
            probes: probes.to_vec(),
        });
    }
    modules
}

fn with_switches(mut code: String, is_safe: bool) -> String {
    begin_with(&mut code, "plain_token", "crate::tick();");
    begin_with(
        &mut code,
        "next_window",
        "if let Some(length) = crate::lanes::forced_window(bytes_left, WINDOW) {
            return Some(length);
        }",
    );
    if !is_safe {
        let statement = "if crate::lanes::hides_avx2() { return false; }";
        begin_with(&mut code, "has_avx2", statement);
    }
    code
}

/// Puts `statement` at the start of the body of `function`, and panics unless there is just one.
fn begin_with(code: &mut String, function: &str, statement: &str) {
    let head = format!("fn {function} (");
    let starts: Vec<_> = code.match_indices(&head).map(|(start, _)| start).collect();
    let [start] = starts[..] else {
        panic!("the lexer has {} functions `{function}`", starts.len());
    };
    let brace = start + code[start..].find('{').unwrap();
    code.insert_str(brace + 1, statement);
}
