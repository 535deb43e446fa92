//! Assertions under the Boolean operations.
//!
//! A DFA cannot hold a conditional ε-move, and the condition cannot be settled yet: it may concern
//! text outside the operand. So each gap between symbols, and at both ends, is spelt out as a
//! marker that says which assertions hold there. Automata over such words are plain, so products
//! work on them. Afterwards each marker turns back into the assertion that it stands for.

use super::alphabet::ClassRange;
use super::dfa::Dfa;
use super::epsilon_nfa::{EpsilonNfa, Label, NfaBuilder};
use super::id::Id;
use super::limits::{Limits, TooLarge};
use super::look::Look;

/// The kinds of gap that some assertions tell apart. Exactly one holds at any position.
pub(super) struct Gaps(Vec<Look>);

impl Gaps {
    pub fn new(looks: impl Iterator<Item = Look>) -> Self {
        let mut kinds = Vec::new();
        for look in looks {
            if kinds.is_empty() {
                kinds.push(Look::ALWAYS);
            }
            kinds = kinds
                .iter()
                .flat_map(|kind| [kind.and(look), kind.without(look)])
                .collect();
            kinds.retain(|&kind| kind != Look::NEVER);
        }
        Self(kinds)
    }

    /// One copy of `nfa` for each kind of gap, entered by that kind's marker after every symbol.
    pub fn mark(&self, nfa: EpsilonNfa, limits: Limits) -> Result<EpsilonNfa, TooLarge> {
        if self.0.is_empty() {
            return Ok(nfa);
        }
        limits.check_parts(nfa.edges.items().len() * self.0.len())?;
        let mut marked = NfaBuilder::new(&nfa.alphabet);
        let before_gap = marked.add_states(nfa.state_count());
        for (index, &kind) in self.0.iter().enumerate() {
            let entrance = Label::Classes(ClassRange::one(nfa.alphabet.marker(index)));
            let copy = marked.add_states(nfa.state_count());
            for (state, &tag) in nfa.tags.entries() {
                marked.tags[copy[state]] = tag;
                marked.add_edge(before_gap[state], entrance, copy[state]);
                for edge in &nfa.edges[state] {
                    match edge.label {
                        Label::Classes(_) => {
                            marked.add_edge(copy[state], edge.label, before_gap[edge.to])
                        }
                        Label::Look(look) if look.and(kind) == Look::NEVER => {}
                        Label::Look(_) | Label::Epsilon => {
                            marked.add_edge(copy[state], Label::Epsilon, copy[edge.to])
                        }
                    }
                }
            }
        }
        Ok(marked.finish(nfa.starts.iter().map(|&start| before_gap[start]).collect()))
    }

    pub fn unmark(&self, dfa: &Dfa) -> EpsilonNfa {
        dfa.to_nfa(
            |class| match class.index().checked_sub(dfa.alphabet.len()) {
                Some(marker) => Label::Look(self.0[marker]),
                None => Label::Classes(ClassRange::one(class)),
            },
        )
    }
}
