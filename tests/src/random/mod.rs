//! Seeded random specs.

mod lexers;
mod patterns;

pub use fastrand::Rng;
pub use lexers::{Style, lexer};
pub use patterns::Patterns;

use std::env;

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |value| {
        value
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number"))
    })
}

/// `DFAGEN_SEED`. It is fixed by default, so that a failure can be repeated.
pub fn seed() -> u64 {
    setting("DFAGEN_SEED", 1)
}

/// `count` times `DFAGEN_SCALE`.
pub fn scaled(count: usize) -> usize {
    count * setting("DFAGEN_SCALE", 1) as usize
}

/// Whether `DFAGEN_SCALE` is set. Every spec then goes through every variant.
pub fn is_thorough() -> bool {
    env::var_os("DFAGEN_SCALE").is_some()
}

/// The random numbers for the test that is running, which depend on its name and the seed alone.
pub fn rng() -> Rng {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3);
    Rng::with_seed(
        std::thread::current()
            .name()
            .unwrap_or_default()
            .bytes()
            .fold(seed(), mix),
    )
}
