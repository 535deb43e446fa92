//! A parse tree as a derivation, as an outline, on one line and as a picture.

use super::notation::{Notation, spaced};
use crate::inspect::picture;
use crate::inspect::text::{shortened, xml};
use crate::passes::parse_tree::{ParseTree, TreeNode};
use dfagen_theory::Symbol;
use std::fmt::Write;
use unicode_width::UnicodeWidthStr;

/// A longer derivation or outline is cut short.
const MOST_LINES: usize = 200;
const WIDEST_FORM: usize = 200;
pub(super) const MOST_DRAWN: usize = 2000;

impl Notation<'_> {
    fn caption(&self, node: &TreeNode, word: &[Symbol]) -> String {
        let gap = self.symbols.gap();
        match node.variable {
            Some(variable) => self.names[variable].clone(),
            None => self.quoted(
                word[node.range.clone()]
                    .iter()
                    .map(|&symbol| self.symbols.name(symbol))
                    .collect::<Vec<_>>()
                    .join(gap),
            ),
        }
    }

    /// The lines of the leftmost derivation.
    pub fn derivation(&self, tree: &ParseTree, word: &[Symbol]) -> Vec<String> {
        let (nodes, children) = (&tree.nodes, tree.children());
        let (mut lines, mut done, mut pending) =
            (vec![self.caption(&nodes[0], word)], Vec::new(), vec![0]);
        while let Some(index) = pending.pop() {
            if nodes[index].variable.is_none() {
                done.push(index);
            } else if lines.len() > MOST_LINES {
                lines.push(format!(
                    "… and {} more steps.",
                    nodes[index..]
                        .iter()
                        .filter(|node| node.variable.is_some())
                        .count()
                ));
                break;
            } else {
                pending.extend(children[index].iter().rev());
                let form = done
                    .iter()
                    .chain(pending.iter().rev())
                    .map(|&index| self.caption(&nodes[index], word));
                lines.push(format!("⇒ {}", shortened(&spaced(form), WIDEST_FORM)));
            }
        }
        lines
    }

    /// The captions and depths of the nodes, with a leaf `ε` under each variable that has no child.
    fn rows(&self, tree: &ParseTree, word: &[Symbol]) -> Vec<(String, usize)> {
        let mut rows = Vec::new();
        for (index, node) in tree.nodes.iter().enumerate() {
            rows.push((self.caption(node, word), node.depth));
            let is_bare = node.variable.is_some()
                && tree
                    .nodes
                    .get(index + 1)
                    .is_none_or(|next| next.depth <= node.depth);
            rows.extend(is_bare.then(|| ("ε".into(), node.depth + 1)));
        }
        rows
    }

    pub fn outline(&self, tree: &ParseTree, word: &[Symbol]) -> Vec<String> {
        let rows = self.rows(tree, word);
        // For each depth on the way down, whether a sibling is still to come.
        let (mut lines, mut open) = (Vec::new(), Vec::new());
        for (index, (caption, depth)) in rows.iter().enumerate().take(MOST_LINES) {
            open.truncate(*depth);
            let has_sibling = rows[index + 1..]
                .iter()
                .find(|row| row.1 <= *depth)
                .is_some_and(|row| row.1 == *depth);
            let stems = open
                .iter()
                .skip(1)
                .map(|&open| if open { "│  " } else { "   " });
            let branch = (*depth > 0).then_some(if has_sibling { "├─ " } else { "└─ " });
            lines.push(stems.chain(branch).chain([caption.as_str()]).collect());
            open.push(has_sibling);
        }
        lines.extend(
            (rows.len() > MOST_LINES)
                .then(|| format!("… and {} more nodes.", rows.len() - MOST_LINES)),
        );
        lines
    }

    /// As in `[S a [S ε] b]`.
    pub fn bracketed(&self, tree: &ParseTree, word: &[Symbol]) -> String {
        let (rows, mut text) = (self.rows(tree, word), String::new());
        for (index, (caption, depth)) in rows.iter().enumerate() {
            let next = rows.get(index + 1).map_or(0, |row| row.1);
            text.extend([
                if index > 0 { " " } else { "" },
                if next > *depth { "[" } else { "" },
                caption,
                &"]".repeat(depth.saturating_sub(next)),
            ]);
        }
        text
    }

    /// The trees side by side. The leaves of each stand in one row, so that they spell the word.
    pub fn picture(&self, trees: &[ParseTree], word: &[Symbol]) -> String {
        const LEVEL: usize = 44;
        const MARGIN: usize = 24;
        let (mut shapes, mut left, mut height) = (String::new(), MARGIN, 0);
        for tree in trees {
            let rows = self.rows(tree, word);
            let lowest = rows.iter().map(|row| row.1).max().unwrap_or(0);
            let is_leaf = |index: usize| {
                rows.get(index + 1)
                    .is_none_or(|next| next.1 <= rows[index].1)
            };
            let y = |index: usize| {
                MARGIN
                    + LEVEL
                        * if is_leaf(index) {
                            lowest
                        } else {
                            rows[index].1
                        }
            };
            let (mut xs, mut parents, mut path) =
                (vec![0; rows.len()], Vec::new(), Vec::<usize>::new());
            // A leaf is as wide as the widest caption between it and the leaf before.
            let mut widest = 0;
            for (index, (caption, depth)) in rows.iter().enumerate() {
                path.truncate(*depth);
                parents.push(path.last().copied());
                path.push(index);
                widest = widest.max(caption.width() * 9 + 20);
                if is_leaf(index) {
                    xs[index] = left + widest / 2;
                    left += std::mem::take(&mut widest);
                }
            }
            let mut last_child = vec![None; rows.len()];
            for index in (0..rows.len()).rev() {
                if let Some(last) = last_child[index] {
                    xs[index] = usize::midpoint(xs[index + 1], last);
                }
                if let Some(parent) = parents[index] {
                    last_child[parent].get_or_insert(xs[index]);
                }
            }
            for (index, (caption, depth)) in rows.iter().enumerate() {
                let (x, weight) = (
                    xs[index],
                    if is_leaf(index) {
                        " font-weight=\"bold\""
                    } else {
                        ""
                    },
                );
                if let Some(parent) = parents[index] {
                    let (from, bend) = (xs[parent], MARGIN + LEVEL * depth - 14);
                    let _ = write!(
                        shapes,
                        "<path d=\"M{from},{} L{x},{bend} V{}\" fill=\"none\" stroke=\"black\"/>",
                        y(parent) + 8,
                        y(index) - 14
                    );
                }
                let _ = writeln!(
                    shapes,
                    "<text x=\"{x}\" y=\"{}\"{weight}>{}</text>",
                    y(index) + 2,
                    xml(caption)
                );
            }
            (left, height) = (left + MARGIN, height.max(2 * MARGIN + LEVEL * lowest));
        }
        picture::frame(left, height, "Parse trees", &shapes)
    }
}
