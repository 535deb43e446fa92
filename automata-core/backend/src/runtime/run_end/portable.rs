//! The same as `sse2.rs`, in one plain number. No range may hold both ASCII and other bytes, so the
//! top bit of a byte and its low seven can be tested apart.

#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn run_end(block: &[u8; 16], ranges: &[(u8, u8)], are_stops: bool) -> Option<usize> {
    let each = |byte: u8| u128::from_le_bytes([byte; 16]);
    let (bytes, mut inside) = (u128::from_le_bytes(*block), 0);
    for &(first, last) in ranges {
        // Each sum carries into the top bit of a byte, and never into the next byte.
        let from_first = (bytes & each(0x7F)) + each(0x80 - (first & 0x7F));
        let past_last = (bytes & each(0x7F)) + each(0x7F - (last & 0x7F));
        inside |= from_first & !past_last & if first < 0x80 { !bytes } else { bytes };
    }
    let stops = each(0x80) & if are_stops { inside } else { !inside };
    (stops != 0).then(|| stops.trailing_zeros() as usize / 8)
}
