//! Mealy and Moore machines, as compiled code and in the command.

use crate::{Folder, assert_refused};
use dfagen_core::{Options, Spec};
use dfagen_tests::{compiled, random};
use std::fmt::Write;

#[derive(Clone, Copy)]
enum Event {
    Coin,
    Push,
    Kick,
}

dfagen::dfa! {
    machine Turnstile(Event) -> &'static str {
        start Locked;
        Locked -> Open: Event::Coin => "unlock";
        Open, StillOpen -> StillOpen: Event::Coin => "refund";
        Open, StillOpen -> Locked: Event::Push => "lock";
    }

    machine Parity(char) -> bool {
        start even => true;
        state odd => false;
        even -> odd: '1';
        odd -> even: '1';
        even -> even: _;
        odd -> odd: _;
    }

    machine Edges(u8) -> char = include("cases/files/edges.tsv");
}

#[test]
fn a_step_with_no_edge_changes_nothing() {
    let mut turnstile = const { Turnstile::new() };
    let outputs = [
        Event::Push,
        Event::Coin,
        Event::Kick,
        Event::Coin,
        Event::Push,
    ]
    .map(|event| turnstile.step(event));
    assert_eq!(
        outputs,
        [None, Some("unlock"), None, Some("refund"), Some("lock")]
    );
    assert_eq!(turnstile, Turnstile::default());
}

#[test]
fn a_merged_state_is_another_name_for_the_first() {
    assert_eq!(TurnstileState::StillOpen, TurnstileState::Open);
    assert_eq!(
        format!(
            "{:?}",
            Turnstile::from_state(TurnstileState::StillOpen).state()
        ),
        "Open"
    );
}

#[test]
fn a_moore_machine_gives_the_output_of_the_state_it_enters() {
    let mut parity = Parity::new();
    assert!(parity.output());
    assert_eq!(
        ['1', 'é', '1'].map(|bit| parity.step(bit)),
        [Some(false), Some(false), Some(true)]
    );
    assert_eq!(parity.state(), ParityState::even);
}

#[test]
fn a_table_with_outputs_is_a_machine() {
    let mut edges = Edges::new();
    assert_eq!(
        b"0110".map(|bit| edges.step(bit)),
        ['.', '/', '.', 'v'].map(Some)
    );
    let table = dfagen_tests::root().join("tests/cases/files/edges.tsv");
    let outcome = Folder::new().run(&["match", table.to_str().unwrap(), "0110", "1x0"]);
    assert_eq!(
        (outcome.status, outcome.stdout.as_str()),
        (1, "accept\t0110\t./.v\nreject\t1x0\t/\n")
    );
}

#[test]
fn what_is_not_a_machine_is_refused() {
    for (body, cause) in [
        (
            "start a; a -> a: 1 | 2 => 0; a -> b: 2 => 0;",
            "two edges leave state `a` on `2`",
        ),
        (
            "start a; a -> a: _ => 0; a -> b: _ => 0;",
            "two edges leave state `a` on `_`",
        ),
        ("a -> a: 1 => 0;", "no `start` state"),
        ("start a; a -> a: 1;", "no output"),
        (
            "start a => 1; a -> a: 1 => 0;",
            "both on edges and on states",
        ),
        ("start a; a -> a: 1 2 => 0;", "one symbol a step"),
    ] {
        assert_refused(
            "m.dfa",
            format!("machine M(u32) -> u8 {{ {body} }}"),
            1,
            cause,
        );
    }
}

/// The next state and the output.
type Step = Option<(usize, u8)>;
/// A row a state, and a column an input.
type Steps = Vec<[Step; 3]>;

/// The number of states that some input tells apart, by filling the table of pairs.
fn distinct_states(steps: &Steps) -> usize {
    let mut alike = vec![vec![true; steps.len()]; steps.len()];
    for _ in 0..=steps.len() {
        let fits = |pair: (&Step, &Step)| match pair {
            (Some(a), Some(b)) => a.1 == b.1 && alike[a.0][b.0],
            (a, b) => a == b,
        };
        alike = steps
            .iter()
            .map(|a| steps.iter().map(|b| a.iter().zip(b).all(fits)).collect())
            .collect();
    }
    (0..steps.len())
        .filter(|&state| !alike[state][..state].contains(&true))
        .count()
}

