//! Seeded words for the validators: valid ones, half of which then get a slip of the finger.

use fastrand::Rng;
use std::ops::RangeInclusive;

const DIGITS: &str = "0123456789";
const HEX: &str = "0123456789abcdef";
const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";

/// `count` words, a word a line.
pub fn lines(count: usize, valid_word: fn(&mut Rng) -> String) -> String {
    let mut rng = Rng::with_seed(1);
    let mut lines = String::new();
    for _ in 0..count {
        let mut word: Vec<char> = valid_word(&mut rng).chars().collect();
        if rng.bool() {
            slip(&mut word, &mut rng);
        }
        lines.extend(word);
        lines.push('\n');
    }
    lines
}

/// Changes the word at a random place. That mostly makes it invalid, though not always.
fn slip(word: &mut Vec<char>, rng: &mut Rng) {
    let at = rng.usize(..word.len());
    let stray = pick(
        rng,
        &[' ', '!', ',', '@', '.', '-', ':', 'g', 'Z', '9', '<', '€'],
    );
    match rng.u8(..8) {
        0 => drop(word.remove(at)),
        1 => word.truncate(at),
        2 => word.insert(at, stray),
        _ => word[at] = stray,
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn run(rng: &mut Rng, alphabet: &str, length: RangeInclusive<usize>) -> String {
    let alphabet: Vec<char> = alphabet.chars().collect();
    (0..rng.usize(length))
        .map(|_| pick(rng, &alphabet))
        .collect()
}

/// One of `leads`, followed by a run unless it is empty.
fn optional(
    rng: &mut Rng,
    leads: &[&str],
    alphabet: &str,
    length: RangeInclusive<usize>,
) -> String {
    match pick(rng, leads) {
        "" => String::new(),
        lead => format!("{lead}{}", run(rng, alphabet, length)),
    }
}

fn host(rng: &mut Rng) -> String {
    let (name, more) = (
        run(rng, LOWER, 3..=10),
        optional(rng, &["", "", ".", "-"], LOWER, 2..=8),
    );
    format!(
        "{name}{more}.{}",
        pick(rng, &["com", "org", "net", "de", "io", "co.uk", "museum"])
    )
}

pub fn email(rng: &mut Rng) -> String {
    let (first, last) = (
        run(rng, LOWER, 2..=9),
        optional(rng, &["", ".", ".", "_", "+"], LOWER, 2..=10),
    );
    format!("{first}{last}{}@{}", run(rng, DIGITS, 0..=2), host(rng))
}

pub fn ipv4(rng: &mut Rng) -> String {
    std::net::Ipv4Addr::from(rng.u32(..)).to_string()
}

pub fn float(rng: &mut Rng) -> String {
    let (sign, whole) = (pick(rng, &["", "", "-", "+"]), run(rng, DIGITS, 1..=6));
    let fraction = optional(rng, &["", ".", ".", "."], DIGITS, 1..=12);
    format!(
        "{sign}{whole}{fraction}{}",
        optional(rng, &["", "", "", "e", "e-", "E+"], DIGITS, 1..=3)
    )
}

/// Half are ASCII, and the rest Latin with accents, Greek, Cyrillic or Japanese.
pub fn identifier(rng: &mut Rng) -> String {
    let others = [
        "abcdeilnorstuäéñöüß",
        "αβγδεζηθικλμνξπρστφω",
        "абвгдежзиклмнопрстуя",
        "名前値変数長さデータ型",
    ];
    let letters = if rng.bool() {
        LOWER
    } else {
        pick(rng, &others)
    };
    let (first, second) = (
        run(rng, letters, 1..=8),
        optional(rng, &["", "_"], letters, 2..=8),
    );
    format!("{first}{second}{}", run(rng, DIGITS, 0..=1))
}

pub fn version(rng: &mut Rng) -> String {
    let tag = optional(
        rng,
        &["", "", "", "", "-rc.", "-alpha.", "-beta"],
        DIGITS,
        1..=2,
    );
    format!("{}.{}.{}{tag}", rng.u8(..12), rng.u8(..40), rng.u8(..120))
}

pub fn url(rng: &mut Rng) -> String {
    let (scheme, host) = (pick(rng, &["http", "https", "https"]), host(rng));
    let port = optional(rng, &["", "", "", "", ":"], DIGITS, 2..=4);
    let path: String = (0..4)
        .map(|_| optional(rng, &["", "/"], LOWER, 2..=12))
        .collect();
    format!(
        "{scheme}://{host}{port}{path}{}",
        optional(rng, &["", "", "?id=", "?q="], HEX, 1..=10)
    )
}

pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12]
        .map(|length| run(rng, HEX, length..=length))
        .join("-")
}

pub fn date(rng: &mut Rng) -> String {
    format!(
        "{}-{:02}-{:02}",
        rng.u16(1900..2100),
        rng.u8(1..=12),
        rng.u8(1..=31)
    )
}

pub fn timestamp(rng: &mut Rng) -> String {
    format!(
        "{}T{:02}:{:02}:{:02}Z",
        date(rng),
        rng.u8(..24),
        rng.u8(..60),
        rng.u8(..60)
    )
}

pub fn mac(rng: &mut Rng) -> String {
    [(); 6].map(|()| run(rng, HEX, 2..=2)).join(":")
}

pub fn digest(rng: &mut Rng) -> String {
    run(rng, HEX, 64..=64)
}
