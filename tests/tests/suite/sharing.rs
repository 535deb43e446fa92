//! The items of one file or one call of the macro share their helpers and Unicode tables.

use crate::output::generate;
use dfagen_core::Options;
use dfagen_tests::{built, compiled};
use std::fmt::Write;
use std::fs;
use std::process::Command;
use tempfile::TempDir;

/// Items that need the same helpers, some of them in different versions.
pub const ITEMS: &str = r#"
    pub fn word(&str) -> bool = r"\w+";
    pub fn pair(&str) -> bool = r"\w+=\w+";
    pub const fn number(&str) -> bool = r"\d+(\.\d+)?";
    #[dfa(safe)] pub fn name(&str) -> bool = r"\pL[\w-]*";
    pub fn hex(&[u8]) -> bool = "0x[0-9a-f]+";
    pub fn first_word(&str) -> Option<Range<usize>> = find(r"\b\w{2,}\b");
    pub fn first_code(&str) -> Option<Range<usize>> = find(r"ab\d|cd\d");
    pub struct Letters(&str) = r"\pL+";
    pub lexer words(&str) { skip " +"; token Word = r"\w+"; }
    #[dfa(minimal)] pub lexer digits(&str) { skip " +"; token Number = r"\d+"; }
"#;

const CHECKS: &str = r#"
    let long = "é".repeat(300);
    assert!(word("héllo") && word(&long) && !word("a b") && !word(&format!("{long} ")));
    assert!(pair("é=٣") && !pair("é="));
    assert!(const { number("٣.1") } && !number("3."));
    assert!(name("é-1") && !name("1é"));
    assert!(hex(b"0x1f") && !hex(b"0xg"));
    assert_eq!(first_word("a éé b"), Some(2..6));
    assert_eq!(first_code("ab cd٣"), Some(3..7));
    let ends: Vec<_> = words::lex("é ab").map(|token| token.end).collect();
    assert_eq!(ends, [2, 5]);
    let ends: Vec<_> = digits::lex("٣ 12").map(|token| token.end).collect();
    assert_eq!(ends, [2, 5]);
    print!("checked");
"#;

#[test]
fn the_items_of_a_file_run_on_shared_code() {
    let code = generate(ITEMS, &Options::new());
    assert_eq!(code.matches("mod dfa_shared_").count(), 1);
    // The helpers come once with `unsafe`, and once without.
    assert_eq!(code.matches("const fn fill<").count(), 2);
    let printed = compiled::run_program(&format!("{code} fn main() {{ {CHECKS} }}"));
    assert_eq!(printed, "checked");
}

fn code_of_validators(count: usize) -> String {
    let mut spec = String::new();
    for index in 0..count {
        let pattern = format!(r"\pL\w*-{index}-\d+");
        writeln!(spec, "pub fn v{index}(&str) -> bool = r\"{pattern}\";").unwrap();
    }
    generate(&spec, &Options::new())
}

#[test]
fn a_shared_walk_is_inlined_in_few_items_but_not_in_many() {
    let is_forced = |count: usize| {
        let code = code_of_validators(count);
        let (before, _) = code.split_once("pub const fn walk_text").unwrap();
        before.trim_end().ends_with("inline(always))]")
    };
    assert!(is_forced(16) && !is_forced(17));
}

#[test]
fn a_further_validator_adds_no_unicode_table() {
    let size = |count: usize| code_of_validators(count).len();
    let (alone, each_further) = (size(1), (size(12) - size(2)) / 10);
    assert!(each_further < 7500, "{each_further} bytes");
    assert!(each_further < alone / 4, "{each_further} of {alone} bytes");
}

/// Builds and runs a program that calls the macro.
fn run_with_macro(source: &str) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("main.rs"), source).unwrap();
    let build = built::rustc_with_macro(folder.path())
        .arg("main.rs")
        .output()
        .unwrap();
    let messages = String::from_utf8_lossy(&build.stderr);
    assert!(build.status.success() && messages.is_empty(), "{messages}");
    let run = Command::new(folder.path().join("main")).output().unwrap();
    assert!(run.status.success(), "{run:?}");
    String::from_utf8(run.stdout).unwrap()
}

/// Only a call that stands directly in a module can put a shared module beside its items.
#[test]
fn the_macro_works_wherever_it_stands() {
    let two = |first: &str, second: &str| {
        format!(
            r#"dfagen::dfa! {{
                pub fn {first}(&str) -> bool = r"\d+";
                pub fn {second}(&str) -> bool = r"\d+!";
            }}"#
        )
    };
    let (a_and_b, c_and_d) = (two("a", "b"), two("c", "d"));
    let program = format!(
        r#"dfagen::dfa! {{ {ITEMS} }}
        mod two_calls {{ {a_and_b} {c_and_d} }}
        mod glob {{ pub use super::two_calls::*; {a_and_b} }}
        struct Methods;
        impl Methods {{ {a_and_b} }}
        macro_rules! wrapped {{ () => {{ {a_and_b} }}; }}
        struct Wrapped;
        impl Wrapped {{ wrapped!(); }}
        dfagen::dfa! {{
            #[cfg(any())] fn either(&str) -> bool = r"\d";
            #[cfg(all())] fn either(&str) -> bool = r"\d\d";
        }}
        fn main() {{
            {a_and_b}
            for b in [b, two_calls::b, two_calls::d, glob::b, glob::d,
                Methods::b, Wrapped::b] {{
                assert!(b("٣!") && !b("٣"));
            }}
            assert!(either("12") && !either("1"));
            {CHECKS}
        }}"#
    );
    assert_eq!(run_with_macro(&program), "checked");
}
