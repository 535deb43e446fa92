//! Finding one match after another.

use super::{
    ENTRIES, Leaper, MATCHES_EMPTY, Match, NONE, TRAILS, Trails, before, decide, scan,
    scan_carefully, skip_hopeless, skip_idle,
};

#[derive(Clone)]
pub struct Matches<'a> {
    input: &'a [u8],
    pos: usize,
    /// An empty match does not count where the last match ended.
    last_end: usize,
    leaper: Leaper,
    trails: Trails<(), TRAILS>,
}

impl<'a> Matches<'a> {
    #[inline]
    pub const fn new(input: &'a [u8]) -> Self {
        Self {
            input,
            pos: 0,
            last_end: usize::MAX,
            leaper: Leaper::new(),
            trails: Trails::new(()),
        }
    }

    /// Deals with conditions on what follows, and with long rewinds.
    #[inline(never)]
    fn settle(&mut self, start: usize, found: Match) -> Match {
        let input = self.input;
        let outcome = decide(found.outcome, input, found.end, &mut false);
        if outcome != NONE {
            return Match { outcome, ..found };
        }
        let scanned = scan_carefully(
            input,
            start,
            ENTRIES[before(input, start)],
            self.trails.at(input, start),
        );
        self.trails.remember(input, &scanned, ());
        scanned.found
    }
}

impl Iterator for Matches<'_> {
    type Item = ::core::ops::Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (input, mut start) = (self.input, self.pos);
        loop {
            start = skip_idle(input, self.leaper.leap(input, start));
            if start >= input.len() + usize::from(MATCHES_EMPTY) {
                self.pos = input.len() + 1;
                return None;
            }
            let mut found = scan(input, start, before(input, start), !self.trails.is_empty());
            if found.outcome > NONE {
                found = self.settle(start, found);
            }
            if found.outcome != NONE && !(MATCHES_EMPTY && found.end == self.last_end) {
                (self.pos, self.last_end) = (found.end, found.end);
                return Some(start..found.end);
            }
            start = skip_hopeless(input, start).max(start + 1);
        }
    }
}

impl ::core::iter::FusedIterator for Matches<'_> {}
