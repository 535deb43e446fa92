//! The generated text: what it looks like, and where it compiles without a word.

use crate::search::{CONTAINS, FIND, PREFIX, STREAM, corpus_as};
use dfagen_core::{Backend, Options, Spec};
use dfagen_tests::compiled::{self, Face};
use dfagen_tests::{cli, corpus, random};
use std::fmt::Write;
use std::path::Path;

/// The start of a library without `std`, and with strict lints.
pub const STRICT_ROOT: &str = "//! Generated code.\n#![no_std]\n\
    #![warn(missing_docs, missing_debug_implementations, rust_2018_idioms)]\n\
    #![warn(unreachable_pub, unsafe_op_in_unsafe_fn)]\n\
    #![warn(clippy::pedantic)]\n";

/// The forms that the corpus lacks, since its oracle knows no groups.
pub const WITH_GROUPS: [&str; 6] = [
    r#"pub regex T(&str) = r"(?<key>\w+?)\b *= *(?<value>.*)\.(.*)";"#,
    r#"pub regex T(&[u8]) = "^(a)(b)?";"#,
    r#"pub fn t(&str) -> Option<(u8, Option<&str>)> = match {
        "(?<n>[0-9]+)(?<unit>px)?" as (n: u8, unit: Option<&str>) => (n, unit),
    };"#,
    r#"pub lexer t(&[u8]) { token A(n: u8, m: Option<&str>) = "(?<n>[0-9]+)(?<m>a+)?"; }"#,
    r#"pub fn t(&str) -> [bool; 2] = set(contains("cat"), "a+");"#,
    r#"pub fn t(&str) -> [bool; 5] =
        set(contains('a'), contains('b'), contains("c$"), contains('é'), contains('d'));"#,
];

/// Every spec of the corpus that compiles, and those.
pub fn specs() -> Vec<String> {
    let entries = ["full", "lex", "search", "match"]
        .into_iter()
        .flat_map(corpus::entries);
    let entries = entries.filter(|entry| entry.error.is_none() && !entry.spec.contains("{1,1024}"));
    let other_forms = [FIND, PREFIX, CONTAINS, STREAM]
        .into_iter()
        .flat_map(|form| corpus_as(form).into_iter().step_by(3));
    let specs = entries.map(|entry| entry.spec).chain(other_forms);
    specs.chain(WITH_GROUPS.map(String::from)).collect()
}

/// A `no_std` library of every `step`th spec from the `first`, as a `mod` and by `include!` in
/// turn.
fn library(first: usize, step: usize) -> Vec<(String, String)> {
    let specs = specs().into_iter().skip(first).step_by(step);
    library_of(&specs.collect::<Vec<_>>())
}

fn library_of(specs: &[String]) -> Vec<(String, String)> {
    let mut root = String::from(STRICT_ROOT);
    let mut files = Vec::new();
    for (label, code) in specs
        .iter()
        .enumerate()
        .flat_map(|(turn, spec)| Face::Command.variants_in_turn(spec, turn))
    {
        let name = format!("variant_{}", files.len());
        let forbid = if label.contains("safe") {
            "#[forbid(unsafe_code)]"
        } else {
            ""
        };
        let body = if files.len() % 3 == 0 {
            format!("{{ include!(\"{name}.rs\"); }}")
        } else {
            ";".into()
        };
        writeln!(root, "/// A variant.\n{forbid} pub mod {name} {body}").unwrap();
        files.push((format!("{name}.rs"), code));
    }
    files.push(("lib.rs".into(), root));
    files
}

#[test]
fn compiles_without_std_and_with_safe_without_unsafe() {
    compiled::check_library("rustc", "2021", &library(0, 13));
}

#[test]
fn so_does_the_code_for_groups() {
    compiled::check_library("rustc", "2021", &library_of(&WITH_GROUPS.map(String::from)));
}

#[test]
#[ignore = "needs clippy; .ci/run runs it"]
fn is_silent_under_pedantic_clippy() {
    for (first, edition) in ["2021", "2024"].into_iter().enumerate() {
        compiled::check_library("clippy-driver", edition, &library(first, 2));
    }
}

