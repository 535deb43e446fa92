//! The warnings about a lexer's rules, as the library and the command give them.

use dfagen_core::{ErrorKind, Options, Spec};
use dfagen_tests::folder::Folder;
use dfagen_tests::inputs::all_texts;
use dfagen_tests::random;
use regex::Regex;
use std::fmt::Write;

/// The messages for a lexer on `input` with these `rules`, which must compile.
#[track_caller]
fn warnings_on(input: &str, rules: &str) -> Vec<String> {
    let spec = Spec::parse(&format!("lexer tokens({input}) {{ {rules} }}")).unwrap();
    spec.tokenizer(&Options::new()).unwrap();
    let mut messages = Vec::new();
    for warning in spec.lint(&Options::new()) {
        assert_eq!(warning.kind(), ErrorKind::Doubtful);
        messages.push(warning.message().to_owned());
    }
    messages
}

/// Asserts that `rules` give one warning, which has `part`, on both text and bytes.
#[track_caller]
fn warns(rules: &str, part: &str) {
    for input in ["&str", "&[u8]"] {
        let messages = warnings_on(input, rules);
        let is_expected = matches!(&messages[..], [only] if only.contains(part));
        assert!(is_expected, "{rules} on {input}: {messages:?}");
    }
}

#[track_caller]
fn is_silent(rules: &str) {
    for input in ["&str", "&[u8]"] {
        assert_eq!(warnings_on(input, rules), [""; 0], "{rules} on {input}");
    }
}

