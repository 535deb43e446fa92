//! Reading the tokens off a window of states, through a bit for each byte.
//!
//! A byte is the first of a token if its state is a first state, and the last if the next byte is a
//! first. The state at its last byte tells what a token is: plain, skipped, or neither, which is a
//! *stop*. Here the spaces are skipped, and `?` matches no rule:
//!
//! ```text
//! input    let x =? 10;
//! firsts   1...1.1..1.1
//! lasts    ..1.1.1...11
//! stops    .......1....
//! ```
//!
//! The invariant is that up to the first stop, the nth bit of `firsts` and that of `lasts` belong
//! to one plain token. So a token costs two counts of trailing zeros, and no branch.

use crate::generated::lexer::{Kind, ROWS, SETTLED, SKIPPED, kind_of};
use crate::generated::scan::{FIRST_INNER, State, outcome_of};
use crate::lexer::token::Token;
use crate::lexer::window::{WINDOW, Window};
use crate::vector::Vector;

pub(crate) const BLOCKS: usize = WINDOW / 64;

/// The marks of 64 bytes. A token is *plain* if it needs only its kind: no backtracking, no
/// condition and no action.
#[derive(Clone, Copy)]
pub(crate) struct Marks {
    /// The first and the last bytes of plain tokens.
    firsts: u64,
    lasts: u64,
    /// The last bytes of the tokens that are neither plain nor skipped.
    stops: u64,
    /// Whether a plain token comes in from the block before.
    is_inside: bool,
}

impl Marks {
    pub(crate) const NONE: Self = Self {
        firsts: 0,
        lasts: 0,
        stops: 0,
        is_inside: false,
    };

    /// Marks the blocks that hold `offsets`, from the last to the first, since a token's end tells
    /// what its start is. The later blocks must be marked already.
    #[inline(never)]
    pub(crate) fn set(
        blocks: &mut [Self; BLOCKS],
        window: &Window,
        offsets: ::core::ops::Range<usize>,
    ) {
        let (from, to) = (offsets.start / 64, offsets.end.div_ceil(64).min(BLOCKS));
        // Of the next block: the first bytes of all tokens, and the other bytes of plain ones.
        let mut next_firsts = u64::from(window.states[to * 64] < FIRST_INNER);
        let mut next_inside = u64::from(blocks.get(to).is_some_and(|marks| marks.is_inside));
        let states = &window.states.as_chunks::<64>().0[from..to];
        for (marks, states) in blocks[from..to].iter_mut().zip(states).rev() {
            let firsts = bits_within(states, 0..FIRST_INNER);
            let lasts = firsts >> 1 | next_firsts << 63;
            let settled = bits_within(states, SETTLED);
            // From the last byte of each plain token, a bit spreads down to its first.
            let mut plain = lasts & settled & !bits_within(states, SKIPPED) | next_inside << 63;
            let mut goes_on = !lasts;
            for distance in [1, 2, 4, 8, 16, 32] {
                plain |= plain >> distance & goes_on;
                goes_on &= goes_on >> distance;
            }
            next_firsts = firsts;
            next_inside = plain & !firsts;
            *marks = Self {
                firsts: firsts & plain,
                lasts: lasts & plain,
                stops: lasts & !settled,
                is_inside: next_inside & 1 == 1,
            };
        }
    }

    #[inline]
    pub(crate) const fn has_tokens(&self) -> bool {
        self.lasts != 0
    }
}

/// A bit for each of `states` that is in `range`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn bits_within(states: &[State; 64], range: ::core::ops::Range<State>) -> u64 {
    let mut flags = [0; 64];
    for index in 0..64 {
        flags[index] = u8::from(states[index].wrapping_sub(range.start) < range.end - range.start);
    }
    let mut bits = 0;
    #[cfg(intrinsics)]
    if Vector::IS_NATIVE {
        for (index, sixteen) in flags.as_chunks().0.iter().enumerate() {
            bits |= u64::from(Vector::new(sixteen).is(1).bits()) << (16 * index);
        }
        return bits;
    }
    // The compiler makes vector code of the first loop only if it must store the flags.
    let flags = ::core::hint::black_box(&flags);
    for (index, eight) in flags.as_chunks().0.iter().enumerate() {
        // The product gathers eight flags in its highest byte.
        bits |= u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
    }
    bits
}

