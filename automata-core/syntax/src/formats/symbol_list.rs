//! Lists and ranges of symbols, as they head a column or label an edge.

use super::Label;
use super::text::comma_separated;

/// A list with more numbers than this is more likely a mistake than an alphabet.
const MAX_NUMBERS: usize = 10_000;

/// The labels of a list such as `+,-`, `a-z, A-Z` or `0, 1, …, 9`, unless it is malformed.
pub(super) fn read(text: &str, item: &dyn Fn(&str) -> Label) -> Option<Vec<Label>> {
    let items = comma_separated(text);
    let mut labels = Vec::new();
    let mut numbers = 0;
    for (index, &text) in items.iter().enumerate() {
        if matches!(text, "…" | "..." | ".." | "⋯") {
            let before = items[index.checked_sub(1)?];
            if index >= 2 && skips_values(items[index - 2], before) {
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
        if let Some(Label::Choice(range)) = labels.last() {
            numbers += range.len();
        }
        if numbers > MAX_NUMBERS {
            return None;
        }
    }
    Some(labels)
}

/// Whether two items start a series with gaps, as in `0, 2, …, 8`, which is not a range.
fn skips_values(first: &str, second: &str) -> bool {
    let value = |item: &str| match item.parse::<u32>() {
        Ok(number) => Some(u64::from(number)),
        Err(_) => item.parse::<char>().ok().map(u64::from),
    };
    range(first, second).is_some() && value(first).map(|value| value + 1) != value(second)
}

/// The ends of `0-9`, `a..z` or `1–12`.
pub(super) fn ends(text: &str) -> Option<(&str, &str)> {
    let (first, last) = ["...", "..=", "..", "…", "-", "–"]
        .iter()
        .find_map(|dash| text.split_once(dash))?;
    let is_end = |end: &str| {
        end.parse::<u32>().is_ok() || end.parse::<char>().is_ok_and(char::is_alphanumeric)
    };
    let (first, last) = (first.trim(), last.trim());
    (is_end(first) && is_end(last)).then_some((first, last))
}

/// The characters of one kind, or the numbers, from `first` to `last`.
fn range(first: &str, last: &str) -> Option<Label> {
    if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse::<char>()) {
        let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
        return (first <= last && kind(first) == kind(last)).then(|| Label::range(first, last));
    }
    let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
    if last.checked_sub(first)? as usize >= MAX_NUMBERS {
        return None;
    }
    let mut numbers = Vec::new();
    for number in first..=last {
        numbers.push(Label::symbol(&number.to_string()));
    }
    Some(Label::Choice(numbers))
}
