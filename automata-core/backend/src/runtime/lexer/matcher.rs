//! A lexer with no API of its own, for a front end that holds the source and acts on each match.
//!
//! That front end may move it forward between two matches, as a callback of `dfagen-logos` does.

use crate::generated::lexer::{Kind, SKIP, UserState, kind_of};
use crate::generated::matcher::{outcome_of_single, takes_lead_byte};
use crate::generated::scan::ENTRIES;
use crate::lanes::driver::Lanes;
use crate::lexer::cursor::Cursor;
use crate::scan::table::scan_by_table;
use crate::source::{Source, boundary, bytes_of};

/// Finds one match after another in a source, which must be the same in each call.
pub struct Matcher {
    cursor: Cursor<'static>,
    #[cfg(lanes)]
    driver: Lanes,
    /// Whether the driver has yet to follow the cursor. A callback may move that for each byte.
    #[cfg(lanes)]
    has_moved: bool,
}

impl Matcher {
    /// A matcher at the start of a source of `length` bytes.
    #[inline]
    pub fn for_length(length: usize) -> Self {
        Self {
            cursor: Cursor::new(UserState::default()),
            #[cfg(lanes)]
            driver: Lanes::new(length),
            #[cfg(lanes)]
            has_moved: false,
        }
    }

    /// A matcher that takes over from another at `offset`, perhaps for only a few matches.
    #[inline]
    pub fn taking_over(offset: usize) -> Self {
        let mut cursor = Cursor::new(UserState::default());
        cursor.pos = offset;
        Self {
            cursor,
            #[cfg(lanes)]
            driver: Lanes::resumed(),
            #[cfg(lanes)]
            has_moved: false,
        }
    }

    /// A matcher that goes on from the same place, on its own.
    #[inline]
    pub fn forked(&self) -> Self {
        Self {
            cursor: self.cursor.fork(),
            #[cfg(lanes)]
            driver: self.driver.forked(),
            #[cfg(lanes)]
            has_moved: false,
        }
    }

    /// The offset just past the last match.
    #[inline]
    pub const fn match_end(&self) -> usize {
        self.cursor.pos
    }

    /// Moves that forward to `end`, which must lie between two symbols.
    #[inline]
    pub fn lengthen_to(&mut self, end: usize) {
        self.cursor.pos = end;
        #[cfg(lanes)]
        {
            self.driver.let_go();
            self.has_moved = true;
        }
    }

    /// The next match after such a move.
    #[cfg(lanes)]
    #[inline(never)]
    fn next_after_move(&mut self, source: &Source) -> Option<(Kind, usize)> {
        self.has_moved = false;
        self.driver.follow(&self.cursor);
        let token = self.driver.next_token(&mut self.cursor, source)?;
        Some((token.kind, token.start))
    }

    /// The kind and the start of the next match that is not skipped. If the source `is_partial`, it
    /// stops before a match that more input could change.
    ///
    /// Only what takes a few instructions is inlined, since a parser calls this from many places.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_match(&mut self, source: &Source, is_partial: bool) -> Option<(Kind, usize)> {
        #[cfg(lanes)]
        if let Some(token) = self.driver.queue.pop_plain(&mut self.cursor) {
            return Some((token.kind, token.start));
        }
        #[cfg(not(lanes))]
        if let Some(found) = self.take_single(bytes_of(source)) {
            return Some(found);
        }
        if is_partial {
            return self.scan_in_part(source);
        }
        #[cfg(lanes)]
        {
            if self.has_moved {
                return self.next_after_move(source);
            }
            self.driver.next_unlisted(&mut self.cursor, source)
        }
        #[cfg(not(lanes))]
        {
            self.scan_in_whole(source)
        }
    }

    /// Takes a match of one byte, if that is next or comes after one byte of a skip.
    #[cfg(not(lanes))]
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn take_single(&mut self, input: &[u8]) -> Option<(Kind, usize)> {
        let mut start = self.cursor.pos;
        let mut outcome = outcome_of_single(input, start);
        if outcome == SKIP {
            start += 1;
            self.cursor.pos = start;
            outcome = outcome_of_single(input, start);
        }
        if outcome >= SKIP {
            return None;
        }
        self.cursor.pos = start + 1;
        Some((kind_of(outcome), start))
    }

    #[cfg(not(lanes))]
    #[cfg_attr(small_scan, inline)]
    #[cfg_attr(not(small_scan), inline(never))]
    fn scan_in_whole(&mut self, source: &Source) -> Option<(Kind, usize)> {
        let token = self.cursor.lex_token::<false>(source)?;
        Some((token.kind, token.start))
    }

    #[inline(never)]
    fn scan_in_part(&mut self, source: &Source) -> Option<(Kind, usize)> {
        let token = self.cursor.lex_token::<true>(source)?;
        Some((token.kind, token.start))
    }

    /// Makes the error that begins at `start` as long as a scan by bytes would. That takes in the
    /// character on which the match failed, if its first byte could still have been right.
    #[cfg(text)]
    #[cold]
    #[inline(never)]
    pub fn complete_error(&mut self, source: &Source, start: usize) {
        let input = bytes_of(source);
        let scan = scan_by_table(input, start, ENTRIES[self.cursor.entry(input, start)]);
        if let Some(&lead @ 0xC0..) = input.get(scan.pos) {
            if takes_lead_byte(scan.state, lead) {
                self.lengthen_to(boundary(input, scan.pos + 1));
            }
        }
    }
}
