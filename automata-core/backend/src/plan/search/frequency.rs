//! A guess at how often a byte occurs, in prose, source code and logs. It only steers the speed.

use crate::plan::byte_set::ByteSet;

/// Per ten thousand bytes, from `a` to `z`.
const LETTERS: [u16; 26] = [
    520, 110, 240, 260, 800, 160, 130, 280, 480, 15, 55, 290, 180, 460, 490, 170, 10, 440, 460,
    620, 200, 75, 110, 40, 110, 12,
];

fn per_ten_thousand(byte: u8) -> u16 {
    match byte {
        b'a'..=b'z' => LETTERS[usize::from(byte - b'a')],
        b'A'..=b'Z' => LETTERS[usize::from(byte - b'A')] / 14 + 6,
        b' ' => 1600,
        b'\n' => 220,
        b'0' | b'1' => 70,
        b'2'..=b'9' => 30,
        b',' | b'.' | b'"' | b'_' | b'(' | b')' => 90,
        b'-' | b'/' | b':' | b';' | b'=' | b'\'' | b'*' | b'\t' | b'\r' => 45,
        b'<' | b'>' | b'{' | b'}' | b'[' | b']' | b'&' | b'#' => 20,
        b'!'..=b'~' | 0 => 8,
        _ => 1,
    }
}

/// The chance that a byte is in `set`.
pub(super) fn chance(set: ByteSet) -> f64 {
    let has_ascii = !(set & ByteSet::ASCII).is_empty();
    let mut total = 0u32;
    for byte in set.iter() {
        // Whoever looks for a few wide characters has text in their script, where lead bytes
        // abound. A stray one among ASCII bytes comes from a large class or from ignoring case,
        // and is rare.
        total += match byte {
            ..0x80 => per_ten_thousand(byte).into(),
            _ if has_ascii => 3,
            0x80..0xC0 => 100,
            0xC0.. => 1500,
        };
    }
    (f64::from(total) / 10_000.0).min(1.0)
}
