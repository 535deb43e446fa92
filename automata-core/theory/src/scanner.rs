//! Automata that match several rules at once, at some position inside a longer input.
//!
//! Assertions make a match depend on the text on both sides of it. What precedes the match picks
//! the entry state. What follows it is checked by the caller: each state lists the rules that may
//! end there, best first, each with the kinds of symbol that may come next. For the rules `if\b`
//! and `[a-z]+`, the state after `if` lists the first for when no word character follows, and then
//! the second. A list stops at the first rule that always holds.
//!
//! All the rules go through the usual pipeline together, and the lists are the tags of the DFA.

use crate::collect::CollectVec;
use crate::context::entry_marker;
use crate::dfa::Dfa;
use crate::graph;
use crate::id::{GroupId, Id, IdVec, Numbering, RuleId, StateId, Tag};
use crate::limits::{Limits, TooLarge};
use crate::look::{Neighbor, Neighbors};
use crate::order::Order;
use crate::pattern::Pattern;
use crate::rows::Rows;
use crate::symbol::{Domain, Word};
use crate::thompson;

/// A rule to scan for. Of two that match the same text, the one given first wins.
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

/// A DFA whose states tell which rules match.
#[derive(Clone, Debug)]
pub struct Scanner {
    /// Its start state reads only a marker for the group and the text before; see
    /// [`Scanner::entry`].
    pub dfa: Dfa,
    /// The candidates that each tag of the DFA stands for, best first.
    pub lists: IdVec<Tag, Vec<Candidate>>,
}

/// A scanner before priority is applied: its lists have every rule that matches a word.
pub struct UnprioritizedScanner(pub Scanner);

/// One candidate for each rule among `ends`, in order of priority. Each end is the index of a rule,
/// and what may follow one way of matching it.
fn candidates(rules: &[ScannerRule], mut ends: Vec<(Tag, Neighbors)>) -> Vec<Candidate> {
    ends.order();
    let mut candidates = Vec::new();
    for same_rule in ends.chunk_by(|a, b| a.0 == b.0) {
        let rule = rules[same_rule[0].0.index()];
        let mut after = Neighbors::NONE;
        for &(_, allowed) in same_rule {
            after = after.or(allowed);
        }
        candidates.push(Candidate {
            rule: rule.id,
            after,
            guarded: rule.guarded,
        });
    }
    candidates
}

