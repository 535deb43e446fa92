//! Structured control flow for a graph: nested labelled blocks and loops in place of `goto`.
//!
//! The method is that of Ramsey, "Beyond Relooper" (2022). A node's code stands inside that of its
//! immediate dominator. A node with several forward edges follows a block that those edges break
//! out of, and a node with a back edge heads a loop. That needs every cycle to have one entry, so a
//! cycle with several first gets a *switch* node, which reads the wanted entry from a variable.

use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::{Id, IdVec, id};

/// Compilers recurse on nesting.
const MAX_NESTING: usize = 100;

id! {
    /// A node of the graph. Ids past the last one are switches.
    pub NodeId
}

pub enum Flow {
    /// Leaving the block leads to the code of `next`, which follows it.
    Block {
        next: NodeId,
        body: Vec<Flow>,
    },
    Loop {
        head: NodeId,
        body: Vec<Flow>,
    },
    /// The node's own code, with a jump for each of its edges.
    Node {
        node: NodeId,
        jumps: Vec<Jump>,
    },
    /// A jump for each value that the variable can have.
    Switch {
        cases: Vec<(NodeId, Jump)>,
    },
}

pub struct Jump {
    /// The value to give the variable first, because the edge leads through a switch.
    pub select: Option<NodeId>,
    pub way: Way,
}

pub enum Way {
    Break(NodeId),
    Continue(NodeId),
    Inline(Vec<Flow>),
    /// On to the code that follows.
    Fall,
}

/// The code for `graph`, starting at `root`, unless it would nest too deep.
pub fn structure(graph: &Successors<NodeId>, root: NodeId) -> Option<Vec<Flow>> {
    let reducible = add_switches(graph, root)?;
    let order: Vec<_> = graph::postorder(&reducible, [root])
        .into_iter()
        .rev()
        .collect();
    let mut rank = IdVec::filled(0, reducible.len());
    for (index, &node) in order.iter().enumerate() {
        rank[node] = index;
    }

    // In a reducible graph the forward edges alone settle the dominators, in one pass.
    let mut nodes = IdVec::filled(Facts::default(), reducible.len());
    for &node in &order {
        for &next in &reducible[node] {
            if rank[next] <= rank[node] {
                nodes[next].heads_loop = true;
                continue;
            }
            let (mut a, mut b) = (
                node,
                if nodes[next].forward_edges == 0 {
                    node
                } else {
                    nodes[next].dominator
                },
            );
            while a != b {
                let later = if rank[a] > rank[b] { &mut a } else { &mut b };
                *later = nodes[*later].dominator;
            }
            nodes[next].dominator = a;
            nodes[next].forward_edges += 1;
        }
    }
    for &node in order[1..].iter().rev() {
        let Facts {
            dominator,
            forward_edges,
            dominated,
            ..
        } = nodes[node];
        nodes[dominator].dominated += dominated + 1;
        if forward_edges > 1 {
            nodes[dominator].merges.push(node);
        }
    }
    Structurer {
        original: graph,
        reducible,
        rank,
        nodes,
    }
    .sequence(root, 0)
}

#[derive(Clone, Default)]
struct Facts {
    dominator: NodeId,
    forward_edges: usize,
    heads_loop: bool,
    dominated: usize,
    /// The nodes with several forward edges that this one dominates immediately, the latest first.
    merges: Vec<NodeId>,
}

struct Structurer<'a> {
    original: &'a Successors<NodeId>,
    reducible: Successors<NodeId>,
    rank: IdVec<NodeId, usize>,
    nodes: IdVec<NodeId, Facts>,
}

