//! A warning as an item that makes rustc give it.
//!
//! On stable Rust a macro cannot warn, but it can use something deprecated, whose note rustc shows.
//! That lint suits best because generated code sets its level already. So a crate that forbids it
//! never could hold a `dfa!`, and in any other the level can be brought back to a warning.

use super::ast::Attribute;
use super::compile_error::{full_message, spans};
use super::diagnostic::Details;
use super::source::SourceFiles;
use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

/// The item for `diagnostic`, under the `#[cfg]`s among `attributes`.
pub(super) fn compile_warning(
    diagnostic: &Details,
    sources: &SourceFiles,
    attributes: &[Attribute],
) -> TokenStream {
    let mut conditions = TokenStream::new();
    for Attribute { name, content } in attributes {
        if name == "cfg" {
            conditions.extend(quote!(#[#content]));
        }
    }
    let message = full_message(diagnostic, sources);
    // The compiler underlines the whole use of a field, so its ends carry the ends of the place.
    let (start, end) = spans(diagnostic.place, sources);
    let mut field = quote_spanned!(start=> SPEC);
    field.extend(quote_spanned!(end=> .warning));
    // The compiler also shows where the level is set, which would otherwise be the whole call.
    let lint = quote_spanned!(start=> deprecated);
    quote! {
        #conditions
        #[warn(warnings, #lint)]
        const _: () = {
            struct Dfa {
                #[deprecated(note = #message)]
                warning: (),
            }
            #[allow(deprecated)]
            const SPEC: Dfa = Dfa { warning: () };
            #field
        };
    }
}
