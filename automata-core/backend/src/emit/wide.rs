//! `wide_class`, which gives the class of a character beyond ASCII.

use super::Emitter;
use super::array::{Array, Width};
use super::literal::{hex, number};
use super::runtime::embed;
use crate::plan::wide::WideMap;
use proc_macro2::TokenStream;
use quote::quote;

/// The body of a function from `code` to its class.
pub(super) fn class_of_code(map: &WideMap) -> TokenStream {
    match map {
        WideMap::Ranges { ranges, otherwise } => {
            let arms = ranges.iter().map(|(range, class)| {
                let (first, last, class) = (
                    hex((*range.start()).into()),
                    hex((*range.end()).into()),
                    number(class.0),
                );
                quote!(#first..=#last => #class,)
            });
            let otherwise = number(otherwise.0);
            quote!(match code { #(#arms)* _ => #otherwise })
        }
        WideMap::Trie {
            root,
            middle,
            leaves,
            bits,
        } => {
            let root = Array::new("ROOT", root.iter().copied());
            let middle = Array::new("MIDDLE", middle.iter().copied());
            let leaves = Array::new("LEAVES", leaves.iter().copied()).at_least(Width::U64);
            let (mask, bits) = (hex((1 << bits) - 1), number(*bits));
            let block = root.get(&quote!(code >> 12));
            let leaf = middle.get(&quote!(#block as usize * 64 + (code >> 6) % 64));
            let word = leaves.get(&quote!(bit / 64));
            quote! {
                #root #middle #leaves
                let code = code as usize;
                let bit = (#leaf as usize * 64 + code % 64) * #bits;
                (#word >> (bit % 64) & #mask) as usize
            }
        }
    }
}

impl Emitter {
    pub(super) fn wide_map(self, map: &WideMap) -> TokenStream {
        let (comment, body) = (
            self.comment("The class of a character beyond ASCII."),
            class_of_code(map),
        );
        quote! {
            #comment
            #[inline]
            const fn wide_class(code: u32) -> usize { #body }
        }
    }

    /// `wide_class` with `decode`.
    pub(super) fn decoding(self, map: &WideMap) -> TokenStream {
        [embed!(self, "decode"), self.wide_map(map)]
            .into_iter()
            .collect()
    }
}
