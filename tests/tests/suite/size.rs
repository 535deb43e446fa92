//! The output holds nothing spare.

use crate::output::{WITH_GROUPS, generate, specs};
use dfagen_core::Options;
use dfagen_tests::compiled::{self, Face};
use dfagen_tests::random::{self, Style};
use dfagen_tests::{cli, corpus, root};
use std::fmt::Write;
use std::fs;

/// The other kinds of items, which the corpus lacks.
const BEYOND_REGEXES: [&str; 9] = [
    "pub fn t(&[u8]) -> bool = grammar { S -> S S | 'a' S 'b' | eps; };",
    r#"pub struct T(&str) = grammar { S -> r"\pL" S ')' | eps; };"#,
    "pub fn t(&[i8]) -> bool = grammar { S -> 1 S (-1) | eps; };",
    "pub struct T(&[char]) = grammar { S -> 'a' S 'a' | eps; };",
    r#"pub fn t(&str) -> bool = include("tests/cases/beyond/anbn.dfa");"#,
    r#"pub fn t(&str, u64) -> Option<bool> = include("tests/cases/beyond/palindrome.dfa");"#,
    "pub fn t(&[u16]) -> bool = automaton { start a; accept b; a -> b: 1; b -> a: 300; };",
    r#"pub fn t(&[char]) -> bool = "[a-z]+!";"#,
    r#"pub struct T(&[char]) = "[a-z]+!";"#,
];

pub fn as_minimal(spec: &str) -> String {
    spec.replacen("pub lexer", "#[dfa(minimal)] pub lexer", 1)
}

fn default_code(spec: &str) -> String {
    generate(spec, &Options::new())
}

/// Panics if rustc finds an item in one of `outputs` that nothing public reaches. The output allows
/// dead code, since a program need not use the whole API of an item.
pub fn assert_no_dead_code(outputs: impl IntoIterator<Item = String>) {
    let mut library = String::from("#![deny(dead_code)]\n");
    let mut files = Vec::new();
    for code in outputs {
        let strict = code.replace("#[allow(dead_code, ", "#[allow(");
        assert!(!strict.contains("dead_code"), "{code}");
        writeln!(library, "pub mod output_{};", files.len()).unwrap();
        files.push((format!("output_{}.rs", files.len()), strict));
    }
    files.push(("lib.rs".into(), library));
    compiled::check_library("rustc", "2024", &files);
}

fn variants_of(specs: &[String]) -> Vec<String> {
    let variants = specs
        .iter()
        .enumerate()
        .flat_map(|(turn, spec)| Face::Command.variants_in_turn(spec, turn));
    variants.map(|(_, code)| code).collect()
}

#[test]
fn the_corpus_has_no_dead_code() {
    let step = if random::is_thorough() { 1 } else { 7 };
    let mut specs: Vec<_> = specs().into_iter().step_by(step).collect();
    let lexers = specs.iter().filter(|spec| spec.contains("pub lexer"));
    let minimal_lexers: Vec<_> = lexers.step_by(2).map(|spec| as_minimal(spec)).collect();
    specs.extend(minimal_lexers);
    for batch in specs.chunks(40) {
        assert_no_dead_code(variants_of(batch));
    }
}

#[test]
fn the_code_for_groups_has_no_dead_code() {
    assert_no_dead_code(variants_of(&WITH_GROUPS.map(String::from)));
}

#[test]
fn random_lexers_have_no_dead_code() {
    let mut rng = random::rng();
    let mut outputs = Vec::new();
    for _ in 0..random::scaled(1) {
        for style in [
            Style::Guarded,
            Style::Modal,
            Style::Hooked,
            Style::LookingBack,
            Style::Steered,
            Style::Valued,
            Style::LongErrors,
        ] {
            let case = random::lexer(style, &mut rng);
            let (spec, mut hooks) = (case.spec.clone(), String::new());
            for hook in case.hooks() {
                writeln!(hooks, "fn {hook}(_: &mut t::Hook) {{}}").unwrap();
            }
            outputs.push(default_code(&spec) + &hooks);
            outputs.push(default_code(&as_minimal(&spec)) + &hooks);
        }
    }
    assert_no_dead_code(outputs);
}

#[test]
fn other_items_and_shared_code_have_no_dead_code() {
    let folder = format!("\"{}/tests/", root().display());
    let specs = BEYOND_REGEXES.map(|spec| default_code(&spec.replace("\"tests/", &folder)));
    let shared = default_code(crate::sharing::ITEMS);
    assert_no_dead_code(specs.into_iter().chain([shared]));
}

