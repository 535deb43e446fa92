//! The declaration of a lexer, in the terms of the back end.

use super::values;
use crate::compile::Config;
use crate::compile::signature::attributes;
use dfagen_backend::signature::{LexerSignature, UserType, Variant};
use dfagen_syntax::spec::ast::ExprKind;
use dfagen_syntax::spec::lexer::{Lexer, WrittenAction};
use dfagen_syntax::spec::lifetimes::SourceType;
use dfagen_theory::TokenKind;
use dfagen_theory::id::IdVec;

pub(in crate::compile) fn signature(lexer: &Lexer, config: Config) -> LexerSignature {
    let mut kinds = IdVec::new();
    for kind in lexer.kinds.iter() {
        kinds.push(Variant {
            written: kind.text(),
            name: kind.name.clone(),
            attributes: attributes(&kind.attributes),
        });
    }
    let mut modes = IdVec::new();
    for mode in lexer.modes.iter() {
        modes.push(Variant {
            written: mode.name.clone(),
            name: mode.variant.clone(),
            attributes: attributes(&mode.attributes),
        });
    }
    let mut hooks = IdVec::new();
    for rule in lexer.rules.iter() {
        let mut functions = Vec::new();
        for action in &rule.actions {
            if let WrittenAction::With(function) = action {
                functions.push(function.clone());
            }
        }
        hooks.push(functions);
    }
    LexerSignature {
        kinds,
        texts: literal_texts(lexer),
        modes,
        state: lexer.state.as_ref().map(user_type),
        hooks,
        values: lexer.has_values().then(|| values::signature(lexer)),
        has_reader: config.has_reader,
        is_minimal: config.is_minimal,
        is_steered: is_steered(lexer, config),
        has_kind_traits: config.has_kind_traits,
    }
}

pub(in crate::compile) fn user_type(written: &SourceType) -> UserType {
    UserType {
        tokens: written.tokens.clone(),
        borrows: written.borrows,
    }
}

/// Whether a parser can change the mode.
pub(super) fn is_steered(lexer: &Lexer, config: Config) -> bool {
    let has_actions = lexer.rules.iter().any(|rule| !rule.actions.is_empty());
    lexer.modes.iter().any(|mode| mode.is_public) || (has_actions && !config.is_minimal)
}

/// For each kind, its text, if all its rules are literals with that one.
fn literal_texts(lexer: &Lexer) -> IdVec<TokenKind, Option<String>> {
    let mut texts: IdVec<TokenKind, Option<String>> = IdVec::filled(None, lexer.kinds.len());
    let mut has_rule: IdVec<TokenKind, bool> = IdVec::filled(false, lexer.kinds.len());
    for rule in lexer.rules.iter() {
        let Some(kind) = rule.kind else { continue };
        let text = match &rule.pattern.kind {
            ExprKind::Text(text) if rule.is_literal => Some(text.as_str()),
            ExprKind::Bytes(bytes) if rule.is_literal => std::str::from_utf8(bytes).ok(),
            _ => None,
        };
        if !has_rule[kind] {
            texts[kind] = text.map(str::to_owned);
        } else if texts[kind].as_deref() != text {
            texts[kind] = None;
        }
        has_rule[kind] = true;
    }
    texts
}
