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

mod algebra;
mod alphabet;
mod classifier;
mod context;
pub(crate) mod context_free;
mod determinize;
mod dfa;
mod epsilon;
mod epsilon_nfa;
mod gaps;
pub(crate) mod grammar;
pub(crate) mod graph;
pub(crate) mod id;
mod limits;
mod look;
mod minimize;
mod nfa;
pub(crate) mod order;
mod pattern;
mod product;
pub(crate) mod pushdown;
mod query;
mod regex;
mod regex_weight;
mod rounds;
mod rows;
mod scanner;
mod symbol;
mod thompson;
pub(crate) mod transducer;
pub(crate) mod turing;
mod utf8;
mod vocabulary;
#[cfg(feature = "inspect")]
mod words;

pub use dfa::Dfa;
pub use epsilon_nfa::EpsilonNfa;
pub use id::StateId;
pub use limits::{Limits, TooLarge};
pub use minimize::MinimalDfa;
pub use nfa::Nfa;
pub use pattern::{Graph, Pattern};
pub use regex::RegexError;
pub use symbol::{Domain, Symbol, SymbolSet, Word};

pub(crate) use alphabet::Alphabet;
pub(crate) use classifier::Classifier;
pub(crate) use dfa::Transition;
pub(crate) use grammar::Grammar;
pub(crate) use id::{ClassId, GroupId, RuleId, Tag};
pub(crate) use limits::MAX_DEPTH;
pub(crate) use look::{Neighbor, Neighbors};
pub(crate) use regex::{MAX_BYTES as MAX_EXPRESSION_BYTES, Regex, word_characters};
pub(crate) use rows::Rows;
pub(crate) use scanner::{Candidate, Overlaps, ScanError, Scanner, ScannerRule};
pub(crate) use transducer::Transducer;
pub(crate) use vocabulary::Vocabulary;
