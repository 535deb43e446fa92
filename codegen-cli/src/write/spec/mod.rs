//! Specs, with a file for each family of forms. Here is what the forms share: names, statements,
//! labels, and the function around them.

pub mod finite;
pub mod grammar;
pub mod machines;

use crate::model::file_text::FileText;
use crate::model::symbols::Symbols;
use crate::model::text::joined;
use dfagen_syntax::error::Error;
use dfagen_syntax::spec::{self, ast::Item};
use dfagen_theory::id::IdVec;
use dfagen_theory::{StateId, Symbol, SymbolSet, Vocabulary};

/// Words that mean something in one form of item or another.
const RESERVED: [&str; 17] = [
    "start", "accept", "state", "stack", "empty", "blank", "eps", "never", "any", "skip", "token",
    "literal", "mode", "assert", "lexer", "machine", "grammar",
];

type StateNames = IdVec<StateId, String>;

/// Whether `name` can stand in a spec without quotes.
fn is_word(name: &str) -> bool {
    name.is_ascii()
        && !name.starts_with("r#")
        && spec::identifier(name).is_some_and(|word| word == name)
        && !RESERVED.contains(&name)
}

/// The name of a state, in quotes if it needs them.
fn state_name(name: &str) -> String {
    let is_number = name
        .parse::<u32>()
        .is_ok_and(|number| number.to_string() == name);
    if is_number || is_word(name) {
        name.into()
    } else {
        format!("{name:?}")
    }
}

/// A statement such as `accept a, b;`.
fn statement(
    file: &mut FileText,
    keyword: &str,
    names: &StateNames,
    states: &[StateId],
) -> Result<(), Error> {
    let list: Vec<_> = states
        .iter()
        .map(|&state| format!(" {}", names[state]))
        .collect();
    writeln!(file, "    {keyword}{};", list.join(","))
}

/// A file that begins a recognizer in `form`, on a slice of `element` or else on text.
fn begin_function(item: &Item, element: Option<&str>, form: &str) -> Result<FileText, Error> {
    let input = element.map_or("&str".into(), |element| format!("&[{element}]"));
    let mut file = FileText::default();
    writeln!(file, "pub fn {}({input}) -> bool = {form} {{", item.name)?;
    Ok(file)
}

fn end_function(mut file: FileText) -> Result<String, Error> {
    writeln!(file, "}};")?;
    Ok(file.finish())
}

/// The type of the input's elements for a grammar or a pushdown automaton. Named symbols without a
/// type of their own are strings there.
fn element_type(symbols: &Symbols) -> Option<&str> {
    match &symbols.rust_type {
        Some(rust_type) => Some(rust_type),
        None => symbols.vocabulary.as_ref().map(|_| "&str"),
    }
}

/// The `parts` with spaces between them, or `eps` if there are none.
fn sequence(parts: impl Iterator<Item = String>) -> String {
    let text = joined(parts, " ");
    if text.is_empty() { "eps".into() } else { text }
}

/// The label of `set` as a part of a sequence, in brackets if it needs them.
fn terminal(symbols: &Symbols, set: &SymbolSet) -> String {
    let text = label(symbols, set);
    if text.contains(" | ") || text.starts_with("any - ") {
        format!("({text})")
    } else {
        text
    }
}

/// A pattern that matches one symbol of `set`.
fn label(symbols: &Symbols, set: &SymbolSet) -> String {
    match (&symbols.vocabulary, symbols.characters(set, 3)) {
        (Some(vocabulary), _) => named_label(vocabulary, &symbols.labels, set),
        (None, Some(characters)) => joined(characters.iter().map(|c| format!("{c:?}")), " | "),
        (None, None) => match symbols.class(set) {
            class if class.contains('\\') => format!("r\"{class}\""),
            class => format!("\"{class}\""),
        },
    }
}

fn named_label(vocabulary: &Vocabulary, labels: &[Option<String>], set: &SymbolSet) -> String {
    let has_other = set.contains(vocabulary.other());
    let listed = if has_other {
        vocabulary.domain().symbols().difference(set)
    } else {
        set.clone()
    };
    let label = |symbol: Symbol| {
        labels[symbol.0 as usize]
            .clone()
            .unwrap_or_else(|| format!("symbol({:?})", vocabulary.name(symbol)))
    };
    let listed = listed.iter().map(label).collect::<Vec<_>>().join(" | ");
    match listed.as_str() {
        "" => "any".into(),
        _ if has_other => format!("any - ({listed})"),
        _ => listed,
    }
}
