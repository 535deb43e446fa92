//! The workings of a `match` that is a perfect hash.

use super::Emitter;
use super::array::Array;
use super::hash;
use super::literal::number;
use super::runtime::embed;
use crate::plan::lookup::{KEY_BYTES, Lookup};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter {
    /// Items that end in `const fn run(input: &[u8]) -> usize`, which gives an arm or else `arms`.
    pub fn lookup(self, plan: &Lookup, arms: usize) -> TokenStream {
        let (none, ends) = (number(arms), embed!(self, "ends"));
        let lookup = hash::lookup(&plan.hash, &|(arm, _)| arm.0.into(), arms as u64);
        let middles = (!plan.middles.is_empty()).then(|| {
            let offsets = plan.hash.slots.iter().map(|slot| slot.map_or(0, |(_, (_, offset))| offset as u64));
            let (offsets, key_bytes) = (Array::new("OFFSETS", offsets), number(KEY_BYTES));
            let (middles, offset) =
                (Array::new("MIDDLES", plan.middles.iter().map(|&byte| byte.into())), offsets.get(&quote!(slot)));
            quote! {
                #offsets #middles
                if length > #key_bytes && !(is_found && has_middle(input, &MIDDLES, #offset as usize)) { return #none; }
            }
        });
        quote! {
            #[inline]
            pub const fn run(input: &[u8]) -> usize {
                let (words, length) = (ends(input), input.len());
                #lookup
                #middles
                if is_found { value } else { #none }
            }
            #ends
        }
    }
}
