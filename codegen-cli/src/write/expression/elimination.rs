//! State elimination: an automaton becomes a regular expression.
//!
//! Taking a state out joins each edge into it, its loop and each edge out of it into one edge. The
//! order decides the length, which is exponential at worst. While many states are left, the one
//! that adds least goes next; the last ones are tried in many orders, by a beam search.

use super::print::ExpressionPrinter;
use super::term::{EPSILON, RegexTerm, TermId, Terms};
use crate::model::diagram::{Diagram, DiagramState};
use dfagen_theory::id::Id;
use std::collections::{BTreeMap, BTreeSet, HashSet};

/// The most characters of an expression.
pub const LONGEST: usize = 100_000;
/// How deep an expression may nest.
const DEEPEST: usize = 120;
/// The most steps that building the terms may take.
const MAX_WORK: usize = 3_000_000;
/// How many states the beam search takes on.
const SEARCHED: usize = 24;

/// A generalized NFA, whose edges are expressions. Its start and its end are the last two states.
#[derive(Clone)]
struct Gnfa {
    edges: BTreeMap<(usize, usize), TermId>,
    /// The keys of `edges` with the target first, to find the edges into a state.
    incoming: BTreeSet<(usize, usize)>,
    /// The states that are still to be taken out.
    remaining: BTreeSet<usize>,
}

/// The edges at one state.
struct Neighborhood {
    sources: Vec<(usize, TermId)>,
    self_loop: Option<TermId>,
    targets: Vec<(usize, TermId)>,
}

impl Gnfa {
    fn new(diagram: &Diagram, terms: &mut Terms) -> Self {
        let count = diagram.states.len();
        let (start, end) = (count, count + 1);
        let mut graph = Self {
            edges: BTreeMap::new(),
            incoming: BTreeSet::new(),
            remaining: (0..count).collect(),
        };
        for (id, state) in diagram.states.entries() {
            for arrow in diagram.arrows(id) {
                if let Some(set) = arrow.symbols {
                    let term = terms.add(RegexTerm::Set(set));
                    graph.add(id.index(), term, arrow.to.index(), terms);
                }
                if arrow.epsilon {
                    graph.add(id.index(), EPSILON, arrow.to.index(), terms);
                }
            }
            if state.start {
                graph.add(start, EPSILON, id.index(), terms);
            }
            if state.accepting {
                graph.add(id.index(), EPSILON, end, terms);
            }
        }
        graph
    }

    /// Adds `term` as a choice to the edge between two states, and gives the whole edge.
    fn add(&mut self, from: usize, term: TermId, to: usize, terms: &mut Terms) -> TermId {
        self.incoming.insert((to, from));
        *self
            .edges
            .entry((from, to))
            .and_modify(|old| *old = terms.union(*old, term))
            .or_insert(term)
    }

    fn neighborhood(&self, state: usize) -> Neighborhood {
        let at = (state, 0)..(state + 1, 0);
        let sources = self
            .incoming
            .range(at.clone())
            .map(|&(_, from)| (from, self.edges[&(from, state)]));
        let targets = self.edges.range(at).map(|(&(_, to), &term)| (to, term));
        Neighborhood {
            sources: sources.filter(|edge| edge.0 != state).collect(),
            self_loop: self.edges.get(&(state, state)).copied(),
            targets: targets.filter(|edge| edge.0 != state).collect(),
        }
    }

    /// How much longer the edges get without `state`, and then how long its own are.
    fn weight(&self, state: usize, terms: &mut Terms) -> (usize, usize) {
        let edges = self.neighborhood(state);
        let (sources, targets) = (edges.sources.len(), edges.targets.len());
        terms.work += (sources + targets) / 4;
        let total = |edges: &[(usize, TermId)]| -> usize {
            edges.iter().map(|&(_, term)| terms.length(term) + 1).sum()
        };
        let into = total(&edges.sources);
        let out = total(&edges.targets);
        let around = edges.self_loop.map_or(0, |term| terms.length(term));
        let before = into + out + around;
        let after = into * targets + out * sources + around * sources * targets;
        (after.saturating_sub(before), into + out)
    }

    /// The length of all edges together.
    fn length(&self, terms: &Terms) -> usize {
        let lengths = self.edges.values().map(|&term| terms.length(term) + 1);
        lengths.sum()
    }

