//! Depth-first searches of directed graphs, each in linear time.
//!
//! They keep their own stack, because an automaton can be a million states deep.

use crate::id::{Id, IdVec};

/// For each node, the nodes that its edges lead to.
pub type Successors<I> = IdVec<I, Vec<I>>;

/// The nodes that are reachable from `roots`. Each comes after those that it leads to, except where
/// an edge closes a cycle.
pub fn postorder<I: Id>(graph: &Successors<I>, roots: impl IntoIterator<Item = I>) -> Vec<I> {
    let mut seen = IdVec::filled(false, graph.len());
    let mut order = Vec::new();
    for root in roots {
        visit(graph, root, &mut seen, &mut order);
    }
    order
}

/// Appends to `order`, in postorder, the nodes not yet `seen` that are reachable from `root`.
fn visit<I: Id>(graph: &Successors<I>, root: I, seen: &mut IdVec<I, bool>, order: &mut Vec<I>) {
    if seen[root] {
        return;
    }
    seen[root] = true;
    // Each node on the way from the root, with how many of its edges have been followed.
    let mut path = vec![(root, 0)];
    while let Some((node, followed)) = path.pop() {
        if followed == graph[node].len() {
            order.push(node);
            continue;
        }
        path.push((node, followed + 1));
        let next = graph[node][followed];
        if !seen[next] {
            seen[next] = true;
            path.push((next, 0));
        }
    }
}

/// The same graph with every edge turned round.
pub fn reversed<I: Id>(graph: &Successors<I>) -> Successors<I> {
    let mut reversed = IdVec::filled(Vec::new(), graph.len());
    for (node, successors) in graph.entries() {
        for &next in successors {
            reversed[next].push(node);
        }
    }
    reversed
}

/// The strongly connected components that hold a cycle.
///
/// This is Kosaraju's algorithm. When roots are taken in reverse postorder, a search against the
/// edges reaches just the root's own component.
pub fn cycles<I: Id + PartialEq>(graph: &Successors<I>) -> Vec<Vec<I>> {
    let backward = reversed(graph);
    let mut seen = IdVec::filled(false, graph.len());
    let mut components = Vec::new();
    let mut roots = postorder(graph, graph.ids());
    while let Some(root) = roots.pop() {
        let mut component = Vec::new();
        visit(&backward, root, &mut seen, &mut component);
        if component.len() > 1 || (component.len() == 1 && graph[root].contains(&root)) {
            components.push(component);
        }
    }
    components
}
