//! What the fuzz targets check. `README.md` in this folder tells how to run them.

// A panic is how a target reports.
#![allow(clippy::missing_panics_doc, clippy::must_use_candidate)]

pub mod cases;
pub mod harness;
pub mod mutate;
pub mod source;

/// Makes a program of a function that checks some bytes.
#[macro_export]
macro_rules! target {
    ($check:expr) => {
        libfuzzer_sys::fuzz_target!(|bytes: &[u8]| $crate::harness::run($check, bytes));

        #[cfg(not(feature = "libfuzzer"))]
        fn main() {
            $crate::harness::replay($check);
        }
    };
}

/// The same for a file that has one of these extensions.
#[macro_export]
macro_rules! source_target {
    ($($extension:literal),+) => {
        $crate::target!(|bytes| $crate::source::check(bytes, &[$($extension),+]));

        #[cfg(feature = "libfuzzer")]
        libfuzzer_sys::fuzz_mutator!(|buffer: &mut [u8], length: usize, most: usize, seed: u32| {
            $crate::mutate::mutate(buffer, length, most, seed, libfuzzer_sys::fuzzer_mutate)
        });
    };
}
