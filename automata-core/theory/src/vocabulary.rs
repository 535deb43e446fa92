//! Named symbols: the variants of a user's enum, or the `5`, `10` and `25` that head a table.
//!
//! They are numbered, and automata run over the numbers. One more number stands for all the symbols
//! that have no name here, so that `any` and complement keep their meaning.

use crate::collect::CollectVec;
use crate::dfa::Dfa;
use crate::id::Map;
use crate::order::Order;
use crate::pattern::Pattern;
use crate::symbol::{Domain, Symbol, SymbolSet};

/// The names of the symbols of a [`Domain::Numbered`].
#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    names: Vec<String>,
    /// The symbol of each name, and of each short form of a name.
    symbols: Map<String, Symbol>,
}

impl Vocabulary {
    /// How the symbols without a name are shown.
    pub const OTHER: &str = "(other)";
    /// How many names there can be.
    pub const MAX_NAMES: usize = u16::MAX as usize;

    /// Numbers the distinct names in `all`, unless there are too many.
    ///
    /// Integers come first, by value, and the rest keep their order. A plain name that ends exactly
    /// one path, as `Dime` does `Coin::Dime`, is a short form of that path.
    pub fn new(all: &[String]) -> Option<Self> {
        // For each last segment, the path that ends in it, or none if several do.
        let mut path_of: Map<String, Option<&String>> = Map::new();
        for name in all {
            if let Some((_, segment)) = name.rsplit_once("::") {
                let path = path_of.get_or_insert(segment.into(), Some(name));
                if *path != Some(name) {
                    *path = None;
                }
            }
        }
        let mut full_names = Vec::new();
        for name in all {
            let is_short_form = matches!(path_of.get(name.as_str()), Some(Some(_)));
            if !is_short_form {
                full_names.push(name);
            }
        }
        full_names.order_by(|name| name.parse().unwrap_or(i128::MAX));

        let mut vocabulary = Self::default();
        for &name in &full_names {
            if vocabulary.find(name).is_none() {
                vocabulary.symbols.insert(name.clone(), vocabulary.other());
                vocabulary.names.push(name.clone());
            }
        }
        for segment in path_of.keys() {
            if let Some(Some(path)) = path_of.get(segment.as_str())
                && let Some(symbol) = vocabulary.find(path)
            {
                vocabulary.symbols.insert(segment.clone(), symbol);
            }
        }
        if vocabulary.names.len() > Self::MAX_NAMES {
            return None;
        }
        Some(vocabulary)
    }

    fn find(&self, name: &str) -> Option<Symbol> {
        self.symbols.get(name).copied()
    }

    pub fn domain(&self) -> Domain {
        Domain::Numbered(self.names.len() as u16)
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    /// The symbol that stands for all those without a name.
    pub fn other(&self) -> Symbol {
        Symbol(self.names.len() as u32)
    }

    /// The symbol called `name`, or else [`Vocabulary::other`].
    pub fn symbol(&self, name: &str) -> Symbol {
        self.find(name).unwrap_or(self.other())
    }

    /// The symbol for a name from another vocabulary, where it may be a path and here only its end.
    pub fn symbol_like(&self, name: &str) -> Symbol {
        if let Some(symbol) = self.find(name) {
            return symbol;
        }
        let segment = name.rsplit_once("::").map_or(name, |(_, segment)| segment);
        let symbol = self.symbol(segment);
        // A short form of another path does not count.
        if self.name(symbol) == segment {
            symbol
        } else {
            self.other()
        }
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        match self.names.get(symbol.0 as usize) {
            Some(name) => name,
            None => Self::OTHER,
        }
    }

    /// Whether a word needs spaces between its symbols.
    pub fn is_spaced(&self) -> bool {
        self.names.iter().any(|name| name.chars().count() != 1)
    }

    /// What stands between the symbols of a typed word.
    pub fn separator(&self) -> &'static str {
        if self.is_spaced() { " " } else { "" }
    }

    /// The names of the symbols of `word`, with `separator` between them.
    pub fn spell(&self, word: &[Symbol], separator: &str) -> String {
        let mut text = String::new();
        for (index, &symbol) in word.iter().enumerate() {
            if index > 0 {
                text.push_str(separator);
            }
            text.push_str(self.name(symbol));
        }
        text
    }

    /// The words of `dfa` as text over `domain`: the names of their symbols, with one space between
    /// them where that is needed.
    pub fn to_text(&self, dfa: &Dfa, domain: Domain) -> Pattern {
        let word = |text: &str| Pattern::word(domain.spell(text));
        let named = self.names.iter().map(|name| word(name)).collect_vec();
        let any_name = if self.is_spaced() { "[^ ]+" } else { "(?s)." };
        let any_name = Pattern::regex(any_name, domain).unwrap_or_else(|_| Pattern::never());
        let other = any_name.difference(Pattern::union(named.clone()));
        let spellings = |set: &SymbolSet| {
            let mut choices = Vec::new();
            for symbol in set.iter() {
                choices.push(named.get(symbol.0 as usize).unwrap_or(&other).clone());
            }
            Pattern::union(choices)
        };
        let separator = self.is_spaced().then(|| word(self.separator()));
        dfa.substitute(&spellings, separator.as_ref())
    }
}
