//! Regexes in the syntax of the `regex` crate, turned into patterns.
//!
//! `regex-syntax` does the reading in two steps. It parses the text to a syntax tree, which is the
//! same for every domain. It then translates the tree to its "HIR", in which flags are applied and
//! classes are written out. Each node of that becomes a node of a pattern.

use crate::ascii_case;
use crate::collect::CollectVec;
use crate::ordered_nfa::CaptureId;
use crate::pattern::Pattern;
use crate::regex_weight::{MAX_TOTAL_WEIGHT, MAX_WEIGHT, Weight};
use crate::symbol::{Domain, SymbolSet};
use crate::utf8;
use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::{self, Class, Hir, HirKind};
use std::fmt;
use std::ops::Range;

/// The length of the longest regex. Its syntax tree takes a hundred times as much memory.
pub const MAX_BYTES: usize = 2 << 20;

/// A regex that cannot be read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RegexError {
    #[doc(hidden)]
    pub message: String,
    #[doc(hidden)]
    pub range: Range<usize>,
    #[doc(hidden)]
    pub help: &'static str,
    #[doc(hidden)]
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

    /// The error for `(?&name)`, if that is what `error` is about. It is parsed as a flag `&`.
    fn subpattern(error: &ast::Error) -> Option<Self> {
        if *error.kind() != ast::ErrorKind::FlagUnrecognized {
            return None;
        }
        let start = error.span().start.offset.checked_sub("(?".len())?;
        let rest = error.pattern().get(start..)?.strip_prefix("(?&")?;
        let (name, _) = rest.split_once(')')?;
        let written = format!("(?&{name})");
        Some(Self {
            message: format!("a regex cannot name another pattern, as `{written}` does in logos"),
            range: start..start + written.len(),
            help: SUBPATTERN_HELP,
            is_too_large: false,
        })
    }

    fn check_weight(units: usize, limit: usize) -> Result<(), Self> {
        if units <= limit {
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

const SYNTAX_HELP: &str = "the syntax is that of the `regex` crate: https://docs.rs/regex/#syntax";
const ESCAPE_HELP: &str =
    "to match this character itself, put `\\` before it, or use `lit(\"…\")` for exact text";
const BACKREFERENCE: &str =
    "a backreference needs unbounded memory, which a finite automaton does not have";
const BACKREFERENCE_HELP: &str = "if the group has few values, list them, \
    as in `'[^']*'|\"[^\"]*\"`; in a lexer, use a `with(f)` hook";
const LOOK_AROUND: &str = "look-around is not part of the regex syntax: \
    a regex here describes only the text it matches";
const LOOK_AROUND_HELP: &str = "for `(?=A)B` write `B & (A any*)`, \
    for `(?!A)B` write `B - (A any*)`; in a lexer, use `if next(A)` or `if !next(A)`";
const SUBPATTERN_HELP: &str = "define it with `let digit = \"[0-9]\";`, \
    and write the name outside the quotes, as in `\"0x\" digit+`";
const BACKSLASH_HELP: &str =
    "a backslash itself is written `\\\\`, best in a raw string: `r\"\\\\\"`";

impl From<ast::Error> for RegexError {
    fn from(error: ast::Error) -> Self {
        use ast::ErrorKind as Kind;
        if let Some(subpattern) = Self::subpattern(&error) {
            return subpattern;
        }
        let message = match error.kind() {
            Kind::UnsupportedBackreference => BACKREFERENCE.into(),
            Kind::UnsupportedLookAround => LOOK_AROUND.into(),
            kind => kind.to_string(),
        };
        let help = match error.kind() {
            Kind::UnsupportedBackreference => BACKREFERENCE_HELP,
            Kind::UnsupportedLookAround => LOOK_AROUND_HELP,
            Kind::ClassUnclosed
            | Kind::GroupUnclosed
            | Kind::GroupUnopened
            | Kind::RepetitionMissing
            | Kind::RepetitionCountUnclosed
            | Kind::RepetitionCountDecimalEmpty => ESCAPE_HELP,
            Kind::EscapeUnrecognized | Kind::EscapeUnexpectedEof => BACKSLASH_HELP,
            Kind::NestLimitExceeded(_) => "remove groups that are not needed",
            _ => SYNTAX_HELP,
        };
        Self {
            message,
            range: range(error.span()),
            help,
            is_too_large: matches!(error.kind(), Kind::NestLimitExceeded(_)),
        }
    }
}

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

/// Which letters also match in their other case, up to a `(?-i)`.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// None, unless the regex has a `(?i)` of its own.
    Sensitive,
    /// All, by Unicode's simple case folding.
    Ignored,
    /// Those of ASCII. A `(?i)` in the regex then folds no others either.
    AsciiIgnored,
}

/// A regex whose syntax is sound. What it means depends on the domain.
#[doc(hidden)]
pub struct Regex {
    text: String,
    ast: Ast,
    weight: Weight,
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Regex({:?})", self.text)
    }
}

