//! The back end that `gen` picks, and why.

use super::report::Section;
use dfagen_backend::plan::Choices;

/// An item that has no `choices` is one that `gen` refuses.
pub fn section(choices: Option<Choices>) -> Section {
    let section = Section::new("Generated code");
    let Some(choices) = choices else {
        return section.say("None. `dfagen gen` tells why.");
    };
    let summary = section.say(&choices.summary());
    choices.reasons().into_iter().fold(summary, Section::say)
}
