//! Perfect hashes for short words, each given as two numbers and its length.
//!
//! Two products give the hash, and its top bits the slot. Where no multipliers part all the keys,
//! the very top bits pick a bucket, whose displacement moves its keys to free slots.

use dfagen_theory::order::Order;

/// Up to this many keys, luck and a roomy table are enough.
const MOST_UNDISPLACED: usize = 56;
const ATTEMPTS: usize = 3000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Key {
    pub words: [u64; 2],
    pub length: u8,
}

pub struct PerfectHash<T> {
    pub multipliers: [u64; 2],
    pub slot_bits: u32,
    /// Zero if there are no buckets.
    pub bucket_bits: u32,
    pub displacements: Vec<u64>,
    pub slots: Vec<Option<(Key, T)>>,
}

impl<T: Copy> PerfectHash<T> {
    /// The keys must differ.
    pub fn new(entries: &[(Key, T)]) -> Option<Self> {
        let bits_for = |count: usize| count.max(2).next_power_of_two().trailing_zeros();
        let count = entries.len();
        let plain = (count <= MOST_UNDISPLACED).then(|| {
            (
                bits_for(count * count / 11).max(bits_for(count)),
                0,
                ATTEMPTS,
            )
        });
        let displaced =
            [1, 2].map(|room| (bits_for(count * room * 9 / 8), bits_for(count / 2), 40));
        // A fixed sequence, so that the same spec gives the same code.
        let mut seed = 0u64;
        let mut random = || {
            seed = seed.wrapping_add(0x9E37_79B9_7F4A_7C15);
            let mixed = (seed ^ seed >> 31).wrapping_mul(0xD6E8_FEB8_6659_FD93);
            (mixed ^ mixed >> 29) | 1
        };
        plain
            .into_iter()
            .chain(displaced)
            .find_map(|(slot_bits, bucket_bits, attempts)| {
                (0..attempts).find_map(|_| {
                    let (displacements, slots) = (Vec::new(), vec![None; 1 << slot_bits]);
                    let hash = Self {
                        multipliers: [random(), random()],
                        slot_bits,
                        bucket_bits,
                        displacements,
                        slots,
                    };
                    if bucket_bits == 0 {
                        hash.place(entries)
                    } else {
                        hash.displace(entries)
                    }
                })
            })
    }

    /// The bucket, and the slot before it is displaced.
    fn locate(&self, key: Key) -> (usize, usize) {
        let second = key.words[1]
            .wrapping_add(key.length.into())
            .wrapping_mul(self.multipliers[1]);
        let hash = key.words[0]
            .wrapping_mul(self.multipliers[0])
            .wrapping_add(second);
        let top = (hash >> (64 - self.bucket_bits - self.slot_bits)) as usize;
        (top >> self.slot_bits, top % self.slots.len())
    }

    fn place(mut self, entries: &[(Key, T)]) -> Option<Self> {
        for &entry in entries {
            let slot = self.locate(entry.0).1;
            if self.slots[slot].replace(entry).is_some() {
                return None;
            }
        }
        Some(self)
    }

    fn displace(mut self, entries: &[(Key, T)]) -> Option<Self> {
        let mut buckets = vec![Vec::new(); 1 << self.bucket_bits];
        for &entry in entries {
            let (bucket, slot) = self.locate(entry.0);
            buckets[bucket].push((slot, entry));
        }
        let mut order: Vec<_> = (0..buckets.len()).collect();
        order.order_by(|&bucket| std::cmp::Reverse(buckets[bucket].len()));
        self.displacements = vec![0; buckets.len()];
        let size = self.slots.len();
        for bucket in order {
            let members = &mut buckets[bucket];
            let fits = |&shift: &usize| {
                members
                    .iter()
                    .all(|(slot, _)| self.slots[(slot + shift) % size].is_none())
            };
            let shift = (0..size).find(fits)?;
            // No displacement parts keys that share both bucket and slot.
            for &(slot, entry) in &*members {
                if self.slots[(slot + shift) % size].replace(entry).is_some() {
                    return None;
                }
            }
            self.displacements[bucket] = shift as u64;
        }
        Some(self)
    }

    /// Whether any key needs its second number.
    pub fn is_double(&self) -> bool {
        self.slots
            .iter()
            .flatten()
            .any(|(key, _)| key.words[1] != 0)
    }
}
