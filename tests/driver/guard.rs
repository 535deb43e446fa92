//! Memory in which a read outside the input is a crash.

/// A multiple of every page size.
const PAGE: usize = 64 << 10;

/// At least `length` bytes, between two pages that cannot be read.
pub fn guarded(length: usize) -> &'static mut [u8] {
    let length = length.next_multiple_of(PAGE);
    let block = Vec::leak(vec![0u8; length + 3 * PAGE]);
    let skip = block.as_ptr().align_offset(PAGE);
    let (before, rest) = block[skip..].split_at_mut(PAGE);
    let (inside, after) = rest.split_at_mut(length);
    for guard in [before, after] {
        #[cfg(unix)]
        {
            unsafe extern "C" {
                fn mprotect(address: *mut u8, length: usize, protection: i32) -> i32;
            }
            // SAFETY: the page is ours, and is never used or freed.
            assert_eq!(unsafe { mprotect(guard.as_mut_ptr(), PAGE, 0) }, 0);
        }
        let _ = guard;
    }
    inside
}
