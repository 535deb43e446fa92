//! Writes a tree back as text, with parentheses added.

use crate::{SyntaxKind, SyntaxNode};
use rowan::{NodeOrToken, WalkEvent};

/// The text of `tree`, with parentheses around each operation that is an operand of another.
#[must_use]
pub fn parenthesize(tree: &SyntaxNode) -> String {
    let mut text = String::new();
    for event in tree.preorder_with_tokens() {
        match event {
            WalkEvent::Enter(NodeOrToken::Token(token)) => text.push_str(token.text()),
            WalkEvent::Enter(NodeOrToken::Node(node)) if needs_parentheses(&node) => text.push('('),
            WalkEvent::Leave(NodeOrToken::Node(node)) if needs_parentheses(&node) => text.push(')'),
            _ => {}
        }
    }
    text
}

fn needs_parentheses(node: &SyntaxNode) -> bool {
    is_operation(node) && node.parent().is_some_and(|parent| is_operation(&parent))
}

fn is_operation(node: &SyntaxNode) -> bool {
    matches!(node.kind(), SyntaxKind::Binary | SyntaxKind::Negation)
}
