//! Items whose language is not regular: context-free ones, and Turing machines.

mod lower;

use super::Compiler;
use super::reading::Reading;
use dfagen_backend::emit::Emitter;
use dfagen_backend::emit::beyond::Input;
use dfagen_backend::emit::symbols::Matcher;
use dfagen_backend::plan::grammar::Parser;
use dfagen_backend::plan::pushdown::StackLoop;
use dfagen_syntax::settings::{Backend, Settings};
use dfagen_syntax::spec::ast::{self, Body, Budgeted, Expr, ExprKind, Function, Item, ItemKind};
use dfagen_syntax::spec::{Diagnostic, Reported};
use dfagen_theory::Domain;
use dfagen_theory::context_free::Cfg;
use dfagen_theory::turing::Turing;
use proc_macro2::TokenStream;

/// How a context-free language is recognized.
enum Plan {
    Parser(Parser),
    StackLoop(StackLoop),
}

/// Whether a pushdown automaton may be run as it is. A stream has to know when no word can follow,
/// which only a grammar tells.
#[must_use]
pub fn may_run(item: &Item, settings: Settings) -> bool {
    settings.backend != Some(Backend::Table) && !matches!(item.kind, ItemKind::Stream(_))
}

impl Compiler {
    /// None for an item that is regular, or that would have to be.
    pub(super) fn context_free_item(
        &mut self,
        item: &Item,
        settings: Settings,
        emitter: Emitter,
    ) -> Option<TokenStream> {
        let expr = match &item.kind {
            ItemKind::Function(Function {
                body: Body::Whole(expr),
                ..
            })
            | ItemKind::Stream(expr)
                if !expr.is_regular =>
            {
                expr
            }
            _ => return None,
        };
        if matches!(
            item.kind,
            ItemKind::Function(Function { is_const: true, .. })
        ) {
            let message = "a context-free recognizer needs a stack, so it cannot be a `const fn`";
            self.diagnostics
                .report(Diagnostic::meaning(item.place, message).help("remove `const`"));
        }
        let element = super::symbols::element_of(item);
        let mut plan = || {
            let reading = self.reading(&[expr], element.as_ref(), item.domain)?;
            let input = match (&element, &reading) {
                (Some(element), _) => {
                    Input::Symbols(element, reading.matcher(element, &mut self.diagnostics)?)
                }
                (None, Reading::Plain(domain)) => Input::Plain(*domain),
                (None, Reading::Named(_)) => {
                    let message = "the symbols of this context-free language are not characters";
                    let help = "take a slice of them, as in `fn f(&[&str]) -> bool = …;`";
                    return Err(self
                        .diagnostics
                        .report(Diagnostic::meaning(item.place, message).help(help)));
                }
            };
            Ok((
                input,
                self.plan_context_free(item, expr, &reading, settings)?,
            ))
        };
        let (input, plan) = plan().unwrap_or_else(|_: Reported| {
            let input = element
                .as_ref()
                .map_or(Input::Plain(item.domain), |element| {
                    Input::Symbols(element, Matcher::Patterns(Vec::new()))
                });
            let domain = if element.is_some() {
                Domain::Numbered(0)
            } else {
                item.domain
            };
            let empty = Parser::new(&Cfg::never(domain), dfagen_theory::Limits::default());
            (
                input,
                Plan::Parser(empty.expect("one state is within the default limits")),
            )
        });
        Some(match (&plan, &item.kind) {
            (Plan::Parser(plan), ItemKind::Stream(_)) => emitter.grammar_stream(item, &input, plan),
            (Plan::Parser(plan), _) => emitter.grammar_function(item, &input, plan),
            (Plan::StackLoop(plan), _) => emitter.pushdown_function(item, &input, plan),
        })
    }

    fn plan_context_free(
        &mut self,
        item: &Item,
        expr: &Expr,
        reading: &Reading,
        settings: Settings,
    ) -> Result<Plan, Reported> {
        if let (true, ExprKind::Pushdown(automaton)) =
            (may_run(item, settings), &ast::resolved(expr).kind)
            && let Some(plan) = StackLoop::new(
                &self.pushdown(automaton, reading, settings)?,
                reading.domain(),
            )
        {
            return Ok(Plan::StackLoop(plan));
        }
        let plan = Parser::new(&self.grammar(expr, reading, settings)?, settings.limits());
        plan.map(Plan::Parser).map_err(|error| {
            self.diagnostics
                .report(Diagnostic::too_large(expr.place, error))
        })
    }

    pub(super) fn deterministic_machine<'a>(
        &mut self,
        function: &'a Budgeted,
    ) -> Result<&'a Turing, Reported> {
        let place = function.machine.place;
        let problem = match &ast::resolved(&function.machine).kind {
            ExprKind::Invalid(reported) => return Err(*reported),
            ExprKind::Turing(machine) => {
                let Some((state, cells)) = machine.choice() else {
                    return Ok(machine);
                };
                let cells = cells
                    .iter()
                    .map(|c| format!("{c:?}"))
                    .collect::<Vec<_>>()
                    .join(" and ");
                let message = format!(
                    "this Turing machine has a choice: two moves leave `{}` on {cells}",
                    machine.names[state]
                );
                Diagnostic::meaning(place, message)
                    .help("only a deterministic one becomes code; `dfagen match` runs any")
            }
            _ => Diagnostic::meaning(place, "only a Turing machine takes a budget of steps")
                .help("declare it as `fn name(&str) -> bool`"),
        };
        Err(self.diagnostics.report(problem))
    }
}
