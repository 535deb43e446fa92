//! Building the automaton that *restarts*: where a token cannot go on, it reads the byte as the
//! first of the next token, in the mode that the last one leads to.
//!
//! The invariant is that a *first* state is entered by the first byte of a token and in no other
//! way. So a state of the scan that can be entered both ways, as that of `[a-z]+` can, becomes two.
//!
//! What the automaton cannot follow leads to a *lost* state: a rare character whose class matters,
//! a token whose start depends on the text before it, a match that may be empty, and any state for
//! which there is no room. A lost state restarts on every byte, and the cursor scans the token that
//! ends in it.

use super::fold::FoldedDfa;
use super::wide::{self, Prefix, Verdict};
use super::{Ending, LaneState, LaneStateId};
use crate::plan::scan::outcome::{ActionId, Outcome};
use dfagen_theory::id::{Id, IdVec, Numbering, id, ids};
use dfagen_theory::{ClassId, GroupId, StateId};

/// At most this many states are spent on the middle of wide characters.
const MAX_PARTIAL_STATES: usize = 24;

id! {
    /// A list that has a place for each class of wide characters.
    pub(super) FanId
}

/// Where a run stands in a token.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Place {
    In(StateId),
    /// In a symbol that starts no token.
    Error,
    Lost,
    /// In a character whose first bytes do not tell where it leads.
    Partial(FanId, Prefix),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    mode: GroupId,
    place: Place,
    is_first: bool,
}

pub(super) struct RestartBuilder<'a> {
    folded: &'a FoldedDfa,
    next_modes: &'a IdVec<ActionId, Option<GroupId>>,
    max_states: usize,
    nodes: Numbering<LaneStateId, Node>,
    states: IdVec<LaneStateId, LaneState>,
    /// Where each class of wide characters leads. With none, the token ends before it.
    fans: Numbering<FanId, Vec<Option<Place>>>,
    /// What the lead bytes do for each of those, once it is known.
    verdicts: IdVec<FanId, Vec<Verdict>>,
    partial_states: usize,
    is_wide_target: IdVec<StateId, bool>,
}

impl<'a> RestartBuilder<'a> {
    /// The states in breadth-first order, from the lost state of each mode.
    pub fn build(
        folded: &'a FoldedDfa,
        next_modes: &'a IdVec<ActionId, Option<GroupId>>,
        max_states: usize,
    ) -> IdVec<LaneStateId, LaneState> {
        let mut builder = Self {
            folded,
            next_modes,
            max_states,
            nodes: Numbering::new(),
            states: IdVec::new(),
            fans: Numbering::new(),
            verdicts: IdVec::new(),
            partial_states: 0,
            is_wide_target: folded.wide_targets(),
        };
        for mode in ids(folded.entries.len()) {
            builder.nodes.id(Node {
                mode,
                place: Place::Lost,
                is_first: false,
            });
        }
        while let Some(&node) = builder.nodes.values.get(builder.states.len()) {
            let state = builder.state(node);
            builder.states.push(state);
        }
        builder.states
    }

    /// The state for a node. It is the lost one if there is no room.
    fn id(&mut self, mode: GroupId, place: Place, is_first: bool) -> LaneStateId {
        let lost = LaneStateId(mode.0);
        let node = Node {
            mode,
            place,
            is_first,
        };
        if let Some(known) = self.nodes.find(&node) {
            return known;
        }
        let is_partial = matches!(place, Place::Partial(..));
        let has_room = self.nodes.values.len() < self.max_states
            && !(is_partial && self.partial_states == MAX_PARTIAL_STATES);
        if place == Place::Lost || !has_room {
            return lost;
        }
        self.partial_states += usize::from(is_partial);
        self.nodes.id(node)
    }

    fn state(&mut self, node: Node) -> LaneState {
        let ending = match node.place {
            Place::In(state) => self.folded.endings[state],
            Place::Error => Ending::Plain(Outcome::NoMatch),
            Place::Lost | Place::Partial(..) => Ending::Stop(Outcome::NoMatch),
        };
        let next_mode = match ending {
            Ending::Stop(Outcome::Action(action)) => self.next_modes[action].unwrap_or(node.mode),
            _ => node.mode,
        };
        let mut row = if node.place == Place::Lost {
            self.restart_row(node.mode)
        } else {
            self.states[LaneStateId(next_mode.0)].row.clone()
        };
        if let Place::In(state) = node.place {
            self.add_transitions(&mut row, node.mode, state);
        }
        if self.folded.dfa.is_text() {
            self.add_continuations(&mut row, node);
        }
        LaneState {
            is_first: node.is_first,
            ending,
            next_mode,
            row,
        }
    }

