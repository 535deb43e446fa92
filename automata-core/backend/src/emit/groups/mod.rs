//! A function `groups_N` for each pattern with groups. It takes the place of a match, and gives the
//! start and the end of each group. Those of a group that takes no part are `usize::MAX`.

mod jumps;
mod table;

use super::code::{Lines, array, commented, function};
use super::{self_loops, unicode};
use crate::link::{Engine, Feature};
use crate::plan::groups::{GroupRoutine, GroupsPlan, RoutineId};
use dfagen_theory::groups::BoundSource;

/// The start of the names of the loops, beside which an item may have those of its scan.
const LOOP_PREFIX: &str = "group_";

pub(super) fn routine_name(id: RoutineId) -> String {
    format!("groups_{}", id.0)
}

/// The function that classes wide characters for a routine.
fn wide_class_name(id: RoutineId) -> String {
    format!("group_class_{}", id.0)
}

/// The rest of the engine must have been defined.
pub(super) fn define(engine: &mut Engine, plan: &GroupsPlan) {
    for (id, routine) in plan.routines.entries() {
        define_routine(engine, id, routine);
    }
    self_loops::define_with_prefix(engine, &plan.loops, LOOP_PREFIX);
    if let Some(map) = &plan.word_characters
        && !engine.features.has(Feature::UnicodeWords)
    {
        engine.features.set(Feature::UnicodeWords, true);
        unicode::define_word_characters(engine, map);
    }
}

fn define_routine(engine: &mut Engine, id: RoutineId, routine: &GroupRoutine) {
    let mut body = Lines::default();
    if let (Some(tagged), Some(steps)) = (&routine.groups.automaton, &routine.steps) {
        let wide_class = wide_class_name(id);
        if let Some(map) = &steps.code_points {
            engine.define(&wide_class, unicode::class_function(&wide_class, map));
        }
        body.add(&match &steps.jumps {
            Some(plan) => jumps::statements(tagged, plan, &wide_class),
            None => table::statements(tagged, steps, &wide_class),
        });
    }
    let mut groups = Vec::new();
    for &[start, end] in routine.groups.pairs() {
        groups.push(format!("({}, {})", position(start), position(end)));
    }
    body.add(&array(&groups));
    let name = routine_name(id);
    let signature = format!(
        "pub fn {name}(input: &[u8], start: usize, end: usize) -> [(usize, usize); {}]",
        groups.len()
    );
    let comment = "The groups of the match from `start` to `end`.";
    engine.define(&name, commented(comment, &function(&signature, &body.0)));
}

fn position(source: BoundSource) -> String {
    match source {
        BoundSource::Absent => "usize::MAX".to_owned(),
        BoundSource::AfterStart(0) => "start".to_owned(),
        BoundSource::AfterStart(distance) => format!("start + {distance}"),
        BoundSource::BeforeEnd(0) => "end".to_owned(),
        BoundSource::BeforeEnd(distance) => format!("end - {distance}"),
        BoundSource::AfterRegister(register, 0) => format!("tags[{}]", register.0),
        BoundSource::AfterRegister(register, distance) => {
            format!("tags[{}].saturating_add({distance})", register.0)
        }
    }
}
