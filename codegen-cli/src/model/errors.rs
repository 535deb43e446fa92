//! The errors that several verbs give.

use dfagen_syntax::error::{Error, ErrorKind};
use dfagen_theory::TooLarge;

/// The source is sound, but what was asked of it cannot be done. `help` names a way out.
pub fn refusal(message: &str, help: &str) -> Error {
    Error::new(ErrorKind::Meaning, message, Some(help.into()))
}

pub fn not_in_language() -> Error {
    refusal(
        "the word is not in the language",
        "`dfagen explain SOURCE WORD` shows where it fails",
    )
}

pub fn too_large(error: TooLarge) -> Error {
    Error::new(
        ErrorKind::TooLarge,
        error.to_string(),
        Some("raise the limit with `--max-states N`".into()),
    )
}
