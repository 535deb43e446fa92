//! Inputs in a form that is short to print, and whose structure a small change can alter.

use std::{fmt, iter};

/// Some whole symbols, and how often they are repeated.
#[derive(Clone)]
pub struct Run {
    pub unit: Vec<u8>,
    pub count: usize,
}

impl Run {
    pub fn new(unit: impl Into<Vec<u8>>, count: usize) -> Self {
        let unit = unit.into();
        Self { unit, count }
    }
}

/// An input that has `head` once and then `body` over and over, cut off at `length` bytes.
#[derive(Clone)]
pub struct Recipe {
    pub head: Vec<Run>,
    pub body: Vec<Run>,
    pub length: usize,
    /// The bytes in a chunk, or the tokens that a route takes at a time.
    pub stride: usize,
}

impl Recipe {
    pub fn input(&self) -> Vec<u8> {
        let endless = bytes_of(&self.head).chain(bytes_of(&self.body).cycle());
        let mut input: Vec<u8> = endless.take(self.length + 1).collect();
        // The cut must not split a character.
        let mut end = self.length.min(input.len());
        while end > 0 && input.get(end).is_some_and(|byte| byte & 0xC0 == 0x80) {
            end -= 1;
        }
        input.truncate(end);
        input
    }
}

fn bytes_of(runs: &[Run]) -> impl Iterator<Item = u8> + Clone {
    let units = runs
        .iter()
        .flat_map(|run| iter::repeat_n(&run.unit, run.count));
    units.flatten().copied()
}

impl fmt::Debug for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match str::from_utf8(&self.unit) {
            Ok(text) => write!(f, "{text:?} * {}", self.count),
            Err(_) => write!(f, "b\"{}\" * {}", self.unit.escape_ascii(), self.count),
        }
    }
}

impl fmt::Display for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if !self.head.is_empty() {
            write!(f, "{:?} and then ", self.head)?;
        }
        write!(f, "{:?} repeated, cut at {} bytes", self.body, self.length)
    }
}
