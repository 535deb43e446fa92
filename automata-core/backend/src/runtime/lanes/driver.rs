//! The driver that lexes ahead in lanes.
//!
//! Source code has so many kinds of token, in so varied an order, that a scan by jumps mispredicts
//! a branch for nearly every one. Lanes take no branch on the input. They run a table through a
//! *window* of it (`window.rs`), cut the states that this gives into a list of tokens (`list.rs`),
//! and hand those out from a queue (`queue.rs`).
//!
//! That serves the *plain* tokens, which need only their kind. Any other is a *stop*: one that has
//! an action or a condition, or that must backtrack. The cursor deals with it, and the queue goes
//! on from wherever that leaves off. No action or hook runs before its token is asked for. The
//! invariant is that the cursor stands just past the last token given, so it can take over at any
//! time. It does so where lanes do not pay (`budget.rs`), and for one token between two windows,
//! which is how a long token at the end of one is passed.

use crate::generated::lexer::Kind;
use crate::generated::scan::NO_MATCH;
use crate::lanes::budget::Budget;
use crate::lanes::queue::Queue;
use crate::lexer::cursor::{Cursor, Step};
use crate::lexer::token::Token;
use crate::source::{Source, bytes_of};

/// How many tokens a lexer gives before its first window, at least and at most. One that is dropped
/// by then has wasted nothing.
pub(crate) const SHORTEST_WARM_UP: u16 = 5;
const LONGEST_WARM_UP: usize = 64;

/// Lexes ahead. The cursor takes over for each token that is not plain.
pub(crate) struct Lanes {
    pub(crate) queue: Queue,
    pub(crate) budget: Budget,
    /// In a clone, the kind, the start and the end of the next token, if the original knew them.
    /// The queue is set aside for it.
    inherited: Option<(Kind, usize, usize)>,
}

impl Lanes {
    /// A driver that may be asked for all the tokens in `length` bytes, or for only a few.
    #[inline]
    pub(crate) fn new(length: usize) -> Self {
        let warm_up = (length / 256).min(LONGEST_WARM_UP) as u16;
        Self::with_budget(Budget::new(warm_up.max(SHORTEST_WARM_UP)))
    }

    /// A driver for a lexer that is resumed, and is likely to be asked for few tokens.
    #[inline]
    pub(crate) fn resumed() -> Self {
        Self::with_budget(Budget::DOUBTFUL)
    }

    /// A driver for a clone of the cursor.
    #[inline]
    pub(crate) fn forked(&self) -> Self {
        match self.known_token() {
            Some(token) => Self::inheriting(token),
            None => Self::resumed(),
        }
    }

