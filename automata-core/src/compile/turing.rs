//! Functions that run a Turing machine.

use super::Compiler;
use dfagen_backend::plan::ItemPlan;
use dfagen_syntax::spec::Diagnostic;
use dfagen_syntax::spec::ast::{self, ExprKind, TuringFunction};

impl Compiler<'_> {
    pub(super) fn turing(&mut self, function: &TuringFunction) -> ItemPlan {
        let place = function.machine.place;
        match &ast::resolved(&function.machine).kind {
            ExprKind::Invalid(_) => {}
            ExprKind::Turing(machine) => {
                let Some((state, cells)) = machine.choice() else {
                    return ItemPlan::turing(Some(machine));
                };
                let state = &machine.names[state];
                let mut message =
                    format!("this Turing machine has a choice: two moves leave `{state}` on");
                for (tape, cell) in cells.iter().enumerate() {
                    let joint = if tape == 0 { "" } else { " and" };
                    message = format!("{message}{joint} {cell:?}");
                }
                let help = "only a deterministic one becomes code; `dfagen match` runs any";
                self.report(Diagnostic::semantic(place, message).help(help));
            }
            _ => {
                let message = "only a Turing machine takes a budget of steps";
                let help = "declare it as `fn name(&str) -> bool`";
                self.report(Diagnostic::semantic(place, message).help(help));
            }
        }
        ItemPlan::turing(None)
    }
}
