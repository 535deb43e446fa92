//! The calls that are made of a regex. The tests make them of the `regex` crate with these same
//! macros, so that both the signatures and the answers are compared.
//!
//! Each macro takes a regex, a haystack, and a closure that is given pairs of numbers.

#![allow(dead_code, unused_macros)]

use std::ops::Range;

/// The pair for a match or a group that is not there.
pub const ABSENT: [usize; 2] = [1, 0];

/// The pair for a span, if there is one.
pub fn pair(span: Option<Range<usize>>) -> [usize; 2] {
    span.map_or(ABSENT, |span| [span.start, span.end])
}

/// Where `part` lies in `whole`.
pub fn place<T: AsRef<[u8]> + ?Sized>(whole: &T, part: Option<&T>) -> [usize; 2] {
    pair(part.map(|part| {
        let start = part.as_ref().as_ptr().addr() - whole.as_ref().as_ptr().addr();
        start..start + part.as_ref().len()
    }))
}

/// The length of `text`, and a digest.
pub fn digest(text: impl AsRef<[u8]>) -> [usize; 2] {
    let step = |digest: u32, &byte: &u8| (digest ^ u32::from(byte)).wrapping_mul(0x100_0193);
    let text = text.as_ref();
    [text.len(), text.iter().fold(1, step) as usize]
}

/// Every group of every match.
macro_rules! ask_for_groups {
    ($regex:expr, $haystack:expr, $put:expr) => {
        for captures in $regex.captures_iter($haystack) {
            for group in captures.iter() {
                $put(questions::pair(group.map(|group| group.range())));
            }
        }
    };
}

/// All the other methods that need no heap.
macro_rules! ask_for_searches {
    ($regex:expr, $haystack:expr, $put:expr) => {{
        use questions::{digest, pair, place};
        let (regex, haystack) = (&$regex, $haystack);
        $put(digest(regex.as_str()));
        $put([
            regex.captures_len(),
            regex.static_captures_len().unwrap_or(0),
        ]);
        $put([usize::from(regex.is_match(haystack)), 0]);
        $put(pair(regex.find(haystack).map(|found| found.range())));
        for found in regex.find_iter(haystack) {
            $put([found.start(), found.end()]);
            $put([found.len(), usize::from(found.is_empty())]);
        }
        if let Some(captures) = regex.captures(haystack) {
            $put(place(haystack, Some(&captures[0])));
            $put(pair(Some(captures.get_match().range())));
            for number in 0..=captures.len() {
                $put(pair(captures.get(number).map(|group| group.range())));
            }
            for name in regex.capture_names().flatten().chain(["none"]) {
                $put(digest(name));
                $put(pair(captures.name(name).map(|group| group.range())));
            }
        }
        // Some of these lie inside a character.
        for start in (0..=haystack.len()).step_by(1 + haystack.len() / 6) {
            $put([usize::from(regex.is_match_at(haystack, start)), 0]);
            let found = regex.find_at(haystack, start);
            $put(pair(found.map(|found| found.range())));
            if let Some(captures) = regex.captures_at(haystack, start) {
                for group in captures.iter() {
                    $put(pair(group.map(|group| group.range())));
                }
            }
        }
        for part in regex.split(haystack) {
            $put(place(haystack, Some(part)));
        }
        for limit in 0..4 {
            for part in regex.splitn(haystack, limit) {
                $put(place(haystack, Some(part)));
            }
        }
    }};
}

/// The methods that build a string. `$view` turns bytes into the type of the haystack, and `$types`
/// is the module of `Captures`.
macro_rules! ask_for_replacements {
    ($regex:expr, $haystack:expr, $put:expr, $view:expr, $($types:ident)::+) => {{
        use questions::digest;
        use $($types)::+::{Captures, NoExpand};
        let (regex, haystack) = (&$regex, $haystack);
        for template in ["", "-", "<$1|${2}x|$a|${b}>", "$$0$0$", "$1x${$ ${}${9}é$+1${+1}"] {
            let template = $view(template.as_bytes());
            $put(digest(&*regex.replace(haystack, template)));
            $put(digest(&*regex.replacen(haystack, 2, template)));
            $put(digest(&*regex.replace_all(haystack, NoExpand(template))));
            let replaced = regex.replace_all(haystack, template);
            $put(digest(&*replaced));
            $put([usize::from(matches!(replaced, std::borrow::Cow::Borrowed(_))), 0]);
        }
        let doubled = |captures: &Captures<'_>| captures[0].repeat(2);
        $put(digest(&*regex.replace_all(haystack, doubled)));
    }};
}
