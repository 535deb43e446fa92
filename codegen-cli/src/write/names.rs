//! The names of symbols, states and outputs, where a format cannot hold them all.

use crate::model::errors::refusal;
use crate::model::text::shortened;
use dfagen_syntax::error::Error;

/// `text`, if `can_hold` allows each of its characters.
pub fn checked(text: &str, can_hold: impl Fn(char) -> bool) -> Result<&str, Error> {
    if text.chars().all(can_hold) {
        Ok(text)
    } else {
        Err(cannot_hold(text))
    }
}

pub fn cannot_hold(name: &str) -> Error {
    refusal(
        &format!("this format cannot hold the name {:?}", shortened(name, 80)),
        "use `--to dfa`",
    )
}

/// A whole symbol as `⟨10⟩`.
pub fn whole_symbol(name: &str) -> Result<String, Error> {
    Ok(format!(
        "⟨{}⟩",
        checked(name, |c| !c.is_control() && c != '⟩')?
    ))
}

pub fn no_label_for_other(format: &str) -> Error {
    let message =
        format!("`{format}` has no label for \"any other symbol\", which this automaton reads");
    refusal(
        &message,
        "use `--to table` or `--to dfa`, or intersect the pattern with its alphabet",
    )
}
