//! The closure properties of regular languages, as operations on automata.
//!
//! The Boolean ones are products and stay deterministic. The others only add ε-moves, in linear
//! time, and leave determinization to the caller. Where one operand is over text and the other over
//! bytes, the result is over text, and a byte stands for the character with its number.

use super::alphabet::ClassRange;
use super::dfa::{Dfa, Transition};
use super::epsilon_nfa::{EpsilonNfa, Label, NfaBuilder};
use super::id::Tag;
use super::limits::{Limits, TooLarge};
use super::product::Operation;
use super::rows::Rows;
use super::thompson::embed;

impl Dfa {
    /// The words that both automata accept.
    ///
    /// # Errors
    /// If the product would outgrow `limits`.
    pub fn intersection(&self, other: &Self, limits: Limits) -> Result<Self, TooLarge> {
        self.product(other, Operation::Intersection, limits)
    }

    /// The words that either automaton accepts.
    ///
    /// # Errors
    /// If the product would outgrow `limits`.
    pub fn union(&self, other: &Self, limits: Limits) -> Result<Self, TooLarge> {
        self.product(other, Operation::Union, limits)
    }

    /// The words that this automaton accepts and `other` does not.
    ///
    /// # Errors
    /// If the product would outgrow `limits`.
    pub fn difference(&self, other: &Self, limits: Limits) -> Result<Self, TooLarge> {
        self.product(other, Operation::Difference, limits)
    }

    /// The words over the whole domain that this automaton rejects.
    ///
    /// # Errors
    /// If the result, which has every transition, would outgrow `limits`.
    pub fn complement(&self, limits: Limits) -> Result<Self, TooLarge> {
        let mut transitions = Rows::new();
        transitions.push_row(
            &self
                .alphabet
                .classes()
                .map(|class| Transition {
                    class,
                    to: self.start(),
                })
                .collect::<Vec<_>>(),
        );
        let everything = Self {
            alphabet: self.alphabet.clone(),
            transitions,
            tags: vec![Some(Tag(0))].into(),
        };
        everything.difference(self, limits)
    }

    /// The words of this automaton, backwards.
    #[must_use]
    pub fn reverse(&self) -> EpsilonNfa {
        EpsilonNfa::from(self).reverse()
    }

    /// A word of this automaton followed by one of `other`.
    #[must_use]
    pub fn concatenate(&self, other: &Self) -> EpsilonNfa {
        let (first, second) = self.with_shared_alphabet(other);
        let mut nfa = NfaBuilder::new(&first.alphabet);
        let (start, middle, end) = (nfa.add_state(), nfa.add_state(), nfa.add_state());
        nfa.tags[end] = Some(Tag(0));
        embed(&mut nfa, &first.as_ref().into(), start, middle);
        embed(&mut nfa, &second.as_ref().into(), middle, end);
        nfa.finish(vec![start])
    }

    /// Any number of words of this automaton, one after another.
    #[must_use]
    pub fn star(&self) -> EpsilonNfa {
        let mut nfa = NfaBuilder::new(&self.alphabet);
        let hub = nfa.add_state();
        nfa.tags[hub] = Some(Tag(0));
        embed(&mut nfa, &self.into(), hub, hub);
        nfa.finish(vec![hub])
    }
}

impl From<&Dfa> for EpsilonNfa {
    fn from(dfa: &Dfa) -> Self {
        dfa.to_nfa(|class| Label::Classes(ClassRange::one(class)))
    }
}

impl EpsilonNfa {
    /// Turns every edge round, and swaps the start and the accepting states.
    pub(super) fn reverse(&self) -> Self {
        let mut reversed = NfaBuilder::new(&self.alphabet);
        reversed.add_states(self.state_count());
        for &start in &self.starts {
            reversed.tags[start] = Some(Tag(0));
        }
        for state in self.tags.ids() {
            for edge in &self.edges[state] {
                let label = if let Label::Look(look) = edge.label {
                    Label::Look(look.reversed())
                } else {
                    edge.label
                };
                reversed.add_edge(edge.to, label, state);
            }
        }
        reversed.finish(
            self.tags
                .ids()
                .filter(|&state| self.tags[state].is_some())
                .collect(),
        )
    }
}
