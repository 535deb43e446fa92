//! Looking a key up in a perfect hash.

use super::array::{Array, Width};
use super::literal::{hex, number};
use crate::plan::hash::{Key, PerfectHash};
use proc_macro2::TokenStream;
use quote::quote;

/// Statements that take `words: [u64; 2]` and `length: usize`, and leave `is_found` and `value:
/// usize`. An empty slot has the key of the empty word, and the value `absent`.
pub(super) fn lookup<T: Copy>(
    hash: &PerfectHash<T>,
    value: &dyn Fn(T) -> u64,
    absent: u64,
) -> TokenStream {
    let slots = || {
        hash.slots
            .iter()
            .map(|slot| slot.map_or((Key::default(), absent), |(key, found)| (key, value(found))))
    };
    let numbers = if hash.is_double() { 2 } else { 1 };
    let keys = Array::new(
        "KEYS",
        slots().flat_map(|(key, _)| key.words.into_iter().take(numbers)),
    )
    .at_least(Width::U64);
    let entries = Array::new(
        "ENTRIES",
        slots().map(|(key, value)| value << 8 | u64::from(key.length)),
    );
    let [first, second] = hash.multipliers.map(hex);
    let (shift, size) = (
        number(64 - hash.slot_bits - hash.bucket_bits),
        number(hash.slots.len()),
    );
    let displace = (hash.bucket_bits > 0).then(|| {
        let shifts = Array::new("SHIFTS", hash.displacements.iter().copied());
        let shift = shifts.get(&quote!(slot / #size));
        quote!(#shifts let slot = (slot + #shift as usize) % #size;)
    });
    let (rest, difference) = if hash.is_double() {
        let (low, high) = (keys.get(&quote!(slot * 2)), keys.get(&quote!(slot * 2 + 1)));
        (
            quote!(words[1].wrapping_add(length as u64)),
            quote!((words[0] ^ #low) | (words[1] ^ #high)),
        )
    } else {
        let only = keys.get(&quote!(slot));
        (
            quote!((length as u64)),
            quote!((words[0] ^ #only) | words[1]),
        )
    };
    let entry = entries.get(&quote!(slot));
    quote! {
        #keys #entries
        let hash = words[0].wrapping_mul(#first).wrapping_add(#rest.wrapping_mul(#second));
        let slot = (hash >> #shift) as usize;
        #displace
        let entry = #entry as u64;
        let (is_found, value) = (#difference | (entry & 0xFF ^ length as u64) == 0, (entry >> 8) as usize);
    }
}
