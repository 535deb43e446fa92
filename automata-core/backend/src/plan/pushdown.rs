//! The plan for a deterministic pushdown automaton: one `match` on the state, the next symbol and
//! the top of the stack.

use dfagen_theory::pushdown::{Move, Pda, Pushdown};
use dfagen_theory::{Alphabet, ClassId, Domain};

/// Past this many arms a `match` is slow to compile.
const MOST_ARMS: usize = 2000;

pub struct StackLoop {
    pub alphabet: Alphabet,
    /// A move reads one symbol of its classes, or none if it has none.
    pub automaton: Pushdown<Vec<ClassId>>,
    /// The states from this one on are halfway through a move that reads several symbols.
    pub own_states: usize,
    pub summary: String,
}

impl StackLoop {
    /// None for an automaton that has a choice or may loop. That goes through its grammar.
    pub fn new(pda: &Pda, domain: Domain) -> Option<Self> {
        let mut single = pda.with_moves(Vec::new());
        for whole in &pda.moves {
            let mut next = whole.reading(whole.read.iter().take(1).cloned().collect());
            for set in whole.read.iter().skip(1) {
                let from = single.add_state_after(whole.from);
                single.moves.push(Move { to: from, ..next });
                next = Move {
                    from,
                    read: vec![set.clone()],
                    pop: Vec::new(),
                    push: Vec::new(),
                    to: whole.to,
                };
            }
            single.moves.push(next);
        }
        if single.moves.len() > MOST_ARMS || single.choice().is_some() || single.may_loop() {
            return None;
        }
        let alphabet = Alphabet::new(
            domain,
            &single
                .moves
                .iter()
                .flat_map(|next| &next.read)
                .collect::<Vec<_>>(),
        );
        let by_class = |next: &Move<Vec<_>>| {
            next.reading(
                next.read
                    .iter()
                    .flat_map(|set| alphabet.cover(set))
                    .flat_map(|range| range.first.0..=range.last.0)
                    .map(ClassId)
                    .collect(),
            )
        };
        let automaton = single.with_moves(single.moves.iter().map(by_class).collect());
        let summary = super::summary("match (a loop with a stack, linear time)", pda.names.len());
        Some(Self {
            alphabet,
            automaton,
            own_states: pda.names.len(),
            summary,
        })
    }
}
