//! The theory of dfagen: patterns, automata and the passes between them, a file a pass.
//!
//! Programs use it through `dfagen_core::automata`, which names what is promised.

// Most of what is `pub` here serves only the other crates of dfagen.
#![allow(missing_docs, clippy::missing_errors_doc, clippy::missing_panics_doc)]
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
#![allow(clippy::len_without_is_empty)]

mod algebra;
mod alphabet;
mod buckets;
mod classifier;
pub mod collect;
mod context;
pub mod context_free;
mod determinize;
mod dfa;
mod drawn;
mod epsilon;
mod epsilon_nfa;
mod gaps;
pub mod grammar;
pub mod graph;
mod hash_index;
pub mod id;
mod limits;
mod look;
mod minimize;
mod nfa;
mod numbering;
pub mod order;
mod pattern;
mod product;
pub mod pushdown;
mod query;
mod regex;
mod regex_weight;
mod rounds;
mod rows;
mod scanner;
mod subset_table;
mod substitution;
mod symbol;

mod thompson;
pub mod transducer;
pub mod turing;
mod utf8;
mod vocabulary;

pub use dfa::Dfa;
pub use drawn::Graph;
pub use epsilon_nfa::EpsilonNfa;
pub use id::StateId;
pub use limits::{Limits, TooLarge};
pub use minimize::MinimalDfa;
pub use nfa::Nfa;
pub use pattern::Pattern;
pub use regex::RegexError;
pub use symbol::{Domain, Symbol, SymbolSet, Word};

pub use alphabet::Alphabet;
pub use classifier::Classifier;
pub use dfa::Transition;
pub use grammar::Grammar;
pub use id::{ClassId, GroupId, RuleId, Tag};
pub use limits::{Excess, MAX_DEPTH};
pub use look::{Neighbor, Neighbors};
pub use regex::{MAX_BYTES as MAX_EXPRESSION_BYTES, Regex, word_characters};
pub use rows::Rows;
pub use scanner::{Candidate, Overlaps, ScanError, Scanner, ScannerRule};
pub use transducer::Transducer;
pub use vocabulary::Vocabulary;
