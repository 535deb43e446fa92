//! The heading of a column: the symbols that it stands for.

use super::cell;
use super::grid::Cell;
use crate::formats::text::{between, starts_in, starts_with_any};
use crate::formats::{Fault, Label, limits, symbol_list};
use dfagen_theory::Vocabulary;

/// Whether `cell` is what people write in the top left corner, above the states.
pub(super) fn is_corner(cell: &str) -> bool {
    const WORDS: [&str; 9] = [
        "state", "estado", "stato", "état", "zustand", "present", "current", "delta", "input",
    ];
    let cell = cell.to_lowercase();
    cell.is_empty()
        || starts_in(&cell, "δ∂")
        || cell.contains('σ') && cell.len() > 2
        || starts_with_any(&cell, &WORDS)
}

pub(super) fn is_output(cell: &str) -> bool {
    ["output", "outputs", "saída", "saida"].contains(&cell.to_lowercase().as_str())
}

/// The label that heads a column. With `lossy`, a `?` may be what an encoding left of an `ε`.
pub(super) fn label(cell: &Cell, lossy: bool) -> Result<Label, Fault> {
    let text = cell.text.as_str();
    limits::LABEL_BYTES.check(text.len(), cell.range.start)?;
    if ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"].contains(&text.to_lowercase().as_str()) {
        return Ok(Label::EPSILON);
    }
    if text == "?" && lossy {
        return Err(Fault::lost(
            cell.range.clone(),
            "an `ε`",
            "`eps`; the character itself is `'?'`",
        ));
    }
    if text == Vocabulary::OTHER {
        return Ok(Label::Other);
    }
    if cell::is_regex(text) {
        return Ok(Label::Regex(text.into()));
    }
    if let Some(name) = between(text, '⟨', '⟩')
        && !name.is_empty()
    {
        return Ok(Label::Symbol(name.into()));
    }
    if text.chars().count() == 1 || text == "','" {
        return Ok(item(text));
    }
    let list = match between(text, '{', '}') {
        Some(inner) if inner.len() > 1 => inner,
        _ => text,
    };
    let Some(labels) = symbol_list::read(list, &item) else {
        let message = format!("`{text}` is not a list or a range of symbols");
        let help = "a heading is a symbol, a list such as `+,-`, a range such as `0-9`, \
            or a class such as `[^a-z]`";
        return Err(cell.fault(&message, help));
    };
    Ok(Label::choice(labels))
}

/// The label for one item of a heading.
fn item(text: &str) -> Label {
    match cell::enclosed(text, "'").unwrap_or(text) {
        "" => Label::symbol(text),
        "ε" | "λ" if !text.starts_with('\'') => Label::EPSILON,
        "␣" => Label::symbol(" "),
        "\\t" => Label::symbol("\t"),
        "\\n" => Label::symbol("\n"),
        "\\r" => Label::symbol("\r"),
        name => Label::symbol(name),
    }
}
