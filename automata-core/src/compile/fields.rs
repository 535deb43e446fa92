//! Fields that come from groups, in the arms of a `match` and in tokens.

use super::Compiler;
use super::lexer::{conversion, user_type};
use dfagen_backend::signature;
use dfagen_syntax::error::ErrorKind;
use dfagen_syntax::spec::ast::{Expr, Item};
use dfagen_syntax::spec::groups::{GroupField, named_groups};
use dfagen_syntax::spec::{Diagnostic, Diagnostics, Lowering, Reported, Wanted, rust};
use dfagen_syntax::suggest;
use dfagen_theory::Case;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::groups::{CaptureId, Extent, Groups, OrderedNfa};
use dfagen_theory::id::{Id, distinct};

pub(super) fn signature(fields: &[GroupField]) -> Vec<signature::GroupField> {
    let mut signatures = Vec::new();
    for field in fields {
        let converted = field.inside_option.as_ref().unwrap_or(&field.written_type);
        signatures.push(signature::GroupField {
            name: field.name.clone(),
            written_type: user_type(&field.written_type),
            inside_option: field.inside_option.as_ref().map(user_type),
            conversion: conversion(None, converted),
        });
    }
    signatures
}

impl Compiler<'_> {
    /// For each of the `patterns`, the way to find the group of each of the `fields`. A pattern in
    /// error has been reported, and its groups take no part.
    pub(super) fn groups_for_fields(
        &mut self,
        item: &Item,
        patterns: &[(&Expr, Case)],
        fields: &[GroupField],
        extent: Extent,
    ) -> Vec<Groups> {
        let is_sound = |&(expr, case): &(&Expr, Case)| {
            let mut elsewhere = Diagnostics::default();
            let mut lowering = Lowering::new(item.domain, &mut elsewhere).with_case(case);
            lowering.lower(expr).is_ok()
        };
        let can_go_on = patterns.iter().all(is_sound) && self.check_names(patterns, fields).is_ok();
        let mut all = Vec::new();
        for &pattern in patterns {
            let groups = can_go_on.then(|| self.groups_in(item, pattern, fields, extent).ok());
            all.push(
                groups
                    .flatten()
                    .unwrap_or_else(|| Groups::absent(fields.len())),
            );
        }
        all
    }

    /// Reports each field whose name no group has.
    fn check_names(
        &mut self,
        patterns: &[(&Expr, Case)],
        fields: &[GroupField],
    ) -> Result<(), Reported> {
        let mut names = Vec::new();
        for (expr, _) in patterns {
            names.extend(named_groups(expr).iter().map(|group| group.name));
        }
        let names = distinct(names);
        let mut outcome = Ok(());
        for field in fields {
            let name = field.text();
            if names.contains(&name.as_str()) {
                continue;
            }
            let mut otherwise = format!("name one in the pattern, as in `(?<{name}>…)`");
            if !names.is_empty() {
                otherwise = format!("{otherwise}, or take {}", suggest::list(&names));
            }
            let help = suggest::help(&name, names.iter().copied(), &otherwise);
            let message = format!("no group is named `{name}`");
            outcome =
                Err(self.report(Diagnostic::new(ErrorKind::Name, field.place, message).help(help)));
        }
        outcome
    }

    fn groups_in(
        &mut self,
        item: &Item,
        (expr, case): (&Expr, Case),
        fields: &[GroupField],
        extent: Extent,
    ) -> Result<Groups, Reported> {
        let names = fields.iter().map(GroupField::text).collect_vec();
        let names = names.iter().map(String::as_str).collect_vec();
        let mut lowering = Lowering::new(item.domain, self.diagnostics).with_case(case);
        let pattern = lowering.lower_ordered(expr, Wanted::Named(&names))?.pattern;
        let groups = OrderedNfa::new(&pattern, item.domain, self.config.limits)
            .and_then(|nfa| nfa.groups(fields.len(), extent))
            .map_err(|error| self.too_large(expr.place, error))?;

        let certain = pattern.certain_captures();
        for (index, field) in fields.iter().enumerate() {
            if field.inside_option.is_none() && !certain.contains(&CaptureId::new(index)) {
                let written = rust::text(&field.written_type.tokens)
                    .replace("&'s ", "&")
                    .replace("&'s", "&");
                let message = format!(
                    "the group `{}` does not take part in every match",
                    names[index]
                );
                let error = Diagnostic::semantic(field.written_type.place, message)
                    .related(expr.place, "this can match without it")
                    .help(format!("write `{}: Option<{written}>`", field.name));
                self.report(error);
            }
        }
        Ok(groups)
    }
}
