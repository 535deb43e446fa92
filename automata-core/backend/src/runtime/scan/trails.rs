//! What keeps the time linear where a rewind can be unbounded (after Reps, 1998).

use super::{DEAD, LONG_REWIND, Scanned, State, advance, can_fail_late};

/// The states that failed scans were in at one position. A later scan that comes to one of them there
/// would fail the same way, so it can stop.
#[derive(Clone, Copy)]
pub(super) struct Trails<T, const N: usize> {
    pos: usize,
    count: usize,
    states: [(State, T); N],
}

impl<T: Copy, const N: usize> Trails<T, N> {
    #[inline]
    pub const fn new(blank: T) -> Self {
        Self {
            pos: 0,
            count: 0,
            states: [(DEAD, blank); N],
        }
    }

    #[inline]
    pub const fn is_empty(&self) -> bool {
        N == 0 || self.count == 0
    }

    #[inline]
    pub const fn note_at(&self, state: State) -> Option<T> {
        let mut index = 0;
        while index < self.count && index < N {
            if self.states[index].0 == state {
                return Some(self.states[index].1);
            }
            index += 1;
        }
        None
    }

    /// Moves on by one symbol, and drops the trails that end soon.
    #[inline]
    pub const fn step(&mut self, input: &[u8]) {
        let (pos, count) = (self.pos, self.count);
        self.count = 0;
        let mut index = 0;
        while index < count && index < N && pos < input.len() {
            let (next, after) = advance(self.states[index].0, input, pos);
            if can_fail_late(next) {
                self.states[self.count] = (next, self.states[index].1);
                self.count += 1;
            }
            self.pos = after;
            index += 1;
        }
    }

    /// Moves on to `pos`, and gives a copy for a scan from there.
    #[inline]
    pub fn at(&mut self, input: &[u8], pos: usize) -> Self {
        while !self.is_empty() && self.pos < pos {
            self.step(input);
        }
        self.pos = pos;
        *self
    }

    /// Records that `scanned` found nothing after its match, if it looked far. Trails that have met
    /// are joined, so no two are equal, which bounds their number.
    #[inline]
    pub fn remember(&mut self, input: &[u8], scanned: &Scanned<T>, note: T) {
        if N > 0 && scanned.stop.0 - scanned.found.end > LONG_REWIND {
            let known = self.at(input, scanned.found.end);
            self.count = 0;
            for &(state, note) in known.states[..known.count]
                .iter()
                .chain(&[(scanned.state, note)])
            {
                if self.count < N && self.note_at(state).is_none() {
                    self.states[self.count] = (state, note);
                    self.count += 1;
                }
            }
        }
    }
}
