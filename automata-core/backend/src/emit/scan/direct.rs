//! A scan by direct jumps.
//!
//! A state that accepts returns its match when it can go no further. One that does not breaks out
//! of the block `'stuck`, and the scan backtracks to the `last` match that it passed.

use super::{RETRY_FROM_START, ScanEmitter, on_long_failure};
use crate::emit::array::Array;
use crate::emit::code::{Lines, flat_block, hot_function};
use crate::emit::jumps::{Exits, RoutineEmitter};
use crate::emit::self_loops;
use crate::link::{Engine, Feature};
use crate::plan::scan::direct::DirectScan;
use crate::plan::scan::outcome::Outcome;
use crate::plan::scan::shortcuts::Shortcuts;
use dfagen_theory::StateId;
use dfagen_theory::id::Id;

struct ScanExits<'a> {
    scan: &'a ScanEmitter<'a>,
    direct: &'a DirectScan,
    has_memo: bool,
    stops_early: bool,
}

impl ScanExits<'_> {
    /// The index of the keywords that a match in `state` may be one of.
    fn keywords(&self, state: StateId) -> Option<usize> {
        self.scan.plan.keywords.as_ref()?.family_of(state)
    }

    /// An expression for the match that ends in `state`, if one does.
    fn found(&self, state: StateId) -> Option<String> {
        let tag = self.direct.tags[state]?;
        if let Some(index) = self.keywords(state) {
            return Some(keyword_match(index));
        }
        let outcome = self.scan.plan.outcomes.get(tag.index()).copied();
        let outcome = self.scan.spell(outcome.unwrap_or(Outcome::Retry));
        Some(format!("Match {{ end: pos, outcome: {outcome} }}"))
    }

    /// Whether a token ends in `state` whatever follows.
    fn is_certain(&self, state: StateId) -> bool {
        matches!(
            self.scan.plan.outcome_of_tag(self.direct.tags[state]),
            Outcome::Token(_)
        )
    }

    /// Scans that could run into a trap are left to the memo while that has failures.
    fn retry_before_trap(&self) -> String {
        if self.has_memo {
            format!("if has_failures {{ {RETRY_FROM_START} }}")
        } else {
            String::new()
        }
    }
}

fn keyword_match(index: usize) -> String {
    format!("Match {{ end: pos, outcome: keyword_{index}(input, start, pos) }}")
}

impl Exits for ScanExits<'_> {
    fn at_end(&self, state: StateId) -> String {
        self.in_leaf(state)
    }

    fn on_mismatch(&self, state: StateId) -> String {
        self.in_leaf(state)
    }

    fn in_leaf(&self, state: StateId) -> String {
        // Words leave by one way, so that the hash is inlined once.
        match (self.keywords(state), self.found(state)) {
            (Some(index), _) => format!("break 'word_{index}"),
            (None, Some(found)) => format!("return {found}"),
            (None, None) => "break 'stuck".to_owned(),
        }
    }

    fn shortcut(&self, state: StateId) -> String {
        let mut lines = Lines::default();
        let Some(shortcuts) = self.direct.shortcuts.iter().find(|own| own.entry == state) else {
            return lines.0;
        };
        lines.add(&format!(
            "let outcome = SINGLES_{}[input[pos] as usize] as Outcome;",
            state.0
        ));
        lines.add("if outcome < NO_MATCH { return Match { end: pos + 1, outcome }; }");
        if let Some((run, tag)) = shortcuts.white_space {
            let continues = self_loops::continues(run);
            let skip = self_loops::skip(run, "pos + 1");
            let outcome = self.scan.spell(self.scan.plan.outcomes[tag]);
            lines.add(&format!(
                "if {continues} {{
                    // Most white space is one byte, and a predicted branch is faster than a vector.
                    pos += 1;
                    if pos < input.len() && {continues} {{ pos = {skip}; }}
                    return Match {{ end: pos, outcome: {outcome} }};
                }}"
            ));
        }
        lines.0
    }

    fn on_leaving(&self, from: StateId, to: StateId) -> String {
        let mut lines = Lines::default();
        if self.direct.is_trap[to] && !self.direct.is_trap[from] {
            lines.add(&self.retry_before_trap());
        }
        if self.direct.tags[to].is_none()
            && let Some(found) = self.found(from)
        {
            lines.add(&format!("last = {found};"));
        }
        let goes_on = !self.direct.routine.states[to].is_leaf();
        if self.stops_early && goes_on && self.is_certain(to) && !self.is_certain(from) {
            lines.add("if stops_early { return Match { end: pos, outcome: 0 }; }");
        }
        lines.0
    }
}

impl ScanEmitter<'_> {
    /// The function `scan`. What it calls is added to `engine`.
    pub(super) fn direct_scan(&self, engine: &mut Engine, direct: &DirectScan) -> String {
        let routine = &direct.routine;
        let exits = ScanExits {
            scan: self,
            direct,
            has_memo: engine.features.has(Feature::Memo),
            stops_early: engine.features.has(Feature::StopsEarly),
        };
        let mut entry = "entry".to_owned();
        if routine.entries.len() < direct.entry_indices.len() {
            let indices = direct.entry_indices.iter().map(|&index| index as u64);
            let indices = Array::new("DISTINCT_ENTRIES", indices.collect());
            indices.define(
                engine,
                "Entries that lead to the same state have the same number.",
            );
            entry = indices.get("entry");
        }
        let emitter = RoutineEmitter {
            routine,
            exits: &exits,
            entry: &entry,
            audience: self.audience,
        };
        let mut jumps = emitter.statements(engine);
        for index in 0..self.plan.keyword_families().len() {
            let words = flat_block(&format!("'word_{index}:"), &jumps);
            jumps = format!("{words}\nreturn {};", keyword_match(index));
        }
        for shortcuts in &direct.shortcuts {
            self.define_singles(engine, shortcuts);
        }

        let mut body = Lines::default();
        if routine.entries.iter().any(|&entry| direct.is_trap[entry]) {
            body.add(&exits.retry_before_trap());
        }
        body.add("let (mut pos, mut last) = (start, Match { end: start, outcome: NO_MATCH });");
        body.add(&flat_block("'stuck:", &jumps));
        let retry = "return Match { outcome: RETRY, ..last };";
        if exits.has_memo {
            body.add(&on_long_failure(engine, "pos", "last", retry));
        }
        if engine.features.has(Feature::Chunks) {
            body.add("// A match might yet come in the next chunk.");
            body.add(&format!("if pos >= input.len() {{ {retry} }}"));
        }
        body.add("last");
        hot_function(&self.signature(engine), &body.0)
    }

    fn define_singles(&self, engine: &mut Engine, shortcuts: &Shortcuts) {
        let outcome = |byte: u8| {
            let single = shortcuts.singles.iter().find(|(set, _)| set.contains(byte));
            let outcome = single.map_or(Outcome::NoMatch, |&(_, tag)| self.plan.outcomes[tag]);
            self.plan.encoder.encode(outcome)
        };
        let singles = Array::by_byte(&format!("SINGLES_{}", shortcuts.entry.0), &outcome);
        singles.define(
            engine,
            "The outcome for each byte that is a whole token by itself.",
        );
    }
}