    /// The next token. The cursor then stands just past it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_token(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token> {
        if let Some(token) = self.queue.pop_plain(cursor) {
            return Some(token);
        }
        let (kind, start) = self.next_unlisted(cursor, source)?;
        let end = cursor.pos;
        Some(Token { kind, start, end })
    }

    /// The next token, if the driver knows it already.
    #[inline]
    pub(crate) fn known_token(&self) -> Option<Token> {
        let inherited = || {
            self.inherited
                .map(|(kind, start, end)| Token { kind, start, end })
        };
        self.queue.nth(0).or_else(inherited)
    }

    /// Goes on from a cursor that has been moved in the same source, or given another mode.
    #[inline]
    pub(crate) fn follow(&mut self, cursor: &Cursor) {
        self.inherited = None;
        if self.budget.is_waiting() {
            return;
        }
        match self.queue.follow(cursor) {
            Some(0) => {}
            Some(passed) => self.budget.charge_miss(passed),
            None => self.budget = Budget::DOUBTFUL,
        }
    }

    /// Gives no more of the tokens that it knows, until it is told to `follow`.
    #[inline]
    pub(crate) fn let_go(&mut self) {
        self.inherited = None;
        self.queue.park();
    }

    #[inline]
    pub(crate) fn with_budget(budget: Budget) -> Self {
        Self {
            queue: Queue::new(),
            budget,
            inherited: None,
        }
    }

    /// A driver for a clone, whose next `token` is known.
    #[inline]
    pub(crate) fn inheriting(token: Token) -> Self {
        let mut driver = Self::resumed();
        driver.inherited = Some((token.kind, token.start, token.end));
        driver.queue.set_aside();
        driver
    }

    /// A driver like `resumed`, for a lexer that has `held` tokens to give first.
    #[inline]
    pub(crate) fn resumed_behind(held: usize) -> Self {
        let mut driver = Self::resumed();
        if held > 0 {
            driver.queue.set_aside();
        }
        driver
    }

    /// Ends the time in which the queue is set aside. The cursor finds an inherited token again.
    #[inline]
    pub(crate) fn return_to_queue(&mut self, cursor: &Cursor) {
        self.inherited = None;
        self.queue.take_up(cursor);
    }

    /// The kind and the start of the next token, where the queue does not have it as a plain one.
    /// As a pair, they come back from a call in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_unlisted(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<(Kind, usize)> {
        if self.queue.is_parked() {
            return self.next_by_cursor(cursor, source);
        }
        if let Some((kind, start, end)) = self.inherited {
            (self.inherited, cursor.pos) = (None, end);
            self.queue.park();
            return Some((kind, start));
        }
        self.next_at_stop(cursor, source)
    }

    /// The same, where the queue stands at a stop, or has been set aside.
    #[inline(never)]
    fn next_at_stop(&mut self, cursor: &mut Cursor, source: &Source) -> Option<(Kind, usize)> {
        self.queue.take_up(cursor);
        let listed = self.queue.pop_plain(cursor);
        match listed.or_else(|| self.pass_stops::<false>(cursor, source)) {
            Some(token) => Some((token.kind, token.start)),
            None => self.next_by_cursor(cursor, source),
        }
    }

    /// The same, where the queue is parked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_by_cursor(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<(Kind, usize)> {
        if self.budget.count_token() {
            next_scanned(cursor, source)
        } else {
            next_before_catching_up(cursor, source, self)
        }
    }

    /// Deals with the stops at the front of the queue until there is a token. If there is none, the
    /// queue is parked, and the cursor has to scan.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pass_stops<const CHUNK: bool>(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<Token> {
        loop {
            let (start, found) = self.queue.front_stop()?;
            if found.outcome == NO_MATCH {
                self.queue.park();
                return None;
            }
            #[cfg(actions)]
            let step = cursor.act_or_settle::<CHUNK>(source, start, found);
            #[cfg(not(actions))]
            let step = cursor.settle::<CHUNK>(source, start, found);
            // While emitted tokens wait, the queue is parked at the stop, and rejoins after them.
            #[cfg(hooks)]
            let is_accounted_for = self.queue.pass_stop(cursor) || !cursor.emitted.is_empty();
            #[cfg(not(hooks))]
            let is_accounted_for = self.queue.pass_stop(cursor);
            if is_accounted_for {
                self.budget.charge_stop();
            } else {
                self.budget.charge_miss(self.queue.rejoin(cursor));
            }
            let end = cursor.pos;
            match step {
                Step::Token(kind) => return Some(Token { kind, start, end }),
                #[cfg(any(actions, retries))]
                Step::Skip => {}
                #[cfg(chunks)]
                Step::Wait => return None,
            }
            if let Some(token) = self.queue.pop_plain(cursor) {
                return Some(token);
            }
        }
    }

    /// Brings the queue in step with the cursor, or fills it anew.
    #[inline(never)]
    pub(crate) fn catch_up(&mut self, cursor: &Cursor, input: &[u8]) {
        #[cfg(hooks)]
        if !cursor.emitted.is_empty() {
            return;
        }
        if !self.queue.is_used_up() {
            self.budget.charge_miss(self.queue.rejoin(cursor));
            // Where the cursor has to do most of the work, it does better without the queue.
            if self.budget.gives_up(self.queue.passed()) {
                self.queue.park();
                self.queue.clear();
            } else if !self.queue.is_used_up() {
                return;
            }
        }
        if let Some(length) = self.budget.next_window(cursor, input.len() - cursor.pos) {
            let filling = self.queue.refill(cursor, input, length);
            self.budget.enter_window(length, &filling);
        }
    }
}

/// The kind and the start of the next token that the cursor finds by itself.
#[cfg_attr(small_scan, inline(always))]
#[cfg_attr(not(small_scan), inline(never))]
fn next_scanned(cursor: &mut Cursor, source: &Source) -> Option<(Kind, usize)> {
    let token = cursor.lex_token::<false>(source)?;
    Some((token.kind, token.start))
}

/// The same, after which `lanes` catch up. Apart from the scan, this leaves it fewer registers to
/// save.
#[inline(never)]
fn next_before_catching_up(
    cursor: &mut Cursor,
    source: &Source,
    lanes: &mut Lanes,
) -> Option<(Kind, usize)> {
    lanes.budget.stop_waiting();
    let found = next_scanned(cursor, source)?;
    lanes.catch_up(cursor, bytes_of(source));
    Some(found)
}
