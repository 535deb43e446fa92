//! A DFA as the generated code sees it: ASCII goes by byte, and so does everything on `&[u8]`.
//!
//! Classes that the minimal DFA no longer tells apart are merged. On text, the classes that hold
//! *wide* characters, those beyond ASCII, are numbered first. If there is only one, a lead byte
//! stands for its whole character and nothing is ever decoded.

use super::bytes::ByteSet;
use super::wide::WideMap;
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, Dfa, Domain, Rows, StateId, Tag, Transition};
use std::ops::Range;

#[derive(Clone)]
pub struct Machine {
    pub domain: Domain,
    /// The bytes of each class. On text, only ASCII.
    pub bytes: IdVec<ClassId, ByteSet>,
    /// The classes of wide characters, by code point and in order.
    pub wide: Vec<(Range<u32>, ClassId)>,
    pub wide_classes: usize,
    pub transitions: Rows<StateId, Transition>,
    pub tags: IdVec<StateId, Option<Tag>>,
}

/// The transitions of one state, grouped by target.
pub struct Edges {
    pub bytes: Vec<(ByteSet, StateId)>,
    pub wide: WideEdges,
}

#[derive(PartialEq)]
pub enum WideEdges {
    None,
    All(StateId),
    Split(Vec<(Vec<ClassId>, StateId)>),
}

impl Machine {
    pub fn new(dfa: &Dfa) -> Self {
        let alphabet = &dfa.alphabet;
        let mut columns: IdVec<ClassId, Vec<(StateId, StateId)>> =
            IdVec::filled(Vec::new(), alphabet.len());
        for state in dfa.states() {
            for next in dfa.transitions[state]
                .iter()
                .filter(|next| next.class.index() < alphabet.len())
            {
                columns[next.class].push((state, next.to));
            }
        }

        let first_wide = if dfa.domain() == Domain::Text {
            0x80
        } else {
            0x100
        };
        let mut merged = Numbering::new();
        let mut class_of = IdVec::filled(None, alphabet.len());
        let mut merge =
            |old: ClassId| *class_of[old].get_or_insert_with(|| merged.id(&columns[old]));
        let wide: Vec<(_, ClassId)> = (alphabet
            .intervals()
            .filter(|(range, _)| range.end > first_wide))
        .map(|(range, old)| (range.start.max(first_wide)..range.end, merge(old)))
        .collect();
        let wide_classes = wide
            .iter()
            .map(|(_, class)| class.index() + 1)
            .max()
            .unwrap_or(0);
        let narrow: Vec<_> = (alphabet.intervals())
            .flat_map(|(range, old)| {
                (range.start..range.end.min(first_wide)).map(move |byte| (byte as u8, old))
            })
            .map(|(byte, old)| (byte, merge(old)))
            .collect();

        let mut bytes = IdVec::filled(ByteSet::EMPTY, merged.values.len());
        for (byte, class) in narrow {
            bytes[class].insert(byte);
        }
        let mut pairs = Vec::new();
        for (class, column) in merged.values.entries() {
            pairs.extend(
                column
                    .iter()
                    .map(|&(from, to)| (from, Transition { class, to })),
            );
        }
        let transitions = Rows::group(dfa.state_count(), &pairs);
        Self {
            domain: dfa.domain(),
            bytes,
            wide,
            wide_classes,
            transitions,
            tags: dfa.tags.clone(),
        }
    }

    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    pub fn class_count(&self) -> usize {
        self.bytes.len()
    }

    /// Whether some state tells wide characters apart.
    pub fn decodes(&self) -> bool {
        self.wide_classes > 1
    }

    pub fn wide_map(&self) -> Option<WideMap> {
        self.decodes().then(|| WideMap::new(&self.wide))
    }

    /// The bytes that keep `state` where it is.
    pub fn self_loop(&self, state: StateId) -> ByteSet {
        self.edges(state).bytes_to(state)
    }

    pub fn successors(&self) -> IdVec<StateId, Vec<StateId>> {
        self.tags
            .ids()
            .map(|state| self.transitions[state].iter().map(|next| next.to).collect())
            .collect()
    }

    pub fn step(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = &self.transitions[state];
        row.binary_search_by_key(&class, |next| next.class)
            .ok()
            .map(|index| row[index].to)
    }

    /// On text, the class of each character that takes one or two bytes.
    pub fn near_classes(&self) -> Vec<ClassId> {
        let mut classes: Vec<_> = self.columns(0, 0)[..0x80]
            .iter()
            .map(|&class| ClassId::new(class))
            .collect();
        for (range, class) in self.wide.iter().filter(|(range, _)| range.start < 0x800) {
            classes.resize(range.end.min(0x800) as usize, *class);
        }
        classes
    }

