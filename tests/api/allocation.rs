//! Searches with a fully explored pattern do not allocate, the first one included.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

use regex_aot::{FromRegex, Regex, regex, regex_set};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are those that `System` asks for.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the block came from `System`, with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// The result of `work`, and how often it allocated.
fn counted<T>(work: impl FnOnce() -> T) -> (T, usize) {
    let before = ALLOCATIONS.get();
    (black_box(work()), ALLOCATIONS.get() - before)
}

#[test]
fn searches_do_not_allocate() {
    let cases: [(&Regex, &str); 6] = [
        (regex!(r"(\d{4})-(\d\d)-(\d\d)"), "on 2025-03-01, "),
        (regex!(r"(?<user>[\w.]+)@(?<host>\w+(?:\.\w+)+)"), "to zoë@example.com; "),
        (regex!(r"\b(\w+?)(ing|ed)\b"), "a singing bird "),
        (regex!(r"(a|ab)(c|bcd)(d*)"), "abcd "),
        (regex!(r"(?i)(tom|finn)", optimize = "size"), "old TOM "),
        (regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)"), "abcdefghijklmnop "),
    ];
    for (regex, piece) in cases {
        let text = &piece.repeat(100);
        assert_eq!(counted(|| regex.is_match(text)), (true, 0), "{regex}");
        assert_eq!(counted(|| regex.find(text).is_some()), (true, 0), "{regex}");
        assert_eq!(counted(|| regex.find_iter(text).count()), (100, 0), "{regex}");
        assert_eq!(counted(|| regex.split(text).count()), (101, 0), "{regex}");
        assert_eq!(counted(|| regex.captures(text).is_some()), (true, 0), "{regex}");
        let all_groups = || regex.captures_iter(text).filter(|it| it.get(1).is_some()).count();
        assert_eq!(counted(all_groups), (100, 0), "{regex}");
        let read = || regex.captures_read(&mut regex.capture_locations(), text).is_some();
        assert_eq!(counted(read), (true, 0), "{regex}");
        assert_eq!(counted(|| regex.replace_all("?", "$1").len()), (1, 0), "{regex}");
    }
}

#[test]
fn remembering_failures_does_not_allocate() {
    let text = &"A".repeat(5000);
    assert_eq!(counted(|| regex!(".*[^A-Z]|[A-Z]").find_iter(text).count()), (5000, 0));
}

#[test]
fn seventeen_groups_allocate_only_their_slots() {
    let regex = regex!("(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)");
    let text = "abcdefghijklmnopq";
    assert_eq!(counted(|| regex.captures(text).is_some()), (true, 1));
    let mut locations = regex.capture_locations();
    assert_eq!(counted(|| regex.captures_read(&mut locations, text).is_some()), (true, 0));
    assert_eq!(locations.get(17), Some((16, 17)));
}

#[test]
fn sets_and_typed_captures_do_not_allocate() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Token<'h> {
        #[regex("([0-9]+)")]
        Number(u8),
        #[regex("([a-z]+)")]
        Word(&'h str),
    }
    let set = regex_set!(["[0-9]+", "[a-z]+"]);
    assert_eq!(counted(|| set.matches("a 1").matched_all()), (true, 0));
    assert_eq!(counted(|| set.find_iter("a 1").count()), (2, 0));
    assert_eq!(counted(|| Token::parse("abc")), (Ok(Token::Word("abc")), 0));
    assert_eq!(counted(|| Token::find_iter("a 1").last()), (Some(Ok(Token::Number(1))), 0));
}
