//! Plans for code that reads the user's own symbols. A `match` on the symbol gives its class, and a
//! table or a second `match` gives the step.

use super::recognizer::NO_BRANCH;
use super::{Choice, Choices, CodeForm, EnginePlan, ItemPlan};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{Alphabet, ClassId, Dfa, StateId, TooLarge};
use std::sync::Arc;

/// Past this many steps a `match` is slow to compile.
const MAX_ARMS: usize = 4096;
const MAX_CELLS: usize = 1 << 24;

pub(super) const TOO_MANY_ARMS: &str = "A `match` on so many edges would be slow to compile.";
pub(super) const ARM_AN_EDGE: (&str, &str) = ("an arm an edge", "The compiler lays out the steps.");

/// Whether the steps go in a table of so many `cells`. `suits_match` decides where the user has
/// not.
pub(super) fn wants_table(
    form: CodeForm,
    suits_match: bool,
    steps: usize,
    cells: usize,
) -> Result<bool, TooLarge> {
    let is_table = match form {
        _ if steps > MAX_ARMS => true,
        CodeForm::Auto => !suits_match,
        CodeForm::Table => true,
        CodeForm::Jumps => false,
    };
    if is_table && cells > MAX_CELLS {
        return Err(TooLarge::Table(MAX_CELLS));
    }
    Ok(is_table)
}

/// Each distinct result of `row` in order, with the classes that have it.
pub(super) fn group_by_result<T: Copy + Ord>(mut row: Vec<(ClassId, T)>) -> Vec<(Vec<ClassId>, T)> {
    row.order_by(|(_, result)| *result);
    let mut groups: Vec<(Vec<ClassId>, T)> = Vec::new();
    for (class, result) in row {
        match groups.last_mut() {
            Some((classes, last)) if *last == result => classes.push(class),
            _ => groups.push((vec![class], result)),
        }
    }
    groups
}

pub(crate) struct SymbolsPlan {
    pub forward: SymbolDfa,
    /// For `find`: it reads the input from its end, and accepts wherever a match starts.
    pub backward: Option<SymbolDfa>,
}

/// A DFA in which state `n` has the number `n + 1`, and 0 is the dead state.
pub(crate) struct SymbolDfa {
    pub alphabet: Arc<Alphabet>,
    pub steps: SymbolSteps,
    /// For each number, 0 or one more than the tag that it accepts with.
    pub tags: Vec<u64>,
    /// It is 0 if the language is empty.
    pub start: usize,
}

pub(crate) enum SymbolSteps {
    /// A row for each number, and a column for each class.
    Table(Vec<u64>),
    /// For each state, its targets with the classes that lead there.
    Match(IdVec<StateId, Vec<(Vec<ClassId>, StateId)>>),
}

impl SymbolDfa {
    fn new(dfa: &Dfa, form: CodeForm) -> Result<Self, TooLarge> {
        let mut plan = Self {
            alphabet: dfa.alphabet.clone(),
            steps: SymbolSteps::Match(IdVec::new()),
            tags: vec![0],
            start: 0,
        };
        if dfa.is_empty() {
            return Ok(plan);
        }
        plan.start = 1;
        for tag in dfa.tags.iter() {
            plan.tags.push(tag.map_or(0, |tag| u64::from(tag.0) + 1));
        }

        let width = dfa.alphabet.len();
        let steps = dfa.transitions.items().len();
        let cells = (dfa.state_count() + 1) * width;
        // A table has no branch to mispredict, so only its size speaks against it.
        let is_nearly_empty = cells > 64 * steps.max(64);
        if wants_table(form, is_nearly_empty, steps, cells)? {
            let mut table = vec![0; cells];
            for state in dfa.states() {
                let row = (state.index() + 1) * width;
                for next in &dfa.transitions[state] {
                    table[row + next.class.index()] = u64::from(next.to.0) + 1;
                }
            }
            plan.steps = SymbolSteps::Table(table);
        } else {
            let mut arms = IdVec::new();
            for state in dfa.states() {
                let row = dfa.transitions[state].iter();
                arms.push(group_by_result(
                    row.map(|next| (next.class, next.to)).collect(),
                ));
            }
            plan.steps = SymbolSteps::Match(arms);
        }
        Ok(plan)
    }
}

impl ItemPlan {
    /// The plan for an item on the user's own symbols. Only `find` has a `backward` DFA, which
    /// reads the input from its end and accepts wherever a match starts.
    pub fn symbols(
        forward: &Dfa,
        backward: Option<&Dfa>,
        form: CodeForm,
    ) -> Result<Self, TooLarge> {
        let plan = SymbolsPlan {
            forward: SymbolDfa::new(forward, form)?,
            backward: backward.map(|dfa| SymbolDfa::new(dfa, form)).transpose()?,
        };
        let (back_end, (layout, reason)) = match plan.forward.steps {
            SymbolSteps::Table(_) => (
                Choice::of_form("table", form, NO_BRANCH),
                (
                    "one look-up a symbol, and no branch",
                    "Symbols that no state tells apart share a column.",
                ),
            ),
            SymbolSteps::Match(_) => (
                Choice::of_form("match", form, "A table would be nearly empty."),
                ARM_AN_EDGE,
            ),
        };
        let mut choices = Choices::new(back_end, plan.forward.tags.len() - 1);
        choices.add(layout, reason);
        Ok(Self::portable(EnginePlan::Symbols(plan), choices))
    }
}
