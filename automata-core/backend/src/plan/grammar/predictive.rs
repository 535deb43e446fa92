//! The tables that `runtime/predictive.rs` runs, which says what each holds.

use super::first_follow::NetworkLookahead;
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::{ClassId, StateId};

/// The tables for a grammar in which the next symbol always decides.
pub struct Predictive {
    pub(crate) width: usize,
    pub(crate) start: u32,
    pub(crate) actions: Vec<u32>,
    pub(crate) calls: Vec<u32>,
}

/// What a state does before a symbol.
#[derive(Clone, Copy)]
enum Prediction {
    Shift(StateId),
    Call {
        entry: StateId,
        back: StateId,
    },
    /// Leaves the symbol to another state: past a call that reads nothing, or in one that need not
    /// come back.
    Defer(StateId),
    Return,
}

type Predictions = IdVec<ClassId, Option<Prediction>>;

/// What `state` does before each class, unless it has a choice before some.
fn predictions(sets: &NetworkLookahead, state: StateId) -> Option<Predictions> {
    let network = &sets.network;
    let mut row: Predictions = IdVec::filled(None, sets.classes);
    for &(class, to) in &network.states[state].shifts {
        row[class] = Some(Prediction::Shift(to));
    }
    for class in row.ids() {
        let mut has_choice = false;
        let mut offer = |prediction| has_choice |= row[class].replace(prediction).is_some();
        if sets.ends(state, class) {
            offer(Prediction::Return);
        }
        for &(callee, back) in &network.states[state].calls {
            let entry = network.entries[callee];
            if sets.reads(entry, class) && network.states[back].only_returns() {
                offer(Prediction::Defer(entry));
            } else if sets.reads(entry, class) {
                offer(Prediction::Call { entry, back });
            }
            if sets.may_end[entry] && sets.reads(back, class) {
                offer(Prediction::Defer(back));
            }
        }
        if has_choice {
            return None;
        }
    }
    Some(row)
}

impl Predictive {
    /// None if some state has a choice. Left recursion always gives one, so these tables cannot
    /// loop.
    pub(super) fn new(sets: &NetworkLookahead) -> Option<Self> {
        let mut rows: IdVec<StateId, Predictions> = IdVec::new();
        for state in sets.network.states.ids() {
            rows.push(predictions(sets, state)?);
        }
        let width = sets.classes + 1;
        let offset = |state| super::number(state) * width as u32;
        let table_length = ((rows.len() + 1) * width) as u32;
        let mut calls: Numbering<usize, [u32; 2]> = Numbering::new();
        let mut actions = vec![0; width];
        for state in rows.ids() {
            for class in rows[state].ids() {
                let mut prediction = rows[state][class];
                let action = loop {
                    match prediction {
                        None => break 0,
                        Some(Prediction::Defer(other)) => prediction = rows[other][class],
                        Some(Prediction::Shift(to)) => break offset(to),
                        Some(Prediction::Return) => break table_length,
                        Some(Prediction::Call { entry, back }) => {
                            let call = calls.id([offset(back), offset(entry)]);
                            break table_length + 1 + 2 * call.index() as u32;
                        }
                    }
                };
                actions.push(action);
            }
            actions.push(sets.may_end[state].into());
        }
        Some(Self {
            width,
            start: super::start(&sets.network) * width as u32,
            actions,
            calls: calls.values.concat(),
        })
    }
}
