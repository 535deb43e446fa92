//! On any input, `backend = "auto"` takes at most twice the work of `"match"`.
//!
//! The work is the number of instructions of optimised code. For each lexer and route, a search
//! tries inputs of the kinds that are hard on lanes, and then changes the worst that it has found.

mod deep_stack;
mod lexers;
mod recipe;
mod search;

use dfagen_tests::compiled::{InstructionCounter, Route};
use dfagen_tests::random::{self, Style};
use lexers::Subject;
use search::Search;
use std::io::{self, Write};

fn check(subjects: &[Subject]) {
    let mut rng = random::rng();
    let mut report = Vec::new();
    for subject in subjects {
        let mut counter = InstructionCounter::new(&subject.case);
        let mut search = Search::new(subject, &mut rng);
        let mut failures = Vec::new();
        for route in Route::ALL {
            let worst = search.worst_case(route, &mut counter);
            if std::env::var_os("DFAGEN_RATIOS").is_some() {
                // Unlike `eprintln!`, this shows even if the test passes.
                let line = format!("{}: {}\n", subject.name, worst.summary());
                io::stderr().write_all(line.as_bytes()).unwrap();
            }
            if worst.breaks_the_bound() {
                failures.push(format!("{}\n    on {}", worst.summary(), worst.recipe));
            }
        }
        if !failures.is_empty() {
            report.push(format!("{}\n{}", subject.case.spec, failures.join("\n")));
        }
    }
    assert!(
        report.is_empty(),
        "`auto` takes too many instructions beside `match`:\n\n{}",
        report.join("\n\n")
    );
}

#[test]
#[ignore = "needs valgrind; .ci/run runs it"]
fn small_lexers_keep_the_bound() {
    check(&lexers::small());
}

#[test]
#[ignore = "needs valgrind; .ci/run runs it"]
fn real_lexers_keep_the_bound() {
    check(&lexers::real());
}

#[test]
#[ignore = "needs valgrind; .ci/run runs it"]
fn random_lexers_keep_the_bound() {
    let mut rng = random::rng();
    let mut subjects = Vec::new();
    for _ in 0..random::scaled(3) {
        for style in [Style::Language, Style::Modal, Style::Hooked] {
            let name = format!("random {}", subjects.len());
            subjects.push(lexers::at_random(&name, style, &mut rng));
        }
    }
    check(&subjects);
}
