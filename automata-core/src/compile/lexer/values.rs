//! How the text of each token becomes its value.
//!
//! A token is a kind and a place, and does not tell its rule. So each kind has a *usual*
//! conversion, and a rule that has another is recognized by matching the token's text again.

use super::Patterns;
use super::signature::user_type;
use crate::compile::Compiler;
use dfagen_backend::signature::{Conversion, Field, ValueSignature};
use dfagen_syntax::spec::ast::{self, ExprKind, Item};
use dfagen_syntax::spec::lexer::{DeclaredKind, Lexer, WrittenConversion, WrittenRule};
use dfagen_syntax::spec::lifetimes::SourceType;
use dfagen_syntax::spec::{Diagnostic, rust};
use dfagen_theory::id::IdVec;
use dfagen_theory::{GroupId, Pattern, RuleId, ScannerRule, TokenKind, UnprioritizedScanner};
use std::rc::Rc;

/// What a rule says of its value. Without a conversion, the type decides.
type Written<'a> = Option<&'a WrittenConversion>;

pub(super) fn are_alike(first: Written, second: Written) -> bool {
    match (first, second) {
        (Some(first), Some(second)) => first.is_same_as(second),
        _ => first.is_none() && second.is_none(),
    }
}

/// Whether two rules of one kind make the same value of the same text.
fn convert_alike(lexer: &Lexer, first: &WrittenRule, second: &WrittenRule) -> bool {
    if first
        .kind
        .is_none_or(|kind| lexer.kinds[kind].group_fields.is_empty())
    {
        return are_alike(first.conversion.as_ref(), second.conversion.as_ref());
    }
    let patterns = [first, second].map(|rule| ast::resolved(&rule.pattern));
    first.case == second.case
        && match patterns.map(|expr| &expr.kind) {
            [ExprKind::Regex(first), ExprKind::Regex(second)] => Rc::ptr_eq(first, second),
            _ => Rc::ptr_eq(patterns[0], patterns[1]),
        }
}

/// For each kind, the conversion that it is declared with, or else that of its first rule.
fn usual_conversions(lexer: &Lexer) -> IdVec<TokenKind, Written<'_>> {
    let mut usual = IdVec::filled(None, lexer.kinds.len());
    for rule in lexer.rules.iter().rev() {
        if let Some(kind) = rule.kind {
            usual[kind] = rule.conversion.as_ref();
        }
    }
    for (id, kind) in lexer.kinds.entries() {
        usual[id] = kind.conversion.as_ref().or(usual[id]);
    }
    usual
}

/// For each rule, whether its conversion is another than the usual one of its kind.
pub(super) fn own_conversions(lexer: &Lexer) -> IdVec<RuleId, bool> {
    let usual = usual_conversions(lexer);
    let mut differs = IdVec::new();
    let mut has_rule: IdVec<TokenKind, bool> = IdVec::filled(false, lexer.kinds.len());
    for rule in lexer.rules.iter() {
        differs.push(rule.kind.is_some_and(|kind| {
            // Each rule finds its groups in its own way.
            if !lexer.kinds[kind].group_fields.is_empty() {
                return std::mem::replace(&mut has_rule[kind], true);
            }
            lexer.kinds[kind].field.is_some() && !are_alike(rule.conversion.as_ref(), usual[kind])
        }));
    }
    differs
}

pub(super) fn signature(lexer: &Lexer) -> ValueSignature {
    let usual = usual_conversions(lexer);
    let mut fields: IdVec<TokenKind, Option<Field>> = IdVec::new();
    for (id, kind) in lexer.kinds.entries() {
        fields.push(kind.field.as_ref().map(|field| Field {
            value_type: user_type(field),
            usual: conversion(usual[id], field),
            others: Vec::new(),
        }));
    }
    let has_own = own_conversions(lexer);
    for (id, rule) in lexer.rules.entries() {
        if let Some(kind) = rule.kind.filter(|_| has_own[id])
            && let (Some(field), Some(written)) = (&mut fields[kind], &lexer.kinds[kind].field)
        {
            let own = conversion(rule.conversion.as_ref(), written);
            field.others.push((id, own));
        }
    }
    let groups = |kind: &DeclaredKind| crate::compile::fields::signature(&kind.group_fields);
    ValueSignature {
        group_fields: lexer.kinds.iter().map(groups).collect(),
        output: lexer.output.as_ref().map(user_type),
        error: lexer.error.as_ref().map(user_type),
        fields,
    }
}

