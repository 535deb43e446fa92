//! Items whose language is context-free, and not regular.

mod lower;

use super::input_symbols::unnamed_input;
use super::signature::plain_input;
use super::{Compiler, InputSymbols};
use dfagen_backend::plan::{CodeForm, ItemPlan};
use dfagen_backend::signature::InputType;
use dfagen_syntax::spec::ast::{self, Expr, ExprKind, Function, FunctionBody, Item, ItemKind};
use dfagen_syntax::spec::rust::Type;
use dfagen_syntax::spec::{Diagnostic, Reported};
use dfagen_theory::context_free::Cfg;
use dfagen_theory::{Domain, Limits};

/// The pattern of `item`, unless that is regular or would have to be.
pub(super) fn pattern(item: &Item) -> Option<&Expr> {
    let (ItemKind::Stream(expr)
    | ItemKind::Function(Function {
        body: FunctionBody::Whole(expr),
        ..
    })) = &item.kind
    else {
        return None;
    };
    (!expr.is_regular).then_some(expr)
}

impl Compiler<'_> {
    /// `element` is the type of the item's symbols, if they are the user's own.
    pub(super) fn context_free_item(
        &mut self,
        item: &Item,
        expr: &Expr,
        element: Option<&Type>,
    ) -> (InputType, ItemPlan) {
        if matches!(
            item.kind,
            ItemKind::Function(Function { is_const: true, .. })
        ) {
            let message = "a context-free recognizer needs a stack, so it cannot be a `const fn`";
            self.report(Diagnostic::semantic(item.place, message).help("remove `const`"));
        }
        self.plan_context_free(item, expr, element)
            .unwrap_or_else(|_| {
                let (input, domain) = match element {
                    Some(element) => (unnamed_input(element), Domain::Numbered(0)),
                    None => (plain_input(item.domain), item.domain),
                };
                let empty = ItemPlan::grammar(&Cfg::never(domain), Limits::default());
                (
                    input,
                    empty.expect("one state is within the default limits"),
                )
            })
    }

    fn plan_context_free(
        &mut self,
        item: &Item,
        expr: &Expr,
        element: Option<&Type>,
    ) -> Result<(InputType, ItemPlan), Reported> {
        let symbols = self.input_symbols(&[expr], element, item.domain)?;
        let input = match (element, &symbols) {
            (Some(element), _) => self.input_type(&symbols, element)?,
            (None, InputSymbols::Plain(domain)) => plain_input(*domain),
            (None, InputSymbols::Named(_)) => {
                let message = "the symbols of this context-free language are not characters";
                let help = "take a slice of them, as in `fn f(&[&str]) -> bool = …;`";
                return Err(self.report(Diagnostic::semantic(item.place, message).help(help)));
            }
        };
        // A stream has to know when no word can follow, which only a grammar tells.
        let may_run_automaton =
            self.config.form != CodeForm::Table && !matches!(item.kind, ItemKind::Stream(_));
        if may_run_automaton
            && let ExprKind::Pushdown(automaton) = &ast::resolved(expr).kind
            && let Some(plan) =
                ItemPlan::pushdown(&self.pushdown(automaton, &symbols)?, symbols.domain())
        {
            return Ok((input, plan));
        }
        match ItemPlan::grammar(&self.grammar(expr, &symbols)?, self.config.limits) {
            Ok(plan) => Ok((input, plan)),
            Err(error) => Err(self.too_large(expr.place, error)),
        }
    }
}
