//! The `table` back end: a type `State`, and functions that take one step.

use super::Emitter;
use super::array::{Array, Width};
use super::literal::number;
use crate::plan::machine::Machine;
use crate::plan::table::{Layout, Table};
use proc_macro2::TokenStream;
use quote::quote;

/// The parts in which the layouts differ. `step` reads `byte`, and `step_wide` reads `column`.
pub(super) struct Steps {
    pub state: Width,
    pub tables: TokenStream,
    pub step: TokenStream,
    pub step_wide: TokenStream,
    pub step_pair: Option<TokenStream>,
}

impl Emitter {
    /// `State`, `step` and `step_pair`, and `step_column` if the machine decodes.
    pub(super) fn table(self, table: &Table, machine: &Machine) -> TokenStream {
        let Steps {
            state,
            tables,
            step,
            step_wide,
            step_pair,
        } = self.steps(&table.layout, &table.column_of, table.states, machine);
        let step_pair = step_pair.unwrap_or_else(|| quote!(step(step(state, first), second)));
        let step_wide = machine.decodes().then(|| {
            let near = Array::new(
                "NEAR",
                machine
                    .near_classes()
                    .into_iter()
                    .map(|class| class.0.into()),
            );
            let (class, comment) = (
                near.get(&quote!(code)),
                self.comment("The class of a character of one or two bytes."),
            );
            quote! {
                #comment
                #[inline]
                const fn near_class(code: usize) -> usize { #near #class as usize }
                #[inline]
                const fn step_column(state: State, column: usize) -> State { #step_wide }
            }
        });
        quote! {
            pub type State = #state;
            #tables
            #[inline]
            const fn step(state: State, byte: u8) -> State { #step }
            #[inline]
            const fn step_pair(state: State, first: u8, second: u8) -> State { #step_pair }
            #step_wide
        }
    }

    pub(super) fn steps(
        self,
        layout: &Layout,
        column_of: &[usize],
        rows: usize,
        machine: &Machine,
    ) -> Steps {
        match layout {
            Layout::Shift(words) => {
                let comment = "A state is the place, in the word for a byte, of the six bits of the next state.";
                self.packed(
                    column_of,
                    machine,
                    words,
                    comment,
                    &quote!(.wrapping_shr(state as u32)),
                )
            }
            Layout::Rotate(words) => {
                let comment = "A state is the rotation that brings the next state into bits 2 to 5 of the word for a byte.";
                self.packed(
                    column_of,
                    machine,
                    words,
                    comment,
                    &quote!(.rotate_right(state as u32) & 0x3C),
                )
            }
            Layout::Dense { next, pairs } => self.dense(column_of, rows, next, pairs.as_deref()),
            Layout::Sparse { next, owner } => self.sparse(column_of, next, owner),
        }
    }

    fn packed(
        self,
        column_of: &[usize],
        machine: &Machine,
        words: &[u64],
        comment: &str,
        select: &TokenStream,
    ) -> Steps {
        let by_byte =
            Array::new("NEXT", column_of.iter().map(|&column| words[column])).at_least(Width::U64);
        let by_class = Array::new("NEXT_BY_CLASS", words.iter().copied()).at_least(Width::U64);
        let (word, wide_word) = (
            by_byte.get(&quote!(byte as usize)),
            by_class.get(&quote!(column)),
        );
        let (comment, by_class) = (self.comment(comment), machine.decodes().then_some(by_class));
        Steps {
            state: Width::U64,
            tables: quote!(#comment #by_byte #by_class),
            step: quote!(#word #select),
            step_wide: quote!(#wide_word #select),
            step_pair: None,
        }
    }

    fn dense(self, column_of: &[usize], rows: usize, next: &[u64], pairs: Option<&[u64]>) -> Steps {
        let state = Width::of(rows as u64 - 1);
        let offsets = Array::new(
            "COLUMN",
            column_of.iter().map(|column| (column * rows) as u64),
        );
        let (states, next_length) = (number(rows), next.len());
        let next = Array::new("NEXT", next.iter().copied()).at_least(state);
        let pairs = pairs.map(|pairs| Array::new("NEXT_PAIR", pairs.iter().copied()));
        let firsts = pairs.is_some().then(|| {
            Array::new(
                "FIRST_OF_PAIR",
                column_of.iter().map(|column| (column * next_length) as u64),
            )
        });
        // With the column found first, only the load waits for the state.
        let pair =
            quote!(FIRST_OF_PAIR[first as usize] as usize + COLUMN[second as usize] as usize);
        let comment = self.comment(
            "Where the column for each byte starts. A column has the next state for each state.",
        );
        Steps {
            state,
            step: next.get(&quote!(COLUMN[byte as usize] as usize + state as usize)),
            step_wide: next.get(&quote!(column * #states + state as usize)),
            step_pair: pairs
                .is_some()
                .then(|| quote!(NEXT_PAIR.split_at(#pair).1[state as usize])),
            tables: quote!(#comment #offsets #next #firsts #pairs),
        }
    }

    fn sparse(self, column_of: &[usize], next: &[u64], owner: &[u64]) -> Steps {
        let state = Width::of(next.len() as u64);
        let columns = Array::new("COLUMN", column_of.iter().map(|&column| column as u64));
        let next = Array::new("NEXT", next.iter().copied()).at_least(state);
        let owner = Array::new("OWNER", owner.iter().copied());
        let (found, owned_by) = (next.get(&quote!(entry)), owner.get(&quote!(entry)));
        let lookup = quote! {
            let entry = state as usize + column;
            if #owned_by as usize == column { #found } else { 0 }
        };
        let comment = self.comment(
            "A state is where its row starts. Rows overlap, so an entry counts only for the column that owns it.",
        );
        Steps {
            state,
            tables: quote!(#columns #comment #next #owner),
            step: quote!(let column = COLUMN[byte as usize] as usize; #lookup),
            step_wide: lookup,
            step_pair: None,
        }
    }
}
