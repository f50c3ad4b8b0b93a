//! The memory of backtracking, under an allocator that counts it and can refuse.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::panic::catch_unwind;

use regex_aot::{LimitExceeded, Regex, bytes, regex};

thread_local! {
    static HELD: Cell<usize> = const { Cell::new(0) };
    static PEAK: Cell<usize> = const { Cell::new(0) };
    static CAP: Cell<usize> = const { Cell::new(usize::MAX) };
}

/// It has no `realloc`, so a list that grows is counted twice while it moves.
struct Capped;

// SAFETY: every request is refused, or goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Capped {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let held = HELD.get().saturating_add(layout.size());
        if held > CAP.get() && !std::thread::panicking() {
            return std::ptr::null_mut();
        }
        HELD.set(held);
        PEAK.set(PEAK.get().max(held));
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        HELD.set(HELD.get().saturating_sub(layout.size()));
        // SAFETY: the block came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Capped = Capped;

const MIB: usize = 1 << 20;
/// For what a search holds that does not grow.
const SLACK: usize = 1024;

/// The result of `work` with `cap` bytes to spend, and the most that it held.
fn capped<T>(cap: usize, work: impl FnOnce() -> T) -> (T, usize) {
    HELD.set(0);
    PEAK.set(0);
    CAP.set(cap);
    let result = work();
    CAP.set(usize::MAX);
    (result, PEAK.get())
}

#[test]
fn the_try_methods_end_within_the_limit() {
    let text = "a".repeat(10_000_000) + "cb";
    // These fill the stack with rounds, with groups, and the memory with failures.
    let cases: [(&Regex, &str, usize); 4] = [
        (regex!(r"(.)\1{9,}", backtrack), &text, 64 * MIB),
        (
            regex!(r"(.)(?:(\1)|b)+\K", syntax = "perl", backtrack, backtrack_limit = 1048576),
            &text,
            MIB,
        ),
        (regex!(r"^(a+|c)+\1b", backtrack, backtrack_limit = 1048576), &text[9_998_000..], MIB),
        (regex!(r"(a)\1", backtrack, backtrack_limit = 0), &text, 0),
    ];
    for (regex, text, limit) in cases {
        let (results, peak) = capped(2 * limit + SLACK, || {
            [
                regex.try_is_match(text).err(),
                regex.try_find(text).err(),
                regex.try_captures(text).err(),
            ]
        });
        assert_eq!(results, [Some(LimitExceeded); 3], "{regex}");
        assert!((limit / 2..limit + SLACK).contains(&peak), "{regex} took {peak}");
    }
    let run = bytes::regex!(r"(.)\1{9,}", backtrack, backtrack_limit = 4096);
    assert_eq!(run.try_is_match(text.as_bytes()), Err(bytes::LimitExceeded));
    assert_eq!(run.try_find(&[b'a'; 20]).unwrap().unwrap().range(), 0..20);
}

#[test]
fn within_the_limit_they_give_what_the_plain_methods_do() {
    for regex in [
        regex!(r"(\w+) (x)?\1", backtrack),
        regex!(r"(\w+) \K\1", syntax = "perl", backtrack),
        regex!(r"(\w+) \Kis", syntax = "perl", backtrack_limit = 0),
        regex!(r"(\w+) is", backtrack_limit = 0),
    ] {
        for text in ["it is is so", "none", ""] {
            assert_eq!(regex.try_is_match(text), Ok(regex.is_match(text)));
            assert_eq!(regex.try_find(text), Ok(regex.find(text)));
            let (tried, plain) = (regex.try_captures(text).unwrap(), regex.captures(text));
            assert_eq!(format!("{tried:?}"), format!("{plain:?}"));
        }
    }
    let plain = || regex!(r"(\w+) is").try_captures("it is").unwrap().is_some();
    assert_eq!(capped(usize::MAX, plain), (true, 0));
}

#[test]
fn a_failed_allocation_is_a_panic_or_an_error() {
    let (run, text) = (regex!(r"(.)\1{9,}", backtrack), "a".repeat(MIB));
    assert_eq!(capped(MIB, || run.try_find(&text)).0, Err(LimitExceeded));
    let panic = capped(MIB, || catch_unwind(|| run.find(&text))).0.unwrap_err();
    assert!(panic.downcast_ref::<String>().unwrap().contains("backtracking ran out of memory"));
}

#[test]
fn a_round_takes_one_word_and_a_failure_a_few() {
    let text = "a".repeat(MIB);
    let (found, peak) = capped(usize::MAX, || regex!(r"(.)\1{9,}", backtrack).find(&text));
    assert_eq!(found.unwrap().len(), MIB);
    assert!(peak < 12 * MIB + SLACK, "{peak}");

    let text = "a".repeat(50_000) + "cb";
    let (found, peak) = capped(usize::MAX, || regex!(r"^(a|aa|c)+\1b", backtrack).find(&text));
    assert!(found.is_none() && peak < 400 * text.len(), "{peak}");
}
