//! Random regexes over a few symbols, so that they overlap often.

use fastrand::Rng;

/// Of these, `é` and `è` share their first byte, and so do `€` and the Kelvin sign.
pub const LETTERS: [&str; 12] = ["a", "b", "c", "k", "S", "0", " ", "é", "è", "€", "🦀", "_"];

const CLASSES: [&str; 12] = [
    "[ab]",
    "[a-c]",
    "[^a]",
    ".",
    r"\d",
    r"\s",
    "[a-zé]",
    "[^ab ]",
    r"\p{Greek}",
    "[à-ÿ]",
    "(?i:k)",
    "(?&pair)",
];
const BYTE_ATOMS: [&str; 4] = [
    r"(?-u:\xFF)",
    r"(?-u:[^a])",
    r"(?-u:\xC3)",
    r"(?-u:[\x80-\xBF])",
];
const LOOKS: [&str; 5] = ["$", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)", r"(?-u:\b{end})"];
const QUANTIFIERS: [&str; 10] = ["*", "+", "?", "+", "{2}", "{1,3}", "{2,}", "*?", "+?", "??"];

pub fn pick<T: Copy>(choices: &[T], rng: &mut Rng) -> T {
    choices[rng.usize(..choices.len())]
}

pub fn word(letters: &[&str], longest: usize, rng: &mut Rng) -> String {
    let length = rng.usize(1..=longest);
    (0..length).map(|_| pick(letters, rng)).collect()
}

pub fn regex(depth: u32, on_bytes: bool, rng: &mut Rng) -> String {
    let part = |rng: &mut Rng| regex(depth.saturating_sub(1), on_bytes, rng);
    match rng.u8(..if depth == 0 { 4 } else { 10 }) {
        0 if on_bytes => pick(&BYTE_ATOMS, rng).into(),
        0..3 => word(&LETTERS, 2, rng),
        3 => pick(&CLASSES, rng).into(),
        4..7 => part(rng) + &part(rng),
        7 => format!("({}|{})", part(rng), part(rng)),
        _ => format!("(?:{}){}", part(rng), pick(&QUANTIFIERS, rng)),
    }
}

/// A regex with an assertion after its start, where logos takes one.
pub fn with_look(rng: &mut Rng) -> String {
    let start = regex(2, false, rng) + pick(&LOOKS, rng);
    if rng.u8(..4) == 0 {
        start + &regex(1, false, rng)
    } else {
        start
    }
}
