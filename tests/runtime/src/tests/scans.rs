//! What a scan uses beside its table: the words for keywords, and the neighbors for look-around.

use crate::scan::look_around::{NEIGHBORS, neighbor_after, neighbor_before};
use crate::scan::word::{load_word, lower_case};
use dfagen_theory::Neighbor::{
    self, AsciiWord, CarriageReturn, Edge, Invalid, LineFeed, Other, WideWord,
};

#[test]
fn a_word_is_the_same_wherever_it_stands() {
    let input = b"Select * from a_table_with_a_long_name;Select";
    for start in 0..=input.len() {
        for end in start..=input.len() {
            for bits in [0, 0x20] {
                let mut wanted: Vec<_> = input[start..end].iter().map(|byte| byte | bits).collect();
                wanted.resize(16, 0);
                let word = load_word(input, start, end, bits).map(u64::to_le_bytes);
                assert_eq!(word.concat(), wanted, "{start}..{end}");
            }
        }
    }
}

#[test]
fn only_capitals_are_folded() {
    for byte in 0..0x80 {
        let bytes = [byte, b'_', byte, b'Q', b'@', b'[', 0, byte];
        let folded = lower_case(u64::from_le_bytes(bytes)).to_le_bytes();
        assert_eq!(folded, bytes.map(|byte| byte.to_ascii_lowercase()));
    }
}

#[test]
fn neighbors_are_numbered_as_the_automata_number_them() {
    assert_eq!(NEIGHBORS, Neighbor::ALL.len());
    let mut symbols: Vec<(&[u8], Neighbor)> = vec![
        (b"a", AsciiWord),
        (b"\r", CarriageReturn),
        (b"\n", LineFeed),
        (b"-", Other),
        ("é".as_bytes(), WideWord),
        ("→".as_bytes(), Other),
    ];
    if cfg!(not(text)) {
        symbols.extend([(&b"\xFF"[..], Invalid), (b"\xC3", Invalid)]);
    }
    let input: Vec<u8> = symbols
        .iter()
        .flat_map(|symbol| symbol.0)
        .copied()
        .collect();
    let mut pos = 0;
    assert_eq!(neighbor_before(&input, pos), Edge as usize);
    for (bytes, neighbor) in symbols {
        assert_eq!(neighbor_after(&input, pos), neighbor as usize, "{pos}");
        pos += bytes.len();
        assert_eq!(neighbor_before(&input, pos), neighbor as usize, "{pos}");
    }
    assert_eq!(neighbor_after(&input, pos), Edge as usize);
}
