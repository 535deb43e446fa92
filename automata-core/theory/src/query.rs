//! Decision procedures: emptiness, finiteness, shortest words, inclusion and equivalence.
//!
//! Each is one search of a DFA or of a product, in time linear in its size.

use crate::dfa::Dfa;
use crate::graph;
use crate::id::{ClassId, Id, IdVec, StateId};
use crate::limits::{Limits, TooLarge};
use crate::order::Order;
use crate::product::Operation;
use crate::symbol::{Symbol, Word};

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
        // The language is infinite just if there is a cycle through live states.
        let mut successors = IdVec::new();
        for state in self.states() {
            let mut targets = Vec::new();
            for next in &self.transitions[state] {
                if live[next.to] {
                    targets.push(next.to);
                }
            }
            successors.push(targets);
        }
        graph::cycles(&successors).is_empty()
    }

    /// The number of states that can reach acceptance.
    #[must_use]
    pub fn live_state_count(&self) -> usize {
        let mut count = 0;
        for &is_live in &*self.live_states(&self.incoming()) {
            count += usize::from(is_live);
        }
        count
    }

    /// A shortest accepted word, made of letters and digits where there is a choice.
    #[must_use]
    pub fn shortest_word(&self) -> Option<Word> {
        self.shortest_path(&|state| self.is_accepting(state))
    }

    /// A shortest word that leads to a `wanted` state, by breadth-first search. Markers on the way
    /// are left out of it.
    pub(crate) fn shortest_path(&self, wanted: &dyn Fn(StateId) -> bool) -> Option<Word> {
        self.shortest_path_from(self.start(), wanted)
    }

    /// The same from any state.
    pub(crate) fn shortest_path_from(
        &self,
        start: StateId,
        wanted: &dyn Fn(StateId) -> bool,
    ) -> Option<Word> {
        let mut examples = Vec::new();
        for class in self.alphabet.classes() {
            examples.push(self.alphabet.symbols(class).example());
        }
        let example = |class: ClassId| *examples.get(class.index())?;
        let is_printable = |class| matches!(example(class), Some(Symbol(0x20..0x7F)));

        // For each state that was reached, the state and the class from which it first was.
        let mut reached_by = IdVec::filled(None, self.state_count());
        let mut queue = vec![start];
        let mut done = 0;
        while !wanted(*queue.get(done)?) {
            let state = queue[done];
            done += 1;
            // The classes that read best are tried first, and so appear in the word.
            let mut row = self.transitions[state].to_vec();
            row.order_by(|next| (!is_printable(next.class), example(next.class)));
            for next in &row {
                if next.to != start && reached_by[next.to].is_none() {
                    reached_by[next.to] = Some((state, next.class));
                    queue.push(next.to);
                }
            }
        }

        let mut symbols = Vec::new();
        let mut state = queue[done];
        while let Some((previous, class)) = reached_by[state] {
            if let Some(symbol) = example(class) {
                symbols.push(symbol);
            }
            state = previous;
        }
        symbols.reverse();
        Some(Word {
            domain: self.domain(),
            symbols,
        })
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
        let either = self.product(other, Operation::SymmetricDifference, limits)?;
        Ok(either.shortest_word())
    }
}
