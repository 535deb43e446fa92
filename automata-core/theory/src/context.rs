//! Context resolution: an ε-NFA with assertions becomes one without.
//!
//! Each state is paired with what came before it and with what the assertions passed since then
//! allow to come next. Reading a symbol checks the second and sets the first. On bytes a Unicode
//! word boundary needs whole characters, so the pair also follows a UTF-8 trie. Only reachable
//! pairs are built, and neighbors that no assertion tells apart count as one.

use super::alphabet::ClassRange;
use super::epsilon_nfa::{EpsilonNfa, Label, NfaBuilder};
use super::id::{Id, IdVec, Numbering, StateId, Tag};
use super::limits::{Limits, TooLarge};
use super::look::{Look, Neighbor, Neighbors};
use super::order::Order;
use super::regex::word_characters;
use super::symbol::{Domain, Symbol, SymbolSet};
use super::utf8::{Branch, Trie};

pub(super) struct Context {
    domain: Domain,
    has_looks: bool,
    /// For each neighbor, the first one that the assertions treat the same.
    canonical: [Neighbor; 7],
    /// Whether each character beyond ASCII is a word character, if the input is bytes and it
    /// matters.
    wide: Option<Trie<Neighbor>>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    before: Neighbor,
    after: Neighbors,
    /// Inside a character: the trie's node, and what the character may turn out to be.
    partial: Option<(StateId, Neighbors)>,
}

impl Position {
    fn following(before: Neighbor) -> Self {
        Self {
            before,
            after: Neighbors::ALL,
            partial: None,
        }
    }
}

/// An automaton for matches inside a longer input.
pub(super) struct Embedded {
    /// Its first symbol is a marker for the original start and the [`Neighbor`] before the match.
    pub nfa: EpsilonNfa,
    /// What its tags stand for: the original tag, and what may follow the match.
    pub tags: IdVec<Tag, (Tag, Neighbors)>,
    /// Whether a match can start or end inside a character that an assertion needs whole.
    pub splits_characters: bool,
}

impl Context {
    pub fn new(domain: Domain, looks: &[Look]) -> Self {
        let mut looks = looks.to_vec();
        looks.order();
        looks.dedup();
        let both_ways: Vec<_> = looks
            .iter()
            .flat_map(|&look| [look, look.reversed()])
            .collect();
        let alike = |a, b| both_ways.iter().all(|look| look.after(a) == look.after(b));
        let canonical = Neighbor::ALL.map(|a| {
            Neighbor::ALL
                .into_iter()
                .find(|&b| alike(a, b))
                .unwrap_or(a)
        });
        let unicode = !alike(Neighbor::WideWord, Neighbor::Other)
            || !alike(Neighbor::Invalid, Neighbor::Other);
        let wide = (unicode && domain == Domain::Bytes).then(wide_characters);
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
            sets.push(SymbolSet::from_ranges([
                ('0', '9'),
                ('A', 'Z'),
                ('_', '_'),
                ('a', 'z'),
            ]));
        }
        if self.wide.is_some() {
            sets.extend((0x80..=u8::MAX).map(|byte| SymbolSet::range(byte, byte)));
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
        let (resolved, mut starts) = self.resolve(&nfa, &[Neighbor::Edge], limits, |tag, at| {
            let complete = at
                .partial
                .is_none_or(|(_, allowed)| allowed.contains(Neighbor::Invalid));
            (complete && at.after.contains(Neighbor::Edge)).then_some(tag)
        })?;
        Ok(resolved.finish(starts.swap_remove(0)))
    }

    pub fn resolve_embedded(&self, nfa: &EpsilonNfa, limits: Limits) -> Result<Embedded, TooLarge> {
        let mut tags = Numbering::new();
        let mut splits_characters = self.wide.is_some() && starts_inside_character(nfa);
        let (mut resolved, starts) = self.resolve(nfa, &Neighbor::ALL, limits, |tag, at| {
            splits_characters |= at.partial.is_some();
            Some(tags.id((tag, at.after)))
        })?;
        let start = resolved.add_state();
        for (index, states) in starts.iter().enumerate() {
            for (group, &state) in states.iter().enumerate() {
                let marker = nfa.alphabet.marker(group * Neighbor::ALL.len() + index);
                resolved.add_edge(start, Label::Classes(ClassRange::one(marker)), state);
            }
        }
        Ok(Embedded {
            nfa: resolved.finish(vec![start]),
            tags: tags.values,
            splits_characters,
        })
    }

