//! The tables that `runtime/predictive.rs` runs.

use super::lookahead::Lookahead;
use dfagen_theory::id::{Id, IdVec, Numbering, ids};
use dfagen_theory::{ClassId, StateId};

pub struct Predictive {
    pub width: usize,
    pub start: u32,
    pub actions: Vec<u32>,
    pub calls: Vec<u32>,
}

#[derive(Clone, Copy)]
enum Action {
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

/// All that `state` can do before each class, unless there is a choice.
fn row(sets: &Lookahead, state: StateId) -> Option<IdVec<ClassId, Option<Action>>> {
    let network = &sets.network;
    let mut row = IdVec::filled(None, sets.classes);
    network.states[state]
        .shifts
        .iter()
        .for_each(|&(class, to)| row[class] = Some(Action::Shift(to)));
    for class in ids(sets.classes) {
        let mut offer = |applies: bool, action| {
            (!applies || row[class].replace(action).is_none()).then_some(())
        };
        offer(sets.ends(state, class), Action::Return)?;
        for &(callee, back) in &network.states[state].calls {
            let entry = network.entries[callee];
            let call = if network.states[back].only_returns() {
                Action::Defer(entry)
            } else {
                Action::Call { entry, back }
            };
            offer(sets.reads(entry, class), call)?;
            offer(
                sets.may_end[entry] && sets.reads(back, class),
                Action::Defer(back),
            )?;
        }
    }
    Some(row)
}

impl Predictive {
    /// None if some state has a choice. Left recursion always gives one, so these tables cannot
    /// loop.
    pub(super) fn new(sets: &Lookahead) -> Option<Self> {
        let rows: IdVec<StateId, _> = sets
            .network
            .states
            .ids()
            .map(|state| row(sets, state))
            .collect::<Option<_>>()?;
        let width = sets.classes + 1;
        let offset = |state| super::number(state) * width as u32;
        let back_out = ((rows.len() + 1) * width) as u32;
        let mut calls: Numbering<usize, [u32; 2]> = Numbering::new();
        let mut actions = vec![0; width];
        for state in rows.ids() {
            for class in ids::<ClassId>(sets.classes) {
                let mut action = rows[state][class];
                actions.push(loop {
                    match action {
                        None => break 0,
                        Some(Action::Defer(other)) => action = rows[other][class],
                        Some(Action::Shift(to)) => break offset(to),
                        Some(Action::Return) => break back_out,
                        Some(Action::Call { entry, back }) => {
                            break back_out
                                + 1
                                + 2 * calls.id([offset(back), offset(entry)]).index() as u32;
                        }
                    }
                });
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
