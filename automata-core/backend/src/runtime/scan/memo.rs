//! The failure memo, which keeps the time linear where a scan can backtrack without bound (after
//! Reps, "Maximal-munch tokenization in linear time", 1998).
//!
//! Take the rules `/`, `*` and a comment `/* … */`, on `/*/*/*/*…` with no end. The first scan
//! reads all the input as a comment, fails, and backtracks to give `/`. So would the scan two bytes
//! on, and the next, in quadratic time. But from its third byte on, the second scan is in the same
//! state at the same position as the first was, and so has the same future. It can stop there.
//!
//! Reps keeps a bit for every state and position. This memo needs no heap: it keeps only the states
//! that failed scans were in at one position, and moves them along the input by taking their steps
//! again. The invariant is that from each state in the memo, at the memo's position, no match can
//! be reached. No state is there twice, which bounds the size.
//!
//! A `prev` guard depends on where its scan started. So a failure also holds the rules whose `prev`
//! it found false, and stops only a scan for which they are false too. Two failures in one state
//! keep the rules that they have in common. Each scan that is not stopped thus takes one away.
//!
//! The memo cannot move backwards. When a lexer is restored to a place before it, each scan must
//! first read as far as the memo's position. That is cheap for a few tokens, but would be quadratic
//! for many. So once such scans have cost as much as a pass over the input, the memo starts anew.

use crate::generated::scan::{DEAD, MEMO_SIZE, State, advance, leads_to_trap};
use crate::scan::table::TableScan;

/// A scan that fails this many bytes past its match is remembered. Shorter failures are cheaper to
/// repeat than to move along at every step.
pub(crate) const LONG_BACKTRACK: usize = 32 + 4 * MEMO_SIZE;

/// The states that failed scans were in at `pos`, each with a note. A later scan that comes to one
/// of them there would fail in the same way, so it can stop. This keeps the time linear.
#[derive(Clone, Copy)]
pub(crate) struct FailureMemo<T> {
    pub(crate) pos: usize,
    count: usize,
    /// How many bytes before `pos` scans have started, in all.
    #[cfg(full)]
    lag: usize,
    failures: [Failure<T>; MEMO_SIZE],
}

#[derive(Clone, Copy)]
struct Failure<T> {
    state: State,
    note: T,
    /// A bit for each rule that might have matched, but for its `prev`.
    #[cfg(looks_back)]
    vetoed: u64,
}

impl<T: Copy> FailureMemo<T> {
    #[inline]
    pub(crate) const fn new(blank: T) -> Self {
        let failure = Failure {
            state: DEAD,
            note: blank,
            #[cfg(looks_back)]
            vetoed: 0,
        };
        Self {
            pos: 0,
            count: 0,
            #[cfg(full)]
            lag: 0,
            failures: [failure; MEMO_SIZE],
        }
    }

    #[inline]
    pub(crate) const fn has_failures(&self) -> bool {
        self.count > 0
    }

    /// A scan from `start`, with the note of the failure that stopped it, if one did.
    #[inline]
    pub(crate) fn scan(
        &mut self,
        input: &[u8],
        start: usize,
        entry: State,
    ) -> (TableScan, Option<T>) {
        let mut scan = TableScan::new(input, start, entry);
        #[cfg(full)]
        if !self.wait_for(&mut scan, input) {
            return (scan, None);
        }
        self.move_to(input, scan.pos);
        let mut ahead = *self;
        loop {
            let note = ahead.note_for(&mut scan, input);
            if note.is_some() || !scan.take_symbol(input) {
                return (scan, note);
            }
            ahead.move_on(input);
        }
    }

    /// Records that `scan` found nothing after its match, if it looked far.
    #[inline]
    pub(crate) fn remember(&mut self, input: &[u8], scan: &TableScan, note: T) {
        if scan.pos - scan.found.end > LONG_BACKTRACK {
            let (mut state, mut pos) = (scan.state_at_match, scan.found.end);
            #[cfg(full)]
            while self.has_failures() && pos < self.pos {
                if pos >= scan.pos {
                    return;
                }
                (state, pos) = advance(state, input, pos);
            }
            self.move_to(input, pos);
            // Failures that have come to the same state are kept as one.
            let (known, count) = (self.failures, ::core::mem::take(&mut self.count));
            let new = Failure {
                state,
                note,
                #[cfg(looks_back)]
                vetoed: scan.look_back.vetoed,
            };
            for &failure in known[..count].iter().chain(&[new]) {
                let mut kept = self.failures[..self.count].iter_mut();
                let same = kept.find(|kept| kept.state == failure.state);
                #[cfg(looks_back)]
                if let Some(same) = same {
                    same.vetoed &= failure.vetoed;
                    continue;
                }
                if same.is_none() && self.count < MEMO_SIZE {
                    self.failures[self.count] = failure;
                    self.count += 1;
                }
            }
        }
    }

    /// Takes a `scan` that starts before the memo up to it, and tells whether it got that far.
    #[cfg(full)]
    #[inline]
    fn wait_for(&mut self, scan: &mut TableScan, input: &[u8]) -> bool {
        self.lag += self.pos.saturating_sub(scan.pos);
        if self.lag > input.len() {
            (self.count, self.lag) = (0, 0);
        }
        while self.has_failures() && scan.pos < self.pos {
            if !scan.take_symbol(input) {
                return false;
            }
        }
        true
    }

    #[inline]
    fn note_for(&self, scan: &mut TableScan, input: &[u8]) -> Option<T> {
        let mut failures = self.failures.iter().take(self.count);
        #[cfg(looks_back)]
        let mut failures = failures.filter(|failure| {
            failure.state == scan.state && scan.look_back.vetoes_all(failure.vetoed, input)
        });
        Some(failures.find(|failure| failure.state == scan.state)?.note)
    }

    #[inline]
    fn move_to(&mut self, input: &[u8], pos: usize) {
        while self.has_failures() && self.pos < pos {
            self.move_on(input);
        }
        self.pos = pos;
    }

    /// Moves on by one symbol, and drops the failures that will end soon anyway.
    #[inline]
    fn move_on(&mut self, input: &[u8]) {
        let (pos, count) = (self.pos, ::core::mem::take(&mut self.count));
        if pos >= input.len() {
            return;
        }
        for index in 0..count.min(MEMO_SIZE) {
            let mut failure = self.failures[index];
            (failure.state, self.pos) = advance(failure.state, input, pos);
            if leads_to_trap(failure.state) {
                self.failures[self.count] = failure;
                self.count += 1;
            }
        }
    }
}
