//! Generated code, really compiled and run.
//!
//! A batch of cases becomes one program: each spec in each variant, around `driver/`. The driver
//! runs every input against a guard page at either end, on a small stack, and with the heap watched.

mod case;
mod report;
mod rustc;

pub use case::{Case, Run, variants};
pub use rustc::{check_library, run_program};

use rustc::Program;
use std::fmt::Write;

const DRIVER: &str = include_str!("../../driver/main.rs");
const PROBES: &str = include_str!("../../driver/probes.rs");

/// Panics unless every variant of every case gives the right answer on every input.
pub fn check(cases: &[Case]) {
    run(cases, str::to_string);
}

/// The same, and gives for each case and each of its probes the turns of loops that each run took.
pub fn count_steps(cases: &[Case]) -> Vec<Vec<(String, Vec<u64>)>> {
    run(cases, count_loops)
}

fn run(cases: &[Case], rewrite: fn(&str) -> String) -> Vec<Vec<(String, Vec<u64>)>> {
    assert!(!cases.is_empty() && cases.iter().all(|case| !case.runs.is_empty()));
    let program = Program::new();
    let (mut modules, mut table, mut labels) = (String::new(), String::new(), Vec::new());
    for (number, case) in cases.iter().enumerate() {
        let (mut probes, mut names) = (String::new(), Vec::new());
        for (variant, (label, code)) in variants(&case.spec).into_iter().enumerate() {
            let module = format!("case_{number}_{variant}");
            program.write(&format!("{module}.rs"), rewrite(&code));
            let _ = writeln!(modules, "mod {module};");
            for probe in case.probes() {
                let _ = write!(probes, "{probe}!({module}, {}, {}), ", case.model.name, case.conversion());
                names.push(format!("`{probe}` with {label}, in {module}.rs"));
            }
        }
        let _ = writeln!(table, "&[{probes}],");
        labels.push(names);
    }
    program.write("probes.rs", PROBES);
    program.write("main.rs", format!("{DRIVER}\n{modules}\nconst CASES: &[&[Probe]] = &[\n{table}];\n"));
    program.write("runs", encode(cases));
    let warnings = program.compile();
    let steps = report::read(&program, cases, labels);
    assert!(warnings.is_empty(), "the output gives warnings in {program}:\n{warnings}");
    steps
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

/// Makes each turn of each loop call the driver's `tick`. It relies on the code being formatted.
fn count_loops(code: &str) -> String {
    let mut counted = String::new();
    let mut open_head = None;
    for line in code.lines() {
        let content = line.trim_start();
        let indent = line.len() - content.len();
        let unlabelled =
            content.strip_prefix('\'').and_then(|rest| rest.split_once(": ")).map_or(content, |rest| rest.1);
        let is_head = unlabelled.starts_with("while ") || unlabelled.starts_with("for ") || content.ends_with("loop {");
        open_head = is_head.then_some(indent).or(open_head);
        counted.extend([line, "\n"]);
        if content.ends_with('{') && open_head.take_if(|head| *head == indent).is_some() {
            counted.push_str("crate::tick();\n");
        }
    }
    counted
}
