//! The methods of a `regex` item that build a string. Only these need the heap.
//!
//! The compiler checks this code anew for each regex, and plain loops take it less time than
//! closures do.

extern crate alloc;
use self::alloc::borrow::{Cow, ToOwned};
use crate::generated::regex::{Captures, Regex, captures_in};
use crate::regex::methods::search_from;
use crate::source::{Source, bytes_of};

type Owned = <Source as ToOwned>::Owned;

impl Regex {
    /// `haystack` with a replacement for its first match.
    #[inline]
    pub fn replace<'h, M>(&self, haystack: &'h Source, with: impl Replacer<M>) -> Cow<'h, Source> {
        self.replacen(haystack, 1, with)
    }

    /// The same for all matches.
    #[inline]
    pub fn replace_all<'h, M>(
        &self,
        haystack: &'h Source,
        with: impl Replacer<M>,
    ) -> Cow<'h, Source> {
        self.replacen(haystack, 0, with)
    }

    /// The same for the first `limit` matches, or for all if that is 0.
    #[inline]
    pub fn replacen<'h, M>(
        &self,
        haystack: &'h Source,
        limit: usize,
        mut with: impl Replacer<M>,
    ) -> Cow<'h, Source> {
        let (mut search, mut out) = (search_from(haystack, 0), Owned::new());
        let (mut copied, mut count) = (0, 0);
        while count < limit || limit == 0 {
            let Some(span) = search.next() else { break };
            if count == 0 {
                out.reserve(haystack.len());
            }
            append(&mut out, &haystack[copied..span.start]);
            (copied, count) = (span.end, count + 1);
            if let Some(text) = with.no_expansion() {
                append(&mut out, &text);
                continue;
            }
            with.replace_append(&captures_in(haystack, span), &mut out);
        }
        if count == 0 {
            return Cow::Borrowed(haystack);
        }
        append(&mut out, &haystack[copied..]);
        Cow::Owned(out)
    }

    /// Gives back `closure`, and so tells the compiler that its parameter is `&Captures`.
    #[inline]
    pub const fn replacer<T, F: FnMut(&Captures<'_>) -> T>(&self, closure: F) -> F {
        closure
    }
}

impl Captures<'_> {
    /// Adds `template` to `out`, with a group for `$1`, `$name` or `${name}`, and `$` for `$$`.
    #[inline]
    pub fn expand(&self, template: &Source, out: &mut Owned) {
        let (mut copied, mut pos) = (0, 0);
        while let Some(dollar) = find_byte(bytes_of(template), pos, b'$') {
            append(out, &template[copied..dollar]);
            (copied, pos) = (dollar, dollar + 1);
            if let [b'$', ..] = bytes_of(template)[pos..] {
                (copied, pos) = (pos, pos + 1);
            } else if let Some((name, end)) = reference(bytes_of(template), pos) {
                let group = match name.parse() {
                    Ok(number) => self.get(number),
                    Err(_) => self.name(name),
                };
                if let Some(group) = group {
                    append(out, group.into());
                }
                (copied, pos) = (end, end);
            }
        }
        append(out, &template[copied..]);
    }
}

/// What takes the place of a match: a template for `expand`, a closure, or [`NoExpand`].
pub trait Replacer<Marker = ()> {
    /// Adds the replacement for a match to `out`.
    fn replace_append(&mut self, captures: &Captures<'_>, out: &mut Owned);

    /// The replacement, if it is the same for all matches. Their groups are then not looked for.
    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Source>> {
        None
    }
}

// The markers only keep these apart.
impl<T: AsRef<Source>> Replacer<&Source> for T {
    #[inline]
    fn replace_append(&mut self, captures: &Captures<'_>, out: &mut Owned) {
        captures.expand(self.as_ref(), out);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Source>> {
        let text = T::as_ref(self);
        match find_byte(bytes_of(text), 0, b'$') {
            Some(_) => None,
            None => Some(Cow::Borrowed(text)),
        }
    }
}

impl<F, T> Replacer<fn(T)> for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Source>,
{
    #[inline]
    fn replace_append(&mut self, captures: &Captures<'_>, out: &mut Owned) {
        append(out, self(captures).as_ref());
    }
}

/// A replacement in which `$` is plain text.
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Source);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, out: &mut Owned) {
        append(out, self.0);
    }
}

/// The name or the number of a group at `start`, just after a `$`, and where that ends.
#[inline]
fn reference(template: &[u8], mut start: usize) -> Option<(&str, usize)> {
    let (mut end, mut braces) = (start, 0);
    if let [b'{', ..] = template[start..] {
        (end, braces) = (find_byte(template, start, b'}')?, 1);
        start += 1;
    } else {
        while let [b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_', ..] = template[end..] {
            end += 1;
        }
    }
    match ::core::str::from_utf8(&template[start..end]) {
        Ok(name) if end + braces > start => Some((name, end + braces)),
        _ => None,
    }
}

#[inline]
const fn find_byte(bytes: &[u8], mut pos: usize, wanted: u8) -> Option<usize> {
    while pos < bytes.len() {
        if bytes[pos] == wanted {
            return Some(pos);
        }
        pos += 1;
    }
    None
}

#[inline]
fn append(out: &mut Owned, text: &Source) {
    #[cfg(text)]
    out.push_str(text);
    #[cfg(not(text))]
    out.extend_from_slice(text);
}
