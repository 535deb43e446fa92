//! The longest match at one position, read off the automaton itself.

use dfagen_backend::plan::lexer::{GuardSide, GuardTest};
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{
    ClassId, Domain, GroupId, Neighbor, Neighbors, RuleId, Scanner, StateId, Symbol,
};
use std::collections::HashSet;

/// A failed stretch shorter than this is cheaper to scan again than to remember.
const LONG_REWIND: usize = 32;
/// Of a long one, only the places that cross a multiple of this are kept.
const SPACING: usize = 16;
/// The most bytes that a character has.
const WIDEST: usize = 4;

pub(super) struct LongestMatch {
    scanner: Scanner,
    guards: IdVec<RuleId, Vec<GuardTest>>,
    /// The rules that have a `prev`.
    looking_back: Vec<RuleId>,
    ascii: [Option<ClassId>; 128],
}

/// States and positions from which a scan is known to find nothing, if the text before its start
/// rules out the same rules. They keep the time linear.
pub(super) type Failures = HashSet<(StateId, usize, Vetoed)>;

/// A bit for each of the rules that look back, which is set if its `prev` does not hold.
type Vetoed = u64;

#[derive(Default)]
pub(super) struct Scanned {
    pub found: Option<(RuleId, usize)>,
    /// Whether more input could change the match.
    pub is_open: bool,
}

/// The character that `bytes` start with, if they start with a whole one.
pub(super) fn first_character(bytes: &[u8]) -> Option<char> {
    bytes[..bytes.len().min(4)]
        .utf8_chunks()
        .next()?
        .valid()
        .chars()
        .next()
}

pub(super) fn after(input: &[u8], pos: usize) -> Neighbor {
    match first_character(&input[pos..]) {
        Some(next) => Neighbor::of(next),
        None if pos == input.len() => Neighbor::Edge,
        None => Neighbor::Invalid,
    }
}

pub(super) fn before(input: &[u8], pos: usize) -> Neighbor {
    match input[..pos] {
        [] => Neighbor::Edge,
        [.., byte @ ..0x80] => Neighbor::of(byte.into()),
        _ => {
            let last = input[pos.saturating_sub(4)..pos]
                .utf8_chunks()
                .last()
                .filter(|chunk| chunk.invalid().is_empty());
            last.and_then(|chunk| chunk.valid().chars().next_back())
                .map_or(Neighbor::Invalid, Neighbor::of)
        }
    }
}

impl LongestMatch {
    pub fn new(scanner: Scanner, guards: IdVec<RuleId, Vec<GuardTest>>) -> Self {
        let looks_back = |guard: &GuardTest| guard.looks_back().is_some();
        let looking_back = guards
            .ids()
            .filter(|&rule| guards[rule].iter().any(looks_back));
        let ascii = std::array::from_fn(|byte| scanner.dfa.alphabet.class_of(Symbol(byte as u32)));
        Self {
            scanner,
            looking_back: looking_back.collect(),
            guards,
            ascii,
        }
    }

    pub fn is_text(&self) -> bool {
        self.scanner.dfa.domain() == Domain::Text
    }

    /// How many bytes before its start a scan can read. An assertion reads one character.
    pub fn context(&self) -> usize {
        let guards = self
            .looking_back
            .iter()
            .flat_map(|&rule| &self.guards[rule]);
        let longest = guards.filter_map(GuardTest::looks_back).max();
        (longest.unwrap_or(0) + 1) * WIDEST
    }

    /// The length of the symbol at `pos`. A byte that is no part of a character stands alone.
    pub fn width(&self, input: &[u8], pos: usize) -> usize {
        let is_wide = self.is_text() && input.get(pos).is_some_and(|byte| !byte.is_ascii());
        if is_wide {
            first_character(&input[pos..]).map_or(1, char::len_utf8)
        } else {
            1
        }
    }

    /// The next state and position. At the end of the input, notes whether there could have been
    /// one.
    fn step(
        &self,
        state: StateId,
        input: &[u8],
        pos: usize,
        is_open: &mut bool,
    ) -> Option<(StateId, usize)> {
        let dfa = &self.scanner.dfa;
        let Some(&byte) = input.get(pos) else {
            *is_open |= !dfa.transitions[state].is_empty();
            return None;
        };
        let (class, width) = match self.ascii.get(usize::from(byte)) {
            Some(&class) => (class, 1),
            None if self.is_text() => first_character(&input[pos..])
                .map(|c| (dfa.alphabet.class_of(c.into()), c.len_utf8()))?,
            None => (dfa.alphabet.class_of(byte.into()), 1),
        };
        Some((dfa.step_class(state, class?)?, pos + width))
    }

