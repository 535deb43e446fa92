//! Searches of directed graphs, without recursion: automata can be a million states deep.

use super::id::{Id, IdVec};

/// For each node, the nodes that its edges lead to.
pub type Successors<I> = IdVec<I, Vec<I>>;

/// The nodes reachable from `roots`, each after all that it leads to, cycles aside.
pub fn postorder<I: Id>(graph: &Successors<I>, roots: impl IntoIterator<Item = I>) -> Vec<I> {
    let mut seen = IdVec::filled(false, graph.len());
    let mut order = Vec::new();
    for root in roots {
        visit(graph, root, &mut seen, &mut order);
    }
    order
}

fn visit<I: Id>(graph: &Successors<I>, root: I, seen: &mut IdVec<I, bool>, order: &mut Vec<I>) {
    if std::mem::replace(&mut seen[root], true) {
        return;
    }
    let mut path = vec![(root, graph[root].iter())];
    while let Some((node, successors)) = path.last_mut() {
        if let Some(&next) = successors.find(|&&next| !seen[next]) {
            seen[next] = true;
            path.push((next, graph[next].iter()));
        } else {
            order.push(*node);
            path.pop();
        }
    }
}

pub fn reversed<I: Id>(graph: &Successors<I>) -> Successors<I> {
    let mut reversed = IdVec::filled(Vec::new(), graph.len());
    for (node, successors) in graph.entries() {
        for &next in successors {
            reversed[next].push(node);
        }
    }
    reversed
}

/// The strongly connected components that hold a cycle, by Kosaraju's two searches.
pub fn cycles<I: Id + PartialEq>(graph: &Successors<I>) -> Vec<Vec<I>> {
    let backward = reversed(graph);
    let mut seen = IdVec::filled(false, graph.len());
    let mut components = Vec::new();
    for root in postorder(graph, graph.ids()).into_iter().rev() {
        let mut component = Vec::new();
        visit(&backward, root, &mut seen, &mut component);
        if component.len() > 1 || (component.len() == 1 && graph[root].contains(&root)) {
            components.push(component);
        }
    }
    components
}
