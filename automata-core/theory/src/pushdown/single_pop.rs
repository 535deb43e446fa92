//! A pushdown automaton in the form that the triple construction needs: each move pops exactly one
//! symbol, and it accepts by empty stack.
//!
//! A longer pop goes through new states. A move that pops nothing pops whatever it finds and puts
//! it back. A marker lies below the stack, so that there is always something to find. A final state
//! may go on to a new state that drains the stack.

use super::{Acceptance, Pda, StackId};
use crate::StateId;
use crate::context_free::forest::PopStep;
use crate::id::Id;

/// States and stack symbols keep the numbers that they have in the automaton. New ones follow.
pub struct SinglePop<'a> {
    pda: &'a Pda,
    /// For each state, its steps, each with the symbol that it pops. A step without one puts back
    /// the symbol that it finds.
    steps: Vec<Vec<(Option<usize>, PopStep)>>,
    pub start: usize,
    /// The one symbol on the stack at the start.
    pub bottom: usize,
    /// The state that pops whatever is left. It is the first of the new states.
    pub drain: usize,
}

fn indices(symbols: &[StackId]) -> Vec<usize> {
    symbols.iter().map(|symbol| symbol.index()).collect()
}

impl<'a> SinglePop<'a> {
    pub fn new(pda: &'a Pda) -> Self {
        let drain = pda.names.len();
        let mut steps = vec![Vec::new(); drain + 1];
        for (index, next) in pda.moves.iter().enumerate() {
            let mut from = next.from.index();
            let mut popped = indices(&next.pop);
            let last = popped.pop();
            for symbol in popped {
                let to = steps.len();
                steps.push(Vec::new());
                steps[from].push((Some(symbol), PopStep::to(to)));
                from = to;
            }
            let step = PopStep {
                origin: Some(index),
                read: next.read.clone(),
                to: next.to.index(),
                push: indices(&next.push),
            };
            steps[from].push((last, step));
        }

        let mut single_pop = Self {
            pda,
            steps,
            start: pda.start.index(),
            bottom: pda.stack_names.len(),
            drain,
        };
        let always_pops = pda.moves.iter().all(|next| !next.pop.is_empty());
        match pda.stack[..] {
            // This automaton needs no marker.
            [only] if always_pops && pda.acceptance == Acceptance::EmptyStack => {
                single_pop.bottom = only.index();
            }
            _ => single_pop.add_start_that_fills_the_stack(),
        }
        single_pop
    }

    fn add_start_that_fills_the_stack(&mut self) {
        let fill = PopStep {
            push: indices(&self.pda.stack),
            ..PopStep::to(self.start)
        };
        self.start = self.steps.len();
        self.steps.push(vec![(None, fill)]);
    }

    pub fn state_count(&self) -> usize {
        self.steps.len()
    }

    /// The steps from `state` that pop `top`.
    pub fn steps(&self, state: usize, top: usize) -> Vec<PopStep> {
        let mut steps = Vec::new();
        for (pop, step) in &self.steps[state] {
            if *pop == Some(top) {
                steps.push(step.clone());
            } else if pop.is_none() {
                let mut step = step.clone();
                step.push.push(top);
                steps.push(step);
            }
        }
        let may_drain = match self.pda.acceptance {
            Acceptance::EmptyStack => top == self.pda.stack_names.len() && state < self.drain,
            Acceptance::FinalState(_) => {
                state == self.drain || self.pda.is_final(StateId::new(state))
            }
        };
        if may_drain {
            steps.push(PopStep::to(self.drain));
        }
        steps
    }

    /// Whether a run that empties the stack in `state` accepts. It does not if it is halfway
    /// through a move of the automaton.
    pub fn accepts_in(&self, state: usize) -> bool {
        state <= self.drain
    }
}
