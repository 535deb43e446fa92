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
use dfagen_theory::{Domain, Limits, MinimalDfa, Pattern, Regex, Symbol, SymbolSet, Vocabulary};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::HashMap;
use std::sync::Arc;

/// Each member of a class becomes a name.
const LARGEST_CLASS: usize = 256;

/// The symbols that some patterns name.
pub struct Names {
    pub vocabulary: Arc<Vocabulary>,
    /// For each symbol, where it first stands, and its pattern if it is written in Rust.
    mentions: Vec<(Place, Option<TokenStream>)>,
}

fn leaves<'a>(exprs: &[&'a Expr]) -> impl Iterator<Item = &'a Expr> {
    exprs
        .iter()
        .flat_map(|expr| ast::parts(expr, |_| true))
        .filter(|part| part.kind.children().is_empty())
}

/// The first label that is written in Rust.
pub fn first_value<'a>(exprs: &[&'a Expr]) -> Option<&'a Expr> {
    let named = exprs
        .iter()
        .copied()
        .filter(|expr| expr.is_named)
        .collect_vec();
    leaves(&named).find(|leaf| matches!(leaf.kind, ExprKind::Value(_)))
}

/// The first part that the spec itself writes as text. What a file holds may be names as well.
fn first_text<'a>(exprs: &[&'a Expr]) -> Option<&'a Expr> {
    let is_text = |leaf: &&Expr| match &leaf.kind {
        ExprKind::Text(text) => !text.is_empty(),
        kind => matches!(
            kind,
            ExprKind::Regex(_) | ExprKind::Bytes(_) | ExprKind::Words(_)
        ),
    };
    leaves(exprs)
        .filter(is_text)
        .find(|leaf| leaf.place.tokens.is_some())
}

/// Whether the labels are values alone, so that even on `u8` they are the user's own symbols.
pub fn has_only_values(exprs: &[&Expr]) -> bool {
    first_value(exprs).is_some() && first_text(exprs).is_none()
}

/// Whether some label is a path, whose value only the compiler knows.
pub fn has_paths(exprs: &[&Expr]) -> bool {
    has_only_values(exprs)
        && leaves(exprs)
            .any(|leaf| matches!(&leaf.kind, ExprKind::Value(value) if value.name.contains("::")))
}

/// The type of symbol for a pattern with values and no signature.
pub fn natural_type(expr: &Expr) -> Option<Type> {
    let ExprKind::Value(value) = &first_value(&[expr])
        .filter(|_| has_only_values(&[expr]))?
        .kind
    else {
        return None;
    };
    Some(Type::new(match value.name.rsplit_once("::") {
        Some((owner, _)) => owner.parse().ok()?,
        None if value.name.parse::<bool>().is_ok() => quote!(bool),
        None => quote!(i64),
    }))
}

impl Names {
    /// With an `element` type the symbols are values of it, and text is an error.
    pub fn new(
        exprs: &[&Expr],
        element: Option<&Type>,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        if let Some(reported) = exprs.iter().find_map(|expr| expr.reported()) {
            return Err(reported);
        }
        if let Some((element, text)) = element.zip(first_text(exprs)) {
            let message = format!(
                "this is text, but the symbols here are values of `{}`",
                element.text
            );
            let help = "a label is a path such as `Coin::Dime`, an integer, or `symbol(\"name\")`";
            return Err(diagnostics.report(Diagnostic::meaning(text.place, message).help(help)));
        }
        let (mut all, mut sources) = (Vec::new(), Vec::new());
        for leaf in leaves(exprs) {
            all.extend(names_in(leaf).map_err(|diagnostic| diagnostics.report(diagnostic))?);
            sources.resize(all.len(), leaf);
        }
        let Some(vocabulary) = Vocabulary::new(&all) else {
            let message = format!("the pattern names more than {} symbols", Vocabulary::MOST);
            let help = "map the input to fewer kinds of symbol first";
            return Err(diagnostics
                .report(Diagnostic::new(ErrorKind::TooLarge, exprs[0].place, message).help(help)));
        };
        let mut first = HashMap::new();
        for (name, leaf) in all.iter().zip(sources) {
            let mention = first
                .entry(vocabulary.symbol(name))
                .or_insert((leaf.place, None));
            if let (ExprKind::Value(value), None) = (&leaf.kind, &mention.1) {
                *mention = (leaf.place, Some(value.tokens.clone()));
            }
        }
        let mentions = vocabulary
            .domain()
            .symbols()
            .iter()
            .filter_map(|symbol| first.remove(&symbol))
            .collect_vec();
        Ok(Self {
            vocabulary: Arc::new(vocabulary),
            mentions,
        })
    }

