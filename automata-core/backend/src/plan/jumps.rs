//! Direct jumps: each state is a piece of code, and each transition a jump.

use super::byte_dfa::{ByteDfa, WideEdges};
use super::byte_set::ByteSet;
use super::flow::{self, Flow, NodeId};
use super::self_loops::{LoopId, SelfLoops};
use dfagen_theory::graph::Successors;
use dfagen_theory::id::{Id, IdVec, Numbering};
use dfagen_theory::{ClassId, StateId};

pub(super) const TOO_LARGE_FOR_JUMPS: &str =
    "Past their limits on size and nesting, direct jumps would be slow to compile.";
pub(super) const JUMPS_NEED_NO_STATE: &str =
    "Direct jumps keep the state in the place of the code, and loops take many bytes a step.";

/// Past these, the time to compile one function outgrows what jumps gain.
pub(super) const MAX_STATES: usize = 2000;
pub(super) const MAX_ARMS: usize = 8000;
/// Rust tests ranges one after another. A state with more looks up the byte's class instead.
const MAX_RANGES: usize = 3;

/// What an arm of a state takes.
#[derive(PartialEq)]
pub(crate) enum ArmTest {
    Bytes(ByteSet),
    /// Any wide character, which need not be decoded.
    AnyWide,
    /// A wide character of these classes.
    Wide(Vec<ClassId>),
}

pub(crate) struct JumpArm {
    pub test: ArmTest,
    pub to: StateId,
}

pub(crate) struct JumpState {
    /// The run to skip on entering. No arm takes its bytes.
    pub skip: Option<LoopId>,
    pub arms: Vec<JumpArm>,
    /// Whether the arms test the class of the byte, and not the byte.
    pub by_class: bool,
}

impl JumpState {
    fn new(dfa: &ByteDfa, state: StateId, loops: &mut SelfLoops) -> Self {
        let edges = dfa.edges(state);
        let self_loop = edges.bytes_to(state);
        let mut arms = Vec::new();
        let mut add = |test, to| arms.push(JumpArm { test, to });
        let mut ranges = 0;
        for &(set, to) in &edges.bytes {
            if to != state {
                add(ArmTest::Bytes(set), to);
                for range in set.ranges() {
                    ranges += usize::from(range.first < range.last);
                }
            }
        }
        match edges.wide {
            WideEdges::All(to) if to != state => add(ArmTest::AnyWide, to),
            WideEdges::Split(split) => {
                for (classes, to) in split {
                    add(ArmTest::Wide(classes), to);
                }
            }
            WideEdges::All(_) | WideEdges::None => {}
        }
        Self {
            skip: (!self_loop.is_empty()).then(|| loops.add(self_loop)),
            arms,
            by_class: ranges > MAX_RANGES,
        }
    }

    /// A state that only stops is written out wherever it is entered, so no jump leads to it.
    pub fn is_leaf(&self) -> bool {
        self.arms.is_empty() && self.skip.is_none()
    }
}

/// The states of a DFA as pieces of code, not yet in any order.
pub(crate) struct Jumps(pub IdVec<StateId, JumpState>);

impl Jumps {
    /// None if the DFA is too large.
    pub fn new(dfa: &ByteDfa, loops: &mut SelfLoops) -> Option<Self> {
        if dfa.state_count() > MAX_STATES {
            return None;
        }
        let mut states = IdVec::new();
        let mut arms = 0;
        for state in dfa.tags.ids() {
            let state = JumpState::new(dfa, state, loops);
            arms += state.arms.len();
            states.push(state);
        }
        (arms <= MAX_ARMS).then_some(Self(states))
    }
}

/// The body of one function.
pub(crate) struct Routine {
    pub states: IdVec<StateId, JumpState>,
    pub entries: Vec<StateId>,
    /// Its nodes are the states, and then a root with an edge to each entry. No edge leads to a
    /// leaf.
    pub flow: Vec<Flow>,
    /// For each byte, the class that states with many ranges test.
    pub classes: Vec<u8>,
}

impl Routine {
    /// None if the code would nest too deep.
    pub fn new(Jumps(states): Jumps, entries: Vec<StateId>) -> Option<Self> {
        let node = |state: StateId| (!states[state].is_leaf()).then_some(NodeId(state.0));
        let mut graph: Successors<NodeId> = Successors::new();
        for state in states.iter() {
            graph.push(state.arms.iter().filter_map(|arm| node(arm.to)).collect());
        }
        let root = graph.push(entries.iter().filter_map(|&entry| node(entry)).collect());
        Some(Self {
            flow: flow::structure(&graph, root)?,
            classes: byte_classes(&states),
            states,
            entries,
        })
    }

    pub fn is_root(&self, node: NodeId) -> bool {
        node.index() == self.states.len()
    }
}

/// Numbers the bytes so that two have the same number if no state that goes by class tells them
/// apart. Each set of an arm splits the classes so far.
fn byte_classes(states: &[JumpState]) -> Vec<u8> {
    let mut sets: Numbering<usize, ByteSet> = Numbering::new();
    for state in states {
        for arm in &state.arms {
            match arm.test {
                _ if !state.by_class => break,
                ArmTest::Bytes(set) => sets.id(set),
                ArmTest::AnyWide | ArmTest::Wide(_) => sets.id(ByteSet::NOT_ASCII),
            };
        }
    }
    let mut classes = vec![0; 256];
    for set in sets.values.iter() {
        let mut halves = [[None; 2]; 256];
        let mut count = 0usize;
        for byte in 0..=u8::MAX {
            let class = &mut classes[usize::from(byte)];
            let half = &mut halves[usize::from(*class)][usize::from(set.contains(byte))];
            if half.is_none() {
                *half = Some(count as u8);
                count += 1;
            }
            *class = half.unwrap_or(0);
        }
    }
    classes
}
