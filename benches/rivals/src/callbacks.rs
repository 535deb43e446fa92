//! Callbacks for logos. The hooks of dfagen's lexers call the public functions too.

use logos::{Lexer, Logos, Source};
use memchr::{memchr, memchr_iter, memchr2};

/// How much of `rest` belongs to a comment that may nest, whose `/*` came just before.
#[must_use]
pub fn nested_comment_length(rest: &[u8]) -> Option<usize> {
    let (mut depth, mut at) = (1, 0);
    while depth > 0 {
        match rest.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    Some(at)
}

/// How much of `rest` belongs to the raw string that `opening` starts.
#[must_use]
pub fn raw_string_length(opening: &[u8], rest: &[u8]) -> Option<usize> {
    let hashes = &opening[memchr(b'r', opening)? + 1..opening.len() - 1];
    let quote = memchr_iter(b'"', rest).find(|quote| rest[quote + 1..].starts_with(hashes))?;
    Some(quote + 1 + hashes.len())
}

/// Whether `name` starts with a capital letter.
#[inline]
#[must_use]
pub fn is_capitalized(name: &[u8]) -> bool {
    name.first().is_some_and(u8::is_ascii_uppercase)
}

/// A lexer on `str` or on bytes.
pub(crate) trait Cursor {
    /// Adds to the token as many bytes as `length` gives for its text and the rest.
    fn extend(&mut self, length: impl FnOnce(&[u8], &[u8]) -> Option<usize>) -> Result<(), ()>;
}

impl<'s, K: Logos<'s, Source: AsRef<[u8]>>> Cursor for Lexer<'s, K> {
    fn extend(&mut self, length: impl FnOnce(&[u8], &[u8]) -> Option<usize>) -> Result<(), ()> {
        let (source, span) = (self.source().as_ref(), self.span());
        self.bump(length(&source[span.clone()], &source[span.end..]).ok_or(())?);
        Ok(())
    }
}

pub(crate) fn line_comment(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(|_, rest| Some(memchr(b'\n', rest).unwrap_or(rest.len())))
}

/// How much of `rest` runs up to and includes the first `before` that `last` follows.
fn length_through(rest: &[u8], before: u8, last: u8) -> Option<usize> {
    let end = memchr_iter(last, rest).find(|&at| rest[..at].ends_with(&[before]))?;
    Some(end + 1)
}

/// Comments hold far fewer slashes than stars, so it is the slash that is searched for.
pub(crate) fn block_comment(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(|_, rest| length_through(rest, b'*', b'/'))
}

pub(crate) fn template_comment(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(|_, rest| length_through(rest, b'#', b'}'))
}

pub(crate) fn template_text(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(|_, rest| Some(memchr(b'{', rest).unwrap_or(rest.len())))
}

pub(crate) fn block_string(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(|_, rest| {
        let mut at = 0;
        loop {
            at += memchr2(b'"', b'\\', rest.get(at..)?)?;
            match rest[at..] {
                [b'"', b'"', b'"', ..] => return Some(at + 3),
                [b'\\', ..] => at += 2,
                _ => at += 1,
            }
        }
    })
}

pub(crate) fn nested_comment(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(|_, rest| nested_comment_length(rest))
}

pub(crate) fn raw_string(lexer: &mut impl Cursor) -> Result<(), ()> {
    lexer.extend(raw_string_length)
}

pub(crate) fn count_line<'s, K: Logos<'s, Extras = usize>>(lexer: &mut Lexer<'s, K>) {
    lexer.extras += 1;
}

pub(crate) fn count_capitalized<'s, K>(lexer: &mut Lexer<'s, K>)
where
    K: Logos<'s, Extras = usize>,
    <K::Source as Source>::Slice<'s>: AsRef<[u8]>,
{
    lexer.extras += usize::from(is_capitalized(lexer.slice().as_ref()));
}
