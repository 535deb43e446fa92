//! The plan for a deterministic pushdown automaton: one `match` on the state, the next symbol and
//! the top of the stack.

use super::{Choice, Choices, EnginePlan, ItemPlan};
use dfagen_theory::pushdown::{Pda, Pushdown, PushdownMove};
use dfagen_theory::{Alphabet, ClassId, Domain};

/// Past this many arms a `match` is slow to compile.
const MAX_ARMS: usize = 2000;

pub(crate) struct PushdownPlan {
    pub alphabet: Alphabet,
    /// A move reads one symbol of its classes, or none if it has none.
    pub automaton: Pushdown<Vec<ClassId>>,
    /// The states from this one on are halfway through a move that reads several symbols.
    pub own_states: usize,
}

impl ItemPlan {
    /// The plan for running `pda` as it is. There is none for an automaton that has a choice or may
    /// loop, which must go through its grammar.
    pub fn pushdown(pda: &Pda, domain: Domain) -> Option<Self> {
        let single = one_symbol_a_move(pda);
        if single.moves.len() > MAX_ARMS || single.choice().is_some() || single.may_loop() {
            return None;
        }
        let mut sets = Vec::new();
        for next in &single.moves {
            if let Some(set) = next.read.first() {
                sets.push(set);
            }
        }
        let alphabet = Alphabet::new(domain, &sets);
        let mut moves = Vec::new();
        for next in &single.moves {
            let mut classes = Vec::new();
            for set in &next.read {
                for range in alphabet.cover(set) {
                    for class in range.first.0..=range.last.0 {
                        classes.push(ClassId(class));
                    }
                }
            }
            moves.push(next.reading(classes));
        }

        let plan = PushdownPlan {
            alphabet,
            automaton: single.with_moves(moves),
            own_states: pda.names.len(),
        };
        let reason = "The automaton never has a choice, so it runs as it is written.";
        let mut choices = Choices::new(Choice::new("match", reason), plan.own_states);
        let reason = "No moves that read nothing can go on for ever.";
        choices.add("a loop with a stack, linear time", reason);
        Some(Self::portable(EnginePlan::Pushdown(plan), choices))
    }
}

/// The same automaton with new states inside each move that reads several symbols. The first part
/// of such a move changes the stack.
fn one_symbol_a_move(pda: &Pda) -> Pda {
    let mut single = pda.with_moves(Vec::new());
    for whole in &pda.moves {
        let (first, rest) = whole.read.split_at(whole.read.len().min(1));
        let mut next = whole.reading(first.to_vec());
        for set in rest {
            let from = single.add_state_after(whole.from);
            single.moves.push(PushdownMove { to: from, ..next });
            next = PushdownMove {
                from,
                read: vec![set.clone()],
                pop: Vec::new(),
                push: Vec::new(),
                to: whole.to,
            };
        }
        single.moves.push(next);
    }
    single
}
