//! Generated code, really compiled and run.
//!
//! A batch of cases becomes one program: each spec in each variant, around `driver/`. The driver
//! runs every input against a guard page at either end, on a small stack, and with the heap
//! watched.

mod case;
mod report;
mod rustc;
mod ticks;
mod variants;

pub use case::{Case, Run};
pub use rustc::{check_library, run_program};
pub use variants::Face;

use rustc::Program;
use std::fmt::Write;

const DRIVER: &str = include_str!("../../driver/main.rs");
const PROBES: &str = include_str!("../../driver/probes.rs");
const GUARD: &str = include_str!("../../driver/guard.rs");
const HOOKS: &str = include_str!("../../driver/hooks.rs");

/// What a program is built for.
#[derive(Clone, Copy, PartialEq)]
enum Build {
    Debug,
    WithoutDebugAssertions,
    CountingSteps,
}

/// Panics unless every variant of every case gives the right answer on every input.
pub fn check(cases: &[Case]) {
    run(cases, &|_| true, Build::Debug);
}

/// The same, with only some of the probes in `driver/probes.rs`.
pub fn check_only(cases: &[Case], probes: &[&str]) {
    run(cases, &|probe| probes.contains(&probe), Build::Debug);
}

/// The same without debug assertions, where some of the generated code differs.
pub fn check_as_released(cases: &[Case], probes: &[&str]) {
    run(
        cases,
        &|probe| probes.contains(&probe),
        Build::WithoutDebugAssertions,
    );
}

/// The same as [`check`], and gives for each case and each of its probes the turns of loops that
/// each run took.
pub fn count_steps(cases: &[Case], probes: &[&str]) -> Vec<Vec<(String, Vec<u64>)>> {
    run(
        cases,
        &|probe| probes.contains(&probe),
        Build::CountingSteps,
    )
}

fn run(
    cases: &[Case],
    is_wanted: &dyn Fn(&str) -> bool,
    build: Build,
) -> Vec<Vec<(String, Vec<u64>)>> {
    assert!(!cases.is_empty() && cases.iter().all(|case| !case.runs.is_empty()));
    let program = Program::new();
    let face = if build == Build::CountingSteps {
        Face::Command
    } else {
        Face::Macro
    };
    let mut modules = String::new();
    let mut table = String::new();
    let mut labels = Vec::new();
    for (number, case) in cases.iter().enumerate() {
        let mut probes = String::new();
        let mut names = Vec::new();
        let variants = if case.in_every_variant {
            face.variants(&case.spec)
        } else {
            face.variants_in_turn(&case.spec, number)
        };
        for (variant, (label, code)) in variants.into_iter().enumerate() {
            let module = format!("case_{number}_{variant}");
            let mut code = if build == Build::CountingSteps {
                ticks::count_loops(&code)
            } else {
                code
            };
            if case.has_hooks() {
                let _ = writeln!(code, "hooks!({});", case.model.name);
            }
            program.write(&format!("{module}.rs"), code);
            let _ = writeln!(modules, "mod {module};");
            for probe in case.probes().iter().filter(|probe| is_wanted(probe)) {
                let _ = write!(
                    probes,
                    "{probe}!({module}, {}, {}), ",
                    case.model.name,
                    case.conversion()
                );
                names.push(format!("`{probe}` with {label}, in {module}.rs"));
            }
        }
        let _ = writeln!(table, "&[{probes}],");
        labels.push(names);
    }
    program.write("probes.rs", PROBES);
    program.write("guard.rs", GUARD);
    program.write("hooks.rs", HOOKS);
    program.write(
        "main.rs",
        format!("{DRIVER}\n{modules}\nconst CASES: &[&[Probe]] = &[\n{table}];\n"),
    );
    program.write("runs", encode(cases));
    let flags: &[_] = match build {
        Build::WithoutDebugAssertions => &[
            "-Cdebug-assertions=off",
            "-Coverflow-checks=on",
            "--cfg=unoptimised_release",
        ],
        Build::Debug | Build::CountingSteps => &[],
    };
    let warnings = program.compile(flags);
    let steps = report::read(&program, cases, labels);
    assert!(
        warnings.is_empty(),
        "the output gives warnings in {program}:\n{warnings}"
    );
    steps
}

/// The comment that tells which back end and which fast paths the generator chose.
pub fn summary(code: &str) -> &str {
    code.lines()
        .find(|line| line.starts_with("// Back end"))
        .unwrap()
}

/// The inputs and the answers, as the driver reads them.
fn encode(cases: &[Case]) -> Vec<u8> {
    let number = |number: usize| u32::try_from(number).unwrap().to_le_bytes();
    let mut bytes = Vec::new();
    for case in cases {
        bytes.extend(number(case.runs.len()));
        for Run { input, answer } in &case.runs {
            bytes.extend(number(input.len()));
            bytes.extend(input);
            bytes.extend(number(answer.as_ref().map_or(0, |answer| answer.len() + 1)));
            bytes.extend(answer.iter().flatten().flat_map(|&value| number(value)));
        }
    }
    bytes
}
