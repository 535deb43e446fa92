//! Any mix of a lexer's features compiles without a word, and holds no dead code.
//!
//! Each feature switches parts of the runtime on, so a fault may show only where two meet.

use crate::output::{STRICT_ROOT, generate};
use crate::size::assert_no_dead_code;
use dfagen_core::Options;
use dfagen_tests::compiled::{self, Face};
use dfagen_tests::random::{self, Rng};
use std::fmt::Write;

const OPTIONS: [&str; 4] = ["minimal", "kind_traits", r#"errors = "reached""#, "safe"];

/// Each has its own kinds, which `OWN_ENUM` lists.
const RULES: [&str; 13] = [
    r#"token Name(&str) = "[a-z]+";"#,
    r#"token Int(u8) = "[0-9]+";"#,
    r#"token Size(usize) = "<+" => value(|text| text.len()); token Size = ">" => value(|_| 0);"#,
    r#"token Tried(u8) = "%" => try_value(|_| "1".parse());"#,
    r#"token Field = "[A-Z]+" if prev('.');"#,
    r#"token Call = "@" if next('(') && !prev(r"(?-u:\b)_");"#,
    r#"skip lit("/*") until(lit("*/"));"#,
    r#"token End = r"\z";"#,
    "pub mode raw { token Raw = any; }",
    r#"skip '(' => push(inner); mode inner { skip "" => pop; }"#,
    "skip '[' => goto(other); mode other { skip ']'; }",
    "skip '{' => push(main), push(main);",
    "token Dot = '.' => with(|hook| hook.emit(t::Kind::Dot));",
];

const OWN_ENUM: &str = "
    /// The user's tokens.
    #[derive(Debug)]
    #[allow(missing_docs)]
    pub enum Own<'s> {
        Plain, Name(&'s str), Int(u8), Size(usize), Tried(u8), Field, Call, End, Raw, Dot,
    }";

const OWN_ERROR: &str = "
    /// The user's error, which is not `Clone`.
    #[derive(Debug)]
    pub struct Fault;
    impl From<t::LexError> for Fault {
        fn from(_: t::LexError) -> Self { Self }
    }
    impl From<core::num::ParseIntError> for Fault {
        fn from(_: core::num::ParseIntError) -> Self { Self }
    }";

/// Each statement comes with its type.
const STATES: [(&str, &str); 4] = [
    ("", ""),
    ("state u8;", ""),
    (
        "state Unique;",
        "/// It is not `Clone`.\n#[derive(Debug, Default)] pub struct Unique;",
    ),
    (
        "state Seen<'s>;",
        "/// It borrows.\n#[derive(Clone, Debug, Default)] pub struct Seen<'s>(pub &'s str);",
    ),
];

/// A lexer, and the user's types that stand beside it.
struct Mix {
    spec: String,
    types: String,
}

/// A lexer that has each feature with these `odds`.
fn mix(odds: f32, rng: &mut Rng) -> Mix {
    let (state, state_type) = rng.choice(STATES).unwrap();
    let input = rng.choice(["&str", "&[u8]"]).unwrap();
    let mut options = vec!["mode_depth = 3"];
    options.extend(OPTIONS.iter().filter(|_| rng.f32() < odds.min(0.5)));
    let mut rules = vec![state, "token Plain = '!';"];
    rules.extend(RULES.iter().filter(|_| rng.f32() < odds));
    let (mut output, mut types) = ("", state_type.to_owned());
    if rng.f32() < odds.min(0.5) {
        output = "-> Own<'s>";
        types += OWN_ENUM;
    }
    if rng.f32() < odds.min(0.5) {
        rules.push("error Fault;");
        types += OWN_ERROR;
    }
    let (options, rules) = (options.join(", "), rules.join("\n"));
    let spec = format!("#[dfa({options})] pub lexer t({input}) {output} {{\n{rules}\n}}");
    Mix { spec, types }
}

/// Lexers with few features, with some and with all.
fn mixes(count: usize) -> Vec<Mix> {
    let mut rng = random::rng();
    let odds = [0.1, 1.0, 0.2, 0.5].into_iter().cycle();
    let odds = odds.take(random::scaled(count));
    odds.map(|odds| mix(odds, &mut rng)).collect()
}

/// A strict library of the mixes, each as a call of the macro and as text from the command.
fn library(mixes: &[Mix]) -> Vec<(String, String)> {
    let (mut root, mut files) = (String::from(STRICT_ROOT), Vec::new());
    for (turn, Mix { spec, types }) in mixes.iter().enumerate() {
        let texts = Face::Command.variants_in_turn(spec, turn).into_iter();
        let call = format!("dfagen::dfa! {{ {spec} }}\n");
        for code in texts.map(|(_, text)| text).chain([call]) {
            let name = format!("variant_{}", files.len());
            writeln!(root, "/// A variant.\npub mod {name};").unwrap();
            files.push((
                format!("{name}.rs"),
                format!("{code}{types}\n// {spec:?}\n"),
            ));
        }
    }
    files.push(("lib.rs".into(), root));
    files
}

#[test]
fn mixes_compile_under_strict_lints_without_std() {
    for batch in mixes(12).chunks(12) {
        compiled::check_library("rustc", "2021", &library(batch));
    }
}

#[test]
#[ignore = "needs clippy; .ci/run runs it"]
fn each_mix_is_silent_under_pedantic_clippy() {
    compiled::check_library("clippy-driver", "2024", &library(&mixes(24)));
}

#[test]
fn mixes_have_no_dead_code() {
    for batch in mixes(24).chunks(24) {
        let code = |mix: &Mix| generate(&mix.spec, &Options::new()) + &mix.types;
        assert_no_dead_code(batch.iter().map(code));
    }
}