    /// For each symbol, its label in a spec, if that is written in Rust.
    pub fn labels(&self) -> Vec<Option<String>> {
        self.mentions
            .iter()
            .map(|mention| mention.1.as_ref().map(super::rust::text))
            .collect_vec()
    }

    /// For each symbol, the pattern that matches it in an `element`.
    pub fn patterns(
        &self,
        element: &Type,
        diagnostics: &mut Diagnostics,
    ) -> Result<Vec<TokenStream>, Reported> {
        let pattern = |(name, (place, written)): (&String, &(Place, Option<TokenStream>))| {
            let value = written.clone().or_else(|| element.value(name));
            value.ok_or_else(|| diagnostics.report(not_a_value("symbol", name, element, *place)))
        };
        self.vocabulary
            .names()
            .iter()
            .zip(&self.mentions)
            .map(pattern)
            .collect()
    }
}

pub(super) fn not_a_value(what: &str, name: &str, of: &Type, place: Place) -> Diagnostic {
    Diagnostic::meaning(place, format!("the {what} {name:?} cannot be a value of `{}`", of.text))
        .help("name it as an integer or a variant of that type, or use `&'static str`, which holds any name")
}

fn regex_dfa(regex: &Regex, place: Place) -> Result<MinimalDfa, Diagnostic> {
    let pattern = regex
        .to_pattern(Domain::Text, false)
        .map_err(|error| Diagnostic::regex(place, error))?;
    pattern
        .to_dfa(Domain::Text, Limits::default())
        .map_err(|error| Diagnostic::too_large(place, error))
}

fn characters(set: &SymbolSet) -> impl Iterator<Item = String> {
    set.iter()
        .filter_map(|symbol| char::from_u32(symbol.0))
        .map(String::from)
}

fn name_of(atom: Atom) -> String {
    match atom {
        Atom::Character(c) => c.into(),
        Atom::Named(name) => name.into(),
    }
}

fn names_in(leaf: &Expr) -> Result<Vec<String>, Diagnostic> {
    let mut names = Vec::new();
    match &leaf.kind {
        ExprKind::Symbol(name) => names.push(name.clone()),
        ExprKind::Value(value) => names.push(value.name.clone()),
        ExprKind::Text(text) => names.extend(text.chars().map(String::from)),
        ExprKind::Words(words) => names.extend(words.concat().chars().map(String::from)),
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
            let edges = dfa.states().flat_map(|state| dfa.edges(state));
            let all = SymbolSet::from_ranges(edges.flat_map(|(set, _)| set.ranges().to_vec()));
            if all.len() > LARGEST_CLASS {
                let message = format!(
                    "beside whole symbols, a class may hold at most {LARGEST_CLASS} characters"
                );
                let help = "list those that are meant, or write `any` (in a table, `(other)`) for every other symbol";
                return Err(Diagnostic::meaning(leaf.place, message).help(help));
            }
            names.extend(characters(&all));
        }
        ExprKind::Bytes(_) => {
            return Err(
                Diagnostic::meaning(leaf.place, "bytes cannot stand beside whole symbols")
                    .help("write the symbol as a character, or as `symbol(\"name\")`"),
            );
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
            "a character is written in quotes, as in `'0'`; values are read from a slice, as in `fn f(&[u32]) -> bool`",
        ),
    };
    Err(Diagnostic::meaning(place, message).help(help))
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
            let range = |name: String| -> (Symbol, Symbol) { [vocabulary.symbol(&name); 2].into() };
            let meaning = |set: &SymbolSet| {
                Pattern::symbols(SymbolSet::from_ranges(characters(set).map(range)))
            };
            regex_dfa(regex, leaf.place)?.substitute(&meaning, None)
        }
        _ => Pattern::any(),
    })
}
