//! Mealy and Moore machines: `machine M(In) -> Out { start a; a -> b: In::X => Out::Y; }`

use super::Parser;
use super::attribute::ITEM_OPTIONS;
use super::cursor::Cursor;
use super::item::{Head, Input};
use super::literal::Lit;
use super::states::{States, eat_keyword};
use crate::spec::ast::{Expr, ItemKind};
use crate::spec::diagnostic::Diagnostic;
use crate::spec::machine::{Machine, MachineBody, MachineEdge};
use crate::spec::rust::{self, Type, Value};
use crate::spec::source::Place;
use dfagen_theory::StateId;
use dfagen_theory::id::{IdVec, Map};
use proc_macro2::Delimiter;
use quote::quote;

const SIGNATURE: &str = "a machine is declared as `machine Name(Input) -> Output { … }`";

/// A machine while its statements are read.
struct MachineDraft {
    states: States,
    starts: Vec<(StateId, Place)>,
    edges: Vec<DraftEdge>,
    state_outputs: Map<StateId, (Value, Place)>,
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
    let only_literal = if value.second().is_empty() {
        value.literal()
    } else {
        None
    };
    let name = match only_literal {
        Some(Lit::Str(text)) => text,
        Some(Lit::Char(c)) => c.into(),
        Some(Lit::Int(number)) => number.decimal,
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
        input.expect_with("->", SIGNATURE)?;
        let output = input.take_until(|rest| {
            rest.is_at_group(Delimiter::Brace) || rest.is_at("=") || rest.is_at(";")
        });
        if output.is_empty() {
            return Err(input.expected("the type of one output").help(SIGNATURE));
        }
        let symbol = Type::new(symbol.into_rust()?);
        let output = Type::new(output.into_rust()?);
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
            body.unwrap_or_else(|_| MachineBody::stub())
        } else {
            self.machine_body(&mut input.group(Delimiter::Brace)?, name.1)
        };
        let machine = Machine {
            input: symbol,
            output,
            body,
        };
        self.add_item(head, name, Input::TEXT, ItemKind::Machine(machine));
        Ok(())
    }

    fn machine_body(&mut self, input: &mut Cursor, place: Place) -> MachineBody {
        let mut draft = MachineDraft {
            states: States::new(),
            starts: Vec::new(),
            edges: Vec::new(),
            state_outputs: Map::new(),
        };
        let outcome = self.block(input, &mut |parser, input| {
            parser.machine_statement(input, &mut draft)
        });
        // After an error in a statement, checks of the whole machine would only mislead.
        if outcome.is_ok() {
            for problem in draft.problems(place) {
                self.report(problem);
            }
        }
        draft.finish()
    }

    fn machine_statement(
        &mut self,
        input: &mut Cursor,
        draft: &mut MachineDraft,
    ) -> Result<(), Diagnostic> {
        let start = input.place();
        if eat_keyword(input, "start") {
            let states = draft.states.list(input, |uses| uses.start = true)?;
            let output = output(input)?;
            draft.declare(&states, true, output.as_ref(), start.to(input.previous()))
        } else if eat_keyword(input, "state") {
            let states = draft.states.list(input, |uses| uses.declared = true)?;
            let output = output(input)?;
            draft.declare(&states, false, output.as_ref(), start.to(input.previous()))
        } else if eat_keyword(input, "accept") {
            let help =
                "give the state an output, or test `state()`; a recognizer is `automaton { … }`";
            Err(Diagnostic::semantic(start, "a machine has no accepting states").help(help))
        } else {
            self.machine_edge(input, draft)
        }
    }

    fn machine_edge(
        &mut self,
        input: &mut Cursor,
        draft: &mut MachineDraft,
    ) -> Result<(), Diagnostic> {
        const HELP: &str = "an edge is `from -> to: label => output;`, \
            where the label `_` takes every other input";
        let start = input.place();
        let sources = draft.states.list(input, |uses| uses.leaving += 1)?;
        input.expect_with("->", HELP)?;
        let to = draft.states.one(input)?;
        draft.states.uses[to].entering += 1;
        input.expect_with(":", HELP)?;
        let label = if input.eat_word("_") {
            None
        } else {
            Some(self.pattern(input)?)
        };
        let output = output(input)?;
        let place = start.to(input.previous());
        for &from in &sources {
            draft.edges.push(DraftEdge {
                from,
                label: label.clone(),
                to,
                output: output.clone(),
                place,
            });
        }
        Ok(())
    }
}

