//! The engine of a `match` that is a perfect hash. Its `run` gives the index of an arm, or else
//! their number.

use super::array::Array;
use super::code::{Lines, function};
use super::{Emitter, hash};
use crate::plan::lookup::{KEY_BYTES, LookupPlan};
use crate::signature::Returns;

impl Emitter<'_> {
    pub(super) fn lookup(&mut self, plan: &LookupPlan, returns: &Returns) {
        let none = plan.arms;
        let arms: Vec<u64> = plan
            .entries
            .iter()
            .map(|entry| entry.arm.0.into())
            .collect();
        let mut body = Lines::default();
        body.add("let (words, length) = (ends(input), input.len());");
        body.add(&hash::look_up(&plan.hash, &arms, none as u64));
        if !plan.middles.is_empty() {
            let middles = Array::new(
                "MIDDLES",
                plan.middles.iter().map(|&byte| byte.into()).collect(),
            );
            middles.define(
                &mut self.engine,
                "The bytes that the keys of long words leave out.",
            );
            let offset =
                |slot: &Option<usize>| slot.map_or(0, |key| plan.entries[key].middle as u64);
            let offsets = Array::new("OFFSETS", plan.hash.slots.iter().map(offset).collect());
            offsets.define(
                &mut self.engine,
                "For each slot, where its part of `MIDDLES` starts.",
            );
            let has_middle = format!(
                "has_middle(input, &MIDDLES, {} as usize)",
                offsets.get("slot")
            );
            body.add(&format!(
                "if length > {KEY_BYTES} && !(is_found && {has_middle}) {{\nreturn {none};\n}}"
            ));
        }
        body.add(&format!("if is_found {{ value }} else {{ {none} }}"));
        let run = function("pub const fn run(input: &[u8]) -> usize", &body.0);
        self.engine.add_entry(run);
        self.function_around_run(returns, false);
    }
}
