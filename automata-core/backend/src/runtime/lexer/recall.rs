//! What a checkpoint recalls of the matches that have failed.
//!
//! `resume` may be given an edited source, so a resumed lexer starts with an empty failure memo. If
//! it is resumed after each token of `/* /* /* …`, it reads to the end each time. No test that is
//! quicker than that reading can prove that the text is the same. But a failure stops being one
//! only through an edit at which an earlier token has looked, and a checkpoint is of no use after
//! such an edit in any case.
//!
//! So the memo is handed on, but with caution: only in a slice at the same address, of the same
//! length, and only once many lexers in a row have each read a long match there in vain.

use crate::lexer::cursor::Cursor;
use crate::lexer::iterator::Lexer;
use crate::scan::memo::FailureMemo;
use crate::source::Source;

/// So many lexers may each take a pass over the source.
const TOLERATED_REPEATS: u8 = 16;

#[derive(Clone)]
pub(crate) struct Recall {
    place: (usize, usize, usize),
    repeats: u8,
    memo: Option<FailureMemo<()>>,
}

impl Recall {
    #[inline]
    pub(crate) fn of(lexer: &Lexer<'_>) -> Self {
        let Lexer { cursor, source, .. } = lexer;
        let has_failed = !cursor.may_forget || cursor.memo.has_failures();
        let repeats = cursor.repeats.saturating_add(u8::from(has_failed));
        let memo = (repeats > TOLERATED_REPEATS).then_some(cursor.memo);
        Self {
            place: (source.as_ptr().addr(), source.len(), lexer.offset()),
            repeats,
            memo,
        }
    }

    /// Hands itself to a new cursor, if that stands at the same place.
    #[inline]
    pub(crate) fn hand_to(self, cursor: &mut Cursor, source: &Source) {
        if self.place != (source.as_ptr().addr(), source.len(), cursor.pos) {
            return;
        }
        cursor.repeats = self.repeats;
        // Text that was changed in place may have put the memo inside a character.
        if let Some(memo) = self.memo.filter(|memo| source.get(memo.pos..).is_some()) {
            (cursor.memo, cursor.may_forget) = (memo, false);
        }
    }
}
