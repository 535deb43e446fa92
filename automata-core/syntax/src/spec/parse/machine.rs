//! `machine M(In) -> Out { start a; a -> b: In::X => Out::Y; }` and `machine M(In) -> Out =
//! include("…");`

use super::Parser;
use super::attribute::{Attributes, ITEM_OPTIONS};
use super::cursor::Cursor;
use super::include::Included;
use super::item::{Head, Input};
use super::states::{States, eat_keyword};
use crate::formats::{Document, Drawing, Label, Outputs};
use crate::spec::ast::{Expr, ItemKind};
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::machine::{Body, Edge, Machine};
use crate::spec::named::not_a_value;
use crate::spec::rust::{self, Type, Value};
use crate::spec::source::Place;
use dfagen_theory::StateId;
use dfagen_theory::collect::CollectVec;
use dfagen_theory::id::{Id, IdVec};
use proc_macro2::{Delimiter, Ident, Span};
use quote::quote;
use std::collections::HashMap;
use syn::Lit;

const SIGNATURE: &str = "a machine is declared as `machine Name(Input) -> Output { … }`";

/// A machine while its statements are read.
struct Draft {
    states: States,
    starts: Vec<(StateId, Place)>,
    edges: Vec<DraftEdge>,
    state_outputs: HashMap<StateId, (Value, Place)>,
}

struct DraftEdge {
    from: StateId,
    label: Option<Expr>,
    to: StateId,
    output: Option<Value>,
    place: Place,
}

/// The expression after `=>`, if there is one.
fn output(input: &mut Cursor) -> Result<Option<Value>, Diagnostic> {
    if !input.eat("=>") {
        return Ok(None);
    }
    let value =
        input.take_until(|rest| rest.is_at(";") || rest.is_at("=>") || rest.second().is_at("->"));
    if value.is_empty() {
        return Err(input.expected("an output"));
    }
    let tokens = value.clone().into_rust()?;
    let name = match value.literal().filter(|_| value.second().is_empty()) {
        Some(Lit::Str(text)) => text.value(),
        Some(Lit::Char(c)) => c.value().into(),
        Some(Lit::Int(number)) => number.base10_digits().into(),
        _ => rust::text(&tokens),
    };
    Ok(Some(Value { name, tokens }))
}

/// What stands in for an output that is missing.
fn no_output() -> Value {
    Value {
        name: String::new(),
        tokens: quote!(::core::unreachable!()),
    }
}

impl Parser {
    pub(super) fn machine(&mut self, input: &mut Cursor, head: Head) -> Result<(), Diagnostic> {
        self.allow_options(&head.attributes, ITEM_OPTIONS, "a machine");
        input.bump();
        let name = input.identifier("the name of the machine")?;
        let symbol = input
            .group(Delimiter::Parenthesis)
            .map_err(|error| error.help(SIGNATURE))?;
        if symbol.is_empty() || (symbol.second().is_at(":") && !symbol.second().is_at("::")) {
            return Err(symbol
                .expected("the type of one input, without a name")
                .help(SIGNATURE));
        }
        input.expect("->").map_err(|error| error.help(SIGNATURE))?;
        let output = input.take_until(|rest| {
            rest.is_at_group(Delimiter::Brace) || rest.is_at("=") || rest.is_at(";")
        });
        if output.is_empty() {
            return Err(input.expected("the type of one output").help(SIGNATURE));
        }
        let (symbol, output) = (
            Type::new(symbol.into_rust()?),
            Type::new(output.into_rust()?),
        );
        let body = if input.eat("=") {
            if !input.eat_word("include") {
                return Err(input.expected("`include(\"…\")`").help(SIGNATURE));
            }
            let mut arguments = input.group(Delimiter::Parenthesis)?;
            let body = self.included_machine(&mut arguments, &output);
            if body.is_ok() {
                arguments.expect_end()?;
            }
            input.end_statement()?;
            body.unwrap_or_else(|_| Body::stub())
        } else {
            self.machine_body(&mut input.group(Delimiter::Brace)?, name.1)
        };
        self.add_item(
            head,
            name,
            Input::TEXT,
            ItemKind::Machine(Machine {
                input: symbol,
                output,
                body,
            }),
        );
        Ok(())
    }

