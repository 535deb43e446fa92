//! Assertions under the Boolean operations.
//!
//! A DFA cannot hold a conditional ε-move. Nor can the condition be settled yet, because it may
//! concern text outside the operand. So each gap between symbols, and the gap at each end, is spelt
//! out as a marker that says which assertions hold there. With `\b` there are two markers, say `+`
//! where it holds and `-` where it does not, and `\bab` has the words `+a+b+`, `+a-b+` and so on.
//!
//! Automata over such words have no assertions, so products work on them. Afterwards each marker
//! turns back into the assertion that it stands for. The cost is a copy of the operand for each
//! marker.

use crate::collect::CollectVec;
use crate::dfa::Dfa;
use crate::epsilon_nfa::{EpsilonNfa, NfaBuilder, NfaLabel};
use crate::id::Id;
use crate::limits::{Limits, TooLarge};
use crate::look::Look;
use crate::minimize::MinimalDfa;

/// The kinds of gap that some assertions tell apart. Exactly one holds at any position.
pub(crate) struct Gaps(Vec<Look>);

impl Gaps {
    /// The kinds that the assertions in `operands` tell apart. With no assertions there are none.
    pub fn new(operands: &[EpsilonNfa]) -> Self {
        let mut gaps = Self(Vec::new());
        for operand in operands {
            for edge in operand.edges.items() {
                if let NfaLabel::Look(look) = edge.label {
                    gaps.split_by(look);
                }
            }
        }
        gaps
    }

    /// Splits each kind into the part where `look` holds and the part where it does not.
    fn split_by(&mut self, look: Look) {
        if self.0.is_empty() {
            self.0.push(Look::ALWAYS);
        }
        let mut parts = Vec::new();
        for kind in &self.0 {
            for &part in &[kind.and(look), kind.without(look)] {
                if part != Look::NEVER {
                    parts.push(part);
                }
            }
        }
        self.0 = parts;
    }

    /// The minimal DFA for the words of `nfa` with their gaps marked.
    pub fn to_dfa(&self, nfa: &EpsilonNfa, limits: Limits) -> Result<MinimalDfa, TooLarge> {
        if self.0.is_empty() {
            nfa.to_minimal_dfa(limits)
        } else {
            self.mark(nfa, limits)?.to_minimal_dfa(limits)
        }
    }

    /// One copy of `nfa` for each kind of gap, entered by that kind's marker after every symbol.
    fn mark(&self, nfa: &EpsilonNfa, limits: Limits) -> Result<EpsilonNfa, TooLarge> {
        limits.check_parts(nfa.edges.items().len() * self.0.len())?;
        let mut marked = NfaBuilder::new(&nfa.alphabet);
        let before_gap = marked.add_states(nfa.state_count());
        for (index, &kind) in self.0.iter().enumerate() {
            let entrance = NfaLabel::class(nfa.alphabet.marker(index));
            let copy = marked.add_states(nfa.state_count());
            for (state, &tag) in nfa.tags.entries() {
                marked.tags[copy[state]] = tag;
                marked.add_edge(before_gap[state], entrance, copy[state]);
                for edge in &nfa.edges[state] {
                    match edge.label {
                        NfaLabel::Classes(_) => {
                            marked.add_edge(copy[state], edge.label, before_gap[edge.to]);
                        }
                        NfaLabel::Look(look) if look.and(kind) == Look::NEVER => {}
                        NfaLabel::Look(_) | NfaLabel::Epsilon => {
                            marked.add_edge(copy[state], NfaLabel::Epsilon, copy[edge.to]);
                        }
                    }
                }
            }
        }
        let starts = nfa.starts.iter().map(|&start| before_gap[start]);
        Ok(marked.finish(starts.collect_vec()))
    }

    /// Turns each marker back into an assertion.
    pub fn unmark(&self, dfa: &Dfa) -> EpsilonNfa {
        let class_count = dfa.alphabet.len();
        dfa.to_nfa(&|class| {
            if class.index() < class_count {
                NfaLabel::class(class)
            } else {
                NfaLabel::Look(self.0[class.index() - class_count])
            }
        })
    }
}
