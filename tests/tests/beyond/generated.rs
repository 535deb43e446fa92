//! Generated code, compiled by rustc: random grammars against CYK, and random automata against a
//! plain run.

use crate::words;
use dfagen_core::{Options, Spec};
use dfagen_tests::compiled::{check_library, run_program};
use dfagen_tests::random::{self, Rng};
use std::collections::HashSet;
use std::fmt::Write;

const LONGEST: usize = 6;

/// Rules whose capitals are variables. The start is `S`, whose rule is first.
type Rules = Vec<(char, String)>;

fn random_rules(rng: &mut Rng) -> Rules {
    let variables: Vec<_> = "SABC".chars().take(rng.usize(1..=4)).collect();
    let mut rules = Vec::new();
    for &left in &variables {
        for _ in 0..rng.usize(1..=3) {
            let length = rng.usize(0..=3);
            let part = |_| {
                if rng.bool() {
                    rng.choice(['a', 'b'])
                } else {
                    rng.choice(variables.clone())
                }
            };
            rules.push((left, (0..length).filter_map(part).collect()));
        }
    }
    rules
}

fn grammar_spec(rules: &Rules) -> String {
    let part = |c: char| {
        if c.is_uppercase() {
            format!(" {c}")
        } else {
            format!(" '{c}'")
        }
    };
    let rule = |(left, right): &(char, String)| {
        format!(
            "{left} -> eps{};",
            right.chars().map(part).collect::<String>()
        )
    };
    format!(
        "grammar {{ {} }}",
        rules.iter().map(rule).collect::<String>()
    )
}

/// CYK on the rules as they are: a cell is filled again until ε-rules and unit rules add nothing.
fn cyk(rules: &Rules, word: &str) -> bool {
    type Table = HashSet<(char, usize, usize)>;
    fn derives(table: &Table, right: &str, from: usize, to: usize) -> bool {
        right.chars().next().map_or(from == to, |first| {
            (from..=to).any(|middle| {
                table.contains(&(first, from, middle)) && derives(table, &right[1..], middle, to)
            })
        })
    }
    let mut table: Table = word.char_indices().map(|(at, c)| (c, at, at + 1)).collect();
    for (from, to) in
        (0..=word.len()).flat_map(|length| (length..=word.len()).map(move |to| (to - length, to)))
    {
        let is_new = |table: &Table, (left, right): &(char, String)| {
            !table.contains(&(*left, from, to)) && derives(table, right, from, to)
        };
        while let Some((left, _)) = rules.iter().find(|rule| is_new(&table, rule)) {
            table.insert((*left, from, to));
        }
    }
    table.contains(&('S', 0, word.len()))
}

/// Compiles a function for each pattern, and asserts that it accepts what the oracle does. Gives
/// the code.
fn assert_compiled(patterns: &[String], oracle: impl Fn(usize, &str) -> bool) -> String {
    let (mut spec, mut calls) = (String::new(), String::new());
    for (index, pattern) in patterns.iter().enumerate() {
        let (input, word) = if index % 2 == 0 {
            ("str", "word")
        } else {
            ("[u8]", "word.as_bytes()")
        };
        let _ = writeln!(spec, "fn f{index}(&{input}) -> bool = {pattern};");
        let _ = writeln!(
            calls,
            "println!(\"{{}}\", WORDS.map(|word| u8::from(f{index}({word})).to_string()).concat());"
        );
    }
    let (code, words) = (
        Spec::parse(&spec)
            .unwrap()
            .generate(&Options::new())
            .unwrap(),
        words("ab", LONGEST),
    );
    let output = run_program(&format!(
        "{code}\nconst WORDS: [&str; {}] = {words:?};\nfn main() {{ {calls} }}",
        words.len()
    ));
    assert_eq!(output.lines().count(), patterns.len());
    for (index, line) in output.lines().enumerate() {
        for (word, answer) in words.iter().zip(line.chars()) {
            assert_eq!(
                answer == '1',
                oracle(index, word),
                "{word:?} in {}",
                patterns[index]
            );
        }
    }
    code
}

#[test]
fn recognizers_agree_with_cyk() {
    let mut rng = Rng::with_seed(1);
    let is_rich = |rules: &Rules| {
        words("ab", 4)
            .iter()
            .filter(|word| cyk(rules, word))
            .count()
            > 1
    };
    let grammars: Vec<_> = std::iter::repeat_with(|| random_rules(&mut rng))
        .filter(is_rich)
        .take(random::scaled(90))
        .collect();
    let code = assert_compiled(
        &grammars.iter().map(grammar_spec).collect::<Vec<_>>(),
        |index, word| cyk(&grammars[index], word),
    );
    assert!(
        code.matches("Back end: predictive").count() >= 5
            && code.matches("Back end: Earley").count() >= 5
    );
}

