//! Generated code, really compiled and run.
//!
//! A batch of cases becomes one program: each spec in each variant, around `driver/`. The driver
//! runs every input against a guard page at either end, on a small stack, and with the heap
//! watched.

mod batch;
mod case;
mod instructions;
pub mod lanes;
mod report;
mod rustc;
mod ticks;
mod variants;

pub use batch::{Build, Steps};
pub use case::{Case, Run};
pub use instructions::{Counts, InstructionCounter, Route, backends_differ};
pub use rustc::{check_library, optimised_size, optimised_size_of_program, run_program};
pub use variants::Face;

use batch::{Batch, Module};
use dfagen_core::Backend;

/// Panics unless every variant of every case gives the right answer on every input.
pub fn check(cases: &[Case]) {
    let modules = modules(cases, Face::Macro, &|_| true);
    Batch::compile(cases, modules, Build::Debug).run(&[]);
}

/// The same, with only some of the probes in `driver/probes.rs`.
pub fn check_only(cases: &[Case], probes: &[&str]) {
    let modules = modules(cases, Face::Macro, &|probe| probes.contains(&probe));
    Batch::compile(cases, modules, Build::Debug).run(&[]);
}

/// The same as [`check`] for very many cases: only the variant that users get by default is taken.
pub fn check_by_default(cases: &[Case]) {
    let module = |case: &Case| {
        let (label, code) = Face::Macro.variant(&case.spec, Backend::Auto, false);
        let probes = case.probes().to_vec();
        vec![Module {
            label,
            code,
            probes,
        }]
    };
    Batch::compile(cases, cases.iter().map(module).collect(), Build::Debug).run(&[]);
}

/// The same as [`check_only`] without debug assertions, where some of the generated code differs.
pub fn check_as_released(cases: &[Case], probes: &[&str]) {
    let modules = modules(cases, Face::Macro, &|probe| probes.contains(&probe));
    Batch::compile(cases, modules, Build::AsReleased).run(&[]);
}

/// The same as [`check`], and gives for each case and each of its probes the turns of loops that
/// each run took.
pub fn count_steps(cases: &[Case], probes: &[&str]) -> Steps {
    let mut modules = modules(cases, Face::Command, &|probe| probes.contains(&probe));
    for module in modules.iter_mut().flatten() {
        module.code = ticks::count_loops(&module.code);
    }
    Batch::compile(cases, modules, Build::Debug).run(&[])
}

/// For each case, its variants with those of its probes that are wanted.
fn modules(cases: &[Case], face: Face, is_wanted: &dyn Fn(&str) -> bool) -> Vec<Vec<Module>> {
    let mut modules = Vec::new();
    for (turn, case) in cases.iter().enumerate() {
        let variants = if case.in_every_variant {
            face.variants(&case.spec)
        } else {
            face.variants_in_turn(&case.spec, turn)
        };
        let mut probes = case.probes().to_vec();
        probes.retain(|probe| is_wanted(probe));
        let module = |(label, code)| Module {
            label,
            code,
            probes: probes.clone(),
        };
        modules.push(variants.into_iter().map(module).collect());
    }
    modules
}

/// The comment that tells which back end and which fast paths the generator chose.
pub fn summary(code: &str) -> &str {
    code.lines()
        .find(|line| line.starts_with("// Back end"))
        .unwrap()
}
