//! Turning the groups of an arm's pattern into its fields. `None` is a conversion that has failed.

use crate::source::{Source, bytes_of};

#[inline]
pub fn required_field<'s, T>(
    source: &'s Source,
    (start, end): (usize, usize),
    convert: impl FnOnce(&'s Source) -> Option<T>,
) -> Option<T> {
    convert(source.get(start..end)?)
}

#[inline]
pub fn optional_field<'s, T>(
    source: &'s Source,
    (start, end): (usize, usize),
    convert: impl FnOnce(&'s Source) -> Option<T>,
) -> Option<Option<T>> {
    let text = source.get(start..end);
    text.map_or(Some(None), |text| convert(text).map(Some))
}

#[inline]
pub fn field_str(text: &Source) -> Option<&str> {
    #[cfg(text)]
    {
        Some(text)
    }
    #[cfg(not(text))]
    {
        ::core::str::from_utf8(text).ok()
    }
}

#[inline]
pub fn field_bytes(text: &Source) -> Option<&[u8]> {
    Some(bytes_of(text))
}

#[inline]
pub fn field_parsed<T: ::core::str::FromStr>(text: &Source) -> Option<T> {
    field_str(text)?.parse().ok()
}
