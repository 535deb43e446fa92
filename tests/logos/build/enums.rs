//! Random enums. Each grows by one rule at a time, and keeps those with which logos accepts it.

use crate::regexes::{self, LETTERS, pick, word};
use fastrand::Rng;

/// Their callbacks are in `tests/compare/subject.rs`.
const UNIT_CALLBACKS: [&str; 7] = [
    "note",
    "|lexer| turn(lexer) > 0",
    "logos::skip",
    "two_more",
    "|lexer| fallible(lexer).map(drop)",
    "|lexer| { note(lexer); Token::Other }",
    "callback = |lexer| if turn(lexer) == 0 { Filter::Skip } else { Filter::Emit(()) }",
];
const FIELD_CALLBACKS: [&str; 4] = [
    "turn",
    "fallible",
    "|lexer| fallible(lexer).ok()",
    "filtered",
];
const SKIP_CALLBACKS: [&str; 3] = ["note", "two_more", "|lexer| fallible(lexer).map(drop)"];

/// The rules of a programming language, for which the planner chooses lanes.
const LANGUAGE: [&str; 8] = [
    r"[a-zA-Z_é][a-zA-Z0-9_é]*",
    r"[0-9]+",
    r"[0-9]+\.[0-9]+",
    r"\*",
    r"[ \n]+",
    r"'[^'\n]*'",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"//[^\n]*",
];
const LANGUAGE_WORDS: [&str; 12] = [
    "x", "name_1", "été", "12", "3.25", "4.", " ", " ", "\n", "'a é'", "/* a */", "// b\n",
];

#[derive(Clone, Copy, PartialEq)]
pub enum Style {
    Tangled,
    Bytes,
    Looking,
    Language,
}

pub struct RandomEnum {
    pub text: String,
    /// What its inputs are made of.
    pub words: Vec<String>,
    pub has_looks: bool,
    /// The drafts with one rule more, in which logos has found a tie.
    pub ties: Vec<String>,
}

#[derive(Clone)]
struct Draft {
    attributes: String,
    variants: Vec<String>,
    slice_type: &'static str,
    ties: Vec<String>,
}

impl RandomEnum {
    pub fn new(style: Style, rng: &mut Rng) -> Self {
        let mut draft = Draft::new(style, rng);
        let mut words = Vec::new();
        if style == Style::Language {
            words.extend(LANGUAGE_WORDS.repeat(4).into_iter().map(String::from));
            for regex in LANGUAGE {
                draft.try_rule("regex", &format!("{regex:?}"), rng);
            }
            for index in 0..rng.usize(10..50) {
                let letters = [["a", "e", "k", "s", "_"], ["*", "/", "<", "=", "."]][index % 4 / 3];
                let keyword = word(&letters, 6, rng);
                draft.try_rule("token", &format!("{keyword:?}"), rng);
                words.push(keyword);
            }
        } else {
            words.extend(LETTERS.repeat(2).into_iter().map(String::from));
            words.extend(["\n", "K", "\u{212A}", "ſ", "λ", "😀", "A"].map(String::from));
            for _ in 0..rng.usize(3..12) {
                draft.try_random_rule(style, &mut words, rng);
            }
        }
        Self {
            text: draft.text(),
            words,
            has_looks: style == Style::Looking,
            ties: draft.ties,
        }
    }
}

impl Draft {
    fn new(style: Style, rng: &mut Rng) -> Self {
        let error = pick(&["error = usize", "error(usize, unmatched)"], rng);
        let is_text = style != Style::Bytes;
        Self {
            attributes: format!(
                "#[logos(crate = logos, extras = Notes, utf8 = {is_text}, {error})]\n\
                 #[logos(subpattern pair = \"a|bc\")]\n"
            ),
            variants: Vec::new(),
            ties: Vec::new(),
            slice_type: if is_text { "&'s str" } else { "&'s [u8]" },
        }
    }

    fn text(&self) -> String {
        format!(
            "#[derive(Logos, Clone, Debug)]\n{}pub enum Token<'s> {{\n{}\nOther, Unused({}),\n}}",
            self.attributes,
            self.variants.join("\n"),
            self.slice_type
        )
    }

    fn try_random_rule(&mut self, style: Style, words: &mut Vec<String>, rng: &mut Rng) {
        let (attribute, text) = match rng.u8(..6) {
            0 | 1 => {
                words.push(word(&LETTERS, 4, rng));
                ("token", words[words.len() - 1].clone())
            }
            2 | 3 if style == Style::Looking => ("regex", regexes::with_look(rng)),
            _ => ("regex", regexes::regex(3, style == Style::Bytes, rng)),
        };
        let is_byte_string = style == Style::Bytes && rng.u8(..3) == 0;
        let literal = if is_byte_string {
            format!("b\"{}\"", text.as_bytes().escape_ascii())
        } else {
            format!("{text:?}")
        };
        self.try_rule(attribute, &literal, rng);
    }

    /// Adds a rule for the pattern in `literal`, unless logos would then refuse the enum.
    fn try_rule(&mut self, attribute: &str, literal: &str, rng: &mut Rng) {
        let mut options = String::from(", allow_greedy = true");
        if rng.u8(..4) == 0 {
            options = format!("{options}, priority = {}", rng.u8(..9));
        }
        let mut grown = self.clone();
        let (field, callback) = match rng.u8(..16) {
            choice @ 0..3 if attribute == "regex" => {
                let callback = (choice == 0).then(|| format!(", {}", pick(&SKIP_CALLBACKS, rng)));
                let callback = callback.unwrap_or_default();
                let skip = format!("#[logos(skip({literal}{callback}{options}))]\n");
                grown.attributes += &skip;
                return self.take_if_accepted(grown);
            }
            3 | 4 => (String::new(), format!(", {}", pick(&UNIT_CALLBACKS, rng))),
            5 | 6 => (
                "(usize)".into(),
                format!(", {}", pick(&FIELD_CALLBACKS, rng)),
            ),
            7 | 8 => (format!("({})", self.slice_type), String::new()),
            _ => (String::new(), String::new()),
        };
        // Logos takes this on a `skip` too, but gives it no effect there.
        if rng.u8(..8) == 0 {
            options += ", ignore(case)";
        }
        let rule = format!("#[{attribute}({literal}{callback}{options})]");
        let number = grown.variants.len();
        match grown.variants.last_mut() {
            // Some variants get several rules.
            Some(last) if field.is_empty() && !last.ends_with("),") && rng.u8(..4) == 0 => {
                last.insert_str(0, &rule);
            }
            _ => grown.variants.push(format!("{rule} V{number}{field},")),
        }
        self.take_if_accepted(grown);
    }

    fn take_if_accepted(&mut self, grown: Self) {
        let derived = logos_codegen::generate(grown.text().parse().unwrap());
        let derived = derived.to_string();
        if !derived.contains("compile_error") {
            *self = grown;
        } else if derived.contains("can match simultaneously") {
            self.ties.push(grown.text());
        }
    }
}
