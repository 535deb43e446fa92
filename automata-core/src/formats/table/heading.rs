//! The heading of a column: the symbols that it stands for.

use super::cell;
use super::grid::Cell;
use crate::automata::Vocabulary;
use crate::formats::{Fault, Label};

/// More numbers in one heading are more likely a slip than an alphabet.
const MOST_NUMBERS: u32 = 10_000;

/// Whether `cell` is what people write above the states.
pub(super) fn is_corner(cell: &str) -> bool {
    const WORDS: [&str; 9] = ["state", "estado", "stato", "état", "zustand", "present", "current", "delta", "input"];
    let cell = cell.to_lowercase();
    cell.is_empty()
        || cell.starts_with(['δ', '∂'])
        || cell.contains('σ') && cell.len() > 2
        || WORDS.iter().any(|word| cell.starts_with(word))
}

pub(super) fn is_output(cell: &str) -> bool {
    ["output", "outputs", "saída", "saida"].contains(&cell.to_lowercase().as_str())
}

/// With `lossy`, a `?` may be what an encoding left of an `ε`.
pub(super) fn label(cell: &Cell, lossy: bool) -> Result<Label, Fault> {
    let text = cell.text.as_str();
    if ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"].contains(&text.to_lowercase().as_str()) {
        return Ok(Label::EPSILON);
    }
    if text == "?" && lossy {
        return Err(Fault::lost(cell.range.clone(), "an `ε`", "`eps`; the character itself is `'?'`"));
    }
    if text == Vocabulary::OTHER {
        return Ok(Label::Other);
    }
    if cell::is_regex(text) {
        return Ok(Label::Regex(text.into()));
    }
    if let Some(name) = text.strip_prefix('⟨').and_then(|rest| rest.strip_suffix('⟩')).filter(|name| !name.is_empty())
    {
        return Ok(Label::Symbol(name.into()));
    }
    if text.chars().count() == 1 || text == "','" {
        return Ok(item(text));
    }
    let inner = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).filter(|inner| inner.len() > 1);
    list(inner.unwrap_or(text), &item).map(Label::choice).ok_or_else(|| {
        let help = "a heading is a symbol, a list such as `+,-`, a range such as `0-9`, or a class such as `[^a-z]`";
        Fault::new(cell.range.clone(), &format!("`{text}` is not a list or a range of symbols"), help)
    })
}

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

/// The labels of a list such as `+,-`, `a-z, A-Z` or `0, 1, …, 9`, unless it is malformed.
pub(in crate::formats) fn list(text: &str, item: &dyn Fn(&str) -> Label) -> Option<Vec<Label>> {
    let items: Vec<_> = text.split(',').map(str::trim).collect();
    let is_ellipsis = |item: &str| ["…", "...", "..", "⋯"].contains(&item);
    let mut labels = Vec::new();
    for (index, &text) in items.iter().enumerate() {
        if is_ellipsis(text) {
            let before = *items.get(index.checked_sub(1)?)?;
            // `0, 2, …, 8` goes in steps, and is not a range.
            let value = |item: &str| item.parse().ok().or(item.parse::<char>().ok().map(u32::from));
            let earlier =
                index.checked_sub(2).map(|earlier| items[earlier]).filter(|&earlier| range(earlier, before).is_some());
            if earlier.is_some_and(|earlier| value(earlier).map(|value| value + 1) != value(before)) {
                return None;
            }
            labels.push(range(before, items.get(index + 1)?)?);
        } else if let Some((first, last)) = ends(text) {
            labels.push(range(first, last)?);
        } else if text.is_empty() {
            return None;
        } else {
            labels.push(item(text));
        }
    }
    Some(labels)
}

/// The ends of `0-9`, `a..z` or `1–12`.
pub(in crate::formats) fn ends(text: &str) -> Option<(&str, &str)> {
    let (first, last) = ["...", "..=", "..", "…", "-", "–"].iter().find_map(|dash| text.split_once(dash))?;
    let is_end = |end: &str| end.parse::<u32>().is_ok() || end.parse::<char>().is_ok_and(char::is_alphanumeric);
    Some((first.trim(), last.trim())).filter(|&(first, last)| is_end(first) && is_end(last))
}

fn range(first: &str, last: &str) -> Option<Label> {
    if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse::<char>()) {
        let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
        return (first <= last && kind(first) == kind(last)).then(|| Label::range(first, last));
    }
    let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
    (last.checked_sub(first)? < MOST_NUMBERS)
        .then(|| Label::Choice((first..=last).map(|number| Label::symbol(&number.to_string())).collect()))
}
