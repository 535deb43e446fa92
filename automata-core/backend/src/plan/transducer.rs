//! The plan for a Mealy or Moore machine.

use super::symbols::{ARM_AN_EDGE, TOO_MANY_ARMS, group_by_result, wants_table};
use super::{Choice, Choices, CodeForm, EnginePlan, ItemPlan};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{ClassId, StateId, TooLarge, Transducer};

/// Up to this many steps, a `match` reads better than a table and is as fast.
const FEW_STEPS: usize = 256;

pub(crate) struct TransducerPlan {
    pub minimal: Transducer,
    /// For each of the user's states, the minimal one. Those are numbered by their first member.
    pub merged: IdVec<StateId, StateId>,
    pub steps: TransducerSteps,
}

/// Where a step leads, and what it gives.
type StepResult = (StateId, OutputId);

pub(crate) enum TransducerSteps {
    /// Both have a row for each state and a column for each class.
    Table {
        /// One more than the target, or 0 if there is no step.
        next: Vec<u64>,
        outputs: Vec<u64>,
    },
    /// For each state, its moves with the classes that make them.
    Match(IdVec<StateId, Vec<(Vec<ClassId>, StepResult)>>),
}

impl ItemPlan {
    /// The plan for a machine with outputs.
    pub fn transducer(transducer: &Transducer, form: CodeForm) -> Result<Self, TooLarge> {
        let (minimal, merged) = transducer.minimize();
        let states = minimal.steps.len();
        let step_count = minimal.steps.items().len();
        let cells = states * minimal.alphabet.len();
        let mut choices;
        let steps = if wants_table(form, step_count <= FEW_STEPS, step_count, cells)? {
            choices = Choices::new(Choice::of_form("table", form, TOO_MANY_ARMS), states);
            let reason = "Symbols that no state tells apart share a column.";
            choices.add("one look-up a step", reason);
            tables(&minimal, cells)
        } else {
            let reason = "With few edges, a `match` is as fast as a table and reads better.";
            choices = Choices::new(Choice::of_form("match", form, reason), states);
            choices.add(ARM_AN_EDGE.0, ARM_AN_EDGE.1);
            arms(&minimal)
        };
        let plan = TransducerPlan {
            minimal,
            merged,
            steps,
        };
        Ok(Self::portable(EnginePlan::Transducer(plan), choices))
    }
}

fn tables(transducer: &Transducer, cells: usize) -> TransducerSteps {
    let mut next = vec![0; cells];
    let mut outputs = vec![0; cells];
    for state in transducer.states() {
        for step in &transducer.steps[state] {
            let cell = state.index() * transducer.alphabet.len() + step.class.index();
            next[cell] = u64::from(step.to.0) + 1;
            outputs[cell] = step.output.0.into();
        }
    }
    TransducerSteps::Table { next, outputs }
}

fn arms(transducer: &Transducer) -> TransducerSteps {
    let mut arms = IdVec::new();
    for state in transducer.states() {
        let mut row = Vec::new();
        for step in &transducer.steps[state] {
            row.push((step.class, (step.to, step.output)));
        }
        arms.push(group_by_result(row));
    }
    TransducerSteps::Match(arms)
}
