//! Turning what the driver prints into a failure that says which spec, variant and input.

use super::rustc::Program;
use super::{Case, Steps};

/// Runs the program. `labels` describe each case's probes; they come back with their step counts.
pub(super) fn read(
    program: &Program,
    arguments: &[&str],
    cases: &[Case],
    labels: Vec<Vec<String>>,
) -> Steps {
    // The driver names a run by three indices: of the case, of the probe and of the input.
    let describe = |at: &[usize]| {
        let &[number, probe, run] = at else {
            panic!("the driver named the run {at:?}")
        };
        let case = &cases[number];
        let input = &case.runs[run].input;
        program.write(&format!("case_{number}.dfa"), &case.spec);
        program.write(&format!("case_{number}.input"), input);
        format!(
            "{}\n{} {}\non {} bytes: {}",
            clip(&case.spec),
            labels[number][probe],
            arguments.join(" "),
            input.len(),
            clip(&quote(input))
        )
    };
    let output = program.run(arguments);
    if !output.status.success() {
        // A crash does not say where it was. A second run, which names each input first, does.
        let traced = program.run(&[arguments, &["trace"]].concat());
        let trace = String::from_utf8(traced.stdout).unwrap();
        let last = trace
            .lines()
            .rev()
            .find_map(|line| line.strip_prefix("run "))
            .map(|at| describe(&numbers(at)));
        let message = String::from_utf8_lossy(&output.stderr);
        panic!(
            "{}\n{}: {message}\nThe files are in {program}",
            last.unwrap_or_default(),
            output.status
        );
    }

    let mut failures = Vec::new();
    let mut steps = Vec::new();
    for line in String::from_utf8(output.stdout).unwrap().lines() {
        match line.split(':').collect::<Vec<_>>()[..] {
            ["steps", counts] => steps.push(
                numbers(counts)
                    .into_iter()
                    .map(|count| count as u64)
                    .collect(),
            ),
            ["wrong", at, got, wanted] => {
                let at = numbers(at);
                let model = &cases[at[0]].model;
                let got = model.spell(&numbers(got));
                let wanted = model.spell(&numbers(wanted));
                let same = got.iter().zip(&wanted).take_while(|(a, b)| a == b).count();
                let near = |pieces: &[String]| {
                    pieces[same.saturating_sub(2)..pieces.len().min(same + 3)].join(", ")
                };
                failures.push(format!(
                    "{}\n  gives [{}]\n  but [{}] is right",
                    describe(&at),
                    near(&got),
                    near(&wanted)
                ));
            }
            _ => panic!("the driver printed {line:?}"),
        }
    }
    let shown = failures[..failures.len().min(4)].join("\n\n");
    assert!(
        failures.is_empty(),
        "{} of {} cases fail:\n\n{shown}\n\nThe files are in {program}",
        failures.len(),
        cases.len()
    );
    assert_eq!(
        steps.len(),
        labels.iter().map(Vec::len).sum::<usize>(),
        "a probe did not run"
    );
    let mut steps = steps.into_iter();
    labels
        .into_iter()
        .map(|labels| labels.into_iter().zip(steps.by_ref()).collect())
        .collect()
}

fn numbers(text: &str) -> Vec<usize> {
    text.split([' ', ',', '[', ']'])
        .filter(|word| !word.is_empty())
        .map(|word| word.parse().unwrap())
        .collect()
}

fn quote(input: &[u8]) -> String {
    str::from_utf8(input).map_or_else(
        |_| format!("b\"{}\"", input.escape_ascii()),
        |text| format!("{text:?}"),
    )
}

fn clip(text: &str) -> String {
    text.char_indices()
        .nth(700)
        .map_or(text.into(), |(end, _)| format!("{}…", &text[..end]))
}
