//! Patterns over named symbols: `Coin::Dime`, `25`, or a table's heading of several characters.
//!
//! One such label makes its whole pattern run over a [`Vocabulary`]. Each character in the rest of
//! the pattern is then a symbol with that name.

use super::ast::{self, Expr, ExprKind};
use super::diagnostic::{Diagnostic, Diagnostics, Reported};
use super::rust::Type;
use super::source::Place;
use crate::error::ErrorKind;
use crate::formats::textbook::{self, Atom};
use dfagen_theory::collect::CollectVec;
use dfagen_theory::{Case, Domain, Limits, MinimalDfa, Pattern, Regex, SymbolSet, Vocabulary};
use proc_macro2::TokenStream;
use quote::quote;
use std::sync::Arc;

/// The most characters in a class beside named symbols, where each of them becomes a name.
const MAX_CLASS_SIZE: usize = 256;

/// The symbols that some patterns name.
pub struct NamedSymbols {
    pub vocabulary: Arc<Vocabulary>,
    /// One for each symbol of the vocabulary that has a name.
    mentions: Vec<SymbolOrigin>,
}

/// Where a symbol is first written in Rust, or else where it first stands at all.
struct SymbolOrigin {
    place: Place,
    rust: Option<TokenStream>,
}

/// The parts of `exprs` that have no parts, in order.
fn leaves<'a>(exprs: &[&'a Expr]) -> Vec<&'a Expr> {
    let mut leaves = Vec::new();
    for expr in exprs {
        for &part in &ast::all_parts(expr) {
            if part.kind.children().is_empty() {
                leaves.push(part);
            }
        }
    }
    leaves
}

/// The first label that is written in Rust.
pub fn first_value<'a>(exprs: &[&'a Expr]) -> Option<&'a Expr> {
    for &expr in exprs {
        if expr.is_named {
            for &leaf in &leaves(&[expr]) {
                if let ExprKind::Value(_) = leaf.kind {
                    return Some(leaf);
                }
            }
        }
    }
    None
}

/// The first part that the spec itself writes as text. What a file holds may be names as well.
fn first_text<'a>(exprs: &[&'a Expr]) -> Option<&'a Expr> {
    for &leaf in &leaves(exprs) {
        let is_text = match &leaf.kind {
            ExprKind::Text(text) => !text.is_empty(),
            ExprKind::Regex(_) | ExprKind::Bytes(_) | ExprKind::Words(_) => true,
            _ => false,
        };
        if is_text && leaf.place.tokens.is_some() {
            return Some(leaf);
        }
    }
    None
}

/// Whether the labels are values alone, so that even on `u8` they are the user's own symbols.
pub fn has_only_values(exprs: &[&Expr]) -> bool {
    first_value(exprs).is_some() && first_text(exprs).is_none()
}

/// Whether some label is a path, whose value only the compiler knows.
pub fn has_paths(exprs: &[&Expr]) -> bool {
    let is_path =
        |leaf: &&Expr| matches!(&leaf.kind, ExprKind::Value(value) if value.name.contains("::"));
    has_only_values(exprs) && leaves(exprs).iter().any(is_path)
}

/// The type of symbol for a pattern with values and no signature.
pub fn natural_type(expr: &Expr) -> Option<Type> {
    if !has_only_values(&[expr]) {
        return None;
    }
    let ExprKind::Value(value) = &first_value(&[expr])?.kind else {
        return None;
    };
    Some(Type::new(match value.name.rsplit_once("::") {
        Some((owner, _)) => owner.parse().ok()?,
        None if value.name.parse::<bool>().is_ok() => quote!(bool),
        None => quote!(i64),
    }))
}

