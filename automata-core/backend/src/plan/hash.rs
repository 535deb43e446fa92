//! Perfect hashes for short words, each given as two numbers and its length.
//!
//! The hash is the sum of two products, and its top bits are the slot. For a few keys, random
//! multipliers soon give each its own slot. For more, the method is hash and displace: the very top
//! bits pick a bucket, and each bucket has a displacement that moves its keys to free slots.

use dfagen_theory::order::Order;

/// Up to this many keys, luck and a roomy table are enough.
const MAX_UNDISPLACED: usize = 56;
const UNDISPLACED_ATTEMPTS: usize = 3000;
const DISPLACED_ATTEMPTS: usize = 40;

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct HashKey {
    pub words: [u64; 2],
    pub length: u8,
}

pub(crate) struct PerfectHash {
    pub multipliers: [u64; 2],
    pub slot_bits: u32,
    /// Zero if there are no buckets.
    pub bucket_bits: u32,
    pub displacements: Vec<u64>,
    /// For each slot, the index of its key.
    pub slots: Vec<Option<usize>>,
    pub keys: Vec<HashKey>,
}

/// The size of a table, and how many multipliers to try on it.
struct Attempt {
    slot_bits: u32,
    bucket_bits: u32,
    tries: usize,
}

impl PerfectHash {
    /// The keys must differ.
    pub fn new(keys: Vec<HashKey>) -> Option<Self> {
        let count = keys.len();
        let bits_for = |count: usize| count.max(2).next_power_of_two().trailing_zeros();
        let undisplaced = Attempt {
            slot_bits: bits_for(count * count / 11).max(bits_for(count)),
            bucket_bits: 0,
            tries: if count <= MAX_UNDISPLACED {
                UNDISPLACED_ATTEMPTS
            } else {
                0
            },
        };
        let displaced = |room: usize| Attempt {
            slot_bits: bits_for(count * room * 9 / 8),
            bucket_bits: bits_for(count / 2),
            tries: DISPLACED_ATTEMPTS,
        };

        let mut hash = Self {
            multipliers: [0; 2],
            slot_bits: 0,
            bucket_bits: 0,
            displacements: Vec::new(),
            slots: Vec::new(),
            keys,
        };
        let mut seed = 0;
        for attempt in [undisplaced, displaced(1), displaced(2)] {
            hash.slot_bits = attempt.slot_bits;
            hash.bucket_bits = attempt.bucket_bits;
            for _ in 0..attempt.tries {
                hash.multipliers = [odd_random(&mut seed), odd_random(&mut seed)];
                hash.slots = vec![None; 1 << hash.slot_bits];
                let fits = if hash.bucket_bits == 0 {
                    hash.place()
                } else {
                    hash.displace()
                };
                if fits {
                    return Some(hash);
                }
            }
        }
        None
    }

    /// The bucket of a key, and its slot before it is displaced.
    fn locate(&self, index: usize) -> (usize, usize) {
        let HashKey { words, length } = self.keys[index];
        let first = words[0].wrapping_mul(self.multipliers[0]);
        let second = words[1]
            .wrapping_add(length.into())
            .wrapping_mul(self.multipliers[1]);
        let top = (first.wrapping_add(second) >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (top >> self.slot_bits, top % self.slots.len())
    }

    /// Puts each key in its slot, and tells whether no two collided.
    fn place(&mut self) -> bool {
        for index in 0..self.keys.len() {
            let (_, slot) = self.locate(index);
            if self.slots[slot].replace(index).is_some() {
                return false;
            }
        }
        true
    }

    /// Finds a displacement for each bucket, the fullest first, and tells whether all have one.
    fn displace(&mut self) -> bool {
        let mut buckets = vec![Vec::new(); 1 << self.bucket_bits];
        for index in 0..self.keys.len() {
            let (bucket, slot) = self.locate(index);
            buckets[bucket].push((slot, index));
        }
        let mut order: Vec<usize> = (0..buckets.len()).collect();
        order.order_by(|&bucket| usize::MAX - buckets[bucket].len());
        self.displacements = vec![0; buckets.len()];
        let size = self.slots.len();
        for bucket in order {
            let members = &buckets[bucket];
            let is_free = |slot: usize| self.slots[slot % size].is_none();
            let fits = |&shift: &usize| members.iter().all(|(slot, _)| is_free(slot + shift));
            let Some(shift) = (0..size).find(fits) else {
                return false;
            };
            for &(slot, index) in members {
                // No displacement parts two keys that share both bucket and slot.
                if self.slots[(slot + shift) % size].replace(index).is_some() {
                    return false;
                }
            }
            self.displacements[bucket] = shift as u64;
        }
        true
    }

    /// Whether any key needs its second number.
    pub fn has_long_keys(&self) -> bool {
        self.keys.iter().any(|key| key.words[1] != 0)
    }
}

/// The next of a fixed sequence of odd numbers, so that the same spec gives the same code.
fn odd_random(seed: &mut u64) -> u64 {
    *seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
    let mixed = (*seed ^ *seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93);
    (mixed ^ mixed >> 29) | 1
}
