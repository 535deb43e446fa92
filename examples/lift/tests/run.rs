//! The example, against its rule in plain Rust.

use std::process::Command;

fn run(calls: &[&str]) -> Vec<String> {
    let output = Command::new(env!("CARGO_BIN_EXE_lift"))
        .args(calls)
        .output()
        .unwrap();
    String::from_utf8(output.stdout)
        .unwrap()
        .lines()
        .map(|line| line.split(',').next().unwrap().into())
        .collect()
}

#[test]
fn it_goes_up_before_it_turns_round() {
    assert_eq!(run(&["2,3", "1,3", "1"]), ["Up", "Up", "Down"]);
}

#[test]
fn every_state_answers_every_set_of_calls() {
    const SETS: [&str; 8] = ["", "1", "2", "3", "1,2", "1,3", "2,3", "1,2,3"];
    // The calls that lead to each state, its floor, and whether it is going up.
    for (way, floor, is_rising) in [
        (&[][..], '1', true),
        (&["2"], '2', true),
        (&["3", "3"], '3', false),
        (&["3", "3", "2"], '2', false),
    ] {
        for calls in SETS {
            let (above, below) = (
                ('1'..='3').any(|other| other > floor && calls.contains(other)),
                ('1'..floor).any(|other| calls.contains(other)),
            );
            let expected = match () {
                () if calls.is_empty() || calls.contains(floor) => "Stay",
                () if above && (is_rising || !below) => "Up",
                () => "Down",
            };
            assert_eq!(
                run(&[way, &[calls]].concat()).pop().unwrap(),
                expected,
                "{way:?} {calls}"
            );
        }
    }
}
