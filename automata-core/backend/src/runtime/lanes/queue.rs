//! The tokens that lanes have found, in the order in which the lexer gives them.
//!
//! The queue is *in step* while the cursor stands at the end of a listed token, in the mode in
//! which the table went on from there. The later tokens are then those that the cursor would find,
//! up to the next stop. Otherwise the queue is *parked*, and the cursor lexes alone until it is in
//! step again. While the lexer has tokens from elsewhere to give first, the queue is *set aside*.
//! So one number tells where the next token comes from.

use crate::generated::lanes::{
    CODE_BITS, CODES, FIRST_WORD, NEXT_MODES, code_of_word, outcome_of_code,
};
use crate::generated::lexer::{Kind, kind_of};
use crate::lanes::entry::Entry;
use crate::lanes::heap_room::HeapRoom;
use crate::lanes::list::{Listing, bits_where, list_tokens};
use crate::lanes::room::ListRoom;
#[cfg(intrinsics)]
use crate::lanes::shuffles::list_by_shuffles;
use crate::lanes::window::{WINDOW, Window, WindowRoom};
use crate::lexer::cursor::Cursor;
use crate::lexer::token::Token;
use crate::scan::table::Match;

/// The values of `Queue::next` while it is not in step.
const PARKED: usize = usize::MAX;
const SET_ASIDE: usize = usize::MAX - 1;

/// Where stops are closer than this, a search for the next one costs more than it saves.
const SHORT_RUN: usize = 24;

/// The kind of a plain token, by its code.
static KINDS: [Kind; 1 << CODE_BITS] = {
    let mut kinds = [Kind::Error; 1 << CODE_BITS];
    let mut code = 0;
    while code < CODES {
        kinds[code] = kind_of(outcome_of_code(code));
        code += 1;
    }
    kinds
};

pub(crate) struct Queue {
    /// After the last token comes a blank, which is a stop.
    #[cfg(not(heap))]
    room: ListRoom,
    #[cfg(heap)]
    room: HeapRoom,
    count: usize,
    /// Where the window starts in the input.
    base: usize,
    /// The index of the token that comes after the cursor.
    next: usize,
    /// While it is parked, how many tokens are known to lie behind the cursor.
    behind: usize,
}

/// What came of filling a queue.
pub(crate) struct Filling {
    pub(crate) listing: Listing,
    pub(crate) mending_steps: usize,
}

