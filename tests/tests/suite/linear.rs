//! Time is linear on the inputs that make a naive longest match quadratic. The tests count the
//! turns of the loops in the generated code, so they do not depend on a clock.

use crate::search::{CONTAINS, FIND, FIND_ITER, PREFIX, item};
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::corpus;
use dfagen_tests::oracle::Question;

const SHORT: usize = 1500;

/// The probes of `driver/steering.rs`.
const STEERING: [&str; 6] = [
    "lex_with_gotos",
    "lex_with_pushes",
    "lex_with_seeks",
    "lex_with_peeks_and_gotos",
    "lex_with_peeks_and_pushes",
    "lex_with_peeks_and_seeks",
];

/// Each spec comes with pieces of text, and is run on each repeated.
fn check(specs: &[(&str, &[&str])]) {
    check_cases(specs, Case::new);
}

/// The same, where `new_case` says how the spec is called.
fn check_cases(specs: &[(&str, &[&str])], new_case: impl Fn(String) -> Case) {
    let case = |&(spec, units): &(&str, &[&str])| {
        let mut case = new_case(spec.into());
        case.add(units.iter().map(|unit| unit.repeat(100).into()));
        case.add_long(units.iter().flat_map(|unit| {
            [SHORT, 10 * SHORT].map(|length| unit.repeat(length / unit.len()).into())
        }));
        case
    };
    let cases: Vec<_> = specs.iter().map(case).collect();
    let probes = [
        "lex",
        "lex_into",
        "lex_with_lookahead",
        "lex_with_resumes",
        "lex_spanned",
        "lex_chunks",
        "lex_reader",
        "whole",
        "find",
        "find_iter",
        "optional",
        "lex_values",
    ];
    let probes = [&probes[..], &STEERING].concat();
    for (&(spec, units), probes) in specs.iter().zip(compiled::count_steps(&cases, &probes)) {
        for (label, steps) in probes {
            for (unit, &[short, long]) in units.iter().zip(steps[units.len()..].as_chunks().0) {
                assert!(short > 0, "no loop was counted in {label}");
                assert!(
                    long < 15 * short,
                    "{spec}\n{label}\ntakes {short} steps on {unit:?} repeated, \
                     and {long} on ten times as much"
                );
            }
        }
    }
}

#[test]
fn lexers_that_rewind_without_bound() {
    let c = corpus::entry("C").spec;
    check(&[
        (&c, &["/* ", r#"\""#, r#"/*\"\'"#]),
        (
            r#"pub lexer t(&str) { literal Ex = "x", Why = "y"; token Run = "[xy]*z"; }"#,
            &["xy"],
        ),
        // Failed scans are under way in five states at once.
        (
            r#"pub lexer t(&[u8]) { token One = "a"; token Fives = "(a{5})+!"; }"#,
            &["a"],
        ),
        (
            r#"pub lexer t(&str) { token Tag = r"<[\pL<]*>"; }"#,
            &["<é"],
        ),
    ]);
}

#[test]
fn lexers_whose_long_matches_fail_on_what_follows() {
    check(&[
        (
            r#"pub lexer t(&str) { token Call = "[a-z]+" if next('('); token Letter = "[a-z]"; }"#,
            &["ab"],
        ),
        (
            r#"pub lexer t(&str) {
                token Last = " +$"; skip ' ' | 'x'; token Word = r"x[x ]*\b!\b";
            }"#,
            &["x "],
        ),
        (
            r#"pub lexer t(&str) { token A = "a" => goto(other); token Long = "[ab]+!";
                mode other { token B = "b" => goto(main); token Long = "[ab]+[?]"; } }"#,
            &["ab"],
        ),
    ]);
}

#[test]
fn steering_at_every_token() {
    let rules = r#"skip ' ' | lit("/*") until(lit("*/")); literal Slash = "/", Star = "*";
        token Letter = "[ax]"; token Run = "a+" if prev('x');"#;
    let spec = format!("pub lexer t(&str) {{ {rules} pub mode twin {{ {rules} }} }}");
    check_cases(&[(&spec, &["/* ", "a"])], |spec| Case {
        own_probes: Some(&STEERING),
        ..Case::new(spec)
    });
}

#[test]
fn long_matches_that_fail_on_what_precedes() {
    check(&[
        (
            r#"pub lexer t(&str) { token A = "a+" if prev('x'); }"#,
            &["a"],
        ),
        // Scans that come to one state have failed on different guards.
        (
            r#"pub lexer t(&[u8]) { token Letter = "[ab]";
                token A = "[ab]+" if prev('a') && next('!');
                token B = "[ab]+" if prev('b') && next('?');
                token C = "[ab]+" if prev(lit("bbb")); }"#,
            &["ab", "aabb"],
        ),
    ]);
}

