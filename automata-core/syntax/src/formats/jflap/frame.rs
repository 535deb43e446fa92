//! What the machines of every type have in common: states, and transitions between them.

use super::label::Reading;
use super::xml::Element;
use super::{Schema, part};
use crate::formats::{Drawing, Fault};
use dfagen_theory::StateId;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::{Id, Map, Set};

/// A machine whose states have been read, and whose transitions are yet to be.
pub(super) struct Frame<'a> {
    /// The element that holds the states and the transitions.
    pub body: &'a Element<'a>,
    /// The element of each state.
    pub states: Vec<&'a Element<'a>>,
    /// The state that has each id of the file.
    ids: Map<&'a str, StateId>,
    pub transitions: Vec<&'a Element<'a>>,
    /// It has no edges.
    pub drawing: Drawing,
}

/// The id of a state, or of a reference to one, in either schema.
fn id_of<'a>(element: &'a Element) -> &'a str {
    let own_text = &element.child("id").unwrap_or(element).text;
    element.attribute("id").unwrap_or(own_text).trim()
}

impl<'a> Frame<'a> {
    pub fn new(
        element: &'a Element<'a>,
        schema: Schema,
        reading: &mut Reading,
    ) -> Result<Self, Fault> {
        let body = element.child("automaton").unwrap_or(element);
        let mut frame = Self {
            body,
            states: Vec::new(),
            ids: Map::new(),
            transitions: Vec::new(),
            drawing: Drawing::default(),
        };
        if schema == Schema::Version8 {
            frame.states = part(body, "state_set").iter().collect_vec();
            frame.transitions = part(body, "transition_set").iter().collect_vec();
        } else {
            frame.states = body.all("state");
            frame.states.append(&mut body.all("block"));
            frame.transitions = body.all("transition");
        }
        frame.add_states()?;
        // Version 8 lists the start and the final states apart. With no start, the element is
        // empty.
        for reference in part(body, "start_state") {
            if !id_of(reference).is_empty() {
                frame.drawing.starts.push(frame.find(reference)?);
            }
        }
        for reference in part(body, "final_states") {
            frame.drawing.accepting.push(frame.find(reference)?);
        }
        frame.check_starts(reading)?;
        Ok(frame)
    }

    fn add_states(&mut self) -> Result<(), Fault> {
        let mut taken = Set::new();
        for &element in &self.states {
            let id = id_of(element);
            let given = match element.child("name") {
                Some(name) => &name.text,
                None => element.attribute("name").unwrap_or_default(),
            };
            let mut name = match given.trim() {
                "" => format!("q{id}"),
                given => given.into(),
            };
            // JFLAP lets names repeat.
            while !taken.insert(name.clone()) {
                name = format!("{name}_{id}");
            }
            let state = self.drawing.names.push(name);
            if self.ids.insert(id, state).is_some() {
                let message = format!("a second state has the id `{id}`");
                return Err(element.fault(&message, "give each state an id of its own"));
            }
            if element.child("initial").is_some() {
                self.drawing.starts.push(state);
            }
            if element.child("final").is_some() {
                self.drawing.accepting.push(state);
            }
        }
        Ok(())
    }

    /// There must be a start state. Of several, JFLAP takes only the one with the highest id.
    fn check_starts(&mut self, reading: &mut Reading) -> Result<(), Fault> {
        let [mut highest, ..] = self.drawing.starts[..] else {
            let message = "the automaton has no start state: none is marked initial";
            let help = "in JFLAP, right-click a state and choose Initial";
            return Err(self.body.fault(message, help));
        };
        let number = |state: StateId| id_of(self.states[state.index()]).parse().unwrap_or(-1i64);
        for &start in &self.drawing.starts {
            if number(start) >= number(highest) {
                highest = start;
            }
        }
        if reading.literal {
            self.drawing.starts = vec![highest];
        } else if self.drawing.starts.len() > 1 {
            let range = self.states[highest.index()].range.clone();
            let read = format!("making only `{}` the start", self.drawing.names[highest]);
            reading.differ(range, "<initial/>", "making several start states", &read);
        }
        Ok(())
    }

    fn find(&self, reference: &Element) -> Result<StateId, Fault> {
        let id = id_of(reference);
        let Some(&state) = self.ids.get(id) else {
            let help = "a transition names states by their `id`, not by their name";
            return Err(reference.fault(&format!("no state has the id `{id}`"), help));
        };
        Ok(state)
    }

    /// The state that the child `field` of `element` refers to.
    pub fn state_in(&self, element: &Element, field: &str) -> Result<StateId, Fault> {
        let Some(reference) = element.child(field) else {
            let message = format!("`<{field}>` is missing here");
            return Err(element.fault(&message, "add it, with a state's id"));
        };
        self.find(reference)
    }

    /// The state that `transition` leaves, and the one that it enters.
    pub fn ends(&self, transition: &Element) -> Result<(StateId, StateId), Fault> {
        let from = self.state_in(transition, "from")?;
        Ok((from, self.state_in(transition, "to")?))
    }

    /// The start state of a machine that may have just one.
    pub fn only_start(&self) -> Result<StateId, Fault> {
        let [only] = self.drawing.starts[..] else {
            let help = "leave one marked initial, or take JFLAP's choice with `--labels jflap`";
            let message = "this machine has several start states";
            return Err(self.body.fault(message, help));
        };
        Ok(only)
    }

    /// A symbol that version 8 stores with the machine.
    pub fn setting(&self, name: &str) -> Option<&'a str> {
        let stored = part(self.body, name).first().or(self.body.child(name))?;
        if stored.text.trim().is_empty() {
            None
        } else {
            Some(&stored.text)
        }
    }
}
