//! Finite automata, Mealy machines and Moore machines.

use super::label::{Reading, is_lambda};
use super::xml::Element;
use super::{Schema, WHOLE_SYMBOLS, part};
use crate::formats::{Drawing, Edge, Fault, Outputs};
use dfagen_theory::StateId;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::Id;
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Acceptor,
    Mealy,
    Moore,
}

/// The id of a state, or of a reference to one, in either schema.
fn id_of<'a>(element: &'a Element) -> &'a str {
    element
        .attribute("id")
        .or(element.child("id").map(|id| &*id.text))
        .unwrap_or(&element.text)
        .trim()
}

struct States<'a>(HashMap<&'a str, StateId>);

impl States<'_> {
    fn find(&self, reference: &Element) -> Result<StateId, Fault> {
        self.0.get(id_of(reference)).copied().ok_or_else(|| {
            let message = format!("no state has the id `{}`", id_of(reference));
            Fault::new(
                reference.range.clone(),
                &message,
                "a transition names states by their `id`, not by their name",
            )
        })
    }

    fn end(&self, transition: &Element, name: &str) -> Result<StateId, Fault> {
        let missing = || {
            Fault::new(
                transition.range.clone(),
                &format!("`<{name}>` is missing here"),
                "add it, with a state's id",
            )
        };
        self.find(transition.child(name).ok_or_else(missing)?)
    }
}

/// What the machines of every type have: states, and transitions whose fields are yet to be read.
pub(super) struct Frame<'a> {
    body: &'a Element<'a>,
    elements: Vec<&'a Element<'a>>,
    states: States<'a>,
    pub transitions: Vec<&'a Element<'a>>,
    /// It has no edges.
    pub drawing: Drawing,
}

impl<'a> Frame<'a> {
    pub fn new(
        element: &'a Element<'a>,
        schema: Schema,
        reading: &mut Reading,
    ) -> Result<Self, Fault> {
        let body = element.child("automaton").unwrap_or(element);
        let (elements, transitions) = if schema == Schema::Version8 {
            (
                part(body, "state_set").iter().collect_vec(),
                part(body, "transition_set").iter().collect_vec(),
            )
        } else {
            (
                [body.all("state"), body.all("block")].concat(),
                body.all("transition"),
            )
        };
        let mut drawing = Drawing::default();
        let states = add_states(&elements, &mut drawing)?;
        for state in part(body, "start_state") {
            // An automaton with no start state has an empty element here.
            drawing.starts.extend(
                (!id_of(state).is_empty())
                    .then(|| states.find(state))
                    .transpose()?,
            );
        }
        for state in part(body, "final_states") {
            drawing.accepting.push(states.find(state)?);
        }
        check_starts(&mut drawing, &elements, body, reading)?;
        Ok(Self {
            body,
            elements,
            states,
            transitions,
            drawing,
        })
    }

    pub fn ends(&self, transition: &Element) -> Result<(StateId, StateId), Fault> {
        Ok((
            self.states.end(transition, "from")?,
            self.states.end(transition, "to")?,
        ))
    }

    pub fn only_start(&self) -> Result<StateId, Fault> {
        let [only] = self.drawing.starts[..] else {
            let help = "leave one marked initial, or take JFLAP's choice with `--labels jflap`";
            return Err(Fault::new(
                self.body.range.clone(),
                "this machine has several start states",
                help,
            ));
        };
        Ok(only)
    }

    /// A symbol that version 8 stores with the machine.
    pub fn setting(&self, name: &str) -> Option<&'a str> {
        let stored = part(self.body, name).first().or(self.body.child(name))?;
        Some(&*stored.text).filter(|text| !text.trim().is_empty())
    }
}