/// From, read, pop, push and to. The top of the stack is first.
type Move = (u8, String, String, String, u8);

/// Every move reads, or else shrinks the stack, so that all runs end.
fn random_moves(rng: &mut Rng) -> Vec<Move> {
    let count = rng.usize(3..=8);
    let next = |_| {
        let mut pick = |choices: &[&str]| choices[rng.usize(..choices.len())].to_string();
        let read = pick(&["a", "b", "a", "b", "ab", ""]);
        let (pop, push) = if read.is_empty() {
            (pick(&["X", "Z", "XZ"]), String::new())
        } else {
            (
                pick(&["", "X", "Z", "XZ"]),
                pick(&["", "", "X", "XX", "XZ"]),
            )
        };
        (rng.u8(0..2), read, pop, push, rng.u8(0..2))
    };
    (0..count).map(next).collect()
}

fn runs(moves: &[Move], by_empty_stack: bool, state: u8, word: &str, stack: &str) -> bool {
    let goes_on = |(from, read, pop, push, to): &Move| {
        let rests = word
            .strip_prefix(read)
            .zip(stack.strip_prefix(pop))
            .filter(|_| *from == state);
        rests.is_some_and(|(word, stack)| {
            runs(moves, by_empty_stack, *to, word, &format!("{push}{stack}"))
        })
    };
    (word.is_empty()
        && if by_empty_stack {
            stack.is_empty()
        } else {
            state == 1
        })
        || moves.iter().any(goes_on)
}

#[test]
fn pushdown_automata_agree_with_their_runs() {
    let mut rng = Rng::with_seed(2);
    let is_rich = |(moves, by_empty_stack): &(Vec<Move>, bool)| {
        words("ab", 4)
            .iter()
            .filter(|word| runs(moves, *by_empty_stack, 0, word, "Z"))
            .count()
            > 1
    };
    let automata: Vec<_> = std::iter::repeat_with(|| (random_moves(&mut rng), rng.bool()))
        .filter(is_rich)
        .take(80)
        .collect();
    let symbols = |word: &str| {
        if word.is_empty() {
            "eps".into()
        } else {
            word.replace("", " ")
        }
    };
    let spec = |(moves, by_empty_stack): &(Vec<Move>, bool)| {
        let edge = |(from, read, pop, push, to): &Move| {
            format!(
                "{from} -> {to}: lit({read:?}), {} / {};",
                symbols(pop),
                symbols(push)
            )
        };
        let accept = if *by_empty_stack { "empty stack" } else { "1" };
        format!(
            "pushdown {{ start 0; state 0, 1; stack Z; accept {accept}; {} }}",
            moves.iter().map(edge).collect::<String>()
        )
    };
    let code = assert_compiled(
        &automata.iter().map(spec).collect::<Vec<_>>(),
        |index, word| runs(&automata[index].0, automata[index].1, 0, word, "Z"),
    );
    let counts =
        ["a loop with a stack", "Back end: Earley"].map(|method| code.matches(method).count());
    assert!(counts.iter().all(|&count| count >= 5), "{counts:?}");
}

#[test]
fn the_output_is_silent_without_std() {
    let cases = dfagen_tests::root().join("tests/cases/beyond");
    let spec = format!(
        r#"pub fn a(&str) -> bool = include({:?});
        pub fn b(&[u8]) -> bool = grammar {{ S -> S S | 'a' S 'b' | eps; }};
        pub fn c(&[i8]) -> bool = grammar {{ S -> 1 S (-1) | eps; }};
        pub struct D(&str) = grammar {{ S -> r"\pL" S ')' | eps; }};
        pub struct E(&[char]) = grammar {{ S -> 'a' S 'a' | eps; }};
        pub fn f(&str, u64) -> Option<bool> = include({:?});
        pub fn g(&str, u64) -> Option<bool> = turing {{ start p; accept; }};
        pub fn h(&str) -> bool = pushdown {{ start p; accept; }};"#,
        cases.join("anbn.dfa"),
        cases.join("palindrome.dfa"),
    );
    let code = Spec::parse(&spec)
        .unwrap()
        .generate(&Options::new())
        .unwrap();
    let library = format!(
        "//! Output.\n#![no_std]\n#![forbid(unsafe_code)]\n\
         #![warn(missing_docs, clippy::pedantic, rust_2018_idioms)]\n{code}"
    );
    let compiler = std::env::var("DFAGEN_LINTER").unwrap_or("rustc".into());
    for edition in ["2021", "2024"] {
        check_library(&compiler, edition, &[("lib.rs".into(), library.clone())]);
    }
}