#[doc(hidden)]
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

    fn translate(&self, domain: Domain, case: Case) -> Result<Hir, RegexError> {
        let mut translator = hir::translate::TranslatorBuilder::new();
        translator
            .utf8(domain != Domain::Bytes)
            .case_insensitive(case == Case::Ignored);
        let ast = match case {
            Case::AsciiIgnored => &ascii_case::fold(&self.ast),
            Case::Sensitive | Case::Ignored => &self.ast,
        };
        Ok(translator.build().translate(&self.text, ast)?)
    }

    /// Finds the errors that the regex has in every domain.
    pub fn check(&self) -> Result<(), RegexError> {
        self.check_among(&mut 0)
    }

    /// Like [`Regex::check`], for one of several regexes that share a limit on large classes. It
    /// adds this one's weight to `total`.
    pub fn check_among(&self, total: &mut usize) -> Result<(), RegexError> {
        let units = self.weight.units(false, false);
        RegexError::check_weight(units, MAX_WEIGHT)?;
        *total += units;
        RegexError::check_weight(*total, MAX_TOTAL_WEIGHT)?;
        self.translate(Domain::Bytes, Case::Sensitive).map(drop)
    }

    /// Whether the regex can match what is not UTF-8. Only a group with flags can make it so.
    pub fn needs_bytes(&self) -> bool {
        self.text.contains("(?") && self.translate(Domain::Text, Case::Sensitive).is_err()
    }

    pub fn to_pattern(&self, domain: Domain, case: Case) -> Result<Pattern, RegexError> {
        self.to_pattern_capturing(domain, case, &|_| None)
    }

    /// The same, where `capture_of` tells by the number of a group whether its text is wanted.
    pub fn to_pattern_capturing(
        &self,
        domain: Domain,
        case: Case,
        capture_of: CaptureOf,
    ) -> Result<Pattern, RegexError> {
        self.check_weight_in(domain, case)?;
        Ok(lower(&self.translate(domain, case)?, domain, capture_of))
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    /// The groups that capture, in the order of their numbers, which start at 1.
    pub fn groups(&self) -> Vec<WrittenGroup<'_>> {
        let mut groups = Vec::new();
        add_groups(&self.ast, &mut groups);
        groups
    }

    /// The regex with its flags applied, for a front end that judges by itself whether it can match
    /// what is not UTF-8. [`Pattern::from_hir`] takes it from there.
    pub fn to_hir(&self, domain: Domain, case: Case) -> Result<Hir, RegexError> {
        self.check_weight_in(domain, case)?;
        self.translate(Domain::Bytes, case)
    }

    fn check_weight_in(&self, domain: Domain, case: Case) -> Result<(), RegexError> {
        let units = self
            .weight
            .units(domain == Domain::Bytes, case == Case::Ignored);
        RegexError::check_weight(units, MAX_WEIGHT)
    }

    /// The place of the first quantifier that prefers a short match, such as `*?`.
    pub fn lazy_quantifier(&self) -> Option<Range<usize>> {
        first_lazy(&self.ast, &mut false)
    }
}

/// A group that captures.
#[doc(hidden)]
pub struct WrittenGroup<'a> {
    pub name: Option<&'a str>,
    /// The bytes of its name in the regex, or else of all of it.
    pub range: Range<usize>,
}

type CaptureOf<'a> = &'a dyn Fn(usize) -> Option<CaptureId>;

fn add_groups<'a>(ast: &'a Ast, groups: &mut Vec<WrittenGroup<'a>>) {
    let parts = match ast {
        Ast::Group(group) => {
            match &group.kind {
                ast::GroupKind::CaptureIndex(_) => groups.push(WrittenGroup {
                    name: None,
                    range: range(&group.span),
                }),
                ast::GroupKind::CaptureName { name, .. } => groups.push(WrittenGroup {
                    name: Some(&name.name),
                    range: range(&name.span),
                }),
                ast::GroupKind::NonCapturing(_) => {}
            }
            std::slice::from_ref(&*group.ast)
        }
        Ast::Repetition(repetition) => std::slice::from_ref(&*repetition.ast),
        Ast::Concat(concat) => &concat.asts,
        Ast::Alternation(alternation) => &alternation.asts,
        _ => &[],
    };
    for part in parts {
        add_groups(part, groups);
    }
}

