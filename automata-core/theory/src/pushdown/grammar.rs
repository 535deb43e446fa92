//! From a pushdown automaton to a grammar, by the triple construction.
//!
//! The variable `p,X,q` derives the words that the automaton reads from state `p` to state `q`
//! while it pops `X`. Only the triples that a run can meet are made.

use super::Pda;
use super::single_pop::SinglePop;
use crate::context_free::forest::Forest;
use crate::context_free::{Cfg, Variable, VariableRole};
use crate::{Domain, Limits, TooLarge};

impl Pda {
    pub fn to_grammar(&self, domain: Domain, limits: Limits) -> Result<Cfg, TooLarge> {
        let automaton = SinglePop::new(self);
        let steps = |state, top| automaton.steps(state, top);
        let forest = Forest::new(automaton.start, automaton.bottom, &steps, limits)?;
        let state_name = |state: usize| match self.names.get(state) {
            Some(name) => name.clone(),
            None if state == automaton.drain => "end".into(),
            None if state == automaton.start => "begin".into(),
            None => format!("m{state}"),
        };
        let variable = |from, symbol: usize, to| {
            let symbol = self.stack_names.get(symbol).map_or("bottom", |name| name);
            let is_draining = from == automaton.drain;
            Variable {
                name: format!("{},{symbol},{}", state_name(from), state_name(to)),
                role: if is_draining {
                    VariableRole::Helper
                } else {
                    VariableRole::Node
                },
            }
        };
        Ok(forest.to_grammar(domain, &|state| automaton.accepts_in(state), &variable))
    }
}
