//! The macro's warnings are rustc's own, and fail no build.

use dfagen_tests::built;
use dfagen_tests::folder::Folder;
use serde_json::Value;

const LEXER: &str = r#"lexer l(&str) { token Name = "[a-z0-9]+"; token Int = "-?[0-9]+"; }"#;
const FUNCTION: &str = r#"fn f(&str) -> bool = words("none.txt");"#;

/// What rustc says of the library `source`, or its errors if it fails.
fn compile(source: &str, flags: &[&str]) -> Result<Vec<Value>, String> {
    let folder = Folder::new().with("lib.rs", source).with("none.txt", "");
    let output = built::rustc_with_macro(folder.path())
        .args([
            "lib.rs",
            "--crate-type=lib",
            "--emit=metadata",
            "--error-format=json",
        ])
        .args(flags)
        .output()
        .unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    if !output.status.success() {
        return Err(stderr);
    }
    Ok(stderr
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect())
}

/// The code that each of the macro's warnings underlines.
#[track_caller]
fn underlined<'a>(source: &'a str, flags: &[&str]) -> Vec<&'a str> {
    let mut places = Vec::new();
    for message in compile(source, flags).unwrap() {
        if message["code"]["code"] == "deprecated" {
            let offset = |name: &str| message["spans"][0][name].as_u64().unwrap() as usize;
            places.push(&source[offset("byte_start")..offset("byte_end")]);
        }
    }
    places
}

#[test]
fn they_stay_warnings_under_any_lint_level_and_in_any_position() {
    let code = format!(
        "dfagen::dfa! {{ {LEXER} }}
        pub fn items() {{ dfagen::dfa! {{ {FUNCTION} }} }}
        pub struct Type;
        impl Type {{
            dfagen::dfa! {{ fn sound(&str) -> bool = 'a'; }}
            pub fn expression() -> bool {{ dfagen::dfa!(words(\"none.txt\"))(\"\") }}
        }}"
    );
    let expected = [r#"Int = "-?[0-9]+""#, r#""none.txt""#, r#""none.txt""#];
    for level in [
        "deny(warnings)",
        "deny(deprecated)",
        "forbid(warnings)",
        "forbid(unused)",
    ] {
        assert_eq!(
            underlined(&format!("#![{level}] {code}"), &[]),
            expected,
            "{level}"
        );
    }
    assert_eq!(underlined(&code, &["-Dwarnings", "-Ddeprecated"]), expected);
    assert!(underlined(&code, &["--cap-lints=allow"]).is_empty());
}

/// That is why a warning breaks no crate that forbids the lint which carries it.
#[test]
fn even_a_sound_item_sets_the_level_of_deprecated() {
    let source = "#![forbid(deprecated)] dfagen::dfa! { fn f(&str) -> bool = 'a'; }";
    assert!(
        compile(source, &[])
            .unwrap_err()
            .contains("allow(deprecated) incompatible")
    );
}

#[test]
fn a_warning_has_its_whole_message_and_brings_no_other() {
    let messages = compile(&format!("dfagen::dfa! {{ {LEXER} }}"), &[]).unwrap();
    let [warning, _summary] = &messages[..] else {
        panic!("{messages:#?}");
    };
    let text = warning["message"].as_str().unwrap();
    for part in [
        r#"such as "0""#,
        r#"this comes first: `Name = "[a-z0-9]+"`"#,
        "allow_overlap",
    ] {
        assert!(text.contains(part), "{text}");
    }
}

#[test]
fn an_item_that_cfg_removes_does_not_warn() {
    let source = format!("dfagen::dfa! {{ #[cfg(on)] {LEXER} #[cfg(on)] {FUNCTION} }}");
    assert!(underlined(&source, &[]).is_empty());
    assert_eq!(underlined(&source, &["--cfg=on"]).len(), 2);
}

#[test]
fn a_warning_points_through_another_macro_at_the_tokens_given() {
    let source = r#"
        macro_rules! list { ($path:literal) => { dfagen::dfa! { let x = words($path); } } }
        list!("none.txt");"#;
    assert_eq!(underlined(source, &[]), [r#""none.txt""#]);
}
