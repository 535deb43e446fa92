//! `explain`, against steps worked on paper.

use crate::{Folder, course_file};

/// What `explain` prints, with single spaces.
fn explain(arguments: &[&str]) -> String {
    let outcome = Folder::new().run(&[&["explain"], arguments].concat());
    assert!(outcome.status < 2, "{}", outcome.stderr);
    outcome
        .stdout
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ") + "\n")
        .collect()
}

#[track_caller]
fn assert_shows(arguments: &[&str], part: &str) {
    let text = explain(arguments);
    assert!(text.contains(part), "{text}");
}

#[test]
fn closures_are_in_the_names_of_the_user() {
    assert_shows(
        &[&course_file("epsilon-cycle.tsv")],
        "state closure\np {p}\nq {p,q}\nr {p,q,r}\n",
    );
}

#[test]
fn the_subset_table_has_the_reachable_sets() {
    assert_shows(
        &[&course_file("ends-in-01.tsv")],
        "δ subset 0 1\n→A {q0} B A\nB {q0,q1} B C\n*C {q0,q2} B A\n",
    );
}

#[test]
fn the_partition_is_shown_round_by_round() {
    let rounds = "round 0: {0} {1,2,3,4,5}\nround 1: {0} {1,2,4,5} {3}\n\
                  round 2: {0} {1,4} {2,5} {3}\nround 3: no block splits\n";
    assert_shows(&[&course_file("divisible-by-6.tsv")], rounds);
}

#[test]
fn unreachable_and_dead_states_are_named() {
    let spec = "automaton { start a; accept b; state lost, trap; a -> b: 'x'; lost -> a: 'x'; \
                b -> trap: 'x'; }";
    assert_shows(&["-p", spec], "Unreachable states\nlost.\n");
    assert_shows(&["-p", spec], "no word is accepted from there: trap.");
}

#[test]
fn a_run_is_shown_set_by_set_up_to_its_failure() {
    let decimal = &course_file("decimal.tsv");
    assert_shows(
        &[decimal, "5.6"],
        "0 {q0,q1}\n1 5 {q1,q4}\n2 . {q2,q3,q5}\n3 6 {q3,q5}\nAccepted",
    );
    assert_shows(
        &[decimal, "5x5"],
        "2 x ∅\nRejected at symbol 2: {q1,q4} has no move on `x`.\nFrom there it can read: .,0-9\n",
    );
    assert_shows(&[decimal, "55"], "the word ends in {q1,q4}");
}

#[test]
fn a_machine_is_split_by_its_outputs() {
    let spec =
        "machine M(char) -> u8 { start a; a -> b: 'x' => 0; b -> c: 'x' => 1; c -> b: 'x' => 0; }";
    assert_shows(
        &["-p", spec],
        "round 0: {a,c} {b}\nround 1: no block splits\n",
    );
    assert_shows(&["-p", spec, "xx"], "1 x b 0\n2 x c 1\n");
}

#[test]
fn large_automata_and_long_runs_are_summarised() {
    let steps = explain(&["-e", "[01]*1[01]{11}"]);
    assert!(
        steps.lines().count() < 150 && steps.contains("The minimal DFA: 4096 states"),
        "{steps}"
    );
    let run = explain(&["-e", "a*", &("a".repeat(5000) + "b")]);
    assert!(
        run.lines().count() < 60 && run.contains("Rejected at symbol 5001"),
        "{run}"
    );
}

#[test]
fn the_back_end_comes_with_its_reason() {
    assert_shows(&["-e", "[01]*01"], "no branch to mispredict");
    assert_shows(&["-e", "true|false"], "a few exact words");
    assert_shows(
        &[
            "-p",
            r#"#[dfa(backend = "match")] fn f(&str) -> bool = "[01]*01";"#,
        ],
        "direct jumps), 3 states.\nThe spec asks",
    );
}

#[test]
fn a_lexer_shows_its_overlaps_and_their_winners() {
    let spec = r#"lexer l(&str) {
        skip ' ';
        token Call = "[a-z]+" if next(lit("("));
        token Name = "[a-z]+";
        token Hex = "[0-9a-f]+";
        literal If = "if";
    }"#;
    assert_shows(
        &["-p", spec],
        "\"if\" If (5), Call (2), Name (3) If (5) it is a literal\n",
    );
    assert_shows(
        &["-p", spec],
        "\"a\" Call (2), Name (3), Hex (4) Call (2), else Name (3) the text beside it decides\n",
    );
    assert_shows(
        &["-p", spec, "if a1?"],
        "0..2 \"if\" If\n3..5 \"a1\" Hex\n5..6 \"?\" Error\n",
    );
    assert_shows(
        &["-p", r#"lexer l(&str) { token A = "a+"; token B = "b+"; }"#],
        "No two rules match the same text",
    );
}
