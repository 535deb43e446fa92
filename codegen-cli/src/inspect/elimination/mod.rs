//! State elimination: an automaton becomes a regular expression.
//!
//! Taking a state out joins each edge into it, its loop and each edge out of it into one edge. The
//! order decides the length, which is exponential at worst. While many states are left, the one
//! that adds least goes next; the last ones are tried in many orders, by a beam search.

mod print;
mod term;

pub(super) use print::{Notation, Syntax};

use super::diagram::{Diagram, State};
use dfagen_theory::id::Id;
use std::collections::{BTreeMap, BTreeSet, HashSet};
use term::{EPSILON, Term, TermId, Terms};

/// In characters.
pub(super) const LONGEST: usize = 100_000;
const DEEPEST: usize = 120;
const MOST_WORK: usize = 3_000_000;
/// How many states the beam search takes on.
const SEARCHED: usize = 24;

/// An automaton whose edges are expressions. Its start and its end are the last two states.
#[derive(Clone)]
struct Graph {
    edges: BTreeMap<(usize, usize), TermId>,
    /// The same pairs, target first.
    incoming: BTreeSet<(usize, usize)>,
    left: BTreeSet<usize>,
}

/// The edges at one state.
struct Around {
    sources: Vec<(usize, TermId)>,
    own: Option<TermId>,
    targets: Vec<(usize, TermId)>,
}

impl Graph {
    fn new(diagram: &Diagram, terms: &mut Terms) -> Self {
        let count = diagram.states.len();
        let mut graph = Self {
            edges: BTreeMap::new(),
            incoming: BTreeSet::new(),
            left: (0..count).collect(),
        };
        for (id, state) in diagram.states.entries() {
            for arrow in diagram.arrows(id) {
                let set = arrow.symbols.map(|set| terms.add(Term::Set(set)));
                for term in set.into_iter().chain(arrow.epsilon.then_some(EPSILON)) {
                    graph.add(id.index(), term, arrow.to.index(), terms);
                }
            }
            if state.start {
                graph.add(count, EPSILON, id.index(), terms);
            }
            if state.accepting {
                graph.add(id.index(), EPSILON, count + 1, terms);
            }
        }
        graph
    }

    fn add(&mut self, from: usize, term: TermId, to: usize, terms: &mut Terms) -> TermId {
        self.incoming.insert((to, from));
        *self
            .edges
            .entry((from, to))
            .and_modify(|old| *old = terms.union(*old, term))
            .or_insert(term)
    }

    fn around(&self, state: usize) -> Around {
        let at = (state, 0)..(state + 1, 0);
        let sources = self
            .incoming
            .range(at.clone())
            .map(|&(_, from)| (from, self.edges[&(from, state)]));
        let targets = self.edges.range(at).map(|(&(_, to), &term)| (to, term));
        Around {
            sources: sources.filter(|edge| edge.0 != state).collect(),
            own: self.edges.get(&(state, state)).copied(),
            targets: targets.filter(|edge| edge.0 != state).collect(),
        }
    }

    /// How much longer the edges get without `state`, and how long its own are.
    fn weight(&self, state: usize, terms: &mut Terms) -> (usize, usize) {
        let Around {
            sources,
            own,
            targets,
        } = self.around(state);
        terms.work += (sources.len() + targets.len()) / 4;
        let total = |edges: &[(usize, TermId)]| {
            edges
                .iter()
                .map(|edge| terms.length(edge.1) + 1)
                .sum::<usize>()
        };
        let (into, out, own) = (
            total(&sources),
            total(&targets),
            own.map_or(0, |own| terms.length(own)),
        );
        let after =
            into * targets.len() + out * sources.len() + own * sources.len() * targets.len();
        (after.saturating_sub(into + out + own), into + out)
    }

    /// Takes `state` out, and gives its neighbors; or nothing if the edges grow past the limits.
    fn eliminate(&mut self, state: usize, terms: &mut Terms) -> Option<Vec<usize>> {
        let Around {
            sources,
            own,
            targets,
        } = self.around(state);
        let neighbors: Vec<_> = sources.iter().chain(&targets).map(|edge| edge.0).collect();
        for &other in neighbors.iter().chain([&state]) {
            for pair in [(state, other), (other, state)] {
                self.edges.remove(&pair);
                self.incoming.remove(&pair);
            }
        }
        self.left.remove(&state);
        let around = own.map_or(EPSILON, |own| terms.star(own));
        for &(from, into) in &sources {
            for &(to, out) in &targets {
                let path = terms.sequence(&[into, around, out]);
                let edge = self.add(from, path, to, terms);
                if terms.length(edge) > 2 * LONGEST
                    || terms.depth(edge) > DEEPEST
                    || terms.work > MOST_WORK
                {
                    return None;
                }
            }
        }
        Some(neighbors)
    }

    fn eliminate_greedily(&mut self, terms: &mut Terms) -> Option<()> {
        let mut weights: BTreeMap<_, _> = self
            .left
            .iter()
            .map(|&state| (state, self.weight(state, terms)))
            .collect();
        let mut queue: BTreeSet<_> = weights
            .iter()
            .map(|(&state, &weight)| (weight, state))
            .collect();
        while self.left.len() > SEARCHED {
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
    fn search(self, terms: &mut Terms) -> Vec<Self> {
        let count = self.left.len();
        let width = (40_000 / count.max(1).pow(3)).clamp(1, 100);
        let mut beam = vec![self];
        for _ in 0..count {
            let mut next = Vec::new();
            for graph in &beam {
                for &state in &graph.left {
                    let mut graph = graph.clone();
                    next.extend(graph.eliminate(state, terms).map(|_| graph));
                }
            }
            next.sort_by_cached_key(|graph| {
                graph
                    .edges
                    .values()
                    .map(|&term| terms.length(term) + 1)
                    .sum::<usize>()
            });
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
    let targets = |state: &State| {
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
/// limit.
pub(super) fn expression(automata: &[Diagram], notation: &Notation) -> Option<String> {
    let set_length = |set: &_| {
        notation
            .set(set)
            .map_or(LONGEST, |text| text.chars().count())
    };
    let mut found = Vec::new();
    for diagram in automata.iter().filter(|diagram| may_be_short(diagram)) {
        let mut terms = Terms::new(&set_length);
        let mut graph = Graph::new(diagram, &mut terms);
        if graph.eliminate_greedily(&mut terms).is_some() {
            let results = graph.search(&mut terms);
            found.extend(
                results.iter().filter_map(|graph| {
                    notation.print(&terms, graph.edges.values().next().copied())
                }),
            );
        }
    }
    found
        .into_iter()
        .min_by_key(|text| text.chars().count())
        .filter(|text| text.chars().count() <= LONGEST)
}
