//! Mealy and Moore machines.

use super::Compiler;
use super::reading::Reading;
use dfagen_backend::emit::Emitter;
use dfagen_backend::plan::symbols::MachinePlan;
use dfagen_syntax::settings::Settings;
use dfagen_syntax::spec::ast::{Expr, Item};
use dfagen_syntax::spec::machine::{Body, Machine};
use dfagen_syntax::spec::rust::{self, Value};
use dfagen_syntax::spec::{Diagnostic, Reported};
use dfagen_theory::id::{IdVec, Numbering};
use dfagen_theory::transducer::{Clash, Edge, OutputId};
use dfagen_theory::{Dfa, Domain, StateId, SymbolSet, Transducer, Word};
use proc_macro2::TokenStream;
use std::collections::HashMap;
use std::rc::Rc;

/// A machine whose labels are resolved, before minimization.
pub struct Checked {
    pub transducer: Transducer,
    pub reading: Reading,
    pub outputs: IdVec<OutputId, Value>,
}

/// The symbols of `dfa`'s words, if each word is one symbol.
fn single_symbols(dfa: &Dfa) -> Option<SymbolSet> {
    match &dfa.edges(dfa.start())[..] {
        _ if dfa.is_accepting(dfa.start()) => None,
        [] => Some(SymbolSet::default()),
        [(set, to)] if dfa.edges(*to).is_empty() => Some(set.clone()),
        _ => None,
    }
}

struct Outputs {
    values: IdVec<OutputId, Value>,
    of_edges: Vec<OutputId>,
    of_states: Option<IdVec<StateId, OutputId>>,
}

/// Two outputs are the same if they are written alike.
fn number_outputs(body: &Body) -> Outputs {
    let (mut texts, mut values) = (Numbering::new(), IdVec::<OutputId, _>::new());
    let mut number = |value: &Value| {
        let id: OutputId = texts.id(rust::text(&value.tokens));
        if values.len() < texts.values.len() {
            values.push(value.clone());
        }
        id
    };
    let of_states = body
        .state_outputs
        .as_ref()
        .map(|outputs| outputs.iter().map(&mut number).collect());
    let of_edges = body.edges.iter().map(|edge| number(&edge.output)).collect();
    Outputs {
        values,
        of_edges,
        of_states,
    }
}

impl Compiler {
    pub(super) fn machine(
        &mut self,
        item: &Item,
        machine: &Machine,
        settings: Settings,
        emitter: Emitter,
    ) -> TokenStream {
        let backend = settings.backend.unwrap_or_default();
        let plan = |compiler: &mut Self, machine: &Machine| -> Result<_, Reported> {
            let Checked {
                transducer,
                reading,
                outputs,
            } = compiler.check_machine(machine, settings)?;
            let matcher = reading.matcher(&machine.input, &mut compiler.diagnostics)?;
            let plan =
                MachinePlan::new(&transducer, &machine.body.names, backend).map_err(|error| {
                    compiler
                        .diagnostics
                        .report(Diagnostic::too_large(item.place, error))
                })?;
            Ok(emitter.machine(item, machine, &plan, &matcher, &outputs))
        };
        let without_edges = || Machine {
            body: Body {
                edges: Vec::new(),
                alphabet: Vec::new(),
                ..machine.body.clone()
            },
            ..machine.clone()
        };
        plan(self, machine)
            .or_else(|_| plan(self, &without_edges()))
            .unwrap_or_default()
    }

    pub fn check_machine(
        &mut self,
        machine: &Machine,
        settings: Settings,
    ) -> Result<Checked, Reported> {
        let body = &machine.body;
        let reading = self.reading(&body.labels(), Some(&machine.input), Domain::Text)?;
        let Outputs {
            values: outputs,
            of_edges,
            of_states,
        } = number_outputs(body);
        let (mut sets, mut known) = (Vec::new(), HashMap::new());
        let mut edges = Vec::new();
        for (edge, output) in body.edges.iter().zip(of_edges) {
            let set = edge.label.as_ref().map(|label| {
                *known.entry(Rc::as_ptr(label)).or_insert_with(|| {
                    sets.push(self.label_set(label, &reading, settings)?);
                    Ok(sets.len() - 1)
                })
            });
            edges.push(set.transpose().map(|set| Edge {
                from: edge.from,
                set,
                to: edge.to,
                output,
            }));
        }
        let edges = edges.into_iter().collect::<Result<Vec<_>, Reported>>()?;
        match Transducer::new(
            reading.domain(),
            &sets,
            body.names.len(),
            body.start,
            &edges,
            of_states,
        ) {
            Ok(transducer) => Ok(Checked {
                transducer,
                reading,
                outputs,
            }),
            Err(clashes) => {
                let reports: Vec<_> = clashes
                    .iter()
                    .map(|clash| self.diagnostics.report(explain(clash, body, &reading)))
                    .collect();
                Err(reports[0])
            }
        }
    }

    fn label_set(
        &mut self,
        label: &Expr,
        reading: &Reading,
        settings: Settings,
    ) -> Result<SymbolSet, Reported> {
        single_symbols(self.language_over(label, reading, settings)?.minimal()).ok_or_else(|| {
            let message = "a machine reads one symbol a step, but this label holds a word of another length";
            let help = "a label is one symbol or a choice of them, as in `A::X | A::Y`; add states for a sequence";
            self.diagnostics.report(Diagnostic::meaning(label.place, message).help(help))
        })
    }
}

fn explain(
    &Clash {
        first,
        second,
        symbol,
    }: &Clash,
    body: &Body,
    reading: &Reading,
) -> Diagnostic {
    let (first, second) = (&body.edges[first], &body.edges[second]);
    let symbol = match (symbol, reading.vocabulary()) {
        (None, _) => "`_`".into(),
        (Some(symbol), Some(vocabulary)) if symbol == vocabulary.other() => {
            "every symbol that no label names".into()
        }
        (Some(symbol), Some(vocabulary)) => format!("`{}`", vocabulary.name(symbol)),
        (Some(symbol), None) => Word {
            domain: reading.domain(),
            symbols: vec![symbol],
        }
        .to_string(),
    };
    Diagnostic::meaning(
        second.place,
        format!(
            "two edges leave state `{}` on {symbol}",
            body.names[first.from]
        ),
    )
    .related(first.place, "the other edge")
    .help("a machine is deterministic: take the symbol out of one label")
}