    /// The rule that ends at `pos` in `state`.
    fn winner(
        &self,
        state: StateId,
        input: &[u8],
        pos: usize,
        vetoed: Vetoed,
        is_open: &mut bool,
    ) -> Option<RuleId> {
        let winner = self.scanner.candidates(state).iter().find(|candidate| {
            let bit = self
                .looking_back
                .iter()
                .position(|&rule| rule == candidate.rule);
            if bit.is_some_and(|bit| vetoed >> bit & 1 == 1) {
                return false;
            }
            if candidate.after != Neighbors::ALL {
                let next = after(input, pos);
                let is_whole = !matches!(next, Neighbor::Edge | Neighbor::Invalid);
                *is_open |= !is_whole && input.len() - pos < 4;
                if !candidate.after.contains(next) {
                    return false;
                }
            }
            // The rules of guards come after the others, and have no guards themselves.
            let mut guards = self
                .guards
                .get(candidate.rule.index())
                .into_iter()
                .flatten();
            guards.all(|guard| {
                guard.side != GuardSide::Next
                    || self.follows(guard.group, input, pos, is_open) == guard.must_match
            })
        });
        winner.map(|candidate| candidate.rule)
    }

    fn follows(&self, group: GroupId, input: &[u8], start: usize, is_open: &mut bool) -> bool {
        let mut at = self.entry(group, input, start);
        while let Some((state, pos)) = at {
            if self.winner(state, input, pos, 0, is_open).is_some() {
                return true;
            }
            at = self.step(state, input, pos, is_open);
        }
        false
    }

    /// Whether a match of `group`, which has at most `longest` symbols, ends at `end`.
    fn precedes(&self, group: GroupId, longest: usize, input: &[u8], end: usize) -> bool {
        let starts_symbol =
            |&pos: &usize| !self.is_text() || input.get(pos).is_none_or(|byte| byte & 0xC0 != 0x80);
        let mut starts = (0..=end).rev().filter(starts_symbol).take(longest + 1);
        starts.any(|start| {
            let mut at = self.entry(group, input, start);
            while let Some((state, pos)) = at.filter(|&(_, pos)| pos < end) {
                at = self.step(state, input, pos, &mut false);
            }
            at.is_some_and(|(state, _)| self.winner(state, input, end, 0, &mut false).is_some())
        })
    }

    /// The rules that the text before `start` rules out.
    fn vetoed(&self, input: &[u8], start: usize) -> Vetoed {
        let fails = |guard: &GuardTest| {
            guard.looks_back().is_some_and(|longest| {
                self.precedes(guard.group, longest, input, start) != guard.must_match
            })
        };
        let mut vetoed = 0;
        for (bit, &rule) in self.looking_back.iter().enumerate() {
            vetoed |= Vetoed::from(self.guards[rule].iter().any(fails)) << bit;
        }
        vetoed
    }

    fn entry(&self, group: GroupId, input: &[u8], start: usize) -> Option<(StateId, usize)> {
        Some((self.scanner.entry(group, before(input, start))?, start))
    }

    /// How far a match at `start` gets, and whether more input could take it further.
    pub fn reach(&self, group: GroupId, input: &[u8], start: usize) -> (usize, bool) {
        let (mut reached, mut is_open) = (start, false);
        let mut at = self.entry(group, input, start);
        while let Some((state, pos)) = at {
            (reached, at) = (pos, self.step(state, input, pos, &mut is_open));
        }
        (reached, is_open)
    }

    pub fn scan(
        &self,
        group: GroupId,
        input: &[u8],
        start: usize,
        failures: &mut Failures,
    ) -> Scanned {
        let mut scanned = Scanned::default();
        let (mut at, vetoed) = (self.entry(group, input, start), self.vetoed(input, start));
        let (mut stop, mut unrewarded) = (start, Vec::new());
        while let Some((state, pos)) = at {
            if let Some(rule) = self.winner(state, input, pos, vetoed, &mut scanned.is_open) {
                scanned.found = Some((rule, pos));
                unrewarded.clear();
            } else if pos / SPACING != stop / SPACING {
                if failures.contains(&(state, pos, vetoed)) {
                    break;
                }
                unrewarded.push((state, pos, vetoed));
            }
            (stop, at) = (pos, self.step(state, input, pos, &mut scanned.is_open));
        }
        if unrewarded.len() * SPACING >= LONG_REWIND {
            failures.extend(unrewarded);
        }
        scanned
    }
}
