//! The code for each processor and its safe twin must both agree with a plain loop.

use super::cases;
use crate::{run_end, vector};
use fastrand::Rng;
use std::array::from_fn;

/// Without this, the other tests could pass by comparing the portable code with itself.
#[test]
fn the_processor_has_its_own_code() {
    let has_vectors = cfg!(any(target_arch = "x86_64", target_arch = "aarch64"));
    assert_eq!(vector::Vector::IS_NATIVE, cfg!(intrinsics) && has_vectors);
}

/// Half of the bytes are at or beside one of `bounds`, where a comparison is likeliest to be wrong.
fn block_around(rng: &mut Rng, bounds: &[u8]) -> [u8; 16] {
    from_fn(|_| {
        let near = bounds[rng.usize(..bounds.len())].wrapping_add_signed(rng.i8(-1..=1));
        if rng.bool() { near } else { rng.u8(..) }
    })
}

/// What `bits` and `first_lane` give for a comparison, and `first_lane` for its opposite.
type Reading = (u32, Option<usize>, Option<usize>);

fn plain_reading(held: [bool; 16]) -> Reading {
    let bits = (0..16).map(|lane| u32::from(held[lane]) << lane).sum();
    let first = |wanted| held.iter().position(|&held| held == wanted);
    (bits, first(true), first(false))
}

/// The readings of several comparisons. It is a macro because the vectors share no trait.
macro_rules! readings {
    ($vector:ty, $bytes:expr, $low:expr, $high:expr) => {{
        let block = <$vector>::new(&$bytes);
        let (is, within) = (block.is($low), block.within($low, $high));
        let results = [
            is,
            within,
            block.folded().is($high),
            block.between(&[$low; 16], &[$high; 16]),
            is.or(within.not()),
            is.and(within),
        ];
        results.map(|held| (held.bits(), held.first_lane(), held.not().first_lane()))
    }};
}

#[test]
fn vectors_agree_with_plain_comparisons_for_every_range() {
    let mut rng = Rng::with_seed(0);
    for low in 0..=u8::MAX {
        // A range must leave out at least one byte.
        for high in low..=low.saturating_add(254) {
            let bytes = block_around(&mut rng, &[low, high, high ^ 0x20]);
            let is_within = |byte| (low..=high).contains(&byte);
            let wanted = [
                bytes.map(|byte| byte == low),
                bytes.map(is_within),
                bytes.map(|byte| byte | 0x20 == high),
                bytes.map(is_within),
                bytes.map(|byte| byte == low || !is_within(byte)),
                bytes.map(|byte| byte == low),
            ]
            .map(plain_reading);
            let native = readings!(vector::Vector, bytes, low, high);
            let portable = readings!(vector::portable::Vector, bytes, low, high);
            assert_eq!(native, wanted, "{low}..={high} in {bytes:?}");
            assert_eq!(portable, wanted, "{low}..={high} in {bytes:?}");
        }
    }
}

#[test]
fn each_lane_has_bounds_of_its_own() {
    for mut rng in cases(2000) {
        let low: [u8; 16] = from_fn(|_| rng.u8(..));
        let high = low.map(|low| rng.u8(low..));
        let bytes = from_fn(|lane| block_around(&mut rng, &[low[lane], high[lane]])[0]);
        let held = from_fn(|lane| (low[lane]..=high[lane]).contains(&bytes[lane]));
        let native = vector::Vector::new(&bytes).between(&low, &high);
        let portable = vector::portable::Vector::new(&bytes).between(&low, &high);
        assert_eq!(
            [native.bits(), portable.bits()],
            [plain_reading(held).0; 2],
            "{low:?} to {high:?} in {bytes:?}"
        );
    }
}

#[test]
fn every_set_of_lanes_is_read_back() {
    for bits in 0..=0xFFFF_u32 {
        let bytes = from_fn(|lane| (bits >> lane & 1) as u8);
        let wanted = (bits, bytes.iter().position(|&byte| byte == 1));
        let native = vector::Vector::new(&bytes).is(1);
        let portable = vector::portable::Vector::new(&bytes).is(1);
        assert_eq!((native.bits(), native.first_lane()), wanted);
        assert_eq!((portable.bits(), portable.first_lane()), wanted);
    }
}

/// A range of ASCII or of other bytes, since the portable code takes none that holds both.
fn random_range(rng: &mut Rng) -> (u8, u8) {
    let first = rng.u8(..);
    (first, rng.u8(first..=first | 0x7F))
}

#[test]
fn a_run_ends_where_a_plain_loop_ends_it() {
    for mut rng in cases(20_000) {
        let count = rng.usize(1..=4);
        let ranges: Vec<_> = (0..count).map(|_| random_range(&mut rng)).collect();
        let are_stops = rng.bool();
        let is_stop = |byte: u8| {
            let holds = |&(first, last): &(u8, u8)| (first..=last).contains(&byte);
            ranges.iter().any(holds) == are_stops
        };
        let bounds: Vec<u8> = ranges.iter().copied().flat_map(<[u8; 2]>::from).collect();
        let mut block = block_around(&mut rng, &bounds);

        // A random block stops early, so the stops in its first lanes are taken out.
        if let Some(member) = block.into_iter().find(|&byte| !is_stop(byte)) {
            for byte in &mut block[..rng.usize(..=16)] {
                *byte = if is_stop(*byte) { member } else { *byte };
            }
        }
        let native = run_end::run_end(&block, &ranges, are_stops);
        let portable = run_end::portable::run_end(&block, &ranges, are_stops);
        assert_eq!(
            [native, portable],
            [block.into_iter().position(is_stop); 2],
            "{ranges:?} in {block:?}, as stops: {are_stops}"
        );
    }
}