#[test]
fn a_token_that_loses_words_to_a_wider_rule_is_reported() {
    let int = r#"token Int = "-?[0-9]+";"#;
    let message = "`Int` loses some of its words, such as ";
    warns(&format!(r#"token Name = r"\w+"; {int}"#), message);
    warns(&format!(r#"token Name = r"\b\w+\b"; {int}"#), message);
    warns(&format!(r#"skip "[a-z0-9]+"; {int}"#), "to a `skip` rule");
    warns(
        &format!(r#"token Real = r"[0-9]+(\.[0-9]+)?"; {int}"#),
        "to `Real`",
    );
    warns(
        &format!(r#"skip ' '; pub mode m {{ token N = r"\w+"; {int} }}"#),
        message,
    );
    warns(
        r#"token Name = "[a-z]+"; token Float = r"\d+\.\d+|nan";"#,
        r#""nan", to `Name`"#,
    );
    warns(
        r#"token Any = "."; token Name = "[a-z]+";"#,
        r#""a", to `Any`"#,
    );
}

#[test]
fn the_example_is_a_word_that_the_wider_rule_takes() {
    let rules = r#"token Name = "[a-z]+"; token Float = r"[0-9]\.|nan|infinity";"#;
    warns(&format!(r#"{rules} literal Nan = "nan";"#), r#""infinity""#);
    is_silent(&format!(
        r#"{rules} literal Nan = "nan", Inf = "infinity";"#
    ));
}

#[test]
fn an_exception_before_the_general_rule_is_not_reported() {
    is_silent(r#"token Int = "-?[0-9]+"; token Word = "[a-z0-9]+";"#);
    is_silent(r#"token Float = r"\d+\.\d+|nan"; token Word = r"\w+";"#);
    is_silent(r#"token Name = "[a-z]+"; skip r"\s+"; token Other = any;"#);
    is_silent(r#"token Left = "[a-c]+"; token Right = "[c-e]+";"#);
    is_silent(r#"token Name = r"\w+" if next('('); token Int = "-?[0-9]+";"#);
    is_silent(r#"token Line = "(?m)^.+"; token Int = "-?[0-9]+";"#);
    is_silent(r#"token Name = r"\w+"; skip "-?[0-9]+";"#);
    is_silent(r#"token Name = r"\w+"; pub mode m { token Int = "-?[0-9]+"; }"#);
}

#[test]
fn rules_that_do_the_same_may_overlap() {
    let rules = |first: &str, second: &str| {
        format!(r#"token A(u8) = "[a-z0-9]+" => {first}; token A = "-?[0-9]+" => {second};"#)
    };
    is_silent(&rules("value(f), with(g)", "value(f), with(g)"));
    warns(&rules("value(f)", "value(g)"), "`A` loses");
    warns(&rules("with(f)", "with(g)"), "`A` loses");
    warns(&rules("pop", "pop, pop"), "`A` loses");
}

#[test]
fn allow_overlap_silences_the_rule_that_has_it() {
    let (name, int) = (r#"token Name = r"\w+";"#, r#"token Int = "-?[0-9]+";"#);
    let allow = "#[dfa(allow_overlap)]";
    is_silent(&format!("{name} {allow} {int}"));
    is_silent(&format!("{allow} {name} {int}"));
    is_silent(&format!(r#"{name} token {allow} Int = "-?[0-9]+";"#));
    warns(
        &format!(r#"{name} {allow} {int} token Nan = r"\+?nan";"#),
        "`Nan`",
    );
}

#[test]
fn a_rule_that_guarded_rules_always_outrank_is_reported() {
    let rules = |first: &str, second: &str| {
        format!("token A = 'a' if {first}; token B = 'a' if {second}; token C = 'a';")
    };
    let message = "`C` can never win";
    warns(&rules("next('b')", "!next('b')"), message);
    warns(&rules("prev('b')", "!prev(lit(\"ab\"))"), message);
    warns(&rules("next(any)", r#"next(r"\z")"#), message);
    warns(
        &rules(r#"next(r"(?-u:\b)")"#, r#"next(r"(?-u:\B)")"#),
        message,
    );
    is_silent(&rules("next('b')", "!prev('b')"));
    is_silent(&rules("next('b') && prev('c')", "!next('b')"));
    is_silent(&rules("next(lit(\"bc\"))", "!next('b')"));
    warns(
        "token A = 'a' if next('b') && !next(any);",
        "its guards never hold",
    );

    let both = "token A = 'a' if next('b'); token B = 'a' if !next('b');";
    is_silent(&format!("{both} token C = 'a' | 'c';"));
    is_silent(&format!("{both} #[dfa(allow_overlap)] token C = 'a';"));
}

/// Beside broken UTF-8 there is neither a word boundary nor its opposite.
#[test]
fn invalid_bytes_count_as_a_context() {
    let rules = r#"token A = 'a' if next(r"\b"); token B = 'a' if next(r"\B"); token C = 'a';"#;
    assert_eq!(warnings_on("&[u8]", rules), [""; 0]);
}

#[test]
fn a_check_that_grows_too_large_is_given_up() {
    let rules = |length: usize| {
        let guard = format!(r#"prev("a[ab]{{{length}}}")"#);
        format!("token A = 'a' if {guard}; token B = 'a' if !{guard}; token C = 'a';")
    };
    warns(&rules(3), "`C` can never win");
    is_silent(&rules(60));
}

/// No pattern looks further than two characters. The first `PLAIN` have no assertions.
const GUARDS: [&str; 13] = [
    "a", "b", "[ab]", "ab", "b?a", "(?s:.)", r"[^b]", r"\b", r"\B", r"\A", r"\z", "(?m:$)", r"b\b",
];
const PLAIN: usize = 7;

/// For each text around an `a`, whether `side(pattern)` holds there, as `regex` sees it.
fn truth_table(side: &str, pattern: &str) -> Vec<bool> {
    // Each regex is for one length of the text on the other side of the token.
    let regexes = [1, 2, 3].map(|skipped| match side {
        "prev" => Regex::new(&format!(r"(?:{pattern})(?s:.{{{skipped}}})\z")).unwrap(),
        _ => Regex::new(&format!(r"\A(?s:.{{{skipped}}})(?:{pattern})")).unwrap(),
    });
    let texts = all_texts("ab \n", 2);
    let mut table = Vec::new();
    for before in &texts {
        for after in &texts {
            let other_side = if side == "prev" { after } else { before };
            table.push(regexes[other_side.len()].is_match(&format!("{before}a{after}")));
        }
    }
    table
}

#[test]
fn random_guards_are_reported_only_if_no_context_lets_the_rule_win() {
    let mut tests = Vec::new();
    for pattern in GUARDS {
        for side in ["prev", "next"] {
            let table = truth_table(side, pattern);
            let opposite: Vec<_> = table.iter().map(|holds| !holds).collect();
            tests.push((format!("{side}(r\"{pattern}\")"), table));
            tests.push((format!("!{side}(r\"{pattern}\")"), opposite));
        }
    }
    let mut rng = random::rng();
    let mut reported = 0;
    for _ in 0..random::scaled(900) {
        let is_plain = rng.bool();
        let choices = if is_plain {
            &tests[..4 * PLAIN]
        } else {
            &tests[..]
        };
        let mut rules = String::new();
        let mut is_taken = vec![false; tests[0].1.len()];
        let mut losers = Vec::new();
        for index in 0..5 {
            let first = &choices[rng.usize(..choices.len())];
            let second = if rng.bool() {
                first
            } else {
                &choices[rng.usize(..choices.len())]
            };
            write!(
                rules,
                "token K{index} = 'a' if {} && {};",
                first.0, second.0
            )
            .unwrap();
            let mut wins = false;
            for (context, is_taken) in is_taken.iter_mut().enumerate() {
                let holds = first.1[context] && second.1[context];
                wins |= holds && !*is_taken;
                *is_taken |= holds;
            }
            if !wins {
                losers.push(format!("`K{index}`"));
            }
        }
        let messages = warnings_on("&str", &rules);
        for message in &messages {
            let is_true = losers.iter().any(|name| message.starts_with(name));
            assert!(is_true, "{rules}: {message}");
        }
        // An assertion may look at the token, which the check does not know.
        if is_plain {
            assert_eq!(messages.len(), losers.len(), "{rules}: {messages:?}");
        }
        reported += messages.len();
    }
    assert!(reported > 0);
}

#[test]
fn each_command_warns_once_and_succeeds() {
    let spec = r#"lexer l(&str) {
        token Name = r"\w+" | words("none.txt");
        token Int = "-?[0-9]+";
    }"#;
    let folder = Folder::new().with("l.dfa", spec).with("none.txt", "");
    for arguments in [
        &["gen", "l.dfa"][..],
        &["lex", "l.dfa", "none.txt"],
        &["explain", "l.dfa"],
    ] {
        let outcome = folder.run(arguments);
        assert_eq!(outcome.status, 0, "{outcome:#?}");
        for part in [
            "warning: `Int` loses",
            "this comes first",
            "warning: the list of words",
        ] {
            assert_eq!(outcome.stderr.matches(part).count(), 1, "{outcome:#?}");
        }
    }
}

#[test]
fn lint_looks_only_at_the_items_that_are_selected() {
    let text = r#"
        lexer bad(&str) { token Name = r"\w+"; token Int = "-?[0-9]+"; }
        lexer good(&str) { token Name = r"\w+"; }"#;
    let spec = Spec::parse(text).unwrap();
    assert_eq!(spec.lint(&Options::new()).len(), 1);
    assert!(spec.lint(&Options::new().item("good")).is_empty());
}
