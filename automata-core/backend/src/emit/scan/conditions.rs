//! The tables for matches that depend on the text beside them.

use super::ScanEmitter;
use crate::emit::code::{Lines, array, commented, constant, list};
use crate::link::{Engine, Feature};
use crate::plan::scan::{Condition, GuardTest};
use dfagen_theory::Neighbors;
use dfagen_theory::id::Numbering;

/// The most bytes that a character has.
const WIDEST: usize = 4;

/// The `prev` guards of each rule that has some, as code.
type PrevGuards = Numbering<usize, String>;

impl ScanEmitter<'_> {
    pub(super) fn define_conditions(&self, engine: &mut Engine) {
        let mut prev_guards = PrevGuards::new();
        let mut lists = Lines::default();
        for list in self.plan.conditions.iter() {
            let mut conditions = Vec::new();
            for condition in list {
                conditions.push(self.condition(engine, condition, &mut prev_guards));
            }
            lists.add(&format!("&{},", array(&conditions)));
        }
        let count = self.plan.conditions.len();
        let code = format!(
            "static CONDITIONS: [&[Condition]; {count}] = [\n{}];",
            lists.0
        );
        let comment = "For each outcome past `RETRY`, the rules that may hold, the best first.";
        engine.define("CONDITIONS", commented(comment, &code));

        let code = format!(
            "static PREV_GUARDS: [&[(usize, bool, usize)]; {}] = {};",
            prev_guards.values.len(),
            array(&prev_guards.values)
        );
        let comment = "For each rule with `prev`: the group of entries for each pattern, whether \
                       that must match, and its most symbols.";
        engine.define("PREV_GUARDS", commented(comment, &code));
        self.define_context(engine);
    }

    /// An anchor or a word boundary reads one character more than the pattern does.
    fn define_context(&self, engine: &mut Engine) {
        let guards = self.plan.guards();
        let longest = guards.iter().filter_map(GuardTest::looks_back).max();
        let width = if self.plan.dfa.is_text() { WIDEST } else { 1 };
        let bytes = (longest.unwrap_or(0) * width + WIDEST).to_string();
        let comment = "How many bytes before a token its guards can read.";
        engine.define("CONTEXT", constant("CONTEXT", "usize", &bytes, comment));
    }

    fn condition(
        &self,
        engine: &Engine,
        condition: &Condition,
        prev_guards: &mut PrevGuards,
    ) -> String {
        let mut fields = format!("outcome: {}", self.spell(condition.outcome));
        if engine.features.has(Feature::LookAround) {
            let after = if condition.after == Neighbors::ALL {
                u8::MAX
            } else {
                condition.after.bits()
            };
            fields += &format!(", after: {after:#b}");
        }
        let (mut prev, mut next) = (Vec::new(), Vec::new());
        for guard in &condition.guards {
            let test = format!("{}, {}", guard.group.0, guard.must_match);
            match guard.looks_back() {
                Some(longest) => prev.push(format!("({test}, {longest})")),
                None => next.push(format!("({test})")),
            }
        }
        if !prev.is_empty() {
            let index = prev_guards.id(format!("&[{}]", list(&prev)));
            fields += &format!(", prev: Some({index})");
        } else if engine.features.has(Feature::LooksBack) {
            fields += ", prev: None";
        }
        if engine.features.has(Feature::Guards) {
            fields += &format!(", next: &[{}]", list(&next));
        }
        format!("Condition {{ {fields} }}")
    }
}
