//! Mealy and Moore machines that come from a file: `machine M(In) -> Out = include("…");`

use super::Parser;
use super::attribute::Attributes;
use super::cursor::Cursor;
use super::include::Included;
use super::item::{Head, Input};
use crate::formats::{Document, Drawing, Label, Outputs};
use crate::spec::ast::ItemKind;
use crate::spec::diagnostic::{Diagnostic, Reported};
use crate::spec::machine::{Machine, MachineBody, MachineEdge};
use crate::spec::named::not_a_value;
use crate::spec::rust::{Type, Value};
use crate::spec::source::Place;
use dfagen_theory::id::Id;
use proc_macro2::{Ident, Span};
use quote::quote;

impl Parser {
    pub(super) fn included_machine(
        &mut self,
        arguments: &mut Cursor,
        output: &Type,
    ) -> Result<MachineBody, Reported> {
        let (included, place) = self.open(arguments)?;
        match included {
            Included::Document(Document::Automaton(drawing), file) if drawing.has_outputs() => {
                return self.drawn_machine(drawing, file, output);
            }
            Included::Spec(module) => {
                if let [item] = module.items.as_slice()
                    && let ItemKind::Machine(machine) = &item.kind
                {
                    return Ok(machine.body.clone());
                }
            }
            Included::Document(..) => {}
        }
        let message = "this file holds no Mealy or Moore machine";
        let help = "a table has `next/output` cells or an `output` column; \
            a recognizer is `fn name(&str) -> bool = include(…);`";
        Err(self.report(Diagnostic::semantic(place, message).help(help)))
    }

    /// A file that is a machine becomes `pub machine Machine(char) -> &'static str`.
    pub(super) fn root_machine(&mut self, drawing: Drawing, file: Place) -> Result<(), Reported> {
        let output = Type::new(quote!(&'static str));
        let body = self.drawn_machine(drawing, file, &output)?;
        let has_names = body.labels().iter().any(|label| label.is_named);
        let input = Type::new(if has_names {
            quote!(&str)
        } else {
            quote!(char)
        });
        let head = Head {
            attributes: Attributes::default(),
            visibility: quote!(pub),
        };
        let name = (Ident::new("Machine", Span::call_site()), file);
        let machine = Machine {
            input,
            output,
            body,
        };
        self.add_item(head, name, Input::TEXT, ItemKind::Machine(machine));
        Ok(())
    }

    /// The machine that `file` holds, with its outputs as values of the type `output`.
    fn drawn_machine(
        &mut self,
        drawing: Drawing,
        file: Place,
        output: &Type,
    ) -> Result<MachineBody, Reported> {
        let [start] = drawing.starts[..] else {
            let count = drawing.starts.len();
            let message = format!("a machine has one start state, but this one has {count}");
            return Err(self.report(Diagnostic::semantic(file, message).help("mark exactly one")));
        };
        for edge in &drawing.edges {
            let (label, _) = &drawing.labels[edge.label];
            if *label == Label::EPSILON {
                let place = file.within(edge.range.clone());
                let message = "a machine reads one symbol a step, but this move reads none";
                return Err(
                    self.report(Diagnostic::semantic(place, message).help("give it a symbol"))
                );
            }
        }
        let labels = self.labels(&drawing.labels, file);
        let (given, is_moore) = match &drawing.outputs {
            Outputs::OnEdges(given) => (given, false),
            Outputs::OnStates(given) => (given, true),
            Outputs::None => return Ok(MachineBody::stub()),
        };

        let mut values = Vec::new();
        for name in given {
            let Some(tokens) = output.value(name) else {
                let place = if is_moore {
                    file
                } else {
                    file.within(drawing.edges[values.len()].range.clone())
                };
                return Err(self.report(not_a_value("output", name, output, place)));
            };
            values.push(Value {
                name: name.clone(),
                tokens,
            });
        }
        let mut edges = Vec::new();
        for edge in &drawing.edges {
            let index = if is_moore {
                edge.to.index()
            } else {
                edges.len()
            };
            edges.push(MachineEdge {
                from: edge.from,
                label: Some(labels[edge.label].clone()),
                to: edge.to,
                output: values[index].clone(),
                place: file.within(edge.range.clone()),
            });
        }
        Ok(MachineBody {
            names: drawing.names,
            start,
            edges,
            alphabet: labels.into_vec(),
            state_outputs: is_moore.then(|| values.into()),
        })
    }
}
