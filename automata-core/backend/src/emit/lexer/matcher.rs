//! The module of a matcher. It holds `Matcher`, and `Kind` with a numbered variant for each kind.

use super::{engine, features};
use crate::emit::attributes::{ALLOW_LINTS, PLAIN_DATA};
use crate::emit::code::{Lines, PRELUDE, block, commented, function, hot_function, list};
use crate::emit::scan::by_state;
use crate::emit::{Emitter, engine_module, self_loops};
use crate::link::Feature;
use crate::plan::matcher::{FIRST_LEAD, MatcherPlan};
use crate::signature::MatcherSignature;
use dfagen_theory::id::{IdVec, Numbering, ids};

impl Emitter<'_> {
    pub(in crate::emit) fn matcher(&mut self, plan: &MatcherPlan, matcher: &MatcherSignature) {
        let features = &mut self.engine.features;
        features::set_for_scan(features, &plan.lexer);
        features.set(Feature::Chunks, true);
        features.set(Feature::UserState, true);
        features.set(Feature::Heap, plan.lexer.lanes.is_some());

        let mut kinds = Vec::new();
        for kind in ids(matcher.kinds) {
            kinds.push(MatcherSignature::kind_name(kind));
        }
        self.engine.promise("Matcher");
        self.engine.add_entry("use super::Kind;".to_owned());
        if self.engine.features.has(Feature::Heap) {
            self.engine.add_entry(engine::EXTERN_STD.to_owned());
        }
        let state = "type UserState = ();".to_owned();
        self.engine.define("UserState", state);
        engine::define_scan(&mut self.engine, &plan.lexer, &kinds, self.audience);
        self.define_outcome_of_single(plan);
        if self.engine.features.has(Feature::Text) {
            self.define_takes_lead_byte(plan);
        }

        kinds.push("Error".to_owned());
        let mut body = Lines::default();
        body.add("pub use self::engine::Matcher;");
        body.add(PRELUDE);
        body.add(&format!("#[derive({})]", PLAIN_DATA.join(", ")));
        body.add(&block("pub enum Kind", &list(&kinds)));
        body.add(&engine_module("engine"));
        let head = format!("{ALLOW_LINTS}\nmod {}", self.name());
        self.items.push(block(&head, &body.0));
    }

    fn define_outcome_of_single(&mut self, plan: &MatcherPlan) {
        let (scan, mut body) = (&plan.lexer.scan, Lines::default());
        if let Some(shortcuts) = plan.shortcuts() {
            body.add(&format!(
                "if pos >= input.len() {{ return NO_MATCH; }}
                let outcome = SINGLES_{}[input[pos] as usize] as Outcome;
                if outcome < NO_MATCH {{ return outcome; }}",
                shortcuts.entry.0
            ));
            if let Some((run, tag)) = shortcuts.white_space {
                let continues = self_loops::continues(run);
                let outcome = scan.encoder.encode(scan.outcomes[tag]);
                body.add(&format!(
                    "if {continues} {{
                        let pos = pos + 1;
                        if pos < input.len() && !({continues}) {{ return {outcome}; }}
                    }}"
                ));
            }
        }
        body.add("NO_MATCH");
        let signature = "fn outcome_of_single(input: &[u8], pos: usize) -> Outcome";
        let comment = "The outcome for the byte at `pos`, if that is plainly a whole match.";
        let code = commented(comment, &hot_function(signature, &body.0));
        self.engine.define("outcome_of_single", code);
    }

    fn define_takes_lead_byte(&mut self, plan: &MatcherPlan) {
        let mut sets: Numbering<usize, u64> = Numbering::new();
        sets.id(0);
        let mut set_of_state = IdVec::new();
        for &bits in plan.lead_bytes.iter() {
            set_of_state.push(sets.id(bits) as u64);
        }
        let indices = by_state("SET_OF", &plan.lexer.scan, 0, &|state| set_of_state[state]);
        let sets: Vec<String> = sets.values.iter().map(u64::to_string).collect();
        let mut body = Lines::default();
        body.add(&indices.declaration());
        body.add(&format!(
            "static SETS: [u64; {}] = [{}];",
            sets.len(),
            list(&sets)
        ));
        body.add(&format!(
            "SETS[{} as usize] >> (lead - {FIRST_LEAD}) & 1 == 1",
            indices.get("state as usize")
        ));
        let signature = "fn takes_lead_byte(state: State, lead: u8) -> bool";
        let comment = "Whether `state` moves on some character that starts with the byte `lead`.";
        let code = commented(comment, &function(signature, &body.0));
        self.engine.define("takes_lead_byte", code);
    }
}
