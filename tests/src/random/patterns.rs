//! Random regexes and patterns. They share few characters, so that their parts overlap.

use dfagen_core::automata::Domain;
use fastrand::Rng;

const LETTERS: &[&str] = &[
    "a", "a", "a", "b", "b", "c", "k", "s", "A", "0", "1", "_", "-", r"\x20", r"\n", r"\r",
];
const WIDE_LETTERS: &[&str] = &["é", "É", "ß", "ſ", r"\x{212A}", "σ", "€", "🦀"];
const CLASSES: &[&str] = &[
    "[ab]",
    "[a-c]",
    "[a-z]",
    "[0-9]",
    "[^a]",
    r"[^b\n]",
    ".",
    "[[:alpha:]]",
    "[[:^digit:]]",
    "[a-z&&[^b]]",
    "[a-k--c-e]",
    "[a-c~~b-d]",
    r"[\x20\t\r\n]",
    "[aé€]",
    "[à-ÿ]",
    r"[^\x00-\x7F]",
    r"[\x{7FF}-\x{800}\x{D7FF}-\x{E000}\x{FFFF}-\x{10000}]",
    r"(?-u:\w)",
    r"(?-u:\d)",
    r"(?-u:\s)",
    r"\s",
    r"\S",
];
const LARGE_CLASSES: &[&str] = &[
    r"\w",
    r"\W",
    r"\d",
    r"\D",
    r"\pL",
    r"\p{Lu}",
    r"\P{Ll}",
    r"\p{Greek}",
    r"[\pN\p{Sc}]",
];
const BYTE_CLASSES: &[&str] = &[
    "(?-u:.)",
    "(?-u:[^a])",
    r"(?-u:\xFF)",
    r"(?-u:\xC3)",
    r"(?-u:\xA9)",
    r"(?-u:[\x80-\xBF])",
    r"(?-u:\W)",
];
const ANCHORS: &[&str] = &[
    "^", "$", r"\A", r"\z", "(?m:^)", "(?m:$)", "(?mR:^)", "(?mR:$)",
];
const BOUNDARIES: &[&str] = &[
    r"\b",
    r"\b",
    r"\B",
    r"\<",
    r"\>",
    r"\b{start-half}",
    r"\b{end-half}",
];

/// It stands for the start of a group that has yet to get its name.
const GROUP: &str = "⟨";

/// A source of patterns.
pub struct Patterns {
    /// The random numbers.
    pub rng: Rng,
    /// What the patterns are for.
    pub domain: Domain,
    /// Whether they have anchors and word boundaries.
    pub looks: bool,
    /// Whether they have lazy quantifiers.
    pub lazy: bool,
}

impl Patterns {
    /// Patterns for text or for bytes, with anchors or without, as chance has it.
    pub fn new(rng: &mut Rng) -> Self {
        let domain = if rng.u8(..3) == 0 {
            Domain::Bytes
        } else {
            Domain::Text
        };
        Self {
            rng: rng.fork(),
            domain,
            looks: rng.u8(..5) < 2,
            lazy: false,
        }
    }

