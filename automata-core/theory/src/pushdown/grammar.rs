//! From a pushdown automaton to a grammar, by the triple construction, and back.
//!
//! The construction wants moves that pop exactly one symbol, and acceptance by empty stack. So a
//! longer pop goes through new states, a move that pops nothing puts back what it finds, a mark
//! lies below the stack where that could be empty, and a final state may go on to drain it.

use super::{Acceptance, Pda};
use crate::context_free::forest::{Forest, Step};
use crate::context_free::{Cfg, Role, Variable};
use crate::id::Id;
use crate::{Domain, Limits, StateId, TooLarge};
use {
    super::{Move, StackId},
    crate::context_free::Part,
    crate::id::{IdVec, Numbering},
    crate::{Symbol, SymbolSet},
};

/// The automaton in the form that the construction wants.
struct Popper<'a> {
    pda: &'a Pda,
    /// For each state, its steps, each with the symbol that it pops. One without puts back what it
    /// finds.
    steps: Vec<Vec<(Option<usize>, Step)>>,
    start: usize,
    bottom: usize,
    /// The state that pops whatever is left. The automaton's own states are below it.
    drain: usize,
}

impl<'a> Popper<'a> {
    fn new(pda: &'a Pda) -> Self {
        let indices = |symbols: &[super::StackId]| {
            symbols
                .iter()
                .map(|symbol| symbol.index())
                .collect::<Vec<_>>()
        };
        let drain = pda.names.len();
        let mut steps = vec![Vec::new(); drain + 1];
        for (index, next) in pda.moves.iter().enumerate() {
            let (mut from, mut pop) = (next.from.index(), indices(&next.pop));
            let last = pop.pop();
            for symbol in pop {
                let to = steps.len();
                steps[from].push((
                    Some(symbol),
                    Step {
                        to,
                        ..Step::default()
                    },
                ));
                steps.push(Vec::new());
                from = to;
            }
            let step = Step {
                origin: Some(index),
                read: next.read.clone(),
                to: next.to.index(),
                push: indices(&next.push),
            };
            steps[from].push((last, step));
        }
        let is_plain = pda.acceptance == Acceptance::EmptyStack
            && pda.moves.iter().all(|next| !next.pop.is_empty());
        if let (true, [only]) = (is_plain, &pda.stack[..]) {
            return Self {
                pda,
                steps,
                start: pda.start.index(),
                bottom: only.index(),
                drain,
            };
        }
        steps.push(vec![(
            None,
            Step {
                to: pda.start.index(),
                push: indices(&pda.stack),
                ..Step::default()
            },
        )]);
        Self {
            pda,
            start: steps.len() - 1,
            steps,
            bottom: pda.stack_names.len(),
            drain,
        }
    }

    fn steps(&self, state: usize, top: usize) -> Vec<Step> {
        let applicable = self.steps[state]
            .iter()
            .filter(|(pop, _)| pop.is_none_or(|pop| pop == top));
        let mut steps: Vec<_> = applicable
            .map(|(pop, step)| Step {
                push: step
                    .push
                    .iter()
                    .copied()
                    .chain(pop.is_none().then_some(top))
                    .collect(),
                ..step.clone()
            })
            .collect();
        let drains = match self.pda.acceptance {
            Acceptance::EmptyStack => top == self.pda.stack_names.len() && state < self.drain,
            Acceptance::FinalState(_) => {
                state == self.drain || self.pda.is_final(StateId::new(state))
            }
        };
        steps.extend(drains.then(|| Step {
            to: self.drain,
            ..Step::default()
        }));
        steps
    }

    /// Whether a run that ends in `state` with the bottom popped is complete, and not halfway
    /// through a move.
    fn ends(&self, state: usize) -> bool {
        state <= self.drain
    }
}

