//! Mealy and Moore machines.

use super::input_symbols::unnamed_input;
use super::{Compiler, InputSymbols, signature};
use dfagen_backend::plan::ItemPlan;
use dfagen_backend::signature::{InputType, Shape, Signature};
use dfagen_syntax::spec::ast::{Expr, ExprNode, Item};
use dfagen_syntax::spec::machine::{Machine, MachineBody};
use dfagen_syntax::spec::rust::{self, Value};
use dfagen_syntax::spec::{Diagnostic, Reported};
use dfagen_theory::id::{IdVec, Map, Numbering};
use dfagen_theory::transducer::{Conflict, OutputId, WrittenEdge};
use dfagen_theory::{Dfa, Domain, StateId, SymbolSet, Transducer, Word};
use std::rc::Rc;

/// A machine whose labels are resolved, before minimization.
pub struct CheckedTransducer {
    pub transducer: Transducer,
    pub symbols: InputSymbols,
    pub outputs: IdVec<OutputId, Value>,
}

/// The distinct outputs of a machine. Two are the same if they are written alike.
struct DistinctOutputs {
    texts: Numbering<OutputId, String>,
    values: IdVec<OutputId, Value>,
}

impl DistinctOutputs {
    fn new() -> Self {
        Self {
            texts: Numbering::new(),
            values: IdVec::new(),
        }
    }

    fn id(&mut self, value: &Value) -> OutputId {
        let id = self.texts.id(rust::text(&value.tokens));
        if self.values.len() < self.texts.values.len() {
            self.values.push(value.clone());
        }
        id
    }

    /// For a Moore machine, the output of each state.
    fn of_states(&mut self, body: &MachineBody) -> Option<IdVec<StateId, OutputId>> {
        let mut ids = IdVec::new();
        for value in body.state_outputs.as_ref()?.iter() {
            ids.push(self.id(value));
        }
        Some(ids)
    }
}

impl Compiler<'_> {
    pub(super) fn transducer_item(
        &mut self,
        item: &Item,
        machine: &Machine,
    ) -> (Signature, ItemPlan) {
        let (input, plan, outputs) = self
            .plan_transducer(item, machine)
            .unwrap_or_else(|_| self.plan_without_edges(machine));
        let shape = signature::declared_shape(item, self.config);
        let mut signature = signature::of_item(item, input, shape);
        if let Shape::Transducer(types) = &mut signature.shape {
            for output in outputs.iter() {
                types.values.push(output.tokens.clone());
            }
        }
        (signature, plan)
    }

    fn plan_transducer(
        &mut self,
        item: &Item,
        machine: &Machine,
    ) -> Result<(InputType, ItemPlan, IdVec<OutputId, Value>), Reported> {
        let checked = self.transducer(machine)?;
        let input = self.input_type(&checked.symbols, &machine.input)?;
        match ItemPlan::transducer(&checked.transducer, self.config.form) {
            Ok(plan) => Ok((input, plan, checked.outputs)),
            Err(error) => Err(self.too_large(item.place, error)),
        }
    }

    /// What stands in for a machine that is in error.
    fn plan_without_edges(
        &self,
        machine: &Machine,
    ) -> (InputType, ItemPlan, IdVec<OutputId, Value>) {
        let body = &machine.body;
        let mut outputs = DistinctOutputs::new();
        let of_states = outputs.of_states(body);
        let states = body.names.len();
        let transducer =
            Transducer::new(Domain::Numbered(0), &[], states, body.start, &[], of_states);
        let plan = transducer
            .ok()
            .and_then(|empty| ItemPlan::transducer(&empty, self.config.form).ok());
        let plan = plan.expect("a machine without edges has no clash and a small table");
        (unnamed_input(&machine.input), plan, outputs.values)
    }

    /// `machine` with sets of symbols in the place of its labels. Edges that clash are reported.
    pub fn transducer(&mut self, machine: &Machine) -> Result<CheckedTransducer, Reported> {
        let body = &machine.body;
        let symbols = self.input_symbols(&body.labels(), Some(&machine.input), Domain::Text)?;
        let mut outputs = DistinctOutputs::new();
        let of_states = outputs.of_states(body);

        // The edges of a table share their labels, each of which is lowered once.
        let mut sets = Vec::new();
        let mut set_of: Map<*const ExprNode, usize> = Map::new();
        let mut failure = None;
        let mut edges = Vec::new();
        for edge in &body.edges {
            let set = edge.label.as_ref().map(|label| {
                *set_of.get_or_insert_with(Rc::as_ptr(label), |_| {
                    let set = self.label_set(label, &symbols);
                    failure = failure.or(set.as_ref().err().copied());
                    sets.push(set.unwrap_or_default());
                    sets.len() - 1
                })
            });
            edges.push(WrittenEdge {
                from: edge.from,
                set,
                to: edge.to,
                output: outputs.id(&edge.output),
            });
        }
        if let Some(reported) = failure {
            return Err(reported);
        }

        let states = body.names.len();
        match Transducer::new(
            symbols.domain(),
            &sets,
            states,
            body.start,
            &edges,
            of_states,
        ) {
            Ok(transducer) => Ok(CheckedTransducer {
                transducer,
                symbols,
                outputs: outputs.values,
            }),
            Err(conflicts) => {
                let first = self.report(explain(&conflicts[0], body, &symbols));
                for conflict in &conflicts[1..] {
                    self.report(explain(conflict, body, &symbols));
                }
                Err(first)
            }
        }
    }

    fn label_set(&mut self, label: &Expr, symbols: &InputSymbols) -> Result<SymbolSet, Reported> {
        single_symbols(self.language_over(label, symbols)?.minimal()).ok_or_else(|| {
            let message =
                "a machine reads one symbol a step, but this label holds a word of another length";
            let help = "a label is one symbol or a choice of them, as in `A::X | A::Y`; add states \
                        for a sequence";
            self.report(Diagnostic::semantic(label.place, message).help(help))
        })
    }
}

/// The symbols of the words of `dfa`, if each word is one symbol.
fn single_symbols(dfa: &Dfa) -> Option<SymbolSet> {
    match &dfa.edges(dfa.start())[..] {
        _ if dfa.is_accepting(dfa.start()) => None,
        [] => Some(SymbolSet::default()),
        [(set, to)] if dfa.edges(*to).is_empty() => Some(set.clone()),
        _ => None,
    }
}

fn explain(conflict: &Conflict, body: &MachineBody, symbols: &InputSymbols) -> Diagnostic {
    let (first, second) = (&body.edges[conflict.first], &body.edges[conflict.second]);
    let symbol = match (conflict.symbol, symbols.vocabulary()) {
        (None, _) => "`_`".into(),
        (Some(symbol), Some(vocabulary)) if symbol == vocabulary.other() => {
            "every symbol that no label names".into()
        }
        (Some(symbol), Some(vocabulary)) => format!("`{}`", vocabulary.name(symbol)),
        (Some(symbol), None) => {
            let domain = symbols.domain();
            let symbols = vec![symbol];
            Word { domain, symbols }.to_string()
        }
    };
    let state = &body.names[first.from];
    Diagnostic::semantic(
        second.place,
        format!("two edges leave state `{state}` on {symbol}"),
    )
    .related(first.place, "the other edge")
    .help("a machine is deterministic: take the symbol out of one label")
}