    /// Takes `state` out, and gives its neighbors; or nothing if the edges grow past the limits.
    fn eliminate(&mut self, state: usize, terms: &mut Terms) -> Option<Vec<usize>> {
        let Neighborhood {
            sources,
            self_loop,
            targets,
        } = self.neighborhood(state);
        let neighbors: Vec<_> = sources.iter().chain(&targets).map(|edge| edge.0).collect();
        for &other in neighbors.iter().chain([&state]) {
            for pair in [(state, other), (other, state)] {
                self.edges.remove(&pair);
                self.incoming.remove(&pair);
            }
        }
        self.remaining.remove(&state);
        let around = self_loop.map_or(EPSILON, |self_loop| terms.star(self_loop));
        for &(from, into) in &sources {
            for &(to, out) in &targets {
                let path = terms.sequence(&[into, around, out]);
                let edge = self.add(from, path, to, terms);
                if terms.length(edge) > 2 * LONGEST
                    || terms.depth(edge) > DEEPEST
                    || terms.work > MAX_WORK
                {
                    return None;
                }
            }
        }
        Some(neighbors)
    }

    /// Takes out the lightest state, until few enough remain for the search. It gives nothing if
    /// the edges grow past the limits.
    fn eliminate_greedily(&mut self, terms: &mut Terms) -> Option<()> {
        let mut weights: BTreeMap<_, _> = self
            .remaining
            .iter()
            .map(|&state| (state, self.weight(state, terms)))
            .collect();
        let mut queue: BTreeSet<_> = weights
            .iter()
            .map(|(&state, &weight)| (weight, state))
            .collect();
        while self.remaining.len() > SEARCHED {
            if self.edges.len() > LONGEST + 2 {
                return None;
            }
            let (_, state) = queue.pop_first()?;
            weights.remove(&state);
            for other in self.eliminate(state, terms)? {
                if let Some(weight) = weights.get_mut(&other) {
                    queue.remove(&(*weight, other));
                    *weight = self.weight(other, terms);
                    queue.insert((*weight, other));
                }
            }
        }
        Some(())
    }

    /// The graphs that are left when all states are out, in the orders that looked best.
    fn beam_search(self, terms: &mut Terms) -> Vec<Self> {
        let count = self.remaining.len();
        let width = (40_000 / count.max(1).pow(3)).clamp(1, 100);
        let mut beam = vec![self];
        for _ in 0..count {
            let mut next = Vec::new();
            for graph in &beam {
                for &state in &graph.remaining {
                    let mut graph = graph.clone();
                    if graph.eliminate(state, terms).is_some() {
                        next.push(graph);
                    }
                }
            }
            next.sort_by_cached_key(|graph| graph.length(terms));
            let mut seen = HashSet::new();
            next.retain(|graph| seen.insert(graph.edges.clone()));
            next.truncate(width);
            beam = next;
        }
        beam
    }
}

/// Each pair of states with a move between them puts about a character into the result, at the
/// least.
fn may_be_short(diagram: &Diagram) -> bool {
    let targets = |state: &DiagramState| {
        state
            .moves
            .iter()
            .map(|next| next.to)
            .collect::<BTreeSet<_>>()
            .len()
    };
    diagram.states.len() <= LONGEST + 2
        && diagram.states.iter().map(targets).sum::<usize>() <= LONGEST + 2
}

/// A short expression for the language that all `automata` accept, unless there is none within the
/// limits.
pub fn shortest_expression(automata: &[Diagram], printer: &ExpressionPrinter) -> Option<String> {
    let length = |text: &String| text.chars().count();
    let set_length = |set: &_| printer.set(set).as_ref().map_or(LONGEST, length);
    let mut found = Vec::new();
    for diagram in automata.iter().filter(|diagram| may_be_short(diagram)) {
        let mut terms = Terms::new(&set_length);
        let mut graph = Gnfa::new(diagram, &mut terms);
        if graph.eliminate_greedily(&mut terms).is_none() {
            continue;
        }
        for result in graph.beam_search(&mut terms) {
            let only_edge = result.edges.values().next().copied();
            found.extend(printer.print(&terms, only_edge));
        }
    }
    let shortest = found.into_iter().min_by_key(length)?;
    (length(&shortest) <= LONGEST).then_some(shortest)
}
