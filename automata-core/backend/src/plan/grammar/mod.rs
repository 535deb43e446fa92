//! The plan for a context-free recognizer: predictive tables where one symbol of lookahead always
//! decides, and otherwise tables for Earley's method.
//!
//! Both run on the grammar's [`Network`] of DFAs that call each other. In their tables the states
//! are numbered from 1, and 0 is dead.

mod earley;
mod first_follow;
mod predictive;

pub use earley::Earley;
pub use predictive::Predictive;

use super::{Choice, Choices, EnginePlan, ItemPlan};
use dfagen_theory::context_free::Cfg;
use dfagen_theory::context_free::network::Network;
use dfagen_theory::{Alphabet, Limits, StateId, TooLarge};
use first_follow::NetworkLookahead;

/// Larger tables take the compiler too long.
const MAX_CELLS: usize = 1 << 21;

/// The tables that recognize the words of a grammar.
pub struct GrammarPlan {
    pub alphabet: Alphabet,
    pub method: Method,
    states: usize,
}

/// A method of parsing, with its tables.
pub enum Method {
    Predictive(Predictive),
    Earley(Earley),
}

impl GrammarPlan {
    pub fn new(grammar: &Cfg, limits: Limits) -> Result<Self, TooLarge> {
        let grammar = grammar.remove_useless();
        let alphabet = grammar.alphabet();
        let analyze = |inlines_calls| {
            let network = grammar.network(&alphabet, inlines_calls, limits)?;
            if network.states.len() * alphabet.len() > MAX_CELLS {
                return Err(TooLarge::Table(MAX_CELLS));
            }
            Ok(NetworkLookahead::new(network, alphabet.len()))
        };
        // Calls are dearer than shifts, so the network with the fewest is preferred. Only the other
        // is sure to fit, and to be predictive whenever the grammar is LL(1).
        let networks = [analyze(true), analyze(false)];
        for sets in &networks {
            if let Ok(sets) = sets
                && let Some(tables) = Predictive::new(sets)
            {
                return Ok(Self {
                    alphabet,
                    method: Method::Predictive(tables),
                    states: sets.network.states.len(),
                });
            }
        }
        let [inlined, plain] = networks;
        let sets = inlined.or(plain)?;
        Ok(Self {
            alphabet,
            method: Method::Earley(Earley::new(&sets)),
            states: sets.network.states.len(),
        })
    }
}

impl ItemPlan {
    /// The plan for recognizing the words of `grammar`, whole or in chunks.
    pub fn grammar(grammar: &Cfg, limits: Limits) -> Result<Self, TooLarge> {
        let plan = GrammarPlan::new(grammar, limits)?;
        let back_end = match plan.method {
            Method::Predictive(_) => Choice::new(
                "predictive tables (linear time)",
                "The next symbol always tells what to do.",
            ),
            Method::Earley(_) => Choice::new(
                "Earley's method (cubic time at worst)",
                "The next symbol does not always tell what to do, \
                 so all ways are followed at once.",
            ),
        };
        let choices = Choices::new(back_end, plan.states);
        Ok(Self::portable(EnginePlan::Grammar(plan), choices))
    }
}

fn number(state: StateId) -> u32 {
    state.0 + 1
}

/// The number of the first state. A network of no word is dead from the start.
fn start(network: &Network) -> u32 {
    let first = &network.states[StateId(0)];
    u32::from(first.accepting || !first.only_returns())
}
