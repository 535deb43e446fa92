//! The `match` back end: each state is a piece of code, and each transition a jump.

use super::bytes::ByteSet;
use super::flow::{self, Flow, NodeId};
use super::loops::{LoopId, Loops};
use super::machine::{Machine, WideEdges};
use dfagen_theory::graph::Successors;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::{ClassId, StateId};

/// Past these, the time to compile one function outgrows what jumps gain.
const MAX_STATES: usize = 2000;
const MAX_ARMS: usize = 8000;
/// Rust tests ranges one after another. A state with more looks up the byte's class instead.
const MOST_RANGES: usize = 3;

#[derive(PartialEq)]
pub enum Test {
    Bytes(ByteSet),
    /// Any wide character, which need not be decoded.
    AnyWide,
    Wide(Vec<ClassId>),
}

pub struct Arm {
    pub test: Test,
    pub to: StateId,
}

#[derive(Default)]
pub struct JumpState {
    /// The run to skip on entering.
    pub skip: Option<LoopId>,
    pub arms: Vec<Arm>,
    pub by_class: bool,
}

impl JumpState {
    /// A state that only stops is written out wherever it is entered, so no jump leads to it.
    pub fn is_leaf(&self) -> bool {
        self.arms.is_empty() && self.skip.is_none()
    }
}

/// The states of a machine as code, which several functions may draw on.
pub struct Jumps {
    pub states: IdVec<StateId, JumpState>,
}

/// The body of one function. Its nodes are the states, and then a root with an edge to each entry.
pub struct Routine {
    pub entries: Vec<StateId>,
    pub flow: Vec<Flow>,
}

impl Jumps {
    pub fn new(machine: &Machine, loops: &mut Loops) -> Option<Self> {
        if machine.state_count() > MAX_STATES {
            return None;
        }
        let states: IdVec<_, _> = machine
            .tags
            .ids()
            .map(|state| plan_state(machine, state, loops))
            .collect();
        (states.iter().map(|state| state.arms.len()).sum::<usize>() <= MAX_ARMS)
            .then_some(Self { states })
    }

    pub fn routine(&self, entries: Vec<StateId>) -> Option<Routine> {
        let node =
            |state: StateId| (!self.states[state].is_leaf()).then(|| NodeId::new(state.index()));
        let mut graph: Successors<NodeId> = self
            .states
            .iter()
            .map(|state| state.arms.iter().filter_map(|arm| node(arm.to)).collect())
            .collect();
        let root = graph.push(entries.iter().copied().filter_map(node).collect());
        Some(Routine {
            flow: flow::structure(&graph, root)?,
            entries,
        })
    }
}

fn plan_state(machine: &Machine, state: StateId, loops: &mut Loops) -> JumpState {
    let edges = machine.edges(state);
    let run = edges.bytes_to(state);
    let is_skipped = |to| to == state;
    let mut arms: Vec<_> = (edges.bytes.iter().filter(|edge| !is_skipped(edge.1)))
        .map(|&(set, to)| Arm {
            test: Test::Bytes(set),
            to,
        })
        .collect();
    let ranges =
        (edges.bytes.iter().filter(|edge| !is_skipped(edge.1))).flat_map(|edge| edge.0.ranges());
    let by_class = ranges.filter(|range| range.len() > 1).count() > MOST_RANGES;
    match edges.wide {
        WideEdges::All(to) if !is_skipped(to) => arms.push(Arm {
            test: Test::AnyWide,
            to,
        }),
        WideEdges::Split(split) => {
            arms.extend(split.into_iter().map(|(classes, to)| Arm {
                test: Test::Wide(classes),
                to,
            }));
        }
        WideEdges::All(_) | WideEdges::None => {}
    }
    JumpState {
        skip: (!run.is_empty()).then(|| loops.add(run)),
        arms,
        by_class,
    }
}
