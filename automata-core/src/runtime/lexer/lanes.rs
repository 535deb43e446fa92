//! Driving a cursor in batches that are read off a window of states.

use super::{
    Cursor, Mode, Outcome, SKIP, SLICE, Source, State, Token, WINDOW, Window, bytes_of, kind_of, outcome_of, token_starts,
};

/// A lexer that is dropped within this many bytes, as a clone for lookahead is, fills no window.
const WARM_UP: usize = 128;
/// A window that gives fewer tokens than this did not pay, and lanes then pause.
const FEWEST_TOKENS: usize = WINDOW / 32;

/// Tokens in a row that need nothing but their kind: no rewind, guard or action.
struct Batch {
    base: usize,
    spans: [[u8; 2]; 256],
    outcomes: [Outcome; 256],
}

impl Batch {
    #[inline]
    fn token(&self, index: u8) -> Token {
        let ([start, end], outcome) = (self.spans[usize::from(index)], self.outcomes[usize::from(index)]);
        let kind = kind_of(outcome);
        Token { kind, start: self.base + usize::from(start), end: self.base + usize::from(end) }
    }

    /// Gives the number of tokens, the bytes that they and the skips cover, and whether the token
    /// after them is one for the cursor.
    #[inline]
    fn read(&mut self, base: usize, states: &[State; 256]) -> (u8, usize, bool) {
        let mut starts = [0; 264];
        let found = usize::from(token_starts(states, &mut starts));
        self.base = base;
        let mut count = 0u8;
        for pair in starts[..found].windows(2) {
            let outcome = outcome_of(states[usize::from(pair[1].wrapping_sub(1))]);
            if outcome > SKIP {
                return (count, usize::from(pair[0]), true);
            }
            (self.spans[usize::from(count)], self.outcomes[usize::from(count)]) = ([pair[0], pair[1]], outcome);
            count += u8::from(outcome < SKIP);
        }
        (count, usize::from(starts[found.saturating_sub(1)]), found < 2)
    }
}

/// Lexes ahead, in the main mode. The cursor takes over for each token that a batch cannot hold.
pub(super) struct Lanes {
    next: u8,
    count: u8,
    buffers: Option<(Window, Batch)>,
    /// The cursor does the work up to here.
    resume: usize,
    pause: usize,
    /// How many tokens the window has given, and whether it has no more.
    given: usize,
    spent: bool,
}

impl Lanes {
    #[inline]
    pub const fn new(pos: usize) -> Self {
        Self { next: 0, count: 0, buffers: None, resume: pos + WARM_UP, pause: 0, given: 0, spent: false }
    }

    #[inline]
    pub fn peek(&self) -> Option<Token> {
        self.buffers.as_ref().filter(|_| self.next < self.count).map(|(_, batch)| batch.token(self.next))
    }

    #[inline]
    pub fn next(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token> {
        if self.next >= self.count && (cursor.pos < self.resume || !self.refill(cursor, bytes_of(source))) {
            return Self::scan::<false>(cursor, source);
        }
        let token = self.buffers.as_ref()?.1.token(self.next);
        (self.next, cursor.pos) = (self.next + 1, token.end);
        Some(token)
    }

    #[inline]
    pub fn run<const CHUNK: bool>(cursor: &mut Cursor, source: &Source, out: &mut impl Extend<Token>) {
        let offset = if CHUNK { cursor.origin.0 } else { 0 };
        let moved = |token: Token| Token { start: offset + token.start, end: offset + token.end, ..token };
        let mut lanes = Self::new(cursor.pos);
        loop {
            if cursor.pos >= lanes.resume && lanes.refill(cursor, bytes_of(source)) {
                let Some((_, batch)) = &lanes.buffers else { return };
                out.extend((0..lanes.count).map(|index| moved(batch.token(index))));
                cursor.pos = batch.token(lanes.count - 1).end;
            } else {
                let Some(token) = Self::scan::<CHUNK>(cursor, source) else { return };
                out.extend([moved(token)]);
            }
        }
    }

    #[inline(never)]
    fn scan<const CHUNK: bool>(cursor: &mut Cursor, source: &Source) -> Option<Token> {
        cursor.next::<CHUNK>(source)
    }

    /// Reads the batch at the cursor, which moves past skips. With no batch, a token is the cursor's.
    #[inline(never)]
    fn refill(&mut self, cursor: &mut Cursor, input: &[u8]) -> bool {
        while cursor.modes.current == Mode::Main && cursor.trails.is_empty() && self.cover(cursor.pos, input) {
            let Some((window, batch)) = &mut self.buffers else { break };
            let Some(states) = window.from(cursor.pos) else { break };
            let (count, length, is_blocked) = batch.read(cursor.pos, states);
            let reaches_end = cursor.pos + SLICE > window.start + WINDOW;
            cursor.pos += length;
            (self.next, self.count, self.given) = (0, count, self.given + usize::from(count));
            if is_blocked {
                self.resume = cursor.pos + 1;
            } else if reaches_end {
                self.spent = true;
            }
            if count > 0 || is_blocked {
                return count > 0;
            }
        }
        false
    }

    /// Makes the window cover `pos`, unless lanes are not worth it there.
    #[inline]
    fn cover(&mut self, pos: usize, input: &[u8]) -> bool {
        if let Some((window, _)) = &self.buffers {
            if pos < window.start + WINDOW && !self.spent {
                return true;
            }
            let given = ::core::mem::replace(&mut self.given, FEWEST_TOKENS);
            if given < FEWEST_TOKENS {
                self.pause = (self.pause * 2 + WINDOW / 2).min(WINDOW * 32);
                self.resume = pos + self.pause;
                return false;
            }
            self.pause /= 2;
        }
        let start = pos.min(input.len().saturating_sub(WINDOW));
        let Some(bytes) = input[start..].first_chunk().filter(|_| input.len() - pos >= WINDOW / 4) else {
            self.resume = usize::MAX;
            return false;
        };
        let blank = || (Window::new(), Batch { base: 0, spans: [[0; 2]; 256], outcomes: [0; 256] });
        self.buffers.get_or_insert_with(blank).0.fill(start, bytes);
        (self.given, self.spent) = (0, false);
        true
    }
}
