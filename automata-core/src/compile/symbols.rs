//! Functions and streams on `&[T]`, whose symbols are the user's own.

use super::input_symbols::unnamed_input;
use super::{Compiler, InputSymbols, Language};
use dfagen_backend::plan::{CodeForm, ItemPlan};
use dfagen_backend::signature::InputType;
use dfagen_syntax::spec::ast::{Expr, FunctionBody, Item, ItemKind, Search};
use dfagen_syntax::spec::rust::Type;
use dfagen_syntax::spec::{Diagnostic, Reported, named};
use dfagen_theory::{Domain, Pattern, TooLarge};

fn body_of(item: &Item) -> Option<&FunctionBody> {
    match &item.kind {
        ItemKind::Function(function) => Some(&function.body),
        _ => None,
    }
}

fn search_of(item: &Item) -> Option<Search> {
    match body_of(item)? {
        FunctionBody::Search(search, _) => Some(*search),
        FunctionBody::Whole(_) | FunctionBody::Match(_) | FunctionBody::Set(_) => None,
    }
}

fn has_fields(item: &Item) -> bool {
    matches!(body_of(item), Some(FunctionBody::Match(body)) if body.has_fields())
}

fn patterns_of(item: &Item) -> Vec<&Expr> {
    let mut patterns = Vec::new();
    if let Some(FunctionBody::Match(body)) = body_of(item) {
        for arm in &body.arms {
            patterns.push(&arm.pattern);
        }
    } else if let Some(only) = item.pattern() {
        patterns.push(only);
    }
    patterns
}

/// The type of the item's symbols, if they are the user's own. Bytes are, if some are named by
/// paths.
pub(super) fn element_of(item: &Item) -> Option<Type> {
    let has_own_bytes = item.domain == Domain::Bytes
        && search_of(item) != Some(Search::FindIter)
        && !matches!(item.kind, ItemKind::Regex(_))
        && !has_fields(item)
        && named::has_paths(&patterns_of(item));
    match &item.element {
        None if has_own_bytes => Some(Type::new(quote::quote!(::core::primitive::u8))),
        element => element.clone(),
    }
}

impl Compiler<'_> {
    /// The language of `expr`, which is the pattern of `item`, over the symbols that it names.
    pub fn item_language(
        &mut self,
        item: &Item,
        expr: &Expr,
    ) -> Result<(Language, InputSymbols), Reported> {
        let symbols = self.input_symbols(&[expr], item.element.as_ref(), item.domain)?;
        Ok((self.language_over(expr, &symbols)?, symbols))
    }

    pub(super) fn symbols_item(&mut self, item: &Item, element: &Type) -> (InputType, ItemPlan) {
        self.plan_symbols(item, element).unwrap_or_else(|_| {
            let empty = Language::empty(Domain::Numbered(0));
            let backward = (search_of(item) == Some(Search::Find)).then_some(&**empty.minimal());
            let plan = ItemPlan::symbols(empty.minimal(), backward, CodeForm::Auto);
            (
                unnamed_input(element),
                plan.expect("the empty language needs no table"),
            )
        })
    }

    fn plan_symbols(
        &mut self,
        item: &Item,
        element: &Type,
    ) -> Result<(InputType, ItemPlan), Reported> {
        let exprs = patterns_of(item);
        let symbols = self.input_symbols(&exprs, Some(element), item.domain)?;
        let input = self.input_type(&symbols, element)?;
        let plan = if let Some(FunctionBody::Match(body)) = body_of(item) {
            let dfa = self.classifier(item, body, &symbols)?;
            ItemPlan::symbols(&dfa, None, self.config.form)
        } else {
            let pattern = symbols.lowering(self.diagnostics).lower(exprs[0])?;
            if search_of(item).is_some() && pattern.has_assertions() {
                let element = &element.text;
                let message =
                    format!("a search in `&[{element}]` has no anchors or word boundaries");
                let help = "take `&str` or `&[u8]`, or leave the assertion out";
                return Err(self.report(Diagnostic::semantic(exprs[0].place, message).help(help)));
            }
            self.plan_pattern(&pattern, symbols.domain(), search_of(item))
        };
        Ok((
            input,
            plan.map_err(|error| self.too_large(item.place, error))?,
        ))
    }

    fn plan_pattern(
        &self,
        pattern: &Pattern,
        domain: Domain,
        search: Option<Search>,
    ) -> Result<ItemPlan, TooLarge> {
        let limits = self.config.limits;
        let mut backward = None;
        if search == Some(Search::Find) {
            // Read from the end of the input, this accepts wherever a match starts.
            let starts = Pattern::sequence([Pattern::any().star(), pattern.clone().reverse()]);
            backward = Some(starts.to_dfa(domain, limits)?);
        }
        let forward = pattern.to_dfa(domain, limits)?;
        ItemPlan::symbols(&forward, backward.as_deref(), self.config.form)
    }
}
