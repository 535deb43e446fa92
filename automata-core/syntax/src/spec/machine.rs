//! A Mealy or Moore machine after parsing.

use super::ast::Expr;
use super::rust::{Type, Value};
use super::source::Place;
use dfagen_theory::StateId;
use dfagen_theory::id::IdVec;

#[derive(Clone)]
pub struct Machine {
    pub input: Type,
    pub output: Type,
    pub body: MachineBody,
}

/// The states and the edges of a machine.
#[derive(Clone)]
pub struct MachineBody {
    pub names: IdVec<StateId, String>,
    pub start: StateId,
    pub edges: Vec<MachineEdge>,
    /// Labels on no edge, whose symbols still count.
    pub alphabet: Vec<Expr>,
    /// A Moore machine's outputs.
    pub state_outputs: Option<IdVec<StateId, Value>>,
}

#[derive(Clone)]
pub struct MachineEdge {
    pub from: StateId,
    /// None for `_`, which takes what no other edge of its state does.
    pub label: Option<Expr>,
    pub to: StateId,
    /// In a Moore machine, that of the target.
    pub output: Value,
    pub place: Place,
}

impl MachineBody {
    /// What stands in for a machine that is in error.
    pub(crate) fn stub() -> Self {
        let names = vec!["Start".into()].into();
        Self {
            names,
            start: StateId(0),
            edges: Vec::new(),
            alphabet: Vec::new(),
            state_outputs: None,
        }
    }

    /// Every label, whether or not it is on an edge.
    pub fn labels(&self) -> Vec<&Expr> {
        let mut labels = Vec::new();
        for edge in &self.edges {
            if let Some(label) = &edge.label {
                labels.push(label);
            }
        }
        for label in &self.alphabet {
            labels.push(label);
        }
        labels
    }
}
