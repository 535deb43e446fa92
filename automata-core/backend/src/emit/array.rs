//! Tables of numbers, each in the narrowest type that holds it.

use super::code::{array, byte, commented};
use crate::link::Engine;
use std::fmt::{self, Write};

/// A longer table is written as a byte string: one token, where the compiler would spend seconds on
/// as many numbers.
const LONGEST_LIST: usize = 2048;
/// A table for each byte is written as ranges if it has no more than this.
const MAX_RANGES: usize = 40;

/// An unsigned integer type, by its size in bytes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Width {
    U8 = 1,
    U16 = 2,
    U32 = 4,
    U64 = 8,
}

impl Width {
    pub fn of(highest: u64) -> Self {
        match highest {
            0..=0xFF => Self::U8,
            0x100..=0xFFFF => Self::U16,
            0x1_0000..=0xFFFF_FFFF => Self::U32,
            _ => Self::U64,
        }
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "u{}", *self as usize * 8)
    }
}

/// A `static` array.
pub(super) struct Array {
    pub name: String,
    values: Vec<u64>,
    pub width: Width,
    /// Whether a byte is the index.
    is_by_byte: bool,
    /// The expression for the whole, which is its name unless it is reached through a field.
    pub place: String,
}

impl Array {
    pub fn new(name: &str, values: Vec<u64>) -> Self {
        let mut highest = 0;
        for &value in &values {
            highest |= value;
        }
        Self {
            name: name.to_owned(),
            values,
            width: Width::of(highest),
            is_by_byte: false,
            place: name.to_owned(),
        }
    }

    /// An array with a `value` for each byte.
    pub fn by_byte(name: &str, value: &dyn Fn(u8) -> u64) -> Self {
        let mut values = Vec::with_capacity(256);
        for byte in 0..=u8::MAX {
            values.push(value(byte));
        }
        Self {
            is_by_byte: true,
            ..Self::new(name, values)
        }
    }

    pub fn at_least(mut self, width: Width) -> Self {
        self.width = self.width.max(width);
        self
    }

    /// Whether it is stored as the bytes of its elements, the lowest first.
    pub fn is_split(&self) -> bool {
        self.values.len() > LONGEST_LIST && self.width != Width::U8
    }

    /// The element at `index`, which is an expression of type `usize`.
    pub fn get(&self, index: &str) -> String {
        let Self { place, width, .. } = self;
        if self.is_split() {
            format!("{width}::from_le_bytes({place}.as_chunks().0[{index}])")
        } else {
            format!("{place}[{index}]")
        }
    }

    /// The type of a reference to it. Only an array for each byte has its length in the type.
    pub fn reference_type(&self) -> String {
        match self.width {
            width if self.is_by_byte => format!("&'static [{width}; 256]"),
            _ if self.is_split() => "&'static [u8]".to_owned(),
            width => format!("&'static [{width}]"),
        }
    }

    /// Adds it to the engine's own code, under a `comment` unless that is empty.
    pub fn define(&self, engine: &mut Engine, comment: &str) {
        let declaration = self.declaration();
        let code = if comment.is_empty() {
            declaration
        } else {
            commented(comment, &declaration)
        };
        engine.define(&self.name, code);
    }

    pub fn declaration(&self) -> String {
        let Self { name, width, .. } = self;
        let length = self.values.len();
        if length > LONGEST_LIST {
            let bytes = length * *width as usize;
            return format!("static {name}: [u8; {bytes}] = *{};", self.byte_string());
        }
        format!(
            "static {name}: [{width}; {length}] = {};",
            self.expression()
        )
    }

    /// The array as an expression. It must be no longer than a list may be.
    pub fn expression(&self) -> String {
        let first = self.values.first().copied().unwrap_or(0);
        if self.values.iter().all(|&value| value == first) && self.values.len() > 1 {
            return format!("[{}; {}]", self.spell(first), self.values.len());
        }
        if self.is_by_byte {
            let background = self.commonest_value();
            let ranges = self.ranges_other_than(background);
            if ranges.len() <= MAX_RANGES {
                return format!(
                    "fill([{}; 256], &{})",
                    self.spell(background),
                    array(&ranges)
                );
            }
        }
        let mut numbers = Vec::with_capacity(self.values.len());
        for &value in &self.values {
            numbers.push(self.spell(value));
        }
        array(&numbers)
    }

    /// Words of 64 bits are patterns of bits, which read better in hexadecimal.
    fn spell(&self, value: u64) -> String {
        if self.width == Width::U64 && value > 9 {
            format!("{value:#X}")
        } else {
            value.to_string()
        }
    }

    /// The value that has the most ranges.
    fn commonest_value(&self) -> u64 {
        let mut values = self.values.clone();
        values.dedup();
        let mut best = (0, 0);
        for &value in &values {
            let count = values.iter().filter(|&&other| other == value).count();
            if count > best.1 {
                best = (value, count);
            }
        }
        best.0
    }

    /// The arguments of `runtime/fill.rs` that set all values but `background`. The array must have
    /// at most one value for each byte.
    pub fn ranges_other_than(&self, background: u64) -> Vec<String> {
        let mut ranges = Vec::new();
        let mut first = 0;
        for (last, &value) in self.values.iter().enumerate() {
            if self.values.get(last + 1) == Some(&value) {
                continue;
            }
            if value != background {
                let value = self.spell(value);
                ranges.push(format!(
                    "({}, {}, {value})",
                    byte(first as u8),
                    byte(last as u8)
                ));
            }
            first = last + 1;
        }
        ranges
    }

    fn byte_string(&self) -> String {
        const LINE_LENGTH: usize = 96;
        let mut text = String::from("b\"\\\n");
        let mut line_start = text.len();
        let mut escapes = vec!["\\0".to_owned()];
        for byte in 1..=u8::MAX {
            let mut escape = String::new();
            let _ = write!(escape, "\\x{byte:02X}");
            escapes.push(escape);
        }
        for &value in &self.values {
            for index in 0..self.width as usize {
                if text.len() - line_start >= LINE_LENGTH {
                    text += "\\\n";
                    line_start = text.len();
                }
                text += &escapes[usize::from((value >> (8 * index)) as u8)];
            }
        }
        text.push('"');
        text
    }
}
