//! A place to resume lexing from.

use crate::generated::lexer::{Mode, UserState};
use crate::lexer::modes::Modes;

/// A lexer between two tokens, without its source. Two that are equal give the same tokens on the
/// same text, so an editor can stop lexing again where it meets an old one.
#[derive(Clone)]
pub struct Checkpoint {
    /// Where lexing goes on. Move it when text before it is inserted or removed.
    pub offset: usize,
    #[cfg(actions)]
    pub(crate) modes: Modes,
    pub(crate) state: UserState,
}

impl PartialEq for Checkpoint
where
    for<'a> UserState: PartialEq,
{
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        #[cfg(actions)]
        if self.modes.current != other.modes.current {
            return false;
        }
        #[cfg(stack)]
        if self.modes.saved() != other.modes.saved() {
            return false;
        }
        self.offset == other.offset && self.state == other.state
    }
}

impl Eq for Checkpoint where for<'a> UserState: Eq {}

impl ::core::fmt::Debug for Checkpoint {
    #[inline]
    fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
        #[cfg(actions)]
        let mode: Mode = self.modes.current;
        #[cfg(not(actions))]
        let mode = Mode::Main;
        f.debug_struct("Checkpoint")
            .field("offset", &self.offset)
            .field("mode", &mode)
            .finish_non_exhaustive()
    }
}
