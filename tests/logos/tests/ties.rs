//! Two rules tie for dfagen-logos just where they do for logos.
//!
//! A derive cannot be called from a test, so this holds the modules of its front end.

#![allow(dead_code, reason = "it needs only a part of each module")]

#[path = "../../../logos-compat/derive/src/automaton.rs"]
mod automaton;
#[path = "../../../logos-compat/derive/src/definition.rs"]
mod definition;
#[path = "../build/enums.rs"]
mod enums;
#[path = "../../../logos-compat/derive/src/error.rs"]
mod error;
#[path = "../../../logos-compat/derive/src/parse/mod.rs"]
mod parse;
#[path = "../../../logos-compat/derive/src/pattern.rs"]
mod pattern;
#[path = "../build/regexes.rs"]
mod regexes;

use enums::{RandomEnum, Style};

/// What the derive says of the enum in `text`.
fn errors_in(text: &str) -> String {
    let mut errors = error::Errors::default();
    let item = text.strip_prefix("#[derive(Logos, Clone, Debug)]").unwrap();
    let definition = parse::definition(item.parse().unwrap(), &mut errors).unwrap();
    automaton::build(&definition, &mut errors);
    errors.into_tokens().to_string()
}

#[test]
fn random_enums_tie_alike() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut ties = 0;
    for style in [Style::Tangled, Style::Bytes, Style::Looking].repeat(60) {
        let random = RandomEnum::new(style, &mut rng);
        assert_eq!(errors_in(&random.text), "", "{}", random.text);
        for text in &random.ties {
            assert!(errors_in(text).contains("both have the priority"), "{text}");
        }
        ties += random.ties.len();
    }
    assert!(ties > 50, "only {ties} drafts had a tie");
}
