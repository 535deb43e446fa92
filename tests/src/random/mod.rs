//! Seeded random specs.

mod lexer_features;
mod lexers;
mod patterns;

pub use fastrand::Rng;
pub use lexers::{Style, lexer};
pub use patterns::Patterns;

use std::env;

fn setting(name: &str) -> Option<u64> {
    let number = env::var(name).ok()?.parse();
    Some(number.unwrap_or_else(|_| panic!("{name} must be a number")))
}

/// `DFAGEN_SEED`. It is fixed by default, so that a failure can be repeated.
pub fn seed() -> u64 {
    setting("DFAGEN_SEED").unwrap_or(1)
}

/// How many of `count` random cases to run: a third in a quick run, and otherwise `count` times
/// `DFAGEN_SCALE`.
pub fn scaled(count: usize) -> usize {
    match setting("DFAGEN_SCALE") {
        None => count.div_ceil(3),
        Some(0) => panic!("DFAGEN_SCALE must be at least 1"),
        Some(scale) => count * scale as usize,
    }
}

/// Whether `DFAGEN_SCALE` is set.
pub fn is_scaled() -> bool {
    setting("DFAGEN_SCALE").is_some()
}

/// Whether every spec goes through every variant. It does when `DFAGEN_SCALE` is set, unless
/// `DFAGEN_FEW_VARIANTS` is set too.
pub fn is_thorough() -> bool {
    is_scaled() && env::var_os("DFAGEN_FEW_VARIANTS").is_none()
}

/// The random numbers for the test that is running, which depend on its name and the seed alone.
pub fn rng() -> Rng {
    let thread = std::thread::current();
    let test_name = thread.name().unwrap_or_default();
    let fnv_step = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    Rng::with_seed(test_name.bytes().fold(seed(), fnv_step))
}
