//! Matches of the empty word.
//!
//! A rule that changes the mode may match empty anywhere. Any other may only at the end of the
//! input, and lexing then ends. The generator refuses rules that could follow each other for ever.
//! Hooks can change the mode too, so the lexer also counts the empty matches in a row.

use crate::generated::lexer::{MODE_DEPTH, changes_mode};
use crate::generated::scan::{ENTRIES, NO_MATCH};
use crate::lexer::action::Verdict;
use crate::lexer::cause::Cause;
use crate::lexer::cursor::{Cursor, Step};
use crate::lexer::token::Token;
use crate::scan::table::{Match, scan_by_table};
use crate::source::{Source, boundary, bytes_of};

/// This is enough to pop a whole stack, with a few more matches at each level.
const MOST_IN_A_ROW: u32 = 4 * MODE_DEPTH as u32 + 256;

#[derive(Clone, Copy)]
pub(crate) struct EmptyMatches {
    /// Whether the end of the input has had its last match.
    pub(crate) has_ended: bool,
    /// How many there have been at `pos`.
    #[cfg(actions)]
    pub(crate) in_a_row: u32,
    #[cfg(actions)]
    pub(crate) pos: usize,
}

impl EmptyMatches {
    pub(crate) const NONE: Self = Self {
        has_ended: false,
        #[cfg(actions)]
        in_a_row: 0,
        #[cfg(actions)]
        pos: 0,
    };

    /// The next match at the end of `input`, from this index in `ENTRIES`.
    #[inline]
    pub(crate) fn match_at_end(&mut self, input: &[u8], entry: usize) -> Option<Match> {
        if self.has_ended {
            return None;
        }
        let found = scan_by_table(input, input.len(), ENTRIES[entry]).found;
        self.has_ended = !changes_mode(found.outcome);
        (found.outcome != NO_MATCH).then_some(found)
    }

    /// Makes sure that lexing moves on after a match at `start` whose actions have run. An empty
    /// one that has failed would only fail again, so its error takes the next symbol.
    #[cfg(actions)]
    #[inline]
    pub(crate) fn review(&mut self, verdict: &mut Verdict, input: &[u8], start: usize) {
        if verdict.end > start {
            return;
        }
        if self.pos != start {
            (self.pos, self.in_a_row) = (start, 0);
        }
        self.in_a_row += 1;
        if self.in_a_row > MOST_IN_A_ROW {
            verdict.failure = Some(Cause::TooDeep);
        }
        if verdict.failure.is_some() {
            verdict.end = boundary(input, start + 1);
            self.has_ended |= start == input.len();
        }
    }
}

impl<'src> Cursor<'src> {
    /// The next token, where the cursor stands at the end of the input.
    #[inline(never)]
    pub(crate) fn lex_at_end(&mut self, source: &Source) -> Option<Token> {
        let (input, end) = (bytes_of(source), self.pos);
        loop {
            let found = self.empties.match_at_end(input, self.entry(input, end))?;
            if let Step::Token(kind) = self.settle::<false>(source, end, found) {
                return Some(Token::empty(kind, end));
            }
            #[cfg(hooks)]
            if !self.emitted.is_empty() {
                return self.take_emitted();
            }
        }
    }
}
