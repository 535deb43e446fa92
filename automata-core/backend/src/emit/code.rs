//! Writing code as text.
//!
//! The emitter does not indent. It only keeps to the rule that rustfmt keeps too: where brackets
//! span lines, the first line ends with the opening one and the last begins with the closing one.
//! From that, `output/layout.rs` indents and joins the lines. Three more kinds of white space,
//! which mean nothing to the compiler, give it hints.

use crate::plan::byte_set::{ByteRange, ByteSet};
use std::fmt::Write;

/// A space at which a long line may be broken.
pub(crate) const SOFT_SPACE: char = '\t';
/// A place without a space at which a long line may be broken.
pub(crate) const SOFT_BREAK: char = '\x0B';
/// After an opening brace: what it holds is not indented, and the closing brace names it.
pub(crate) const FLAT: char = '\x0C';

/// With this, a module knows the names of the prelude even under `no_implicit_prelude`.
pub(crate) const PRELUDE: &str = "use ::core::prelude::v1::*;";

pub(crate) const INLINE: &str = "#[inline]";
/// A debug build gives each inlined copy its own stack slots, so there it is left to the compiler.
pub(crate) const INLINE_ALWAYS: &str = "#[cfg_attr(not(debug_assertions), inline(always))]";

/// `head { body }`, on several lines.
pub(crate) fn block(head: &str, body: &str) -> String {
    format!("{head} {{\n{}\n}}", body.trim_end_matches('\n'))
}

/// The same for a block that is long or one of many, and is not indented.
pub(crate) fn flat_block(head: &str, body: &str) -> String {
    format!("{head} {{{FLAT}\n{}\n}}", body.trim_end_matches('\n'))
}

/// A function that the compiler may inline.
pub(super) fn function(signature: &str, body: &str) -> String {
    block(&format!("{INLINE}\n{signature}"), body)
}

/// A function on a hot path.
pub(super) fn hot_function(signature: &str, body: &str) -> String {
    block(&format!("{INLINE_ALWAYS}\n{signature}"), body)
}

/// `code` under a comment.
pub(super) fn commented(comment: &str, code: &str) -> String {
    format!("// {comment}\n{code}")
}

/// A constant, with a comment after it.
pub(super) fn constant(name: &str, constant_type: &str, value: &str, comment: &str) -> String {
    format!("const {name}: {constant_type} = {value}; // {comment}")
}

/// Text of the user's, made fit for a comment: on one line, and with nothing invisible in it.
pub(crate) fn printable(text: &str) -> String {
    text.escape_debug().to_string()
}

/// The `items` with `separator` between them.
pub(crate) fn join(items: &[String], separator: &str) -> String {
    let mut joined = String::new();
    for (index, item) in items.iter().enumerate() {
        if index > 0 {
            joined += separator;
        }
        joined += item;
    }
    joined
}

/// The `items` with commas between them.
pub(crate) fn list(items: &[String]) -> String {
    join(items, &format!(",{SOFT_SPACE}"))
}

/// The `items` in square brackets, which get lines of their own if the items are many.
pub(super) fn array(items: &[String]) -> String {
    if items.is_empty() {
        "[]".to_owned()
    } else {
        format!("[\n{},\n]", list(items))
    }
}

/// A pattern that matches any of the `patterns`.
pub(super) fn alternatives(patterns: &[String]) -> String {
    join(patterns, "\t| ")
}

/// Statements or arms, a line at a time.
#[derive(Default)]
pub(super) struct Lines(pub String);

impl Lines {
    /// Adds one line or several. Empty text adds none.
    pub fn add(&mut self, lines: &str) {
        if !lines.is_empty() {
            self.0 += lines.trim_end_matches('\n');
            self.0.push('\n');
        }
    }
}

/// A byte as a person would write it.
pub(super) fn byte(byte: u8) -> String {
    match byte {
        b'"' => "b'\"'".to_owned(),
        b'\t' | b'\n' | b'\r' | b' '..=b'~' => format!("b'{}'", byte.escape_ascii()),
        _ => format!("{byte:#04X}"),
    }
}

/// A byte string that holds `bytes`.
pub(super) fn byte_string(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}

/// A pattern that matches the bytes of `set`.
pub(super) fn byte_pattern(set: ByteSet) -> String {
    let mut patterns = Vec::new();
    for ByteRange { first, last } in set.ranges() {
        let pattern = if first == last {
            byte(first)
        } else {
            format!("{}..={}", byte(first), byte(last))
        };
        patterns.push(pattern);
    }
    alternatives(&patterns)
}

/// `set` as a class of a regex, for a comment.
pub(super) fn byte_class(set: ByteSet) -> String {
    let is_negated = set.len() > 128;
    let mut class = String::from(if is_negated { "[^" } else { "[" });
    let add = |class: &mut String, byte: u8| {
        let _ = match byte {
            b'"' | b'\'' => write!(class, "{}", char::from(byte)),
            b'[' | b']' | b'^' | b'-' => write!(class, "\\{}", char::from(byte)),
            _ => write!(class, "{}", byte.escape_ascii()),
        };
    };
    for ByteRange { first, last } in if is_negated { !set } else { set }.ranges() {
        add(&mut class, first);
        if first < last {
            class.push('-');
            add(&mut class, last);
        }
    }
    class.push(']');
    class
}