impl NamedSymbols {
    /// Numbers the symbols of `exprs`. With an `element` type they are values of it, and text is an
    /// error.
    pub fn new(
        exprs: &[&Expr],
        element: Option<&Type>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        for expr in exprs {
            if let Some(reported) = expr.reported() {
                return Err(reported);
            }
        }
        if let Some(element) = element
            && let Some(text) = first_text(exprs)
        {
            let message = format!(
                "this is text, but the symbols here are values of `{}`",
                element.text
            );
            let help = "a label is a path such as `Coin::Dime`, an integer, or `symbol(\"name\")`";
            return Err(diagnostics.report(Diagnostic::semantic(text.place, message).help(help)));
        }
        // Each use of a name, and the leaf that it is in.
        let mut all = Vec::new();
        let mut sources = Vec::new();
        for &leaf in &leaves(exprs) {
            all.append(&mut names_in(leaf).map_err(|diagnostic| diagnostics.report(diagnostic))?);
            while sources.len() < all.len() {
                sources.push(leaf);
            }
        }
        let Some(vocabulary) = Vocabulary::new(&all) else {
            let message = format!(
                "the pattern names more than {} symbols",
                Vocabulary::MAX_NAMES
            );
            let help = "map the input to fewer kinds of symbol first";
            return Err(diagnostics
                .report(Diagnostic::new(ErrorKind::TooLarge, exprs[0].place, message).help(help)));
        };
        let mut mentions = Vec::new();
        let mut is_mentioned = Vec::new();
        for _ in vocabulary.names() {
            mentions.push(SymbolOrigin {
                place: exprs[0].place,
                rust: None,
            });
            is_mentioned.push(false);
        }
        for (index, leaf) in sources.iter().enumerate() {
            let symbol = vocabulary.symbol(&all[index]).0 as usize;
            let mention = &mut mentions[symbol];
            if let (ExprKind::Value(value), None) = (&leaf.kind, &mention.rust) {
                mention.place = leaf.place;
                mention.rust = Some(value.tokens.clone());
            } else if !is_mentioned[symbol] {
                mention.place = leaf.place;
            }
            is_mentioned[symbol] = true;
        }
        Ok(Self {
            vocabulary: Arc::new(vocabulary),
            mentions,
        })
    }

    /// For each symbol, its label in a spec, if that is written in Rust.
    pub fn labels(&self) -> Vec<Option<String>> {
        self.mentions
            .iter()
            .map(|mention| mention.rust.as_ref().map(super::rust::text))
            .collect_vec()
    }

    /// For each symbol, the pattern that matches it in an `element`.
    pub fn patterns(
        &self,
        element: &Type,
        diagnostics: &mut Diagnostics,
    ) -> Result<Vec<TokenStream>, Reported> {
        let mut patterns = Vec::new();
        for (index, name) in self.vocabulary.names().iter().enumerate() {
            let SymbolOrigin { place, rust } = &self.mentions[index];
            let Some(pattern) = rust.clone().or_else(|| element.value(name)) else {
                return Err(diagnostics.report(not_a_value("symbol", name, element, *place)));
            };
            patterns.push(pattern);
        }
        Ok(patterns)
    }
}

pub(super) fn not_a_value(what: &str, name: &str, of: &Type, place: Place) -> Diagnostic {
    let message = format!("the {what} {name:?} cannot be a value of `{}`", of.text);
    let help = "name it as an integer or a variant of that type, or use `&'static str`, \
        which holds any name";
    Diagnostic::semantic(place, message).help(help)
}

fn regex_dfa(regex: &Regex, place: Place) -> Result<MinimalDfa, Diagnostic> {
    let pattern = regex
        .to_pattern(Domain::Text, Case::Sensitive)
        .map_err(|error| Diagnostic::regex(place, error))?;
    pattern
        .to_dfa(Domain::Text, Limits::default())
        .map_err(|error| Diagnostic::too_large(place, error))
}

/// Each member of `set`, as a name.
fn characters(set: &SymbolSet) -> Vec<String> {
    let mut names = Vec::new();
    for symbol in set.iter() {
        if let Some(c) = char::from_u32(symbol.0) {
            names.push(c.into());
        }
    }
    names
}

fn name_of(atom: Atom) -> String {
    match atom {
        Atom::Character(c) => c.into(),
        Atom::Named(name) => name.into(),
    }
}

