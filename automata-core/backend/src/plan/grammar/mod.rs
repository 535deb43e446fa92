//! The plan for a context-free recognizer: predictive tables where one symbol of lookahead always
//! decides, and otherwise tables for Earley's method.
//!
//! Both run on the grammar's [`Network`]. In their tables the states are numbered from 1, and 0 is
//! dead.

mod earley;
mod lookahead;
mod predictive;

pub use earley::Earley;
pub use predictive::Predictive;

use dfagen_theory::context_free::Cfg;
use dfagen_theory::context_free::network::Network;
use dfagen_theory::{Alphabet, Limits, StateId, TooLarge};
use lookahead::Lookahead;

/// Larger tables take the compiler too long.
const MOST_CELLS: usize = 1 << 21;

pub struct Parser {
    pub alphabet: Alphabet,
    pub method: Method,
    pub summary: String,
}

pub enum Method {
    Predictive(Predictive),
    Earley(Earley),
}

impl Parser {
    pub fn new(grammar: &Cfg, limits: Limits) -> Result<Self, TooLarge> {
        let grammar = grammar.remove_useless();
        let alphabet = grammar.alphabet();
        let analyze = |inline| {
            let network = grammar.network(&alphabet, inline, limits)?;
            if network.states.len() * alphabet.len() > MOST_CELLS {
                return Err(TooLarge::Table(MOST_CELLS));
            }
            Ok(Lookahead::new(network, alphabet.len()))
        };
        // Calls are dearer than shifts, so the network with the fewest is preferred. Only the other
        // is sure to fit, and to be predictive whenever the grammar is LL(1).
        let networks = [true, false].map(analyze);
        let predictive = networks
            .iter()
            .flatten()
            .find_map(|sets| Some((Predictive::new(sets)?, sets)));
        let (method, choice, network) = if let Some((tables, sets)) = predictive {
            (
                Method::Predictive(tables),
                "predictive tables (linear time)",
                &sets.network,
            )
        } else {
            let sets = networks[0]
                .as_ref()
                .or(networks[1].as_ref())
                .map_err(|&error| error)?;
            (
                Method::Earley(Earley::new(sets)),
                "Earley's method (cubic time at worst)",
                &sets.network,
            )
        };
        let summary = super::summary(choice, network.states.len());
        Ok(Self {
            alphabet,
            method,
            summary,
        })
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
