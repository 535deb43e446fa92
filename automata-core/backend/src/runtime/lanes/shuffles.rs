//! Cutting a window into tokens eight at a time, where the processor has AVX2. `list.rs` explains
//! the method, and has the safe twin. The two may stop at different tokens when the list is full.

use crate::generated::lanes::{FIRSTS, SKIPPED};
use crate::lanes::entry::{END_SHIFT, Entry, OFFSET_BITS};
use crate::lanes::list::{Listing, list_tokens};
use crate::lanes::room::{CAPACITY, GROUP, ListRoom};
use crate::lanes::window::Window;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
use crate::processor::has_avx2;

/// The same as `list_tokens`.
#[inline]
pub(crate) fn list_by_shuffles(window: &Window<'_>, room: &mut ListRoom) -> Listing {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    #[cfg(not(any(target_env = "sgx", miri)))]
    if has_avx2() {
        // SAFETY: the processor has AVX2 and POPCNT.
        return unsafe { avx2::list(window, room) };
    }
    list_tokens(window, room)
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(any(target_env = "sgx", miri)))]
mod avx2 {
    use super::{
        CAPACITY, END_SHIFT, Entry, FIRSTS, GROUP, ListRoom, Listing, OFFSET_BITS, SKIPPED, Window,
    };
    use ::core::arch::x86_64::*;
    use ::core::prelude::v1::*;

    /// For each set of eight bits, the indices of those that are set.
    static SET_BITS: [[u8; 8]; 256] = {
        let mut table = [[0; 8]; 256];
        let mut set = 0;
        while set < 256 {
            let (mut bits, mut count) = (set as u8, 0);
            while bits != 0 {
                table[set][count] = bits.trailing_zeros() as u8;
                bits &= bits - 1;
                count += 1;
            }
            set += 1;
        }
        table
    };

    #[inline(never)]
    #[target_feature(enable = "avx2,popcnt")]
    pub(super) fn list(window: &Window<'_>, room: &mut ListRoom) -> Listing {
        let ended = list_ends(window, room);
        // SAFETY: `list_ends` has listed that many, which is within `CAPACITY`.
        let tokens = unsafe { add_starts_and_drop_skips(room, ended.tokens) };
        // SAFETY: the tokens have been written, and no more than `CAPACITY`. So a group fits after
        // them. Zeros are blanks.
        unsafe {
            room.first_place().add(tokens).write_bytes(0, GROUP);
            room.set_written(tokens + GROUP);
        }
        Listing {
            tokens,
            skips: ended.tokens - tokens,
            ..ended
        }
    }

    /// Lists the end and the code of each token, skipped or not, from the second place on.
    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    fn list_ends(window: &Window<'_>, room: &mut ListRoom) -> Listing {
        let list = room.first_place();
        let offsets = _mm256_setr_epi32(1, 2, 3, 4, 5, 6, 7, 8);
        let mut ends = _mm256_slli_epi32::<{ END_SHIFT as i32 }>(offsets);
        // If the compiler saw through these, it would shuffle twice and build one load of others.
        let step = ::core::hint::black_box(_mm256_set1_epi32(8 << END_SHIFT));
        let next_states = ::core::hint::black_box(&window.states[1..]);
        let (mut count, mut covered) = (0, 0);
        while covered < window.length {
            let states = &window.states[covered..covered + 64];
            let firsts = |from: usize| {
                let is_first = within(load_bytes(&next_states[covered + from..]), FIRSTS);
                u64::from(_mm256_movemask_epi8(is_first).cast_unsigned())
            };
            let lasts = firsts(0) | firsts(32) << 32;
            if count + lasts.count_ones() as usize > CAPACITY {
                break;
            }
            for (group, eight) in states.as_chunks().0.iter().enumerate() {
                let bits = (lasts >> (8 * group)) as u8;
                let entries = select(_mm256_or_si256(widen(*eight), ends), bits);
                // SAFETY: the test above keeps `count` within `CAPACITY`, so the entries fit.
                unsafe { store(list.add(count + 1), entries) };
                count += bits.count_ones() as usize;
                ends = _mm256_add_epi32(ends, step);
            }
            covered += 64;
        }
        Listing {
            tokens: count,
            skips: 0,
            covered,
        }
    }

    /// Moves the tokens down to the first place, so that none is written over before it is read.
    /// Gives how many are left.
    ///
    /// # Safety
    /// `list_ends` must have listed `total` tokens.
    #[inline]
    #[target_feature(enable = "avx2,popcnt")]
    unsafe fn add_starts_and_drop_skips(room: &mut ListRoom, total: usize) -> usize {
        let (list, mut count) = (room.first_place(), 0);
        // SAFETY: `total` is within `CAPACITY`, so the entries fit.
        unsafe {
            list.write(Entry::BLANK);
            store(list.add(total + 1), _mm256_setzero_si256());
        }
        for group in 0..total.div_ceil(8) {
            // SAFETY: these are the tokens, and the blanks that were just written around them.
            let (earlier, own) =
                unsafe { (load(list.add(8 * group)), load(list.add(8 * group + 1))) };
            let starts = _mm256_srli_epi32::<{ OFFSET_BITS as i32 }>(earlier);
            let is_skipped = _mm256_slli_epi32::<24>(within(own, SKIPPED));
            let kept = !_mm256_movemask_ps(_mm256_castsi256_ps(is_skipped)).cast_unsigned() as u8;
            // SAFETY: `count` is at most `8 * group`, so these places have just been read.
            unsafe { store(list.add(count), select(_mm256_or_si256(own, starts), kept)) };
            count += kept.count_ones() as usize;
        }
        // The blanks that filled the last group were kept.
        count - (total.next_multiple_of(8) - total)
    }

    /// The entries whose bit is set, moved to the front.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn select(entries: __m256i, bits: u8) -> __m256i {
        _mm256_permutevar8x32_epi32(entries, widen(SET_BITS[usize::from(bits)]))
    }

    /// All ones in each byte that is one of `count` from `first` on.
    #[inline]
    #[target_feature(enable = "avx2")]
    fn within(bytes: __m256i, (first, count): (u8, u8)) -> __m256i {
        // Only signed bytes can be compared, so the range is moved to start at -128.
        let moved = _mm256_add_epi8(bytes, _mm256_set1_epi8(0x80u8.wrapping_sub(first) as i8));
        _mm256_cmpgt_epi8(_mm256_set1_epi8((count ^ 0x80) as i8), moved)
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn widen(bytes: [u8; 8]) -> __m256i {
        _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(i64::from_le_bytes(bytes)))
    }

    #[inline]
    #[target_feature(enable = "avx2")]
    fn load_bytes(bytes: &[u8]) -> __m256i {
        // SAFETY: the slice has 32 bytes, and this load needs no alignment.
        unsafe { _mm256_loadu_si256(bytes[..32].as_ptr().cast()) }
    }

    /// # Safety
    /// Eight entries from `place` on must have been written.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn load(place: *const Entry) -> __m256i {
        // SAFETY: eight entries are 32 bytes, and this load needs no alignment.
        unsafe { _mm256_loadu_si256(place.cast()) }
    }

    /// # Safety
    /// There must be eight places from `place` on.
    #[inline]
    #[target_feature(enable = "avx2")]
    unsafe fn store(place: *mut Entry, entries: __m256i) {
        // SAFETY: eight entries are 32 bytes, any bits are one, and this store needs no alignment.
        unsafe { _mm256_storeu_si256(place.cast(), entries) }
    }
}
