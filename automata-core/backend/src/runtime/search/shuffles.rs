//! Finding hits by buckets, with AVX2 where the processor has it. `compare_blocks` is the safe twin:
//! their false hits differ, but both have every true one.

use super::{BUCKETS, SPAN, compare_blocks};
use ::core::arch::x86_64 as arch;
use ::core::sync::atomic::{AtomicU8, Ordering};

/// The same as `compare_blocks`.
#[inline]
pub(super) fn next_block(input: &[u8], pos: usize) -> (usize, u64) {
    if input.len() >= 64 + SPAN && has_avx2() {
        // SAFETY: the processor has AVX2.
        unsafe { shuffle_blocks(input, pos) }
    } else {
        compare_blocks(input, pos)
    }
}

#[inline]
fn has_avx2() -> bool {
    // Zero until the processor has been asked, and then one more than the answer.
    static KNOWN: AtomicU8 = AtomicU8::new(0);
    #[cold]
    #[allow(unused_unsafe)]
    fn ask() -> bool {
        // SAFETY: every x86-64 processor has `cpuid`, and `xgetbv` is reached only if that reports it.
        let has_it = unsafe {
            arch::__cpuid(0).eax >= 7
                && arch::__cpuid(1).ecx >> 27 & 0b11 == 0b11
                && arch::_xgetbv(0) & 0b110 == 0b110
                && arch::__cpuid_count(7, 0).ebx >> 5 & 1 == 1
        };
        KNOWN.store(1 + u8::from(has_it), Ordering::Relaxed);
        has_it
    }
    let known = KNOWN.load(Ordering::Relaxed);
    ::core::cfg!(target_feature = "avx2") || known == 2 || (known == 0 && ask())
}

#[inline]
#[target_feature(enable = "avx2")]
fn shuffle_blocks(input: &[u8], mut pos: usize) -> (usize, u64) {
    while let Some(bytes) = input
        .get(pos..)
        .and_then(<[u8]>::first_chunk::<{ 64 + SPAN }>)
    {
        let misses = u64::from(misses(bytes)) | u64::from(misses(&bytes[32..])) << 32;
        if misses != u64::MAX {
            return (pos, !misses);
        }
        pos += 64;
    }
    (pos, 0)
}

/// A bit for each of the first 32 places of `bytes` that is no hit.
#[inline]
#[target_feature(enable = "avx2")]
fn misses(bytes: &[u8]) -> u32 {
    let (half, mut fits) = (arch::_mm256_set1_epi8(0x0F), arch::_mm256_set1_epi8(-1));
    for (place, [low, high]) in BUCKETS.iter().enumerate() {
        // SAFETY: the slice has 32 bytes and each table 16, and these loads need no alignment.
        let (block, low, high) = unsafe {
            let block = arch::_mm256_loadu_si256(bytes[place..place + 32].as_ptr().cast());
            (
                block,
                arch::_mm_loadu_si128(low.as_ptr().cast()),
                arch::_mm_loadu_si128(high.as_ptr().cast()),
            )
        };
        let halves = [block, arch::_mm256_srli_epi16::<4>(block)];
        for (table, values) in [(low, halves[0]), (high, halves[1])] {
            let found = arch::_mm256_shuffle_epi8(
                arch::_mm256_broadcastsi128_si256(table),
                arch::_mm256_and_si256(values, half),
            );
            fits = arch::_mm256_and_si256(fits, found);
        }
    }
    arch::_mm256_movemask_epi8(arch::_mm256_cmpeq_epi8(fits, arch::_mm256_setzero_si256()))
        .cast_unsigned()
}
