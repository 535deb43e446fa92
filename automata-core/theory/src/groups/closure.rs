//! The ε-closure of some threads, in the order in which a match would try their ways.
//!
//! It is a depth-first search that enters no state twice. Assertions make the way depend on the
//! next symbol, which is not known yet. So the search carries the kinds of neighbor for which its
//! path is open, and a state is entered again for those that no earlier path has brought there.

use super::{Bound, Extent, OrderedNfa};
use crate::alphabet::ClassRange;
use crate::context::Position;
use crate::epsilon_nfa::NfaLabel;
use crate::id::{IdVec, StateId};
use crate::look::{Neighbor, Neighbors};

/// One way of matching the input so far.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Thread {
    pub state: StateId,
    pub at: Position,
}

/// A path of ε-moves.
pub(super) struct Path {
    /// The index of the thread that it starts from.
    pub thread: usize,
    /// Its place, with the neighbors that may follow it.
    pub at: Position,
    /// The bounds that it passes.
    pub bounds: Vec<Bound>,
}

#[derive(Default)]
pub(super) struct Closure {
    /// The edges that read a symbol, each with the path to it.
    pub edges: Vec<(Path, ClassRange, StateId)>,
    /// The paths to a match.
    pub matches: Vec<Path>,
    /// How many edges the search has looked at.
    pub steps: usize,
}

/// A state on the search's path.
struct Frame {
    state: StateId,
    edges_followed: usize,
    after: Neighbors,
    /// How many bounds the path has passed up to here.
    bounds: usize,
}

#[derive(Clone, Copy)]
struct Visit {
    search: usize,
    /// The place of the thread that came. Inside a character, threads can differ in it.
    at: Position,
    after: Neighbors,
}

pub(super) struct ClosureFinder<'a> {
    ordered: &'a OrderedNfa,
    extent: Extent,
    searches: usize,
    visits: IdVec<StateId, Option<Visit>>,
}

impl<'a> ClosureFinder<'a> {
    pub fn new(ordered: &'a OrderedNfa, extent: Extent) -> Self {
        Self {
            ordered,
            extent,
            searches: 0,
            visits: IdVec::filled(None, ordered.nfa.state_count()),
        }
    }

    pub fn closure(&mut self, threads: &[Thread]) -> Closure {
        self.searches += 1;
        let mut closure = Closure::default();
        // The neighbors before which some path has come to a match.
        let mut matched = Neighbors::NONE;
        for (index, &thread) in threads.iter().enumerate() {
            self.follow(index, thread, &mut matched, &mut closure);
        }
        closure
    }

    fn follow(&mut self, index: usize, thread: Thread, matched: &mut Neighbors, out: &mut Closure) {
        let nfa = &self.ordered.nfa;
        let (mut frames, mut bounds) = (Vec::new(), Vec::new());
        let path = |after: Neighbors, bounds: &Vec<Bound>| Path {
            thread: index,
            at: thread.at.followed_by(after),
            bounds: bounds.clone(),
        };
        let mut arrival = Some((thread.state, Neighbors::ALL));
        loop {
            if let Some((state, after)) = arrival.take() {
                let after = self.visit(state, thread.at, after);
                bounds.extend(self.ordered.marks[state]);
                let ends = self.may_end(thread.at).and(after).without(*matched);
                if nfa.is_accepting(state) && ends != Neighbors::NONE {
                    out.matches.push(path(ends, &bounds));
                    *matched = matched.or(ends);
                }
                frames.push(Frame {
                    state,
                    edges_followed: 0,
                    after,
                    bounds: bounds.len(),
                });
            }
            let Some(frame) = frames.last_mut() else {
                return;
            };
            // The first match would be taken, so the ways that come after it lead to none.
            if self.extent == Extent::First {
                frame.after = frame.after.without(*matched);
            }
            let edge = nfa.edges[frame.state].get(frame.edges_followed);
            let Some(edge) = edge.filter(|_| frame.after != Neighbors::NONE) else {
                frames.pop();
                continue;
            };
            frame.edges_followed += 1;
            bounds.truncate(frame.bounds);
            out.steps += 1 + bounds.len();
            match edge.label {
                NfaLabel::Epsilon => arrival = Some((edge.to, frame.after)),
                NfaLabel::Look(look) => {
                    arrival = Some((edge.to, frame.after.and(thread.at.allowed_by(look))));
                }
                NfaLabel::Classes(classes) => {
                    out.edges
                        .push((path(frame.after, &bounds), classes, edge.to));
                }
            }
        }
    }

    /// Those of the neighbors `after` for which `state` has not been entered yet.
    fn visit(&mut self, state: StateId, at: Position, after: Neighbors) -> Neighbors {
        let search = self.searches;
        let seen = match self.visits[state] {
            Some(visit) if visit.search == search && visit.at == at => visit.after,
            _ => Neighbors::NONE,
        };
        self.visits[state] = Some(Visit {
            search,
            at,
            after: seen.or(after),
        });
        after.without(seen)
    }

    /// The neighbors before which a match can end `at` a place.
    fn may_end(&self, at: Position) -> Neighbors {
        match self.extent {
            Extent::First | Extent::Part => Neighbors::ALL,
            Extent::Whole if at.may_end_the_input() => Neighbors::EDGE,
            Extent::Whole => Neighbors::NONE,
        }
    }

    /// The neighbors that can come before a match.
    pub fn neighbors_before(&self) -> &'static [Neighbor] {
        match self.extent {
            Extent::First | Extent::Part => &Neighbor::ALL,
            Extent::Whole => &[Neighbor::Edge],
        }
    }
}
