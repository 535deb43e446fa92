//! When to fill a window, and how large.
//!
//! A window costs the same for each byte, and gains for each token. So it loses on long comments
//! and strings, which the cursor takes 16 bytes at a time, and on tokens that the cursor must deal
//! with anyway. A lexer therefore keeps an account, in units of what lanes take for a byte.
//!
//! The invariant is that a window is hardly larger than the credit that earlier ones have earned,
//! or than the small one that comes first. When the credit is gone, the cursor lexes alone for a
//! *pause*. That goes on for as long as its tokens are too far apart for lanes, and it grows each
//! time that lanes fail even so. So on any input, lanes cost little more than they gain.

use crate::generated::lanes::{SKIPPED, TOKEN_GAIN};
use crate::lanes::list::Listing;
use crate::lanes::queue::Filling;
use crate::lanes::room::CAPACITY;
use crate::lanes::window::{HAS_ROOM_FOR_LANES, WINDOW};
use crate::lexer::cursor::Cursor;

/// The cursor is through fewer bytes than this before lanes have started.
const FEWEST_BYTES_LEFT: usize = 96;
const SMALLEST_WINDOW: i32 = if ::core::cfg!(debug_assertions) {
    128
} else {
    256
};
/// The credit after a pause.
const FIRST_CREDIT: i32 = 2 * SMALLEST_WINDOW;
/// More credit than this would let a long loss go unnoticed.
const MAX_CREDIT: i32 = 4 * WINDOW as i32;

/// What a token gains more if something is skipped before it, as about half of them are.
#[cfg(intrinsics)]
const SKIP_GAIN: i32 = if SKIPPED.1 > 0 { 5 } else { 0 };
/// The same, where it takes as long to list a skip as a token.
#[cfg(not(intrinsics))]
const SKIP_GAIN: i32 = if SKIPPED.1 > 0 { 3 } else { 0 };
const USUAL_GAIN: i32 = TOKEN_GAIN + SKIP_GAIN / 2;
/// Very short tokens are quick for the cursor too, so a byte gains no more than this.
const MOST_GAIN_A_BYTE: i32 = 3;

/// What it takes to start a window of any size.
const WINDOW_COST: i32 = if ::core::cfg!(debug_assertions) {
    32
} else {
    OPTIMISED_WINDOW_COST
};
#[cfg(intrinsics)]
const OPTIMISED_WINDOW_COST: i32 = 160;
/// Safe code clears the room for each window.
#[cfg(not(intrinsics))]
const OPTIMISED_WINDOW_COST: i32 = 224;
/// A step that no other overlaps, and the wrong branches around it.
const MENDING_STEP_COST: i32 = 5;
/// What lanes gain less for a token that has an action or a condition.
const STOP_COST: i32 = 8;
/// What a token costs more that the cursor has to scan, and then to find in the queue.
const MISS_COST: i32 = 32;

/// A window is given up after this many misses, and one more for every four of its tokens so far.
const TOLERATED_MISSES: usize = 12;

/// In tokens.
const SHORT_PAUSE: u16 = 32;
const LONGEST_PAUSE: u16 = 4096;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    credit: i32,
    /// How many more tokens the cursor lexes alone.
    wait: u16,
    /// How many tokens the present pause has, or 0, and the `effort` at which it began.
    pause: u16,
    pause_start: u32,
    /// How many tokens the pause will have that follows the next loss.
    next_pause: u16,
    /// The size of window whose tokens are likely to have room in the list.
    fitting: u16,
    /// How many tokens of the present window the cursor has had to scan.
    misses: u16,
}

impl Budget {
    /// A budget that begins with a pause of `warm_up` tokens. That follows the first few tokens,
    /// since a comment at the top tells nothing of the rest.
    #[inline]
    pub(crate) const fn new(warm_up: u16) -> Self {
        Self {
            credit: -1,
            wait: 2,
            pause: 0,
            pause_start: 0,
            next_pause: warm_up,
            fitting: 3 * CAPACITY as u16,
            misses: 0,
        }
    }

    /// A budget for a lexer that is likely to be dropped or moved after a few tokens.
    pub(crate) const DOUBTFUL: Self = Self {
        wait: 4 * SHORT_PAUSE,
        ..Self::new(SHORT_PAUSE)
    };

    /// Whether the cursor lexes alone. The queue is then parked, if there is one.
    #[inline]
    pub(crate) const fn is_waiting(&self) -> bool {
        self.wait > 0
    }

    /// Gives how many tokens the cursor is to lex before the next look at lanes, and counts them.
    #[inline]
    pub(crate) const fn take_turn(&mut self) -> usize {
        ::core::mem::replace(&mut self.wait, 0) as usize + 1
    }

    /// Gives back the part of a turn that the end of a chunk has cut off.
    #[inline]
    pub(crate) const fn defer(&mut self, tokens: usize) {
        self.wait = tokens as u16 - 1;
    }

