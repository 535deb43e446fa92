//! Specs that are huge, deep or explosive get an answer or an error, and never a crash.
//! `.ci/steps` holds the command and the macro to their bounds on time and memory.

use crate::command::{answers, refuses};
use dfagen_core::{ErrorKind, Options, Spec};
use dfagen_tests::cli::dfagen;
use dfagen_tests::corpus;
use dfagen_tests::folder::Folder;
use std::fmt::Write;

#[test]
fn an_exponential_automaton_is_refused_with_a_way_out() {
    refuses(dfagen(&["gen", "-e", "[01]*1[01]{40}"]), "max_states");
}

#[test]
fn max_states_is_a_bound_on_the_dfa() {
    let language = |options| {
        Spec::from_regex("[01]*1[01]{5}")
            .unwrap()
            .language(&options)
    };
    let needed = language(Options::new()).unwrap().dfa().state_count();
    assert!(language(Options::new().max_states(needed)).is_ok());
    let error = language(Options::new().max_states(needed - 1)).unwrap_err();
    assert_eq!(error.problems()[0].kind(), ErrorKind::TooLarge);
}

#[test]
fn overlapping_counted_repeats_compile_or_are_refused_with_a_way_out() {
    let entry = corpus::entries("full")
        .into_iter()
        .find(|entry| entry.spec.contains("{1,1024}"))
        .unwrap();
    match Spec::parse(&entry.spec).unwrap().language(&Options::new()) {
        Ok(language) => {
            assert!(
                entry
                    .runs
                    .iter()
                    .all(|run| language.minimal().accepts(run.input.chars())
                        == (run.want == "accept"))
            );
        }
        Err(error) => assert!(
            error.problems()[0]
                .help()
                .is_some_and(|help| help.contains("max_states")),
            "{error}"
        ),
    }
}

#[test]
fn huge_and_deep_patterns_are_refused() {
    let chain = |count: usize, link: &str| {
        let mut spec = String::from("let p0 = 'a';");
        for index in 1..=count {
            write!(
                spec,
                "let p{index} = {};",
                link.replace('P', &format!("p{}", index - 1))
            )
            .unwrap();
        }
        spec + &format!("p{count}")
    };
    let nested =
        |open: &str, inner: &str| format!("{}{inner}{}", open.repeat(100_000), ")".repeat(100_000));
    for (spec, gist) in [
        ("\"((a{1000}){1000}){1000}\"".into(), "too large"),
        (
            "repeat(repeat(any, 4000000000), 4000000000)".into(),
            "too large",
        ),
        (chain(80, "P P"), "too large"),
        (chain(5000, "P 'b'"), "deep"),
        (nested("(", "'a'"), "deep"),
        (format!("\"{}\"", nested("(", "a")), "nested"),
        (format!("textbook(\"{}\")", nested("(", "a")), "deep"),
        (format!("'a'{}", "*".repeat(100_000)), "deep"),
    ] {
        let folder = Folder::new().with("big.dfa", &spec);
        refuses(dfagen(&["gen", "big.dfa"]).dir(&folder), gist);
    }
}

/// Each would take gigabytes or minutes before the limits on an automaton were reached.
#[test]
fn what_is_large_before_it_is_an_automaton_is_refused() {
    let han = |index: u32| char::from_u32(0x4E00 + index).unwrap();
    let overlapping: Vec<_> = (0..5000)
        .map(|index| format!("[{}-{}]x", han(index), han(index + 5000)))
        .collect();
    let states: Vec<_> = (0..1001).map(|index| format!("q{index}")).collect();
    let states = states.join(", ");
    for (spec, gist) in [
        (
            format!("r\"{}\"", r"\pL".repeat(20_001)),
            "too many large classes",
        ),
        (
            format!("r\"(?i){}\"", r"[\x00-\x{10FFFF}]".repeat(100)),
            "too many large classes",
        ),
        (
            format!("fn f(&[u8]) -> bool = r\"{}\";", r"\w".repeat(2001)),
            "too many large classes",
        ),
        (
            ['a', 'b', 'c']
                .map(|c| format!("r\"{c}{}\" ", r"\w".repeat(17_000)))
                .concat(),
            "too many large classes",
        ),
        (format!("{:?}", overlapping.join("|")), "too large"),
        (
            format!("\"{}\"", "a".repeat((2 << 20) + 1)),
            "longer than 2 MiB",
        ),
        (
            format!("textbook(\"{}\")", "a".repeat((2 << 20) + 1)),
            "longer than 2 MiB",
        ),
        ("a ".repeat(3_000_001), "more than 3000000 tokens"),
        (
            format!("automaton {{ start q0; accept q1; {states} -> {states}: 'a'; }}"),
            "more than 1000000 edges",
        ),
        (
            format!(
                "fn f(&str) -> Option<u32> = match {{ 'a' => 0{} }};",
                " + 1".repeat(4001)
            ),
            "4000 tokens",
        ),
    ] {
        let error = Spec::parse(&spec)
            .and_then(|spec| spec.generate(&Options::new()))
            .unwrap_err();
        let problem = &error.problems()[0];
        assert!(
            problem.kind() == ErrorKind::TooLarge && problem.message().contains(gist),
            "{gist}: {problem}"
        );
        assert!(
            problem.location().is_some() && problem.help().is_some(),
            "{problem}"
        );
    }
}

