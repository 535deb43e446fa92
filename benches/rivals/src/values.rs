//! What both sides do to make the values of tokens, and to use them.

use std::hash::{Hash, Hasher};
use std::hint::black_box;

/// A buffer is emptied when it has this many tokens, as if the next file began.
const BUFFERED: usize = 4096;

/// A token with its value, or the end of an error.
pub type Item<V> = Result<(usize, V, usize), usize>;

/// The value of an integer literal, up to its suffix. It wraps around if it is too large.
#[inline]
#[must_use]
pub fn to_u64(literal: &[u8]) -> u64 {
    let (radix, digits) = match literal {
        [b'0', b'x' | b'X', digits @ ..] => (16, digits),
        [b'0', b'o' | b'O', digits @ ..] => (8, digits),
        [b'0', b'b' | b'B', digits @ ..] => (2, digits),
        digits => (10, digits),
    };
    let mut value = 0_u64;
    for &byte in digits.iter().filter(|&&byte| byte != b'_') {
        let Some(digit) = char::from(byte).to_digit(radix) else {
            break;
        };
        value = value.wrapping_mul(radix.into()).wrapping_add(digit.into());
    }
    value
}

/// The value of any numeric literal. One that Rust cannot read as a float counts as an integer.
#[must_use]
#[allow(clippy::cast_precision_loss, reason = "so it is in JavaScript")]
pub fn to_f64(literal: &[u8]) -> f64 {
    let parsed = str::from_utf8(literal)
        .ok()
        .and_then(|text| text.parse().ok());
    parsed.unwrap_or_else(|| to_u64(literal) as f64)
}

/// The function that reads what a value of the enum `$value` holds, as a number.
#[macro_export]
macro_rules! contents {
    ($value:ident, $($number:ident),+) => {
        #[allow(clippy::cast_possible_truncation, clippy::cast_sign_loss)]
        |value: &$value| match value {
            $value::Ident(name) => name.len(),
            $($value::$number(number) => *number as usize,)+
            _ => 0,
        }
    };
}

/// Reads the place, the variant and the `contents` of each item in a `for` loop.
#[inline]
pub fn fold<V>(items: impl Iterator<Item = Item<V>>, contents: impl Fn(&V) -> usize) -> usize {
    let mut digest = Digest(0);
    for item in items {
        match item {
            Ok((start, value, end)) => digest.add((start, &value, end), &contents),
            Err(end) => digest.write_usize(end),
        }
    }
    digest.0
}

/// Pushes the tokens to a buffer, as for a parser of slices, and reads the last of each batch.
#[inline]
pub fn collect<V>(items: impl Iterator<Item = Item<V>>, contents: impl Fn(&V) -> usize) -> usize {
    let (mut buffer, mut digest) = (Vec::with_capacity(BUFFERED), Digest(0));
    for token in items.flatten() {
        buffer.push(token);
        if buffer.len() == BUFFERED {
            let (start, value, end) = &black_box(&buffer)[BUFFERED - 1];
            digest.add((*start, value, *end), &contents);
            buffer.clear();
        }
    }
    digest.0 ^ black_box(buffer).len()
}

/// As a `Hasher`, it can read the number of a variant.
struct Digest(usize);

impl Digest {
    #[inline]
    fn add<V>(&mut self, (start, value, end): (usize, &V, usize), contents: impl Fn(&V) -> usize) {
        std::mem::discriminant(value).hash(self);
        self.write_usize((start + 2 * end).wrapping_add(contents(value)));
    }
}

impl Hasher for Digest {
    fn finish(&self) -> u64 {
        self.0 as u64
    }

    fn write(&mut self, bytes: &[u8]) {
        for &byte in bytes {
            self.write_usize(byte.into());
        }
    }

    #[inline]
    fn write_usize(&mut self, number: usize) {
        self.0 = self.0.rotate_left(1) ^ number;
    }
}
