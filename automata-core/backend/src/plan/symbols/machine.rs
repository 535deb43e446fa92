//! The plan for a Mealy or Moore machine.

use super::{arms, wants_table};
use dfagen_syntax::settings::Backend;
use dfagen_syntax::spec::identifier;
use dfagen_theory::id::{Id, IdVec};
use dfagen_theory::transducer::OutputId;
use dfagen_theory::{ClassId, StateId, TooLarge, Transducer};
use std::collections::HashSet;

/// Up to this many steps, a `match` reads better than a table and is as fast.
const FEW_STEPS: usize = 256;

pub struct MachinePlan {
    pub minimal: Transducer,
    /// For each of the user's states, its name as written, its name in Rust and the minimal state.
    pub states: Vec<(String, String, StateId)>,
    pub is_table: bool,
    pub summary: String,
}

impl MachinePlan {
    pub fn new(
        transducer: &Transducer,
        names: &IdVec<StateId, String>,
        backend: Backend,
    ) -> Result<Self, TooLarge> {
        let (minimal, merged) = transducer.minimize();
        let (count, steps) = (minimal.steps.len(), minimal.steps.items().len());
        let is_table = wants_table(
            backend,
            steps <= FEW_STEPS,
            steps,
            count * minimal.alphabet.len(),
        )?;
        let choice = if is_table {
            "table (one look-up a step)"
        } else {
            "match (an arm an edge)"
        };
        let states = names.iter().zip(variants(names)).zip(merged.iter());
        let states = states
            .map(|((name, variant), &state)| (name.clone(), variant, state))
            .collect();
        Ok(Self {
            minimal,
            states,
            is_table,
            summary: crate::plan::summary(choice, count),
        })
    }

    pub fn arms(&self, state: StateId) -> Vec<(Vec<ClassId>, (StateId, OutputId))> {
        arms(
            self.minimal.steps[state]
                .iter()
                .map(|step| (step.class, (step.to, step.output))),
        )
    }

    /// Two tables with a row a state and a column a class: one more than the target, or 0; and the
    /// output.
    pub fn tables(&self) -> [Vec<u64>; 2] {
        let width = self.minimal.alphabet.len();
        let mut tables = [(); 2].map(|()| vec![0; self.minimal.steps.len() * width]);
        for state in self.minimal.states() {
            for step in &self.minimal.steps[state] {
                let cell = state.index() * width + step.class.index();
                (tables[0][cell], tables[1][cell]) =
                    (u64::from(step.to.0) + 1, step.output.0.into());
            }
        }
        tables
    }
}

/// Distinct identifiers for the states. A name that is one already keeps it.
fn variants(names: &[String]) -> Vec<String> {
    let is_usable = |name: &String| !name.starts_with("r#") && identifier(name).is_some();
    let mut taken: HashSet<_> = names
        .iter()
        .filter(|name| is_usable(name))
        .cloned()
        .collect();
    let variant = |name: &String| {
        if is_usable(name) {
            return name.clone();
        }
        let words: Vec<_> = name
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty())
            .collect();
        let mut variant = words.join("_");
        if !variant.starts_with(char::is_alphabetic) {
            variant.insert(0, 'S');
        }
        if identifier(&variant).is_none() {
            variant.push('_');
        }
        if taken.contains(&variant) {
            variant = format!("{variant}_{}", taken.len());
        }
        while !taken.insert(variant.clone()) {
            variant.push('_');
        }
        variant
    };
    names.iter().map(variant).collect()
}
