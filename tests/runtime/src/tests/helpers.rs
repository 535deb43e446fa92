//! The functions that need nothing generated.

use crate::block::block;
use crate::decode::{decode, utf8_length};
use crate::ends::{ends, has_middle};
use crate::fill::fill;
use crate::run_end::run_end;
use crate::skip::{skip_blocks, skip_bytes, skip_whole_blocks};

#[test]
fn every_wide_character_decodes_as_in_the_standard_library() {
    for wide in '\u{80}'..=char::MAX {
        let mut buffer = [b'x'; 6];
        let length = wide.encode_utf8(&mut buffer[1..]).len();
        let wanted = (u32::from(wide), 1 + length);
        assert_eq!(decode(&buffer, 1), wanted);
        assert_eq!(decode(&buffer[..=length], 1), wanted);
        assert_eq!(utf8_length(buffer[1]), length);
    }
}

#[test]
fn a_table_is_filled_from_the_first_byte_of_a_range_to_its_last() {
    let table = fill([0; 256], &[(0, 1, 7), (254, 255, 9)]);
    assert_eq!(table[..3], [7, 7, 0]);
    assert_eq!(table[253..], [0, 9, 9]);
}

#[test]
fn every_way_of_skipping_stops_at_the_same_byte() {
    const DIGITS: &[(u8, u8)] = &[(b'0', b'9')];
    let members = fill([0b01; 256], &[(b'0', b'9', 0b11)]);
    let first_stop = |block: &[u8; 16]| run_end(block, DIGITS, false);
    for length in 0..=70 {
        for stop in 0..=length {
            // There are digits past the end of the input, so reading too far gives a wrong answer.
            let mut buffer = [b'7'; 100];
            buffer[stop] = if stop < length { b'x' } else { b'7' };
            let input = &buffer[..length];
            for pos in 0..=length + 2 {
                let wanted = if pos <= stop { stop } else { length.max(pos) };
                let by_bytes = skip_bytes(input, pos, &members, 0b10);
                let by_blocks = skip_blocks(input, pos, &members, 0b10, first_stop);
                assert_eq!([by_bytes, by_blocks], [wanted; 2], "{pos} in {input:?}");
            }
            let by_whole_blocks = skip_whole_blocks(input, DIGITS, false);
            assert_eq!(by_whole_blocks, stop.min(length / 16 * 16), "{input:?}");
        }
    }
}

#[test]
fn blocks_hold_every_byte_and_no_other() {
    for length in 4..=40 {
        let input: Vec<u8> = (1..=length).collect();
        let indices = 0..input.len().div_ceil(16);
        let mut held: Vec<u8> = indices.flat_map(|index| block(&input, index)).collect();
        held.sort_unstable();
        held.dedup();
        assert_eq!(held, input);
    }
}

#[test]
fn the_ends_and_the_middle_leave_no_byte_out() {
    for length in 0..=40 {
        let input: Vec<u8> = (1..=length).collect();
        let ends = ends(&input).map(u64::to_le_bytes).concat();
        let mut middle = input.clone();
        middle.retain(|byte| !ends.contains(byte));
        assert_eq!(middle.len(), input.len().saturating_sub(16));
        assert!(has_middle(&input, &middle, 0), "{input:?}");
        assert_eq!(has_middle(&input, &[0; 24], 0), middle.is_empty());
    }
}
