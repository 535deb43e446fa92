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
use crate::lexer::driver::Driver;
use crate::lexer::source::{Source, bytes_of};
use crate::lexer::token::Token;

/// How many tokens a lexer gives before its first window, at least and at most. One that is dropped
/// by then has wasted nothing.
pub(crate) const SHORTEST_WARM_UP: u16 = 5;
const LONGEST_WARM_UP: usize = 64;

/// Lexes ahead. The cursor takes over for each token that is not plain.
pub(crate) struct Lanes {
    pub(crate) queue: Queue,
    pub(crate) budget: Budget,
    /// In a clone, the kind, the start and the end of the next token, if the original knew them.
    inherited: Option<(Kind, usize, usize)>,
}

impl Driver for Lanes {
    #[inline]
    fn new(length: usize) -> Self {
        let warm_up = (length / 256).min(LONGEST_WARM_UP) as u16;
        Self::with_budget(Budget::new(warm_up.max(SHORTEST_WARM_UP)))
    }

    #[inline]
    fn resumed() -> Self {
        Self::with_budget(Budget::DOUBTFUL)
    }

    #[inline]
    fn fork(&self) -> Self {
        let known = self.known_token();
        Self {
            queue: Queue::new(),
            budget: Budget::DOUBTFUL,
            inherited: known.map(|token| (token.kind, token.start, token.end)),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next_token(&mut self, cursor: &mut Cursor, source: &Source) -> Option<Token> {
        if let Some(token) = self.queue.pop_plain(cursor) {
            return Some(token);
        }
        let (kind, start) = self.next_unlisted(cursor, source)?;
        let end = cursor.pos;
        Some(Token { kind, start, end })
    }

    #[inline]
    fn known_token(&self) -> Option<Token> {
        let inherited = || {
            self.inherited
                .map(|(kind, start, end)| Token { kind, start, end })
        };
        self.queue.front().or_else(inherited)
    }

    #[inline]
    fn follow(&mut self, cursor: &Cursor) {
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
}

impl Lanes {
    #[inline]
    pub(crate) fn with_budget(budget: Budget) -> Self {
        Self {
            queue: Queue::new(),
            budget,
            inherited: None,
        }
    }

    /// Whether the cursor is to find the next token by itself.
    #[inline]
    pub(crate) const fn is_pausing(&self) -> bool {
        self.budget.is_waiting() && self.inherited.is_none()
    }

    /// The kind and the start of the next token, where the queue does not have it as a plain one.
    /// As a pair, they come back from a call in registers.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_unlisted(
        &mut self,
        cursor: &mut Cursor,
        source: &Source,
    ) -> Option<(Kind, usize)> {
        if let Some((kind, start, end)) = self.inherited {
            (self.inherited, cursor.pos) = (None, end);
            return Some((kind, start));
        }
        if self.queue.is_in_step() {
            self.next_at_stop(cursor, source)
        } else {
            self.next_by_cursor(cursor, source)
        }
    }

    /// The same, where the queue stands at a stop.
    #[inline(never)]
    fn next_at_stop(&mut self, cursor: &mut Cursor, source: &Source) -> Option<(Kind, usize)> {
        match self.pass_stops::<false>(cursor, source) {
            Some(token) => Some((token.kind, token.start)),
            None => self.next_by_cursor(cursor, source),
        }
    }

    /// The same, where the queue is parked.
    #[inline(never)]
    fn next_by_cursor(&mut self, cursor: &mut Cursor, source: &Source) -> Option<(Kind, usize)> {
        let token = cursor.lex_token::<false>(source)?;
        if self.budget.is_due() {
            self.catch_up(cursor, bytes_of(source));
        }
        Some((token.kind, token.start))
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
