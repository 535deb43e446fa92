//! Context resolution: an ε-NFA with assertions becomes one without.
//!
//! This is a product construction. Each state is paired with a [`Position`]: the kind of symbol
//! that was read last, and the kinds that may be read next. Passing an assertion narrows the
//! second. Reading a symbol checks the second and sets the first. In `a\b.`, the position after `a`
//! has a word character before it, so `\b` leaves only edges that read something else.
//!
//! On bytes, a Unicode word boundary needs whole characters, so the position also follows a trie of
//! UTF-8. Only reachable pairs are built, and neighbors that no assertion tells apart count as one.

use crate::alphabet::Alphabet;
use crate::epsilon_nfa::{EpsilonNfa, NfaBuilder, NfaLabel};
use crate::id::{ClassId, GroupId, Id, IdVec, Numbering, StateId, Tag, ids};
use crate::limits::{Limits, TooLarge};
use crate::look::{Look, Neighbor, Neighbors};
use crate::regex::word_characters;
use crate::symbol::{Domain, Symbol, SymbolSet};
use crate::utf8::{Trie, TrieStep};

/// What the assertions of some patterns need to know of the text.
pub(crate) struct Context {
    domain: Domain,
    pub has_looks: bool,
    /// For each neighbor, the first one that the assertions treat the same.
    canonical: [Neighbor; 7],
    /// The kind of each character beyond ASCII, by its UTF-8. It is there only if the input is
    /// bytes and some assertion depends on it.
    wide: Option<Trie>,
}

/// What is known of a place between two symbols.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Position {
    before: Neighbor,
    /// What the assertions that were passed at this place allow to come next.
    pub after: Neighbors,
    /// It is set if the place is inside a character.
    partial: Option<PartialCharacter>,
}

/// A character of which only the first bytes have been read.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct PartialCharacter {
    /// Where those bytes lead in the trie.
    node: StateId,
    /// What the assertions before the character allow it to turn out to be.
    allowed: Neighbors,
}

impl Position {
    /// The position just after a symbol, where no assertion has been passed yet.
    fn following(before: Neighbor) -> Self {
        Self {
            before,
            after: Neighbors::ALL,
            partial: None,
        }
    }

    pub fn followed_by(self, after: Neighbors) -> Self {
        Self { after, ..self }
    }

    /// What can come next if `look` holds here.
    pub fn allowed_by(self, look: Look) -> Neighbors {
        self.after.and(look.after(self.before))
    }

    pub fn is_inside_character(self) -> bool {
        self.partial.is_some()
    }

    /// Input that ends inside a character ends in invalid bytes.
    pub fn may_end_the_input(self) -> bool {
        let may_be_invalid =
            |partial: PartialCharacter| partial.allowed.contains(Neighbor::Invalid);
        self.partial.is_none_or(may_be_invalid) && self.after.contains(Neighbor::Edge)
    }
}

/// An automaton for matches inside a longer input.
pub(crate) struct Embedded {
    /// Its first symbol is a marker for the original start and the [`Neighbor`] before the match.
    pub nfa: EpsilonNfa,
    /// What its tags stand for: the original tag, and what may follow the match.
    pub tags: IdVec<Tag, (Tag, Neighbors)>,
    /// Whether a match can start or end inside a character that an assertion needs whole.
    pub splits_characters: bool,
}

/// The marker that an [`Embedded`] automaton reads first, for a match of `group` that follows
/// `before`.
pub(crate) fn entry_marker(alphabet: &Alphabet, group: GroupId, before: Neighbor) -> ClassId {
    alphabet.marker(group.index() * Neighbor::ALL.len() + before as usize)
}

impl Context {
    pub fn new(domain: Domain, looks: &[Look]) -> Self {
        let mut distinct = Vec::new();
        for &look in looks {
            if !distinct.contains(&look) {
                distinct.push(look);
                distinct.push(look.reversed());
            }
        }
        // With the reversed assertions among them, this compares neighbors on both sides.
        let alike = |a, b| distinct.iter().all(|look| look.after(a) == look.after(b));
        let mut canonical = Neighbor::ALL;
        for &neighbor in &Neighbor::ALL {
            let mut first = 0;
            while !alike(neighbor, Neighbor::ALL[first]) {
                first += 1;
            }
            canonical[neighbor as usize] = Neighbor::ALL[first];
        }
        let needs_characters = !alike(Neighbor::WideWord, Neighbor::Other)
            || !alike(Neighbor::Invalid, Neighbor::Other);
        let wide = (needs_characters && domain == Domain::Bytes).then(wide_characters);
        Self {
            domain,
            has_looks: !looks.is_empty(),
            canonical,
            wide,
        }
    }

