//! A function `skip_N` for each self-loop.

use super::array::Array;
use super::code::{byte, byte_class, commented, function, hot_function, list};
use crate::link::Engine;
use crate::plan::byte_set::ByteSet;
use crate::plan::self_loops::{LoopId, SelfLoops};
use crate::plan::vector_test::VectorTest;

/// An expression for the end of the run that starts at `pos`.
pub(super) fn skip(id: LoopId, pos: &str) -> String {
    format!("skip_{}(input, {pos})", id.0)
}

/// An expression for whether the byte at `pos` is one of the run.
pub(super) fn continues(id: LoopId) -> String {
    let (members, bit) = membership(id, "");
    format!("{members}[input[pos] as usize] & {bit} != 0")
}

/// The table that has the bit of a self-loop, and that bit.
fn membership(id: LoopId, prefix: &str) -> (String, u8) {
    (table_name(id.0 as usize / 8, prefix), 1 << (id.0 % 8))
}

fn table_name(index: usize, prefix: &str) -> String {
    format!("{}RUNS_{index}", prefix.to_uppercase())
}

/// The last two arguments of `run_end`, which find the end of a run of the bytes that pass `test`.
pub(super) fn run_arguments(test: &VectorTest) -> String {
    let mut ranges = Vec::new();
    for range in test.ranges() {
        ranges.push(format!("({}, {})", byte(range.first), byte(range.last)));
    }
    format!("&[{}], {}", list(&ranges), test.is_complement)
}

pub(super) fn define(engine: &mut Engine, loops: &SelfLoops) {
    define_with_prefix(engine, loops, "");
}

/// The same for a further set of loops, whose names all start with `prefix`.
pub(super) fn define_with_prefix(engine: &mut Engine, loops: &SelfLoops, prefix: &str) {
    for id in loops.all.ids() {
        let self_loop = &loops.all[id];
        let name = format!("{prefix}skip_{}", id.0);
        let signature = format!("fn {name}(input: &[u8], pos: usize) -> usize");
        let (members, bit) = membership(id, prefix);
        let code = match &self_loop.vector {
            Some(test) => {
                let stop = format!("|block| run_end(block, {})", run_arguments(test));
                let body = format!("skip_blocks(input, pos, &{members}, {bit},\t{stop})");
                hot_function(&signature, &body)
            }
            None if self_loop.set == ByteSet::ALL => {
                let body = "if pos < input.len() { input.len() } else { pos }";
                function(&format!("const {signature}"), body)
            }
            None => {
                let body = format!("skip_bytes(input, pos, &{members}, {bit})");
                function(&format!("const {signature}"), &body)
            }
        };
        let comment = format!("Skips {}*", byte_class(self_loop.set));
        engine.define(&name, commented(&comment, &code));
    }
    for (index, eight) in loops.all.chunks(8).enumerate() {
        let bits = |byte: u8| {
            let mut bits = 0;
            for (bit, self_loop) in eight.iter().enumerate() {
                bits |= u64::from(self_loop.set.contains(byte)) << bit;
            }
            bits
        };
        let comment = "For each byte, a bit for each run that it continues.";
        Array::by_byte(&table_name(index, prefix), &bits).define(engine, comment);
    }
}
