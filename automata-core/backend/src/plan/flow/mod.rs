//! Structured control flow for a graph: labelled blocks and loops in place of `goto`.
//!
//! The method is that of Ramsey, "Beyond Relooper" (2022). Rust can jump forward only by breaking
//! out of a block, and back only by continuing a loop. So the code of a node follows a block that
//! holds every jump forward to it, and heads a loop that holds every jump back to it.
//!
//! The invariant is that a node's block opens just before the code of its immediate dominator, the
//! last node that all paths to it pass. Every jump to the node is then inside the block. For the
//! edges 0 → 1, 0 → 2, 1 → 2 and 2 → 0, node 0 dominates both others, and the code is:
//!
//! ```text
//! 'again_0: loop {
//!     'state_2: {
//!         node 0: break 'state_2, or fall into node 1
//!         node 1: break 'state_2
//!     }
//!     node 2: continue 'again_0
//! }
//! ```
//!
//! No node's code stands inside that of another, so the whole reads from top to bottom like code
//! with labels. The method needs every cycle to have one entry, which [`reducible`] sees to.

mod reducible;

use dfagen_theory::graph::{self, Successors};
use dfagen_theory::id::{Id, IdVec, id};
use dfagen_theory::order::Order;

/// Compilers recurse on nesting.
const MAX_NESTING: usize = 300;

id! {
    /// A node of the graph. Ids past the last one are dispatchers; see [`reducible`].
    pub(crate) NodeId
}

/// A statement of the structured code.
pub(crate) enum Flow {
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
    /// A jump for each node that the dispatch variable can name.
    Dispatch {
        cases: Vec<(NodeId, Jump)>,
    },
}

pub(crate) struct Jump {
    /// The value to give the dispatch variable first, if the edge leads through a dispatcher.
    pub select: Option<NodeId>,
    pub branch: Branch,
}

pub(crate) enum Branch {
    Break(NodeId),
    Continue(NodeId),
    /// On to the code that follows.
    Fall,
}

/// The code for `graph`, starting at `root`, unless it would nest too deep.
pub(crate) fn structure(graph: &Successors<NodeId>, root: NodeId) -> Option<Vec<Flow>> {
    let reducible = reducible::add_dispatchers(graph, root)?;
    let structurer = Structurer {
        original: graph,
        nodes: dominator_tree(&reducible, root),
        reducible,
    };
    let mut code = Vec::new();
    structurer.add_subtree(&mut code, Some(root), 0).ok()?;
    Some(code)
}

/// A node's place in the dominator tree.
#[derive(Clone, Default)]
struct DominatorNode {
    /// Its position in reverse postorder. An edge is forward if it leads to a higher rank.
    rank: usize,
    dominator: NodeId,
    forward_edges_in: usize,
    heads_loop: bool,
    /// How many nodes it dominates.
    descendants: usize,
    /// The nodes that it dominates immediately. The one whose code comes last is first.
    children: Vec<NodeId>,
}

fn dominator_tree(graph: &Successors<NodeId>, root: NodeId) -> IdVec<NodeId, DominatorNode> {
    let mut order = graph::postorder(graph, [root]);
    order.reverse();
    let mut nodes: IdVec<NodeId, DominatorNode> =
        IdVec::filled(DominatorNode::default(), graph.len());
    for (rank, &node) in order.iter().enumerate() {
        nodes[node].rank = rank;
    }

    // In a reducible graph the forward edges alone settle the dominators, in one pass.
    for &node in &order {
        for &next in &graph[node] {
            if nodes[next].rank <= nodes[node].rank {
                nodes[next].heads_loop = true;
                continue;
            }
            nodes[next].dominator = match nodes[next].forward_edges_in {
                0 => node,
                _ => common_ancestor(&nodes, node, nodes[next].dominator),
            };
            nodes[next].forward_edges_in += 1;
        }
    }

    for &node in order[1..].iter().rev() {
        let dominator = nodes[node].dominator;
        nodes[dominator].descendants += nodes[node].descendants + 1;
        nodes[dominator].children.push(node);
    }
    // A child where paths merge must follow all that can jump to it, so those keep their order and
    // come last. The others may stand in any order. The largest come last, where nesting is least.
    for &node in &order {
        let mut children = std::mem::take(&mut nodes[node].children);
        children.order_by(|&child| match nodes[child].forward_edges_in {
            1 => usize::MAX - nodes[child].descendants,
            _ => 0,
        });
        nodes[node].children = children;
    }
    nodes
}

