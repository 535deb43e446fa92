//! Driving a cursor by runs of tokens that were lexed in lanes.

use super::{
    BLOCKS, Cursor, Kind, Marks, Mode, OVERLAP, Run, Source, Token, WINDOW, Window, bytes_of,
};

/// A lexer that is dropped within this many bytes, as a clone for lookahead is, fills no window.
const WARM_UP: usize = 128;
/// A window did not pay if the cursor had to lex more tokens in it than this, or if plain ones end in
/// fewer of its blocks.
const MOST_MISSES: usize = WINDOW / 32;
const FEWEST_BLOCKS: usize = BLOCKS / 2;

/// Lexes ahead, in the main mode. The cursor takes over for each token that is not plain.
pub(super) struct Lanes {
    run: Run,
    buffers: Option<(Window, [Marks; BLOCKS])>,
    misses: usize,
    is_sparse: bool,
    /// The cursor does the work up to here. After windows that did not pay, such pauses grow.
    resume: usize,
    pause: usize,
}

impl Lanes {
    #[inline]
    pub const fn new(pos: usize) -> Self {
        Self {
            run: Run::NONE,
            buffers: None,
            misses: 0,
            is_sparse: false,
            resume: pos + WARM_UP,
            pause: 0,
        }
    }

    #[inline]
    pub fn peek(&self) -> Option<Token> {
        let ((window, blocks), mut run) = (self.buffers.as_ref()?, self.run);
        run.refill(blocks).then(|| run.take(window))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token> {
        if let Some((window, blocks)) = &self.buffers {
            if self.run.refill(blocks) {
                let token = self.run.take(window);
                cursor.pos = token.end;
                return Some(token);
            }
        }
        self.miss::<false>(cursor, source)
            .map(|(kind, start)| Token {
                kind,
                start,
                end: cursor.pos,
            })
    }

    #[inline]
    pub fn run<const CHUNK: bool>(
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    ) {
        let offset = if CHUNK { cursor.origin.0 } else { 0 };
        let mut lanes = Self::new(cursor.pos);
        while let Some((kind, start)) = lanes.miss::<CHUNK>(cursor, source) {
            out.extend([Token {
                kind,
                start,
                end: cursor.pos,
            }
            .moved(offset)]);
            let (Some((window, blocks)), mut run) = (&lanes.buffers, lanes.run) else {
                continue;
            };
            while run.refill(blocks) {
                let mut copy = run;
                out.extend((0..run.len()).map(move |_| copy.take(window).moved(offset)));
                cursor.pos = run.pass();
            }
        }
    }

    /// Has the cursor lex a token, and finds the run after it. Gives the kind and the start, as a pair,
    /// which comes back in registers.
    #[inline(never)]
    fn miss<const CHUNK: bool>(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<(Kind, usize)> {
        self.run = Run::NONE;
        let token = cursor.next::<CHUNK>(source)?;
        if cursor.pos >= self.resume {
            self.catch_up(cursor, bytes_of(source));
        }
        Some((token.kind, token.start))
    }

    #[inline(never)]
    fn catch_up(&mut self, cursor: &Cursor, input: &[u8]) {
        self.misses += 1;
        if cursor.modes.current == Mode::Main
            && cursor.trails.is_empty()
            && self.cover(cursor.pos, input)
        {
            let Some((window, blocks)) = &mut self.buffers else {
                return;
            };
            let changed = window.repair(cursor.pos, input);
            if !changed.is_empty() {
                Marks::set(blocks, window, changed);
            }
            self.run = Run::at(cursor.pos, window, blocks);
        }
    }

    /// Makes the window cover `pos`, unless lanes are not worth it there.
    #[inline]
    fn cover(&mut self, pos: usize, input: &[u8]) -> bool {
        if self
            .buffers
            .as_ref()
            .is_some_and(|(window, _)| pos < window.start + WINDOW)
        {
            return true;
        }
        if ::core::mem::take(&mut self.is_sparse)
            | (::core::mem::take(&mut self.misses) > MOST_MISSES)
        {
            self.pause = (self.pause * 2 + WINDOW / 8).min(WINDOW * 32);
            self.resume = pos + self.pause;
            return false;
        }
        let start = pos.min(input.len().saturating_sub(WINDOW + OVERLAP));
        let Some(bytes) = input[start..]
            .first_chunk()
            .filter(|_| input.len() - pos >= WINDOW / 4)
        else {
            self.resume = usize::MAX;
            return false;
        };
        let (window, blocks) = self
            .buffers
            .get_or_insert_with(|| (Window::new(), [Marks::NONE; BLOCKS]));
        window.fill(start, bytes);
        Marks::set(blocks, window, 0..WINDOW);
        self.is_sparse = blocks.iter().filter(|marks| marks.has_tokens()).count() < FEWEST_BLOCKS;
        if !self.is_sparse {
            self.pause -= self.pause / 4;
        }
        true
    }
}
