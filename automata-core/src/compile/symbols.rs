//! Functions and structs on `&[T]`, whose symbols are the user's own.

use super::reading::Reading;
use super::{Compiler, Language};
use dfagen_backend::emit::Emitter;
use dfagen_backend::emit::symbols::Matcher;
use dfagen_backend::plan::symbols::Stepper;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::{Body, Expr, Function, Item, ItemKind, Search};
use dfagen_syntax::spec::rust::Type;
use dfagen_syntax::spec::{Diagnostic, Reported, named};
use dfagen_theory::{Domain, Pattern};
use proc_macro2::TokenStream;

fn exprs_of(item: &Item) -> Vec<&Expr> {
    match &item.kind {
        ItemKind::Function(Function {
            body: Body::Match(body),
            ..
        }) => body.arms.iter().map(|arm| &arm.pattern).collect(),
        _ => item.pattern().into_iter().collect(),
    }
}

/// The type of the item's symbols, if they are the user's own. Bytes are, if some are named by
/// paths.
#[must_use]
pub fn element_of(item: &Item) -> Option<Type> {
    let is_iterator = matches!(
        item.kind,
        ItemKind::Function(Function {
            body: Body::Search(Search::FindIter, _),
            ..
        })
    );
    let has_own_bytes =
        item.domain == Domain::Bytes && !is_iterator && named::has_paths(&exprs_of(item));
    item.element
        .clone()
        .or_else(|| has_own_bytes.then(|| Type::new(quote::quote!(::core::primitive::u8))))
}

impl Compiler {
    /// The language of `expr`, which is the pattern of `item`, over the symbols that it names.
    pub fn item_language(
        &mut self,
        item: &Item,
        expr: &Expr,
    ) -> Result<(Language, Reading), Reported> {
        let reading = self.reading(&[expr], item.element.as_ref(), item.domain)?;
        Ok((self.language_over(expr, &reading, item.settings)?, reading))
    }

    pub(super) fn symbols_item(
        &mut self,
        item: &Item,
        element: &Type,
        settings: Settings,
        emitter: Emitter,
    ) -> TokenStream {
        let search = match &item.kind {
            ItemKind::Function(Function {
                body: Body::Search(search, _),
                ..
            }) => Some(*search),
            _ => None,
        };
        let is_find = search == Some(Search::Find);
        let (matcher, plan, backward) = self
            .plan_symbols(item, element, settings, search)
            .unwrap_or_else(|_| {
                let empty = || Stepper::empty(Language::empty(Domain::Numbered(0)).minimal());
                (Matcher::Patterns(Vec::new()), empty(), is_find.then(empty))
            });
        emitter.symbols_item(item, element, &matcher, &plan, backward.as_ref())
    }

    fn plan_symbols(
        &mut self,
        item: &Item,
        element: &Type,
        settings: Settings,
        search: Option<Search>,
    ) -> Result<(Matcher, Stepper, Option<Stepper>), Reported> {
        let exprs = exprs_of(item);
        let reading = self.reading(&exprs, Some(element), item.domain)?;
        let matcher = reading.matcher(element, &mut self.diagnostics)?;
        let (domain, limits, backend) = (
            reading.domain(),
            settings.limits(),
            settings.backend.unwrap_or_default(),
        );
        let plans = if let ItemKind::Function(Function {
            body: Body::Match(body),
            ..
        }) = &item.kind
        {
            Stepper::new(&*self.classifier(item, body, &reading)?, backend).map(|plan| (plan, None))
        } else {
            let pattern = reading.lowering(&mut self.diagnostics).lower(exprs[0])?;
            if search.is_some() && pattern.has_assertions() {
                let help = "take `&str` or `&[u8]`, or leave the assertion out";
                let message = format!(
                    "a search in `&[{}]` has no anchors or word boundaries",
                    element.text
                );
                return Err(self
                    .diagnostics
                    .report(Diagnostic::meaning(exprs[0].place, message).help(help)));
            }
            let plan = |pattern: &Pattern| Stepper::new(&*pattern.to_dfa(domain, limits)?, backend);
            let starts = Pattern::sequence([Pattern::any().star(), pattern.clone().reverse()]);
            let backward = (search == Some(Search::Find))
                .then(|| plan(&starts))
                .transpose();
            backward.and_then(|backward| Ok((plan(&pattern)?, backward)))
        };
        let (plan, backward) = plans.map_err(|error| {
            self.diagnostics
                .report(Diagnostic::too_large(item.place, error))
        })?;
        Ok((matcher, plan, backward))
    }
}