    fn machine_body(&mut self, input: &mut Cursor, place: Place) -> Body {
        let mut draft = Draft {
            states: States::new(),
            starts: Vec::new(),
            edges: Vec::new(),
            state_outputs: HashMap::new(),
        };
        let mut is_sound = true;
        while !input.is_empty() {
            if self
                .attempt(|parser| parser.machine_statement(input, &mut draft))
                .is_err()
            {
                is_sound = false;
                input.recover(|_| false);
            }
        }
        if is_sound {
            for problem in draft.problems(place) {
                self.report(problem);
            }
        }
        draft.finish()
    }

    fn machine_statement(
        &mut self,
        input: &mut Cursor,
        draft: &mut Draft,
    ) -> Result<(), Diagnostic> {
        let start = input.place();
        let is_start = eat_keyword(input, "start");
        if is_start || eat_keyword(input, "state") {
            let states = draft.states.list(
                input,
                if is_start {
                    |uses| uses.start = true
                } else {
                    |uses| uses.declared = true
                },
            )?;
            let (output, place) = (output(input)?, start.to(input.previous()));
            for state in states {
                draft.starts.extend(is_start.then_some((state, place)));
                if let Some((_, first)) = output
                    .clone()
                    .and_then(|output| draft.state_outputs.insert(state, (output, place)))
                {
                    let message = format!(
                        "state `{}` has a second output",
                        draft.states.names.values[state]
                    );
                    return Err(Diagnostic::meaning(place, message)
                        .related(first, "the first is")
                        .help("keep one"));
                }
            }
        } else if eat_keyword(input, "accept") {
            return Err(Diagnostic::meaning(start, "a machine has no accepting states")
                .help("give the state an output, or test `state()`; a recognizer is `automaton { … }`"));
        } else {
            const HELP: &str = "an edge is `from -> to: label => output;`, where the label `_` takes every other input";
            let sources = draft.states.list(input, |uses| uses.leaving += 1)?;
            input.expect("->").map_err(|error| error.help(HELP))?;
            let to = draft.states.one(input)?;
            draft.states.uses[to].entering += 1;
            input.expect(":").map_err(|error| error.help(HELP))?;
            let label = if input.eat_word("_") {
                None
            } else {
                Some(self.pattern(input)?)
            };
            let (output, place) = (output(input)?, start.to(input.previous()));
            draft.edges.extend(sources.iter().map(|&from| DraftEdge {
                from,
                label: label.clone(),
                to,
                output: output.clone(),
                place,
            }));
        }
        input.end_statement()
    }

    fn included_machine(
        &mut self,
        arguments: &mut Cursor,
        output: &Type,
    ) -> Result<Body, Reported> {
        let (included, place) = self.open(arguments)?;
        match included {
            Included::Document(Document::Automaton(drawing), file)
                if !matches!(drawing.outputs, Outputs::None) =>
            {
                return self.drawn_machine(drawing, file, output);
            }
            Included::Spec(module) => {
                if let [
                    crate::spec::ast::Item {
                        kind: ItemKind::Machine(machine),
                        ..
                    },
                ] = module.items.as_slice()
                {
                    return Ok(machine.body.clone());
                }
            }
            Included::Document(..) => {}
        }
        let help = "a table has `next/output` cells or an `output` column; a recognizer is `fn name(&str) -> bool = include(…);`";
        Err(self.report(
            Diagnostic::meaning(place, "this file holds no Mealy or Moore machine").help(help),
        ))
    }

