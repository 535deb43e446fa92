//! Problems found in a spec, gathered so that all are reported at once.

use super::source::{MAX_NESTING, Place, Sources};
use crate::error::{Error, ErrorKind, Location, Problem};
use crate::formats::Fault;
use dfagen_theory::Excess;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::order::Order;
use dfagen_theory::{RegexError, TooLarge};
use proc_macro2::{Literal, Span, TokenStream};
use quote::quote_spanned;
use std::fmt::Write;

/// More than this many only bury the first.
const MAX_REPORTED: usize = 50;

/// Boxed, since every step of the parser may return one.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic(Box<Details>);

#[derive(Clone, Debug, PartialEq)]
struct Details {
    kind: ErrorKind,
    message: String,
    place: Place,
    related: Vec<(Place, String)>,
    help: Option<String>,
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

    pub fn meaning(place: Place, message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Meaning, place, message)
    }

    pub fn defined_twice(what: &str, place: Place, first: Place) -> Self {
        Self::new(ErrorKind::Name, place, format!("{what} is defined twice"))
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

    pub fn textbook(place: Place, error: Fault) -> Self {
        Self::new(error.kind, place.within(error.range), error.message).help(error.help)
    }

    pub fn too_large(place: Place, error: TooLarge) -> Self {
        let raise = "or raise the limit with `#[dfa(max_states = N)]` (`--max-states N` on the command line)";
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
                "a counted repetition that can start at many places, as in `.*a.{{30}}`, multiplies the states; \
                 lower the count, check lengths in Rust, {raise}"
            ),
        };
        Self::new(ErrorKind::TooLarge, place, error.to_string()).help(help)
    }

    pub fn too_deep(place: Place) -> Self {
        Self::new(
            ErrorKind::TooLarge,
            place,
            format!("brackets nest {MAX_NESTING} deep, which is too deep"),
        )
        .help("remove those that are not needed")
    }

    pub fn too_many_tokens(place: Place, limit: usize) -> Self {
        Self::new(
            ErrorKind::TooLarge,
            place,
            format!("the spec is too large: it has more than {limit} tokens"),
        )
        .help(
            "put long lists in files for `words(…)`, and large automata in tables for `include(…)`",
        )
    }

    pub fn misplaced_turing(place: Place) -> Self {
        Self::meaning(place, "a Turing machine may never halt, so it cannot stand for a pattern")
            .help("give it a function of its own, with a budget of steps: `fn name(&str, u64) -> Option<bool> = …;`")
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

#[derive(Clone, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        if !self.is_full() && !self.0.contains(&diagnostic) {
            self.0.push(diagnostic);
        }
        Reported(())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether more would be dropped, so that none is worth the work of explaining it.
    pub fn is_full(&self) -> bool {
        self.0.len() == MAX_REPORTED
    }

    fn in_order(mut self) -> impl Iterator<Item = Details> {
        self.0.order_by(|diagnostic| diagnostic.0.place);
        self.0.into_iter().map(|diagnostic| *diagnostic.0)
    }

    pub fn into_error(self, sources: &Sources) -> Error {
        let problem = |Details {
                           kind,
                           message,
                           place,
                           related,
                           help,
                       }| {
            let related = related
                .into_iter()
                .filter_map(|(place, role)| Some((sources.locate(place)?, role)));
            Problem {
                kind,
                message,
                location: sources.locate(place),
                related: related.collect_vec(),
                help,
            }
        };
        Error(self.in_order().map(problem).collect_vec())
    }

    /// The problems as `compile_error!`s on the tokens at fault.
    pub fn into_tokens(self, sources: &Sources) -> TokenStream {
        self.in_order()
            .map(|diagnostic| compile_error(&diagnostic, sources))
            .collect()
    }
}

fn compile_error(diagnostic: &Details, sources: &Sources) -> TokenStream {
    // Stable Rust can point neither into a literal nor into another file, so the message does.
    let mut message = diagnostic.message.clone();
    if let Some(location) = sources.locate(diagnostic.place) {
        let _ = write!(message, "\n --> {location}{}", excerpt(&location));
    } else if let Some(location) = sources.locate_in_literal(diagnostic.place) {
        message += &excerpt(&location);
    }
    for (place, role) in &diagnostic.related {
        let _ = write!(message, "\nnote: {role}: {}", describe(*place, sources));
    }
    if let Some(help) = &diagnostic.help {
        let _ = write!(message, "\nhelp: {help}");
    }

    let mut place = diagnostic.place;
    while let Some(outer) = sources.files[place.file].loaded_at {
        place = outer;
    }
    let tokens = &sources.files[place.file].tokens;
    let (start, end) = (place.tokens)
        .map_or((Span::call_site(), Span::call_site()), |(first, last)| {
            (tokens[first].span(), tokens[last].span())
        });
    // The compiler underlines the whole call, so its two ends carry the two ends of the place.
    let mut message = Literal::string(&message);
    message.set_span(end);
    let mut call = quote_spanned!(start=> ::core::compile_error!);
    call.extend(quote_spanned!(end=> { #message }));
    call
}

fn describe(place: Place, sources: &Sources) -> String {
    let tokens = &sources.files[place.file].tokens;
    match (sources.locate(place), place.tokens) {
        (Some(location), _) => location.to_string(),
        (None, Some((first, last))) => {
            let mut text = String::new();
            for token in tokens[first..=last].iter().take(40) {
                let word = token.text();
                let is_word = |c: char| c.is_alphanumeric() || "_\"'".contains(c);
                let spaced = text.ends_with(is_word)
                    && word.starts_with(|c| is_word(c) || "-=|".contains(c));
                let after_colon = text.ends_with(':') && !text.ends_with("::") && word != ":";
                if spaced || after_colon || (text.ends_with(['>', '|', ',', '=']) && word != ">") {
                    text.push(' ');
                }
                text += &word;
            }
            format!("`{text}`")
        }
        (None, None) => "the macro's input".into(),
    }
}

/// The line of `location`, cut to a readable width, with carets under the place.
fn excerpt(location: &Location) -> String {
    const CONTEXT: usize = 40;
    let Location { text, range, .. } = location;
    let in_line = |c: &char| *c != '\n';
    let before = text[..range.start]
        .chars()
        .rev()
        .take_while(in_line)
        .take(CONTEXT)
        .collect_vec();
    let marked = text[range.clone()]
        .chars()
        .take_while(in_line)
        .take(CONTEXT)
        .count();
    let rest = text[range.start..]
        .chars()
        .take_while(in_line)
        .take(marked + CONTEXT);
    let line: String = before
        .iter()
        .rev()
        .copied()
        .chain(rest)
        .map(|c| if c == '\t' { ' ' } else { c })
        .collect();
    format!(
        "\n    {line}\n    {}{}",
        " ".repeat(before.len()),
        "^".repeat(marked.max(1))
    )
}
