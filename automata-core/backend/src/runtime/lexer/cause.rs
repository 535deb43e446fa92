//! The causes of error tokens. A minimal lexer does not export them, and has only those of its
//! actions.

/// Why a token is an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// No token starts with this character.
    #[cfg(full)]
    Unexpected,
    /// A token began, and then the line or the input ended.
    #[cfg(full)]
    Unterminated,
    /// A token began, and then came a character that it cannot hold.
    #[cfg(full)]
    Malformed,
    /// A hook failed it, perhaps with a message.
    #[cfg(any(full, hooks))]
    Rejected(Option<&'static str>),
    /// Its `push` found the stack of modes full.
    #[cfg(any(full, hooks, pushes))]
    TooDeep,
    /// Its `pop` found the stack of modes empty.
    #[cfg(any(full, hooks, pops))]
    NothingToPop,
}
