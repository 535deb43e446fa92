//! A regex over the rules of `scan`, whose one group is the first byte of a match.

use crate::source::Source;
use std::ops::Range;

pub struct Regex;

pub const PATTERN: &str = "(?<first>.).*";
pub static CAPTURE_NAMES: [Option<&str>; 2] = [None, Some("first")];
pub const CAPTURES_IN_EACH_MATCH: Option<usize> = Some(2);

pub struct Captures<'h> {
    pub dfa_haystack: &'h Source,
    pub dfa_groups: [(usize, usize); 2],
}

pub fn captures_in(haystack: &Source, span: Range<usize>) -> Captures<'_> {
    Captures {
        dfa_haystack: haystack,
        dfa_groups: [(span.start, span.end), (span.start, span.start + 1)],
    }
}
