//! The driver that lexes ahead in lanes.
//!
//! Source code has so many kinds of token, in so varied an order, that a scan by jumps mispredicts
//! a branch for nearly every one. So this driver takes no branch on the input at all. It runs a
//! table through a *window* of 4 KiB, and keeps the state after every byte (`window.rs`). From
//! those it makes a bit for each byte that starts or ends a token (`marks.rs`), and reads the
//! tokens off the bits, a *batch* for every 64 bytes.
//!
//! That serves the *plain* tokens, which need only their kind. At any other (one that backtracks,
//! has a condition or an action, or is an error) the batches stop. This is a *miss*: the cursor
//! lexes that token, and the batches go on after it. The invariant is that the cursor always stands
//! just past the last token given, so it can take over at any time.
//!
//! A window with many misses or few tokens costs more than it gains. After one, the cursor works
//! alone for a pause, which doubles each time that happens again.

use crate::generated::lexer::{Kind, Mode};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Driver;
use crate::lexer::marks::{BLOCKS, Batch, Marks};
use crate::lexer::source::{Source, bytes_of};
use crate::lexer::token::Token;
use crate::lexer::window::{OVERLAP, WINDOW, Window};

/// A lexer that is dropped within this many bytes, as a clone for lookahead is, fills no window.
const WARM_UP: usize = 128;
/// A window did not pay if the cursor had to lex more tokens in it than this, or if plain ones end
/// in fewer of its blocks.
const MAX_MISSES: usize = WINDOW / 32;
const FEWEST_BLOCKS: usize = BLOCKS / 2;

/// Lexes ahead, in the main mode. The cursor takes over for each token that is not plain.
pub(crate) struct Lanes {
    batch: Batch,
    buffers: Option<(Window, [Marks; BLOCKS])>,
    misses: usize,
    is_sparse: bool,
    /// The cursor does the work up to here. After windows that did not pay, such pauses grow.
    resume: usize,
    pause: usize,
}

impl Driver for Lanes {
    #[inline]
    fn new(pos: usize) -> Self {
        Self {
            batch: Batch::NONE,
            buffers: None,
            misses: 0,
            is_sparse: false,
            resume: pos + WARM_UP,
            pause: 0,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_token(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token> {
        if let Some((window, blocks)) = &self.buffers {
            if self.batch.refill(blocks) {
                let token = self.batch.take_token(window);
                cursor.pos = token.end;
                return Some(token);
            }
        }
        let (kind, start) = self.miss::<false>(cursor, source)?;
        let end = cursor.pos;
        Some(Token { kind, start, end })
    }

    #[inline]
    fn known_token(&self) -> Option<Token> {
        let (window, blocks) = self.buffers.as_ref()?;
        let mut batch = self.batch;
        batch.refill(blocks).then(|| batch.take_token(window))
    }

    #[inline]
    fn lex_all<const CHUNK: bool>(
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    ) {
        let offset = if CHUNK { cursor.chunk_offset } else { 0 };
        let mut lanes = Self::new(cursor.pos);
        while let Some((kind, start)) = lanes.miss::<CHUNK>(cursor, source) {
            let end = cursor.pos;
            out.extend([Token { kind, start, end }.moved(offset)]);
            let Some((window, blocks)) = &lanes.buffers else {
                continue;
            };
            let mut batch = lanes.batch;
            while batch.refill(blocks) {
                let mut copy = batch;
                let indices = 0..batch.token_count();
                out.extend(indices.map(move |_| copy.take_token(window).moved(offset)));
                cursor.pos = batch.pass_over();
            }
        }
    }
}

impl Lanes {
    /// Has the cursor lex a token, and finds the batch after it. Gives the token's kind and start
    /// as a pair, which comes back in registers.
    #[inline(never)]
    fn miss<const CHUNK: bool>(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<(Kind, usize)> {
        self.batch = Batch::NONE;
        let token = cursor.lex_token::<CHUNK>(source)?;
        if cursor.pos >= self.resume {
            self.catch_up(cursor, bytes_of(source));
        }
        Some((token.kind, token.start))
    }

    /// Makes the window right from the cursor on, if lanes can go on there.
    #[inline(never)]
    fn catch_up(&mut self, cursor: &Cursor, input: &[u8]) {
        self.misses += 1;
        #[cfg(actions)]
        if cursor.modes.current != Mode::Main {
            return;
        }
        #[cfg(memo)]
        if cursor.memo.has_failures() {
            return;
        }
        if !self.cover(cursor.pos, input) {
            return;
        }
        if let Some((window, blocks)) = &mut self.buffers {
            let changed = window.repair(cursor.pos, input);
            if !changed.is_empty() {
                Marks::set(blocks, window, changed);
            }
            self.batch = Batch::at(cursor.pos, window, blocks);
        }
    }

    /// Makes the window cover `pos`, unless lanes are not worth it there.
    #[inline]
    fn cover(&mut self, pos: usize, input: &[u8]) -> bool {
        if let Some((window, _)) = &self.buffers {
            if pos < window.start + WINDOW {
                return true;
            }
        }
        let has_paid = !self.is_sparse && self.misses <= MAX_MISSES;
        (self.is_sparse, self.misses) = (false, 0);
        if !has_paid {
            self.pause = (self.pause * 2 + WINDOW / 8).min(WINDOW * 32);
            self.resume = pos + self.pause;
            return false;
        }
        // The last window reaches back, so that it is whole.
        let start = pos.min(input.len().saturating_sub(WINDOW + OVERLAP));
        let has_enough_left = input.len() - pos >= WINDOW / 4;
        let (Some(bytes), true) = (input[start..].first_chunk(), has_enough_left) else {
            self.resume = usize::MAX;
            return false;
        };
        let blank = || (Window::new(), [Marks::NONE; BLOCKS]);
        let (window, blocks) = self.buffers.get_or_insert_with(blank);
        window.fill_from(start, bytes);
        Marks::set(blocks, window, 0..WINDOW);
        self.is_sparse = blocks.iter().filter(|marks| marks.has_tokens()).count() < FEWEST_BLOCKS;
        if !self.is_sparse {
            self.pause -= self.pause / 4;
        }
        true
    }
}
