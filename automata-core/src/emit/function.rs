//! The function that the user declared, around its workings.

use super::{Emitter, allow_lints};
use crate::automata::Domain;
use crate::spec::ast::{Attribute, Function, Item};
use proc_macro2::TokenStream;
use quote::{ToTokens, quote};

impl ToTokens for Attribute {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let content = &self.content;
        tokens.extend(quote!(#[#content]));
    }
}

/// The attributes of `item`, and those of `defaults` that the user did not give.
pub(super) fn attributes(item: &Item, defaults: &[(&str, TokenStream)]) -> TokenStream {
    let given = &item.attributes;
    let missing = defaults
        .iter()
        .filter(|(name, _)| given.iter().all(|attribute| attribute.name != *name))
        .map(|default| &default.1);
    quote!(#(#given)* #(#missing)*)
}

/// The type of the input, by paths that the user's names cannot capture.
pub(super) fn input_type(domain: Domain) -> TokenStream {
    if domain == Domain::Text { quote!(::core::primitive::str) } else { quote!([::core::primitive::u8]) }
}

impl Emitter {
    /// `workings` must define `run`, which takes the input as bytes.
    pub(crate) fn function(
        self,
        item: &Item,
        function: &Function,
        summary: &str,
        workings: &TokenStream,
    ) -> TokenStream {
        let Item { visibility, name, .. } = item;
        let comment = self.comment(summary);
        let doc = quote!(#[doc = " Whether the whole input matches the pattern."]);
        let attributes =
            attributes(item, &[("doc", doc), ("must_use", quote!(#[must_use])), ("inline", quote!(#[inline]))]);
        let constness = function.is_const.then(|| quote!(const));
        let input = input_type(item.domain);
        let as_bytes = (item.domain == Domain::Text).then(|| quote!(.as_bytes()));
        let allow = allow_lints();
        quote! {
            #comment
            #attributes
            #[allow(clippy::too_many_lines)]
            #visibility #constness fn #name(dfa_input: &#input) -> ::core::primitive::bool {
                #allow
                mod dfa { #workings }
                dfa::run(dfa_input #as_bytes)
            }
        }
    }
}
