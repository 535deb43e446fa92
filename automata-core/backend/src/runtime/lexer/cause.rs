//! The causes of error tokens. A minimal lexer does not export them, and has only those of its
//! actions.

use crate::lexer::message::Message;

/// Why a token is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// No token starts with this character.
    #[cfg(explains)]
    Unexpected,
    /// A token began, and then the line or the input ended.
    #[cfg(explains)]
    Unterminated,
    /// A token began, and then came a character that it cannot hold.
    #[cfg(explains)]
    Malformed,
    /// A hook failed it, perhaps with a message.
    #[cfg(any(explains, hooks))]
    Rejected(Option<&'static str>),
    /// Its `push` found the stack of modes full.
    #[cfg(any(explains, hooks, pushes, steers, empties))]
    TooDeep,
    /// Its `pop` found the stack of modes empty.
    #[cfg(any(explains, hooks, pops, steers))]
    NothingToPop,
    /// Its text could not be converted to its value, for this reason.
    #[cfg(values)]
    Conversion(Message),
}
