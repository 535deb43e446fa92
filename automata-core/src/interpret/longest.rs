//! The longest match at one position, read off the automaton itself.

use dfagen_backend::plan::lexer::GuardTest;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{
    ClassId, Domain, GroupId, Neighbor, Neighbors, RuleId, Scanner, StateId, Symbol,
};
use std::collections::HashSet;

/// A failed stretch shorter than this is cheaper to scan again than to remember.
const LONG_REWIND: usize = 32;
/// Of a long one, only the places that cross a multiple of this are kept.
const SPACING: usize = 16;

pub(super) struct LongestMatch {
    scanner: Scanner,
    guards: IdVec<RuleId, Option<GuardTest>>,
    ascii: [Option<ClassId>; 128],
}

/// States and positions from which a scan is known to find nothing. They keep the time linear.
pub(super) type Failures = HashSet<(StateId, usize)>;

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

fn before(input: &[u8], pos: usize) -> Neighbor {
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
    pub fn new(scanner: Scanner, guards: IdVec<RuleId, Option<GuardTest>>) -> Self {
        let ascii = std::array::from_fn(|byte| scanner.dfa.alphabet.class_of(Symbol(byte as u32)));
        Self {
            scanner,
            guards,
            ascii,
        }
    }

    pub fn is_text(&self) -> bool {
        self.scanner.dfa.domain() == Domain::Text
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
        is_open: &mut bool,
    ) -> Option<RuleId> {
        let winner = self.scanner.candidates(state).iter().find(|candidate| {
            if candidate.after != Neighbors::ALL {
                let next = first_character(&input[pos..]);
                *is_open |= next.is_none() && input.len() - pos < 4;
                let none = if pos == input.len() {
                    Neighbor::Edge
                } else {
                    Neighbor::Invalid
                };
                if !candidate.after.contains(next.map_or(none, Neighbor::of)) {
                    return false;
                }
            }
            // The rules of guards come after the others, and have no guards themselves.
            let guard = self.guards.get(candidate.rule.index()).copied().flatten();
            guard.is_none_or(|guard| {
                self.follows(guard.group, input, pos, is_open) == guard.must_match
            })
        });
        winner.map(|candidate| candidate.rule)
    }

    fn follows(&self, group: GroupId, input: &[u8], start: usize, is_open: &mut bool) -> bool {
        let mut at = self
            .scanner
            .entry(group, before(input, start))
            .map(|entry| (entry, start));
        while let Some((state, pos)) = at {
            if self.winner(state, input, pos, is_open).is_some() {
                return true;
            }
            at = self.step(state, input, pos, is_open);
        }
        false
    }

    pub fn scan(
        &self,
        group: GroupId,
        input: &[u8],
        start: usize,
        failures: &mut Failures,
    ) -> Scanned {
        let mut scanned = Scanned::default();
        let mut at = self
            .scanner
            .entry(group, before(input, start))
            .map(|entry| (entry, start));
        let (mut stop, mut unrewarded) = (start, Vec::new());
        while let Some((state, pos)) = at {
            if let Some(rule) = self.winner(state, input, pos, &mut scanned.is_open) {
                scanned.found = Some((rule, pos));
                unrewarded.clear();
            } else if pos / SPACING != stop / SPACING {
                if failures.contains(&(state, pos)) {
                    break;
                }
                unrewarded.push((state, pos));
            }
            (stop, at) = (pos, self.step(state, input, pos, &mut scanned.is_open));
        }
        if unrewarded.len() * SPACING >= LONG_REWIND {
            failures.extend(unrewarded);
        }
        scanned
    }
}
