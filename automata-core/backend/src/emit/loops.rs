//! A function `skip_N` for each self-loop.

use super::Emitter;
use super::array::Array;
use super::literal::{byte, byte_class, name, number};
use super::runtime::embed;
use crate::plan::bytes::ByteSet;
use crate::plan::loops::{Loop, LoopId, Term, VectorTest};
use dfagen_theory::id::{Id, IdVec};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

pub(super) fn skip_name(id: LoopId) -> Ident {
    name(&format!("skip_{}", id.index()))
}

/// The table that has the bit of a run, and that bit.
fn membership(id: LoopId) -> (Ident, Literal) {
    (
        name(&format!("RUNS_{}", id.index() / 8)),
        number(1 << (id.index() % 8)),
    )
}

/// Whether the byte at `pos` is one of the run.
pub(super) fn continues(id: LoopId) -> TokenStream {
    let (members, bit) = membership(id);
    quote!(#members[input[pos] as usize] & #bit != 0)
}

/// The union of the test's terms, on a `Vector` called `block`.
pub(super) fn comparison(test: &VectorTest) -> TokenStream {
    let terms = test.terms.iter().map(|term| match *term {
        Term::Byte(only) => {
            let only = byte(only);
            quote!(block.is(#only))
        }
        Term::Folded(only, last) if only == last => {
            let only = byte(only);
            quote!(block.folded().is(#only))
        }
        Term::Range(low, high) | Term::Folded(low, high) => {
            let fold = matches!(term, Term::Folded(..)).then(|| quote!(.folded()));
            let (low, high) = (byte(low), byte(high));
            quote!(block #fold.within(#low, #high))
        }
    });
    terms
        .reduce(|all, term| quote!(#all.or(#term)))
        .unwrap_or_default()
}

pub(super) fn uses_vectors(loops: &[Loop]) -> bool {
    loops.iter().any(|run| run.vector.is_some())
}

impl Emitter {
    pub(super) fn loops(self, loops: &IdVec<LoopId, Loop>) -> TokenStream {
        let mut code = TokenStream::new();
        if !loops.is_empty() {
            code.extend(embed!(self, "skip"));
        }
        if uses_vectors(loops) {
            code.extend(embed!(self, "skip_blocks"));
        }
        for (index, eight) in loops.chunks(8).enumerate() {
            let bits = |byte| {
                eight
                    .iter()
                    .rev()
                    .fold(0, |bits, run| bits << 1 | u64::from(run.set.contains(byte)))
            };
            let members = Array::new(&format!("RUNS_{index}"), (0..=u8::MAX).map(bits));
            let comment = self.comment("For each byte, a bit for each run that it continues.");
            code.extend(quote!(#comment #members));
        }
        for (id, run) in loops.entries() {
            let (function, (members, bit)) = (skip_name(id), membership(id));
            code.extend(self.comment(&format!("Skips {}*", byte_class(run.set))));
            code.extend(if let Some(test) = &run.vector {
                let (comparison, stops_if) = (comparison(test), test.complement);
                quote! {
                    #[cfg_attr(not(debug_assertions), inline(always))]
                    fn #function(input: &[u8], pos: usize) -> usize {
                        skip_blocks(input, pos, &#members, #bit, |block| #comparison.first(#stops_if))
                    }
                }
            } else if run.set == ByteSet::ALL {
                quote! {
                    #[inline]
                    const fn #function(input: &[u8], pos: usize) -> usize { if pos < input.len() { input.len() } else { pos } }
                }
            } else {
                quote! {
                    #[inline]
                    const fn #function(input: &[u8], pos: usize) -> usize { skip_bytes(input, pos, &#members, #bit) }
                }
            });
        }
        code
    }
}
