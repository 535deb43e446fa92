//! Decision procedures: emptiness, finiteness, shortest words, inclusion and equivalence.
//!
//! Each is one search of a DFA or of a product, in time linear in its size.

use super::dfa::Dfa;
use super::graph;
use super::id::{ClassId, Id, IdVec, StateId};
use super::limits::{Limits, TooLarge};
use super::order::Order;
use super::product::Operation;
use super::symbol::Word;
use std::collections::VecDeque;

impl Dfa {
    /// Whether no word is accepted.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        // Every pass builds only the states that it reaches.
        self.tags.iter().all(Option::is_none)
    }

    /// Whether only finitely many words are accepted.
    #[must_use]
    pub fn is_finite(&self) -> bool {
        let live = self.live_states(&self.incoming());
        let successors = |state| {
            self.transitions[state]
                .iter()
                .map(|next| next.to)
                .filter(|&to| live[to])
                .collect()
        };
        graph::cycles(&self.states().map(successors).collect::<IdVec<StateId, _>>()).is_empty()
    }

    /// The number of states that can reach acceptance.
    #[must_use]
    pub fn live_state_count(&self) -> usize {
        self.live_states(&self.incoming())
            .iter()
            .filter(|&&live| live)
            .count()
    }

    /// A shortest accepted word, made of letters and digits where there is a choice.
    #[must_use]
    pub fn shortest_word(&self) -> Option<Word> {
        self.shortest_path(&|state| self.is_accepting(state))
    }

    /// A shortest word that leads to a `wanted` state. Markers on the way are left out of it.
    pub(super) fn shortest_path(&self, wanted: &dyn Fn(StateId) -> bool) -> Option<Word> {
        let examples: Vec<_> = self
            .alphabet
            .classes()
            .map(|class| self.alphabet.symbols(class).example())
            .collect();
        let example = |class: ClassId| examples.get(class.index()).copied().flatten();
        let is_plain =
            |class| example(class).is_some_and(|symbol| (0x20..0x7F).contains(&symbol.0));
        let mut reached_by: IdVec<StateId, Option<(StateId, ClassId)>> =
            IdVec::filled(None, self.state_count());
        let mut queue = VecDeque::from([self.start()]);
        while let Some(mut state) = queue.pop_front() {
            if wanted(state) {
                let mut symbols = Vec::new();
                while let Some((previous, class)) = reached_by[state] {
                    symbols.extend(example(class));
                    state = previous;
                }
                symbols.reverse();
                return Some(Word {
                    domain: self.domain(),
                    symbols,
                });
            }
            let mut row = self.transitions[state].to_vec();
            row.order_by(|next| (!is_plain(next.class), example(next.class)));
            for next in row {
                if next.to != self.start() && reached_by[next.to].is_none() {
                    reached_by[next.to] = Some((state, next.class));
                    queue.push_back(next.to);
                }
            }
        }
        None
    }

    /// A shortest word that this automaton accepts and `other` rejects. With none, this language
    /// is included in the other.
    ///
    /// # Errors
    /// If the product would outgrow `limits`.
    pub fn inclusion_counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Word>, TooLarge> {
        Ok(self.difference(other, limits)?.shortest_word())
    }

    /// A shortest word that exactly one of the automata accepts. With none, the languages are
    /// equal.
    ///
    /// # Errors
    /// If the product would outgrow `limits`.
    pub fn equivalence_counterexample(
        &self,
        other: &Self,
        limits: Limits,
    ) -> Result<Option<Word>, TooLarge> {
        Ok(self
            .product(other, Operation::SymmetricDifference, limits)?
            .shortest_word())
    }
}
