//! Making a graph reducible, so that each cycle has one entry and can become a `loop`.
//!
//! A cycle with several entries gets a new node, a *dispatcher*. Every edge to one of the entries
//! then sets a variable to that entry and leads to the dispatcher, which reads the variable and
//! goes on there. With 0 → 1, 0 → 2 and 1 ⇄ 2, all four edges lead to a new node 3, and only
//! 3 → 1 and 3 → 2 reach the old entries.

use super::NodeId;
use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::IdVec;

/// Each level of cycles inside cycles takes a pass over their nodes.
const MAX_CYCLE_DEPTH: usize = 25;

/// A cycle, or at first the whole graph.
struct Region {
    /// Its one entry comes first.
    nodes: Vec<NodeId>,
    depth: usize,
}

/// The graph with its dispatchers as further nodes, unless cycles nest too deep. An edge keeps its
/// position among those of its source.
pub(super) fn add_dispatchers(
    original: &Successors<NodeId>,
    root: NodeId,
) -> Option<Successors<NodeId>> {
    let mut graph = original.clone();
    let mut nodes = graph::postorder(&graph, [root]);
    nodes.reverse();
    let mut regions = vec![Region { nodes, depth: 0 }];
    while let Some(region) = regions.pop() {
        if region.depth > MAX_CYCLE_DEPTH {
            return None;
        }
        let inner = inner_graph(&graph, &region.nodes);
        let sources = graph::reversed(&inner);
        for cycle in graph::cycles(&inner) {
            let mut is_in_cycle: IdVec<NodeId, bool> = IdVec::filled(false, inner.len());
            for &member in &cycle {
                is_in_cycle[member] = true;
            }
            let outer = |member: NodeId| region.nodes[member.0 as usize];
            let mut entries = Vec::new();
            let mut others = Vec::new();
            for &member in &cycle {
                if sources[member].iter().all(|&from| is_in_cycle[from]) {
                    others.push(outer(member));
                } else {
                    entries.push(member);
                }
            }

            let mut nodes: Vec<NodeId> = entries.iter().map(|&entry| outer(entry)).collect();
            if entries.len() > 1 {
                let dispatcher = graph.push(nodes.clone());
                for &entry in &entries {
                    for &from in &sources[entry] {
                        // A node's loop on itself is a cycle with one entry already.
                        if from != entry {
                            redirect(&mut graph[outer(from)], outer(entry), dispatcher);
                        }
                    }
                }
                nodes.insert(0, dispatcher);
            }
            nodes.append(&mut others);
            let depth = region.depth + 1;
            regions.push(Region { nodes, depth });
        }
    }
    Some(graph)
}

/// The edges among `nodes`, which are numbered by their positions there. Those back to the first
/// are left out, so that only the cycles inside the region remain.
fn inner_graph(graph: &Successors<NodeId>, nodes: &[NodeId]) -> Successors<NodeId> {
    let mut position: IdVec<NodeId, Option<NodeId>> = IdVec::filled(None, graph.len());
    for (index, &node) in nodes.iter().enumerate() {
        position[node] = (index > 0).then_some(NodeId(index as u32));
    }
    let mut inner = Successors::new();
    for &node in nodes {
        inner.push(graph[node].iter().filter_map(|&to| position[to]).collect());
    }
    inner
}

fn redirect(targets: &mut [NodeId], old: NodeId, new: NodeId) {
    for target in targets {
        if *target == old {
            *target = new;
        }
    }
}
