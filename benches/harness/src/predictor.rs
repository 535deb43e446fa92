//! Makes the processor's branch predictor forget an input.
//!
//! A predictor holds tens of thousands of outcomes, each under the history of branches that led
//! to it. A lexer that reads the same 50 kB again and again is thus soon told every token in
//! advance, which no real program is. Random branches overwrite those entries.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

/// Several times as many branches as a predictor has entries.
const BRANCHES: u32 = 200_000;

/// Takes conditional and indirect branches at random. It touches next to no memory, so the caches
/// stay warm.
pub fn scramble() {
    let targets: [fn(u64) -> u64; 4] = black_box([
        u64::swap_bytes,
        u64::reverse_bits,
        u64::wrapping_neg,
        u64::isqrt,
    ]);
    let random = RandomState::new();
    for index in 0..BRANCHES {
        let bits = random.hash_one(index);
        black_box(targets[bits as usize % targets.len()](bits));
        if bits >> 63 == 1 {
            black_box(index);
        }
    }
}
