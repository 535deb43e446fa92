//! A grammar's variables, rules, lookahead sets and parse trees, as a course writes them.

use super::symbols::{LONGEST_SHOWN, Symbols};
use super::text::{distinct, joined, shortened, spaced, visible};
use crate::passes::first_follow::{FirstFollow, LookaheadConflict, LookaheadSet};
use crate::passes::parse_tree::{ParseTree, TreeNode};
use dfagen_theory::Symbol;
use dfagen_theory::context_free::{Cfg, Part, VariableRole};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::IdVec;
use std::collections::HashSet;

/// The most characters of the right sides that are shown on one line.
pub const WIDEST_RULE: usize = 400;
const WIDEST_LIST: usize = 300;

/// The names of the variables, as `spell` writes them and made distinct. Where two are alike, one
/// that the user wrote keeps its own.
pub fn variable_names(grammar: &Cfg, spell: impl Fn(&str) -> String) -> IdVec<VariableId, String> {
    let mut order: Vec<_> = grammar.variables.ids().collect();
    order.sort_by_key(|&variable| grammar.variables[variable].role != VariableRole::Node);
    let name = |&variable: &VariableId| {
        spell(&shortened(&grammar.variables[variable].name, LONGEST_SHOWN))
    };
    let mut names = IdVec::filled(String::new(), order.len());
    for (&variable, name) in order.iter().zip(distinct(order.iter().map(name).collect())) {
        names[variable] = name;
    }
    names
}

/// The variables in the order in which their rules are listed.
pub fn start_first(grammar: &Cfg) -> impl Iterator<Item = VariableId> {
    let all = grammar.variables.ids();
    let others = all.filter(|&variable| variable != grammar.start);
    [grammar.start].into_iter().chain(others)
}

pub struct GrammarNotation<'a> {
    grammar: &'a Cfg,
    symbols: &'a Symbols,
    pub names: IdVec<VariableId, String>,
    /// The same names, to look terminals up in.
    taken: HashSet<String>,
}

/// A node of a parse tree as it is shown.
pub struct ShownNode {
    pub caption: String,
    pub depth: usize,
}

impl<'a> GrammarNotation<'a> {
    pub fn new(grammar: &'a Cfg, symbols: &'a Symbols) -> Self {
        let bracket = |name: &String| {
            if name.contains(',') {
                format!("[{name}]")
            } else {
                name.clone()
            }
        };
        let names: IdVec<_, _> = variable_names(grammar, visible)
            .iter()
            .map(bracket)
            .collect();
        Self {
            grammar,
            symbols,
            taken: names.iter().cloned().collect(),
            names,
        }
    }

    pub fn side(&self, parts: &[Part]) -> String {
        spaced(parts.iter().map(|part| match part {
            Part::Variable(variable) => self.names[*variable].clone(),
            Part::Terminal(set) => self.quoted(self.symbols.terminal(set)),
        }))
    }

    /// A terminal, in quotes if it could be taken for something else.
    fn quoted(&self, text: String) -> String {
        if text == "|" || self.taken.contains(&text) {
            format!("'{text}'")
        } else {
            text
        }
    }

    pub fn list(&self, variables: impl IntoIterator<Item = VariableId>) -> String {
        let names = variables.into_iter().map(|variable| &*self.names[variable]);
        shortened(&joined(names, ", "), WIDEST_LIST)
    }

    /// The set in braces. `end` is what stands for the end in it.
    fn lookahead_set(&self, set: &LookaheadSet, end: &str) -> String {
        const MAX_CHARACTERS: usize = 12;
        const MAX_NAMES: usize = 200;
        let mut members = Vec::new();
        if set.symbols.len() <= MAX_CHARACTERS || self.symbols.vocabulary.is_some() {
            for symbol in set.symbols.iter().take(MAX_NAMES) {
                let name = self.symbols.name(symbol);
                let needs_quotes = name == "$" || name == ",";
                members.push(if needs_quotes {
                    format!("'{name}'")
                } else {
                    name
                });
            }
            if set.symbols.len() > MAX_NAMES {
                members.push("…".into());
            }
        } else {
            members.push(self.symbols.terminal(&set.symbols));
        }
        if set.may_end {
            members.push(end.into());
        }
        format!("{{{}}}", members.join(", "))
    }

    /// The table of FIRST and FOLLOW, row by row, with its header first.
    pub fn first_follow_rows(&self, sets: &FirstFollow) -> impl Iterator<Item = Vec<String>> {
        let header = ["", "FIRST", "FOLLOW"].map(String::from).to_vec();
        let rows = start_first(self.grammar).map(move |variable| {
            vec![
                self.list([variable]),
                self.lookahead_set(&sets.first[variable], "ε"),
                self.lookahead_set(&sets.follow[variable], "$"),
            ]
        });
        [header].into_iter().chain(rows)
    }

    /// The conflict as a sentence.
    pub fn conflict(&self, conflict: &LookaheadConflict) -> String {
        let [first, second] = conflict.sides.map(|side| {
            let beginning = &side[..side.len().min(WIDEST_RULE)];
            shortened(&self.side(beginning), WIDEST_RULE)
        });
        let name = &self.names[conflict.variable];
        let on = self.lookahead_set(&conflict.on, "$");
        format!("Conflict on {on}: {name} → {first} or {name} → {second}.")
    }

    /// The variable of `node`, or for a leaf its part of `word`.
    pub fn caption(&self, node: &TreeNode, word: &[Symbol]) -> String {
        if let Some(variable) = node.variable {
            return self.names[variable].clone();
        }
        let part = &word[node.range.clone()];
        let names = part.iter().map(|&symbol| self.symbols.name(symbol));
        self.quoted(joined(names, self.symbols.separator()))
    }

    /// The nodes in preorder, with a leaf `ε` under each variable that has no child.
    pub fn shown_nodes(&self, tree: &ParseTree, word: &[Symbol]) -> Vec<ShownNode> {
        let mut shown = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            shown.push(ShownNode {
                caption: self.caption(node, word),
                depth: node.depth,
            });
            let next = tree.nodes.get(index + 1);
            if node.variable.is_some() && next.is_none_or(|next| next.depth <= node.depth) {
                shown.push(ShownNode {
                    caption: "ε".into(),
                    depth: node.depth + 1,
                });
            }
        }
        shown
    }

    /// The tree on one line, as in `[S a [S ε] b]`.
    pub fn bracketed(&self, tree: &ParseTree, word: &[Symbol]) -> String {
        let nodes = self.shown_nodes(tree, word);
        let pieces = nodes.iter().enumerate().map(|(index, node)| {
            let next_depth = nodes.get(index + 1).map_or(0, |next| next.depth);
            let open = if next_depth > node.depth { "[" } else { "" };
            let close = "]".repeat(node.depth.saturating_sub(next_depth));
            format!("{open}{}{close}", node.caption)
        });
        joined(pieces, " ")
    }
}
