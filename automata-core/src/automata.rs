//! The theory: patterns, automata and the passes between them.
//!
//! Every automaton runs over the *classes* of symbols that its pattern tells apart, so
//! `\pL{1,10}` is 11 states over two classes.
//!
//! ```
//! use dfagen_core::automata::{Domain, Limits, Pattern};
//!
//! let limits = Limits::default();
//! let pattern = Pattern::regex("[01]*01", Domain::Text)?;
//! let dfa = pattern
//!     .thompson(Domain::Text, limits)?
//!     .eliminate_epsilon(limits)?
//!     .determinize(limits)?
//!     .minimize();
//! assert_eq!(dfa.state_count(), 3);
//! assert!(dfa.accepts("1101".chars()));
//!
//! let other = Pattern::regex("[01]*1", Domain::Text)?.to_dfa(Domain::Text, limits)?;
//! assert!(dfa.inclusion_counterexample(&other, limits)?.is_none());
//! let word = dfa.equivalence_counterexample(&other, limits)?.unwrap();
//! assert_eq!(word.to_text().unwrap(), "1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub use dfagen_theory::{
    Dfa, Domain, EpsilonNfa, Graph, Limits, MinimalDfa, Nfa, Pattern, RegexError, StateId, Symbol,
    SymbolSet, TooLarge, Word,
};
