//! The part of a hash table that does not depend on the type of its keys.
//!
//! The keys live in a vector of their owner's. The index only maps a hash to the positions in that
//! vector which may hold the key, and the owner compares the keys there. So this code is compiled
//! once, where the standard maps are compiled anew for each type of key and value.
//!
//! It uses open addressing with linear probing, and is never more than half full.

#[derive(Clone, Debug, Default)]
pub(crate) struct HashIndex {
    /// There are none, or a power of two.
    slots: Vec<Slot>,
    filled: usize,
}

#[derive(Clone, Copy, Debug)]
struct Slot {
    hash: u32,
    position: u32,
}

/// The position in a slot that is free.
const FREE: u32 = u32::MAX;
const MIN_SLOTS: usize = 16;

/// A search for one hash, and how far it has come.
pub(crate) struct SlotSearch {
    hash: u32,
    slot: usize,
}

impl SlotSearch {
    pub fn new(hash: u32) -> Self {
        let slot = hash as usize;
        Self { hash, slot }
    }
}

impl HashIndex {
    /// The next position that was inserted with the hash of `probe`.
    pub fn next_candidate(&self, probe: &mut SlotSearch) -> Option<usize> {
        let slots = self.slots.as_slice();
        if slots.is_empty() {
            return None;
        }
        loop {
            let slot = slots[probe.slot & (slots.len() - 1)];
            if slot.position == FREE {
                return None;
            }
            probe.slot = probe.slot.wrapping_add(1);
            if slot.hash == probe.hash {
                return Some(slot.position as usize);
            }
        }
    }

    /// Records that the key at `position` has this `hash`.
    pub fn insert(&mut self, hash: u32, position: usize) {
        self.filled += 1;
        if self.filled * 2 > self.slots.len() {
            self.grow();
        }
        let position = position as u32;
        place(&mut self.slots, Slot { hash, position });
    }

    fn grow(&mut self) {
        let free = Slot {
            hash: 0,
            position: FREE,
        };
        let mut larger = vec![free; MIN_SLOTS.max(self.slots.len() * 2)];
        for &slot in &self.slots {
            if slot.position != FREE {
                place(&mut larger, slot);
            }
        }
        self.slots = larger;
    }
}

/// Puts `new` in the first free slot at or after the one that its hash names.
fn place(slots: &mut [Slot], new: Slot) {
    let mask = slots.len() - 1;
    let mut index = new.hash as usize & mask;
    while slots[index].position != FREE {
        index = (index + 1) & mask;
    }
    slots[index] = new;
}