    /// The column of a table for each byte: its class, or on text one of these two.
    pub fn columns(&self, lead: usize, continuation: usize) -> Vec<usize> {
        let mut columns: Vec<_> = (0..=u8::MAX)
            .map(|byte| if byte >= 0xC0 { lead } else { continuation })
            .collect();
        for (class, bytes) in self.bytes.entries() {
            bytes
                .iter()
                .for_each(|byte| columns[usize::from(byte)] = class.index());
        }
        columns
    }

    /// The same machine, with no class that holds both ASCII and more. Wide classes keep their ids.
    pub fn split_at_ascii(&self) -> Self {
        let mut bytes = self.bytes.clone();
        let split = |class: ClassId| {
            let (ascii, rest) = (
                self.bytes[class] & ByteSet::ASCII,
                self.bytes[class] & !ByteSet::ASCII,
            );
            (!ascii.is_empty() && (class.index() < self.wide_classes || !rest.is_empty())).then(
                || {
                    bytes[class] = rest;
                    bytes.push(ascii)
                },
            )
        };
        let twins: IdVec<ClassId, _> = self.bytes.ids().map(split).collect();
        let mut transitions = Rows::new();
        for state in self.tags.ids() {
            let row = &self.transitions[state];
            let more = row.iter().filter_map(|next| {
                Some(Transition {
                    class: twins[next.class]?,
                    to: next.to,
                })
            });
            transitions.push_row(&row.iter().copied().chain(more).collect::<Vec<_>>());
        }
        Self {
            bytes,
            transitions,
            wide: self.wide.clone(),
            tags: self.tags.clone(),
            ..*self
        }
    }

    /// The minimal machine over the same classes, and what becomes of `entries`. The first state
    /// must have no transitions, and stays the first. `origin` is the DFA that the machine was made
    /// from.
    pub fn minimize(self, origin: &Dfa, entries: &[StateId]) -> (Self, Vec<StateId>) {
        let marker = |index: usize| ClassId::new(self.bytes.len() + index);
        let markers = entries
            .iter()
            .enumerate()
            .filter(|entry| *entry.1 != StateId(0));
        let markers: Vec<_> = markers
            .map(|(index, &to)| Transition {
                class: marker(index),
                to,
            })
            .collect();
        let with_first_row = |first: &[Transition], rows: &Rows<StateId, Transition>| {
            let mut all = Rows::new();
            all.push_row(first);
            (1..rows.len()).for_each(|state| _ = all.push_row(&rows[StateId::new(state)]));
            all
        };
        let transitions = with_first_row(&markers, &self.transitions);
        let minimal = Dfa {
            alphabet: origin.alphabet.clone(),
            transitions,
            tags: self.tags.clone(),
        }
        .minimize();
        let entry = |index| {
            minimal
                .step_class(StateId(0), marker(index))
                .unwrap_or(StateId(0))
        };
        let entries = (0..entries.len()).map(entry).collect();
        (
            Self {
                transitions: with_first_row(&[], &minimal.transitions),
                tags: minimal.tags.clone(),
                ..self
            },
            entries,
        )
    }

    /// Where all wide characters lead, or else which lead where.
    pub fn wide_edges(&self, state: StateId) -> WideEdges {
        let mut split: Vec<(Vec<ClassId>, StateId)> = Vec::new();
        for next in self.transitions[state]
            .iter()
            .take_while(|next| next.class.index() < self.wide_classes)
        {
            match split.iter_mut().find(|group| group.1 == next.to) {
                Some(group) => group.0.push(next.class),
                None => split.push((vec![next.class], next.to)),
            }
        }
        match split.as_slice() {
            [] => WideEdges::None,
            [(classes, to)] if classes.len() == self.wide_classes => WideEdges::All(*to),
            _ => WideEdges::Split(split),
        }
    }

    pub fn edges(&self, state: StateId) -> Edges {
        let mut row = self.transitions[state].to_vec();
        row.order_by(|next| next.to);
        let bytes = row.chunk_by(|a, b| a.to == b.to).filter_map(|group| {
            let set = group
                .iter()
                .fold(ByteSet::EMPTY, |set, next| set | self.bytes[next.class]);
            (!set.is_empty()).then_some((set, group[0].to))
        });
        Edges {
            bytes: bytes.collect(),
            wide: self.wide_edges(state),
        }
    }
}

impl Edges {
    /// The bytes that lead to `state`. If every wide character does, all their bytes do.
    pub fn bytes_to(&self, state: StateId) -> ByteSet {
        let narrow = self
            .bytes
            .iter()
            .find(|edge| edge.1 == state)
            .map_or(ByteSet::EMPTY, |edge| edge.0);
        if self.wide == WideEdges::All(state) {
            narrow | !ByteSet::ASCII
        } else {
            narrow
        }
    }
}