#[test]
fn long_errors() {
    check(&[(
        r#"#[dfa(read, errors = "reached")] pub lexer t(&str) {
            token Text = "'[^']*'!"; token Open = '<'; token Tag = "<[<x]*>"; token Xs = "x+>";
        }"#,
        &["x", "<x", "<", "'é"],
    )]);
}

/// To tell its rule, a token is matched again, which must not read past its end.
#[test]
fn values_with_several_conversions() {
    let spec = r#"pub lexer t(&str) {
        token N(u16) = 'a' => value(|_| 1); token N = 'b' => value(|_| 2);
        token N = "[ab]+!" => value(|_| 3); token N = "c+" => value(|_| 4);
    }"#;
    check_cases(&[(spec, &["ab", "c"])], |spec| {
        Case::new(spec).asked_for(Question::Values)
    });
}

/// One `peek` passes all the input, and so needs a memo of its own.
#[test]
fn skips_that_rewind_without_bound() {
    check(&[(
        r#"pub lexer t(&str) { skip '<'; skip ' ' => goto(main); token Tag = "<[< ]*>"; }"#,
        &["<", "< "],
    )]);
}

/// A chunk forgets the failed scans of the one before it, though they end in different chunks.
#[test]
fn failures_that_end_one_by_one() {
    let pairs = "ab".repeat(120);
    check(&[(
        r#"#[dfa(read)] pub lexer t(&str) {
            token Letter = "[a-z]"; token A = "a[^x]*!"; token B = "b[^y]*[?]";
        }"#,
        &[&format!("{pairs}x{pairs}y")],
    )]);
}

/// A lexer that is dropped after one long failure, as a resumed one may be, reads it only once.
#[test]
fn the_first_long_failure_is_not_recorded() {
    let spec = r#"pub lexer t(&str) { token Open = '<'; token Tag = "<[a-z<]*>"; skip "[a-z]+"; }"#;
    let letters = "a".repeat(SHORT);
    let mut case = Case::new(spec);
    case.add_long(['>', '!'].map(|end| format!("<{letters}{end}").into()));
    for (label, steps) in &compiled::count_steps(&[case], &["lex"])[0] {
        // The letters are read in the tag that fails, and then as a skip.
        let (closed, open) = (steps[0], steps[1]);
        assert!(2 * open < 5 * closed, "{label} takes {steps:?} steps");
    }
}

#[test]
fn searches_that_fail_late_or_skip_to_the_wrong_place() {
    let searches: [(&str, &str, &[&str]); 10] = [
        (FIND, "[a-z]*X", &["ab", "a"]),
        (FIND_ITER, "[a-z]*X", &["ab", "X"]),
        (CONTAINS, "[a-z]*X[0-9]", &["ab", "aX"]),
        (FIND_ITER, "a|a*b", &["a"]),
        (FIND_ITER, "|(aaa)*b", &["a"]),
        (FIND_ITER, "Q[a-zQ]*!", &["Q", "Qab"]),
        // From each `ing` or `@`, a scan backwards could run to the start.
        (FIND_ITER, "[0-9][a-z]*ing", &["ing"]),
        (FIND, "<[a-z@]*@[a-z@]*>", &["a@", "<@"]),
        (FIND_ITER, r"\b[é ]+!\b", &["é "]),
        (PREFIX, "(a|ab)*c|a", &["ab"]),
    ];
    let specs =
        searches.map(|(form, regex, units)| (item(form, "&str", &format!("{regex:?}")), units));
    check(
        &specs
            .each_ref()
            .map(|(spec, units)| (spec.as_str(), *units)),
    );
}

/// A token that outgrows its chunk is given again with each new one, and must not be read again.
#[test]
fn one_long_token_in_small_chunks() {
    check(&[(
        r#"#[dfa(read)] pub lexer t(&str) { token Name = "[a-zé]+" if !next('!'); skip " +"; }"#,
        &["aé", " "],
    )]);
}

#[test]
fn contains_stops_at_the_first_hit() {
    let mut case = Case::new(item(CONTAINS, "&str", r#""ab+c""#));
    case.add([SHORT, 100 * SHORT].map(|length| format!("..abc{}", "ab".repeat(length)).into()));
    for (label, steps) in &compiled::count_steps(&[case], &["whole"])[0] {
        assert!(
            steps[0] > 0 && steps[0] == steps[1],
            "{label} takes {steps:?} steps"
        );
    }
}