/// The names of the symbols in `leaf`, perhaps with repeats.
fn names_in(leaf: &Expr) -> Result<Vec<String>, Diagnostic> {
    let mut names = Vec::new();
    let mut add_characters = |text: &str| {
        for c in text.chars() {
            names.push(c.into());
        }
    };
    match &leaf.kind {
        ExprKind::Symbol(name) => names.push(name.clone()),
        ExprKind::Value(value) => names.push(value.name.clone()),
        ExprKind::Text(text) => add_characters(text),
        ExprKind::Words(words) => {
            for word in words {
                add_characters(word);
            }
        }
        ExprKind::Textbook(text) => {
            let mut note = |atom: Atom| {
                names.push(name_of(atom));
                Pattern::never()
            };
            textbook::parse_with(text, &mut note)
                .map_err(|error| Diagnostic::textbook(leaf.place, error))?;
        }
        ExprKind::Regex(regex) => {
            let dfa = regex_dfa(regex, leaf.place)?;
            let mut ranges = Vec::new();
            for state in dfa.states() {
                for (set, _) in &dfa.edges(state) {
                    ranges.extend_from_slice(set.ranges());
                }
            }
            let all = SymbolSet::from_ranges(ranges);
            if all.len() > MAX_CLASS_SIZE {
                let message = format!(
                    "beside whole symbols, a class may hold at most {MAX_CLASS_SIZE} characters"
                );
                let help = "list those that are meant, or write `any` (in a table, \
                    `(other)`) for every other symbol";
                return Err(Diagnostic::semantic(leaf.place, message).help(help));
            }
            names = characters(&all);
        }
        ExprKind::Bytes(_) => {
            let message = "bytes cannot stand beside whole symbols";
            let help = "write the symbol as a character, or as `symbol(\"name\")`";
            return Err(Diagnostic::semantic(leaf.place, message).help(help));
        }
        _ => {}
    }
    Ok(names)
}

/// The pattern for a value among text or bytes. Only an integer can stand there, as a byte.
pub(super) fn lower_value(name: &str, place: Place, domain: Domain) -> Result<Pattern, Diagnostic> {
    let (message, help) = match name.parse::<u8>() {
        Ok(byte) if domain == Domain::Bytes => return Ok(Pattern::word([byte])),
        _ if domain == Domain::Bytes => (
            format!("`{name}` is not a byte"),
            "beside text, a value is an integer from 0 to 255",
        ),
        _ => (
            format!("`{name}` is a value, but the input here is text"),
            "a character is written in quotes, as in `'0'`; values are read from a slice, \
             as in `fn f(&[u32]) -> bool`",
        ),
    };
    Err(Diagnostic::semantic(place, message).help(help))
}

/// The pattern for a leaf whose names are all in `vocabulary`.
pub(super) fn lower_leaf(leaf: &Expr, vocabulary: &Vocabulary) -> Result<Pattern, Diagnostic> {
    let one = |name: &str| Pattern::word([vocabulary.symbol(name)]);
    let word = |text: &String| {
        Pattern::word(
            text.chars()
                .map(|c| vocabulary.symbol(c.encode_utf8(&mut [0; 4]))),
        )
    };
    Ok(match &leaf.kind {
        ExprKind::Symbol(name) => one(name),
        ExprKind::Value(value) => one(&value.name),
        ExprKind::Text(text) => word(text),
        ExprKind::Words(words) => Pattern::union(words.iter().map(word)),
        ExprKind::Textbook(text) => textbook::parse_with(text, &mut |atom| one(&name_of(atom)))
            .map_err(|error| Diagnostic::textbook(leaf.place, error))?,
        ExprKind::Regex(regex) => {
            let rename = |set: &SymbolSet| {
                let mut ranges = Vec::new();
                for name in &characters(set) {
                    let symbol = vocabulary.symbol(name);
                    ranges.push((symbol, symbol));
                }
                Pattern::symbols(SymbolSet::from_ranges(ranges))
            };
            regex_dfa(regex, leaf.place)?.substitute(&rename, None)
        }
        _ => Pattern::any(),
    })
}
