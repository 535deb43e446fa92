//! What is written out of habit from logos gets a pointer, unless it has a meaning here.

use dfagen_core::{Options, Spec};

fn lexer(rules: &str) -> String {
    format!("lexer tokens(&str) {{ {rules} }}")
}

/// Asserts that `spec` has one error, whose help has `pointer`.
#[track_caller]
fn points_to(spec: &str, pointer: &str) {
    let error = Spec::parse(spec).unwrap_err();
    let [only] = error.problems() else {
        panic!("{error}");
    };
    assert!(only.message().to_lowercase().contains("logos"), "{error}");
    assert!(only.help().unwrap().contains(pointer), "{error}");
}

#[test]
fn a_priority_points_to_the_order_of_rules() {
    for rules in [
        "#[dfa(priority = 3)] token A = 'a';",
        "token A = 'a' priority = 3;",
        "token A = 'a', priority = 3;",
        "token A = 'a' if next('b') priority = 3;",
        "token A = 'a' => priority = 3;",
        "token A = 'a' => with(f), priority = 3;",
        "literal A = 'a', priority = 3;",
        "skip 'a' priority = 3;",
    ] {
        points_to(&lexer(rules), "move the rule up");
    }
}

#[test]
fn priority_is_still_a_name() {
    let text = "let priority = 'p'; lexer l(&str) { token A = 'a' priority, priority = 'b'; }";
    assert!(Spec::parse(text).unwrap().warnings().is_empty());

    // On bytes, a number is a pattern.
    let spec = Spec::parse("lexer l(&[u8]) { token A = 'a', priority = 3; }").unwrap();
    assert!(
        spec.warnings()[0]
            .message()
            .contains("a kind named `priority`")
    );
    spec.generate(&Options::new()).unwrap();
}

#[test]
fn a_subpattern_points_to_let() {
    points_to(&lexer(r#"token Hex = "é0x(?&digit)+";"#), "`let digit");
    let other_flag = Spec::parse(r#""(?i&)""#).unwrap_err();
    assert!(!other_flag.to_string().contains("logos"));
}

#[test]
fn attributes_point_to_statements() {
    points_to(&lexer(r#"#[token("let")] Let,"#), "`literal Let");
    points_to(&lexer(r#"#[regex("a+")] token A = "a+";"#), "`token Name");
    points_to(&lexer(r#"token #[regex("a+")] A = "a+";"#), "`token Name");
    let head = r#"#[derive(Debug, Ord)] #[logos(skip " ")]"#;
    points_to(&format!("{head} {}", lexer("token A = 'a';")), "`skip P;`");
    for visibility in ["", "pub"] {
        let item = r#"enum Token { #[token("a")] A }"#;
        points_to(
            &format!("#[derive(Debug, logos::Logos)] {visibility} {item}"),
            "`lexer name",
        );
    }
}

#[test]
fn attributes_reach_a_derive_that_may_read_them() {
    let rules = lexer(r#"#[token("a")] token A = 'a';"#);
    for head in [
        "derive(Logos)",
        "derive(Debug, Renamed)",
        "cfg_attr(all(), derive(Logos))",
    ] {
        let spec = Spec::parse(&format!("#[{head}] #[logos(utf8 = false)] {rules}")).unwrap();
        let code = spec.generate(&Options::new()).unwrap();
        assert!(code.contains(r#"#[token("a")]"#) && code.contains("#[logos(utf8 = false)]"));
    }
}

#[test]
fn an_attribute_on_a_skip_is_only_a_warning() {
    let spec = Spec::parse(&lexer("#[logos(skip)] skip ' '; token A = 'a';")).unwrap();
    assert!(spec.warnings()[0].message().contains("`#[logos]`"));
}
