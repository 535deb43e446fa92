//! Skipping to the places where the rare bytes of a match stand together: the *hits*.

use super::{FARTHEST, NEAREST, SPAN, Vector, is_hit, may_precede, next_block, probe};

/// A leap pays if it passes this many bytes. After too many that do not, leaping pauses.
const LEAP_COST: usize = 4;
const MOST_CREDIT: usize = 128;
const PAUSE: usize = 512;

#[derive(Clone)]
pub(super) struct Leaper {
    /// Every place before this one must be tried.
    until: usize,
    credit: usize,
    /// The hits among the 64 places before `end`.
    hits: u64,
    end: usize,
}

impl Leaper {
    #[inline]
    pub const fn new() -> Self {
        Self {
            until: 0,
            credit: MOST_CREDIT,
            hits: 0,
            end: 0,
        }
    }

    /// The first place from `pos` on where a match may start, or else the end.
    #[inline]
    pub fn leap(&mut self, input: &[u8], pos: usize) -> usize {
        if pos < self.until {
            return pos;
        }
        let Some(hit) = self.next_hit(input, pos + NEAREST) else {
            return input.len();
        };
        self.until = hit - NEAREST + 1;
        self.credit = (self.credit + hit - pos).min(MOST_CREDIT) - LEAP_COST;
        if self.credit < LEAP_COST {
            (self.until, self.credit) = (hit + PAUSE, MOST_CREDIT / 4);
        }
        if FARTHEST == NEAREST {
            return hit - NEAREST;
        }
        let (mut start, floor) = (hit, hit.saturating_sub(FARTHEST).max(pos));
        while start > floor && may_precede(input[start - 1]) {
            start -= 1;
        }
        start
    }

    #[inline]
    fn next_hit(&mut self, input: &[u8], mut pos: usize) -> Option<usize> {
        if pos < self.end {
            let hits = self.hits >> (pos + 64 - self.end);
            if hits != 0 {
                return Some(pos + hits.trailing_zeros() as usize);
            }
            pos = self.end;
        }
        (pos, self.hits) = next_block(input, pos);
        if self.hits != 0 {
            self.end = pos + 64;
            return Some(pos + self.hits.trailing_zeros() as usize);
        }
        while let Some(bytes) = input.get(pos..)?.first_chunk::<{ 16 + SPAN }>() {
            if let Some(lane) = probe(bytes).first(true) {
                return Some(pos + lane);
            }
            pos += 16;
        }
        input[pos..]
            .windows(SPAN + 1)
            .position(is_hit)
            .map(|offset| pos + offset)
    }
}

/// The first block of 64 places with a hit, and its hits. Without one, where the last whole block ends.
#[inline]
pub(super) fn compare_blocks(input: &[u8], mut pos: usize) -> (usize, u64) {
    while let Some(bytes) = input
        .get(pos..)
        .and_then(<[u8]>::first_chunk::<{ 64 + SPAN }>)
    {
        let [a, b, c, d]: [Vector; 4] = [
            probe(bytes),
            probe(&bytes[16..]),
            probe(&bytes[32..]),
            probe(&bytes[48..]),
        ];
        if a.or(b).or(c.or(d)).bits() != 0 {
            return (
                pos,
                u64::from(a.bits() | b.bits() << 16) | u64::from(c.bits() | d.bits() << 16) << 32,
            );
        }
        pos += 64;
    }
    (pos, 0)
}