    /// The sets that the alphabet must keep apart for the assertions.
    pub fn sets(&self) -> Vec<SymbolSet> {
        let matters = |neighbor: Neighbor| self.canonical[neighbor as usize] != Neighbor::Other;
        let mut sets = Vec::new();
        if matters(Neighbor::LineFeed) {
            sets.push(SymbolSet::range('\n', '\n'));
        }
        if matters(Neighbor::CarriageReturn) {
            sets.push(SymbolSet::range('\r', '\r'));
        }
        if matters(Neighbor::AsciiWord) {
            let ranges = vec![('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')];
            sets.push(SymbolSet::from_ranges(ranges));
        }
        if self.wide.is_some() {
            for byte in 0x80..=u8::MAX {
                sets.push(SymbolSet::range(byte, byte));
            }
        } else if matters(Neighbor::WideWord) && self.domain == Domain::Text {
            sets.push(SymbolSet::from_ranges(word_characters()));
        }
        sets
    }

    /// The automaton for matches of the whole input.
    pub fn resolve_whole(&self, nfa: EpsilonNfa, limits: Limits) -> Result<EpsilonNfa, TooLarge> {
        if !self.has_looks {
            return Ok(nfa);
        }
        let mut accept = |tag, at: Position| at.may_end_the_input().then_some(tag);
        let (resolved, mut starts) = self.resolve(&nfa, &[Neighbor::Edge], limits, &mut accept)?;
        Ok(resolved.finish(starts.swap_remove(0)))
    }

    /// The automaton for matches that start and end anywhere in the input.
    pub fn resolve_embedded(&self, nfa: &EpsilonNfa, limits: Limits) -> Result<Embedded, TooLarge> {
        let mut tags = Numbering::new();
        let mut splits_characters = self.may_start_inside_character(nfa);
        let mut accept = |tag, at: Position| {
            splits_characters |= at.is_inside_character();
            Some(tags.id((tag, at.after)))
        };
        let (mut resolved, starts) = self.resolve(nfa, &Neighbor::ALL, limits, &mut accept)?;
        let start = resolved.add_state();
        for &before in &Neighbor::ALL {
            let states = &starts[before as usize];
            for group in ids::<GroupId>(states.len()) {
                let marker = entry_marker(&nfa.alphabet, group, before);
                resolved.add_edge(start, NfaLabel::class(marker), states[group.index()]);
            }
        }
        Ok(Embedded {
            nfa: resolved.finish(vec![start]),
            tags: tags.values,
            splits_characters,
        })
    }

    /// Builds the pairs that are reachable when one of `befores` precedes the match, and gives the
    /// start states for each of those. `accept` decides the tag of a pair whose state accepts.
    fn resolve(
        &self,
        nfa: &EpsilonNfa,
        befores: &[Neighbor],
        limits: Limits,
        accept: &mut dyn FnMut(Tag, Position) -> Option<Tag>,
    ) -> Result<(NfaBuilder, Vec<Vec<StateId>>), TooLarge> {
        let mut pairs: Numbering<StateId, (StateId, Position)> = Numbering::new();
        let mut starts = Vec::new();
        for &before in befores {
            let at = self.start_after(before);
            let mut states = Vec::new();
            for &start in &nfa.starts {
                states.push(pairs.id((start, at)));
            }
            starts.push(states);
        }
        let mut resolved = NfaBuilder::new(&nfa.alphabet);
        while resolved.tags.len() < pairs.values.len() {
            resolved.check_size(limits)?;
            let from = resolved.add_state();
            let (state, at) = pairs.values[from];
            if let Some(tag) = nfa.tags[state] {
                resolved.tags[from] = accept(tag, at);
            }
            resolved.names[from].clone_from(&nfa.names[state]);
            for edge in &nfa.edges[state] {
                let mut follow =
                    |label, next| resolved.add_edge(from, label, pairs.id((edge.to, next)));
                match edge.label {
                    NfaLabel::Epsilon => follow(edge.label, at),
                    NfaLabel::Classes(_) if !self.has_looks => follow(edge.label, at),
                    NfaLabel::Look(look) => {
                        let after = at.allowed_by(look);
                        if after != Neighbors::NONE {
                            follow(NfaLabel::Epsilon, at.followed_by(after));
                        }
                    }
                    NfaLabel::Classes(classes) => {
                        for class in classes.iter() {
                            if let Some(next) = self.step(at, nfa.alphabet.least(class)) {
                                follow(NfaLabel::class(class), next);
                            }
                        }
                    }
                }
            }
        }
        Ok((resolved, starts))
    }