/// The place of the first lazy quantifier in `ast`. `is_swapped` is the flag `U`, which swaps the
/// meanings of `*` and `*?` up to the end of its group.
fn first_lazy(ast: &Ast, is_swapped: &mut bool) -> Option<Range<usize>> {
    let setting = |flags: &ast::Flags| flags.flag_state(ast::Flag::SwapGreed);
    let parts = match ast {
        Ast::Flags(set) => {
            *is_swapped = setting(&set.flags).unwrap_or(*is_swapped);
            return None;
        }
        Ast::Group(group) => {
            let mut inside = group.flags().and_then(setting).unwrap_or(*is_swapped);
            return first_lazy(&group.ast, &mut inside);
        }
        Ast::Repetition(repetition) => {
            let is_exact = matches!(
                repetition.op.kind,
                ast::RepetitionKind::Range(ast::RepetitionRange::Exactly(_))
            );
            let is_lazy = repetition.greedy == *is_swapped && !is_exact;
            return match first_lazy(&repetition.ast, is_swapped) {
                None if is_lazy => Some(range(&repetition.op.span)),
                inner => inner,
            };
        }
        Ast::Concat(concat) => &concat.asts,
        Ast::Alternation(alternation) => &alternation.asts,
        _ => return None,
    };
    parts.iter().find_map(|part| first_lazy(part, is_swapped))
}

/// The pattern that means the same as `hir`.
fn lower(hir: &Hir, domain: Domain, capture_of: CaptureOf) -> Pattern {
    let lower_part = |part: &Hir| lower(part, domain, capture_of);
    let lower_all = |parts: &[Hir]| parts.iter().map(lower_part).collect_vec();
    match hir.kind() {
        HirKind::Empty => Pattern::epsilon(),
        HirKind::Literal(hir::Literal(bytes)) => match domain {
            Domain::Text | Domain::Numbered(_) => {
                Pattern::word(String::from_utf8_lossy(bytes).chars())
            }
            Domain::Bytes => Pattern::word(bytes.iter().copied()),
        },
        HirKind::Class(Class::Bytes(class)) => {
            let ranges = class
                .ranges()
                .iter()
                .map(|range| (range.start(), range.end()));
            Pattern::symbols(SymbolSet::from_ranges(ranges))
        }
        HirKind::Class(Class::Unicode(class)) if domain == Domain::Bytes && !class.is_ascii() => {
            utf8::encode(&character_ranges(class))
        }
        HirKind::Class(Class::Unicode(class)) => {
            Pattern::symbols(SymbolSet::from_ranges(character_ranges(class)))
        }
        HirKind::Look(look) => Pattern::look((*look).into()),
        HirKind::Repetition(repetition) => lower_part(&repetition.sub).repeat_with(
            repetition.min,
            repetition.max,
            !repetition.greedy,
        ),
        HirKind::Capture(group) => match capture_of(group.index as usize) {
            Some(capture) => lower_part(&group.sub).captured(capture),
            None => lower_part(&group.sub),
        },
        HirKind::Concat(parts) => Pattern::sequence(lower_all(parts)),
        HirKind::Alternation(choices) => Pattern::union(lower_all(choices)),
    }
}

fn character_ranges(class: &hir::ClassUnicode) -> Vec<(char, char)> {
    let mut ranges = Vec::new();
    for range in class.ranges() {
        ranges.push((range.start(), range.end()));
    }
    ranges
}

/// The characters of `\w`, as sorted inclusive ranges.
pub fn word_characters() -> Vec<(char, char)> {
    if let Ok(hir) = &regex_syntax::parse(r"\w")
        && let HirKind::Class(Class::Unicode(class)) = hir.kind()
    {
        return character_ranges(class);
    }
    unreachable!("`\\w` is a Unicode class")
}

impl Pattern {
    /// Reads a regex as the `regex` crate does, or as `regex::bytes` does for [`Domain::Bytes`].
    ///
    /// # Errors
    /// If the regex is malformed, or can match bytes that the domain does not hold.
    pub fn regex(text: &str, domain: Domain) -> Result<Self, RegexError> {
        Regex::parse(text)?.to_pattern(domain, Case::Sensitive)
    }

    /// The pattern for `hir`. For text, that must match only UTF-8.
    #[doc(hidden)]
    pub fn from_hir(hir: &Hir, domain: Domain) -> Self {
        lower(hir, domain, &|_| None)
    }
}
