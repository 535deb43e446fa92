//! The program for a batch of cases: their generated code, around `driver/`.

use super::rustc::Program;
use super::{Case, Run, report};
use std::fmt::Write;

const DRIVER: &str = include_str!("../../driver/main.rs");
pub(super) const DRIVER_MODULES: [(&str, &str); 11] = [
    ("detours.rs", include_str!("../../driver/detours.rs")),
    ("groups.rs", include_str!("../../driver/groups.rs")),
    ("guard.rs", include_str!("../../driver/guard.rs")),
    ("hooks.rs", include_str!("../../driver/hooks.rs")),
    ("lanes.rs", include_str!("../../driver/lanes.rs")),
    ("probes.rs", include_str!("../../driver/probes.rs")),
    ("questions.rs", include_str!("../../driver/questions.rs")),
    ("script.rs", include_str!("../../driver/script.rs")),
    ("steering.rs", include_str!("../../driver/steering.rs")),
    ("subject.rs", include_str!("../../driver/subject.rs")),
    ("values.rs", include_str!("../../driver/values.rs")),
];

/// For each case and each of its probes, a description and how often each run called `tick`.
pub type Steps = Vec<Vec<(String, Vec<u64>)>>;

/// What a program is built for.
#[derive(Clone, Copy, PartialEq)]
pub enum Build {
    /// With debug assertions.
    Debug,
    /// Without them, where some of the generated code differs. It is still not optimised.
    AsReleased,
}

/// One variant of a case.
pub(super) struct Module {
    pub label: String,
    pub code: String,
    /// The macros of the driver that call it.
    pub probes: Vec<&'static str>,
}

/// A compiled program.
pub(super) struct Batch<'a> {
    cases: &'a [Case],
    program: Program,
    /// A description of each probe of each case.
    labels: Vec<Vec<String>>,
    warnings: String,
}

impl<'a> Batch<'a> {
    /// `modules` has the variants of each case.
    pub fn compile(cases: &'a [Case], modules: Vec<Vec<Module>>, build: Build) -> Self {
        assert!(!cases.is_empty() && cases.iter().all(|case| !case.runs.is_empty()));
        let program = Program::new();
        let mut declarations = String::new();
        let mut table = String::new();
        let mut labels = Vec::new();
        for (number, (case, variants)) in cases.iter().zip(modules).enumerate() {
            let (item, view) = (&case.model.name, case.conversion());
            let mut probes = String::new();
            let mut names = Vec::new();
            for (variant, mut module) in variants.into_iter().enumerate() {
                let name = format!("case_{number}_{variant}");
                module.code += &case.companion_code();
                program.write(&format!("{name}.rs"), module.code);
                let _ = writeln!(declarations, "mod {name};");
                for probe in module.probes {
                    let _ = write!(probes, "{probe}!({name}, {item}, {view}), ");
                    names.push(format!("`{probe}` with {}, in {name}.rs", module.label));
                }
            }
            let _ = writeln!(table, "&[{probes}],");
            labels.push(names);
        }
        for (name, code) in DRIVER_MODULES {
            program.write(name, code);
        }
        program.write(
            "main.rs",
            format!("{DRIVER}\n{declarations}\nconst CASES: &[&[Probe]] = &[\n{table}];\n"),
        );
        program.write("runs", encode(cases));
        let warnings = program.compile(match build {
            Build::Debug => &[],
            Build::AsReleased => &[
                "-Cdebug-assertions=off",
                "-Coverflow-checks=on",
                "--cfg=unoptimised_release",
            ],
        });
        Self {
            cases,
            program,
            labels,
            warnings,
        }
    }

    /// Panics unless every probe gives the right answers when the driver has these `arguments`.
    pub fn run(&self, arguments: &[&str]) -> Steps {
        let steps = report::read(&self.program, arguments, self.cases, self.labels.clone());
        assert!(
            self.warnings.is_empty(),
            "the output gives warnings in {}:\n{}",
            self.program,
            self.warnings
        );
        steps
    }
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
