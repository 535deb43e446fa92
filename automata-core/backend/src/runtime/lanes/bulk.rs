//! Lexing all of an input in lanes.
//!
//! The steps are those of `driver.rs`. But the cursor's turns and long runs of plain tokens each
//! get a loop of their own, which tests for nothing else.

use crate::lanes::budget::Budget;
use crate::lanes::driver::{Lanes, SHORTEST_WARM_UP};
use crate::lexer::cursor::Cursor;
use crate::lexer::driver::Bulk;
use crate::lexer::source::{Source, bytes_of};
use crate::lexer::token::Token;

/// Where stops are closer than this, a search for the next one costs more than it saves.
const SHORT_RUN: usize = 24;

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
        let offset = if CHUNK { cursor.chunk_offset } else { 0 };
        let mut lanes = Lanes::with_budget(self.0);
        loop {
            let mut left = lanes.budget.take_turn();
            out.extend(::core::iter::from_fn(|| {
                let rest = left.checked_sub(1)?;
                let token = cursor.lex_token::<CHUNK>(source)?;
                left = rest;
                Some(token.moved(offset))
            }));
            if left > 0 {
                lanes.budget.defer(left);
                break;
            }
            lanes.catch_up(cursor, bytes_of(source));
            let mut goes_on = lanes.queue.is_in_step();
            while goes_on {
                goes_on = drain_queue::<CHUNK>(&mut lanes, cursor, source, out);
            }
            // Only an `out` that takes no more leaves the queue so.
            if lanes.queue.is_in_step() {
                break;
            }
        }
        self.0 = lanes.budget;
    }
}

/// Takes tokens one by one, until the queue is parked or enough plain ones in a row promise a long
/// run. That is then taken at once. Tells whether there was one.
#[inline]
fn drain_queue<const CHUNK: bool>(
    lanes: &mut Lanes,
    cursor: &mut Cursor,
    source: &Source,
    out: &mut impl Extend<Token>,
) -> bool {
    let offset = if CHUNK { cursor.chunk_offset } else { 0 };
    let mut in_a_row = 0;
    out.extend(::core::iter::from_fn(|| {
        if in_a_row == SHORT_RUN {
            return None;
        }
        let plain = lanes.queue.pop_plain(cursor);
        in_a_row = if plain.is_some() { in_a_row + 1 } else { 0 };
        let token = plain.or_else(|| lanes.pass_stops::<CHUNK>(cursor, source))?;
        Some(token.moved(offset))
    }));
    if in_a_row == SHORT_RUN {
        lanes.queue.drain_plain(cursor, offset, out);
    }
    in_a_row == SHORT_RUN
}
