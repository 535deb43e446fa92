//! The workings of `prefix`, `find`, `find_iter` and `contains`.

use super::array::Array;
use super::literal::number;
use super::loops::{comparison, skip_name, uses_vectors};
use super::runtime::embed;
use super::{Emitter, module};
use crate::plan::Target;
use crate::plan::loops::LoopId;
use crate::plan::search::buckets::Buckets;
use crate::plan::search::factor::Factor;
use crate::plan::search::{Search, Sweep};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

impl Emitter {
    /// Items that end in `fn run(input: &[u8])`, which gives the length of a prefix or else all
    /// matches.
    pub fn search(self, plan: &Search, target: Target) -> TokenStream {
        let mut items = plan
            .sweep
            .as_ref()
            .map_or_else(|| prefix(target), |sweep| self.sweep(sweep));
        items.extend([
            self.scan(&plan.scan, target, plan.sweep.is_some(), &[]),
            self.loops(&plan.loops),
        ]);
        items.extend(
            (uses_vectors(&plan.loops) || plan.has_factor()).then(|| self.vector(!target.safe)),
        );
        items
    }

    fn sweep(
        self,
        Sweep {
            idle,
            hopeless,
            factor,
            matches_empty,
        }: &Sweep,
    ) -> TokenStream {
        let skip = |run: &Option<LoopId>| {
            run.map(skip_name)
                .map_or(quote!(pos), |skip| quote!(#skip(input, pos)))
        };
        let (idle, hopeless, sweep) = (skip(idle), skip(hopeless), embed!(self, "search/sweep"));
        let leaps = factor.as_ref().map_or_else(
            || embed!(self, "search/no_leaps"),
            |factor| self.leaps(factor),
        );
        let (on_idle, on_hopeless) = (
            self.comment("Skips the bytes that start no match."),
            self.comment(
                "After a failed scan, skips the bytes from which one would fail the same way.",
            ),
        );
        quote! {
            #[inline]
            pub const fn run(input: &[u8]) -> Matches<'_> { Matches::new(input) }
            const MATCHES_EMPTY: bool = #matches_empty;
            #on_idle
            #[inline]
            fn skip_idle(input: &[u8], pos: usize) -> usize { #idle }
            #on_hopeless
            #[inline]
            fn skip_hopeless(input: &[u8], pos: usize) -> usize { #hopeless }
            #sweep
            #leaps
        }
    }

    fn leaps(self, factor: &Factor) -> TokenStream {
        let Factor {
            probes, preceding, ..
        } = factor;
        let (nearest, farthest) = (number(factor.nearest), factor.farthest.map(number));
        let farthest = farthest.map_or(quote!(usize::MAX), |farthest| quote!(#farthest));
        let span = number(probes.last().map_or(0, |probe| probe.offset));
        let sets = || {
            std::iter::once(*preceding)
                .chain(probes.iter().map(|probe| probe.set))
                .rev()
        };
        let roles = Array::new(
            "ROLES",
            (0..=u8::MAX)
                .map(|byte| sets().fold(0, |bits, set| bits << 1 | u64::from(set.contains(byte)))),
        );
        let scalar = probes.iter().enumerate().map(|(index, probe)| {
            let (offset, bit) = (number(probe.offset), number(2 << index));
            quote!(ROLES[bytes[#offset] as usize] & #bit != 0)
        });
        let vector = probes.iter().enumerate().map(|(index, probe)| {
            let (offset, comparison) = (number(probe.offset), comparison(&probe.test));
            let (not, and) = (
                probe.test.complement.then(|| quote!(.not())),
                (index > 0).then(|| quote!(.and(hits))),
            );
            quote! {
                let block = Vector::new(bytes[#offset..].first_chunk().unwrap_or(&[0; 16]));
                let hits = #comparison #not #and;
            }
        });
        let next_block = self.next_block(factor.buckets.as_ref());
        let (leaps, on_reach, on_roles) = (
            embed!(self, "search/leaps"),
            self.comment(
                "The fewest and the most bytes of a match before its hit, and those from there to the last probe.",
            ),
            self.comment("For each byte, a bit if it may precede a hit, and then one for each probe that takes it."),
        );
        quote! {
            #on_reach
            const NEAREST: usize = #nearest;
            const FARTHEST: usize = #farthest;
            const SPAN: usize = #span;
            #on_roles
            #roles
            #[inline]
            fn may_precede(byte: u8) -> bool { ROLES[byte as usize] & 1 != 0 }
            #[inline]
            fn is_hit(bytes: &[u8]) -> bool { #(#scalar)&&* }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn probe(bytes: &[u8]) -> Vector { #(#vector)* hits }
            #leaps
            #next_block
        }
    }

    fn next_block(self, buckets: Option<&Buckets>) -> TokenStream {
        let plain = quote!(
            use self::compare_blocks as next_block;
        );
        let Some(Buckets { tables, .. }) = buckets else {
            return plain;
        };
        let (places, shuffles) = (number(tables.len()), embed!(self, "search/shuffles"));
        let tables = tables.iter().map(|halves| {
            let [low, high] = halves.each_ref().map(|table| Literal::byte_string(table));
            quote!([*#low, *#high])
        });
        let can_ask = quote!(all(
            target_arch = "x86_64",
            target_feature = "sse2",
            not(target_env = "sgx"),
            not(miri)
        ));
        let comment =
            self.comment("For each place of a hit and each half of its byte, the buckets of words that a value fits.");
        let shuffles = quote! {
            use super::{SPAN, compare_blocks};
            #comment
            const BUCKETS: [[[u8; 16]; 2]; #places] = [#(#tables),*];
            #shuffles
        };
        let shuffles = module("shuffles", &shuffles);
        quote! {
            #[cfg(not(#can_ask))]
            #plain
            #[cfg(#can_ask)]
            use self::shuffles::next_block;
            #[cfg(#can_ask)]
            #shuffles
        }
    }
}

fn prefix(target: Target) -> TokenStream {
    let constness = target.is_const.then(|| quote!(const));
    quote! {
        #[inline]
        pub #constness fn run(input: &[u8]) -> Option<usize> {
            let entry = before(input, 0);
            let mut found = scan(input, 0, entry, false);
            if found.outcome > NONE && decide(found.outcome, input, found.end, &mut false) == NONE {
                found = scan_carefully(input, 0, ENTRIES[entry], Trails::<(), 0>::new(())).found;
            }
            if found.outcome == NONE { None } else { Some(found.end) }
        }
    }
}
