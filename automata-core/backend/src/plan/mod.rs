//! Planning: an automaton becomes a description of the code to emit.
//!
//! Every choice about the code is made here, from the shape of the automaton and the [`Target`].
//! Each choice comes with its reason, which the output and `dfagen explain` both show.

pub(crate) mod byte_dfa;
pub(crate) mod byte_set;
mod choice;
pub(crate) mod code_points;
pub(crate) mod default_rows;
#[cfg(feature = "specs")]
pub(crate) mod fixed_length;
pub(crate) mod flow;
#[cfg(feature = "specs")]
pub mod grammar;
#[cfg(feature = "specs")]
pub(crate) mod groups;
pub(crate) mod hash;
pub(crate) mod jumps;
pub(crate) mod lanes;
pub mod lexer;
#[cfg(feature = "specs")]
pub(crate) mod lookup;
pub(crate) mod matcher;
#[cfg(feature = "specs")]
pub(crate) mod pushdown;
#[cfg(feature = "specs")]
pub(crate) mod recognizer;
pub(crate) mod scan;
#[cfg(feature = "specs")]
pub(crate) mod search;
pub(crate) mod self_loops;
#[cfg(feature = "specs")]
pub mod set;
#[cfg(feature = "specs")]
pub(crate) mod symbols;
pub(crate) mod table;
#[cfg(feature = "specs")]
pub(crate) mod transducer;
#[cfg(feature = "specs")]
pub(crate) mod turing;
pub(crate) mod vector_test;
#[cfg(feature = "specs")]
pub(crate) mod walk;

pub use choice::{Choice, Choices};

use dfagen_theory::id::IdVec;
use dfagen_theory::{MinimalDfa, StateId};
use lexer::LexerPlan;
use matcher::MatcherPlan;
#[cfg(feature = "specs")]
use {
    grammar::GrammarPlan, groups::GroupsPlan, lookup::LookupPlan, pushdown::PushdownPlan,
    recognizer::RecognizerPlan, search::SearchPlan, set::SetPlan, symbols::SymbolsPlan,
    transducer::TransducerPlan, turing::TuringPlan, walk::StreamPlan,
};

/// What the user asked of the generated code.
#[derive(Clone, Copy)]
pub struct Target {
    pub form: CodeForm,
    /// Whether the code must do without `unsafe`.
    pub safe: bool,
    /// Whether the code must run in a `const fn`.
    pub is_const: bool,
}

/// How an automaton should become code.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum CodeForm {
    /// The planner chooses.
    Auto,
    /// A loop over a transition table.
    Table,
    /// A piece of code for each state, where the automaton is small enough for that.
    Jumps,
}

/// All that the emitter needs to know of one item, besides its
/// [`Signature`](crate::signature::Signature).
///
/// There is a constructor for each thing that an item can do. Each stands beside the plan it makes.
pub struct ItemPlan {
    pub(crate) engine: EnginePlan,
    #[cfg(feature = "specs")]
    pub(crate) groups: GroupsPlan,
    /// Whether the code may use the processor's vector instructions, which takes `unsafe`.
    pub(crate) uses_intrinsics: bool,
    pub choices: Choices,
}

/// The code that does an item's work.
#[allow(clippy::large_enum_variant, reason = "one plan exists at a time")]
pub(crate) enum EnginePlan {
    #[cfg(feature = "specs")]
    Recognizer(RecognizerPlan),
    #[cfg(feature = "specs")]
    Lookup(LookupPlan),
    #[cfg(feature = "specs")]
    Stream(StreamPlan),
    #[cfg(feature = "specs")]
    Search(SearchPlan),
    #[cfg(feature = "specs")]
    Set(SetPlan),
    Lexer(LexerPlan),
    Matcher(MatcherPlan),
    #[cfg(feature = "specs")]
    Symbols(SymbolsPlan),
    #[cfg(feature = "specs")]
    Transducer(TransducerPlan),
    #[cfg(feature = "specs")]
    Grammar(GrammarPlan),
    #[cfg(feature = "specs")]
    Pushdown(PushdownPlan),
    #[cfg(feature = "specs")]
    Turing(TuringPlan),
}

impl ItemPlan {
    fn new(engine: EnginePlan, choices: Choices, target: Target) -> Self {
        Self {
            engine,
            #[cfg(feature = "specs")]
            groups: GroupsPlan::new(),
            uses_intrinsics: !target.safe && !target.is_const,
            choices,
        }
    }

    /// A plan whose code is the same for every target.
    fn portable(engine: EnginePlan, choices: Choices) -> Self {
        Self {
            engine,
            #[cfg(feature = "specs")]
            groups: GroupsPlan::new(),
            uses_intrinsics: false,
            choices,
        }
    }
}

#[cfg(feature = "specs")]
impl ItemPlan {
    /// The plan for a `match` with this many `arms`, which are the tags of `dfa`.
    pub fn classifier(dfa: &MinimalDfa, arms: usize, target: Target) -> Self {
        if target.form == CodeForm::Auto
            && let Some(plan) = lookup::plan(dfa, arms)
        {
            return plan;
        }
        recognizer::plan(
            dfa,
            recognizer::EngineResult::Arm { arms },
            IdVec::new(),
            target,
        )
    }

    /// The plan for a function that tells whether its whole input is in the language of `dfa`.
    /// `state_names` are the user's, for comments, and may be empty.
    pub fn recognizer(
        dfa: &MinimalDfa,
        state_names: IdVec<StateId, String>,
        target: Target,
    ) -> Self {
        recognizer::plan(dfa, recognizer::EngineResult::Bool, state_names, target)
    }
}
