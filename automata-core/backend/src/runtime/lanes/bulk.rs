//! Lexing all of an input in lanes.
//!
//! The steps are those of `driver.rs`. But the cursor's turns and the runs of plain tokens each
//! get a loop of their own, which tests for nothing else.

use crate::lanes::budget::Budget;
use crate::lanes::driver::{Lanes, SHORTEST_WARM_UP};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Bulk;
use crate::lexer::token::Token;
use crate::source::{Source, bytes_of};

/// So many plain tokens in a row promise more, which are then taken at once.
const PROMISING_RUN: usize = 6;

/// Lexes in lanes, and keeps for the next chunk what it has learned of when they pay.
#[derive(Clone)]
pub(crate) struct BulkLanes(Budget);

impl Bulk for BulkLanes {
    const NEW: Self = Self(Budget::new(SHORTEST_WARM_UP));

    #[inline(never)]
    fn lex_all<const CHUNK: bool>(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
        out: &mut impl Extend<Token>,
    ) {
        let mut lanes = Lanes::with_budget(self.0);
        loop {
            let mut left = lanes.budget.take_turn();
            out.extend(Turn::<CHUNK> {
                offset: cursor.chunk_offset,
                cursor,
                source,
                left: &mut left,
            });
            if left > 0 {
                lanes.budget.defer(left);
                break;
            }
            lanes.catch_up(cursor, bytes_of(source));
            if !drain_queue::<CHUNK>(&mut lanes, cursor, source, out) {
                break;
            }
        }
        self.0 = lanes.budget;
    }
}

/// The next few of the cursor's tokens. The compiler might not inline a closure of this size.
struct Turn<'a, 'src, const CHUNK: bool> {
    cursor: &'a mut Cursor<'src>,
    source: &'a Source,
    offset: usize,
    left: &'a mut usize,
}

impl<const CHUNK: bool> Iterator for Turn<'_, '_, CHUNK> {
    type Item = Token;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Token> {
        let left = self.left.checked_sub(1)?;
        let token = self.cursor.lex_token::<CHUNK>(self.source)?;
        *self.left = left;
        Some(token.moved(self.offset))
    }
}

/// Adds tokens to `out` until the queue is parked, and tells whether `out` took them all.
#[inline]
fn drain_queue<const CHUNK: bool>(
    lanes: &mut Lanes,
    cursor: &mut Cursor,
    source: &Source,
    out: &mut impl Extend<Token>,
) -> bool {
    let offset = cursor.chunk_offset;
    while lanes.queue.is_in_step() {
        let mut in_a_row = 0;
        out.extend(::core::iter::from_fn(|| {
            if in_a_row == PROMISING_RUN {
                return None;
            }
            let plain = lanes.queue.pop_plain(cursor);
            in_a_row = if plain.is_some() { in_a_row + 1 } else { 0 };
            let token = plain.or_else(|| lanes.pass_stops::<CHUNK>(cursor, source))?;
            Some(token.moved(offset))
        }));
        if in_a_row < PROMISING_RUN {
            return !lanes.queue.is_in_step();
        }
        lanes.queue.drain_plain(cursor, offset, out);
    }
    true
}
