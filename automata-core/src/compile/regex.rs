//! `regex` items, whose answers are those of the `regex` crate.

use super::Compiler;
use super::search::empty_scanner;
use dfagen_backend::plan::ItemPlan;
use dfagen_backend::signature::{RegexGroup, RegexSignature};
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Item, RegexItem};
use dfagen_syntax::spec::groups::named_groups;
use dfagen_syntax::spec::{Lowering, Ordered, Reported, Wanted, identifier};
use dfagen_theory::groups::{Extent, Groups, OrderedNfa};
use dfagen_theory::id::IdVec;
use dfagen_theory::{Case, Scanner};
use proc_macro2::Ident;

/// The automata for the first match of a pattern, and for its groups.
pub struct CompiledRegex {
    pub scanner: Scanner,
    pub groups: Groups,
    pub ordered: Ordered,
}

impl Compiler<'_> {
    pub(super) fn regex_item(
        &mut self,
        item: &Item,
        regex: &RegexItem,
    ) -> (RegexSignature, ItemPlan) {
        let text = match &ast::resolved(&regex.pattern).kind {
            ExprKind::Regex(only) => only.text(),
            _ => &regex.written,
        };
        let mut signature = RegexSignature {
            text: text.to_owned(),
            groups: vec![group(None, true)].into(),
            groups_in_each_match: None,
            has_replace: self.config.has_alloc,
        };
        let (scanner, groups) =
            if let Ok(compiled) = self.regex(item, &regex.pattern, Case::Sensitive) {
                let Ordered { pattern, names } = &compiled.ordered;
                let certain = pattern.certain_captures();
                signature.groups = IdVec::new();
                for (id, name) in names.entries() {
                    signature
                        .groups
                        .push(group(name.as_deref(), certain.contains(&id)));
                }
                signature.groups_in_each_match = pattern.captures_in_each_match();
                (compiled.scanner, compiled.groups)
            } else {
                // The code that reads the fields should give no errors of its own.
                for named in named_groups(&regex.pattern) {
                    if signature
                        .groups
                        .iter()
                        .all(|known| known.name.as_deref() != Some(named.name))
                    {
                        signature.groups.push(group(Some(named.name), true));
                    }
                }
                (
                    empty_scanner(item.domain),
                    Groups::absent(signature.groups.len()),
                )
            };
        let mut plan = ItemPlan::search(&scanner, self.config.target());
        plan.add_groups(groups, self.config.target());
        (signature, plan)
    }

    pub fn regex(
        &mut self,
        item: &Item,
        expr: &Expr,
        case: Case,
    ) -> Result<CompiledRegex, Reported> {
        let mut lowering = Lowering::new(item.domain, self.diagnostics).with_case(case);
        let mut ordered = lowering.lower_ordered(expr, Wanted::All)?;
        // A group that is repeated no times keeps its number, but has no name and cannot be last.
        let present = ordered.pattern.captures();
        let mut names = IdVec::new();
        for (id, name) in ordered.names.entries() {
            if present.iter().any(|&later| later >= id) {
                names.push(name.clone().filter(|_| present.contains(&id)));
            }
        }
        ordered.names = names;

        let nfa = OrderedNfa::new(&ordered.pattern, item.domain, self.config.limits)
            .map_err(|error| self.too_large(expr.place, error))?;
        let scanner = nfa
            .scanner()
            .map_err(|error| self.report_scan_error(expr.place, error))?;
        let groups = nfa
            .groups(ordered.names.len(), Extent::First)
            .map_err(|error| self.too_large(expr.place, error))?;
        Ok(CompiledRegex {
            scanner,
            groups,
            ordered,
        })
    }
}

fn group(name: Option<&str>, always_takes_part: bool) -> RegexGroup {
    RegexGroup {
        name: name.map(String::from),
        field: name.and_then(field_name),
        always_takes_part,
    }
}

/// The field for the group `name`, unless Rust or the struct's own fields rule that out.
fn field_name(name: &str) -> Option<Ident> {
    if matches!(
        name,
        "_" | "crate" | "self" | "Self" | "super" | "dfa_groups" | "dfa_haystack"
    ) {
        return None;
    }
    identifier(name).or_else(|| identifier(&format!("r#{name}")))
}