#[test]
fn random_machines_keep_their_outputs_in_the_fewest_states() {
    let mut rng = random::rng();
    let (mut spec, mut main, mut expected) = (String::new(), String::new(), String::new());
    for number in 0..random::scaled(40) {
        let (count, inputs) = (rng.usize(1..9), rng.usize(1..=3));
        let mut step = |input| {
            (input < inputs && rng.u8(..8) > 0)
                .then(|| (rng.usize(..count), u8::from(rng.u8(..4) == 0)))
        };
        let steps: Steps = (0..count).map(|_| [0, 1, 2].map(&mut step)).collect();
        let backend = ["table", "match"][number % 2];
        write!(
            spec,
            "#[dfa(backend = {backend:?})] machine M{number}(usize) -> u8 {{ start s0;"
        )
        .unwrap();
        for (from, row) in steps.iter().enumerate() {
            write!(spec, "state s{from};").unwrap();
            for (input, (to, output)) in row
                .iter()
                .enumerate()
                .filter_map(|(input, step)| Some((input, (*step)?)))
            {
                write!(spec, "s{from} -> s{to}: {input} => {output};").unwrap();
            }
        }
        spec += "}\n";

        let word: Vec<_> = (0..60).map(|_| rng.usize(..3)).collect();
        let mut state = 0;
        let outputs = word.iter().map(|&input| {
            steps[state][input]
                .inspect(|step| state = step.0)
                .map(|step| step.1)
        });
        writeln!(
            expected,
            "{:?} true {}",
            outputs.collect::<Vec<_>>(),
            distinct_states(&steps)
        )
        .unwrap();
        let all: Vec<_> = (0..count)
            .map(|state| format!("M{number}State::s{state}"))
            .collect();
        writeln!(
            main,
            "let mut m = M{number}::new(); let outputs = {word:?}.map(|input| m.step(input));\
             println!(\"{{outputs:?}} {{}} {{}}\", m.state() == {}, \
             std::collections::HashSet::from([{}]).len());",
            all[state],
            all.join(", ")
        )
        .unwrap();
    }
    let code = Spec::parse(&spec)
        .unwrap()
        .generate(&Options::new())
        .unwrap();
    assert_eq!(
        compiled::run_program(&format!("{code}\nfn main() {{ {main} }}")),
        expected
    );
}

#[test]
fn the_output_is_silent_without_the_standard_library() {
    assert_silent("rustc");
}

#[test]
#[ignore = "needs clippy"]
fn the_output_is_silent_under_pedantic_clippy() {
    assert_silent("clippy-driver");
}

fn assert_silent(compiler: &str) {
    let spec = "
        pub machine Gate(Event) -> u8 { start a; a -> b: Event::Coin => 1; b, c -> c: _ => 2; }
        #[dfa(backend = \"table\")]
        pub machine Bits(char) -> bool { start 0 => true; state 1 => false; 0, 1 -> 1: '1'; }
        pub machine Still(u8) -> u8 { start only; }
        #[dfa(backend = \"table\")] pub machine StillTable(u8) -> u8 { start only; }
        pub const fn whole(&[Event]) -> bool = Event::Coin Event::Push*;
        pub fn first(&[Event]) -> Option<Range<usize>> = find(Event::Coin+);
        pub fn kind(&[u32]) -> Option<u8> = match { 1 => 0, any+ => 1 };
        pub struct Stream(&[Event]) = Event::Push;";
    let code = Spec::parse(spec)
        .unwrap()
        .generate(&Options::new())
        .unwrap();
    let head = "//! A library.\n#![no_std]\n#![forbid(unsafe_code)]\n\
                #![warn(missing_docs, clippy::pedantic)]\n\
                /// An event.\n#[allow(missing_docs)]\npub enum Event { Coin, Push }\n";
    for edition in ["2021", "2024"] {
        compiled::check_library(
            compiler,
            edition,
            &[("lib.rs".into(), format!("{head}{code}"))],
        );
    }
}
