//! Searches, and the two ways in which their prefilter finds candidates.

use super::{cases, plain_match, random_text};
use crate::generated::search::{SPAN, is_candidate};
use crate::search::buckets::find_by_buckets;
use crate::search::matches::Matches;
use crate::search::prefilter::find_by_probes;

#[test]
fn the_prefilter_passes_no_match() {
    for mut rng in cases(500) {
        let mut text = String::new();
        for _ in 0..rng.usize(..=9) {
            text += &random_text(&mut rng, "0123456789", 150);
            text += &random_text(&mut rng, "abc, <>{", 30);
        }
        // Where nearly every byte is a candidate, the prefilter pauses.
        if rng.bool() {
            text.insert_str(rng.usize(..=text.len()), &"ab, ".repeat(100));
        }
        let (mut wanted, mut start) = (Vec::new(), 0);
        while start < text.len() {
            if let Some((_, length)) = plain_match(&text.as_bytes()[start..]) {
                wanted.push(start..start + length);
                start += length;
            } else {
                start += 1;
            }
        }
        let found: Vec<_> = Matches::new(text.as_bytes()).collect();
        assert_eq!(found, wanted, "{text:?}");
    }
}

type Finder = fn(&[u8], usize) -> (usize, u64);

/// All the candidates that `find` gives from `pos` on, and where its last whole block ends.
fn candidates(find: Finder, input: &[u8], mut pos: usize) -> (Vec<usize>, usize) {
    let mut found = Vec::new();
    loop {
        let (block, bits) = find(input, pos);
        if bits == 0 {
            return (found, block);
        }
        let lanes = (0..64).filter(|lane| bits >> lane & 1 == 1);
        found.extend(lanes.map(|lane| block + lane));
        pos = block + 64;
    }
}

/// Whether `find_by_buckets` has code of its own here. If not, it calls `find_by_probes`.
fn has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

#[test]
#[cfg(target_arch = "x86_64")]
fn the_processor_answers_as_it_does_for_std() {
    let wanted = has_avx2() && is_x86_feature_detected!("popcnt");
    // The second answer is the one that was kept.
    assert_eq!([(); 2].map(|()| crate::processor::has_avx2()), [wanted; 2]);
}

#[test]
fn buckets_find_what_probes_find_and_only_their_known_false_candidates() {
    let is_false_candidate = |bytes: &[u8]| matches!(bytes, [0x60..=0x7F, 0x60..=0x7F, ..]);
    for mut rng in cases(3000) {
        // Some inputs are dense with candidates, and in others whole blocks have none.
        let rarity = 1 << rng.u32(..7);
        let input: Vec<u8> = (0..rng.usize(..400))
            .map(|_| match rng.u32(..2 * rarity) {
                0 => rng.u8(..),
                1 => *rng.choice(b"az`{<, ").unwrap(),
                _ => b'0',
            })
            .collect();
        let start = rng.usize(..=input.len());
        let end = start + (input.len() - start).saturating_sub(SPAN) / 64 * 64;

        let mut wanted: Vec<_> = (start..end).collect();
        wanted.retain(|&pos| is_candidate(&input[pos..]));
        let by_probes = candidates(find_by_probes, &input, start);
        assert_eq!(by_probes, (wanted.clone(), end), "{start} in {input:?}");

        if has_avx2() {
            wanted.extend((start..end).filter(|&pos| is_false_candidate(&input[pos..])));
            wanted.sort_unstable();
            wanted.dedup();
        }
        let by_buckets = candidates(find_by_buckets, &input, start);
        assert_eq!(by_buckets, (wanted, end), "{start} in {input:?}");
    }
}
