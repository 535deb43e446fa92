//! Generated code against the oracle, in every variant and called in every way.

#![cfg_attr(feature = "libfuzzer", no_main)]

// The test suite's own, which it compiles with rustc alone.
#[allow(
    clippy::all,
    clippy::pedantic,
    clippy::undocumented_unsafe_blocks,
    unexpected_cfgs
)]
#[path = "../../tests/driver"]
#[macro_use]
mod driver {
    pub mod guard;
    #[macro_use]
    mod hooks;
    #[macro_use]
    pub mod probes;
}

use dfagen_fuzz::cases::{self, Input};
use dfagen_tests::compiled::Case;
use driver::probes::{Answer, Probe};
use std::cell::RefCell;

// For each case its probes, each with a description. The first is of the plainest variant.
#[cfg(feature = "cases")]
include!("../cases/all.rs");
#[cfg(not(feature = "cases"))]
const PROBES: &[&[(&str, Probe)]] = &[];

thread_local! {
    static CASES: Vec<Case> = cases::all();
    static MEMORY: RefCell<&'static mut [u8]> = driver::guard::guarded(cases::LONGEST_INPUT).into();
}

fn check(bytes: &[u8], cases: &[Case], memory: &mut [u8]) {
    assert_eq!(
        cases.len(),
        PROBES.len(),
        "run `prepare`, and build with the feature `cases`"
    );
    let Some(Input {
        case,
        text,
        is_judged,
    }) = Input::decode(bytes, cases)
    else {
        return;
    };
    let Case { spec, model, .. } = &cases[case];
    let probes = PROBES[case];
    let mut wanted = is_judged.then(|| model.answer(&text));
    // One end of the input touches a guard page.
    let start = if bytes.len().is_multiple_of(4) {
        0
    } else {
        memory.len() - text.len()
    };
    let placed = &mut memory[start..start + text.len()];
    placed.copy_from_slice(&text);
    for (label, probe) in probes {
        let mut got = Answer::with_room_for(&text);
        (probe.call)(placed, &mut got);
        let wanted = wanted.get_or_insert_with(|| got.0.clone());
        assert!(
            got.0 == *wanted,
            "{label} is wrong\n{spec}\non \"{}\"\nit gives {:?}\nand not {:?}",
            text.escape_ascii(),
            model.spell(&got.0),
            model.spell(wanted)
        );
    }
}

dfagen_fuzz::target!(
    |bytes| CASES.with(|cases| MEMORY.with_borrow_mut(|memory| check(bytes, cases, memory)))
);
