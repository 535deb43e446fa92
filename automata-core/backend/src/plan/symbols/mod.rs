//! Plans for code that reads the user's own symbols. A `match` on the symbol gives its class, and
//! a table or a second `match` gives the step.

mod machine;

pub use machine::MachinePlan;

use dfagen_syntax::settings::Backend;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::order::Order;
use dfagen_theory::{Alphabet, ClassId, Dfa, StateId, TooLarge};
use std::sync::Arc;

/// Past this many steps a `match` is slow to compile.
const MOST_ARMS: usize = 4096;
const MOST_CELLS: usize = 1 << 24;

/// Whether the steps go in a table. `suits_match` is the choice where the user made none.
fn wants_table(
    backend: Backend,
    suits_match: bool,
    steps: usize,
    cells: usize,
) -> Result<bool, TooLarge> {
    let is_table = steps > MOST_ARMS
        || backend == Backend::Table
        || (backend == Backend::Auto && !suits_match);
    if is_table && cells > MOST_CELLS {
        Err(TooLarge::Table(MOST_CELLS))
    } else {
        Ok(is_table)
    }
}

/// The classes that share a result, for each result in order.
fn arms<T: Copy + Ord>(row: impl Iterator<Item = (ClassId, T)>) -> Vec<(Vec<ClassId>, T)> {
    let mut row: Vec<_> = row.collect();
    row.order_by(|step| step.1);
    row.chunk_by(|a, b| a.1 == b.1)
        .map(|group| (group.iter().map(|step| step.0).collect(), group[0].1))
        .collect()
}

/// A DFA whose states are numbered from 1; 0 is the dead state.
pub struct Stepper {
    pub alphabet: Arc<Alphabet>,
    pub steps: Steps,
    /// For each number, 0 or one more than the tag that it accepts with.
    pub tags: Vec<u64>,
    /// 0 if the language is empty.
    pub start: usize,
    pub summary: String,
}

pub enum Steps {
    /// A row a number, and a column a class.
    Table(Vec<u64>),
    Match(IdVec<StateId, Vec<(Vec<ClassId>, StateId)>>),
}

impl Stepper {
    /// The plan for `dfa`, which accepts nothing.
    pub fn empty(dfa: &Dfa) -> Self {
        let summary = super::summary("match (an arm an edge)", 0);
        Self {
            alphabet: dfa.alphabet.clone(),
            steps: Steps::Match(IdVec::new()),
            tags: vec![0],
            start: 0,
            summary,
        }
    }

    pub fn new(dfa: &Dfa, backend: Backend) -> Result<Self, TooLarge> {
        if dfa.is_empty() {
            return Ok(Self::empty(dfa));
        }
        let (width, count) = (dfa.alphabet.len(), dfa.transitions.items().len());
        let cells = (dfa.state_count() + 1) * width;
        // A table has no branch to mispredict, so only its size speaks against it.
        let is_table = wants_table(backend, cells > 64 * count.max(64), count, cells)?;
        let steps = if is_table {
            let mut table = vec![0; cells];
            for state in dfa.states() {
                for next in &dfa.transitions[state] {
                    table[(state.index() + 1) * width + next.class.index()] =
                        u64::from(next.to.0) + 1;
                }
            }
            Steps::Table(table)
        } else {
            Steps::Match(
                dfa.states()
                    .map(|state| {
                        arms(
                            dfa.transitions[state]
                                .iter()
                                .map(|next| (next.class, next.to)),
                        )
                    })
                    .collect(),
            )
        };
        let tags = [0]
            .into_iter()
            .chain(
                dfa.tags
                    .iter()
                    .map(|tag| tag.map_or(0, |tag| u64::from(tag.0) + 1)),
            )
            .collect();
        let choice = if is_table {
            "table (one look-up a symbol, and no branch)"
        } else {
            "match (an arm an edge)"
        };
        let summary = super::summary(choice, dfa.state_count());
        Ok(Self {
            alphabet: dfa.alphabet.clone(),
            steps,
            tags,
            start: 1,
            summary,
        })
    }
}