/// The plain tokens that end in one block and are still to be given, up to its first stop.
#[derive(Clone, Copy)]
pub(crate) struct Batch {
    /// Where the block starts, in the window and in the input.
    offset: usize,
    base: usize,
    /// Where the next token starts, and the marks of the later ones.
    start: usize,
    firsts: u64,
    lasts: u64,
    is_last: bool,
}

impl Batch {
    pub(crate) const NONE: Self = Self {
        offset: 0,
        base: 0,
        start: 0,
        firsts: 0,
        lasts: 0,
        is_last: true,
    };

    /// The batch from `pos` on, where a token or a skip starts.
    #[inline]
    pub(crate) fn at(pos: usize, window: &Window, blocks: &[Marks; BLOCKS]) -> Self {
        let offset = (pos - window.start) % WINDOW;
        let (marks, ahead) = (blocks[offset / 64], u64::MAX << (offset % 64));
        let mut batch = Self {
            offset: offset - offset % 64,
            base: pos - offset % 64,
            ..Self::NONE
        };
        batch.enter(Marks {
            firsts: marks.firsts & ahead,
            lasts: marks.lasts & ahead,
            stops: marks.stops & ahead,
            is_inside: false,
        });
        batch
    }

    /// Takes up the marks of its block. A token that comes in from the last keeps its start.
    #[inline]
    fn enter(&mut self, marks: Marks) {
        use ::core::hint::select_unpredictable;
        let first_start = self.base + marks.firsts.trailing_zeros() as usize;
        let later_firsts = marks.firsts & marks.firsts.wrapping_sub(1);
        self.start = select_unpredictable(marks.is_inside, self.start, first_start);
        self.firsts = select_unpredictable(marks.is_inside, marks.firsts, later_firsts);
        self.lasts = marks.lasts & marks.stops.wrapping_sub(1) & !marks.stops;
        self.is_last = marks.stops != 0 || self.offset + 64 == WINDOW;
    }

    /// Goes on to a block that has a token, if this one has none, and tells whether there is one.
    #[inline]
    pub(crate) fn refill(&mut self, blocks: &[Marks; BLOCKS]) -> bool {
        while self.lasts == 0 {
            if self.is_last {
                return false;
            }
            self.offset += 64;
            self.base += 64;
            self.enter(blocks[self.offset / 64 % BLOCKS]);
        }
        true
    }

    #[inline]
    pub(crate) const fn token_count(&self) -> usize {
        self.lasts.count_ones() as usize
    }

    /// Passes over all the tokens, of which there must be some, and gives the end of the last.
    #[inline]
    pub(crate) fn pass_over(&mut self) -> usize {
        let end = self.base + 64 - self.lasts.leading_zeros() as usize;
        // Only the last token to start can go on into the next block.
        self.start = self.base + 63 - (self.firsts | 1).leading_zeros() as usize;
        self.lasts = 0;
        end
    }

    /// Takes the next token. There must be one.
    #[inline]
    pub(crate) fn take_token(&mut self, window: &Window) -> Token {
        static KINDS: [Kind; ROWS] = {
            let mut kinds = [Kind::Error; ROWS];
            let mut state = 0;
            while state < ROWS {
                kinds[state] = kind_of(outcome_of(state as State));
                state += 1;
            }
            kinds
        };
        // With the top bit set the counts need no case for zero. It changes none that is used.
        let next_first = (self.firsts | 1 << 63).trailing_zeros() as usize;
        let last = (self.lasts | 1 << 63).trailing_zeros() as usize;
        let state = window.states[self.offset / 64 % BLOCKS * 64 + last];
        let token = Token {
            kind: KINDS[state as usize % ROWS],
            start: self.start,
            end: self.base + last + 1,
        };
        self.start = self.base + next_first;
        self.firsts &= self.firsts.wrapping_sub(1);
        self.lasts &= self.lasts.wrapping_sub(1);
        token
    }
}
