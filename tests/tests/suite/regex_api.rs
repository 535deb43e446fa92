//! `regex!` and `regex` items as a program uses them.

use crate::output::{STRICT_ROOT, generate};
use dfagen::{dfa, regex};
use dfagen_core::Options;
use dfagen_tests::compiled;
use std::borrow::Cow;

dfa! {
    let number = "[0-9]+";
    /// A version.
    pub regex VERSION(&str) = "(?<major>[0-9]+)" '.' "(?<minor>[0-9]+)" ("-(?<pre>[a-z]+)")?;
    regex SUM(&str) = "(?<first>[0-9]+)" ('+' number)* "=(.)";
    regex NAME(&str) = ("[a-z]+" - "if|else") r"\((.*?)\)";
}

#[test]
fn a_named_group_is_a_field_that_is_optional_only_if_it_must_be() {
    let found = VERSION.captures("v1.20-rc").unwrap();
    let fields: (&str, &str, Option<&str>) = (found.major, found.minor, found.pre);
    assert_eq!(fields, ("1", "20", Some("rc")));
    assert_eq!(VERSION.captures("3.4").unwrap().pre, None);

    let both = regex!("(?<type>a)(?:(?<x>b)|c)+(?<self>d)(?<a.b>e)");
    let found = both.captures("abcde").unwrap();
    assert_eq!((found.r#type, found.x), ("a", Some("b")));
    assert_eq!((&found["self"], &found["a.b"]), ("d", "e"));
}

#[test]
fn the_groups_of_a_pattern_are_numbered_through_its_parts() {
    assert!(SUM.capture_names().eq([None, Some("first"), None]));
    let (whole, [first, last]) = SUM.captures(" 1+22+3=?").unwrap().extract();
    assert_eq!([whole, first, last], ["1+22+3=?", "1", "?"]);
    let (_, [argument]) = NAME.captures("if (a) call(b) (c)").unwrap().extract();
    assert_eq!(argument, "b");
}

#[test]
fn a_regex_is_a_constant_of_no_size() {
    static KEPT: VERSION = VERSION;
    const TEXT: &str = regex!("a|b").as_str();
    assert_eq!((size_of_val(&KEPT), size_of_val(&regex!("(a)"))), (0, 0));
    assert_eq!(TEXT, "a|b");
    assert_eq!(format!("{0} {0:?}", regex!(r"\d")), r#"\d Regex("\\d")"#);
}

#[test]
fn what_a_search_gives_outlives_the_call_and_can_be_named() {
    fn major(text: &str) -> Option<&str> {
        Some(VERSION.captures(text)?.major)
    }
    fn all(text: &str) -> impl Iterator<Item = version_regex::Match<'_>> {
        VERSION.find_iter(text)
    }
    assert_eq!(major("12.3"), Some("12"));
    assert!(
        all("1.2 3.4")
            .map(|found| found.as_str())
            .eq(["1.2", "3.4"])
    );
}

#[test]
fn a_replacement_is_a_template_a_closure_or_a_type_of_the_users() {
    struct Count(u8);
    impl version_regex::Replacer for Count {
        fn replace_append(&mut self, captures: &version_regex::Captures<'_>, out: &mut String) {
            self.0 += 1;
            captures.expand(&format!("{}:$minor", self.0), out);
        }
    }
    let (text, owned) = ("1.2 3.4", String::from("$minor"));
    assert_eq!(VERSION.replace_all(text, &owned), "2 4");
    assert_eq!(VERSION.replace_all(text, Cow::from("${major}0")), "10 30");
    assert_eq!(VERSION.replace_all(text, owned), "2 4");
    assert_eq!(VERSION.replace_all(text, Count(0)), "1:2 2:4");

    let word = regex!(r"(?<first>\w)\w*");
    let initial = word.replacer(|captures| captures.first.to_uppercase());
    assert_eq!(word.replace_all("état civil", initial), "É C");
    assert_eq!(&*regex!(b"a+").replace_all(b"\xFFaa", b"<$0>"), b"\xFF<aa>");
}

#[test]
fn a_search_from_past_the_end_finds_nothing() {
    let empty = regex!("");
    assert_eq!(empty.find_at("ab", 2).unwrap().range(), 2..2);
    assert!(empty.find_at("ab", 3).is_none() && !empty.is_match_at("ab", usize::MAX));
}

#[test]
#[should_panic = "no such group"]
fn an_index_panics_for_a_group_that_takes_no_part() {
    let _ = &VERSION.captures("1.2").unwrap()["pre"];
}

#[test]
#[should_panic = "as many groups"]
fn so_does_extract_unless_all_matches_have_that_many_groups() {
    let _ = VERSION.captures("1.2").unwrap().extract::<2>();
}

#[test]
fn no_alloc_needs_no_allocator() {
    let code = generate(
        r#"#[dfa(no_alloc)] pub regex R(&str) = "(a)+";"#,
        &Options::new(),
    );
    assert!(!code.contains("alloc") && code.contains("fn captures_iter"));
    let root = format!("{STRICT_ROOT}/// A regex.\npub mod regex;");
    compiled::check_library(
        "rustc",
        "2021",
        &[("lib.rs".into(), root), ("regex.rs".into(), code)],
    );
}

#[test]
fn methods_that_are_not_called_cost_nothing() {
    let item = generate(
        r#"pub regex R(&str) = r"(\w+)=(.*?),(.*);";"#,
        &Options::new(),
    );
    let size = |item: &str, value: &str| {
        compiled::optimised_size_of_program(&format!(
            "use std::hint::black_box; {item}
            fn main() {{ let text = black_box(\"\"); black_box((text, {value})); }}"
        ))
    };
    assert_eq!(size(&item, "R.captures_len()"), size("", "4usize"));
    let (tested, resolved) = (
        size(&item, "R.is_match(text)"),
        size(&item, "R.captures(text)"),
    );
    assert!(
        tested + 200 < resolved,
        "{tested} bytes without groups, and {resolved} with them"
    );
}
