//! `#[dfa(ignore_ascii_case)]`

use dfagen_core::{Options, Spec};
use dfagen_tests::cli::dfagen;
use dfagen_tests::inputs::all_texts;
use dfagen_tests::random::{self, Rng};
use regex::Regex;

dfagen::dfa! {
    lexer sql(&str) {
        skip ' ';
        #[dfa(ignore_ascii_case)]
        literal Select = "select", Cafe = "café", #[dfa(ignore_case)] Skip = "skip";
        #[dfa(ignore_ascii_case)]
        token NotK = "-[^k]", Mixed = "=a(?-i)b", Guarded = '#' if next('k') && !prev('s');
        token Name = r"\w+";
    }
}

#[test]
fn only_ascii_letters_fold() {
    use sql::Kind::{Cafe, Error, Guarded, Mixed, Name, NotK, Select, Skip};
    let cases: [(&str, &[sql::Kind]); 7] = [
        ("SeLect ſelect", &[Select, Name]),
        ("CAFé CAFÉ", &[Cafe, Name]),
        ("ſKIP", &[Skip]),
        ("-k -K -\u{212A}", &[Error, Name, Error, Name, NotK]),
        ("=Ab =AB", &[Mixed, Error, Name]),
        ("#K #\u{212A}", &[Guarded, Name, Error, Name]),
        ("S#k ſ#k", &[Name, Error, Name, Name, Guarded, Name]),
    ];
    for (source, expected) in cases {
        let kinds: Vec<_> = sql::lex(source).map(|token| token.kind).collect();
        assert_eq!(kinds, expected, "{source}");
    }
}

#[test]
fn it_contradicts_ignore_case() {
    let spec = "lexer l(&str) { #[dfa(ignore_case, ignore_ascii_case)] token A = 'a'; }";
    assert!(
        Spec::parse(spec)
            .unwrap_err()
            .to_string()
            .contains("contradict")
    );
}

#[test]
fn keywords_keep_their_hash() {
    let spec = r#"lexer l(&str) {
        #[dfa(ignore_ascii_case)]
        literal Select = "select", From = "from", Where = "where", Like = "like", As = "as";
        token Name = r"\w+";
    }"#;
    assert!(
        dfagen(&["explain", "-p", spec])
            .run()
            .stdout
            .contains("a keyword hash")
    );
}

/// The letters that Unicode folds and ASCII does not, each with a letter of its general category
/// that has no other case at all. With these in their place, `regex` folds only ASCII.
const STAND_INS: [(char, char); 4] = [('\u{212A}', 'ℂ'), ('ſ', 'ĸ'), ('É', 'ℍ'), ('é', 'ŉ')];

fn with_stand_ins(text: &str) -> String {
    let mut replaced = text.to_owned();
    for (letter, stand_in) in STAND_INS {
        replaced = replaced.replace(letter, &stand_in.to_string());
    }
    replaced
}

fn pick(rng: &mut Rng, choices: &[&str]) -> String {
    choices[rng.usize(..choices.len())].to_owned()
}

const LETTERS: [&str; 9] = ["k", "K", "s", r"\x53", "_", "\u{212A}", "ſ", "é", "É"];

fn random_class(rng: &mut Rng, depth: u32) -> String {
    const MEMBERS: [&str; 9] = [
        "a-k",
        "L-Z",
        "Q-l",
        "[:upper:]",
        "[:^lower:]",
        r"\p{Lu}",
        r"\P{Ll}",
        r"\d",
        r"\W",
    ];
    let mut member = || match rng.u32(..5) {
        0 if depth > 0 => random_class(rng, depth - 1),
        0..=2 => pick(rng, &LETTERS),
        _ => pick(rng, &MEMBERS),
    };
    let (first, second) = (member(), member());
    let negation = pick(rng, &["", "^"]);
    let operator = pick(rng, &["", "", "&&", "--", "~~"]);
    format!("[{negation}{first}{operator}{second}]")
}

fn random_regex(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return match rng.u32(..6) {
            0 | 1 => random_class(rng, 1),
            2 => pick(rng, &[".", r"\p{Lu}", r"\P{Lu}", "(?-u:k)", "(?-u:[R-T])"]),
            _ => pick(rng, &LETTERS),
        };
    }
    let (first, second) = (random_regex(rng, depth - 1), random_regex(rng, depth - 1));
    let open = pick(rng, &["(", "(?:", "(?i:", "(?-i:", "(?s-i:"]);
    let between = pick(rng, &["", "|", "|", "(?-i)|", "|(?i)", "(?-i)"]);
    let close = pick(rng, &[")", ")", ")?", ")+"]);
    format!("{open}{first}{between}{second}{close}")
}

#[test]
fn random_regexes_match_as_in_the_regex_crate() {
    let mut rng = random::rng();
    let words = all_texts("kKsS_1\u{212A}ſéÉ", 2);
    let input = format!("<{}>", words.join("><"));
    for _ in 0..random::scaled(450) {
        let depth = rng.u32(..3);
        let regex = random_regex(&mut rng, depth);
        let reference = Regex::new(&format!("^(?i:{})$", with_stand_ins(&regex))).unwrap();
        let mut expected = Vec::new();
        for word in words
            .iter()
            .filter(|word| reference.is_match(&with_stand_ins(word)))
        {
            expected.push(format!("<{word}>"));
        }

        // The last choice keeps the rule alive even if the regex matches nothing.
        let input_type = pick(&mut rng, &["&str", "&str", "&[u8]"]);
        let spec = format!(
            r#"lexer l({input_type}) {{
                #[dfa(ignore_ascii_case)]
                token Word = '<' (r"{regex}" - contains('>')) '>' | '!';
            }}"#
        );
        let mut tokenizer = Spec::parse(&spec)
            .unwrap()
            .tokenizer(&Options::new())
            .unwrap();
        let mut found = Vec::new();
        let mut keep = |token: dfagen_core::Lexeme| {
            if token.kind == "Word" {
                found.push(String::from_utf8(token.text.to_vec()).unwrap());
            }
        };
        tokenizer.feed(input.as_bytes(), &mut keep).unwrap();
        tokenizer.finish(&mut keep).unwrap();
        assert_eq!(found, expected, "{spec}");
    }
}