impl Queue {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            #[cfg(not(heap))]
            room: ListRoom::new(),
            #[cfg(heap)]
            room: HeapRoom::new(),
            count: 0,
            base: 0,
            next: PARKED,
            behind: 0,
        }
    }

    /// Lexes `length` bytes from the cursor on.
    #[inline(never)]
    pub(crate) fn refill(&mut self, cursor: &Cursor, input: &[u8], length: usize) -> Filling {
        let mut window_room = WindowRoom::uninit();
        let bytes = &input[cursor.pos..][..length];
        #[cfg(modes)]
        let start = cursor.mode() as u8;
        #[cfg(not(modes))]
        let start = 0;
        let window = Window::run(&mut window_room, bytes, start);
        #[cfg(heap)]
        let room = self.room.allocated();
        #[cfg(not(heap))]
        let room = &mut self.room;
        #[cfg(intrinsics)]
        let listing = list_by_shuffles(&window, room);
        #[cfg(not(intrinsics))]
        let listing = list_tokens(&window, room);
        (self.count, self.base, self.next) = (listing.tokens, cursor.pos, 0);
        #[cfg(lane_words)]
        self.look_up_words(input);
        Filling {
            listing,
            mending_steps: window.mending_steps,
        }
    }

    #[cfg(lane_words)]
    #[inline(never)]
    fn look_up_words(&mut self, input: &[u8]) {
        let (input, count) = (&input[self.base..], self.count);
        let groups = self.room.entries_mut().as_chunks_mut().0;
        for (index, group) in groups[..count.div_ceil(64)].iter_mut().enumerate() {
            let real = u64::MAX >> (64 * index + 64).saturating_sub(count);
            let mut words = real & bits_where(group, |entry: Entry| entry.code() >= FIRST_WORD);
            while words != 0 {
                let entry = &mut group[words.trailing_zeros() as usize];
                let code = code_of_word(entry.code(), input, entry.start(), entry.end());
                *entry = Entry::new(entry.start(), entry.end(), code);
                words &= words - 1;
            }
        }
    }

    /// The token `n` after the next, if it and those before it are plain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn nth(&self, n: usize) -> Option<Token> {
        let entries = self.room.entries();
        let mut entry = *entries.get(self.next)?;
        for step in 0..n {
            if entry.is_stop() {
                return None;
            }
            entry = *entries.get(self.next + step + 1)?;
        }
        (!entry.is_stop()).then(|| plain_token(entry, self.base))
    }

    /// Takes the next token, if it is plain.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pop_plain(&mut self, cursor: &mut Cursor) -> Option<Token> {
        let token = self.nth(0)?;
        self.next += 1;
        cursor.pos = token.end;
        Some(token)
    }

    /// Adds the tokens up to the next stop to `out`, as far as that takes them. The queue must be
    /// in step.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn drain_plain(
        &mut self,
        cursor: &mut Cursor,
        offset: usize,
        out: &mut impl Extend<Token>,
    ) {
        let (first, base) = (self.next, self.base + offset);
        let entries = self.room.entries();
        let mut run = entries[first..first + SHORT_RUN].iter();
        let plain = move |&entry: &Entry| (!entry.is_stop()).then(|| plain_token(entry, base));
        out.extend(run.by_ref().map_while(plain).fuse());
        let mut next = first + SHORT_RUN - run.len();
        if next > first && entries[next - 1].is_stop() {
            next -= 1;
        } else if run.len() == 0 {
            // With its length known, a vector grows once and then takes the run without a check.
            let stop = self.stop_from(next);
            run = entries[next..stop].iter();
            out.extend(run.by_ref().map(move |&entry| plain_token(entry, base)));
            next = stop - run.len();
        }
        if next > first {
            cursor.pos = self.base + entries[next - 1].end();
        }
        self.next = next;
    }

    #[inline(never)]
    fn stop_from(&self, mut index: usize) -> usize {
        while let Some(group) = self.room.entries()[index..].first_chunk() {
            let stops = bits_where(group, |entry: Entry| entry.is_stop());
            if stops != 0 {
                return index + stops.trailing_zeros() as usize;
            }
            index += 64;
        }
        self.count
    }

    /// The start and the match of the stop at which the queue stands, unless it is parked. The
    /// blank after the last token is a stop with no match.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn front_stop(&self) -> Option<(usize, Match)> {
        let entry = *self.room.entries().get(self.next)?;
        let (end, outcome) = (self.base + entry.end(), outcome_of_code(entry.code()));
        Some((self.base + entry.start(), Match { end, outcome }))
    }

    /// Goes past that stop, if the cursor is in step after it. Otherwise the queue is parked.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pass_stop(&mut self, cursor: &Cursor) -> bool {
        let is_in_step = self.leads_to(self.room.entries()[self.next], cursor);
        if is_in_step {
            self.next += 1;
        } else {
            self.park();
        }
        is_in_step
    }

    /// Whether the table went on from `entry` where the cursor stands, in its mode, and with no
    /// emitted token between.
    #[inline]
    fn leads_to(&self, entry: Entry, cursor: &Cursor) -> bool {
        #[cfg(hooks)]
        if !cursor.emitted.is_empty() {
            return false;
        }
        #[cfg(modes)]
        if NEXT_MODES[entry.code()] != cursor.mode() as u8 {
            return false;
        }
        self.base + entry.end() == cursor.pos
    }

    #[inline]
    pub(crate) const fn park(&mut self) {
        if self.is_in_step() {
            self.behind = self.next;
        }
        self.next = PARKED;
    }

    #[inline]
    pub(crate) const fn set_aside(&mut self) {
        self.park();
        self.next = SET_ASIDE;
    }

    /// Ends that, if it is so. The queue is in step again if the cursor stands where it was.
    #[inline]
    pub(crate) fn take_up(&mut self, cursor: &Cursor) {
        if self.next != SET_ASIDE {
            return;
        }
        self.next = PARKED;
        let last = self.room.entries().get(self.behind.wrapping_sub(1));
        if !self.is_used_up() && last.is_some_and(|&last| self.leads_to(last, cursor)) {
            self.next = self.behind;
        }
    }

    /// Passes over the tokens that the cursor has left behind, and gives how many those are. The
    /// queue must be parked, and is in step afterwards if it can be.
    #[inline(never)]
    pub(crate) fn rejoin(&mut self, cursor: &Cursor) -> usize {
        let first = self.behind;
        for &entry in &self.room.entries()[first..self.count] {
            if self.base + entry.end() > cursor.pos {
                break;
            }
            self.behind += 1;
            if self.leads_to(entry, cursor) {
                self.next = self.behind;
            }
        }
        self.behind - first
    }

    #[inline]
    pub(crate) const fn is_in_step(&self) -> bool {
        self.next < SET_ASIDE
    }

    #[inline]
    pub(crate) const fn is_parked(&self) -> bool {
        self.next == PARKED
    }

    /// How many tokens lay behind the cursor when it last tried to rejoin.
    #[inline]
    pub(crate) const fn passed(&self) -> usize {
        self.behind
    }

    /// Whether the cursor has passed all the tokens. The queue must be parked.
    #[inline]
    pub(crate) const fn is_used_up(&self) -> bool {
        self.behind >= self.count
    }

    /// Gives up the tokens of a queue that is parked.
    #[inline]
    pub(crate) const fn clear(&mut self) {
        (self.count, self.behind) = (0, 0);
    }

    /// Follows a cursor that has been moved, and gives how many tokens that has leapt over. If it
    /// is no longer near the window, the queue is emptied.
    #[inline]
    pub(crate) fn follow(&mut self, cursor: &Cursor) -> Option<usize> {
        self.park();
        if cursor.pos.abs_diff(self.base) > 2 * WINDOW {
            self.clear();
            return None;
        }
        let passed = self.behind;
        let is_behind = |entry: &Entry| self.base + entry.end() < cursor.pos;
        let earlier = &self.room.entries()[..self.behind];
        self.behind = earlier
            .iter()
            .rposition(is_behind)
            .map_or(0, |last| last + 1);
        self.rejoin(cursor);
        Some(self.behind.saturating_sub(passed))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_token(entry: Entry, base: usize) -> Token {
    Token {
        kind: KINDS[entry.code()],
        start: base + entry.start(),
        end: base + entry.end(),
    }
}