pub(super) fn read(
    element: &Element,
    schema: Schema,
    kind: Kind,
    reading: &mut Reading,
) -> Result<Drawing, Fault> {
    let Frame {
        body,
        elements,
        states,
        transitions,
        mut drawing,
    } = Frame::new(element, schema, reading)?;
    let field = schema.input();
    reading.whole_symbols = body
        .all("note")
        .iter()
        .any(|note| note.value("text").trim() == WHOLE_SYMBOLS);

    // Version 8 keeps the outputs apart, by state and input.
    let mut listed = HashMap::new();
    for function in part(body, "output_set") {
        listed.insert(
            (states.end(function, "state")?, function.value("input")),
            function.value("output"),
        );
    }
    let mut state_outputs = (elements.iter().enumerate())
        .map(|(index, state)| {
            listed
                .get(&(StateId::new(index), ""))
                .copied()
                .unwrap_or(state.value("output"))
        })
        .collect_vec();
    let has_output = elements
        .iter()
        .map(|state| state.child("output").is_some())
        .collect_vec();
    let (mut labels, mut seen, mut edge_outputs) = (HashMap::new(), HashSet::new(), Vec::new());
    for transition in transitions {
        let (from, to) = (
            states.end(transition, "from")?,
            states.end(transition, "to")?,
        );
        let (text, range) = (transition.value(field), transition.range_of(field));
        let output = listed
            .get(&(from, text))
            .copied()
            .unwrap_or(transition.value("transout"));
        if !seen.insert((from, to, text, output)) {
            continue;
        }
        if !labels.contains_key(text) {
            let label = reading.edge(text, range.clone(), kind == Kind::Acceptor)?;
            labels.insert(text, drawing.labels.add(label, range.clone())?);
        }
        // JFLAP lets a transition overwrite the output of its target.
        if schema == Schema::Classic && (reading.literal || !has_output[to.index()]) {
            state_outputs[to.index()] = output;
        }
        edge_outputs.push(output);
        drawing.edges.push(Edge {
            from,
            label: labels[text],
            to,
            range,
        });
    }
    if kind == Kind::Acceptor && drawing.accepting.is_empty() && !drawing.edges.is_empty() {
        let help = "in JFLAP, right-click a state and choose Final";
        reading.warnings.add_once(
            body.range.clone(),
            "no state accepts, so the language is empty",
            help,
        );
    }
    let mut outputs = |outputs: Vec<&str>| {
        let typed = outputs
            .iter()
            .find(|output| is_lambda(output) && !reading.literal);
        if let Some(typed) = typed {
            reading.differ(body.range.clone(), typed, "no output", "a letter");
        }
        outputs
            .iter()
            .map(|&output| {
                if typed.is_some() && is_lambda(output) {
                    ""
                } else {
                    output
                }
                .into()
            })
            .collect_vec()
    };
    drawing.outputs = match kind {
        Kind::Acceptor => Outputs::None,
        Kind::Mealy => Outputs::OnEdges(outputs(edge_outputs)),
        Kind::Moore => Outputs::OnStates(outputs(state_outputs)),
    };
    Ok(drawing)
}

fn add_states<'a>(elements: &[&'a Element], drawing: &mut Drawing) -> Result<States<'a>, Fault> {
    let mut states = HashMap::new();
    let mut taken = HashSet::new();
    for element in elements {
        let id = id_of(element);
        let given = element
            .child("name")
            .map(|name| &*name.text)
            .or(element.attribute("name"));
        let mut name = given
            .map(str::trim)
            .filter(|name| !name.is_empty())
            .map_or(format!("q{id}"), String::from);
        // JFLAP lets names repeat.
        while !taken.insert(name.clone()) {
            name = format!("{name}_{id}");
        }
        let state = drawing.names.push(name);
        if states.insert(id, state).is_some() {
            let message = format!("a second state has the id `{id}`");
            return Err(Fault::new(
                element.range.clone(),
                &message,
                "give each state an id of its own",
            ));
        }
        drawing
            .starts
            .extend(element.child("initial").map(|_| state));
        drawing
            .accepting
            .extend(element.child("final").map(|_| state));
    }
    Ok(States(states))
}

fn check_starts(
    drawing: &mut Drawing,
    elements: &[&Element],
    body: &Element,
    reading: &mut Reading,
) -> Result<(), Fault> {
    let number = |state: &&StateId| id_of(elements[state.index()]).parse().unwrap_or(-1i64);
    let Some(&highest) = drawing.starts.iter().max_by_key(number) else {
        let help = "in JFLAP, right-click a state and choose Initial";
        return Err(Fault::new(
            body.range.clone(),
            "the automaton has no start state: none is marked initial",
            help,
        ));
    };
    if reading.literal {
        drawing.starts = vec![highest];
    } else if drawing.starts.len() > 1 {
        let read = format!("making only `{}` the start", drawing.names[highest]);
        reading.differ(
            elements[highest.index()].range.clone(),
            "<initial/>",
            "making several start states",
            &read,
        );
    }
    Ok(())
}
