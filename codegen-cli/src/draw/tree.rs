//! Parse trees as SVG. The leaves of a tree stand in one row, so that they spell the word.

use super::svg::frame;
use crate::model::grammar_notation::{GrammarNotation, ShownNode};
use crate::model::text::xml;
use crate::passes::parse_tree::ParseTree;
use dfagen_theory::Symbol;
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// A larger tree is not worth drawing.
pub const MAX_TREE_NODES: usize = 2000;
const LEVEL_HEIGHT: usize = 44;
const MARGIN: usize = 24;

/// The trees of `word`, side by side.
pub fn parse_trees(notation: &GrammarNotation, trees: &[ParseTree], word: &[Symbol]) -> String {
    let mut shapes = String::new();
    let mut width = MARGIN;
    let mut height = 0;
    for tree in trees {
        let tree = PlacedTree::new(notation.shown_nodes(tree, word), width);
        tree.draw(&mut shapes);
        width = tree.right + MARGIN;
        height = height.max(2 * MARGIN + LEVEL_HEIGHT * tree.leaf_depth);
    }
    frame(width, height, "Parse trees", &shapes)
}

struct PlacedTree {
    nodes: Vec<ShownNode>,
    parents: Vec<Option<usize>>,
    xs: Vec<usize>,
    leaf_depth: usize,
    /// Where the tree ends on the right.
    right: usize,
}

impl PlacedTree {
    fn new(nodes: Vec<ShownNode>, left: usize) -> Self {
        let mut parents = Vec::new();
        let mut ancestors: Vec<usize> = Vec::new();
        for (index, node) in nodes.iter().enumerate() {
            ancestors.truncate(node.depth);
            parents.push(ancestors.last().copied());
            ancestors.push(index);
        }
        let mut tree = Self {
            xs: vec![0; nodes.len()],
            leaf_depth: nodes.iter().map(|node| node.depth).max().unwrap_or(0),
            right: left,
            parents,
            nodes,
        };
        tree.place_leaves();
        tree.center_parents();
        tree
    }

    fn is_leaf(&self, index: usize) -> bool {
        self.parents.get(index + 1) != Some(&Some(index))
    }

    /// A leaf gets the room of the widest caption between it and the leaf before.
    fn place_leaves(&mut self) {
        let mut widest = 0;
        for (index, node) in self.nodes.iter().enumerate() {
            widest = widest.max(node.caption.width() * 9 + 20);
            if self.is_leaf(index) {
                self.xs[index] = self.right + widest / 2;
                self.right += widest;
                widest = 0;
            }
        }
    }

    /// A parent stands midway between its first child, which is the next node, and its last.
    fn center_parents(&mut self) {
        let mut last_child_x = vec![None; self.nodes.len()];
        for index in (0..self.nodes.len()).rev() {
            if let Some(last) = last_child_x[index] {
                self.xs[index] = usize::midpoint(self.xs[index + 1], last);
            }
            if let Some(parent) = self.parents[index] {
                last_child_x[parent].get_or_insert(self.xs[index]);
            }
        }
    }

    fn draw(&self, svg: &mut String) {
        let level = |depth: usize| MARGIN + LEVEL_HEIGHT * depth;
        for (index, node) in self.nodes.iter().enumerate() {
            let x = self.xs[index];
            let (y, weight) = if self.is_leaf(index) {
                (level(self.leaf_depth), " font-weight=\"bold\"")
            } else {
                (level(node.depth), "")
            };
            if let Some(parent) = self.parents[index] {
                // The line slants down to the node's own level, and then drops to a leaf.
                let start = format!("{},{}", self.xs[parent], level(node.depth - 1) + 8);
                let path = format!("M{start} L{x},{} V{}", level(node.depth) - 14, y - 14);
                let _ = write!(svg, r#"<path d="{path}" fill="none" stroke="black"/>"#);
            }
            let caption = xml(&node.caption);
            let _ = writeln!(
                svg,
                r#"<text x="{x}" y="{}"{weight}>{caption}</text>"#,
                y + 2
            );
        }
    }
}
