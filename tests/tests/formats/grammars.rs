//! Regular grammars, as text and in a spec.

use crate::{Folder, assert_reads, assert_refused, warnings};

#[test]
fn text_is_right_or_left_linear_with_any_arrow() {
    for (grammar, regex) in [
        ("S -> aS | b", "a*b"),
        ("S → Sa | b", "ba*"),
        ("S -> abS | T\nT -> c T\n  | ε", "(ab)*c*"),
        ("S -> A0 | λ\nA -> S1", "(10)*"),
        (
            "<int> ::= \"-\" <digits> | <digits>\n<digits> ::= [0-9] <digits> | [0-9]",
            "-?[0-9]+",
        ),
        ("Question 2\n\nS -> 'A' S | '|'", r"A*\|"),
    ] {
        assert_reads("g.txt", grammar, regex);
    }
}

#[test]
fn what_may_be_a_slip_gives_a_warning() {
    assert!(warnings("g.txt", "S -> aS |", "a*").contains("read as the empty word"));
    assert!(warnings("g.txt", "S -> aT;\nT -> b | ε;", "ab?").contains("the end of its rule"));
    assert_reads("g.txt", "S -> aT\nT -> b;", "ab;");
}

#[test]
fn a_variable_without_a_rule_is_an_error() {
    assert_refused("g.txt", "S -> aS\nS -> bT", 2, "`T` has no rule");
    assert_refused("g.txt", "S -> aS\nS ? b", 2, "lost to the file's encoding");
    assert_refused(
        "g.dfa",
        "grammar { S -> 'a' T; }",
        1,
        "no pattern is named `T`",
    );
}

#[test]
fn a_grammar_that_is_not_regular_cannot_be_searched_for() {
    for (rules, cause) in [
        ("S -> 'a' S 'b' | eps;", "in its middle"),
        ("S -> S S | 'a';", "several variables"),
        ("S -> 'a' T | eps; T -> S 'b';", "another is right-linear"),
    ] {
        let spec = format!("fn f(&str) -> Option<usize> = prefix(grammar {{ {rules} }});");
        let outcome = Folder::new().with("g.dfa", spec).run(&["gen", "g.dfa"]);
        assert!(
            outcome.status == 2 && outcome.stderr.contains(cause),
            "{outcome:#?}"
        );
    }
}

#[test]
fn terminals_in_a_spec_are_patterns() {
    dfagen::dfa! {
        let digit = "[0-9]";
        fn is_list(&str) -> bool = grammar { List -> digit+ Rest; Rest -> ',' List | eps; };
        assert grammar { S -> S 'a' | 'b' } == "ba*";
    }
    assert_eq!(
        ["1", "12,3", "", "1,", ",1"].map(is_list),
        [true, true, false, false, false]
    );
}
