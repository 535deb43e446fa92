//! Many short lists in one allocation: the edges of each state, or sets of states.

use super::id::{Id, StateId};
use std::marker::PhantomData;
use std::ops::Index;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Rows<I, T> {
    bounds: Vec<u32>,
    items: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T: Copy> Default for Rows<I, T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<I: Id, T: Copy> Rows<I, T> {
    pub fn new() -> Self {
        Self {
            bounds: vec![0],
            items: Vec::new(),
            id: PhantomData,
        }
    }

    /// Sorts `pairs` into `count` rows, keeping their order within each.
    pub fn group(count: usize, pairs: &[(I, T)]) -> Self {
        let mut bounds = vec![0u32; count + 1];
        for (row, _) in pairs {
            bounds[row.index()] += 1;
        }
        for row in 0..count {
            bounds[row + 1] += bounds[row];
        }
        let mut items = pairs
            .first()
            .map_or_else(Vec::new, |pair| vec![pair.1; pairs.len()]);
        for &(row, item) in pairs.iter().rev() {
            bounds[row.index()] -= 1;
            items[bounds[row.index()] as usize] = item;
        }
        Self {
            bounds,
            items,
            id: PhantomData,
        }
    }

    /// Adds to the row that the next `end_row` closes.
    pub fn push(&mut self, item: T) {
        self.items.push(item);
    }

    pub fn end_row(&mut self) -> I {
        self.bounds.push(self.items.len() as u32);
        I::new(self.bounds.len() - 2)
    }

    pub fn push_row(&mut self, row: &[T]) -> I {
        self.items.extend_from_slice(row);
        self.end_row()
    }

    pub fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }
}

impl<I: Id, T> Index<I> for Rows<I, T> {
    type Output = [T];
    fn index(&self, row: I) -> &[T] {
        let bounds = self.bounds.as_slice();
        &self.items.as_slice()[bounds[row.index()] as usize..bounds[row.index() + 1] as usize]
    }
}

/// Numbers distinct lists of states. Subset construction spends its time here, so the lists share
/// one allocation and the hash is a multiplication a state.
pub struct SetTable<I> {
    pub sets: Rows<I, StateId>,
    /// Open addressing, at most half full: a list's hash and its id.
    slots: Vec<Option<(u32, I)>>,
    /// The lists of one state, by that state. In a large automaton, hashing them would miss the
    /// cache.
    singles: Vec<Option<I>>,
    hashed: usize,
}

impl<I: Id> SetTable<I> {
    pub fn new() -> Self {
        Self {
            sets: Rows::new(),
            slots: vec![None; 64],
            singles: Vec::new(),
            hashed: 0,
        }
    }

    pub fn id(&mut self, set: &[StateId]) -> I {
        if let [only] = *set {
            self.singles
                .resize(self.singles.len().max(only.index() + 1), None);
            return *self.singles[only.index()].get_or_insert_with(|| self.sets.push_row(set));
        }
        let mut hash = 1u64;
        for state in set {
            hash = (hash ^ (hash >> 29) ^ u64::from(state.0)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        }
        let hash = (hash >> 32) as u32;
        let mask = self.slots.len() - 1;
        let mut slot = hash as usize & mask;
        while let Some((known, id)) = self.slots[slot] {
            if known == hash && self.sets[id] == *set {
                return id;
            }
            slot = (slot + 1) & mask;
        }
        let id = self.sets.push_row(set);
        self.slots[slot] = Some((hash, id));
        self.hashed += 1;
        if self.hashed * 2 > mask {
            self.grow();
        }
        id
    }

    fn grow(&mut self) {
        let mask = self.slots.len() * 4 - 1;
        for entry in std::mem::replace(&mut self.slots, vec![None; mask + 1])
            .into_iter()
            .flatten()
        {
            let mut slot = entry.0 as usize & mask;
            while self.slots[slot].is_some() {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = Some(entry);
        }
    }
}
