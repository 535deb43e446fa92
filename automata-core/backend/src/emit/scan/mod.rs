//! `scan`, which finds the longest match at one position, and all that it draws on.

mod direct;
mod table;

pub(super) use table::{by_state, columns};

use super::Emitter;
use super::array::Width;
use super::literal::number;
use super::runtime::embed;
use crate::plan::Target;
use crate::plan::scan::{Condition, Looks, Scan};
use dfagen_theory::id::Id;
use dfagen_theory::{Domain, Neighbors};
use proc_macro2::TokenStream;
use quote::quote;

impl Emitter {
    /// With `rewinds`, a scan whose failure bears on later ones is handed to the careful scan.
    /// `names` spell the first outcomes, for the reader.
    pub(super) fn scan(
        self,
        plan: &Scan,
        target: Target,
        rewinds: bool,
        names: &[TokenStream],
    ) -> TokenStream {
        let outcome = Width::of((plan.none.index() + plan.conditions.len()) as u64);
        let (none, trails) = (number(plan.none.0), number(plan.rewinds.trails));
        let constness = target.is_const.then(|| quote!(const));
        let scan = self.direct_scan(plan, target, rewinds, names).unwrap_or_else(|| {
            let give_up = direct::give_up();
            let rewind = rewinds.then(|| {
                quote! {
                    if scanned.is_open || (TRAILS > 0 && scanned.stop.0 - scanned.found.end > LONG_REWIND) {
                        return Match { end: start, outcome: RETRY };
                    }
                }
            });
            quote! {
                #[inline]
                #constness fn scan(input: &[u8], start: usize, entry: usize, is_wary: bool) -> Match {
                    #give_up
                    let scanned = scan_carefully(input, start, ENTRIES[entry], Trails::<(), 0>::new(()));
                    #rewind
                    scanned.found
                }
            }
        });
        let lists = plan.conditions.iter().map(|list| {
            let conditions = list.iter().map(condition);
            quote!(&[#(#conditions),*])
        });
        let count = number(plan.conditions.len());
        let comment =
            self.comment("Outcomes past `NONE` are undecided. `RETRY` asks for the careful scan.");
        let on_scan =
            self.comment("The longest match at `start`. If it `is_wary`, it gives up where it might run far and fail.");
        let mut items = quote! {
            type Outcome = #outcome;
            #comment
            const NONE: Outcome = #none;
            const RETRY: Outcome = NONE + 1;
            const TRAILS: usize = #trails;
            static CANDIDATES: [&[Candidate]; #count] = [#(#lists),*];
            #on_scan
            #scan
        };
        items.extend([
            self.scan_table(plan),
            self.looks(&plan.looks),
            embed!(self, "decode"),
        ]);
        items.extend(plan.wide.as_ref().map(|map| self.wide_map(map)));
        let source = match plan.machine.domain {
            Domain::Text => embed!(self, "scan/text"),
            _ => embed!(self, "scan/bytes"),
        };
        items.extend([
            source,
            embed!(self, "scan/careful"),
            embed!(self, "scan/decide"),
            embed!(self, "scan/trails"),
        ]);
        items
    }

    fn looks(self, looks: &Looks) -> TokenStream {
        let (is_word, is_unicode) = match looks {
            Looks::None => return embed!(self, "scan/no_looks"),
            Looks::Ascii => (quote!(false), false),
            Looks::Unicode(map) => {
                let class = super::wide::class_of_code(map);
                (quote!(let class: usize = { #class }; class == 1), true)
            }
        };
        let common = embed!(self, "scan/looks");
        quote! {
            const SEES_UNICODE: bool = #is_unicode;
            #[inline]
            const fn is_word(code: u32) -> bool { #is_word }
            #common
        }
    }
}

fn condition(
    Condition {
        outcome,
        after,
        guard,
    }: &Condition,
) -> TokenStream {
    let (outcome, after) = (
        number(outcome.0),
        number(if *after == Neighbors::ALL {
            u8::MAX
        } else {
            after.bits()
        }),
    );
    let guard = guard.map_or(quote!(None), |(group, wanted)| {
        let group = number(group.0);
        quote!(Some((#group, #wanted)))
    });
    quote!(Candidate { outcome: #outcome, after: #after, guard: #guard })
}
