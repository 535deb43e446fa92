//! Mealy and Moore machines: a struct, and an enum of its states.

use super::array::Array;
use super::attributes::{ALLOW_LINTS, Given, PLAIN_DATA};
use super::code::{Lines, array, block, printable};
use super::holes::Syntax;
use super::symbols::class_pattern;
use super::{Emitter, engine_module};
use crate::plan::transducer::{TransducerPlan, TransducerSteps};
use crate::signature::{InputType, TransducerSignature};
use dfagen_theory::StateId;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::transducer::OutputId;
use proc_macro2::Ident;

const OPTION: &str = "::core::option::Option";

/// The code for what the methods of a machine name.
struct MachineNames {
    /// The enum of states.
    states: String,
    /// For each state of the minimal machine, the path of its variant.
    paths: IdVec<StateId, String>,
    outputs: IdVec<OutputId, String>,
}

impl Emitter<'_> {
    pub(super) fn transducer(&mut self, plan: &TransducerPlan, types: &TransducerSignature) {
        let given = Given::new(&self.signature.attributes);
        let name = self.name();
        let states = Ident::new(
            &format!("{}State", self.plain_name()),
            self.signature.name.span(),
        );
        let states = self.holes.name(&states);
        let doc = if plan.minimal.state_outputs.is_some() {
            "A Moore machine."
        } else {
            "A Mealy machine."
        };
        let attributes = given.on_struct(&mut self.holes, doc, PLAIN_DATA);
        let head = format!("{attributes}{}struct {name}", self.visibility());
        self.items.push(block(&head, &format!("state: {states},")));

        let mut outputs = IdVec::new();
        for value in types.values.iter() {
            outputs.push(self.holes.add(Syntax::Expression, value));
        }
        let names = MachineNames {
            paths: self.state_enum(plan, types, &states),
            states,
            outputs,
        };
        let methods = self.machine_methods(plan, types, &names);
        let conditions = given.conditions(&mut self.holes);
        self.items.push(block(
            &format!("{conditions}{ALLOW_LINTS}\nimpl {name}"),
            &methods,
        ));
        let head =
            format!("{conditions}#[allow(deprecated)]\nimpl ::core::default::Default for {name}");
        self.items
            .push(block(&head, &block("fn default() -> Self", "Self::new()")));
    }

    /// Adds the enum `states`, and gives the path of the variant for each minimal state. Of states
    /// that behave alike the first is the variant, and the others are constants.
    fn state_enum(
        &mut self,
        plan: &TransducerPlan,
        types: &TransducerSignature,
        states: &str,
    ) -> IdVec<StateId, String> {
        let mut firsts: Vec<&Ident> = Vec::new();
        let mut paths = IdVec::new();
        let mut variants = Lines::default();
        let mut aliases = Lines::default();
        for state in types.states.ids() {
            let variant = &types.states[state];
            let written = printable(&variant.written).replace('`', "'");
            let name = self.holes.name(&variant.name);
            if let Some(first) = firsts.get(plan.merged[state].index()) {
                aliases.add(&format!(
                    "/// The state `{written}`. It behaves as `{first}` does, and is that state.
                    pub const {name}: Self = Self::{};",
                    self.holes.name(first)
                ));
            } else {
                variants.add(&format!("/// The state `{written}`.\n{name},"));
                firsts.push(&variant.name);
                paths.push(format!("{states}::{name}"));
            }
        }

        let given = Given::new(&self.signature.attributes);
        let conditions = given.conditions(&mut self.holes);
        let derive = given.derive(&mut self.holes, PLAIN_DATA, &["Default"]);
        let head = format!(
            "/// The states of `{}`.
            {conditions}{ALLOW_LINTS}
            #[allow(non_camel_case_types)]
            {derive}
            {}enum {states}",
            self.signature.name,
            self.visibility()
        );
        self.items.push(block(&head, &variants.0));
        if !aliases.0.is_empty() {
            let head = format!(
                "{conditions}{ALLOW_LINTS}\n#[allow(non_upper_case_globals)]\nimpl {states}"
            );
            self.items.push(block(&head, &aliases.0));
        }
        paths
    }

    fn machine_methods(
        &mut self,
        plan: &TransducerPlan,
        types: &TransducerSignature,
        names: &MachineNames,
    ) -> String {
        let input = match &self.signature.input {
            InputType::Symbols { element, .. } => self.holes.add(Syntax::Type, element),
            InputType::Text => "::core::primitive::char".to_owned(),
            InputType::Bytes => "::core::primitive::u8".to_owned(),
        };
        let output = self.holes.add(Syntax::Type, &types.output);
        let states = &names.states;
        let start = &names.paths[plan.minimal.start];
        let mut methods = format!(
            "/// The machine in its start state.
            #[must_use]
            pub const fn new() -> Self {{
                Self {{ state: {start} }}
            }}

            /// The machine in `state`.
            #[must_use]
            pub const fn from_state(dfa_state: {states}) -> Self {{
                Self {{ state: dfa_state }}
            }}

            /// The current state.
            #[must_use]
            pub const fn state(&self) -> {states} {{
                self.state
            }}\n\n"
        );
        if let Some(state_outputs) = &plan.minimal.state_outputs {
            let mut arms = Lines::default();
            for state in state_outputs.ids() {
                arms.add(&format!(
                    "{} => {},",
                    names.paths[state], names.outputs[state_outputs[state]]
                ));
            }
            let head = format!(
                "/// The output of the current state.\n\
                 #[must_use]\n\
                 pub fn output(&self) -> {output}"
            );
            methods += &(block(&head, &block("match self.state", &arms.0)) + "\n\n");
        }

        let class = self.class_of(&plan.minimal.alphabet, "dfa_input");
        let step = self.machine_step(plan, names);
        let head = format!(
            "/// Follows the edge for one input, and gives the output. With no such edge, nothing \
             changes.
            pub fn step(&mut self, dfa_input: {input}) -> {OPTION}<{output}>"
        );
        methods
            + &block(
                &head,
                &format!("let dfa_class: ::core::primitive::usize = {class};\n{step}"),
            )
    }

    /// Statements that take a step on `dfa_class`, and give its output.
    fn machine_step(&mut self, plan: &TransducerPlan, names: &MachineNames) -> String {
        let mut arms = Lines::default();
        let give = |output: OutputId| format!("{OPTION}::Some({})", names.outputs[output]);
        let otherwise = format!("_ => {OPTION}::None,");
        let (next, outputs) = match &plan.steps {
            TransducerSteps::Table { next, outputs } => (next, outputs),
            TransducerSteps::Match(rows) => {
                for state in rows.ids() {
                    for (classes, (to, output)) in &rows[state] {
                        let pattern =
                            format!("({}, {}) =>", names.paths[state], class_pattern(classes));
                        let body = format!("self.state = {};\n{}", names.paths[*to], give(*output));
                        arms.add(&block(&pattern, &body));
                    }
                }
                arms.add(&otherwise);
                return block("match (self.state, dfa_class)", &arms.0);
            }
        };

        let next = Array::new("NEXT", next.clone());
        let outputs = Array::new("OUTPUT", outputs.clone());
        next.define(
            &mut self.engine,
            "One more than the next state, or 0 if there is no edge.",
        );
        outputs.define(&mut self.engine, "");
        let body = format!(
            "let cell = state * {} + class;
            Some((({} as usize).checked_sub(1)?, {} as usize))",
            plan.minimal.alphabet.len(),
            next.get("cell"),
            outputs.get("cell")
        );
        let signature = "pub fn step(state: usize, class: usize) -> Option<(usize, usize)>";
        self.engine.add_entry(block(signature, &body));
        for output in names.outputs.ids() {
            arms.add(&format!("{} => {},", output.0, give(output)));
        }
        arms.add(&otherwise);
        format!(
            "{}

            static DFA_STATES: [{}; {}] = {};
            let (dfa_next, dfa_output) = dfa_engine::step(self.state as _, dfa_class)?;
            self.state = DFA_STATES[dfa_next];
            {}",
            engine_module("dfa_engine"),
            names.states,
            names.paths.len(),
            array(&names.paths),
            block("match dfa_output", &arms.0)
        )
    }
}
