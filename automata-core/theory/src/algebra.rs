//! The closure properties of regular languages, as operations on automata.
//!
//! The Boolean ones are products and stay deterministic. The others only add ε-moves, in linear
//! time, and leave determinization to the caller. Where one operand is over text and the other over
//! bytes, the result is over text, and a byte stands for the character with its number.

use crate::dfa::{Dfa, Transition};
use crate::epsilon_nfa::{EpsilonNfa, NfaBuilder, NfaLabel};
use crate::id::Tag;
use crate::limits::{Limits, TooLarge};
use crate::product::Operation;
use crate::rows::Rows;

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
        for class in self.alphabet.classes() {
            transitions.push(Transition {
                class,
                to: self.start(),
            });
        }
        transitions.end_row();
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
        let start = nfa.add_state();
        let middle = nfa.add_state();
        let end = nfa.add_state();
        nfa.tags[end] = Some(Tag(0));
        nfa.embed(&first.as_ref().into(), start, middle);
        nfa.embed(&second.as_ref().into(), middle, end);
        nfa.finish(vec![start])
    }

    /// Any number of words of this automaton, one after another.
    #[must_use]
    pub fn star(&self) -> EpsilonNfa {
        let mut nfa = NfaBuilder::new(&self.alphabet);
        let hub = nfa.add_state();
        nfa.tags[hub] = Some(Tag(0));
        nfa.embed(&self.into(), hub, hub);
        nfa.finish(vec![hub])
    }
}

impl From<&Dfa> for EpsilonNfa {
    fn from(dfa: &Dfa) -> Self {
        dfa.to_nfa(&NfaLabel::class)
    }
}

impl EpsilonNfa {
    /// Turns every edge round, and swaps the start and the accepting states.
    pub(crate) fn reverse(&self) -> Self {
        let mut reversed = NfaBuilder::new(&self.alphabet);
        reversed.add_states(self.state_count());
        for &start in &self.starts {
            reversed.tags[start] = Some(Tag(0));
        }
        let mut starts = Vec::new();
        for (state, tag) in self.tags.entries() {
            if tag.is_some() {
                starts.push(state);
            }
            for edge in &self.edges[state] {
                let label = match edge.label {
                    NfaLabel::Look(look) => NfaLabel::Look(look.reversed()),
                    other => other,
                };
                reversed.add_edge(edge.to, label, state);
            }
        }
        reversed.finish(starts)
    }
}
