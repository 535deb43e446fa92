//! Embedding the files of `runtime/`, which hold the code that is the same in every output.

use super::{COMMENT_MARK, Emitter, module, tokens};
use proc_macro2::TokenStream;
use quote::quote;
use std::fmt::Write;

/// The items of a file in `runtime/`, as tokens.
macro_rules! embed {
    ($emitter:expr, $file:literal) => {
        $emitter.embed(include_str!(concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/src/runtime/",
            $file,
            ".rs"
        )))
    };
}
pub(super) use embed;

impl Emitter {
    /// A file's header, and its imports from `super`, are dropped: in the output, what it imports
    /// stands beside it.
    pub(super) fn embed(self, source: &str) -> TokenStream {
        let mut text = String::with_capacity(source.len());
        let mut in_import = false;
        for line in source.lines().map(str::trim_start) {
            if in_import || line.starts_with("use super::") {
                in_import = !line.ends_with(';');
            } else if let Some(comment) = line.strip_prefix("// ") {
                if self.comments {
                    let _ = writeln!(text, "#[doc = {:?}]", format!("{COMMENT_MARK} {comment}"));
                }
            } else if !line.starts_with("//!") {
                text.push_str(line);
                text.push('\n');
            }
        }
        tokens(&text)
    }

    /// The type `Vector`: native where the target has one and `unsafe` may be used.
    pub(super) fn vector(self, native: bool) -> TokenStream {
        let portable = embed!(self, "vector_portable");
        if !native {
            return portable;
        }
        let [sse2, neon, portable] = [
            embed!(self, "vector_sse2"),
            embed!(self, "vector_neon"),
            portable,
        ]
        .map(|items| module("vector", &items));
        let has_sse2 = quote!(all(target_arch = "x86_64", target_feature = "sse2"));
        let has_neon = quote!(all(
            target_arch = "aarch64",
            target_feature = "neon",
            target_endian = "little"
        ));
        quote! {
            use self::vector::Vector;
            #[cfg(#has_sse2)]
            #sse2
            #[cfg(#has_neon)]
            #neon
            #[cfg(not(any(#has_sse2, #has_neon)))]
            #portable
        }
    }
}
