//! Automata that match several rules at once, at some position inside a longer input.
//!
//! The text before the position picks the entry state. A state lists the rules that may end there,
//! best first, each with what must follow it; the list stops at the first rule that always holds.

use super::dfa::Dfa;
use super::id::{Id, IdVec, Numbering, RuleId, StateId, Tag};
use super::limits::{Limits, TooLarge};
use super::look::{Neighbor, Neighbors};
use super::minimize::MinimalDfa;
use super::pattern::Pattern;
use super::symbol::{Domain, Word};
use super::thompson;

/// A rule, in order of priority.
#[derive(Clone, Copy)]
pub(crate) struct ScannerRule<'a> {
    pub id: RuleId,
    pub pattern: &'a Pattern,
    /// Whether something besides the pattern may veto a match, so that later rules still count.
    pub guarded: bool,
}

/// A rule that ends in a state, if the input goes on with one of `after`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Candidate {
    pub rule: RuleId,
    pub after: Neighbors,
    pub guarded: bool,
}

impl Candidate {
    pub fn is_certain(self) -> bool {
        self.after == Neighbors::ALL && !self.guarded
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum ScanError {
    TooLarge(TooLarge),
    /// The rules mix Unicode word boundaries with matches that are not whole characters.
    SplitsCharacters,
}

impl From<TooLarge> for ScanError {
    fn from(error: TooLarge) -> Self {
        Self::TooLarge(error)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Scanner {
    /// Its start state reads only a marker for the text before; see [`Scanner::entry`].
    pub dfa: MinimalDfa,
    candidates: IdVec<Tag, Vec<Candidate>>,
}

/// The DFA of some rules before priority is applied: it knows every rule that matches a word.
pub(crate) struct Overlaps {
    dfa: Dfa,
    matches: IdVec<Tag, Vec<Candidate>>,
}

impl Overlaps {
    pub fn new(rules: &[ScannerRule], domain: Domain, limits: Limits) -> Result<Self, ScanError> {
        let patterns: Vec<_> = rules.iter().map(|rule| rule.pattern).collect();
        let (nfa, context) = thompson::construct(&patterns, domain, limits)?;
        let embedded = context.resolve_embedded(&nfa, limits)?;
        if embedded.splits_characters {
            return Err(ScanError::SplitsCharacters);
        }
        let mut matches = Numbering::new();
        let dfa = embedded.nfa.eliminate_epsilon(limits)?.determinize_by(limits, &mut |tags| {
            let mut ends: Vec<_> = tags.iter().map(|&tag| embedded.tags[tag]).collect();
            ends.sort_unstable();
            let candidates = ends.chunk_by(|a, b| a.0 == b.0).map(|group| {
                let rule = rules[group[0].0.index()];
                let after = group.iter().fold(Neighbors::NONE, |all, end| all.or(end.1));
                Candidate { rule: rule.id, after, guarded: rule.guarded }
            });
            matches.id(candidates.collect())
        })?;
        Ok(Self { dfa, matches: matches.values })
    }

    /// Each distinct list of rules that match one word, best first.
    pub fn matches(&self) -> &[Vec<Candidate>] {
        &self.matches
    }

    /// A shortest word that `rule` matches.
    pub fn example(&self, rule: RuleId) -> Option<Word> {
        let matches = |tag: Tag| self.matches[tag].iter().any(|candidate| candidate.rule == rule);
        self.dfa.shortest_path(&|state| self.dfa.tags[state].is_some_and(matches))
    }

    /// The rules that match the empty word, in some context.
    pub fn nullable(&self) -> impl Iterator<Item = RuleId> {
        let entries = self.dfa.transitions[self.dfa.start()].iter();
        entries
            .filter_map(|entry| self.dfa.tags[entry.to])
            .flat_map(|tag| &self.matches[tag])
            .map(|candidate| candidate.rule)
    }

    /// Those of `matches` that earlier ones leave a chance to win.
    pub fn winners(matches: &[Candidate]) -> Vec<Candidate> {
        let mut taken = Neighbors::NONE;
        let mut winners = Vec::new();
        for &candidate in matches {
            if taken.or(candidate.after) != taken {
                // What earlier rules take never gets here, so a rule that takes the rest always holds.
                let takes_rest = taken.or(candidate.after) == Neighbors::ALL;
                winners.push(if takes_rest { Candidate { after: Neighbors::ALL, ..candidate } } else { candidate });
                if !candidate.guarded {
                    taken = taken.or(candidate.after);
                }
            }
        }
        winners
    }

    pub fn into_scanner(mut self) -> Scanner {
        let mut candidates = Numbering::new();
        let tags: IdVec<Tag, Tag> = self.matches.iter().map(|matches| candidates.id(Self::winners(matches))).collect();
        for tag in self.dfa.tags.iter_mut().flatten() {
            *tag = tags[*tag];
        }
        Scanner { dfa: self.dfa.minimize(), candidates: candidates.values }
    }
}

impl Scanner {
    pub fn new(rules: &[ScannerRule], domain: Domain, limits: Limits) -> Result<Self, ScanError> {
        Ok(Overlaps::new(rules, domain, limits)?.into_scanner())
    }

    /// The state in which a match starts when `before` precedes it.
    pub fn entry(&self, before: Neighbor) -> Option<StateId> {
        self.dfa.step_class(self.dfa.start(), self.dfa.alphabet.marker(before as usize))
    }

    pub fn candidates(&self, state: StateId) -> &[Candidate] {
        self.dfa.tags[state].map_or(&[], |tag| &self.candidates[tag])
    }
}
