//! Problems found in a spec, gathered so that all are reported at once.

use super::ast::Attribute;
use super::compile_error::compile_error;
use super::compile_warning::compile_warning;
use super::source::{MAX_NESTING, Place, SourceFiles};
use crate::error::{Error, ErrorKind, Problem};
use crate::formats::Fault;
use dfagen_theory::order::Order;
use dfagen_theory::{Excess, RegexError, TooLarge};
use proc_macro2::TokenStream;

/// More problems than this would only bury the first.
const MAX_REPORTED: usize = 50;

/// A problem, at a place among the tokens. It is boxed, since every step of the parser may return
/// one.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Details {
    pub kind: ErrorKind,
    pub message: String,
    pub place: Place,
    /// Other places that take part, each with its role.
    pub related: Vec<(Place, String)>,
    pub help: Option<String>,
}

impl Diagnostic {
    pub fn new(kind: ErrorKind, place: Place, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            place,
            related: Vec::new(),
            help: None,
        }))
    }

    pub fn syntax(place: Place, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Syntax, place, message)
    }

    pub fn semantic(place: Place, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Meaning, place, message)
    }

    /// A warning.
    pub fn doubtful(place: Place, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Doubtful, place, message)
    }

    /// A name that is unknown, or that cannot be used.
    pub(super) fn name(place: Place, message: String) -> Self {
        Self::new(ErrorKind::Name, place, message)
    }

    pub(crate) fn defined_twice(what: &str, place: Place, first: Place) -> Self {
        let message = format!("{what} is defined twice");
        Self::new(ErrorKind::Name, place, message)
            .related(first, "first defined here")
            .help("rename one of them")
    }

    pub fn regex(place: Place, error: RegexError) -> Self {
        let kind = if error.is_too_large {
            ErrorKind::TooLarge
        } else {
            ErrorKind::Syntax
        };
        Self::new(kind, place.within(error.range), error.message).help(error.help)
    }

    /// A fault in the text at `place`, which is a literal or a whole file.
    pub(crate) fn textbook(place: Place, error: Fault) -> Self {
        Self::new(error.kind, place.within(error.range), error.message).help(error.help)
    }

    pub fn too_large(place: Place, error: TooLarge) -> Self {
        let raise = "or raise the limit with `#[dfa(max_states = N)]` (`--max-states N` on \
            the command line)";
        let help = match error.excess() {
            Excess::Depth => {
                "join the parts with one `|` or in one sequence, instead of nesting them".into()
            }
            Excess::TableCells => "map the input to fewer kinds of symbol first".into(),
            Excess::GrammarParts => format!("make the grammar or the automata smaller, {raise}"),
            Excess::Parts => {
                format!("use `*` or `+` for a large count and check the length in Rust, {raise}")
            }
            Excess::States => format!(
                "a counted repetition that can start at many places, as in `.*a.{{30}}`, \
                 multiplies the states; lower the count, check lengths in Rust, {raise}"
            ),
        };
        Self::new(ErrorKind::TooLarge, place, error.to_string()).help(help)
    }

    pub(crate) fn too_deep(place: Place) -> Self {
        let message = format!("brackets nest {MAX_NESTING} deep, which is too deep");
        let help = "remove those that are not needed";
        Self::new(ErrorKind::TooLarge, place, message).help(help)
    }

    pub(crate) fn too_many_tokens(place: Place, limit: usize) -> Self {
        let message = format!("the spec is too large: it has more than {limit} tokens");
        let help =
            "put long lists in files for `words(…)`, and large automata in tables for `include(…)`";
        Self::new(ErrorKind::TooLarge, place, message).help(help)
    }

    pub fn misplaced_turing(place: Place) -> Self {
        let message = "a Turing machine may never halt, so it cannot stand for a pattern";
        let help = "give it a function of its own, with a budget of steps: `fn name(&str, \
            u64) -> Option<bool> = …;`";
        Self::semantic(place, message).help(help)
    }

    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    pub fn related(mut self, place: Place, role: impl Into<String>) -> Self {
        self.0.related.push((place, role.into()));
        self
    }
}

/// Proof that a problem has been recorded, so whatever depends on it can fail in silence.
#[derive(Clone, Copy, Debug)]
pub struct Reported(());

/// The distinct problems that have been found so far.
#[derive(Clone, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        if !self.is_full() && !self.0.contains(&diagnostic) {
            self.0.push(diagnostic);
        }
        Reported(())
    }

    /// Reports each problem of `other`.
    pub fn include(&mut self, other: &Self) {
        for diagnostic in &other.0 {
            self.report(diagnostic.clone());
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether further problems would be dropped, so that none is worth the work of explaining.
    pub fn is_full(&self) -> bool {
        self.0.len() == MAX_REPORTED
    }

    fn sort(&mut self) {
        self.0.order_by(|diagnostic| diagnostic.0.place);
    }

    /// The problems with their lines and columns, in the order of the source.
    pub fn into_error(mut self, sources: &SourceFiles) -> Error {
        self.sort();
        let mut problems = Vec::new();
        for Diagnostic(details) in &self.0 {
            let mut related = Vec::new();
            for (place, role) in &details.related {
                if let Some(location) = sources.locate(*place) {
                    related.push((location, role.clone()));
                }
            }
            problems.push(Problem {
                kind: details.kind,
                message: details.message.clone(),
                location: sources.locate(details.place),
                related,
                help: details.help.clone(),
            });
        }
        Error(problems)
    }

    /// The problems as `compile_error!`s on the tokens at fault.
    pub fn into_tokens(mut self, sources: &SourceFiles) -> TokenStream {
        self.sort();
        let mut tokens = TokenStream::new();
        for Diagnostic(details) in &self.0 {
            tokens.extend(compile_error(details, sources));
        }
        tokens
    }

    /// The problems as items that make rustc warn, if the `#[cfg]`s among `attributes` hold.
    pub fn into_warning_tokens(
        mut self,
        sources: &SourceFiles,
        attributes: &[Attribute],
    ) -> TokenStream {
        self.sort();
        let mut tokens = TokenStream::new();
        for Diagnostic(details) in &self.0 {
            tokens.extend(compile_warning(details, sources, attributes));
        }
        tokens
    }
}
