//! Suggestions for misspelt names, and lists of names for messages.
//!
//! The generic functions here only collect their arguments, so that the rest is compiled once.

use dfagen_theory::collect::CollectVec;

/// The candidate of which `name` is most likely a misspelling. A third of its letters may be wrong.
pub(crate) fn closest<'a>(name: &str, candidates: &[&'a str]) -> Option<&'a str> {
    let allowed = ((name.chars().count() + 1) / 3).max(1);
    let mut best = None;
    for &candidate in candidates {
        let scored = (distance(name, candidate), candidate);
        if candidate != name && scored.0 <= allowed && best.is_none_or(|best| scored < best) {
            best = Some(scored);
        }
    }
    Some(best?.1)
}

/// "Did you mean …?" if one of `candidates` is close to `name`, or else `otherwise`.
pub fn help<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    did_you_mean(name, &candidates.into_iter().collect_vec(), otherwise)
}

/// The same as [`help`], for a slice.
pub(crate) fn did_you_mean(name: &str, candidates: &[&str], otherwise: &str) -> String {
    match closest(name, candidates) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => otherwise.into(),
    }
}

/// The edit distance between two names, ignoring case. Inserting, deleting or replacing a letter is
/// one edit, and so is swapping two neighbors. Only the starts of long names are compared.
pub(crate) fn distance(a: &str, b: &str) -> usize {
    const MAX_COMPARED: usize = 64;
    let letters = |name: &str| name.to_lowercase().chars().take(MAX_COMPARED).collect_vec();
    let (a, b) = (letters(a), letters(b));
    // `rows[i][j]` is the distance between the first i letters of `a` and the first j of `b`.
    let mut rows = vec![(0..=b.len()).collect_vec()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let replace = rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            let delete = rows[i - 1][j] + 1;
            let insert = row[j - 1] + 1;
            let mut best = replace.min(delete).min(insert);
            let is_swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
            if is_swapped {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// Names in backticks, as a phrase: "`a`, `b` and `c`". A long list is cut short.
pub fn list<S: AsRef<str>>(names: impl IntoIterator<Item = S>) -> String {
    let mut quoted = Vec::new();
    for name in names {
        quoted.push(format!("`{}`", name.as_ref()));
    }
    phrase(quoted)
}

fn phrase(mut items: Vec<String>) -> String {
    const SHOWN: usize = 8;
    if items.len() > SHOWN + 1 {
        let more = items.len() - SHOWN;
        items.truncate(SHOWN);
        items.push(format!("{more} more"));
    }
    match items.as_slice() {
        [] => String::new(),
        [only] => only.clone(),
        [earlier @ .., last] => format!("{} and {last}", earlier.join(", ")),
    }
}
