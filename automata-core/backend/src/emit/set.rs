//! A function that tells which patterns of a `set` hold.

use super::array::{Array, Width};
use super::code::{array, function, list};
use super::dense::DenseStep;
use super::{Emitter, unicode};
use crate::plan::set::{Holding, SetPlan};
use crate::signature::Returns;
use dfagen_theory::id::Id;

/// An expression for the one of the `answers` whose `index` the engine gives.
pub(super) fn answer(patterns: usize, answers: &[Vec<bool>], index: &str) -> String {
    let mut rows = Vec::new();
    for answer in answers {
        let holds: Vec<String> = answer.iter().map(bool::to_string).collect();
        rows.push(format!("[{}]", list(&holds)));
    }
    format!(
        "static DFA_ANSWERS: [[::core::primitive::bool; {patterns}]; {}] = {};
        DFA_ANSWERS[{index}]",
        rows.len(),
        array(&rows)
    )
}

impl Emitter<'_> {
    pub(super) fn set(&mut self, plan: &SetPlan, returns: &Returns) {
        let (dfa, patterns) = (&plan.dfa, plan.patterns);
        if let Some(map) = &plan.code_points {
            unicode::define_wide_class(&mut self.engine, map);
        }
        let dead = dfa.state_count();
        let step = DenseStep::new(dfa, 1, "wide_class", &|_, to| {
            to.map_or(dead, Id::index) as u64
        });

        // A state's report is one more than its tag, and report 0 holds no pattern.
        let mut reports = Vec::new();
        for tag in dfa.tags.iter().chain(&[None]) {
            reports.push(tag.map_or(0, |tag| u64::from(tag.0) + 1));
        }
        let reports = Array::new("REPORTS", reports);
        let words = patterns.div_ceil(64);
        let bits = |name: &str, held: &dyn Fn(&Holding) -> &Vec<usize>| {
            let mut bits = vec![0; words * (1 + plan.holding.len())];
            for (tag, holding) in plan.holding.entries() {
                for &pattern in held(holding) {
                    bits[words * (1 + tag.index()) + pattern / 64] |= 1 << (pattern % 64);
                }
            }
            Array::new(name, bits).at_least(Width::U64)
        };
        let on_the_way = bits("ON_THE_WAY", &|holding| &holding.on_the_way);
        let at_the_end = bits("AT_THE_END", &|holding| &holding.at_the_end);
        let body = format!(
            "{}
            // For each state, its row in the next two, which have a bit for each pattern.
            {}
            {}
            {}
            let (mut state, mut pos, mut seen) = (0, 0, [0u64; {words}]);
            loop {{
                let (row, mut word) = ({} as usize * {words}, 0);
                while word < {words} {{
                    seen[word] |= if pos < input.len() {{ {} }} else {{ {} }};
                    word += 1;
                }}
                if pos >= input.len() {{ break; }}
                {}(state, pos) = (entry, next);
            }}
            let (mut holds, mut index) = ([false; {patterns}], 0);
            while index < {patterns} {{
                holds[index] = seen[index / 64] >> (index % 64) & 1 == 1;
                index += 1;
            }}
            holds",
            step.declarations,
            reports.declaration(),
            on_the_way.declaration(),
            at_the_end.declaration(),
            reports.get("state"),
            on_the_way.get("row + word"),
            at_the_end.get("row + word"),
            step.statements,
        );
        let signature = format!("pub const fn run(input: &[u8]) -> [bool; {patterns}]");
        self.engine.add_entry(function(&signature, &body));
        self.function_around_run(returns, false);
    }
}