    /// Builds the pairs that are reachable after each of `befores`, and gives the starts for each.
    fn resolve(
        &self,
        nfa: &EpsilonNfa,
        befores: &[Neighbor],
        limits: Limits,
        mut accept: impl FnMut(Tag, Position) -> Option<Tag>,
    ) -> Result<(NfaBuilder, Vec<Vec<StateId>>), TooLarge> {
        let mut pairs: Numbering<StateId, (StateId, Position)> = Numbering::new();
        let mut starts = Vec::new();
        for &before in befores {
            let at = Position::following(self.canonical[before as usize]);
            starts.push(
                nfa.starts
                    .iter()
                    .map(|&start| pairs.id((start, at)))
                    .collect(),
            );
        }
        let mut resolved = NfaBuilder::new(&nfa.alphabet);
        while resolved.tags.len() < pairs.values.len() {
            limits.check_parts(resolved.edge_count() / 2)?;
            let from = resolved.add_state();
            let (state, at) = pairs.values[from];
            resolved.tags[from] = nfa.tags[state].and_then(|tag| accept(tag, at));
            resolved.names[from].clone_from(&nfa.names[state]);
            for edge in &nfa.edges[state] {
                match edge.label {
                    Label::Epsilon => resolved.add_edge(from, edge.label, pairs.id((edge.to, at))),
                    Label::Classes(_) if !self.has_looks => {
                        resolved.add_edge(from, edge.label, pairs.id((edge.to, at)));
                    }
                    Label::Look(look) => {
                        let after = at.after.and(look.after(at.before));
                        if after != Neighbors::NONE {
                            resolved.add_edge(
                                from,
                                Label::Epsilon,
                                pairs.id((edge.to, Position { after, ..at })),
                            );
                        }
                    }
                    Label::Classes(classes) => {
                        for class in classes.iter() {
                            if let Some(next) = self.step(at, nfa.alphabet.least(class)) {
                                resolved.add_edge(
                                    from,
                                    Label::Classes(ClassRange::one(class)),
                                    pairs.id((edge.to, next)),
                                );
                            }
                        }
                    }
                }
            }
        }
        Ok((resolved, starts))
    }

    /// The position after `symbol`, unless an assertion forbids the symbol here.
    fn step(&self, at: Position, symbol: Symbol) -> Option<Position> {
        let arrive = |branch, allowed: Neighbors| match branch {
            Branch::Done(kind) => allowed
                .contains(kind)
                .then(|| Position::following(self.canonical[kind as usize])),
            Branch::Node(node) => Some(Position {
                partial: Some((node, allowed)),
                ..Position::following(Neighbor::Invalid)
            }),
        };
        let byte = symbol.0 as u8;
        if let (Some(trie), Some((node, allowed))) = (&self.wide, at.partial) {
            match trie.step(node, byte) {
                Some(branch) if at.after.contains(Neighbor::Invalid) => {
                    return arrive(branch, allowed);
                }
                None if allowed.contains(Neighbor::Invalid) => {}
                _ => return None,
            }
        }
        let branch = match &self.wide {
            _ if symbol.0 < 0x80 || self.domain == Domain::Text => {
                Branch::Done(Neighbor::of(char::from_u32(symbol.0)?))
            }
            Some(trie) => trie
                .step(trie.root, byte)
                .unwrap_or(Branch::Done(Neighbor::Invalid)),
            None => Branch::Done(Neighbor::Other),
        };
        arrive(branch, at.after)
    }
}

fn wide_characters() -> Trie<Neighbor> {
    let mut ranges = Vec::new();
    let mut next = '\u{80}';
    for (first, last) in word_characters()
        .into_iter()
        .filter(|range| !range.0.is_ascii())
    {
        ranges.extend(
            (next..first)
                .next_back()
                .map(|end| (next, end, Neighbor::Other)),
        );
        ranges.push((first, last, Neighbor::WideWord));
        next = (last..=char::MAX).nth(1).unwrap_or(char::MAX);
    }
    ranges.push((next, char::MAX, Neighbor::Other));
    Trie::new(ranges.into_iter())
}

/// Whether the first byte of a match can be a UTF-8 continuation byte.
fn starts_inside_character(nfa: &EpsilonNfa) -> bool {
    let mut seen = vec![false; nfa.state_count()];
    let mut pending = nfa.starts.clone();
    while let Some(state) = pending.pop() {
        for edge in &nfa.edges[state] {
            if let Label::Classes(classes) = edge.label {
                if classes
                    .iter()
                    .any(|class| (0x80..0xC0).contains(&nfa.alphabet.least(class).0))
                {
                    return true;
                }
            } else if !std::mem::replace(&mut seen[edge.to.index()], true) {
                pending.push(edge.to);
            }
        }
    }
    false
}
