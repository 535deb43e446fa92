//! Asking the processor what it can do, without `std`.

/// Whether the processor has AVX2 and POPCNT, and the system saves their registers.
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[cfg(not(any(target_env = "sgx", miri)))]
#[inline]
pub(crate) fn has_avx2() -> bool {
    use ::core::arch::x86_64::{__cpuid, __cpuid_count, _xgetbv};
    use ::core::sync::atomic::{AtomicU8, Ordering};

    /// Zero until the processor has been asked, and then one more than the answer.
    static KNOWN: AtomicU8 = AtomicU8::new(0);

    #[cold]
    #[allow(unused_unsafe)]
    fn ask_processor() -> bool {
        const POPCNT_XGETBV_AND_AVX: u32 = 1 << 23 | 1 << 27 | 1 << 28;
        // SAFETY: every x86-64 processor has `cpuid`, and `xgetbv` is reached only if that reports
        // it.
        let answer = unsafe {
            __cpuid(0).eax >= 7
                && __cpuid(1).ecx & POPCNT_XGETBV_AND_AVX == POPCNT_XGETBV_AND_AVX
                && _xgetbv(0) & 0b110 == 0b110
                && __cpuid_count(7, 0).ebx >> 5 & 1 == 1
        };
        KNOWN.store(1 + u8::from(answer), Ordering::Relaxed);
        answer
    }

    let is_assumed = ::core::cfg!(all(target_feature = "avx2", target_feature = "popcnt"));
    let known = KNOWN.load(Ordering::Relaxed);
    is_assumed || known == 2 || (known == 0 && ask_processor())
}
