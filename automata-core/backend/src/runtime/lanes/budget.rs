//! When to fill a window, and how large.
//!
//! A window costs the same for each byte, and gains for each token. So it loses on long comments
//! and strings, which the cursor takes 16 bytes at a time, and on tokens that the cursor must deal
//! with anyway. A lexer therefore keeps an account, in units of what lanes take for a byte.
//!
//! The invariant is that a window is hardly larger than the credit that earlier ones have earned,
//! or than the small one that comes first. When the credit is gone, the cursor lexes alone for a
//! *pause*. That goes on for as long as its tokens are too far apart for lanes, and it doubles each
//! time that lanes fail even so. So on any input, lanes cost little more than they gain.

use crate::generated::lanes::SKIPPED;
use crate::lanes::list::Listing;
use crate::lanes::queue::Filling;
use crate::lanes::room::CAPACITY;
use crate::lanes::window::WINDOW;

/// The cursor is through fewer bytes than this before lanes have started.
const FEWEST_BYTES_LEFT: usize = 96;
const SMALLEST_WINDOW: i32 = if ::core::cfg!(debug_assertions) {
    128
} else {
    256
};
const FIRST_CREDIT: i32 = 2 * SMALLEST_WINDOW;
const MAX_CREDIT: i32 = 4 * WINDOW as i32;

/// The cursor would also have to scan what is skipped before a token.
const TOKEN_GAIN: i32 = if SKIPPED.1 > 0 { 13 } else { 9 };
const WINDOW_COST: i32 = 100;
const MENDING_STEP_COST: i32 = 3;
/// What a token of the cursor's costs more, where it has to be found in the queue as well.
const DETOUR_COST: i32 = 8;

/// In tokens.
const SHORT_PAUSE: u16 = 32;
const LONGEST_PAUSE: u16 = 4096;

#[derive(Clone, Copy)]
pub(crate) struct Budget {
    credit: i32,
    /// How many more tokens the cursor lexes alone.
    wait: u16,
    /// How many tokens the present pause has, or 0, and the low bits of where it began.
    pause: u16,
    pause_start: u32,
    next_pause: u16,
    /// The size of window whose tokens are likely to have room in the list.
    fitting: u16,
}

impl Budget {
    /// A budget that begins with a pause of `warm_up` tokens. That follows the first token, since a
    /// comment at the top tells nothing of the rest.
    #[inline]
    pub(crate) const fn new(warm_up: u16) -> Self {
        Self {
            credit: -1,
            wait: 0,
            pause: 0,
            pause_start: 0,
            next_pause: warm_up,
            fitting: 3 * CAPACITY as u16,
        }
    }

    /// A budget for a lexer that is likely to be dropped or moved after a few tokens.
    pub(crate) const DOUBTFUL: Self = Self {
        wait: SHORT_PAUSE,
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

    /// Counts a token of the cursor's, and tells whether it is time to look at lanes.
    #[inline]
    pub(crate) const fn is_due(&mut self) -> bool {
        if self.wait == 0 {
            return true;
        }
        self.wait -= 1;
        false
    }

    /// Charges for a token of the cursor's, which has `passed` some listed ones.
    #[inline]
    pub(crate) const fn charge_detour(&mut self, passed: usize) {
        let cost = DETOUR_COST + TOKEN_GAIN * passed as i32;
        self.credit = self.credit.saturating_sub(cost);
    }

    /// Charges for a window of `length` bytes, and counts on all its tokens.
    #[inline]
    pub(crate) fn enter_window(&mut self, length: usize, filling: &Filling) {
        let Listing { tokens, covered } = filling.listing;
        let mending = MENDING_STEP_COST * filling.mending_steps as i32;
        self.credit += TOKEN_GAIN * tokens as i32 - WINDOW_COST - length as i32 - mending;
        if covered < length {
            self.fitting = covered as u16;
        } else if length >= usize::from(self.fitting) {
            self.fitting += 32;
        }
    }

    /// The size of a window at `offset` in the whole input, unless the cursor is to go on alone.
    #[inline]
    pub(crate) fn next_window(&mut self, offset: usize, bytes_left: usize) -> Option<usize> {
        if bytes_left < FEWEST_BYTES_LEFT {
            self.wait = bytes_left as u16 / 4;
            return None;
        }
        if self.credit < 0 {
            self.begin_pause(self.next_pause, offset);
            self.next_pause = (2 * self.next_pause).clamp(SHORT_PAUSE, LONGEST_PAUSE);
            self.credit = FIRST_CREDIT;
            return None;
        }
        let paused_tokens = u32::from(::core::mem::take(&mut self.pause));
        let paused_bytes = (offset as u32).wrapping_sub(self.pause_start);
        if paused_tokens > 0 && paused_bytes > paused_tokens * TOKEN_GAIN as u32 {
            self.begin_pause(SHORT_PAUSE, offset);
            return None;
        }
        if self.credit >= MAX_CREDIT {
            self.credit = MAX_CREDIT;
            self.next_pause = (self.next_pause / 2).max(SHORT_PAUSE);
        }
        let longest = usize::from(self.fitting).min(WINDOW);
        let length = self.credit.max(SMALLEST_WINDOW).unsigned_abs() as usize;
        // A short rest would need a window of its own.
        if bytes_left <= (length + length / 2).min(longest) {
            return Some(bytes_left);
        }
        Some(length.min(longest))
    }

    #[inline]
    const fn begin_pause(&mut self, tokens: u16, offset: usize) {
        self.wait = tokens - 1;
        self.pause = tokens;
        self.pause_start = offset as u32;
    }
}
