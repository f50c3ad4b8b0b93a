//! What every job shares. A job reads a text and gives a checksum of what it found.

#![no_std]

use core::arch::asm;
use core::ops::Range;
use core::slice;

unsafe extern "Rust" {
    safe fn job(text: &[u8]) -> usize;
}

unsafe extern "C" {
    /// The length of the text, which follows it.
    safe static INPUT_TEXT: usize;
}

/// Runs the job, and stops the emulator with the checksum in `r2`.
#[unsafe(no_mangle)]
extern "C" fn reset() -> ! {
    // SAFETY: the benchmark has put the text there.
    let text = unsafe { slice::from_raw_parts((&raw const INPUT_TEXT).add(1).cast(), INPUT_TEXT) };
    // SAFETY: this is the call by which semihosting exits.
    unsafe {
        asm!("bkpt 0xAB", in("r0") 0x18, in("r1") 0x20026, in("r2") job(text), options(noreturn))
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}

#[inline]
pub fn fold(sum: usize, span: Range<usize>) -> usize {
    sum.wrapping_mul(31).wrapping_add(span.start << 8).wrapping_add(span.end)
}

/// A pattern for ASCII bytes.
#[cfg(not(feature = "size"))]
#[macro_export]
macro_rules! regex {
    ($pattern:literal) => {
        regex_aot::bytes::regex!($pattern, unicode = false)
    };
}

/// A pattern for ASCII bytes.
#[cfg(feature = "size")]
#[macro_export]
macro_rules! regex {
    ($pattern:literal) => {
        regex_aot::bytes::regex!($pattern, unicode = false, optimize = "size")
    };
}