#[test]
fn a_lexer_has_no_machinery_for_what_it_lacks() {
    let lexer = |rules: &str| default_code(&format!("pub lexer t(&str) {{ skip ' '; {rules} }}"));
    let plain = lexer("token A = 'a';");
    for (rules, machinery) in [
        ("token A = 'a' => with(hook);", "fn obey"),
        ("token A = 'a' if next(\"bc\");", "fn decide"),
        (
            "token A = 'a' => push(M); mode M { token B = 'b' => pop; }",
            "struct Modes",
        ),
        (r#"token A = "a\\b";"#, "fn neighbor_before"),
        (
            r#"token A = "a+b"; token B = "a[ab]*c";"#,
            "struct FailureMemo",
        ),
    ] {
        assert!(lexer(rules).contains(machinery), "{machinery}");
        assert!(!plain.contains(machinery), "{machinery}");
    }
}

#[test]
fn a_minimal_lexer_offers_only_what_its_spec_uses() {
    let offered = |attributes: &str, rules: &str| {
        let spec = format!("#[dfa(minimal, {attributes})] pub lexer t(&str) {{ {rules} }}");
        let file = syn::parse_file(&default_code(&spec)).unwrap();
        let syn::Item::Mod(module) = &file.items[0] else {
            panic!("a lexer is a module");
        };
        let mut imports = module.content.clone().unwrap().1;
        imports.retain(|item| matches!(item, syn::Item::Use(_)));
        let text = prettyplease::unparse(&syn::File {
            items: imports,
            ..file
        });
        let mut names: Vec<_> = text
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .collect();
        names.retain(|name| !["", "pub", "use", "self", "engine", "kind", "mode"].contains(name));
        names.sort_unstable();
        names.join(" ")
    };
    assert_eq!(offered("", "token A = 'a';"), "Kind Lexer Token lex");
    assert_eq!(
        offered("", "token A = 'a' => goto(M); mode M { token B = 'b'; }"),
        "Kind Lexer Mode Token lex"
    );
    assert_eq!(
        offered("", "state u8; token A = 'a' => with(f);"),
        "Hook Kind Lexer Mode Token lex lex_with"
    );
    assert_eq!(
        offered("read", "token A = 'a';"),
        "Chunked Kind Lexer Mode Reader Token lex lex_reader lex_with"
    );
}

#[test]
fn only_a_lexer_can_be_minimal() {
    let spec = "#[dfa(minimal)] pub fn t(&str) -> bool = 'a';";
    let error = cli::dfagen(&["gen", "-p", spec]).run();
    assert!(error.stderr.contains("`minimal`"), "{}", error.stderr);
    assert_eq!((error.status, error.stdout.as_str()), (2, ""));
}

#[test]
fn everyday_specs_give_few_lines() {
    let json = fs::read_to_string(root().join("benches/lexers/specs/json.dfa")).unwrap();
    for (spec, most) in [
        (r#"pub fn t(&str) -> bool = "0x[0-9a-f]+";"#, 160),
        (r#"pub regex T(&str) = "([a-z]+)=([0-9]+)";"#, 1020),
        (&json, 1300),
        (&as_minimal(&json), 600),
    ] {
        let lines = default_code(spec).lines().count();
        assert!(lines <= most, "{lines} lines for {spec}");
    }
}

#[test]
fn little_of_the_output_is_indentation() {
    // Each optional part nests the rest of the automaton one level deeper.
    let nested = (0..60).fold(String::new(), |inner, level| {
        format!("(x{level}+{inner}|y{level})?")
    });
    let mut specs = specs();
    if !random::is_thorough() {
        specs = specs.into_iter().step_by(7).collect();
    }
    specs.push(corpus::entry("C").spec);
    specs.push(format!("pub lexer t(&str) {{ token A = \"a{nested}\"; }}"));
    for code in variants_of(&specs) {
        let indentation = |line: &str| line.len() - line.trim_start().len();
        let share = 100 * code.lines().map(indentation).sum::<usize>() / code.len();
        assert!(share <= 35, "{share}% of this is indentation:\n{code}");
    }
}

#[test]
fn the_header_names_the_version_and_the_file() {
    let path = root().join("benches/lexers/specs/json.dfa");
    let code = cli::dfagen(&["gen".as_ref(), path.as_os_str()])
        .run()
        .stdout;
    let version = cli::dfagen(&["--version"]).run().stdout;
    let header = format!("// @generated by {} from json.dfa. ", version.trim());
    assert!(code.starts_with(&header), "{code}");
}