    /// The state for each byte at the start of a token.
    fn restart_row(&mut self, mode: GroupId) -> Vec<LaneStateId> {
        let dfa = &self.folded.dfa;
        let mut row = vec![LaneStateId(mode.0); 256];
        let mut fan = Vec::new();
        for class in dfa.bytes.ids() {
            let place = self.first_place(mode, class);
            if class.index() < dfa.wide_classes {
                fan.push(Some(place));
            }
            for byte in dfa.bytes[class].iter() {
                row[usize::from(byte)] = self.id(mode, place, true);
            }
        }
        self.add_leads(&mut row, mode, fan, true);
        row
    }

    /// Where a token that starts with a symbol of `class` stands after it.
    fn first_place(&self, mode: GroupId, class: ClassId) -> Place {
        let entries = &self.folded.entries[mode.index()];
        let step = |entry: Option<StateId>| self.folded.dfa.step(entry?, class);
        let first = step(entries[0]);
        for &entry in entries {
            let may_be_empty = entry.is_some_and(|entry| self.folded.dfa.tags[entry].is_some());
            if step(entry) != first || (may_be_empty && first.is_none()) {
                return Place::Lost;
            }
        }
        // No state that a first symbol leads to is ever folded.
        first.map_or(Place::Error, Place::In)
    }

    fn add_transitions(&mut self, row: &mut [LaneStateId], mode: GroupId, state: StateId) {
        let FoldedDfa { dfa, targets, .. } = self.folded;
        let mut fan = vec![None; dfa.wide_classes];
        for next in &dfa.transitions[state] {
            let place = Place::In(targets[next.to]);
            if next.class.index() < dfa.wide_classes {
                fan[next.class.index()] = Some(place);
            }
            if !dfa.bytes[next.class].is_empty() {
                let to = self.id(mode, place, false);
                for byte in dfa.bytes[next.class].iter() {
                    row[usize::from(byte)] = to;
                }
            }
        }
        self.add_leads(row, mode, fan, false);
    }

    /// Sets the states for the first bytes of wide characters, which lead as `fan` says.
    fn add_leads(
        &mut self,
        row: &mut [LaneStateId],
        mode: GroupId,
        fan: Vec<Option<Place>>,
        is_first: bool,
    ) {
        if !self.folded.dfa.is_text() {
            return;
        }
        let fan = self.fans.id(fan);
        if fan.index() == self.verdicts.len() {
            let verdicts = wide::after_leads(&self.folded.dfa.wide, &self.fans.values[fan]);
            self.verdicts.push(verdicts);
        }
        for (index, verdict) in self.verdicts[fan].clone().into_iter().enumerate() {
            let place = match verdict {
                Verdict::Ends => continue,
                Verdict::Leads(place) => place,
                Verdict::Depends(prefix) => Place::Partial(fan, prefix),
            };
            row[wide::FIRST_LEAD + index] = self.id(mode, place, is_first);
        }
    }

    /// Sets the states for the later bytes of wide characters.
    fn add_continuations(&mut self, row: &mut [LaneStateId], node: Node) {
        let continuations = &mut row[wide::CONTINUATIONS];
        let (fan, prefix) = match node.place {
            Place::Partial(fan, prefix) => (fan, prefix),
            // No such byte comes here, so the row may stay as it is.
            Place::In(state) if !self.is_wide_target[state] => return,
            place => return continuations.fill(self.id(node.mode, place, false)),
        };
        let verdicts = wide::after(prefix, &self.folded.dfa.wide, &self.fans.values[fan]);
        for (index, verdict) in verdicts.into_iter().enumerate() {
            let place = match verdict {
                // The next token began at the lead byte, and it is too late to mark that.
                Verdict::Ends => Place::Lost,
                Verdict::Leads(place) => place,
                Verdict::Depends(prefix) => Place::Partial(fan, prefix),
            };
            continuations[index] = self.id(node.mode, place, false);
        }
    }
}
