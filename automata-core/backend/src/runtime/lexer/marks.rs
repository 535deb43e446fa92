//! Reading the tokens off a window of states, through a bit for each byte.

use super::{
    FIRST_INNER, Kind, ROWS, SETTLED, SKIPPED, State, Token, Vector, WINDOW, Window, kind_of,
    outcome_of,
};

pub(super) const BLOCKS: usize = WINDOW / 64;

/// The marks of 64 bytes. A token is *plain* if it needs only its kind: no rewind, guard or action.
#[derive(Clone, Copy)]
pub(super) struct Marks {
    /// The first and the last bytes of plain tokens.
    firsts: u64,
    lasts: u64,
    /// The last bytes of the tokens that are neither plain nor skipped.
    stops: u64,
    /// Whether a plain token comes in from the block before.
    is_inside: bool,
}

impl Marks {
    pub const NONE: Self = Self {
        firsts: 0,
        lasts: 0,
        stops: 0,
        is_inside: false,
    };

    /// Marks the blocks that hold `offsets`. The later ones must be marked already.
    #[inline(never)]
    pub fn set(blocks: &mut [Self; BLOCKS], window: &Window, offsets: ::core::ops::Range<usize>) {
        let (from, to) = (offsets.start / 64, offsets.end.div_ceil(64).min(BLOCKS));
        // Of the next block: the first bytes of all tokens, and the other bytes of plain ones.
        let mut next_firsts = u64::from(window.states[to * 64] < FIRST_INNER);
        let mut next_inside = u64::from(blocks.get(to).is_some_and(|marks| marks.is_inside));
        for (marks, states) in blocks[from..to]
            .iter_mut()
            .zip(&window.states.as_chunks::<64>().0[from..to])
            .rev()
        {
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
            (next_firsts, next_inside) = (firsts, plain & !firsts);
            *marks = Self {
                firsts: firsts & plain,
                lasts: lasts & plain,
                stops: lasts & !settled,
                is_inside: next_inside & 1 == 1,
            };
        }
    }

    #[inline]
    pub const fn has_tokens(&self) -> bool {
        self.lasts != 0
    }
}

/// A bit for each of `states` that is in `range`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn bits_within(states: &[State; 64], range: ::core::ops::Range<State>) -> u64 {
    let (mut flags, mut bits) = ([0; 64], 0);
    for index in 0..64 {
        flags[index] = u8::from(states[index].wrapping_sub(range.start) < range.end - range.start);
    }
    if Vector::IS_NATIVE {
        for (index, sixteen) in flags.as_chunks().0.iter().enumerate() {
            bits |= u64::from(Vector::new(sixteen).is(1).bits()) << (16 * index);
        }
    } else {
        // The compiler makes vector code of the loop above only if it must store the flags.
        for (index, eight) in ::core::hint::black_box(&flags)
            .as_chunks()
            .0
            .iter()
            .enumerate()
        {
            // The product gathers eight flags in its highest byte.
            bits |=
                u64::from_le_bytes(*eight).wrapping_mul(0x0102_0408_1020_4080) >> 56 << (8 * index);
        }
    }
    bits
}

/// The plain tokens that end in one block and are still to be given, up to its first stop.
#[derive(Clone, Copy)]
pub(super) struct Run {
    /// Where the block starts, in the window and in the input.
    offset: usize,
    base: usize,
    /// Where the next token starts, and the marks of the later ones.
    start: usize,
    firsts: u64,
    lasts: u64,
    is_last: bool,
}

impl Run {
    pub const NONE: Self = Self {
        offset: 0,
        base: 0,
        start: 0,
        firsts: 0,
        lasts: 0,
        is_last: true,
    };

    /// The run from `pos` on, where a token or a skip starts.
    #[inline]
    pub fn at(pos: usize, window: &Window, blocks: &[Marks; BLOCKS]) -> Self {
        let offset = (pos - window.start) % WINDOW;
        let (
            Marks {
                firsts,
                lasts,
                stops,
                ..
            },
            ahead,
        ) = (blocks[offset / 64], u64::MAX << (offset % 64));
        let mut run = Self {
            offset: offset - offset % 64,
            base: pos - offset % 64,
            ..Self::NONE
        };
        run.enter(Marks {
            firsts: firsts & ahead,
            lasts: lasts & ahead,
            stops: stops & ahead,
            is_inside: false,
        });
        run
    }

    #[inline]
    fn enter(&mut self, marks: Marks) {
        let own = (
            self.base + marks.firsts.trailing_zeros() as usize,
            marks.firsts & marks.firsts.wrapping_sub(1),
        );
        self.start = ::core::hint::select_unpredictable(marks.is_inside, self.start, own.0);
        self.firsts = ::core::hint::select_unpredictable(marks.is_inside, marks.firsts, own.1);
        self.lasts = marks.lasts & marks.stops.wrapping_sub(1) & !marks.stops;
        self.is_last = marks.stops != 0 || self.offset + 64 == WINDOW;
    }

    /// Goes on to a block that has a token, if this one has none, and tells whether there is one.
    #[inline]
    pub fn refill(&mut self, blocks: &[Marks; BLOCKS]) -> bool {
        while self.is_empty() {
            if self.is_last {
                return false;
            }
            (self.offset, self.base) = (self.offset + 64, self.base + 64);
            self.enter(blocks[self.offset / 64 % BLOCKS]);
        }
        true
    }

    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.lasts == 0
    }

    #[inline]
    pub const fn len(&self) -> usize {
        self.lasts.count_ones() as usize
    }

    /// Passes over all the tokens, of which there must be some, and gives the end of the last.
    #[inline]
    pub fn pass(&mut self) -> usize {
        let end = self.base + 64 - self.lasts.leading_zeros() as usize;
        // Only the last token to start can go on into the next block.
        (self.start, self.lasts) = (
            self.base + 63 - (self.firsts | 1).leading_zeros() as usize,
            0,
        );
        end
    }

    /// Takes the next token. There must be one.
    #[inline]
    pub fn take(&mut self, window: &Window) -> Token {
        static KINDS: [Kind; ROWS] = {
            let (mut kinds, mut state) = ([Kind::Error; ROWS], 0);
            while state < ROWS {
                kinds[state] = kind_of(outcome_of(state as State));
                state += 1;
            }
            kinds
        };
        // With the top bit set the counts need no case for zero. It changes none that is used.
        let (first, last) = (
            (self.firsts | 1 << 63).trailing_zeros() as usize,
            (self.lasts | 1 << 63).trailing_zeros() as usize,
        );
        let state = window.states[self.offset / 64 % BLOCKS * 64 + last];
        let token = Token {
            kind: KINDS[state as usize % ROWS],
            start: self.start,
            end: self.base + last + 1,
        };
        self.start = self.base + first;
        self.firsts &= self.firsts.wrapping_sub(1);
        self.lasts &= self.lasts.wrapping_sub(1);
        token
    }
}