    /// `&str` or `&[u8]`.
    pub fn input_type(&self) -> &'static str {
        if self.domain == Domain::Text {
            "&str"
        } else {
            "&[u8]"
        }
    }

    pub(super) fn pick(&mut self, choices: &[&str]) -> String {
        (*self.rng.choice(choices).unwrap()).into()
    }

    pub(super) fn several(
        &mut self,
        counts: std::ops::Range<usize>,
        mut make: impl FnMut(&mut Self) -> String,
    ) -> Vec<String> {
        (0..self.rng.usize(counts)).map(|_| make(self)).collect()
    }

    /// A regex, from all of the syntax.
    pub fn regex(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return self.atom();
        };
        match self.rng.u8(..12) {
            0..4 => self.several(2..4, |this| this.regex(depth)).concat(),
            4..6 => format!(
                "({})",
                self.several(2..4, |this| this.regex(depth)).join("|")
            ),
            6..9 => {
                let quantifier = self.pick(&[
                    "*", "*", "+", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}",
                ]);
                let lazy = if self.lazy && self.rng.bool() {
                    "?"
                } else {
                    ""
                };
                format!("(?:{}){quantifier}{lazy}", self.regex(depth))
            }
            9 => {
                let flags = self.pick(&[
                    "i",
                    "i",
                    "s",
                    "m",
                    "R",
                    "mR",
                    "is",
                    "x",
                    "-i",
                    if self.lazy { "U" } else { "u" },
                ]);
                let inner = self.regex(depth);
                if self.rng.bool() {
                    format!("(?{flags}:{inner})")
                } else {
                    format!("((?{flags}){inner})")
                }
            }
            10 => format!("(|{})", self.regex(depth)),
            _ => self.atom(),
        }
    }

    /// A regex with groups that are nested, optional, repeated, empty and lazy. It has at least
    /// two, of which two are named `a` and `b`.
    pub fn regex_with_groups(&mut self, depth: u32) -> String {
        let mut regex = self.grouped(depth);
        while regex.matches(GROUP).count() < 2 {
            regex = format!("{GROUP}{regex}){}", self.grouped(1));
        }
        for name in ["(?<a>", "(?P<b>"] {
            let places: Vec<_> = regex.match_indices(GROUP).map(|(at, _)| at).collect();
            let at = *self.rng.choice(&places).unwrap();
            regex.replace_range(at..at + GROUP.len(), name);
        }
        regex.replace(GROUP, "(")
    }

    fn grouped(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            // Few letters make for many ways to match.
            return match self.rng.u8(..3) {
                0 => self.atom(),
                _ => self.pick(&["a", "a", "b", "ab", "[ab]", ".", ""]),
            };
        };
        let open = self.pick(&[GROUP, GROUP, "(?:"]);
        match self.rng.u8(..10) {
            0..3 => self.several(2..4, |this| this.grouped(depth)).concat(),
            3..5 => {
                let alternatives = self.several(2..4, |this| this.grouped(depth));
                format!("{open}{})", alternatives.join("|"))
            }
            5..9 => {
                let count = self.pick(&["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{2,}"]);
                let lazy = self.pick(&["", "", "?"]);
                format!("{open}{}){count}{lazy}", self.grouped(depth))
            }
            _ => format!("{GROUP}{})", self.grouped(depth)),
        }
    }

    fn atom(&mut self) -> String {
        match self.rng.u8(..40) {
            0..4 if self.looks => self.pick(ANCHORS),
            4..7 if self.looks => self.pick(BOUNDARIES),
            7..9 if self.looks => format!("(?-u:{})", self.pick(BOUNDARIES)),
            9..12 if self.domain == Domain::Bytes => self.pick(BYTE_CLASSES),
            12 => self.pick(LARGE_CLASSES),
            13..16 => self.pick(WIDE_LETTERS),
            16..26 => self.pick(CLASSES),
            _ => self.pick(LETTERS),
        }
    }

    /// A class of a few ranges, of the kinds that become vector comparisons.
    pub fn class(&mut self) -> String {
        let highest = if self.domain == Domain::Bytes && self.rng.bool() {
            0xFF
        } else {
            0x7F
        };
        let ranges = self.several(1..5, |this| {
            let first = if this.rng.u8(..6) == 0 {
                0
            } else {
                this.rng.u8(..=highest)
            };
            let last = first
                .saturating_add(this.rng.choice([0, 0, 1, 9, 25, 31, 130]).unwrap())
                .min(highest);
            let range = |flip: u8| format!(r"\x{:02X}-\x{:02X}", first ^ flip, last ^ flip);
            if first >> 5 == last >> 5 && this.rng.bool() {
                range(0) + &range(0x20)
            } else {
                range(0)
            }
        });
        let negation = self.pick(&["", "", "^"]);
        let ranges = ranges.concat();
        match self.domain {
            Domain::Text => format!(
                "[{negation}{ranges}{}]",
                self.pick(&["", "", "", "", "é", "α-ω🦀"])
            ),
            _ => format!("(?-u:[{negation}{ranges}])"),
        }
    }

    /// A regex whose words all have the same length in symbols.
    pub fn fixed_length(&mut self) -> String {
        let longest = self.rng.choice([9, 20, 70]).unwrap();
        let parts = self.several(2..longest, |this| match this.rng.u8(..16) {
            0 => "(0[1-9]|1[0-2])".into(),
            1..3 => this.class(),
            _ => this.pick(&[
                "[0-9]",
                "[0-9a-f]",
                "[0-9a-fA-F]",
                "-",
                "[A-Z]",
                "[+/0-9A-Za-z]",
            ]),
        });
        parts.concat()
    }

    /// A regex that is mostly long runs.
    pub fn loops(&mut self) -> String {
        let part = |this: &mut Self| {
            this.class() + &this.pick(&["*", "+", "+"]) + &this.pick(&["", "a", "é", r"\n", "-b"])
        };
        let chain = self.several(1..4, part).concat();
        if self.rng.u8(..4) == 0 {
            format!("(?:{chain})+")
        } else {
            chain
        }
    }

    /// A regex with literals that a search can skip to: at its start, in its middle or at its end.
    pub fn needle(&mut self) -> String {
        let letters = self.pick(&["ab", "eks", "etaoinqzXQ@-", "aé€я"]);
        let most = self.rng.choice([2, 2, 4, 12]).unwrap();
        let literals = self
            .several(1..most, |this| this.word(&letters, 1..7))
            .join("|");
        let side = |this: &mut Self| match this.rng.u8(..8) {
            0..3 => String::new(),
            3 => this.regex(2),
            4 if this.looks => this.pick(&[r"\b", "(?m:^)", "(?m:$)", r"\B"]),
            _ => {
                this.pick(&["[a-z]", "[0-9]", ".", r"\S", "[abé]"])
                    + &this.pick(&["", "?", "*", "+", "{3}"])
            }
        };
        format!(
            "{}(?{}:{literals}){}",
            side(self),
            self.pick(&["", "", "i"]),
            side(self)
        )
    }

    /// A word of `letters`.
    pub fn word(&mut self, letters: &str, lengths: std::ops::Range<usize>) -> String {
        let letters: Vec<_> = letters.chars().collect();
        self.several(lengths, |this| {
            this.rng.choice(&letters).unwrap().to_string()
        })
        .concat()
    }

    /// An `automaton { … }`. Its loops have several entries more often than a regex's do.
    pub fn automaton(&mut self) -> String {
        let count = self.rng.usize(2..7);
        let states = |this: &mut Self| {
            this.several(1..3, |this| format!("q{}", this.rng.usize(..count)))
                .join(", ")
        };
        let edges = self.several(count..3 * count, |this| {
            let from = this.rng.usize(..count);
            let to = this.rng.usize(..count);
            match this.rng.u8(..10) {
                0 => format!("{} -> {};", states(this), states(this)),
                1..4 => format!("q{from} -> q{to}: {:?};", this.regex(1)),
                _ => format!(
                    "q{from} -> q{to}: {};",
                    this.pick(&["'a'", "'b'", "'c'", "'d'", "'é'"])
                ),
            }
        });
        let all: Vec<_> = (0..count).map(|state| format!("q{state}")).collect();
        let starts = states(self);
        let accepting = states(self);
        format!(
            "automaton {{ state {}; start {starts}; accept {accepting}; {} }}",
            all.join(", "),
            edges.join(" ")
        )
    }

    /// A pattern, from all of the operators.
    pub fn pattern(&mut self, depth: u32) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.rng.u8(..8) {
                0 => self.pick(&[
                    "eps",
                    "never",
                    "any",
                    "any",
                    "'a'",
                    "'é'",
                    "b'b'",
                    "lit(\"a*\")",
                    "lit(b\"ab\")",
                ]),
                _ => format!("{:?}", self.regex(2)),
            };
        };
        match self.rng.u8(..12) {
            0..5 => {
                // Without brackets, so that precedence decides.
                let operand =
                    |this: &mut Self| this.pick(&["", "", "", "!"]) + &this.pattern(depth);
                let rest = self.several(1..3, |this| {
                    this.pick(&[" ", " ", " | ", " & ", " - "]) + &operand(this)
                });
                format!("({}{})", operand(self), rest.concat())
            }
            5 => format!("({}{})", self.pattern(depth), self.pick(&["*", "+", "?"])),
            6 => format!(
                "repeat({}, {})",
                self.pattern(depth),
                self.pick(&["0", "2", "0..=2", "1..=3", "2.."])
            ),
            7 => format!("contains({})", self.pattern(depth)),
            8 => format!("until({})", self.pattern(depth)),
            // Bytes that are read backwards have no characters for a word boundary to see.
            9 if self.domain == Domain::Text || !self.looks => {
                format!("reverse({})", self.pattern(depth))
            }
            10 => self.automaton(),
            _ => self.pattern(depth),
        }
    }
}
