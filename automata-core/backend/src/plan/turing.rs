//! The plan for a deterministic Turing machine: one `match` on the state and the cells under the
//! heads.

use super::{Choice, Choices, EnginePlan, ItemPlan};
use dfagen_theory::StateId;
use dfagen_theory::turing::{BLANK, Turing};

/// A machine that has only the moves that can be made, in the order of their states.
pub(crate) struct TuringPlan(pub Turing);

impl ItemPlan {
    /// The plan for a deterministic `machine`. Without one, it is that of a machine with no move.
    pub fn turing(machine: Option<&Turing>) -> Self {
        let mut plan = Turing {
            names: vec![String::new()].into(),
            start: StateId(0),
            accepting: Vec::new(),
            blank: BLANK,
            tapes: 1,
            moves: Vec::new(),
        };
        if let Some(machine) = machine {
            plan = machine.clone();
            plan.moves.clear();
            for next in machine.leaving().concat() {
                if next.actions.iter().all(|action| !action.read.is_empty()) {
                    plan.moves.push(next.clone());
                }
            }
        }
        let reason = "The machine has no choice of moves, so it runs as it is written.";
        let mut choices = Choices::new(Choice::new("match", reason), plan.names.len());
        choices.add("an arm a move", "The compiler lays out the moves.");
        Self::portable(EnginePlan::Turing(TuringPlan(plan)), choices)
    }
}
