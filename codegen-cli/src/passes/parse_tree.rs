//! Parse trees, and what they show: ambiguity, and a split for the pumping lemma.

use super::derivation::Wanted;
use dfagen_theory::context_free::forest::{Forest, SpanId};
use dfagen_theory::context_free::{Cfg, VariableRole};
use dfagen_theory::grammar::VariableId;
use dfagen_theory::id::Id;
use dfagen_theory::{Limits, Symbol, SymbolSet, TooLarge};
use std::ops::Range;

#[derive(Debug, PartialEq)]
pub struct ParseTree {
    /// They are in preorder, so that the variables come as in a leftmost derivation.
    pub nodes: Vec<TreeNode>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct TreeNode {
    /// A leaf has no variable.
    pub variable: Option<VariableId>,
    /// The part of the word below the node.
    pub range: Range<usize>,
    pub depth: usize,
}

/// No tree if `word` is not derived, one if it has only one, and otherwise two.
pub fn trees(grammar: &Cfg, word: &[Symbol], limits: Limits) -> Result<Vec<ParseTree>, TooLarge> {
    // The word is an automaton whose states are its positions.
    let read = |position: usize, set: &SymbolSet| match word.get(position) {
        Some(&symbol) if set.contains(symbol) => vec![(set.clone(), position + 1)],
        _ => Vec::new(),
    };
    let forest = grammar.forest(&read, limits)?;
    let Some(&root) = forest.roots(&|end| end == word.len()).first() else {
        return Ok(Vec::new());
    };
    let first = pick_tree(grammar, &forest, root, &mut Wanted::First, limits)?;
    let mut wanted = Wanted::Second;
    let second = pick_tree(grammar, &forest, root, &mut wanted, limits)?;
    Ok(match wanted {
        Wanted::Second => vec![first],
        Wanted::First => vec![first, second],
    })
}

fn pick_tree(
    grammar: &Cfg,
    forest: &Forest,
    root: SpanId,
    wanted: &mut Wanted,
    limits: Limits,
) -> Result<ParseTree, TooLarge> {
    let mut nodes = Vec::new();
    let mut pending = vec![(root, 0)];
    while let Some((span, depth)) = pending.pop() {
        let (from, symbol, to) = forest.triple(span);
        let variable = (symbol < grammar.variables.len()).then(|| VariableId::new(symbol));
        nodes.push(TreeNode {
            variable,
            range: from..to,
            depth,
        });
        let (_, children) = wanted.expand(forest, span);
        pending.extend(children.into_iter().rev().map(|child| (child, depth + 1)));
        limits.check_grammar(nodes.len())?;
    }
    Ok(ParseTree { nodes })
}

impl ParseTree {
    /// The tree in the terms that `grammar` was written in. See [`VariableRole`].
    pub fn as_written(&self, grammar: &Cfg) -> Self {
        let mut nodes = Vec::new();
        // For each ancestor, the depth that its children get, unless they are hidden in a leaf.
        let mut child_depths: Vec<Option<usize>> = Vec::new();
        for node in &self.nodes {
            child_depths.truncate(node.depth);
            let Some(depth) = child_depths.last().copied().unwrap_or(Some(0)) else {
                child_depths.push(None);
                continue;
            };
            let role = match node.variable {
                _ if node.depth == 0 => VariableRole::Node,
                Some(variable) => grammar.variables[variable].role,
                None => VariableRole::Leaf,
            };
            let moved = TreeNode {
                depth,
                ..node.clone()
            };
            match role {
                VariableRole::Helper => child_depths.push(Some(depth)),
                VariableRole::Node => {
                    nodes.push(moved);
                    child_depths.push(Some(depth + 1));
                }
                VariableRole::Leaf => {
                    if !node.range.is_empty() {
                        nodes.push(TreeNode {
                            variable: None,
                            ..moved
                        });
                    }
                    child_depths.push(None);
                }
            }
        }
        Self { nodes }
    }

    /// For each node, the indices of its children.
    pub fn children(&self) -> Vec<Vec<usize>> {
        let mut children = vec![Vec::new(); self.nodes.len()];
        let mut ancestors: Vec<usize> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            ancestors.truncate(node.depth);
            if let Some(&parent) = ancestors.last() {
                children[parent].push(index);
            }
            ancestors.push(index);
        }
        children
    }

    /// The ranges of `vwx` and `w`, where a variable derives both and `vwx` is as short as can be.
    pub fn pumping_split(&self) -> Option<(Range<usize>, Range<usize>)> {
        let mut ancestors: Vec<&TreeNode> = Vec::new();
        let mut splits = Vec::new();
        for inner in self.nodes.iter().filter(|node| node.variable.is_some()) {
            ancestors.truncate(inner.depth);
            let encloses = |outer: &&&TreeNode| {
                outer.variable == inner.variable && outer.range.len() > inner.range.len()
            };
            if let Some(outer) = ancestors.iter().rfind(encloses) {
                splits.push((outer.range.clone(), inner.range.clone()));
            }
            ancestors.push(inner);
        }
        splits.into_iter().min_by_key(|(outer, _)| outer.len())
    }
}
