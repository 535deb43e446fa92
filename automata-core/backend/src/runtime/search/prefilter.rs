//! Skipping to the *candidates*: the positions where the rare bytes of a match stand together.
//!
//! The generated probes test a few places, which span `SPAN` more bytes after the first. Every
//! match holds a candidate between `NEAREST` and `FARTHEST` bytes from its start, and only bytes
//! that `may_precede` come before it in the match. So no match starts between a position and the
//! place reached by going back from the next candidate over such bytes.
//!
//! For `[a-z]+@ex` on `to: bob@ex.org`, the probes for `@` and `x` find the candidate at 7. Going
//! back over letters ends at 4, and only the positions from there to 6 are scanned.
//!
//! The guess that candidates are rare can be wrong. So each one costs credit, each byte skipped
//! earns some, and when it runs out the prefilter pauses. That bounds what a wrong guess costs.

use crate::generated::search::{FARTHEST, NEAREST, SPAN, is_candidate, may_precede, probe};
use crate::search::buckets::find_by_buckets;
use crate::vector::Vector;

/// In bytes skipped: what a candidate costs, and the most that can be saved up.
const CANDIDATE_COST: usize = 4;
const MAX_CREDIT: usize = 128;
const PAUSE: usize = 512;

/// Skips to where the rare bytes of a match are, and pauses if they prove common.
#[derive(Clone)]
pub(crate) struct Prefilter {
    /// Every position before this one must be scanned.
    until: usize,
    credit: usize,
    /// The candidates among the 64 positions before `end`.
    candidates: u64,
    end: usize,
}

impl Prefilter {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            until: 0,
            credit: MAX_CREDIT,
            candidates: 0,
            end: 0,
        }
    }

    /// The first position from `pos` on where a match may start, or else the end.
    #[inline]
    pub(crate) fn next_start(&mut self, input: &[u8], pos: usize) -> usize {
        if pos < self.until {
            return pos;
        }
        let Some(candidate) = self.next_candidate(input, pos + NEAREST) else {
            return input.len();
        };
        self.until = candidate - NEAREST + 1;
        self.credit = (self.credit + candidate - pos).min(MAX_CREDIT) - CANDIDATE_COST;
        if self.credit < CANDIDATE_COST {
            self.until = candidate + PAUSE;
            self.credit = MAX_CREDIT / 4;
        }
        #[cfg(not(retreats))]
        let start = candidate - NEAREST;
        #[cfg(retreats)]
        let (mut start, earliest) = (candidate, candidate.saturating_sub(FARTHEST).max(pos));
        #[cfg(retreats)]
        while start > earliest && may_precede(input[start - 1]) {
            start -= 1;
        }
        start
    }

    #[inline]
    fn next_candidate(&mut self, input: &[u8], mut pos: usize) -> Option<usize> {
        if pos < self.end {
            let candidates = self.candidates >> (pos + 64 - self.end);
            if candidates != 0 {
                return Some(pos + candidates.trailing_zeros() as usize);
            }
            pos = self.end;
        }
        #[cfg(buckets)]
        {
            (pos, self.candidates) = find_by_buckets(input, pos);
        }
        #[cfg(not(buckets))]
        {
            (pos, self.candidates) = find_by_probes(input, pos);
        }
        if self.candidates != 0 {
            self.end = pos + 64;
            return Some(pos + self.candidates.trailing_zeros() as usize);
        }
        while let Some(bytes) = input.get(pos..)?.first_chunk::<{ 16 + SPAN }>() {
            if let Some(lane) = probe(bytes).first_lane() {
                return Some(pos + lane);
            }
            pos += 16;
        }
        let mut windows = input[pos..].windows(SPAN + 1);
        Some(pos + windows.position(|bytes| is_candidate(bytes))?)
    }
}

/// The first block of 64 positions that has candidates, and those. With none, it gives the end of
/// the last whole block.
#[inline]
pub(crate) fn find_by_probes(input: &[u8], mut pos: usize) -> (usize, u64) {
    while let Some(bytes) = input
        .get(pos..)
        .and_then(<[u8]>::first_chunk::<{ 64 + SPAN }>)
    {
        let [a, b]: [Vector; 2] = [probe(bytes), probe(&bytes[16..])];
        let [c, d]: [Vector; 2] = [probe(&bytes[32..]), probe(&bytes[48..])];
        if a.or(b).or(c.or(d)).bits() != 0 {
            let (low, high) = (a.bits() | b.bits() << 16, c.bits() | d.bits() << 16);
            return (pos, u64::from(low) | u64::from(high) << 32);
        }
        pos += 64;
    }
    (pos, 0)
}
