//! Automata that match several rules at once, at some position inside a longer input.
//!
//! The text before the position picks the entry state. A state lists the rules that may end there,
//! best first, each with what must follow it; the list stops at the first rule that always holds.

use super::dfa::Dfa;
use super::id::{GroupId, Id, IdVec, Numbering, RuleId, StateId, Tag};
use super::limits::{Limits, TooLarge};
use super::look::{Neighbor, Neighbors};
use super::order::Order;
use super::pattern::Pattern;
use super::rows::Rows;
use super::symbol::{Domain, Word};
use super::thompson;

/// A rule, in order of priority.
#[derive(Clone, Copy)]
pub struct ScannerRule<'a> {
    pub id: RuleId,
    pub group: GroupId,
    pub pattern: &'a Pattern,
    /// Whether something besides the pattern may veto a match, so that later rules still count.
    pub guarded: bool,
}

/// A rule that ends in a state, if the input goes on with one of `after`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Candidate {
    pub rule: RuleId,
    pub after: Neighbors,
    pub guarded: bool,
}

impl Candidate {
    fn is_certain(self) -> bool {
        self.after == Neighbors::ALL && !self.guarded
    }
}

#[derive(Clone, Copy, Debug)]
pub enum ScanError {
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
pub struct Scanner {
    /// Its start state reads only a marker for the group and the text before; see
    /// [`Scanner::entry`].
    pub dfa: Dfa,
    pub lists: IdVec<Tag, Vec<Candidate>>,
}

/// A scanner before priority is applied: its lists have every rule that matches a word.
pub struct Overlaps(pub Scanner);

impl Overlaps {
    pub fn new(rules: &[ScannerRule], domain: Domain, limits: Limits) -> Result<Self, ScanError> {
        let (patterns, groups): (Vec<_>, Vec<_>) =
            rules.iter().map(|rule| (rule.pattern, rule.group)).unzip();
        let (nfa, context) = thompson::construct(&patterns, &groups, domain, limits)?;
        let embedded = context.resolve_embedded(&nfa, limits)?;
        if embedded.splits_characters {
            return Err(ScanError::SplitsCharacters);
        }
        let mut lists = Numbering::new();
        let dfa = embedded
            .nfa
            .eliminate_epsilon(limits)?
            .determinize_by(limits, &mut |tags| {
                let mut ends: Vec<_> = tags.iter().map(|&tag| embedded.tags[tag]).collect();
                ends.order();
                let candidates = ends.chunk_by(|a, b| a.0 == b.0).map(|same| {
                    let rule = rules[same[0].0.index()];
                    let after = same.iter().fold(Neighbors::NONE, |all, end| all.or(end.1));
                    Candidate {
                        rule: rule.id,
                        after,
                        guarded: rule.guarded,
                    }
                });
                lists.id(candidates.collect())
            })?;
        Ok(Self(Scanner {
            dfa,
            lists: lists.values,
        }))
    }

    /// Each distinct list of rules that match one word, best first.
    pub fn matches(&self) -> &[Vec<Candidate>] {
        &self.0.lists
    }

    /// A shortest word that `rule` matches.
    pub fn example(&self, rule: RuleId) -> Option<Word> {
        self.0.dfa.shortest_path(&|state| {
            self.0
                .candidates(state)
                .iter()
                .any(|candidate| candidate.rule == rule)
        })
    }

    /// A shortest word that just the rules of `matches` match.
    pub fn example_of(&self, matches: &[Candidate]) -> Option<Word> {
        self.0
            .dfa
            .shortest_path(&|state| self.0.candidates(state) == matches)
    }

    /// The rules that match the empty word, in some context.
    pub fn nullable(&self) -> impl Iterator<Item = RuleId> {
        let entries = self.0.dfa.transitions[self.0.dfa.start()].iter();
        entries
            .flat_map(|entry| self.0.candidates(entry.to))
            .map(|candidate| candidate.rule)
    }

