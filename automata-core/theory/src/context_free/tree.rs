//! Parse trees, and what one shows: ambiguity, and a split for the pumping lemma.

use super::forest::{Forest, SpanId};
use super::{Cfg, Role};
use crate::grammar::VariableId;
use crate::id::Id;
use crate::{Limits, Symbol, SymbolSet, TooLarge};
use std::ops::Range;

/// The nodes in preorder, so that the variables come as in a leftmost derivation.
#[derive(Debug, PartialEq)]
pub struct Tree(pub Vec<Node>);

#[derive(Clone, Debug, PartialEq)]
pub struct Node {
    /// None for a leaf.
    pub variable: Option<VariableId>,
    /// The part of the word below it.
    pub range: Range<usize>,
    pub depth: usize,
}

impl Cfg {
    /// No tree if `word` is not derived, one if it has only one, and otherwise two.
    pub fn trees(&self, word: &[Symbol], limits: Limits) -> Result<Vec<Tree>, TooLarge> {
        let read = |at: usize, set: &SymbolSet| {
            word.get(at)
                .filter(|&&symbol| set.contains(symbol))
                .map(|_| (set.clone(), at + 1))
                .into_iter()
                .collect()
        };
        let forest = self.forest(&read, limits)?;
        let Some(&root) = forest.roots(&|end| end == word.len()).first() else {
            return Ok(Vec::new());
        };
        let mut is_only = true;
        let (first, second) = (
            self.tree(&forest, root, &mut false, limits)?,
            self.tree(&forest, root, &mut is_only, limits)?,
        );
        Ok(if is_only {
            vec![first]
        } else {
            vec![first, second]
        })
    }

    fn tree(
        &self,
        forest: &Forest,
        root: SpanId,
        deviate: &mut bool,
        limits: Limits,
    ) -> Result<Tree, TooLarge> {
        let (mut nodes, mut pending) = (Vec::new(), vec![(root, 0)]);
        while let Some((span, depth)) = pending.pop() {
            let (from, symbol, to) = forest.triple(span);
            let variable = (symbol < self.variables.len()).then(|| VariableId::new(symbol));
            nodes.push(Node {
                variable,
                range: from..to,
                depth,
            });
            pending.extend(
                forest
                    .way(span, deviate)
                    .1
                    .into_iter()
                    .rev()
                    .map(|child| (child, depth + 1)),
            );
            limits.check_grammar(nodes.len())?;
        }
        Ok(Tree(nodes))
    }
}

impl Tree {
    /// The tree in the terms that `grammar` was written in. See [`Role`].
    pub fn as_written(&self, grammar: &Cfg) -> Self {
        let mut nodes = Vec::new();
        // For each ancestor, the depth that its children get, unless they are hidden.
        let mut path: Vec<Option<usize>> = Vec::new();
        for node in &self.0 {
            path.truncate(node.depth);
            let Some(depth) = path.last().copied().unwrap_or(Some(0)) else {
                path.push(None);
                continue;
            };
            let role = node
                .variable
                .map_or(Role::Leaf, |variable| grammar.variables[variable].role);
            path.push(match if node.depth == 0 { Role::Node } else { role } {
                Role::Helper => Some(depth),
                Role::Leaf => {
                    nodes.extend((!node.range.is_empty()).then(|| Node {
                        variable: None,
                        depth,
                        ..node.clone()
                    }));
                    None
                }
                Role::Node => {
                    nodes.push(Node {
                        depth,
                        ..node.clone()
                    });
                    Some(depth + 1)
                }
            });
        }
        Self(nodes)
    }

    /// For each node, the indices of its children.
    pub fn children(&self) -> Vec<Vec<usize>> {
        let (mut children, mut path) = (vec![Vec::new(); self.0.len()], Vec::<usize>::new());
        for (index, node) in self.0.iter().enumerate() {
            path.truncate(node.depth);
            if let Some(&parent) = path.last() {
                children[parent].push(index);
            }
            path.push(index);
        }
        children
    }

    /// The ranges of `vwx` and `w`, where a variable derives both and `vwx` is as short as can be.
    pub fn pumping_split(&self) -> Option<(Range<usize>, Range<usize>)> {
        let (mut path, mut splits) = (Vec::<&Node>::new(), Vec::new());
        for node in self.0.iter().filter(|node| node.variable.is_some()) {
            path.truncate(node.depth);
            let outer = path.iter().rfind(|outer| {
                outer.variable == node.variable && outer.range.len() > node.range.len()
            });
            splits.extend(outer.map(|outer| (outer.range.clone(), node.range.clone())));
            path.push(node);
        }
        splits.into_iter().min_by_key(|(outer, _)| outer.len())
    }
}
