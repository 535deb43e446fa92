//! Lists and ranges of symbols, as they head a column or label an edge.

use super::Label;
use dfagen_theory::collect::CollectVec;

/// More numbers in one list are more likely a slip than an alphabet.
const MOST_NUMBERS: usize = 10_000;

/// The labels of a list such as `+,-`, `a-z, A-Z` or `0, 1, …, 9`, unless it is malformed.
pub(super) fn read(text: &str, item: &dyn Fn(&str) -> Label) -> Option<Vec<Label>> {
    let items = text.split(',').map(str::trim).collect_vec();
    let is_ellipsis = |item: &str| ["…", "...", "..", "⋯"].contains(&item);
    let (mut labels, mut numbers) = (Vec::new(), 0);
    for (index, &text) in items.iter().enumerate() {
        if is_ellipsis(text) {
            let before = *items.get(index.checked_sub(1)?)?;
            // `0, 2, …, 8` goes in steps, and is not a range.
            let value = |item: &str| {
                item.parse()
                    .ok()
                    .or(item.parse::<char>().ok().map(u32::from))
            };
            let earlier = index
                .checked_sub(2)
                .map(|earlier| items[earlier])
                .filter(|&earlier| range(earlier, before).is_some());
            if earlier.is_some_and(|earlier| {
                value(earlier).and_then(|value: u32| value.checked_add(1)) != value(before)
            }) {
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
        if numbers > MOST_NUMBERS {
            return None;
        }
    }
    Some(labels)
}

/// The ends of `0-9`, `a..z` or `1–12`.
pub(super) fn ends(text: &str) -> Option<(&str, &str)> {
    let (first, last) = ["...", "..=", "..", "…", "-", "–"]
        .iter()
        .find_map(|dash| text.split_once(dash))?;
    let is_end = |end: &str| {
        end.parse::<u32>().is_ok() || end.parse::<char>().is_ok_and(char::is_alphanumeric)
    };
    Some((first.trim(), last.trim())).filter(|&(first, last)| is_end(first) && is_end(last))
}

fn range(first: &str, last: &str) -> Option<Label> {
    if let (Ok(first), Ok(last)) = (first.parse::<char>(), last.parse::<char>()) {
        let kind = |c: char| (c.is_numeric(), c.is_lowercase(), c.is_uppercase());
        return (first <= last && kind(first) == kind(last)).then(|| Label::range(first, last));
    }
    let (first, last): (u32, u32) = (first.parse().ok()?, last.parse().ok()?);
    ((last.checked_sub(first)? as usize) < MOST_NUMBERS).then(|| {
        Label::Choice(
            (first..=last)
                .map(|number| Label::symbol(&number.to_string()))
                .collect_vec(),
        )
    })
}
