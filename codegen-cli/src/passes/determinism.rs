//! Whether a pushdown automaton or a Turing machine ever has a choice of moves.
//!
//! The search compares each two moves that leave one state, so it is not made on a huge machine.

use dfagen_theory::StateId;
use dfagen_theory::pushdown::Pda;
use dfagen_theory::turing::Turing;
use std::collections::HashMap;

const MAX_PAIRS: usize = 20_000_000;

pub enum Determinism<Witness> {
    Deterministic,
    Nondeterministic(Witness),
    /// The machine has too many moves to search them.
    Unknown,
}

/// The witness is the indices of two moves that can be made from one configuration.
pub fn of_pushdown(pda: &Pda) -> Determinism<(usize, usize)> {
    search(pda.moves.iter().map(|next| next.from), || pda.choice())
}

/// The witness is a state, and the symbols under the heads on which two moves leave it.
pub fn of_turing(machine: &Turing) -> Determinism<(StateId, Vec<char>)> {
    search(machine.moves.iter().map(|next| next.from), || {
        machine.choice()
    })
}

/// `sources` has the state that each move leaves.
fn search<Witness>(
    sources: impl Iterator<Item = StateId>,
    find_choice: impl FnOnce() -> Option<Witness>,
) -> Determinism<Witness> {
    let mut move_counts: HashMap<StateId, usize> = HashMap::new();
    for state in sources {
        *move_counts.entry(state).or_default() += 1;
    }
    let pairs: usize = move_counts.values().map(|count| count * count / 2).sum();
    if pairs > MAX_PAIRS {
        return Determinism::Unknown;
    }
    find_choice().map_or(Determinism::Deterministic, Determinism::Nondeterministic)
}

impl<Witness> Determinism<Witness> {
    pub fn is_deterministic(&self) -> bool {
        matches!(self, Self::Deterministic)
    }
}
