//! The table of a scan, and what is known of each of its states.

use crate::emit::Emitter;
use crate::emit::array::{Array, Width};
use crate::emit::literal::number;
use crate::emit::table::Steps;
use crate::plan::scan::Scan;
use crate::plan::table::Layout;
use dfagen_theory::{Domain, StateId};
use proc_macro2::TokenStream;
use quote::quote;
use std::ops::Range;

/// An array with a value for each code. It has one for every `u8`, so that reading it needs no
/// check.
pub(in crate::emit) fn by_state(
    name: &str,
    plan: &Scan,
    absent: u64,
    value: &dyn Fn(StateId) -> u64,
) -> Array {
    let states = &plan.table.states;
    Array::new(
        name,
        (0..states.len().max(
            plan.table
                .restart
                .as_ref()
                .map_or(256, |_| plan.table.column_length()),
        ))
            .map(|code| states.get(code).copied().flatten().map_or(absent, value)),
    )
}

impl Emitter {
    pub(super) fn scan_table(self, plan: &Scan) -> TokenStream {
        let Scan { table, machine, .. } = plan;
        let Steps {
            state,
            tables,
            step,
            step_wide,
            ..
        } = self.steps(&table.layout, &table.column_of, table.rows, machine);
        let outcomes = by_state("OUTCOMES", plan, plan.none.0.into(), &|state| {
            plan.outcome(state).0.into()
        });
        let traits = by_state("TRAITS", plan, 0, &|state| {
            u64::from(!machine.transitions[state].is_empty())
                | u64::from(plan.rewinds.is_risky[state]) << 1
        });
        let (outcome, bits) = (
            outcomes.get(&quote!(state as usize)),
            traits.get(&quote!(state as usize)),
        );
        let (count, entries) = (
            number(table.entries.len()),
            table.entries.iter().copied().map(number),
        );
        let narrow = quote!(({ #step }, pos + 1));
        let class = if machine.decodes() {
            quote!(wide_class(code))
        } else {
            quote!(0usize)
        };
        let next = match machine.domain {
            Domain::Text => quote! {
                if byte < 0x80 { #narrow } else {
                    let (code, after) = decode(input, pos);
                    let column = #class;
                    ({ #step_wide }, after)
                }
            },
            _ => narrow,
        };
        let (marks, stop) = table.restart.as_ref().map_or_else(Default::default, |restart| {
            let (first_inner, lost) = (number(restart.first_inner), number(restart.lost));
            let comment =
                self.comment("Below this state the table has begun the next token. Past `LOST` are the entries.");
            (
                quote!(#comment const FIRST_INNER: State = #first_inner; const LOST: State = #lost;),
                quote!(let next = if next < FIRST_INNER && state <= LOST { DEAD } else { next };),
            )
        });
        quote! {
            type State = #state;
            const DEAD: State = 0;
            #marks
            static ENTRIES: [State; #count] = [#(#entries),*];
            #tables #outcomes #traits
            #[inline]
            const fn advance(state: State, input: &[u8], pos: usize) -> (State, usize) {
                let byte = input[pos];
                let (next, after) = #next;
                #stop
                (next, after)
            }
            #[inline]
            const fn outcome_of(state: State) -> Outcome { #outcome as Outcome }
            #[inline]
            const fn has_moves(state: State) -> bool { #bits & 1 != 0 }
            #[inline]
            const fn can_fail_late(state: State) -> bool { #bits & 2 != 0 }
        }
    }
}

/// The table by whole columns, for lanes. It must be one that restarts, and so is dense.
pub(in crate::emit) fn columns(plan: &Scan) -> TokenStream {
    let (Layout::Dense { next, .. }, Some(restart)) = (&plan.table.layout, &plan.table.restart)
    else {
        return TokenStream::new();
    };
    let width = Width::of(plan.table.rows as u64 - 1);
    let (element, elements, read) = Array::new("NEXT", next.iter().copied())
        .at_least(width)
        .parts();
    // One store for two states, where two stores would be the bottleneck.
    let joined = if width == Width::U8 {
        quote!((u16::from(states[0]) | u16::from(states[1]) << 8).to_le_bytes())
    } else {
        quote!(states)
    };
    let range = |range: Range<usize>| {
        let (start, end) = (number(range.start), number(range.end));
        quote!(::core::ops::Range<State> = #start..#end)
    };
    let (settled, skipped) = (
        range(restart.settled.clone()),
        range(restart.skipped.clone()),
    );
    let length = number(plan.table.column_length());
    quote! {
        const SETTLED: #settled;
        const SKIPPED: #skipped;
        const ROWS: usize = #length;
        type Column = [#element; ROWS];
        #[inline]
        fn column_for(byte: u8) -> &'static Column {
            let start = (COLUMN[byte as usize] as usize).min(#elements.len() - ROWS);
            #elements[start..].first_chunk().unwrap_or_else(|| ::core::unreachable!())
        }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn next_in(column: &Column, state: State) -> State { #read(column[state as usize % ROWS]) }
        #[cfg_attr(not(debug_assertions), inline(always))]
        fn side_by_side(states: [State; 2]) -> [State; 2] { #joined }
    }
}