impl UnprioritizedScanner {
    pub fn new(rules: &[ScannerRule], domain: Domain, limits: Limits) -> Result<Self, ScanError> {
        let patterns = rules.iter().map(|rule| rule.pattern).collect_vec();
        let groups = rules.iter().map(|rule| rule.group).collect_vec();
        let (nfa, context) = thompson::construct(&patterns, &groups, domain, limits)?;
        let embedded = context.resolve_embedded(&nfa, limits)?;
        if embedded.splits_characters {
            return Err(ScanError::SplitsCharacters);
        }
        let mut lists = Numbering::new();
        let nfa = embedded.nfa.eliminate_epsilon(limits)?;
        let dfa = nfa.determinize_by(limits, &mut |tags| {
            let ends = tags.iter().map(|&tag| embedded.tags[tag]).collect_vec();
            lists.id(candidates(rules, ends))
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

    /// For each of the first `count` rules, the rule that would win some of its words without it.
    pub fn runners_up(&self, count: usize) -> IdVec<RuleId, Option<RuleId>> {
        let mut runners_up: IdVec<RuleId, Option<RuleId>> = IdVec::filled(None, count);
        for list in self.matches() {
            if let [first, second, ..] = list[..] {
                runners_up[first.rule].get_or_insert(second.rule);
            }
        }
        runners_up
    }

    /// A shortest word that `rule` matches.
    pub fn example(&self, rule: RuleId) -> Option<Word> {
        let Self(scanner) = self;
        scanner.dfa.shortest_path(&|state| {
            let candidates = scanner.candidates(state);
            candidates.iter().any(|candidate| candidate.rule == rule)
        })
    }

    /// A shortest word that just the rules of `matches` match.
    pub fn example_of(&self, matches: &[Candidate]) -> Option<Word> {
        self.0
            .dfa
            .shortest_path(&|state| self.0.candidates(state) == matches)
    }

    /// A shortest word of `group`, after `before`, whose list of matching rules is `wanted`.
    pub fn example_after(
        &self,
        group: GroupId,
        before: Neighbor,
        wanted: &dyn Fn(&[Candidate]) -> bool,
    ) -> Option<Word> {
        let Self(scanner) = self;
        let entry = scanner.entry(group, before)?;
        scanner
            .dfa
            .shortest_path_from(entry, &|state| wanted(scanner.candidates(state)))
    }

    /// The matches of the empty word, after any text.
    pub fn empty_matches(&self) -> Vec<Candidate> {
        let Self(scanner) = self;
        let mut matches = Vec::new();
        for entry in &scanner.dfa.transitions[scanner.dfa.start()] {
            matches.extend_from_slice(scanner.candidates(entry.to));
        }
        matches
    }

    /// Whether `rule`, of `group`, matches the empty word in every context.
    pub fn always_matches_empty(&self, rule: RuleId, group: GroupId) -> bool {
        let is_unconditional =
            |candidate: &Candidate| candidate.rule == rule && candidate.after == Neighbors::ALL;
        Neighbor::ALL
            .iter()
            .all(|&before| match self.0.entry(group, before) {
                Some(entry) => self.0.candidates(entry).iter().any(is_unconditional),
                None => false,
            })
    }

    /// Those of `matches` that the earlier ones leave a chance to win.
    pub fn winners(matches: &[Candidate]) -> Vec<Candidate> {
        // The following symbols for which an earlier rule is sure to win.
        let mut taken = Neighbors::NONE;
        let mut winners = Vec::new();
        for &candidate in matches {
            let covered = taken.or(candidate.after);
            if covered == taken {
                continue;
            }
            let mut winner = candidate;
            if covered == Neighbors::ALL {
                // The rule takes all that the earlier ones leave, so it needs no check.
                winner.after = Neighbors::ALL;
            }
            winners.push(winner);
            if !candidate.guarded {
                taken = covered;
            }
        }
        winners
    }

    /// Applies priority and minimizes.
    pub fn into_scanner(self) -> Scanner {
        let Scanner { mut dfa, lists } = self.0;
        let mut winners = Numbering::new();
        let mut new_tags = IdVec::<Tag, Tag>::new();
        for matches in &*lists {
            new_tags.push(winners.id(Self::winners(matches)));
        }
        dfa.retag(&|tag| new_tags[tag]);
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
        Ok(UnprioritizedScanner::new(&[rule], domain, limits)?.into_scanner())
    }

    /// The scanner that stops as soon as a match is certain.
    pub fn earliest(self) -> Self {
        let mut transitions = Rows::new();
        for state in self.dfa.states() {
            if self.is_certain(state) {
                transitions.end_row();
            } else {
                transitions.push_row(&self.dfa.transitions[state]);
            }
        }
        let dfa = Dfa {
            transitions,
            ..self.dfa
        };
        Self {
            dfa: dfa.minimize().into_inner(),
            lists: self.lists,
        }
    }

    /// The state in which a match of `group` starts when `before` precedes it.
    pub fn entry(&self, group: GroupId, before: Neighbor) -> Option<StateId> {
        let marker = entry_marker(&self.dfa.alphabet, group, before);
        self.dfa.step_class(self.dfa.start(), marker)
    }

    /// The states in which a match of `group` can start, after any text.
    pub fn entries(&self, group: GroupId) -> Vec<StateId> {
        let mut entries = Vec::new();
        for before in Neighbor::ALL {
            entries.extend(self.entry(group, before));
        }
        entries.order();
        entries.dedup();
        entries
    }

    /// How many symbols the longest match of `group` has. None if there is no bound.
    pub fn longest_match(&self, group: GroupId) -> Option<usize> {
        let mut successors = IdVec::new();
        for state in self.dfa.states() {
            let row = &self.dfa.transitions[state];
            successors.push(row.iter().map(|next| next.to).collect_vec());
        }
        // In postorder, a successor that has no length yet closes a cycle.
        let mut lengths: IdVec<StateId, Option<usize>> = IdVec::filled(None, successors.len());
        let mut longest = 0;
        for state in graph::postorder(&successors, self.entries(group)) {
            let mut length = 0;
            for &next in &successors[state] {
                length = length.max(lengths[next]? + 1);
            }
            lengths[state] = Some(length);
            longest = longest.max(length);
        }
        Some(longest)
    }

    /// The rules that may end in `state`, best first.
    pub fn candidates(&self, state: StateId) -> &[Candidate] {
        match self.dfa.tags[state] {
            Some(tag) => &self.lists[tag],
            None => &[],
        }
    }

    /// Whether some rule ends in `state` whatever follows.
    pub fn is_certain(&self, state: StateId) -> bool {
        self.dfa.tags[state].is_some_and(|tag| self.always_matches(tag))
    }

    /// Whether some rule ends in the states with `tag` whatever follows.
    pub fn always_matches(&self, tag: Tag) -> bool {
        matches!(self.list(tag), [.., last] if last.is_certain())
    }

    /// The rule that wins in a state with `tag`, if it is the same whatever follows.
    pub fn outright_winner(&self, tag: Tag) -> Option<RuleId> {
        match self.list(tag) {
            [first, ..] if first.is_certain() => Some(first.rule),
            _ => None,
        }
    }

    /// The candidates of `tag`. A tag that a later pass has added has none.
    fn list(&self, tag: Tag) -> &[Candidate] {
        match self.lists.get(tag.index()) {
            Some(list) => list,
            None => &[],
        }
    }
}