#[test]
fn files_that_use_each_other_are_refused() {
    let folder = Folder::new()
        .with("a.dfa", r#"use "b.dfa"; 'a'"#)
        .with("b.dfa", r#"let b = include("./a.dfa");"#);
    refuses(dfagen(&["gen", "a.dfa"]).dir(&folder), "itself");
}

#[test]
fn many_parts_to_look_for_do_not_multiply_the_states() {
    let words: Vec<_> = (10..50).map(|number| format!("\"w{number}\"")).collect();
    let each: Vec<_> = words
        .iter()
        .map(|word| format!("contains({word})"))
        .collect();
    let spec = format!(
        r#"let some = "(?s).*w[1-4][0-9].*";
           assert 'x' | {} == 'x' | some; assert any+ - 'x' - {} == any+ - 'x' - some;"#,
        each.join(" | "),
        each.join(" - ")
    );
    Spec::parse(&spec)
        .unwrap()
        .generate(&Options::new())
        .unwrap();
}

#[test]
fn equal_regexes_count_once() {
    let language = Spec::parse(&r#"r"\w" "#.repeat(50_001))
        .unwrap()
        .language(&Options::new())
        .unwrap();
    assert_eq!(language.minimal().state_count(), 50_002);
}

#[test]
fn large_but_plain_patterns_compile() {
    let words: Vec<_> = (0..20_000u32)
        .map(|number| format!("{:x}\n", number.wrapping_mul(0x9E37_79B9)))
        .collect();
    let long = "ab".repeat(10_000);
    let folder = Folder::new()
        .with("list.words", words.concat())
        .with("long.dfa", format!("lit({long:?})"));
    answers(
        dfagen(&["match", "-p", "words(\"list.words\")", "9e3779b9", "9e"]).dir(&folder),
        1,
        "accept\t9e3779b9\nreject\t9e\n",
    );
    for backend in ["table", "match"] {
        answers(
            dfagen(&["gen", "long.dfa", "--backend", backend, "-o", "out.rs"]).dir(&folder),
            0,
            "",
        );
    }
}

/// A build script is unoptimised, and on Windows has a stack of 1 MiB.
#[test]
fn the_library_needs_no_large_stack() {
    let words: Vec<_> = (1..=40)
        .map(|length| format!("{}b", "a".repeat(length)))
        .collect();
    let deep = format!("{}'a'{}", "('b' | ".repeat(120), ")* 'c'".repeat(120));
    let specs = [
        format!(
            "#[dfa(backend = \"match\")] fn t(&str) -> bool = {:?};",
            words.join("|")
        ),
        deep,
    ];
    let generate = move || {
        specs.map(|spec| {
            Spec::parse(&spec)
                .unwrap()
                .generate(&Options::new())
                .unwrap()
        })
    };
    let texts = std::thread::Builder::new()
        .stack_size(1 << 20)
        .spawn(generate)
        .unwrap()
        .join()
        .unwrap();
    assert!(texts[0].contains("match (direct jumps)"));
}

/// A long chain of states is where nested blocks would overflow the stack of rustc.
#[test]
fn a_long_chain_of_jumps_compiles() {
    let spec = r#"#[dfa(backend = "match")] fn t(&str) -> bool = "[ab]{0,600}c";"#;
    let code = Spec::parse(spec)
        .unwrap()
        .generate(&Options::new())
        .unwrap();
    let main =
        r#"fn main() { print!("{:?}", [600, 601].map(|length| t(&("a".repeat(length) + "c")))); }"#;
    assert_eq!(
        dfagen_tests::compiled::run_program(&(code + main)),
        "[true, false]"
    );
}
