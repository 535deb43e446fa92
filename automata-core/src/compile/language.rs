//! One pattern through the pipeline.

use super::{Compiler, InputSymbols};
use dfagen_syntax::spec::Reported;
use dfagen_syntax::spec::ast::Expr;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{Dfa, Domain, EpsilonNfa, Limits, MinimalDfa, Nfa, Pattern, StateId, TooLarge};

/// A pattern at each stage of the pipeline.
#[derive(Clone, Debug)]
pub struct Language {
    epsilon_nfa: EpsilonNfa,
    nfa: Nfa,
    dfa: Dfa,
    minimal: MinimalDfa,
}

impl Language {
    #[doc(hidden)]
    pub fn new(pattern: &Pattern, domain: Domain, limits: Limits) -> Result<Self, TooLarge> {
        Self::from_nfa(pattern.thompson(domain, limits)?, limits)
    }

    #[doc(hidden)]
    pub fn from_nfa(epsilon_nfa: EpsilonNfa, limits: Limits) -> Result<Self, TooLarge> {
        let nfa = epsilon_nfa.eliminate_epsilon(limits)?;
        let dfa = nfa.determinize(limits)?;
        let minimal = dfa.minimize();
        Ok(Self {
            epsilon_nfa,
            nfa,
            dfa,
            minimal,
        })
    }

    pub(super) fn empty(domain: Domain) -> Self {
        Self::new(&Pattern::never(), domain, Limits::default())
            .expect("one state is within the default limits")
    }

    /// The result of Thompson's construction.
    #[must_use]
    pub fn epsilon_nfa(&self) -> &EpsilonNfa {
        &self.epsilon_nfa
    }

    /// The result of ε-elimination.
    #[must_use]
    pub fn nfa(&self) -> &Nfa {
        &self.nfa
    }

    /// The result of subset construction.
    #[must_use]
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The result of minimization.
    #[must_use]
    pub fn minimal(&self) -> &MinimalDfa {
        &self.minimal
    }

    /// For each state of a small minimal DFA, the user's states that its shortest word reaches.
    /// It is empty if the DFA is large, or if the user named no state.
    pub(super) fn state_names(&self) -> IdVec<StateId, String> {
        const MAX_STATES: usize = 200;
        const MAX_NAMES: usize = 8;
        let is_named = |state: usize| self.epsilon_nfa.name(StateId::new(state)).is_some();
        let mut names = IdVec::new();
        if self.minimal.state_count() > MAX_STATES
            || !(0..self.epsilon_nfa.state_count()).any(is_named)
        {
            return names;
        }
        // States are numbered breadth first, so each is found just when it is next.
        let mut subsets: IdVec<StateId, Vec<StateId>> = vec![self.nfa.starts().to_vec()].into();
        for state in self.minimal.states() {
            for next in &self.minimal.transitions[state] {
                if next.to.index() == subsets.len() {
                    let symbol = self.minimal.alphabet.least(next.class);
                    subsets.push(self.nfa.step(&subsets[state], symbol));
                }
            }
            let mut listed = Vec::new();
            for &member in &subsets[state] {
                listed.extend(self.epsilon_nfa.name(member));
            }
            listed.truncate(MAX_NAMES);
            names.push(listed.join(", "));
        }
        names
    }
}

impl Compiler<'_> {
    /// The language of `expr` over characters or bytes.
    pub(crate) fn language(&mut self, expr: &Expr, domain: Domain) -> Result<Language, Reported> {
        self.language_over(expr, &InputSymbols::Plain(domain))
    }

    pub(super) fn language_over(
        &mut self,
        expr: &Expr,
        symbols: &InputSymbols,
    ) -> Result<Language, Reported> {
        let limits = self.config.limits;
        let pattern = symbols
            .lowering(self.diagnostics)
            .within(limits)
            .lower(expr)?;
        Language::new(&pattern, symbols.domain(), limits)
            .map_err(|error| self.too_large(expr.place, error))
    }
}
