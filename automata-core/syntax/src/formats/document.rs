//! What a file holds, whatever its format.

use super::{Label, LabelId, Labels};
use dfagen_theory::id::IdVec;
use dfagen_theory::pushdown::Pushdown;
use dfagen_theory::turing::Turing;
use dfagen_theory::{Grammar, StateId};
use std::ops::Range;

pub enum Document {
    /// A finite automaton, with or without outputs.
    Automaton(Drawing),
    /// A context-free grammar, which may well be regular, and the place of each rule.
    Grammar(Grammar<LabelId>, Labels, Vec<Range<usize>>),
    Pushdown(Box<Pushdown<LabelId>>, Labels),
    Turing(Turing),
    Expression(Label, Range<usize>),
    Words(Vec<String>),
}

/// An automaton as its author drew it.
#[derive(Default)]
pub struct Drawing {
    pub names: IdVec<StateId, String>,
    pub starts: Vec<StateId>,
    pub accepting: Vec<StateId>,
    /// Labels that are on no edge still belong to the alphabet.
    pub labels: Labels,
    pub edges: Vec<DrawnEdge>,
    pub outputs: Outputs,
}

impl Drawing {
    pub(crate) fn has_outputs(&self) -> bool {
        !matches!(self.outputs, Outputs::None)
    }
}

/// An edge, and where it stands in the file.
pub struct DrawnEdge {
    pub from: StateId,
    pub label: LabelId,
    pub to: StateId,
    pub range: Range<usize>,
}

#[derive(Default)]
pub enum Outputs {
    #[default]
    None,
    /// A Mealy machine's, one for each edge.
    OnEdges(Vec<String>),
    /// A Moore machine's, one for each state.
    OnStates(Vec<String>),
}
