//! Finding one match after another.

use crate::generated::scan::{ENTRIES, NO_MATCH};
use crate::generated::search::{scan, skip_doomed, skip_non_starters};
use crate::scan::decide::decide;
use crate::scan::look_around::neighbor_before;
use crate::scan::look_back::LookBack;
use crate::scan::memo::FailureMemo;
use crate::scan::table::{Match, scan_by_table};
use crate::search::prefilter::Prefilter;

#[derive(Clone)]
pub struct Matches<'a> {
    input: &'a [u8],
    pub(crate) pos: usize,
    /// An empty match does not count where the last match ended.
    #[cfg(matches_empty)]
    last_end: usize,
    #[cfg(prefilter)]
    prefilter: Prefilter,
    #[cfg(memo)]
    memo: FailureMemo<()>,
}

impl<'a> Matches<'a> {
    #[inline]
    pub(crate) const fn new(input: &'a [u8]) -> Self {
        Self {
            input,
            pos: 0,
            #[cfg(matches_empty)]
            last_end: usize::MAX,
            #[cfg(prefilter)]
            prefilter: Prefilter::new(),
            #[cfg(memo)]
            memo: FailureMemo::new(()),
        }
    }

    /// The match at `start`, where the fast scan could not tell.
    #[cfg(retries)]
    #[inline(never)]
    fn resolve(&mut self, start: usize, entry: usize, found: Match) -> Match {
        #[cfg(conditions)]
        let outcome = decide(
            found.outcome,
            self.input,
            found.end,
            &mut false,
            #[cfg(looks_back)]
            &mut LookBack::new(start),
        );
        #[cfg(conditions)]
        if outcome < NO_MATCH {
            return Match { outcome, ..found };
        }
        #[cfg(memo)]
        let (scan, _) = self.memo.scan(self.input, start, ENTRIES[entry]);
        #[cfg(memo)]
        self.memo.remember(self.input, &scan, ());
        #[cfg(not(memo))]
        let scan = scan_by_table(self.input, start, ENTRIES[entry]);
        scan.found
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn find_next(
        &mut self,
        #[cfg(stops_early)] stops_early: bool,
    ) -> Option<::core::ops::Range<usize>> {
        let (input, mut start) = (self.input, self.pos);
        loop {
            #[cfg(prefilter)]
            {
                start = self.prefilter.next_start(input, start);
            }
            #[cfg(non_starters)]
            {
                start = skip_non_starters(input, start);
            }
            #[cfg(at_start)]
            let is_done = start > 0;
            #[cfg(not(at_start))]
            #[cfg(matches_empty)]
            let is_done = start > input.len();
            #[cfg(not(any(at_start, matches_empty)))]
            let is_done = start >= input.len();
            if is_done {
                self.pos = input.len() + 1;
                return None;
            }
            #[cfg(look_around)]
            let entry = neighbor_before(input, start);
            #[cfg(not(look_around))]
            let entry = 0;
            let mut found = scan(
                input,
                start,
                entry,
                #[cfg(memo)]
                self.memo.has_failures(),
                #[cfg(stops_early)]
                stops_early,
            );
            #[cfg(retries)]
            if found.outcome > NO_MATCH {
                found = self.resolve(start, entry, found);
            }
            #[cfg(matches_empty)]
            if found.outcome != NO_MATCH && found.end != self.last_end {
                (self.pos, self.last_end) = (found.end, found.end);
                return Some(start..found.end);
            }
            #[cfg(not(matches_empty))]
            if found.outcome != NO_MATCH {
                self.pos = found.end;
                return Some(start..found.end);
            }
            #[cfg(doomed)]
            {
                start = skip_doomed(input, start).max(start + 1);
            }
            #[cfg(not(doomed))]
            {
                start += 1;
            }
        }
    }
}

impl Iterator for Matches<'_> {
    type Item = ::core::ops::Range<usize>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.find_next(
            #[cfg(stops_early)]
            false,
        )
    }
}

impl ::core::iter::FusedIterator for Matches<'_> {}
