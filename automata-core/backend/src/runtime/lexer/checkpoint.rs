//! A place to resume lexing from.
//!
//! It lies just past the last token given, whatever `peek_nth` has lexed since. But hooks that have
//! changed the state cannot be undone. So where there are such, a checkpoint holds the tokens that
//! were lexed ahead, and the modes and the state after them.

use crate::generated::lexer::{Mode, UserState};
use crate::lexer::cursor::Cursor;
use crate::lexer::emitted::Emitted;
use crate::lexer::empty::EmptyMatches;
use crate::lexer::lookahead::Lookahead;
use crate::lexer::modes::Modes;
use crate::lexer::recall::Recall;
use crate::lexer::token::Token;
use crate::source::Source;

/// A lexer between two tokens, without its source. Two that are equal give the same tokens on the
/// same text, so an editor can stop lexing again where it meets an old one.
#[cfg_attr(not(own_state), derive(Clone))]
pub struct Checkpoint<'src> {
    /// Where lexing goes on. Move it when text before it is inserted or removed.
    pub offset: usize,
    #[cfg(any(modes, empties))]
    pub(crate) progress: Progress,
    pub(crate) state: UserState<'src>,
    #[cfg(memo)]
    pub(crate) recall: Recall,
}

/// What a checkpoint holds of a lexer, besides the offset and the state.
#[derive(Clone)]
pub(crate) struct Progress {
    #[cfg(modes)]
    modes: Modes,
    #[cfg(empties)]
    empties: EmptyMatches,
    #[cfg(hooks)]
    emitted: Emitted,
    /// The tokens that were lexed ahead, if any, and where the cursor stood after them.
    #[cfg(stateful)]
    ahead: Option<(Lookahead, usize)>,
}

impl Progress {
    #[cfg(stateful)]
    #[inline]
    pub(crate) fn of(cursor: &Cursor, ahead: &Lookahead) -> Self {
        Self {
            modes: cursor.modes.clone(),
            #[cfg(empties)]
            empties: cursor.empties,
            emitted: cursor.emitted.clone(),
            ahead: (ahead.count > 0).then(|| (ahead.clone(), cursor.pos)),
        }
    }

    #[cfg(not(stateful))]
    #[inline]
    pub(crate) fn of(cursor: &Cursor, ahead: &Lookahead) -> Self {
        let mut progress = Self {
            #[cfg(modes)]
            modes: cursor.modes.clone(),
            #[cfg(empties)]
            empties: ahead.empties_before(cursor),
            #[cfg(hooks)]
            emitted: ahead.emitted_before(cursor),
        };
        #[cfg(modes)]
        ahead.undo_modes(&mut progress.modes);
        progress
    }

    /// Hands itself to a lexer that stands at the checkpoint's offset, with nothing lexed ahead.
    #[inline]
    pub(crate) fn hand_to(self, cursor: &mut Cursor, ahead: &mut Lookahead, source: &Source) {
        #[cfg(modes)]
        {
            cursor.modes = self.modes;
        }
        #[cfg(empties)]
        {
            cursor.empties = self.empties;
        }
        #[cfg(hooks)]
        {
            cursor.emitted = self.emitted;
        }
        #[cfg(stateful)]
        if let Some((held, end)) = self.ahead {
            let offset = ::core::mem::replace(&mut cursor.pos, end);
            *ahead = held;
            // After an edit, the tokens may no longer fit the source.
            let is_inside = |token: Token| source.get(token.span()).is_some();
            let fits = source.get(end..).is_some() && ahead.held_tokens().all(is_inside);
            if !fits || ahead.offset != offset {
                ahead.rewind(cursor);
                cursor.pos = offset;
            }
        }
        #[cfg(empties)]
        {
            cursor.empties.has_ended &= cursor.pos == source.len();
        }
    }

    #[inline]
    fn leads_on_like(&self, other: &Self) -> bool {
        #[cfg(modes)]
        if self.modes.current != other.modes.current || self.modes.saved() != other.modes.saved() {
            return false;
        }
        #[cfg(empties)]
        if self.empties.has_ended != other.empties.has_ended {
            return false;
        }
        #[cfg(hooks)]
        if self.emitted.runs_left() != other.emitted.runs_left() {
            return false;
        }
        #[cfg(stateful)]
        if let (Some((own, _)), Some((others, _))) = (&self.ahead, &other.ahead) {
            return own.count == others.count && own.held_tokens().eq(others.held_tokens());
        } else if self.ahead.is_some() || other.ahead.is_some() {
            return false;
        }
        true
    }
}

#[cfg(own_state)]
impl<'src> Clone for Checkpoint<'src>
where
    for<'a> UserState<'a>: Clone,
{
    #[inline]
    fn clone(&self) -> Self {
        Self {
            offset: self.offset,
            #[cfg(any(modes, empties))]
            progress: self.progress.clone(),
            state: self.state.clone(),
            #[cfg(memo)]
            recall: self.recall.clone(),
        }
    }
}

impl<'src> PartialEq for Checkpoint<'src>
where
    for<'a> UserState<'a>: PartialEq,
{
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        #[cfg(any(modes, empties))]
        if !self.progress.leads_on_like(&other.progress) {
            return false;
        }
        self.offset == other.offset && self.state == other.state
    }
}

impl<'src> Eq for Checkpoint<'src> where for<'a> UserState<'a>: Eq {}

impl<'src> ::core::fmt::Debug for Checkpoint<'src> {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        #[cfg(modes)]
        let mode: Mode = self.progress.modes.current;
        #[cfg(not(modes))]
        let mode = Mode::Main;
        f.debug_struct("Checkpoint")
            .field("offset", &self.offset)
            .field("mode", &mode)
            .finish_non_exhaustive()
    }
}
