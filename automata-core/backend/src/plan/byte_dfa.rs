//! A DFA as the generated code sees it: ASCII goes by byte, and so does everything on `&[u8]`.
//!
//! Classes that the minimal DFA no longer tells apart are merged. On text, a character beyond ASCII
//! is called *wide*, and the classes that hold wide characters are numbered first. If there is only
//! one such class, a lead byte stands for its whole character and nothing is ever decoded.

use super::byte_set::ByteSet;
use super::code_points::{CodePointMap, CodePointRun};
use dfagen_theory::graph::Successors;
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, Dfa, Domain, Rows, StateId, Tag, Transition};

#[derive(Clone)]
pub(crate) struct ByteDfa {
    pub domain: Domain,
    /// The bytes of each class. On text, only ASCII.
    pub bytes: IdVec<ClassId, ByteSet>,
    /// The classes of wide characters, in the order of their code points.
    pub wide: Vec<CodePointRun>,
    pub wide_classes: usize,
    pub transitions: Rows<StateId, Transition>,
    pub tags: IdVec<StateId, Option<Tag>>,
}

/// The transitions of one state, grouped by target.
pub(crate) struct ByteEdges {
    pub bytes: Vec<(ByteSet, StateId)>,
    pub wide: WideEdges,
}

/// Where wide characters lead from one state.
#[derive(PartialEq)]
pub(crate) enum WideEdges {
    None,
    /// All lead to one state, so they need not be decoded.
    All(StateId),
    Split(Vec<(Vec<ClassId>, StateId)>),
}

impl ByteDfa {
    pub fn new(dfa: &Dfa) -> Self {
        // Two classes merge if they have the same column: the same pairs of source and target.
        let alphabet = &dfa.alphabet;
        let mut columns: IdVec<ClassId, Vec<(StateId, StateId)>> =
            IdVec::filled(Vec::new(), alphabet.len());
        for state in dfa.states() {
            for next in &dfa.transitions[state] {
                if next.class.index() < alphabet.len() {
                    columns[next.class].push((state, next.to));
                }
            }
        }
        let mut merged = Numbering::new();
        let mut new_ids: IdVec<ClassId, Option<ClassId>> = IdVec::filled(None, alphabet.len());
        let mut merge = |old: ClassId| {
            let new = new_ids[old].unwrap_or_else(|| merged.id(&columns[old]));
            new_ids[old] = Some(new);
            new
        };

        let first_wide = if dfa.domain() == Domain::Text {
            0x80
        } else {
            0x100
        };
        let mut wide = Vec::new();
        let mut wide_classes = 0;
        for (range, old) in alphabet.intervals() {
            if range.end > first_wide {
                let class = merge(old);
                wide.push(CodePointRun::new(
                    range.start.max(first_wide)..range.end,
                    class,
                ));
                wide_classes = wide_classes.max(class.index() + 1);
            }
        }
        let mut bytes = IdVec::filled(ByteSet::EMPTY, wide_classes);
        for (range, old) in alphabet.intervals() {
            for byte in range.start..range.end.min(first_wide) {
                let class = merge(old);
                if class.index() == bytes.len() {
                    bytes.push(ByteSet::EMPTY);
                }
                bytes[class].insert(byte as u8);
            }
        }

        let mut transitions = Vec::new();
        for class in bytes.ids() {
            for &(from, to) in merged.values[class] {
                transitions.push((from, Transition { class, to }));
            }
        }
        Self {
            domain: dfa.domain(),
            bytes,
            wide,
            wide_classes,
            transitions: Rows::group(dfa.state_count(), &transitions),
            tags: dfa.tags.clone(),
        }
    }

    pub fn state_count(&self) -> usize {
        self.tags.len()
    }

    pub fn class_count(&self) -> usize {
        self.bytes.len()
    }

    pub fn is_text(&self) -> bool {
        self.domain == Domain::Text
    }

    /// Whether some state tells wide characters apart.
    pub fn decodes(&self) -> bool {
        self.wide_classes > 1
    }

    /// The map from a wide character to its class, if the code needs one.
    pub fn code_point_map(&self) -> Option<CodePointMap> {
        self.decodes().then(|| CodePointMap::new(&self.wide))
    }

    /// The bytes that keep `state` where it is.
    pub fn self_loop(&self, state: StateId) -> ByteSet {
        self.edges(state).bytes_to(state)
    }

    pub fn successors(&self) -> Successors<StateId> {
        let mut successors = IdVec::filled(Vec::new(), self.state_count());
        for state in self.tags.ids() {
            for next in &self.transitions[state] {
                successors[state].push(next.to);
            }
        }
        successors
    }

    pub fn step(&self, state: StateId, class: ClassId) -> Option<StateId> {
        let row = &self.transitions[state];
        let index = row.binary_search_by_key(&class, |next| next.class).ok()?;
        Some(row[index].to)
    }

