//! Direct jumps for a tagged DFA, on text that is known to match.
//!
//! A state with one way on needs no test, and a run of such states is one addition. A loop goes on
//! until a byte that leaves it, whatever else it meets: in `(\w+)=` it looks only for the `=`.

use super::{Edge, EdgeId, distinct_entries, edge_id};
use crate::plan::byte_dfa::{ByteDfa, WideEdges};
use crate::plan::byte_set::ByteSet;
use crate::plan::flow::{self, Flow, NodeId};
use crate::plan::jumps::{MAX_ARMS, MAX_STATES};
use crate::plan::self_loops::{LoopId, SelfLoops, vector_skip};
use dfagen_theory::graph::Successors;
use dfagen_theory::groups::{OperationsId, TaggedDfa};
use dfagen_theory::id::IdVec;
use dfagen_theory::order::Order;
use dfagen_theory::{ClassId, StateId};

/// How far an arm moves on.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Advance {
    Bytes(usize),
    /// One character, which may be wide.
    Character,
}

#[derive(Clone)]
pub(crate) struct GroupArm<Test> {
    pub test: Test,
    pub edge: Edge,
    pub advance: Advance,
}

/// Of each list of arms, the last takes all that the others leave.
#[derive(Clone, Default)]
pub(crate) struct GroupState {
    pub skip: Option<LoopId>,
    /// They are for wide characters, by their classes, and are tried first.
    pub wide_arms: Vec<GroupArm<Vec<ClassId>>>,
    pub arms: Vec<GroupArm<ByteSet>>,
}

pub(crate) struct GroupJumps {
    pub states: IdVec<StateId, GroupState>,
    /// Its nodes are the states, and the first has an edge to each entry. No edge leads to a state
    /// without moves.
    pub flow: Vec<Flow>,
}

impl GroupJumps {
    /// None if the automaton is too large, and then `loops` stay as they were. Of the two views by
    /// bytes, the first has only the moves of `tagged`, and the second is filled.
    pub(super) fn new(
        tagged: &TaggedDfa,
        views: [&ByteDfa; 2],
        edges: &IdVec<EdgeId, Edge>,
        loops: &mut SelfLoops,
    ) -> Option<Self> {
        if tagged.states.len() > MAX_STATES || edges.len() > MAX_ARMS {
            return None;
        }
        let mut more_loops = loops.clone();
        let mut states = IdVec::new();
        for state in tagged.states.ids() {
            states.push(GroupState::new(state, views, edges, &mut more_loops));
        }
        pass_over_plain_states(&mut states, tagged);

        let node = |to: StateId| (!tagged.states[to].moves.is_empty()).then_some(NodeId(to.0));
        let mut graph: Successors<NodeId> = IdVec::filled(Vec::new(), states.len());
        for (entry, _) in distinct_entries(tagged) {
            graph[NodeId(0)].extend(node(entry));
        }
        for (id, state) in states.entries() {
            let successors = &mut graph[NodeId(id.0)];
            successors.extend(state.wide_arms.iter().filter_map(|arm| node(arm.edge.to)));
            successors.extend(state.arms.iter().filter_map(|arm| node(arm.edge.to)));
        }
        let flow = flow::structure(&graph, NodeId(0))?;
        *loops = more_loops;
        Some(Self { states, flow })
    }
}

impl GroupState {
    fn new(
        state: StateId,
        [exact, filled]: [&ByteDfa; 2],
        edges: &IdVec<EdgeId, Edge>,
        loops: &mut SelfLoops,
    ) -> Self {
        let mut plan = Self::default();
        for (test, edge) in exact.edges(state).bytes {
            plan.arms.push(GroupArm {
                test,
                edge: edges[edge_id(edge)],
                advance: Advance::Bytes(1),
            });
        }
        match filled.wide_edges(state) {
            WideEdges::None => {}
            WideEdges::All(edge) => plan.add_wide_characters(edges[edge_id(edge)]),
            WideEdges::Split(split) => {
                for (test, edge) in split {
                    plan.wide_arms.push(GroupArm {
                        test,
                        edge: edges[edge_id(edge)],
                        advance: Advance::Character,
                    });
                }
            }
        }
        let staying = Edge {
            operations: OperationsId::NONE,
            to: state,
        };
        if let Some(index) = plan.arms.iter().position(|arm| arm.edge == staying) {
            let run = plan.arms.remove(index).test;
            plan.skip = Some(loops.add(plan.cheapest_run(run)));
        }
        plan.arms.order_by(|arm| arm.test.ranges().len());
        plan
    }

    fn add_wide_characters(&mut self, edge: Edge) {
        let index = self.arms.iter().position(|arm| arm.edge == edge);
        let ascii = index.map_or(ByteSet::EMPTY, |index| self.arms.remove(index).test);
        self.arms.push(GroupArm {
            test: ascii | ByteSet::NOT_ASCII,
            edge,
            advance: Advance::Character,
        });
    }

    /// The bytes of `run`, or else all that no arm takes, if those are quicker to skip.
    fn cheapest_run(&self, run: ByteSet) -> ByteSet {
        let mut widest = ByteSet::ALL;
        for arm in &self.arms {
            widest = widest & !arm.test;
        }
        if !self.wide_arms.is_empty() {
            widest = widest & ByteSet::ASCII;
        }
        let cost = |set: ByteSet| vector_skip(set).map_or(usize::MAX, |test| test.cost());
        // A run of a few letters is likely to be short.
        let is_long = run.len() >= 8;
        if widest == ByteSet::ALL || (is_long && cost(widest) <= cost(run)) {
            widest
        } else {
            run
        }
    }
}

/// Lets each arm leap over the states after it that only take one byte.
fn pass_over_plain_states(states: &mut IdVec<StateId, GroupState>, tagged: &TaggedDfa) {
    let mut plain_step: IdVec<StateId, Option<StateId>> = IdVec::new();
    for (id, state) in states.entries() {
        let only_moves = state.skip.is_none()
            && state.wide_arms.is_empty()
            && tagged.states[id].endings.is_empty();
        plain_step.push(match &state.arms[..] {
            [arm] if only_moves && arm.edge.operations == OperationsId::NONE => {
                (arm.advance == Advance::Bytes(1)).then_some(arm.edge.to)
            }
            _ => None,
        });
    }
    for state in states.iter_mut() {
        for arm in &mut state.arms {
            // Such states form no cycle, since each leads on to a match.
            while let (Advance::Bytes(length), Some(next)) = (arm.advance, plain_step[arm.edge.to])
            {
                (arm.advance, arm.edge.to) = (Advance::Bytes(length + 1), next);
            }
        }
    }
}
