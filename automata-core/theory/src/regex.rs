//! Regexes in the syntax of the `regex` crate, read by `regex-syntax` and turned into patterns.

use super::pattern::Pattern;
use super::regex_weight::{MOST_IN_A_REGEX, MOST_IN_ALL, Weight};
use super::symbol::{Domain, SymbolSet};
use super::utf8;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::fmt;
use std::ops::Range;

/// Its syntax tree takes a hundred times as much.
pub const MAX_BYTES: usize = 2 << 20;

/// A regex that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegexError {
    pub message: String,
    pub range: Range<usize>,
    pub help: &'static str,
    pub is_too_large: bool,
}

impl RegexError {
    /// The bytes of the regex that are at fault.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.range.clone()
    }

    fn too_large(message: String, help: &'static str) -> Self {
        Self {
            message,
            range: 0..0,
            help,
            is_too_large: true,
        }
    }

    fn check_weight(units: usize, most: usize) -> Result<(), Self> {
        if units <= most {
            return Ok(());
        }
        let help = "name a class once with `let`, or repeat it with a count";
        Err(Self::too_large(
            "there are too many large classes, such as `\\w` or `\\pL`".into(),
            help,
        ))
    }
}

impl fmt::Display for RegexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for RegexError {}

const ESCAPE_HELP: &str =
    "to match this character itself, put `\\` before it, or use `lit(\"…\")` for exact text";

impl From<ast::Error> for RegexError {
    fn from(error: ast::Error) -> Self {
        use ast::ErrorKind as Kind;
        let (message, help) = match error.kind() {
            Kind::UnsupportedBackreference => (
                "a backreference needs unbounded memory, which a finite automaton does not have".into(),
                "if the group has few values, list them, as in `'[^']*'|\"[^\"]*\"`; in a lexer, use a `with(f)` hook",
            ),
            Kind::UnsupportedLookAround => (
                "look-around is not part of the regex syntax: a regex here describes only the text it matches".into(),
                "for `(?=A)B` write `B & (A any*)`, for `(?!A)B` write `B - (A any*)`; in a lexer, use `if next(A)` or `if !next(A)`",
            ),
            kind @ (Kind::ClassUnclosed
            | Kind::GroupUnclosed
            | Kind::GroupUnopened
            | Kind::RepetitionMissing
            | Kind::RepetitionCountUnclosed
            | Kind::RepetitionCountDecimalEmpty) => (kind.to_string(), ESCAPE_HELP),
            kind @ (Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof) => {
                (kind.to_string(), "a backslash itself is written `\\\\`, best in a raw string: `r\"\\\\\"`")
            }
            kind @ Kind::NestLimitExceeded(_) => (kind.to_string(), "remove groups that are not needed"),
            kind => (kind.to_string(), SYNTAX_HELP),
        };
        let is_too_large = matches!(error.kind(), Kind::NestLimitExceeded(_));
        Self {
            message,
            range: range(error.span()),
            help,
            is_too_large,
        }
    }
}

const SYNTAX_HELP: &str = "the syntax is that of the `regex` crate: https://docs.rs/regex/#syntax";

impl From<hir::Error> for RegexError {
    fn from(error: hir::Error) -> Self {
        let help = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => {
                "a `&str` holds only UTF-8: take `&[u8]`, or remove the `-u` flag"
            }
            _ => SYNTAX_HELP,
        };
        Self {
            message: error.kind().to_string(),
            range: range(error.span()),
            help,
            is_too_large: false,
        }
    }
}