    /// A file that is a machine becomes `pub machine Machine(char) -> &'static str`.
    pub(super) fn root_machine(&mut self, drawing: Drawing, file: Place) -> Result<(), Reported> {
        let output = Type::new(quote!(&'static str));
        let body = self.drawn_machine(drawing, file, &output)?;
        let input = Type::new(if body.labels().iter().any(|label| label.is_named) {
            quote!(&str)
        } else {
            quote!(char)
        });
        let head = Head {
            attributes: Attributes::default(),
            visibility: quote!(pub),
        };
        let name = (Ident::new("Machine", Span::call_site()), file);
        self.add_item(
            head,
            name,
            Input::TEXT,
            ItemKind::Machine(Machine {
                input,
                output,
                body,
            }),
        );
        Ok(())
    }

    fn drawn_machine(
        &mut self,
        drawing: Drawing,
        file: Place,
        output: &Type,
    ) -> Result<Body, Reported> {
        let Drawing {
            names,
            starts,
            labels,
            edges,
            outputs,
            ..
        } = drawing;
        let [start] = starts[..] else {
            let message = format!(
                "a machine has one start state, but this one has {}",
                starts.len()
            );
            return Err(self.report(Diagnostic::meaning(file, message).help("mark exactly one")));
        };
        if let Some(edge) = edges
            .iter()
            .find(|edge| labels[edge.label].0 == Label::EPSILON)
        {
            let message = "a machine reads one symbol a step, but this move reads none";
            return Err(self.report(
                Diagnostic::meaning(file.within(edge.range.clone()), message)
                    .help("give it a symbol"),
            ));
        }
        let labels = self.labels(&labels, file);
        let is_moore = matches!(outputs, Outputs::OnStates(_));
        let (Outputs::OnEdges(given) | Outputs::OnStates(given)) = outputs else {
            return Ok(Body::stub());
        };
        let mut values = Vec::new();
        for (index, name) in given.into_iter().enumerate() {
            let place = edges
                .get(index)
                .filter(|_| !is_moore)
                .map_or(file, |edge| file.within(edge.range.clone()));
            let tokens = output
                .value(&name)
                .ok_or_else(|| self.report(not_a_value("output", &name, output, place)))?;
            values.push(Value { name, tokens });
        }
        let edges = edges.into_iter().enumerate().map(|(index, edge)| Edge {
            from: edge.from,
            label: Some(labels[edge.label].clone()),
            to: edge.to,
            output: values[if is_moore { edge.to.index() } else { index }].clone(),
            place: file.within(edge.range),
        });
        Ok(Body {
            names,
            start,
            edges: edges.collect_vec(),
            alphabet: labels.to_vec(),
            state_outputs: is_moore.then(|| values.into()),
        })
    }
}

impl Draft {
    fn problems(&self, place: Place) -> Vec<Diagnostic> {
        let mut problems = Vec::new();
        match self.starts[..] {
            [] => problems.push(
                Diagnostic::meaning(place, "this machine has no `start` state")
                    .help("add one, as in `start idle;`"),
            ),
            [(_, first), (_, second), ..] => {
                let problem = Diagnostic::meaning(second, "a machine has one start state");
                problems.push(problem.related(first, "the first is").help("keep one"));
            }
            [_] => {}
        }
        let on_state = self.state_outputs.values().map(|given| given.1).min();
        match (on_state, self.edges.iter().find(|edge| edge.output.is_some())) {
            (Some(state), Some(edge)) => problems.push(
                Diagnostic::meaning(edge.place, "this machine has outputs both on edges and on states")
                    .related(state, "a state has one")
                    .help("keep one kind: a Mealy machine has them on its edges, a Moore machine on its states"),
            ),
            (Some(_), None) => {
                for (state, uses) in
                    self.states.uses.entries().filter(|(state, _)| !self.state_outputs.contains_key(state))
                {
                    let name = &self.states.names.values[state];
                    let problem =
                        Diagnostic::meaning(uses.first, format!("state `{name}` has no output, but others do"));
                    problems.push(problem.help(format!("check its spelling, or add `state {name} => …;`")));
                }
            }
            (None, _) => {
                for edge in self.edges.iter().filter(|edge| edge.output.is_none()) {
                    let help = "add `=> output`, or give every state one with `state name => output;`";
                    problems.push(Diagnostic::meaning(edge.place, "this edge has no output").help(help));
                }
            }
        }
        if problems.is_empty() && !self.edges.is_empty() && on_state.is_none() {
            problems = self.states.misspelt();
        }
        problems
    }

    /// After an error the machine still has its states, so that code that names them compiles.
    fn finish(mut self) -> Body {
        let names = self.states.names.values;
        if names.is_empty() {
            return Body::stub();
        }
        let is_moore = !self.state_outputs.is_empty();
        let output = |state| {
            self.state_outputs
                .remove(&state)
                .map_or_else(no_output, |given| given.0)
        };
        let state_outputs: IdVec<StateId, _> = names.ids().map(output).collect();
        let edge = |DraftEdge {
                        from,
                        label,
                        to,
                        output,
                        place,
                    }| Edge {
            from,
            label,
            to,
            output: output
                .filter(|_| !is_moore)
                .unwrap_or_else(|| state_outputs[to].clone()),
            place,
        };
        Body {
            start: self.starts.first().map_or(StateId(0), |start| start.0),
            names,
            edges: self.edges.into_iter().map(edge).collect_vec(),
            alphabet: Vec::new(),
            state_outputs: is_moore.then_some(state_outputs),
        }
    }
}
