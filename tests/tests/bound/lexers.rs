//! The lexers that are put to the test.

use crate::recipe::Run;
use dfagen_tests::compiled::{self, Case};
use dfagen_tests::random::{self, Rng, Style};
use dfagen_tests::{corpus, root};
use std::fs;

/// A lexer, with texts that are worth repeating for it.
pub struct Subject {
    pub name: String,
    pub case: Case,
    pub known_texts: Vec<Vec<Run>>,
}

// Each has a `*`, since `auto` takes a lexer without one for that of a data format.
const WORDS: &str = r#"pub lexer t(&str) { skip r"[ \n]+"; token Name = "[a-z]+|[*]"; }"#;

const TEMPLATES: &str = r#"pub lexer t(&str) {
    skip r"[ \n]+";
    token Name = "[a-z]+";
    token Punctuation = "[(),;=*]";
    token String = "'[^']*'";
    literal Backtick = "`" => push(template);
    mode template { token Text = "[^`]+"; literal Backtick = "`" => pop; }
}"#;

const HOOKED_LINES: &str = r#"pub lexer t(&str) {
    state usize;
    token K0 = "[a-z]+|[*]";
    skip " +";
    skip '\n' => with(in_turn);
    literal Open = "(" => push(inner);
    mode inner { token K0 = "[a-z ]+"; literal Close = ")" => pop; }
}"#;

fn subject(name: &str, spec: &str, known_texts: &[&[(&str, usize)]]) -> Subject {
    let runs = |text: &&[(&str, usize)]| {
        let runs = text.iter().map(|&(unit, count)| Run::new(unit, count));
        runs.collect()
    };
    assert!(compiled::backends_differ(spec), "{name} has no lanes");
    Subject {
        name: name.into(),
        case: Case::new(spec),
        known_texts: known_texts.iter().map(runs).collect(),
    }
}

/// Lexers whose scan by jumps is so quick that any waste shows.
pub fn small() -> Vec<Subject> {
    let for_words: [&[_]; 4] = [
        &[("\0", 1)],
        &[("天地玄黄，宇宙洪荒。", 1)],
        &[("-", 79), ("\n", 1)],
        &[(" ", 200), ("some words\n", 1)],
    ];
    let apostrophe = [("log(`it's done`);\n", 1), ("a = f(b, c);", 8)];
    vec![
        subject("words", WORDS, &for_words),
        subject("safe words", &format!("#[dfa(safe)] {WORDS}"), &for_words),
        subject("templates", TEMPLATES, &[&apostrophe]),
        subject("hooked lines", HOOKED_LINES, &[&[("one (two) three\n", 1)]]),
    ]
}

/// Lexers for languages that people write. In TOML, which gets a `*` too, white space and comments
/// are tokens.
pub fn real() -> Vec<Subject> {
    let names = [
        ("C", "C"),
        ("SQL", "SQL: a hundred keywords in any case"),
        (
            "Unicode",
            "Unicode identifiers, guards, and comments that nest through a mode",
        ),
    ];
    let from_corpus = |(name, about)| {
        let entry = corpus::entry(about);
        let sample = entry.sample.unwrap();
        subject(name, &entry.spec, &[&[(&sample, 1)], &[("/* ", 1)]])
    };
    let mut subjects = Vec::from(names.map(from_corpus));
    let toml = fs::read_to_string(root().join("benches/lexers/specs/toml.dfa")).unwrap();
    let toml = toml.replace("token Key", r#"literal Star = "*"; token Key"#);
    let manifest = "[package] # one\nname = \"two\"\ndate = 1979-05-27\nlist = [1, 'three']\n";
    subjects.push(subject("TOML", &toml, &[&[(manifest, 1)]]));
    subjects
}

/// A random lexer for which `auto` is not simply `match`.
pub fn at_random(name: &str, style: Style, rng: &mut Rng) -> Subject {
    for _ in 0..100 {
        // `to_bang` reads far ahead, and that work would hide the lexer's own.
        let spec = random::lexer(style, rng)
            .spec
            .replace("to_bang", "two_more");
        if compiled::backends_differ(&spec) {
            return subject(name, &spec, &[]);
        }
    }
    panic!("`auto` is `match` for every random lexer of this style");
}