fn range(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

/// A regex whose syntax is sound. What it means depends on the domain.
#[derive(Debug)]
pub struct Regex {
    text: String,
    ast: Ast,
    weight: Weight,
}

impl Regex {
    pub fn parse(text: &str) -> Result<Self, RegexError> {
        if text.len() > MAX_BYTES {
            let message = format!(
                "the regex is too large: it is longer than {} MiB",
                MAX_BYTES >> 20
            );
            return Err(RegexError::too_large(
                message,
                "put a long list in a file, for `words(…)`",
            ));
        }
        let ast = ast::parse::Parser::new().parse(text)?;
        Ok(Self {
            text: text.into(),
            weight: Weight::of(&ast),
            ast,
        })
    }

    /// The regex that matches exactly `text`.
    pub fn exact(text: &str) -> Result<Self, RegexError> {
        Self::parse(&regex_syntax::escape(text))
    }

    fn translate(&self, domain: Domain, ignore_case: bool) -> Result<Hir, RegexError> {
        let mut translator = hir::translate::TranslatorBuilder::new();
        translator
            .utf8(domain != Domain::Bytes)
            .case_insensitive(ignore_case);
        Ok(translator.build().translate(&self.text, &self.ast)?)
    }

    /// The errors that the regex has in every domain.
    pub fn check(&self) -> Result<(), RegexError> {
        self.check_among(&mut 0)
    }

    /// The same for one of several, whose classes together have the weight `total`.
    pub fn check_among(&self, total: &mut usize) -> Result<(), RegexError> {
        let units = self.weight.units(false, false);
        RegexError::check_weight(units, MOST_IN_A_REGEX)?;
        *total += units;
        RegexError::check_weight(*total, MOST_IN_ALL)?;
        self.translate(Domain::Bytes, false).map(drop)
    }

    /// Whether it can match what is not UTF-8. Only a flag group can make it so.
    pub fn needs_bytes(&self) -> bool {
        self.text.contains("(?") && self.translate(Domain::Text, false).is_err()
    }

    pub fn to_pattern(&self, domain: Domain, ignore_case: bool) -> Result<Pattern, RegexError> {
        RegexError::check_weight(
            self.weight.units(domain == Domain::Bytes, ignore_case),
            MOST_IN_A_REGEX,
        )?;
        Ok(lower(&self.translate(domain, ignore_case)?, domain))
    }

    /// Where the first quantifier is that prefers a short match.
    pub fn lazy_quantifier(&self) -> Option<Range<usize>> {
        first_lazy(&self.ast, &mut false)
    }
}

/// `swapped` is the flag `U`, which lasts to the end of its group.
fn first_lazy(ast: &Ast, swapped: &mut bool) -> Option<Range<usize>> {
    let flag = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed);
    match ast {
        Ast::Flags(set) => {
            *swapped = flag(&set.flags).unwrap_or(*swapped);
            None
        }
        Ast::Group(group) => first_lazy(
            &group.ast,
            &mut group.flags().and_then(flag).unwrap_or(*swapped),
        ),
        Ast::Repetition(repetition) => {
            let fixed = matches!(
                repetition.op.kind,
                ast::RepetitionKind::Range(ast::RepetitionRange::Exactly(_))
            );
            let lazy = repetition.greedy == *swapped && !fixed;
            first_lazy(&repetition.ast, swapped)
                .or_else(|| lazy.then(|| range(&repetition.op.span)))
        }
        Ast::Concat(concat) => concat.asts.iter().find_map(|ast| first_lazy(ast, swapped)),
        Ast::Alternation(alternation) => alternation
            .asts
            .iter()
            .find_map(|ast| first_lazy(ast, swapped)),
        _ => None,
    }
}

fn lower(hir: &Hir, domain: Domain) -> Pattern {
    match hir.kind() {
        HirKind::Empty => Pattern::epsilon(),
        HirKind::Literal(hir::Literal(bytes)) => match domain {
            Domain::Text | Domain::Numbered(_) => {
                Pattern::word(String::from_utf8_lossy(bytes).chars())
            }
            Domain::Bytes => Pattern::word(bytes.iter().copied()),
        },
        HirKind::Class(Class::Bytes(class)) => Pattern::symbols(SymbolSet::from_ranges(
            class.iter().map(|range| (range.start(), range.end())),
        )),
        HirKind::Class(Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| (range.start(), range.end()));
            if domain != Domain::Bytes || class.is_ascii() {
                Pattern::symbols(SymbolSet::from_ranges(ranges))
            } else {
                utf8::encode(ranges)
            }
        }
        HirKind::Look(look) => Pattern::look((*look).into()),
        HirKind::Repetition(repetition) => {
            lower(&repetition.sub, domain).repeat(repetition.min, repetition.max)
        }
        HirKind::Capture(group) => lower(&group.sub, domain),
        HirKind::Concat(parts) => Pattern::sequence(parts.iter().map(|part| lower(part, domain))),
        HirKind::Alternation(choices) => {
            Pattern::union(choices.iter().map(|choice| lower(choice, domain)))
        }
    }
}

/// The characters of `\w`.
pub fn word_characters() -> Vec<(char, char)> {
    match regex_syntax::parse(r"\w").map(Hir::into_kind) {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .map(|range| (range.start(), range.end()))
            .collect(),
        _ => unreachable!("`\\w` is a Unicode class"),
    }
}

impl Pattern {
    /// Reads a regex as the `regex` crate does, or as `regex::bytes` does for [`Domain::Bytes`].
    ///
    /// # Errors
    /// If the regex is malformed, or can match bytes that the domain does not hold.
    pub fn regex(text: &str, domain: Domain) -> Result<Self, RegexError> {
        Regex::parse(text)?.to_pattern(domain, false)
    }
}
