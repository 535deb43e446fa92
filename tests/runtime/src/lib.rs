//! The runtime of dfagen, compiled as it stands and tested piece by piece.
//!
//! The back end only reads these files as text. Here they are modules, so the compiler, rustfmt and
//! clippy see them. `generated` stands in for what the generator supplies, and `build.rs` sets the
//! `cfg` names. Real output is tested by the package in the folder above.

mod generated;
#[cfg(test)]
mod tests;

// The files import each other from the root of the crate.
use runtime::{
    block, decode, earley, ends, fill, group_fields, lanes, lexer, predictive, processor, regex,
    run_end, scan, search, skip, source, tape, vector, walk,
};

#[path = "../../../automata-core/backend/src/runtime"]
#[allow(dead_code, reason = "each output uses a part")]
#[allow(unused_imports, unused_mut, reason = "another `cfg` needs them")]
#[allow(unused_variables, reason = "another `cfg` needs them")]
#[allow(clippy::many_single_char_names, reason = "they are bytes in a row")]
#[allow(clippy::collapsible_if, reason = "edition 2021 has no let chains")]
#[allow(clippy::needless_range_loop, reason = "the compiler unrolls these")]
#[allow(clippy::inline_always, reason = "these are the hot paths")]
#[allow(clippy::wildcard_imports, reason = "a list of intrinsics is long")]
#[allow(clippy::cast_possible_wrap, reason = "SSE2 takes bytes as signed")]
#[allow(clippy::redundant_closure, reason = "its callee is generated")]
#[allow(clippy::unnecessary_lazy_evaluations, reason = "a memo can be large")]
#[allow(clippy::unnecessary_wraps, reason = "under another `cfg` it can fail")]
#[allow(clippy::elidable_lifetime_names, reason = "the linker goes by name")]
#[allow(clippy::unused_self, reason = "methods suit their callers")]
#[allow(clippy::option_option, reason = "an optional field can fail")]
mod runtime {
    pub mod block;
    pub mod decode;
    pub mod earley;
    pub mod ends;
    pub mod exports;
    pub mod fill;
    pub mod group_fields;
    pub mod predictive;
    pub mod processor;
    pub mod skip;
    pub mod source;
    pub mod tape;

    pub mod lanes {
        pub mod budget;
        pub mod bulk;
        pub mod driver;
        pub mod entry;
        pub mod heap_room;
        pub mod list;
        pub mod queue;
        pub mod room;
        #[cfg(intrinsics)]
        pub mod shuffles;
        pub mod window;
    }

    pub mod lexer {
        pub mod action;
        pub mod buffer;
        pub mod cause;
        pub mod checkpoint;
        pub mod chunked;
        pub mod conversion;
        pub mod cursor;
        pub mod direct;
        pub mod driver;
        pub mod emitted;
        pub mod empty;
        pub mod hook;
        pub mod hook_error;
        pub mod iterator;
        pub mod loan;
        pub mod lookahead;
        pub mod matcher;
        pub mod message;
        pub mod modes;
        pub mod peek;
        pub mod position;
        pub mod reader;
        pub mod recall;
        pub mod spanned;
        pub mod steering;
        pub mod token;
        pub mod trail;
        pub mod trial;
        pub mod values;
    }

    pub mod regex {
        pub mod captures;
        pub mod found;
        pub mod methods;
        pub mod replace;
    }

    pub mod scan {
        pub mod decide;
        pub mod look_around;
        pub mod look_back;
        pub mod memo;
        pub mod table;
        pub mod word;
    }

    pub mod search {
        pub mod buckets;
        pub mod matches;
        pub mod prefilter;
        pub mod prefix;
    }

    pub mod walk {
        pub mod bytes;
        pub mod long;
        pub mod text;
    }

    // The portable twins are always there, for the tests to compare with. The files for another
    // processor are only formatted; `.ci/run neon` compiles and tests those for AArch64.
    pub mod run_end {
        #[cfg(neon)]
        pub mod neon;
        pub mod portable;
        #[cfg(sse2)]
        pub mod sse2;

        #[cfg(neon)]
        pub(crate) use neon::run_end;
        #[cfg(not(any(neon, sse2)))]
        pub(crate) use portable::run_end;
        #[cfg(sse2)]
        pub(crate) use sse2::run_end;
    }

    pub mod vector {
        #[cfg(neon)]
        pub mod neon;
        pub mod portable;
        #[cfg(sse2)]
        pub mod sse2;

        #[cfg(neon)]
        pub(crate) use neon::Vector;
        #[cfg(not(any(neon, sse2)))]
        pub(crate) use portable::Vector;
        #[cfg(sse2)]
        pub(crate) use sse2::Vector;
    }
}
