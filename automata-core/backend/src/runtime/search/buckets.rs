//! Finding candidates by buckets, with AVX2 where the processor has it. `plan/search/buckets.rs`
//! explains the method. `find_by_probes` is the safe twin: their false candidates differ, but both
//! have every true one.

use crate::generated::search::{BUCKETS, SPAN};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::processor::has_avx2;
use crate::search::prefilter::find_by_probes;

/// The same as `find_by_probes`.
#[inline]
pub(crate) fn find_by_buckets(input: &[u8], pos: usize) -> (usize, u64) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[cfg(not(any(target_env = "sgx", miri)))]
    if input.len() >= 64 + SPAN && has_avx2() {
        // SAFETY: the processor has AVX2.
        return unsafe { avx2::find(input, pos) };
    }
    find_by_probes(input, pos)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(any(target_env = "sgx", miri)))]
mod avx2 {
    use super::{BUCKETS, SPAN};
    use ::core::arch::x86_64::*;
    use ::core::prelude::v1::*;

    #[inline]
    #[target_feature(enable = "avx2")]
    pub(super) fn find(input: &[u8], mut pos: usize) -> (usize, u64) {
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

    /// A bit for each of the first 32 positions of `bytes` that is no candidate.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn misses(bytes: &[u8]) -> u32 {
        let mut buckets = _mm256_set1_epi8(-1);
        for (place, tables) in BUCKETS.iter().enumerate() {
            // SAFETY: the slice has 32 bytes, and this load needs no alignment.
            let block = unsafe { _mm256_loadu_si256(bytes[place..place + 32].as_ptr().cast()) };
            for (table, shifted) in tables.iter().zip([block, _mm256_srli_epi16::<4>(block)]) {
                // SAFETY: the table has 16 bytes, and this load needs no alignment.
                let table = unsafe { _mm_loadu_si128(table.as_ptr().cast()) };
                let nibbles = _mm256_and_si256(shifted, _mm256_set1_epi8(0x0F));
                let fitting = _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), nibbles);
                buckets = _mm256_and_si256(buckets, fitting);
            }
        }
        _mm256_movemask_epi8(_mm256_cmpeq_epi8(buckets, _mm256_setzero_si256())).cast_unsigned()
    }
}