    /// The position at which a match starts when `before` precedes it.
    pub fn start_after(&self, before: Neighbor) -> Position {
        Position::following(self.canonical[before as usize])
    }

    /// Whether a match of `nfa` can start inside a character that an assertion needs whole.
    pub fn may_start_inside_character(&self, nfa: &EpsilonNfa) -> bool {
        self.wide.is_some() && starts_inside_character(nfa)
    }

    /// The position after `symbol`, unless an assertion forbids the symbol here.
    pub fn step(&self, at: Position, symbol: Symbol) -> Option<Position> {
        if !self.has_looks {
            return Some(at);
        }
        let byte = symbol.0 as u8;
        if let (Some(trie), Some(partial)) = (&self.wide, at.partial) {
            match trie.step(partial.node, byte) {
                // The character goes on. Seen from inside it, what follows is invalid.
                Some(branch) if at.after.contains(Neighbor::Invalid) => {
                    return self.arrive(branch, partial.allowed);
                }
                // The character breaks off, and this byte starts afresh.
                None if partial.allowed.contains(Neighbor::Invalid) => {}
                _ => return None,
            }
        }
        let branch = if symbol.0 < 0x80 || self.domain == Domain::Text {
            TrieStep::Done(Neighbor::of(char::from_u32(symbol.0)?))
        } else if let Some(trie) = &self.wide {
            trie.step(trie.root, byte)
                .unwrap_or(TrieStep::Done(Neighbor::Invalid))
        } else {
            TrieStep::Done(Neighbor::Other)
        };
        self.arrive(branch, at.after)
    }

    /// The position that `branch` leads to, in or after a character that must be one of `allowed`.
    fn arrive(&self, branch: TrieStep, allowed: Neighbors) -> Option<Position> {
        match branch {
            TrieStep::Done(kind) if allowed.contains(kind) => {
                Some(Position::following(self.canonical[kind as usize]))
            }
            TrieStep::Done(_) => None,
            TrieStep::Node(node) => Some(Position {
                partial: Some(PartialCharacter { node, allowed }),
                ..Position::following(Neighbor::Invalid)
            }),
        }
    }
}

/// The trie that tells for each character beyond ASCII whether it is a word character.
fn wide_characters() -> Trie {
    let mut ranges = Vec::new();
    // The first character that is in none of the ranges yet.
    let mut next = '\u{80}';
    for &(first, last) in &word_characters() {
        if first.is_ascii() {
            continue;
        }
        if let Some(before_first) = (next..first).next_back() {
            ranges.push((next, before_first, Neighbor::Other));
        }
        ranges.push((first, last, Neighbor::WideWord));
        next = (last..char::MAX).nth(1).unwrap_or(char::MAX);
    }
    ranges.push((next, char::MAX, Neighbor::Other));
    Trie::new(&ranges)
}

/// Whether the first byte of a match can be a UTF-8 continuation byte.
fn starts_inside_character(nfa: &EpsilonNfa) -> bool {
    let mut seen = vec![false; nfa.state_count()];
    let mut pending = nfa.starts.clone();
    while let Some(state) = pending.pop() {
        for edge in &nfa.edges[state] {
            if let NfaLabel::Classes(classes) = edge.label {
                for class in classes.iter() {
                    if matches!(nfa.alphabet.least(class), Symbol(0x80..0xC0)) {
                        return true;
                    }
                }
            } else if !seen[edge.to.index()] {
                seen[edge.to.index()] = true;
                pending.push(edge.to);
            }
        }
    }
    false
}