    /// Whether `rule`, of `group`, matches the empty word in every context.
    pub fn always_matches_empty(&self, rule: RuleId, group: GroupId) -> bool {
        let matches = |entry| {
            self.0
                .candidates(entry)
                .iter()
                .any(|end| end.rule == rule && end.after == Neighbors::ALL)
        };
        Neighbor::ALL
            .into_iter()
            .all(|before| self.0.entry(group, before).is_some_and(matches))
    }

    /// Those of `matches` that earlier ones leave a chance to win.
    pub fn winners(matches: &[Candidate]) -> Vec<Candidate> {
        let mut taken = Neighbors::NONE;
        let mut winners = Vec::new();
        for &candidate in matches {
            if taken.or(candidate.after) != taken {
                // What earlier rules take never gets here, so a rule that takes the rest always
                // holds.
                let takes_rest = taken.or(candidate.after) == Neighbors::ALL;
                winners.push(if takes_rest {
                    Candidate {
                        after: Neighbors::ALL,
                        ..candidate
                    }
                } else {
                    candidate
                });
                if !candidate.guarded {
                    taken = taken.or(candidate.after);
                }
            }
        }
        winners
    }

    pub fn into_scanner(self) -> Scanner {
        let Scanner { mut dfa, lists } = self.0;
        let mut winners = Numbering::new();
        let tags: IdVec<Tag, Tag> = lists
            .iter()
            .map(|matches| winners.id(Self::winners(matches)))
            .collect();
        for tag in dfa.tags.iter_mut().flatten() {
            *tag = tags[*tag];
        }
        Scanner {
            dfa: dfa.minimize().into_inner(),
            lists: winners.values,
        }
    }
}

impl Scanner {
    /// The scanner for one pattern, which is rule 0 of group 0.
    pub fn new(pattern: &Pattern, domain: Domain, limits: Limits) -> Result<Self, ScanError> {
        let rule = ScannerRule {
            id: RuleId(0),
            group: GroupId(0),
            pattern,
            guarded: false,
        };
        Ok(Overlaps::new(&[rule], domain, limits)?.into_scanner())
    }

    /// The scanner that stops as soon as a match is certain.
    pub fn earliest(self) -> Self {
        let mut transitions = Rows::new();
        for state in self.dfa.states() {
            transitions.push_row(if self.is_certain(state) {
                &[]
            } else {
                &self.dfa.transitions[state]
            });
        }
        Self {
            dfa: Dfa {
                transitions,
                ..self.dfa
            }
            .minimize()
            .into_inner(),
            ..self
        }
    }

    /// The state in which a match of `group` starts when `before` precedes it.
    pub fn entry(&self, group: GroupId, before: Neighbor) -> Option<StateId> {
        let marker = self
            .dfa
            .alphabet
            .marker(group.index() * Neighbor::ALL.len() + before as usize);
        self.dfa.step_class(self.dfa.start(), marker)
    }

    pub fn candidates(&self, state: StateId) -> &[Candidate] {
        self.dfa.tags[state].map_or(&[], |tag| &self.lists[tag])
    }

    /// Whether some rule ends in `state` whatever follows.
    pub fn is_certain(&self, state: StateId) -> bool {
        self.dfa.tags[state].is_some_and(|tag| self.always_matches(tag))
    }

    /// The same for a state with `tag`. A tag that the scanner does not know has no rules.
    pub fn always_matches(&self, tag: Tag) -> bool {
        self.lists
            .get(tag.index())
            .and_then(|list| list.last())
            .is_some_and(|last| last.is_certain())
    }

    /// The rule that wins in a state with `tag`, if it is the same whatever follows.
    pub fn outright_winner(&self, tag: Tag) -> Option<RuleId> {
        self.lists
            .get(tag.index())?
            .first()
            .filter(|first| first.is_certain())
            .map(|first| first.rule)
    }
}
