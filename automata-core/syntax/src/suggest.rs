//! Suggestions for misspelt names.

use dfagen_theory::collect::CollectVec;

/// The candidate that `name` is most likely a slip for.
pub fn closest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let allowed = (name.chars().count() + 1).div_euclid(3).max(1);
    let scored = candidates
        .into_iter()
        .filter(|&other| other != name)
        .map(|other| (distance(name, other), other));
    scored
        .filter(|&(distance, _)| distance <= allowed)
        .min()
        .map(|(_, other)| other)
}

/// "Did you mean", or else `otherwise`.
pub fn help<'a>(
    name: &str,
    candidates: impl IntoIterator<Item = &'a str>,
    otherwise: &str,
) -> String {
    closest(name, candidates).map_or_else(
        || otherwise.into(),
        |other| format!("did you mean `{other}`?"),
    )
}

/// Edits between two names, ignoring case; swapping two neighbors is one edit.
pub fn distance(a: &str, b: &str) -> usize {
    const LONGEST: usize = 64;
    let letters = |name: &str| name.to_lowercase().chars().take(LONGEST).collect_vec();
    let (a, b) = (letters(a), letters(b));
    let mut rows: Vec<Vec<usize>> = vec![(0..=b.len()).collect_vec()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let mut best = (rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]))
                .min(rows[i - 1][j].min(row[j - 1]) + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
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
    const SHOWN: usize = 8;
    let mut names = names
        .into_iter()
        .map(|name| format!("`{}`", name.as_ref()))
        .collect_vec();
    if names.len() > SHOWN + 1 {
        let more = names.split_off(SHOWN).len();
        names.push(format!("{more} more"));
    }
    match names.pop() {
        Some(last) if !names.is_empty() => format!("{} and {last}", names.join(", ")),
        last => last.unwrap_or_default(),
    }
}
