//! `scan`, which finds the longest match at one position, and all that it draws on.

mod conditions;
mod direct;
mod keywords;
mod table;

pub(super) use table::by_state;

use super::array::Width;
use super::code::{Lines, commented, constant, function};
use super::{Audience, self_loops, unicode};
use crate::link::{Engine, Feature};
use crate::plan::scan::ScanPlan;
use crate::plan::scan::look_around::LookAround;
use crate::plan::scan::outcome::Outcome;
use crate::plan::scan::split::KeywordSplit;
use dfagen_theory::id::Id;

/// The parts in which the scans of lexers and searches differ.
pub(super) struct ScanEmitter<'a> {
    pub plan: &'a ScanPlan,
    /// Whether there are scans from many positions, so that they could take quadratic time.
    pub is_repeated: bool,
    /// `const ` for a `const fn`.
    pub constness: &'a str,
    /// For a lexer, the variant of `Kind` for each kind of token.
    pub kinds: &'a [String],
    pub audience: Audience,
}

/// What a scan returns when the table must take over from its start.
const RETRY_FROM_START: &str = "return Match { end: start, outcome: RETRY };";

/// Whether a scan can be told not to retry after a long failure. That serves `resume` and `peek`.
fn may_forget(engine: &Engine) -> bool {
    engine.features.has(Feature::Memo) && engine.features.has(Feature::Full)
}

/// What a scan does if it has come to `pos`, far past the match that it `found`.
fn on_long_failure(engine: &Engine, pos: &str, found: &str, retry: &str) -> String {
    let condition = format!("{pos} - {found}.end > LONG_BACKTRACK");
    if !may_forget(engine) {
        return format!("if {condition} {{ {retry} }}");
    }
    format!(
        "if {condition} {{
            if ::core::mem::replace(may_forget, false) {{ return {found}; }}
            {retry}
        }}"
    )
}

impl ScanEmitter<'_> {
    /// The engine must have [`Feature::Chunks`] by now, if it is to have it.
    pub fn define(&self, engine: &mut Engine) {
        let plan = self.plan;
        self.set_features(engine);
        let encode = |outcome| plan.encoder.encode(outcome);
        let width = Width::of(encode(Outcome::Retry) + plan.conditions.len() as u64);
        engine.define("Outcome", format!("type Outcome = {width};"));
        let no_match = match plan.encoder.actions {
            0 => "No rule matches.",
            _ => "An outcome between `SKIP` and this is that of a rule with an action.",
        };
        let named_outcomes = [
            (
                "SKIP",
                Outcome::Skip,
                "An outcome below this is a kind of token.",
            ),
            ("NO_MATCH", Outcome::NoMatch, no_match),
            (
                "RETRY",
                Outcome::Retry,
                "The fast scan cannot tell, and the table must be asked.",
            ),
        ];
        for (name, outcome, comment) in named_outcomes {
            engine.define(
                name,
                constant(name, "Outcome", &encode(outcome).to_string(), comment),
            );
        }
        let size = plan.backtracking.memo_size.to_string();
        let comment = "The most failed scans that can be under way at one position.";
        engine.define("MEMO_SIZE", constant("MEMO_SIZE", "usize", &size, comment));

        let scan = match &plan.direct {
            Some(direct) => self.direct_scan(engine, direct),
            None => self.table_scan(engine),
        };
        let mut comment = "The longest match at `start`.".to_owned();
        if engine.features.has(Feature::Memo) {
            comment += " If the memo `has_failures`, it retries where it might run far and fail.";
        }
        if may_forget(engine) {
            comment += "\n// It also retries after a long failure, unless it `may_forget` that.";
        }
        engine.define("scan", commented(&comment, &scan));

        for (index, keywords) in plan.keyword_families().iter().enumerate() {
            self.define_keyword(engine, keywords, index);
        }
        self_loops::define(engine, &plan.loops);
        self.define_conditions(engine);
        table::define(engine, plan);
        unicode::define_classes(engine, &plan.dfa, plan.code_points.as_ref());
        if let LookAround::Unicode(map) = &plan.look_around {
            unicode::define_word_characters(engine, map);
        }
    }

    fn set_features(&self, engine: &mut Engine) {
        let plan = self.plan;
        let features = &mut engine.features;
        let has_conditions = !plan.conditions.is_empty();
        let has_memo = self.is_repeated && plan.backtracking.memo_size > 0;
        features.set(
            Feature::LookAround,
            !matches!(plan.look_around, LookAround::None),
        );
        features.set(
            Feature::UnicodeWords,
            matches!(plan.look_around, LookAround::Unicode(_)),
        );
        for guard in plan.guards() {
            features.set(Feature::Guards, guard.looks_back().is_none());
            features.set(Feature::LooksBack, guard.looks_back().is_some());
        }
        features.set(Feature::Conditions, has_conditions);
        features.set(Feature::Memo, has_memo);
        // A table decides conditions as it goes, and has the keywords in it.
        let hash_can_retry = plan.keywords.as_ref().is_some_and(KeywordSplit::can_retry);
        let jumps_leave_work = plan.direct.is_some() && (has_conditions || hash_can_retry);
        features.set(
            Feature::Retries,
            has_memo || features.has(Feature::Chunks) || jumps_leave_work,
        );
    }

    fn signature(&self, engine: &Engine) -> String {
        let constness = self.constness;
        let memo = if may_forget(engine) {
            ", has_failures: bool, may_forget: &mut bool"
        } else if engine.features.has(Feature::Memo) {
            ", has_failures: bool"
        } else {
            ""
        };
        let early = if engine.features.has(Feature::StopsEarly) {
            ", stops_early: bool"
        } else {
            ""
        };
        format!(
            "{constness}fn scan(input: &[u8], start: usize, entry: usize{memo}{early}) -> Match"
        )
    }

    /// The outcome as an expression: by its name if it has one.
    fn spell(&self, outcome: Outcome) -> String {
        match outcome {
            Outcome::Token(kind) if kind.index() < self.kinds.len() => {
                format!("Kind::{} as _", self.kinds[kind.index()])
            }
            Outcome::Skip => "SKIP".to_owned(),
            Outcome::NoMatch => "NO_MATCH".to_owned(),
            Outcome::Retry => "RETRY".to_owned(),
            _ => self.plan.encoder.encode(outcome).to_string(),
        }
    }

    fn table_scan(&self, engine: &Engine) -> String {
        let mut body = Lines::default();
        if engine.features.has(Feature::Memo) {
            body.add(&format!("if has_failures {{ {RETRY_FROM_START} }}"));
        }
        body.add("let scan = scan_by_table(input, start, ENTRIES[entry]);");
        if engine.features.has(Feature::Memo) {
            body.add(&on_long_failure(
                engine,
                "scan.pos",
                "scan.found",
                RETRY_FROM_START,
            ));
        }
        if engine.features.has(Feature::Chunks) {
            body.add(&format!("if scan.is_open {{ {RETRY_FROM_START} }}"));
        }
        body.add("scan.found");
        function(&self.signature(engine), &body.0)
    }
}