impl Structurer<'_> {
    /// The code of `node` and of all that it dominates.
    fn sequence(&self, node: NodeId, depth: usize) -> Option<Vec<Flow>> {
        let mut code = Vec::new();
        self.extend(&mut code, Some(node), depth)?;
        Some(code)
    }

    /// A chain of nodes stays at one depth, so it is followed in a loop.
    fn extend(&self, code: &mut Vec<Flow>, mut next: Option<NodeId>, depth: usize) -> Option<()> {
        while let Some(node) = next {
            if self.nodes[node].heads_loop {
                let mut body = Vec::new();
                let rest = self
                    .blocks(&mut body, node, &self.nodes[node].merges, depth + 1)
                    .ok()?;
                self.extend(&mut body, rest, depth + 1)?;
                code.push(Flow::Loop { head: node, body });
                break;
            }
            next = self
                .blocks(code, node, &self.nodes[node].merges, depth)
                .ok()?;
        }
        Some(())
    }

    /// Adds the code of `node` inside a block for each of `merges`, and gives the node that
    /// follows.
    fn blocks(
        &self,
        code: &mut Vec<Flow>,
        node: NodeId,
        merges: &[NodeId],
        depth: usize,
    ) -> Result<Option<NodeId>, TooDeep> {
        if depth > MAX_NESTING {
            return Err(TooDeep);
        }
        if let Some((&next, inner)) = merges.split_first() {
            let mut body = Vec::new();
            let rest = self.blocks(&mut body, node, inner, depth + 1)?;
            self.extend(&mut body, rest, depth + 1).ok_or(TooDeep)?;
            code.push(Flow::Block { next, body });
            return Ok(Some(next));
        }

        let targets = &self.reducible[node];
        let is_inline =
            |&to: &NodeId| self.rank[to] > self.rank[node] && self.nodes[to].forward_edges == 1;
        let fall = targets
            .iter()
            .copied()
            .filter(is_inline)
            .max_by_key(|&to| self.nodes[to].dominated);
        let meant = self.original.get(node.index());
        let mut jumps = Vec::new();
        for (edge, &to) in targets.iter().enumerate() {
            let way = match () {
                () if Some(to) == fall => Way::Fall,
                () if is_inline(&to) => Way::Inline(self.sequence(to, depth + 2).ok_or(TooDeep)?),
                () if self.rank[to] > self.rank[node] => Way::Break(to),
                () => Way::Continue(to),
            };
            jumps.push(Jump {
                select: meant.map(|meant| meant[edge]).filter(|&meant| meant != to),
                way,
            });
        }
        code.push(match meant {
            Some(_) => Flow::Node { node, jumps },
            None => Flow::Switch {
                cases: targets.iter().copied().zip(jumps).collect(),
            },
        });
        Ok(fall)
    }
}

struct TooDeep;

/// Gives each cycle a single entry, from the outermost cycles inwards.
fn add_switches(original: &Successors<NodeId>, root: NodeId) -> Option<Successors<NodeId>> {
    let mut graph = original.clone();
    // Each region is a cycle, or at first the whole graph, with its entry in front.
    let mut regions = vec![(
        graph::postorder(&graph, [root])
            .into_iter()
            .rev()
            .collect::<Vec<_>>(),
        0,
    )];
    while let Some((region, depth)) = regions.pop() {
        if depth > MAX_NESTING / 4 {
            return None;
        }
        let mut position = IdVec::filled(None, graph.len());
        for (index, &node) in region.iter().enumerate().skip(1) {
            position[node] = Some(index);
        }
        let inner: Successors<usize> = region
            .iter()
            .map(|&node| graph[node].iter().filter_map(|&to| position[to]).collect())
            .collect();
        let sources = graph::reversed(&inner);
        for cycle in graph::cycles(&inner) {
            let mut inside = vec![false; region.len()];
            cycle.iter().for_each(|&index| inside[index] = true);
            let (entries, others): (Vec<usize>, _) = cycle
                .iter()
                .partition(|&&index| sources[index].iter().any(|&from| !inside[from]));
            let mut members: Vec<_> = entries
                .iter()
                .chain(&others)
                .map(|&index| region[index])
                .collect();
            if entries.len() > 1 {
                let switch = graph.push(members[..entries.len()].to_vec());
                for &entry in &entries {
                    for &from in sources[entry].iter().filter(|&&from| from != entry) {
                        graph[region[from]]
                            .iter_mut()
                            .filter(|to| **to == region[entry])
                            .for_each(|to| *to = switch);
                    }
                }
                members.insert(0, switch);
            }
            regions.push((members, depth + 1));
        }
    }
    Some(graph)
}
