//! The plan for finding groups in text that is known to match.
//!
//! Knowing that is worth much. A symbol on which a state has no move cannot come, so it may be sent
//! anywhere, and most states then need not tell wide characters apart.

pub(crate) mod jumps;

use super::byte_dfa::ByteDfa;
use super::code_points::CodePointMap;
use super::jumps::TOO_LARGE_FOR_JUMPS;
use super::scan::look_around::word_character_map;
use super::self_loops::SelfLoops;
use super::{CodeForm, ItemPlan, Target};
use dfagen_theory::groups::BoundSource::{AfterStart, BeforeEnd};
use dfagen_theory::groups::{Assignment, Groups, OperationsId, TaggedDfa, TaggedMove};
use dfagen_theory::id::{Id, IdVec, Numbering, id};
use dfagen_theory::{ClassId, Dfa, Domain, Neighbor, Rows, StateId, Transition};
use jumps::GroupJumps;

id! {
    /// The patterns of an item that have groups are numbered in the order of the spec.
    pub(crate) RoutineId
}
id! {
    /// A target together with the operations on the way there.
    pub(crate) EdgeId
}

/// What is done on a symbol.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub operations: OperationsId,
    pub to: StateId,
}

/// The plans for all the patterns of one item.
pub(crate) struct GroupsPlan {
    pub routines: IdVec<RoutineId, GroupRoutine>,
    pub loops: SelfLoops,
    /// The word characters, if a group depends on a Unicode word boundary.
    pub word_characters: Option<CodePointMap>,
}

pub(crate) struct GroupRoutine {
    pub groups: Groups,
    /// None if no bound needs the automaton.
    pub steps: Option<GroupSteps>,
}

pub(crate) struct GroupSteps {
    /// The automaton by bytes. In the place of its target, a transition has its [`EdgeId`].
    pub dfa: ByteDfa,
    pub edges: IdVec<EdgeId, Edge>,
    pub code_points: Option<CodePointMap>,
    /// Without them, the steps go by a table.
    pub jumps: Option<GroupJumps>,
}

impl GroupsPlan {
    pub(super) fn new() -> Self {
        Self {
            routines: IdVec::new(),
            loops: SelfLoops::new(true),
            word_characters: None,
        }
    }
}

impl ItemPlan {
    /// Adds the way to find the groups of the item's next pattern that has any.
    pub fn add_groups(&mut self, groups: Groups, target: Target) {
        let plan = &mut self.groups;
        let mut steps = None;
        if let Some(tagged) = &groups.automaton {
            if tells_wide_neighbors_apart(tagged) {
                plan.word_characters.get_or_insert_with(word_character_map);
            }
            steps = Some(GroupSteps::new(tagged, target, &mut plan.loops));
        }
        let (name, reason) = match (&groups.automaton, &steps) {
            (Some(tagged), Some(steps)) => steps.choice(tagged, target),
            _ => (
                "groups at fixed distances",
                "Each group lies a fixed number of bytes from an end of the match.",
            ),
        };
        let is_whole_match = groups.pairs() == [[AfterStart(0), BeforeEnd(0)]];
        if !is_whole_match && self.choices.details.iter().all(|known| known.name != name) {
            self.choices.add(name, reason);
        }
        plan.routines.push(GroupRoutine { groups, steps });
    }
}

impl GroupSteps {
    fn new(tagged: &TaggedDfa, target: Target, loops: &mut SelfLoops) -> Self {
        let mut edges = Numbering::new();
        let dfa = by_bytes(tagged, &mut edges, true);
        let mut jumps = None;
        if target.form != CodeForm::Table {
            let exact = by_bytes(tagged, &mut edges, false);
            jumps = GroupJumps::new(tagged, [&exact, &dfa], &edges.values, loops);
        }
        Self {
            code_points: dfa.code_point_map(),
            dfa,
            edges: edges.values,
            jumps,
        }
    }

    fn choice(&self, tagged: &TaggedDfa, target: Target) -> (&'static str, &'static str) {
        let copies = |list: &Vec<Assignment>| list.iter().any(|one| one.from.is_some());
        match &self.jumps {
            None if target.form == CodeForm::Table => (
                "groups by a table",
                "A table of a tagged DFA finds the groups in each match.",
            ),
            None => ("groups by a table", TOO_LARGE_FOR_JUMPS),
            Some(_) if tagged.operations.iter().any(copies) => (
                "groups by a tagged DFA",
                "Where a group ends shows only later, so registers keep each place that it might.",
            ),
            Some(_) => (
                "groups in one pass",
                "Each bound of a group has one register, and the match is known to be there, so \
                 jumps test only where it can go two ways.",
            ),
        }
    }
}

/// The moves of `tagged`, with their `edges` as targets. If it `fills` them, each wide character on
/// which a state has no move goes the way that most others do.
fn by_bytes(tagged: &TaggedDfa, edges: &mut Numbering<EdgeId, Edge>, fills: bool) -> ByteDfa {
    let alphabet = &tagged.alphabet;
    let mut wide_characters: IdVec<ClassId, u32> = IdVec::filled(0, alphabet.len());
    for (codes, class) in alphabet.intervals() {
        if fills && alphabet.domain == Domain::Text {
            wide_characters[class] += codes.end.saturating_sub(codes.start.max(0x80));
        }
    }
    let mut transitions = Rows::new();
    for state in tagged.states.iter() {
        let mut transition = |class: ClassId, &TaggedMove { operations, to, .. }: &TaggedMove| {
            let to = StateId(edges.id(Edge { operations, to }).0);
            transitions.push(Transition { class, to });
        };
        let widest = state
            .moves
            .iter()
            .max_by_key(|next| wide_characters[next.class]);
        let usual = widest.filter(|next| wide_characters[next.class] > 0);
        let mut moves = state.moves.iter().peekable();
        for class in alphabet.classes() {
            let filling = usual.filter(|_| wide_characters[class] > 0);
            if let Some(next) = moves.next_if(|next| next.class == class).or(filling) {
                transition(class, next);
            }
        }
        transitions.end_row();
    }
    ByteDfa::new(&Dfa {
        alphabet: alphabet.clone(),
        transitions,
        tags: IdVec::filled(None, tagged.states.len()),
    })
}

/// The edge that a transition of [`GroupSteps::dfa`] names as its target.
pub(crate) fn edge_id(target: StateId) -> EdgeId {
    EdgeId::new(target.index())
}

/// The distinct entries, each with the kinds of neighbor that lead to it.
pub(crate) fn distinct_entries(tagged: &TaggedDfa) -> Vec<(StateId, Vec<Neighbor>)> {
    let mut entries: Vec<(StateId, Vec<Neighbor>)> = Vec::new();
    for before in Neighbor::ALL {
        let Some(entry) = tagged.entries[before as usize] else {
            continue;
        };
        match entries.iter_mut().find(|known| known.0 == entry) {
            Some((_, neighbors)) => neighbors.push(before),
            None => entries.push((entry, vec![before])),
        }
    }
    entries
}

/// Whether the groups depend on what kind of wide character stands beside the match.
fn tells_wide_neighbors_apart(tagged: &TaggedDfa) -> bool {
    let entry = |before: Neighbor| tagged.entries[before as usize];
    let has_choice = distinct_entries(tagged).len() > 1;
    [Neighbor::WideWord, Neighbor::Invalid].iter().any(|&wide| {
        let mut endings = tagged.states.iter().flat_map(|state| &state.endings);
        (has_choice && entry(wide) != entry(Neighbor::Other))
            || endings.any(|one| one.after.contains(wide) != one.after.contains(Neighbor::Other))
    })
}
