//! Tables of numbers, each in the narrowest type that holds it.

use super::literal::{name, number};
use super::tokens;
use proc_macro2::{Ident, TokenStream};
use quote::{ToTokens, quote};
use std::fmt::Write;

/// A longer table is written as a byte string: one token, where the compiler would spend seconds
/// on as many numbers.
const LONGEST_LIST: usize = 2048;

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

impl ToTokens for Width {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        name(&format!("u{}", *self as usize * 8)).to_tokens(tokens);
    }
}

pub(super) struct Array {
    name: Ident,
    values: Vec<u64>,
    pub width: Width,
}

impl Array {
    pub fn new(text: &str, values: impl IntoIterator<Item = u64>) -> Self {
        let values: Vec<_> = values.into_iter().collect();
        Self {
            name: name(text),
            width: Width::of(values.iter().copied().max().unwrap_or(0)),
            values,
        }
    }

    pub fn at_least(self, width: Width) -> Self {
        Self {
            width: self.width.max(width),
            ..self
        }
    }

    /// The element at `index`, an expression of type `usize`.
    pub fn get(&self, index: &TokenStream) -> TokenStream {
        let Self { name, width, .. } = self;
        if self.values.len() <= LONGEST_LIST || *width == Width::U8 {
            return quote!(#name[#index]);
        }
        quote!(#width::from_le_bytes(#name.as_chunks().0[#index]))
    }

    /// The type of an element as it is stored, the slice of them, and the function that reads one.
    pub fn parts(&self) -> (TokenStream, TokenStream, TokenStream) {
        let Self { name, width, .. } = self;
        if self.values.len() <= LONGEST_LIST || *width == Width::U8 {
            return (quote!(#width), quote!(#name), quote!(#width::from));
        }
        let size = number(*width as usize);
        (
            quote!([u8; #size]),
            quote!(#name.as_chunks::<#size>().0),
            quote!(#width::from_le_bytes),
        )
    }
}

/// The declaration.
impl ToTokens for Array {
    fn to_tokens(&self, output: &mut TokenStream) {
        let Self {
            name,
            values,
            width,
        } = self;
        if values.len() <= LONGEST_LIST {
            let mut list = String::new();
            for &value in values {
                let _ = if *width == Width::U64 && value > 9 {
                    write!(list, "{value:#X},")
                } else {
                    write!(list, "{value},")
                };
            }
            let (length, list) = (number(values.len()), tokens(&list));
            return output.extend(quote!(static #name: [#width; #length] = [#list];));
        }
        let mut text = b"b\"".to_vec();
        let mut line_start = 0;
        for value in values {
            if text.len() - line_start > 100 {
                text.extend_from_slice(b"\\\n");
                line_start = text.len();
            }
            for &byte in &value.to_le_bytes()[..*width as usize] {
                const DIGITS: &[u8; 16] = b"0123456789ABCDEF";
                match byte {
                    0 => text.extend_from_slice(b"\\0"),
                    _ => text.extend_from_slice(&[
                        b'\\',
                        b'x',
                        DIGITS[usize::from(byte >> 4)],
                        DIGITS[usize::from(byte & 15)],
                    ]),
                }
            }
        }
        text.push(b'"');
        let (length, text) = (
            number(values.len() * *width as usize),
            tokens(&String::from_utf8_lossy(&text)),
        );
        output.extend(quote!(static #name: [u8; #length] = *#text;));
    }
}
