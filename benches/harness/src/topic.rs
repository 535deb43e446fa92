//! The questions that the benchmark answers, in the order of its report.

use serde::{Deserialize, Serialize};

/// One kind of work against one peer. Its cases are summed up by their geometric mean.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, clap::ValueEnum,
)]
#[allow(missing_docs, reason = "`describe` says what each is")]
pub enum Topic {
    LexInto,
    Lex,
    LexLoop,
    Small,
    Data,
    Values,
    PeekNth,
    Lookahead,
    Parser,
    Features,
    Safe,
    SwapCode,
    SwapSmall,
    SwapData,
    SwapUses,
    SwapUsers,
    Re2cC,
    Re2cRust,
    Validators,
    FixedLength,
    LongInput,
    FindIter,
    Contains,
    Captures,
    Replace,
    Split,
    Phf,
    PlainMatch,
    Syntax,
    Determinize,
    Scale,
    CleanBuild,
    SwapBuild,
    Rebuild,
    CodeSize,
    ItemFindIter,
    ItemIsMatch,
    Backends,
    LargeState,
    Awkward,
    Chunked,
    InputGrowth,
    SpecGrowth,
    EarleyGrowth,
    Footprint,
}

impl Topic {
    /// The work, and what it is compared with.
    fn describe(self) -> (&'static str, &'static str) {
        match self {
            Self::LexInto => ("`lex_into`, source code", "logos"),
            Self::Lex => ("`lex` into a buffer, source code", "logos"),
            Self::LexLoop => ("`lex` in a `for` loop, source code", "logos"),
            Self::Small => ("`lex`, files of 200 bytes to 4 KiB", "logos"),
            Self::Data => ("`lex`, data formats: JSON, TOML", "logos"),
            Self::Values => ("`values()`, source code", "logos"),
            Self::PeekNth => ("`peek_nth(0)` before each token, source code", "logos"),
            Self::Lookahead => ("A clone or a `peek` before each token", "logos"),
            Self::Parser => ("A recursive-descent parser", "logos"),
            Self::Features => ("`lex` with modes, hooks or non-Latin text", "logos"),
            Self::Safe => ("`lex` with `safe`", "logos, `forbid_unsafe`"),
            Self::SwapCode => ("`dfagen-logos`, source code", "logos"),
            Self::SwapSmall => ("`dfagen-logos`, files of 200 bytes to 4 KiB", "logos"),
            Self::SwapData => ("`dfagen-logos`, data formats: JSON, TOML", "logos"),
            Self::SwapUses => (
                "`dfagen-logos`, with callbacks, clones or a parser",
                "logos",
            ),
            Self::SwapUsers => ("Published parsers on `dfagen-logos`", "logos"),
            Self::Re2cC => ("`lex`, C and JSON", "re2c to C"),
            Self::Re2cRust => ("`lex`, C and JSON", "re2c to Rust"),
            Self::Validators => ("Short validators", "regex"),
            Self::FixedLength => ("Fixed-length validators", "regex"),
            Self::LongInput => ("A small automaton on 4 MiB", "regex"),
            Self::FindIter => ("`find_iter`", "regex"),
            Self::Contains => ("`contains`", "regex"),
            Self::Captures => ("`captures`", "regex, `captures_read`"),
            Self::Replace => ("`replace_all`", "regex"),
            Self::Split => ("`split`", "regex"),
            Self::Phf => ("`match` on keywords", "phf"),
            Self::PlainMatch => ("`match` on keywords", "a plain `match`"),
            Self::Syntax => ("Checking JSON with a lexer and a grammar", "pest"),
            Self::Determinize => ("Determinize and minimize", "regex-automata"),
            Self::Scale => ("Large automata", "automata-lib"),
            Self::CleanBuild => ("Clean debug build", "logos"),
            Self::SwapBuild => ("Clean debug build with `dfagen-logos`", "logos"),
            Self::Rebuild => ("Rebuild after an edit", "logos"),
            Self::CodeSize => ("Machine code and tables", "logos"),
            Self::ItemFindIter => ("`find_iter` of a `regex` item", "`find_iter(P)`"),
            Self::ItemIsMatch => ("`is_match` of a `regex` item", "`contains(P)`"),
            Self::Backends => ("Input that defeats the fast path", "`backend = \"match\"`"),
            Self::LargeState => ("Lookahead and readers with a large state", "`lex` alone"),
            Self::Awkward => ("`lex_into` on awkward input", "`lex`"),
            Self::Chunked => ("Lexing in 64 KiB chunks", "`lex`"),
            Self::InputGrowth => ("Ten times the input", "the small input ten times"),
            Self::SpecGrowth => ("Ten times the spec", "the small spec ten times"),
            Self::EarleyGrowth => (
                "Earley's method on ten times the input",
                "the small input ten times",
            ),
            Self::Footprint => ("Footprint", "nothing"),
        }
    }

    /// The work, in Markdown.
    #[must_use]
    pub fn work(self) -> &'static str {
        self.describe().0
    }

    /// What the work is compared with, in Markdown.
    #[must_use]
    pub fn peer(self) -> &'static str {
        self.describe().1
    }

    /// Whether the peer is another tool, rather than dfagen itself.
    #[must_use]
    pub fn has_rival(self) -> bool {
        !matches!(
            self,
            Self::ItemFindIter
                | Self::ItemIsMatch
                | Self::Backends
                | Self::LargeState
                | Self::Awkward
                | Self::Chunked
                | Self::InputGrowth
                | Self::SpecGrowth
                | Self::EarleyGrowth
                | Self::Footprint
        )
    }
}
