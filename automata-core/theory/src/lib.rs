//! The theory of dfagen: patterns, automata and the passes between them.
//!
//! Programs use it through `dfagen_core::automata`. What is hidden here serves the other crates of
//! dfagen, and is not promised.
//!
//! Each representation is a type, and each pass is a file. This is the order in which to read them:
//!
//! | File | Holds | Gives |
//! | --- | --- | --- |
//! | `symbol` | symbols, sets of them, and words | |
//! | `pattern`, `regex`, `ascii_case`, `drawn` | the ways to describe a language | [`Pattern`] |
//! | `alphabet` | the split of the symbols into classes | |
//! | `thompson` | Thompson's construction | [`EpsilonNfa`] |
//! | `epsilon` | ε-closure and ε-elimination | [`Nfa`] |
//! | `determinize` | subset construction | [`Dfa`] |
//! | `rounds`, `minimize` | Moore's and Hopcroft's minimization | [`MinimalDfa`] |
//! | `product`, `algebra`, `substitution` | the closure properties | |
//! | `query` | the decision procedures | [`Word`] |
//! | `look`, `context`, `gaps` | anchors and word boundaries | |
//! | `classifier`, `scanner` | several patterns at once, for `match` and lexers | |
//! | `groups` | capture groups, and the match that comes first | |
//! | `word_counts`, `guard_outcomes` | what the warnings about a lexer need to know | |
//! | `utf8`, `vocabulary` | other kinds of symbol: bytes, and names | |
//! | `transducer` | Mealy and Moore machines | |
//! | `grammar`, `context_free`, `pushdown`, `turing` | what lies beyond finite automata | |
//!
//! Every user of the macro compiles this crate and runs it unoptimised. That is why it prefers
//! plain loops to chains of iterator adapters, and has its own small `collect`, `order` and
//! `numbering`.

// The promised functions have `#[must_use]`. These lints would also ask it of the hidden ones.
#![allow(clippy::must_use_candidate, clippy::return_self_not_must_use)]
#![allow(clippy::len_without_is_empty)]
#![cfg_attr(not(feature = "specs"), allow(dead_code, unused_imports))]

mod algebra;
#[doc(hidden)]
mod alphabet;
mod ascii_case;
mod buckets;
#[doc(hidden)]
mod classifier;
#[doc(hidden)]
pub mod collect;
mod context;
#[cfg(feature = "specs")]
#[doc(hidden)]
pub mod context_free;
mod determinize;
mod dfa;
mod drawn;
mod epsilon;
mod epsilon_nfa;
mod gaps;
#[cfg(feature = "specs")]
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod graph;
#[cfg(feature = "specs")]
#[doc(hidden)]
pub mod groups;
#[doc(hidden)]
mod guard_outcomes;
mod hash_index;
#[doc(hidden)]
pub mod id;
mod limits;
#[doc(hidden)]
mod look;
mod minimize;
mod nfa;
#[doc(hidden)]
mod numbering;
#[doc(hidden)]
pub mod order;
mod ordered_nfa;
mod pattern;
mod product;
#[cfg(feature = "specs")]
#[doc(hidden)]
pub mod pushdown;
mod query;
mod regex;
mod regex_weight;
mod rounds;
#[doc(hidden)]
mod rows;
#[doc(hidden)]
mod scanner;
mod subset_table;
mod substitution;
mod symbol;
mod thompson;
#[cfg(feature = "specs")]
#[doc(hidden)]
pub mod transducer;
#[cfg(feature = "specs")]
#[doc(hidden)]
pub mod turing;
mod utf8;
#[cfg(feature = "specs")]
#[doc(hidden)]
mod vocabulary;
mod word_counts;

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

#[doc(hidden)]
pub use {
    alphabet::Alphabet,
    classifier::Classifier,
    dfa::Transition,
    guard_outcomes::{GuardPattern, GuardSet, NextOutcome},
    id::{ClassId, GroupId, RuleId, Tag, TokenKind},
    limits::{Budget, Excess, MAX_DEPTH},
    look::{Neighbor, Neighbors},
    regex::{Case, MAX_BYTES as MAX_EXPRESSION_BYTES, Regex, WrittenGroup, word_characters},
    rows::Rows,
    scanner::{Candidate, ScanError, Scanner, ScannerRule, UnprioritizedScanner},
};
#[cfg(feature = "specs")]
#[doc(hidden)]
pub use {grammar::Grammar, transducer::Transducer, vocabulary::Vocabulary};
