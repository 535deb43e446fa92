//! Characters beyond ASCII, byte by byte.
//!
//! The first bytes of a character in UTF-8 pick a range of code points. Where all of that range
//! leads to one place, the lead byte goes there and the others stay. That holds for Russian and for
//! most of Chinese in an identifier, and for any character in a comment. Otherwise a state has to
//! wait for the next byte. There is room for few such states, so only the commonest scripts get
//! them.

use super::restart::Place;
use crate::plan::code_points::CodePointRun;
use dfagen_theory::id::Id;
use std::ops::Range;

pub(super) const CONTINUATIONS: Range<usize> = 0x80..0xC0;
pub(super) const FIRST_LEAD: usize = 0xC2;
const LAST_LEAD: usize = 0xF4;
const SURROGATES: Range<u32> = 0xD800..0xE000;

/// The code points whose UTF-8 starts with some bytes: those that agree but for the `open_bits`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Prefix {
    first: u32,
    open_bits: u32,
}

/// The prefixes of much-used letters that also hold other characters.
const COMMON: [(u32, u32); 12] = [
    (0x00C0, 6),  // Latin letters with accents
    (0x0380, 6),  // Greek
    (0x03C0, 6),  // Greek
    (0x0600, 6),  // Arabic
    (0x0640, 6),  // Arabic
    (0x3000, 12), // Japanese
    (0x3040, 6),  // hiragana
    (0x3080, 6),  // hiragana and katakana
    (0x30C0, 6),  // katakana
    (0x4000, 12), // the first Han characters
    (0xA000, 12), // the first Hangul syllables
    (0xD000, 12), // the last Hangul syllables
];

/// What the characters that have some prefix do to a token.
#[derive(Clone, Copy)]
pub(super) enum Verdict {
    /// It ends before each of them.
    Ends,
    Leads(Place),
    /// The next byte tells more.
    Depends(Prefix),
}

/// The verdict for each lead byte from [`FIRST_LEAD`] on. `fan` has the place for each class.
pub(super) fn after_leads(runs: &[CodePointRun], fan: &[Option<Place>]) -> Vec<Verdict> {
    let mut verdicts = Vec::new();
    for lead in FIRST_LEAD as u32..=LAST_LEAD as u32 {
        let (payload, open_bits) = match lead {
            ..0xE0 => (lead & 0x1F, 6),
            0xE0..0xF0 => (lead & 0x0F, 12),
            _ => (lead & 0x07, 18),
        };
        let first = payload << open_bits;
        verdicts.push(verdict(Prefix { first, open_bits }, runs, fan));
    }
    verdicts
}

/// The verdict for each continuation byte after `prefix`.
pub(super) fn after(prefix: Prefix, runs: &[CodePointRun], fan: &[Option<Place>]) -> Vec<Verdict> {
    let open_bits = prefix.open_bits - 6;
    let mut verdicts = Vec::new();
    for payload in 0..CONTINUATIONS.len() as u32 {
        let first = prefix.first + (payload << open_bits);
        verdicts.push(verdict(Prefix { first, open_bits }, runs, fan));
    }
    verdicts
}

fn verdict(prefix: Prefix, runs: &[CodePointRun], fan: &[Option<Place>]) -> Verdict {
    let mut codes = prefix.first..prefix.first + (1 << prefix.open_bits);
    if codes.end == SURROGATES.end {
        codes.end = SURROGATES.start.max(codes.start);
    }
    let is_common = COMMON.contains(&(prefix.first, prefix.open_bits));
    let mut only_place = None;
    let mut is_mixed = false;
    let mut in_tokens = 0;
    for run in &runs[runs.partition_point(|run| run.codes.end <= codes.start)..] {
        if run.codes.start >= codes.end || (is_mixed && !is_common) {
            break;
        }
        let place = fan[run.class.index()];
        is_mixed |= *only_place.get_or_insert(place) != place;
        if matches!(place, Some(Place::In(_))) {
            in_tokens += run.codes.end.min(codes.end) - run.codes.start.max(codes.start);
        }
    }
    // Where few of the characters belong to a token, as for `\d`, they are not those of its text.
    let is_worth_a_state = is_common && 2 * in_tokens as usize >= codes.len();
    match only_place.flatten() {
        _ if is_mixed && is_worth_a_state => Verdict::Depends(prefix),
        _ if is_mixed => Verdict::Leads(Place::Lost),
        Some(place) => Verdict::Leads(place),
        None => Verdict::Ends,
    }
}