fn common_ancestor(nodes: &IdVec<NodeId, DominatorNode>, mut a: NodeId, mut b: NodeId) -> NodeId {
    while a != b {
        if nodes[a].rank > nodes[b].rank {
            a = nodes[a].dominator;
        } else {
            b = nodes[b].dominator;
        }
    }
    a
}

struct Structurer<'a> {
    original: &'a Successors<NodeId>,
    reducible: Successors<NodeId>,
    nodes: IdVec<NodeId, DominatorNode>,
}

struct TooDeep;

impl Structurer<'_> {
    /// Adds the code of `next` and of all that it dominates. The last child of each node stays at
    /// the same depth, so a long chain of nodes takes no recursion.
    fn add_subtree(
        &self,
        code: &mut Vec<Flow>,
        mut next: Option<NodeId>,
        depth: usize,
    ) -> Result<(), TooDeep> {
        while let Some(node) = next {
            let children = &self.nodes[node].children;
            if self.nodes[node].heads_loop {
                let mut body = Vec::new();
                let last = self.add_node(&mut body, node, children, depth + 1)?;
                self.add_subtree(&mut body, last, depth + 1)?;
                code.push(Flow::Loop { head: node, body });
                break;
            }
            next = self.add_node(code, node, children, depth)?;
        }
        Ok(())
    }

    /// Adds the code of `node` and of its `children` but for the first, which it returns: the code
    /// of that one must come next.
    fn add_node(
        &self,
        code: &mut Vec<Flow>,
        node: NodeId,
        children: &[NodeId],
        depth: usize,
    ) -> Result<Option<NodeId>, TooDeep> {
        if depth > MAX_NESTING {
            return Err(TooDeep);
        }
        let follower = match *children {
            [] => None,
            // The one edge to it can fall through, so it needs no block.
            [only] if self.nodes[only].forward_edges_in == 1 => Some(only),
            [next, ref earlier @ ..] => {
                let mut body = Vec::new();
                let last = self.add_node(&mut body, node, earlier, depth + 1)?;
                self.add_subtree(&mut body, last, depth + 1)?;
                code.push(Flow::Block { next, body });
                return Ok(Some(next));
            }
        };
        code.push(self.own_code(node, follower));
        Ok(follower)
    }

    /// The statement for `node` alone, when that of `follower` comes right after it.
    fn own_code(&self, node: NodeId, follower: Option<NodeId>) -> Flow {
        let branch = |to: NodeId| {
            if Some(to) == follower {
                Branch::Fall
            } else if self.nodes[to].rank > self.nodes[node].rank {
                Branch::Break(to)
            } else {
                Branch::Continue(to)
            }
        };
        let Some(intended) = self.original.get(node.index()) else {
            let mut cases = Vec::new();
            for &to in &self.reducible[node] {
                let branch = branch(to);
                cases.push((
                    to,
                    Jump {
                        select: None,
                        branch,
                    },
                ));
            }
            return Flow::Dispatch { cases };
        };
        let mut jumps = Vec::new();
        for (edge, &to) in self.reducible[node].iter().enumerate() {
            jumps.push(Jump {
                select: (intended[edge] != to).then_some(intended[edge]),
                branch: branch(to),
            });
        }
        Flow::Node { node, jumps }
    }
}