pub(in crate::compile) fn conversion(written: Written, value_type: &SourceType) -> Conversion {
    if let Some(written) = written {
        let function = written.function.clone();
        return if written.can_fail {
            Conversion::Fallible(function)
        } else {
            Conversion::Function(function)
        };
    }
    let name = rust::text(&value_type.tokens);
    match name.trim_start_matches("::") {
        "&'s str" => Conversion::Text,
        "&'s[u8]" => Conversion::Bytes,
        "String" | "std::string::String" | "alloc::string::String" => Conversion::OwnedText,
        _ => Conversion::Parse,
    }
}

impl Compiler<'_> {
    /// Reports rules of one kind that convert differently, and that the text cannot tell apart
    /// since they stand in different modes.
    pub(super) fn check_conversions(&mut self, item: &Item, lexer: &Lexer, patterns: &Patterns) {
        let has_own = own_conversions(lexer);
        let mut rules_of: IdVec<TokenKind, Vec<RuleId>> =
            IdVec::filled(Vec::new(), lexer.kinds.len());
        for (id, rule) in lexer.rules.entries() {
            if let Some(kind) = rule.kind {
                rules_of[kind].push(id);
            }
        }
        for rules in rules_of.iter() {
            let is_elsewhere = |&id: &RuleId| lexer.rules[id].mode != lexer.rules[rules[0]].mode;
            if rules.iter().any(|&id| has_own[id]) && rules.iter().any(is_elsewhere) {
                self.check_rules_of_kind(item, lexer, patterns, rules);
            }
        }
    }

    fn check_rules_of_kind(
        &mut self,
        item: &Item,
        lexer: &Lexer,
        patterns: &Patterns,
        rules: &[RuleId],
    ) {
        // A hook can make its token longer than its match.
        let mut texts = Vec::new();
        for &id in rules {
            let mut parts = vec![patterns[id].clone()];
            if lexer.rules[id].has_hook() {
                parts.push(Pattern::any().star());
            }
            texts.push(Pattern::sequence(parts));
        }
        let mut in_one_mode = Vec::new();
        for (&id, pattern) in rules.iter().zip(&texts) {
            in_one_mode.push(ScannerRule {
                id,
                group: GroupId(0),
                pattern,
                guarded: false,
            });
        }
        let scanner = match UnprioritizedScanner::new(&in_one_mode, item.domain, self.config.limits)
        {
            Ok(scanner) => scanner,
            Err(error) => {
                self.report_scan_error(item.place, error);
                return;
            }
        };
        for matches in scanner.matches() {
            for (index, later) in matches.iter().enumerate() {
                let rule = &lexer.rules[later.rule];
                let mut earlier = matches[..index].iter().map(|one| &lexer.rules[one.rule]);
                let Some(rival) = earlier
                    .find(|rival| rival.mode != rule.mode && !convert_alike(lexer, rival, rule))
                else {
                    continue;
                };
                let example = scanner.example_of(matches).map(|word| word.to_string());
                let message = format!(
                    "{} has two values for {}: rules in two modes convert that differently",
                    lexer.describe(later.rule),
                    example.unwrap_or_default()
                );
                let help = "a token does not tell its mode, so give the two rules different kinds";
                let error = Diagnostic::semantic(rule.place, message).help(help);
                self.report(error.related(rival.place, "the other rule"));
                return;
            }
        }
    }
}
