//! In JFLAP's grammars, pushdown automata and Turing machines, every symbol is one character.

use crate::model::errors::refusal;
use crate::model::symbols::Symbols;
use crate::model::text::is_xml;
use dfagen_syntax::error::Error;
use dfagen_syntax::formats::jflap::is_lambda;
use dfagen_theory::SymbolSet;
use std::collections::HashSet;

/// A set becomes a rule or a transition for each of its symbols, up to this many.
pub const MAX_COPIES: usize = 256;

pub fn unwritable(what: &str) -> Error {
    let message = format!("JFLAP has no way to write {what}");
    refusal(&message, "use `--to dfa`")
}

/// Whether JFLAP takes `c` for one symbol. It counts in UTF-16.
pub fn is_symbol(c: char) -> bool {
    is_xml(c) && c.len_utf16() == 1
}

/// Whether `c` is one symbol, and would not be read as the empty word.
pub fn is_legal(c: char) -> bool {
    is_symbol(c) && !is_lambda(c.encode_utf8(&mut [0; 4]))
}

/// The members of `set`, if there are few and each is a character that a file can hold.
pub fn members(symbols: &Symbols, set: &SymbolSet) -> Result<Vec<char>, Error> {
    let character = |symbol| {
        let character = match &symbols.vocabulary {
            Some(names) if !names.is_spaced() => names.name(symbol).parse().ok(),
            _ => symbols.character(symbol),
        };
        character.filter(|&c| is_legal(c))
    };
    if set.len() <= MAX_COPIES
        && let Some(all) = set.iter().map(character).collect()
    {
        return Ok(all);
    }
    let set = symbols.terminal(set);
    Err(unwritable(&format!("the symbols `{set}`")))
}

/// Each way to pick one string from each of the `lists`, run together.
pub fn combinations(lists: &[Vec<String>]) -> Result<Vec<String>, Error> {
    let mut stems = vec![String::new()];
    for list in lists {
        if stems.len() * list.len() > MAX_COPIES {
            let what = format!("one move on more than {MAX_COPIES} combinations of symbols");
            return Err(unwritable(&what));
        }
        // Growing the stems in place keeps a long word from taking quadratic time.
        if let [only] = &list[..] {
            stems.iter_mut().for_each(|stem| stem.push_str(only));
        } else {
            let extended = stems
                .iter()
                .flat_map(|stem| list.iter().map(move |end| format!("{stem}{end}")));
            stems = extended.collect();
        }
    }
    Ok(stems)
}

/// A character for each name: its own if it is one that `suits`, and otherwise a capital that is
/// free.
pub fn letters(names: &[String], suits: fn(char) -> bool) -> Result<Vec<char>, Error> {
    let mut taken = HashSet::new();
    let own = |name: &String| {
        name.parse()
            .ok()
            .filter(|&c| suits(c) && is_legal(c) && taken.insert(c))
    };
    let letters: Vec<_> = names.iter().map(own).collect();
    let mut free = ('A'..='Z')
        .chain('À'..='\u{52F}')
        .filter(|&c| c.is_uppercase() && is_legal(c) && !taken.contains(&c));
    letters
        .into_iter()
        .map(|letter| letter.or_else(|| free.next()))
        .collect::<Option<_>>()
        .ok_or_else(|| unwritable(&format!("{} names as one letter each", names.len())))
}