impl MachineDraft {
    /// Records a `start` or a `state` statement.
    fn declare(
        &mut self,
        states: &[StateId],
        is_start: bool,
        output: Option<&Value>,
        place: Place,
    ) -> Result<(), Diagnostic> {
        for &state in states {
            if is_start {
                self.starts.push((state, place));
            }
            let Some(output) = output else {
                continue;
            };
            if let Some((_, first)) = self.state_outputs.insert(state, (output.clone(), place)) {
                let message = format!("state `{}` has a second output", self.states.name(state));
                return Err(Diagnostic::semantic(place, message)
                    .related(first, "the first is")
                    .help("keep one"));
            }
        }
        Ok(())
    }

    /// What is wrong with the machine as a whole.
    fn problems(&self, place: Place) -> Vec<Diagnostic> {
        let mut problems = Vec::new();
        match self.starts[..] {
            [] => {
                let problem = Diagnostic::semantic(place, "this machine has no `start` state");
                problems.push(problem.help("add one, as in `start idle;`"));
            }
            [(_, first), (_, second), ..] => {
                let problem = Diagnostic::semantic(second, "a machine has one start state");
                problems.push(problem.related(first, "the first is").help("keep one"));
            }
            [_] => {}
        }
        if let [(_, first_output), ..] = self.state_outputs.values() {
            self.check_moore(*first_output, &mut problems);
            return problems;
        }
        for edge in &self.edges {
            if edge.output.is_none() {
                let help = "add `=> output`, or give every state one with `state name => output;`";
                problems
                    .push(Diagnostic::semantic(edge.place, "this edge has no output").help(help));
            }
        }
        if problems.is_empty() && !self.edges.is_empty() {
            problems = self.states.misspelt();
        }
        problems
    }

    /// Once one state has an output, every state must have one, and no edge may.
    fn check_moore(&self, first_output: Place, problems: &mut Vec<Diagnostic>) {
        if let Some(edge) = self.edges.iter().find(|edge| edge.output.is_some()) {
            let message = "this machine has outputs both on edges and on states";
            let help = "keep one kind: a Mealy machine has them on its edges, \
                a Moore machine on its states";
            let problem = Diagnostic::semantic(edge.place, message);
            problems.push(problem.related(first_output, "a state has one").help(help));
            return;
        }
        for (state, uses) in self.states.uses.entries() {
            if !self.state_outputs.contains_key(&state) {
                let name = self.states.name(state);
                let message = format!("state `{name}` has no output, but others do");
                let help = format!("check its spelling, or add `state {name} => …;`");
                problems.push(Diagnostic::semantic(uses.first, message).help(help));
            }
        }
    }

    /// After an error the machine still has its states, so that code that names them compiles.
    fn finish(self) -> MachineBody {
        let names = self.states.names.values;
        if names.is_empty() {
            return MachineBody::stub();
        }
        let is_moore = !self.state_outputs.values().is_empty();
        let mut state_outputs = IdVec::<StateId, Value>::new();
        for state in names.ids() {
            state_outputs.push(match self.state_outputs.get(&state) {
                Some((output, _)) => output.clone(),
                None => no_output(),
            });
        }
        let mut edges = Vec::new();
        for edge in &self.edges {
            let output = match &edge.output {
                Some(output) if !is_moore => output,
                _ => &state_outputs[edge.to],
            };
            edges.push(MachineEdge {
                from: edge.from,
                label: edge.label.clone(),
                to: edge.to,
                output: output.clone(),
                place: edge.place,
            });
        }
        let start = match self.starts[..] {
            [(first, _), ..] => first,
            [] => StateId(0),
        };
        MachineBody {
            start,
            names,
            edges,
            alphabet: Vec::new(),
            state_outputs: is_moore.then_some(state_outputs),
        }
    }
}
