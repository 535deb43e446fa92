//! Named symbols: the variants of a user's enum, or the `5`, `10` and `25` that head a table.
//!
//! They are numbered, and automata run over the numbers. One more number stands for all the symbols
//! that have no name here, so that `any` and complement keep their meaning.

use super::dfa::Dfa;
use super::id::{IdVec, StateId};
use super::order::Order;
use super::pattern::{Graph, Pattern};
use super::symbol::{Domain, Symbol, SymbolSet};
use std::collections::HashMap;

#[derive(Clone, Debug, Default)]
pub struct Vocabulary {
    names: Vec<String>,
    symbols: HashMap<String, Symbol>,
}

impl Vocabulary {
    /// How the symbols without a name are shown.
    pub const OTHER: &str = "(other)";
    pub const MOST: usize = u16::MAX as usize;

    /// Numbers the distinct `names`, unless there are too many: integers by value, the rest in
    /// order. A plain name that ends exactly one path, as `Dime` does `Coin::Dime`, is that path's
    /// symbol.
    pub fn new(all: &[String]) -> Option<Self> {
        let mut path_of: HashMap<&str, Option<&String>> = HashMap::new();
        for name in all {
            if let Some((_, last)) = name.rsplit_once("::") {
                let path = path_of.entry(last).or_insert(Some(name));
                *path = path.filter(|&known| known == name);
            }
        }
        let mut order: Vec<_> = all
            .iter()
            .filter(|name| !matches!(path_of.get(name.as_str()), Some(Some(_))))
            .collect();
        order.order_by(|name| name.parse().unwrap_or(i128::MAX));
        let mut vocabulary = Self::default();
        for name in order {
            if !vocabulary.symbols.contains_key(name) {
                vocabulary
                    .symbols
                    .insert(name.clone(), Symbol(vocabulary.names.len() as u32));
                vocabulary.names.push(name.clone());
            }
        }
        for (last, path) in path_of {
            if let Some(&symbol) = path.and_then(|path| vocabulary.symbols.get(path)) {
                vocabulary.symbols.insert(last.into(), symbol);
            }
        }
        (vocabulary.names.len() <= Self::MOST).then_some(vocabulary)
    }

    pub fn domain(&self) -> Domain {
        Domain::Numbered(self.names.len() as u16)
    }

    pub fn names(&self) -> &[String] {
        &self.names
    }

    pub fn other(&self) -> Symbol {
        Symbol(self.names.len() as u32)
    }

    pub fn symbol(&self, name: &str) -> Symbol {
        self.symbols.get(name).copied().unwrap_or(self.other())
    }

    /// The symbol for a name from another vocabulary, where it may be a path and here only its end.
    pub fn symbol_like(&self, name: &str) -> Symbol {
        let end = name
            .rsplit("::")
            .next()
            .filter(|&end| self.name(self.symbol(end)) == end);
        self.symbols
            .get(name)
            .copied()
            .unwrap_or_else(|| end.map_or(self.other(), |end| self.symbol(end)))
    }

    pub fn name(&self, symbol: Symbol) -> &str {
        self.names
            .get(symbol.0 as usize)
            .map_or(Self::OTHER, String::as_str)
    }

    /// Whether a word needs spaces between its symbols.
    pub fn is_spaced(&self) -> bool {
        self.names.iter().any(|name| name.chars().count() != 1)
    }

    /// What stands between the symbols of a typed word.
    pub fn gap(&self) -> &'static str {
        if self.is_spaced() { " " } else { "" }
    }

    pub fn spell(&self, word: &[Symbol], gap: &str) -> String {
        word.iter()
            .map(|&symbol| self.name(symbol))
            .collect::<Vec<_>>()
            .join(gap)
    }

    /// The words of `dfa` as text over `domain`: the names of their symbols, with one space between
    /// them where that is needed.
    pub fn to_text(&self, dfa: &Dfa, domain: Domain) -> Pattern {
        let word = |text: &str| Pattern::word(domain.spell(text));
        let named: Vec<_> = self.names.iter().map(|name| word(name)).collect();
        let any = Pattern::regex(if self.is_spaced() { "[^ ]+" } else { "(?s)." }, domain);
        let other = any
            .unwrap_or_else(|_| Pattern::never())
            .difference(Pattern::union(named.clone()));
        let meaning = |symbol: Symbol| named.get(symbol.0 as usize).unwrap_or(&other).clone();
        dfa.substitute(
            &|set| Pattern::union(set.iter().map(meaning)),
            self.is_spaced().then(|| word(self.gap())).as_ref(),
        )
    }
}

impl Dfa {
    /// The words of this automaton with `meaning` for the symbols of each edge, and `gap` between
    /// them.
    pub fn substitute(
        &self,
        meaning: &dyn Fn(&SymbolSet) -> Pattern,
        gap: Option<&Pattern>,
    ) -> Pattern {
        // A state is entered as itself, and left from a copy behind the gap.
        let count = self.state_count() as u32;
        let copies = if gap.is_some() { 2 } else { 1 };
        let leaving = |state: StateId| StateId(state.0 + count * (copies - 1));
        let mut graph = Graph {
            names: IdVec::filled(None, (count * copies) as usize),
            ..Graph::new()
        };
        graph.add_start(leaving(self.start()));
        let mut labels = HashMap::new();
        for state in self.states() {
            if self.is_accepting(state) {
                graph.add_accepting(state);
            }
            if let Some(gap) = gap {
                graph.add_edge(state, gap.clone(), leaving(state));
            }
            for (set, to) in self.edges(state) {
                graph.add_edge(
                    leaving(state),
                    labels.entry(set).or_insert_with_key(meaning).clone(),
                    to,
                );
            }
        }
        let empty = self.is_accepting(self.start()).then(Pattern::epsilon);
        Pattern::union(empty.into_iter().chain([graph.into()]))
    }
}