impl Pda {
    pub fn to_grammar(&self, domain: Domain, limits: Limits) -> Result<Cfg, TooLarge> {
        let popper = Popper::new(self);
        let forest = Forest::new(
            popper.start,
            popper.bottom,
            &|state, top| popper.steps(state, top),
            limits,
        )?;
        let state = |state: usize| match self.names.get(state) {
            Some(name) => name.clone(),
            None if state == popper.drain => "end".into(),
            None if state == popper.start => "begin".into(),
            None => format!("m{state}"),
        };
        let variable = |from, symbol: usize, to| {
            let name = format!(
                "{},{},{}",
                state(from),
                self.stack_names.get(symbol).map_or("bottom", |name| name),
                state(to)
            );
            Variable {
                name,
                role: if from == popper.drain {
                    Role::Helper
                } else {
                    Role::Node
                },
            }
        };
        Ok(forest.to_grammar(domain, &|state| popper.ends(state), &variable))
    }

    /// The indices of the moves of a run that accepts `word`, if there is one.
    pub fn accepting_run(
        &self,
        word: &[Symbol],
        limits: Limits,
    ) -> Result<Option<Vec<usize>>, TooLarge> {
        let popper = Popper::new(self);
        // A state of the forest is a position in the word, and a state of the automaton.
        let count = popper.steps.len();
        let steps = |state: usize, top| {
            let at = state / count;
            let fits = |read: &[SymbolSet]| {
                read.len() <= word.len() - at
                    && read
                        .iter()
                        .zip(&word[at..])
                        .all(|(set, &symbol)| set.contains(symbol))
            };
            let steps = popper
                .steps(state % count, top)
                .into_iter()
                .filter(|step| fits(&step.read));
            steps
                .map(|step| Step {
                    to: (at + step.read.len()) * count + step.to,
                    ..step
                })
                .collect()
        };
        let forest = Forest::new(popper.start, popper.bottom, &steps, limits)?;
        let mut pending =
            forest.roots(&|state| state / count == word.len() && popper.ends(state % count));
        if pending.is_empty() {
            return Ok(None);
        }
        pending.truncate(1);
        let mut run = Vec::new();
        while let Some(span) = pending.pop() {
            let (step, spans) = forest.way(span, &mut false);
            run.extend(step.origin);
            pending.extend(spans.into_iter().rev());
            limits.check_grammar(run.len())?;
        }
        Ok(Some(run))
    }
}

impl Cfg {
    /// The automaton that guesses a leftmost derivation on its stack. It accepts by final state.
    pub fn to_pushdown(
        &self,
        variable_names: &[String],
        name_of: &dyn Fn(&SymbolSet) -> String,
    ) -> Pda {
        let [start, derive, done] = [0, 1, 2].map(StateId);
        let mut stack_names: IdVec<StackId, String> = variable_names.to_vec().into();
        let bottom = stack_names.push("Z".into());
        let mut terminals: Numbering<usize, &SymbolSet> = Numbering::new();
        let step = |from, pop, push, to| Move {
            from,
            read: Vec::new(),
            pop: vec![pop],
            push,
            to,
        };
        let mut moves = vec![step(
            start,
            bottom,
            vec![StackId(self.start.0), bottom],
            derive,
        )];
        for rule in &self.rules {
            let push = rule.right.iter().map(|part| match part {
                Part::Variable(variable) => StackId(variable.0),
                Part::Terminal(set) => StackId::new(stack_names.len() + terminals.id(set)),
            });
            moves.push(step(derive, StackId(rule.left.0), push.collect(), derive));
        }
        for &set in terminals.values.iter() {
            moves.push(
                step(derive, stack_names.push(name_of(set)), Vec::new(), derive)
                    .reading(vec![set.clone()]),
            );
        }
        moves.push(step(derive, bottom, Vec::new(), done));
        let names = ["q0", "q1", "q2"].map(String::from).to_vec().into();
        Pda {
            names,
            stack_names,
            start,
            stack: vec![bottom],
            acceptance: Acceptance::FinalState(vec![done]),
            moves,
        }
    }
}
