//! Working memory on the stack, in a few fixed sizes.

use regex_core::format::{MAX_WORDS_WITH_STD, MAX_WORDS_WITHOUT_HEAP};

/// Lends `work` at least `least` zeroed words, and `wanted` where the stack is roomy.
pub(super) fn with_words(least: usize, wanted: usize, work: &mut dyn FnMut(&mut [usize])) {
    let roomy = cfg!(feature = "std");
    match if roomy { least.max(wanted.min(MAX_WORDS_WITH_STD)) } else { least } {
        ..=128 => on_stack::<128>(work),
        129..=512 => on_stack::<512>(work),
        513..=MAX_WORDS_WITHOUT_HEAP => on_stack::<MAX_WORDS_WITHOUT_HEAP>(work),
        #[cfg(feature = "std")]
        words if words <= MAX_WORDS_WITH_STD => on_stack::<MAX_WORDS_WITH_STD>(work),
        #[cfg(feature = "alloc")]
        words => work(&mut alloc::vec![0; words]),
        // Generated code for so large a program does not compile without `alloc`.
        #[cfg(not(feature = "alloc"))]
        _ => {}
    }
}

/// Out of line, so that only the size in use takes up stack.
#[inline(never)]
fn on_stack<const WORDS: usize>(work: &mut dyn FnMut(&mut [usize])) {
    work(&mut [0; WORDS]);
}
