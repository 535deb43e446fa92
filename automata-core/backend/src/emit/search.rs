//! The engine of `prefix`, `find`, `find_iter` and `contains`. Its `run` gives the end of a prefix,
//! or else an iterator over the matches.

use super::array::Array;
use super::code::{
    Lines, SOFT_BREAK, array, byte, byte_string, commented, function, hot_function, join,
};
use super::scan::ScanEmitter;
use super::{Emitter, code, self_loops};
use crate::link::{Engine, Feature};
use crate::plan::search::buckets::Buckets;
use crate::plan::search::prefilter::Prefilter;
use crate::plan::search::{SearchPlan, Unanchored};
use crate::plan::self_loops::LoopId;
use crate::plan::vector_test::VectorTest;
use crate::signature::Returns;

impl Emitter<'_> {
    pub(super) fn search(&mut self, plan: &SearchPlan, returns: &Returns) {
        self.define_search(plan);
        if plan.unanchored.is_some() {
            let signature = "pub const fn run(input: &[u8]) -> Matches<'_>";
            self.engine
                .add_entry(function(signature, "Matches::new(input)"));
        } else {
            let constness = self.constness();
            define_prefix(&mut self.engine, constness);
        }
        self.function_around_run(returns, plan.unanchored.is_some());
    }

    /// Defines the scan, and all that `Matches` needs if the search has that.
    pub(super) fn define_search(&mut self, plan: &SearchPlan) {
        let unanchored = plan.unanchored.as_ref();
        let scan = ScanEmitter {
            plan: &plan.scan,
            is_repeated: unanchored.is_some_and(|unanchored| !unanchored.is_at_start),
            constness: self.constness(),
            kinds: &[],
            audience: self.audience,
        };
        scan.define(&mut self.engine);
        if let Some(unanchored) = unanchored {
            define_unanchored(&mut self.engine, unanchored);
        }
    }
}

fn define_prefix(engine: &mut Engine, constness: &str) {
    let mut body = Lines::default();
    let entry = if engine.features.has(Feature::LookAround) {
        "neighbor_before(input, 0)"
    } else {
        "0"
    };
    body.add(&format!("let found = scan(input, 0, {entry});"));
    if engine.features.has(Feature::Retries) {
        body.add(&format!(
            "let found = resolve_prefix(input, {entry}, found);"
        ));
    }
    body.add("if found.outcome == NO_MATCH { None } else { Some(found.end) }");
    let signature = format!("pub {constness}fn run(input: &[u8]) -> Option<usize>");
    engine.add_entry(function(&signature, &body.0));
}

fn define_unanchored(engine: &mut Engine, plan: &Unanchored) {
    engine.features.set(Feature::AtStart, plan.is_at_start);
    engine
        .features
        .set(Feature::MatchesEmpty, plan.matches_empty);

    let mut define_skip = |feature: Feature, run: Option<LoopId>, name: &str, comment: &str| {
        let Some(run) = run else { return };
        engine.features.set(feature, true);
        let signature = format!("fn {name}(input: &[u8], pos: usize) -> usize");
        let code = function(&signature, &self_loops::skip(run, "pos"));
        engine.define(name, commented(comment, &code));
    };
    let comment = "Skips the bytes that start no match.";
    define_skip(
        Feature::NonStarters,
        plan.non_starters,
        "skip_non_starters",
        comment,
    );
    let comment = "After a failed scan, skips the bytes from which one would fail the same way.";
    define_skip(Feature::Doomed, plan.doomed, "skip_doomed", comment);

    if let Some(prefilter) = &plan.prefilter {
        engine.features.set(Feature::Prefilter, true);
        define_distances(engine, prefilter);
        define_probes(engine, prefilter);
        if let Some(buckets) = &prefilter.buckets {
            define_buckets(engine, buckets);
        }
    }
}

fn define_distances(engine: &mut Engine, prefilter: &Prefilter) {
    engine.features.set(
        Feature::Retreats,
        prefilter.farthest != Some(prefilter.nearest),
    );
    let mut constant = |name: &str, value: String, comment: &str| {
        engine.define(name, code::constant(name, "usize", &value, comment));
    };
    let comment = "The fewest bytes of a match before its candidate.";
    constant("NEAREST", prefilter.nearest.to_string(), comment);
    let farthest = prefilter
        .farthest
        .map_or("usize::MAX".to_owned(), |most| most.to_string());
    constant("FARTHEST", farthest, "The most.");
    let span = prefilter.probes.last().map_or(0, |probe| probe.offset);
    constant(
        "SPAN",
        span.to_string(),
        "How far the last probe is from the first.",
    );
}

/// Defines the test for a candidate, on one position and on sixteen.
fn define_probes(engine: &mut Engine, prefilter: &Prefilter) {
    let mut one = Vec::new();
    let mut sixteen = Lines::default();
    for (index, probe) in prefilter.probes.iter().enumerate() {
        let offset = probe.offset;
        one.push(format!(
            "ROLES[bytes[{offset}] as usize] & {} != 0",
            2 << index
        ));
        let and_earlier = if index > 0 { ".and(passed)" } else { "" };
        sixteen.add(&format!(
            "let block = Vector::new(bytes[{offset}..].first_chunk().unwrap_or(&[0; 16]));
            let passed = {}{and_earlier};",
            vector_test(&probe.test)
        ));
    }
    sixteen.add("passed");
    let probe = hot_function("fn probe(bytes: &[u8]) -> Vector", &sixteen.0);
    let comment = "Which of the first sixteen positions of `bytes` are candidates.";
    engine.define("probe", commented(comment, &probe));
    let signature = "fn is_candidate(bytes: &[u8]) -> bool";
    engine.define("is_candidate", function(signature, &join(&one, "\t&& ")));
    let signature = "fn may_precede(byte: u8) -> bool";
    engine.define(
        "may_precede",
        function(signature, "ROLES[byte as usize] & 1 != 0"),
    );

    let roles = |byte: u8| {
        let mut bits = u64::from(prefilter.preceding.contains(byte));
        for (index, probe) in prefilter.probes.iter().enumerate() {
            bits |= u64::from(probe.set.contains(byte)) << (index + 1);
        }
        bits
    };
    let comment = "For each byte, a bit if it may precede a candidate, and then one for each probe \
                   that it passes.";
    Array::by_byte("ROLES", &roles).define(engine, comment);
}

/// An expression that applies `test` to the `Vector` called `block`.
fn vector_test(test: &VectorTest) -> String {
    let mut all = String::new();
    for comparison in &test.comparisons {
        let block = if comparison.folds_case {
            "block.folded()"
        } else {
            "block"
        };
        let (first, last) = (byte(comparison.range.first), byte(comparison.range.last));
        let one = if first == last {
            format!("{block}.is({first})")
        } else {
            format!("{block}.within({first}, {last})")
        };
        all = if all.is_empty() {
            one
        } else {
            format!("{all}{SOFT_BREAK}.or({one})")
        };
    }
    if test.is_complement {
        all + ".not()"
    } else {
        all
    }
}

fn define_buckets(engine: &mut Engine, buckets: &Buckets) {
    engine.features.set(Feature::Buckets, true);
    let mut places = Vec::new();
    for [low, high] in &buckets.tables {
        places.push(format!("[*{}, *{}]", byte_string(low), byte_string(high)));
    }
    let code = format!(
        "const BUCKETS: [[[u8; 16]; 2]; {}] = {};",
        places.len(),
        array(&places)
    );
    let comment = "For each place and each nibble of its byte, the buckets that a value fits.";
    engine.define("BUCKETS", commented(comment, &code));
}