    /// The column of a table for each byte, which is its class. On text, the bytes of wide
    /// characters get the column `lead` or `continuation`.
    pub fn columns(&self, lead: usize, continuation: usize) -> Vec<usize> {
        let mut columns = vec![continuation; 0xC0];
        columns.resize(0x100, lead);
        for class in self.bytes.ids() {
            for byte in self.bytes[class].iter() {
                columns[usize::from(byte)] = class.index();
            }
        }
        columns
    }

    /// The same DFA, with no class that holds both ASCII and more. The ASCII part of such a class
    /// becomes a new one, so wide classes keep their ids.
    pub fn split_at_ascii(&self) -> Self {
        let mut split = self.clone();
        let mut ascii_twins: IdVec<ClassId, Option<ClassId>> =
            IdVec::filled(None, self.class_count());
        for class in self.bytes.ids() {
            let ascii = self.bytes[class] & ByteSet::ASCII;
            let rest = self.bytes[class] & ByteSet::NOT_ASCII;
            if !ascii.is_empty() && (class.index() < self.wide_classes || !rest.is_empty()) {
                split.bytes[class] = rest;
                ascii_twins[class] = Some(split.bytes.push(ascii));
            }
        }
        split.transitions = Rows::new();
        for state in self.tags.ids() {
            let mut row = self.transitions[state].to_vec();
            for &Transition { class, to } in &self.transitions[state] {
                if let Some(class) = ascii_twins[class] {
                    row.push(Transition { class, to });
                }
            }
            split.transitions.push_row(&row);
        }
        split
    }

    /// The minimal DFA over the same classes, and what becomes of `entries`. The first state must
    /// have no transitions, and stays the first. `origin` is the DFA that this one was made from.
    pub fn minimize(mut self, origin: &Dfa, entries: &[StateId]) -> (Self, Vec<StateId>) {
        // Minimization keeps what the first state reaches. So for its duration, that state gets a
        // transition to each entry, on a class of its own that no input has.
        let first = StateId(0);
        let class_count = self.class_count();
        let marker = |index: usize| ClassId::new(class_count + index);
        let mut to_entries = Vec::new();
        for (index, &to) in entries.iter().enumerate() {
            if to != first {
                let class = marker(index);
                to_entries.push(Transition { class, to });
            }
        }
        let rooted = Dfa {
            alphabet: origin.alphabet.clone(),
            transitions: with_first_row(&to_entries, &self.transitions),
            tags: self.tags,
        };
        let minimal = rooted.minimize();
        let mut new_entries = Vec::new();
        for index in 0..entries.len() {
            new_entries.push(minimal.step_class(first, marker(index)).unwrap_or(first));
        }
        self.transitions = with_first_row(&[], &minimal.transitions);
        self.tags = minimal.tags.clone();
        (self, new_entries)
    }

    pub fn wide_edges(&self, state: StateId) -> WideEdges {
        let mut split: Vec<(Vec<ClassId>, StateId)> = Vec::new();
        for next in &self.transitions[state] {
            if next.class.index() >= self.wide_classes {
                break;
            }
            match split.iter_mut().find(|(_, to)| *to == next.to) {
                Some((classes, _)) => classes.push(next.class),
                None => split.push((vec![next.class], next.to)),
            }
        }
        match split.as_slice() {
            [] => WideEdges::None,
            [(classes, to)] if classes.len() == self.wide_classes => WideEdges::All(*to),
            _ => WideEdges::Split(split),
        }
    }

    /// The transitions of `state`, in the order of their targets.
    pub fn edges(&self, state: StateId) -> ByteEdges {
        let mut row = self.transitions[state].to_vec();
        row.order_by(|next| next.to);
        let mut bytes: Vec<(ByteSet, StateId)> = Vec::new();
        for next in &row {
            let more = self.bytes[next.class];
            match bytes.last_mut() {
                Some((set, to)) if *to == next.to => *set = *set | more,
                _ if more.is_empty() => {}
                _ => bytes.push((more, next.to)),
            }
        }
        ByteEdges {
            bytes,
            wide: self.wide_edges(state),
        }
    }
}

fn with_first_row(
    first: &[Transition],
    rows: &Rows<StateId, Transition>,
) -> Rows<StateId, Transition> {
    let mut all = Rows::new();
    all.push_row(first);
    for state in 1..rows.len() {
        all.push_row(&rows[StateId::new(state)]);
    }
    all
}

impl ByteEdges {
    /// The bytes that lead to `state`. If every wide character does, all their bytes do.
    pub fn bytes_to(&self, state: StateId) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        for &(set, to) in &self.bytes {
            if to == state {
                bytes = set;
            }
        }
        if self.wide == WideEdges::All(state) {
            bytes | ByteSet::NOT_ASCII
        } else {
            bytes
        }
    }

    /// The bytes that lead anywhere, without those of wide characters.
    pub fn all_bytes(&self) -> ByteSet {
        let mut all = ByteSet::EMPTY;
        for &(set, _) in &self.bytes {
            all = all | set;
        }
        all
    }
}
