//! One pattern through the pipeline.

use super::Compiler;
use super::reading::Reading;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::Reported;
use dfagen_syntax::spec::ast::Expr;
use dfagen_theory::id::IdVec;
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
    pub fn new(pattern: &Pattern, domain: Domain, limits: Limits) -> Result<Self, TooLarge> {
        Self::from_nfa(pattern.thompson(domain, limits)?, limits)
    }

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
    pub(super) fn state_names(&self) -> IdVec<StateId, String> {
        const MOST_NAMED: usize = 200;
        if self.minimal.state_count() > MOST_NAMED {
            return IdVec::new();
        }
        // States are numbered breadth first, so each is found just when it is next.
        let mut subsets: IdVec<StateId, _> = vec![self.nfa.starts().to_vec()].into();
        for state in self.minimal.states() {
            for next in &self.minimal.transitions[state] {
                if next.to.0 as usize == subsets.len() {
                    subsets.push(
                        self.nfa
                            .step(&subsets[state], self.minimal.alphabet.least(next.class)),
                    );
                }
            }
        }
        let names = |subset: &Vec<StateId>| {
            let named = subset
                .iter()
                .filter_map(|&state| self.epsilon_nfa.name(state));
            named
                .take(8)
                .map(|name| name.escape_debug().to_string())
                .collect::<Vec<_>>()
                .join(", ")
        };
        subsets.iter().map(names).collect()
    }
}

impl Compiler {
    pub fn language(
        &mut self,
        expr: &Expr,
        domain: Domain,
        settings: Settings,
    ) -> Result<Language, Reported> {
        self.language_over(expr, &Reading::Plain(domain), settings)
    }
}
