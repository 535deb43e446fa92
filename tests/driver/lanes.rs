//! The switches that `src/compiled/lanes.rs` writes into a lexer. The program's arguments set them.

#![allow(dead_code)]

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

static HIDES_AVX2: AtomicBool = AtomicBool::new(false);
static FORCES_WINDOWS: AtomicBool = AtomicBool::new(false);

pub fn read_arguments() {
    HIDES_AVX2.store(crate::has_argument("--without-avx2"), Relaxed);
    FORCES_WINDOWS.store(crate::has_argument("--force-windows"), Relaxed);
}

/// Whether the lexer is to take the processor for one without AVX2.
pub fn hides_avx2() -> bool {
    HIDES_AVX2.load(Relaxed)
}

/// The size of the next window, if the lexer is to fill one whether or not that pays. Half are as
/// long as can be, and the others of any length.
pub fn forced_window(bytes_left: usize, longest: usize) -> Option<usize> {
    if !FORCES_WINDOWS.load(Relaxed) || bytes_left == 0 {
        return None;
    }
    let scrambled = bytes_left.wrapping_mul(0x9E37_79B9) >> 12;
    let length = if scrambled % 2 == 0 {
        longest
    } else {
        1 + scrambled / 2 % longest
    };
    Some(length.min(bytes_left))
}