#[test]
fn is_documented_without_a_warning() {
    let spec = corpus::entry("C").spec
        + r#"pub struct S(&str) = "a+"; pub regex R(&str) = "(?<x>a)[b]";
            pub fn f(&str) -> Option<Range<usize>> = find("ab|cd");"#;
    compiled::check_library(
        "rustdoc",
        "2024",
        &[("lib.rs".into(), generate(&spec, &Options::new()))],
    );
}

/// Formatting loses comments and commas that mean nothing. The macro adds constants that make
/// rustc watch the files that a spec reads, and the command keeps rustfmt away.
fn normalize(mut file: syn::File) -> String {
    file.items
        .retain(|item| !matches!(item, syn::Item::Const(item) if item.ident == "_"));
    let text = prettyplease::unparse(&file);
    text.lines()
        .map(str::trim)
        .filter(|&line| line != "#[rustfmt::skip]")
        .collect::<Vec<_>>()
        .join("\n")
}

/// The two run in different processes, so this also shows that no hash order reaches the output.
#[test]
fn the_macro_and_the_command_give_the_same_code() {
    for spec in specs()
        .into_iter()
        .step_by(if random::is_thorough() { 1 } else { 9 })
    {
        let from_macro = normalize(
            syn::parse2(dfagen_core::expand(spec.parse().unwrap(), Path::new(""))).unwrap(),
        );
        let from_command =
            normalize(syn::parse_file(&cli::dfagen(&["gen", "-p", &spec]).run().stdout).unwrap());
        let difference = from_macro
            .lines()
            .zip(from_command.lines())
            .find(|(a, b)| a != b);
        assert!(from_macro == from_command, "{spec}\n{difference:#?}");
    }
}

pub fn generate(spec: &str, options: &Options) -> String {
    Spec::parse(spec).unwrap().generate(options).unwrap()
}

#[test]
fn a_counted_unicode_class_stays_small() {
    for spec in specs().iter().filter(|spec| spec.contains(r"\pL{1,10}")) {
        for (label, code) in Face::Command.variants(spec) {
            // A lexer that is told to use a table gets lanes too, whose code has a fixed size.
            let most = if label.starts_with("Table") && spec.contains("lexer") {
                2500
            } else {
                2000
            };
            assert!(
                code.lines().count() < most,
                "{spec} has {} lines with {label}",
                code.lines().count()
            );
        }
    }
}

#[test]
fn formatting_leaves_the_users_text_alone() {
    let text = "f(\n    a,\n    b,\n)\n}\nfn g";
    let code = generate(
        &format!("fn t(&str) -> Option<&'static str> = match {{ 'a' => \"{text}\" }};"),
        &Options::new(),
    );
    assert_eq!(
        compiled::run_program(&(code + r#"fn main() { print!("{}", t("a").unwrap()); }"#)),
        text
    );
}

#[test]
fn a_comment_names_the_back_end_and_counts_the_states() {
    let comment = |backend| {
        let code = generate(r#""[01]*1[01]{2}""#, &Options::new().backend(backend));
        code.lines()
            .find(|line| line.starts_with("//") && line.contains("8 states"))
            .unwrap()
            .to_string()
    };
    assert!(comment(Backend::Match).contains("match"));
    assert!(comment(Backend::Table).contains("table"));
    assert_eq!(comment(Backend::Auto), comment(Backend::Table));
}

#[test]
fn snapshot_of_direct_jumps() {
    let spec = "
        /// Whether the number of `a`s is odd.
        pub const fn is_odd(&[u8]) -> bool = automaton {
            start even; accept odd; even -> odd: 'a'; odd -> even: 'a';
        };";
    insta::assert_snapshot!(generate(spec, &Options::new().backend(Backend::Match)));
}

#[test]
fn snapshot_of_a_table() {
    let spec = r#"pub const fn is_hex(&str) -> bool = "0x[0-9a-f]+";"#;
    insta::assert_snapshot!(generate(spec, &Options::new().backend(Backend::Table)));
}
