//! Looking a key up in a perfect hash.

use super::array::{Array, Width};
use super::code::Lines;
use crate::plan::hash::{HashKey, PerfectHash};

/// Statements that take `words: [u64; 2]` and `length: usize`, and leave `slot`, `is_found` and
/// `value: usize`. `values` has one for each key. An empty slot has the key of the empty word, and
/// the value `absent`.
pub(super) fn look_up(hash: &PerfectHash, values: &[u64], absent: u64) -> String {
    let words_a_key = if hash.has_long_keys() { 2 } else { 1 };
    let mut keys = Vec::new();
    let mut entries = Vec::new();
    for &slot in &hash.slots {
        let (key, value) = match slot {
            Some(index) => (hash.keys[index], values[index]),
            None => (HashKey::default(), absent),
        };
        keys.extend_from_slice(&key.words[..words_a_key]);
        entries.push(value << 8 | u64::from(key.length));
    }
    let keys = Array::new("KEYS", keys).at_least(Width::U64);
    let entries = Array::new("VALUES_AND_LENGTHS", entries);
    let mut lines = Lines::default();
    lines.add(&keys.declaration());
    lines.add(&entries.declaration());

    let [first, second] = hash.multipliers;
    let rest = if words_a_key == 2 {
        "words[1].wrapping_add(length as u64)"
    } else {
        "(length as u64)"
    };
    lines.add(&format!("let hash = words[0].wrapping_mul({first:#X});"));
    lines.add(&format!(
        "let hash = hash.wrapping_add({rest}.wrapping_mul({second:#X}));"
    ));
    let shift = 64 - hash.slot_bits - hash.bucket_bits;
    lines.add(&format!("let slot = (hash >> {shift}) as usize;"));
    if hash.bucket_bits > 0 {
        let size = hash.slots.len();
        let displacements = Array::new("DISPLACEMENTS", hash.displacements.clone());
        let displacement = displacements.get(&format!("slot / {size}"));
        lines.add(&displacements.declaration());
        lines.add(&format!(
            "let slot = (slot + {displacement} as usize) % {size};"
        ));
    }

    let difference = if words_a_key == 2 {
        let (low, high) = (keys.get("slot * 2"), keys.get("slot * 2 + 1"));
        format!("(words[0] ^ {low})\t| (words[1] ^ {high})")
    } else {
        format!("(words[0] ^ {}) | words[1]", keys.get("slot"))
    };
    lines.add(&format!("let entry = {} as u64;", entries.get("slot")));
    lines.add(&format!(
        "let is_found = {difference}\t| (entry & 0xFF ^ length as u64) == 0;"
    ));
    lines.add("let value = (entry >> 8) as usize;");
    lines.0
}