    /// Counts a miss after `passed` tokens of a window, and tells whether to give that up. The gain
    /// of its further tokens has been counted on, but is unlikely after many misses.
    #[inline]
    pub(crate) const fn gives_up(&mut self, passed: usize) -> bool {
        self.misses = self.misses.saturating_add(1);
        if self.misses as usize > TOLERATED_MISSES + passed / 4 {
            self.credit = -1;
        }
        self.credit < 0
    }

    /// Counts a token of the cursor's, and tells whether the budget was still waiting. If it was
    /// not, it is time to look at lanes, and `stop_waiting` must follow.
    #[inline]
    pub(crate) const fn count_token(&mut self) -> bool {
        let was_waiting = self.is_waiting();
        self.wait = self.wait.wrapping_sub(1);
        was_waiting
    }

    #[inline]
    pub(crate) const fn stop_waiting(&mut self) {
        self.wait = 0;
    }

    /// Charges for a stop after which the queue is still in step.
    #[inline]
    pub(crate) const fn charge_stop(&mut self) {
        self.credit = self.credit.wrapping_sub(STOP_COST);
    }

    /// Charges for a token of the cursor's, which has `passed` some listed ones.
    #[inline]
    pub(crate) const fn charge_miss(&mut self, passed: usize) {
        self.credit = self
            .credit
            .wrapping_sub(MISS_COST + USUAL_GAIN * passed as i32);
    }

    /// Charges for a window of `length` bytes, and counts on all its tokens.
    #[inline]
    pub(crate) fn enter_window(&mut self, length: usize, filling: &Filling) {
        let Listing {
            tokens,
            skips,
            covered,
        } = filling.listing;
        let mending = MENDING_STEP_COST * filling.mending_steps as i32;
        let gain = TOKEN_GAIN * tokens as i32 + SKIP_GAIN * skips.min(tokens) as i32;
        let cost = WINDOW_COST + length as i32 + mending;
        self.credit += gain.min(MOST_GAIN_A_BYTE * length as i32) - cost;
        self.misses = 0;
        if covered < length {
            self.fitting = covered as u16;
        } else if length >= usize::from(self.fitting) {
            self.fitting += 32;
        }
    }

    /// The size of a window at the cursor, unless that is to go on alone.
    #[inline]
    pub(crate) fn next_window(&mut self, cursor: &Cursor, bytes_left: usize) -> Option<usize> {
        if bytes_left < FEWEST_BYTES_LEFT || !HAS_ROOM_FOR_LANES {
            self.wait = bytes_left as u16 / 4;
            return None;
        }
        if self.credit < 0 {
            self.begin_pause(self.next_pause, cursor);
            self.next_pause = (4 * self.next_pause).clamp(SHORT_PAUSE, LONGEST_PAUSE);
            self.credit = FIRST_CREDIT;
            return None;
        }
        if self.credit >= MAX_CREDIT {
            self.credit = MAX_CREDIT;
            self.next_pause = (self.next_pause / 2).max(SHORT_PAUSE);
        }
        let length = self.affordable_length(bytes_left);
        if self.pause > 0 && !self.promises_gain(cursor, length) {
            self.begin_pause(SHORT_PAUSE, cursor);
            return None;
        }
        self.pause = 0;
        Some(length)
    }

    #[inline]
    fn affordable_length(&self, bytes_left: usize) -> usize {
        let longest = usize::from(self.fitting).min(WINDOW);
        let length = self.credit.max(SMALLEST_WINDOW).unsigned_abs() as usize;
        // A short rest would need a window of its own.
        if bytes_left <= (length + length / 2).min(longest) {
            return bytes_left;
        }
        length.min(longest)
    }

    /// Whether a window of `length` bytes would pay, if its tokens were like those of the pause.
    #[inline]
    fn promises_gain(&self, cursor: &Cursor, length: usize) -> bool {
        let gain = u64::from(self.pause) * USUAL_GAIN as u64;
        let cost = u64::from(effort(cursor).wrapping_sub(self.pause_start));
        gain * length as u64 > cost * (length as u64 + WINDOW_COST as u64)
    }

    #[inline]
    const fn begin_pause(&mut self, tokens: u16, cursor: &Cursor) {
        self.wait = tokens - 1;
        self.pause = tokens;
        self.pause_start = effort(cursor);
    }
}

/// What lanes would have cost for all that the cursor has passed. Only differences count, so it may
/// wrap around.
#[inline]
const fn effort(cursor: &Cursor) -> u32 {
    let effort = cursor.pos as u32;
    #[cfg(chunks)]
    let effort = effort.wrapping_add(cursor.chunk_offset as u32);
    #[cfg(actions)]
    let effort = effort.wrapping_add(cursor.actions_run.wrapping_mul(STOP_COST as u32));
    effort
}
