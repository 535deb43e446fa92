//! The plan for a function that reads its whole input, and tells whether it is in a language or
//! which arm of a `match` holds it.

use super::byte_dfa::ByteDfa;
use super::code_points::CodePointMap;
use super::fixed_length::FixedLength;
use super::jumps::{JUMPS_NEED_NO_STATE, Jumps, Routine, TOO_LARGE_FOR_JUMPS};
use super::self_loops::SelfLoops;
use super::walk::{Walk, live_states};
use super::{Choice, Choices, CodeForm, EnginePlan, ItemPlan, Target};
use dfagen_theory::id::IdVec;
use dfagen_theory::{MinimalDfa, StateId};

pub(super) const NO_BRANCH: &str =
    "The input chooses among paths, and a table has no branch to mispredict.";

pub(crate) struct RecognizerPlan {
    pub dfa: ByteDfa,
    pub code_points: Option<CodePointMap>,
    pub answer: EngineResult,
    pub steps: RecognizerSteps,
    /// The user's names for each state, or nothing.
    pub state_names: IdVec<StateId, String>,
}

/// What the engine gives for an input.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum EngineResult {
    Bool,
    /// The index of an arm, or else their number.
    Arm {
        arms: usize,
    },
}

pub(crate) enum RecognizerSteps {
    Jumps(Routine, SelfLoops),
    Table(Walk),
    /// The table takes the steps that vectors cannot.
    FixedLength(FixedLength, Walk),
}

pub(super) fn plan(
    minimal: &MinimalDfa,
    answer: EngineResult,
    state_names: IdVec<StateId, String>,
    target: Target,
) -> ItemPlan {
    let dfa = ByteDfa::new(minimal);
    let (steps, choices) = choose_steps(&dfa, live_states(minimal), answer, target);
    let plan = RecognizerPlan {
        code_points: dfa.code_point_map(),
        dfa,
        answer,
        steps,
        state_names,
    };
    ItemPlan::new(EnginePlan::Recognizer(plan), choices, target)
}

fn choose_steps(
    dfa: &ByteDfa,
    states: usize,
    answer: EngineResult,
    target: Target,
) -> (RecognizerSteps, Choices) {
    // A vector check says only yes or no.
    let fixed = if answer == EngineResult::Bool {
        FixedLength::new(dfa)
    } else {
        None
    };
    let wants_jumps = match target.form {
        CodeForm::Jumps => true,
        CodeForm::Table => false,
        CodeForm::Auto => fixed.is_none() && suits_jumps(dfa),
    };
    if wants_jumps {
        let mut loops = SelfLoops::new(!target.is_const);
        let jumps = Jumps::new(dfa, &mut loops);
        if let Some(routine) = jumps.and_then(|jumps| Routine::new(jumps, vec![StateId(0)])) {
            let reason = "There are a few exact words, which most input fails at once.";
            let mut choices = Choices::new(Choice::of_form("match", target.form, reason), states);
            choices.add("direct jumps", JUMPS_NEED_NO_STATE);
            return (RecognizerSteps::Jumps(routine, loops), choices);
        }
    }

    let mut choices = Choices::new(Choice::of_form("table", target.form, NO_BRANCH), states);
    let walk = Walk::new(dfa, target.is_const);
    if let Some(fixed) = fixed {
        choices.add(
            &format!("a vector check of {} bytes", fixed.length),
            "All words have one length, so each place can be checked by itself.",
        );
        return (RecognizerSteps::FixedLength(fixed, walk), choices);
    }
    walk.describe(&mut choices);
    if wants_jumps {
        choices.add("too large for direct jumps", TOO_LARGE_FOR_JUMPS);
    }
    (RecognizerSteps::Table(walk), choices)
}

/// A table has no branch to mispredict, so it wins wherever the input chooses among paths. Jumps
/// win where there is hardly a choice: a few exact words, which most input fails at once.
fn suits_jumps(dfa: &ByteDfa) -> bool {
    const MAX_FORKS: usize = 3;
    const MAX_STATES: usize = 64;
    let forks = dfa.transitions.items().len() + 1 - dfa.state_count();
    if forks > MAX_FORKS || dfa.state_count() > MAX_STATES {
        return false;
    }
    for state in dfa.tags.ids() {
        for next in &dfa.transitions[state] {
            if dfa.bytes[next.class].len() != 1 || next.to <= state {
                return false;
            }
        }
    }
    true
}
