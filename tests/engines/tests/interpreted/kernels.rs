//! Each kernel at each length and alignment around its edges, against attempts at every position.

use engine_tests::{Force, captures_all, context, load, vary};
use regex_compile::{Engine, Engines, Haystack, Interpreter, MatchKind};
use regex_testkit::generate::{Dialect, Generated};

use crate::{options, with_each_isa};

/// A pattern, a match of it, and a near miss that the rest of the text is made of.
const CASES: [(&str, &str, &str); 9] = [
    ("x", "x", "y"),
    ("quick brown fox jumps", "quick brown fox jumps", "quick brown fox jump "),
    ("(?i)tom|huck|сойер", "СОЙер", "to hu сой"),
    ("[,;]+", ";,;", "a:¬"),
    ("[a-z]+ing", "sing", "in g"),
    ("не.{0,9}Quiz", "ненеж Quiz", "на Quiz"),
    (r"\b\w{3,5}\b", " жук中 ", "жж-"),
    (r"(?m)^[A-Z][a-z]*(?:,|\s+\d)$", "\nAb  7\n", "Ab 7;\n"),
    ("(?<![0-9])[0-9]{33}(?![0-9])", "-012345678901234567890123456789012-", "01234567."),
];
/// Where skips, vectors, blocks, the first scan and chunks end.
const EDGES: [usize; 8] = [16, 32, 64, 80, 128, 608, 640, 1088];

/// Gives `test` a pattern with each kernel and with none, a match of it, and its near miss.
fn each_case(mut test: impl FnMut(&[Interpreter<u8>], &Interpreter<u8>, &str, &str)) {
    for (pattern, found, filler) in CASES {
        let plain = load(
            pattern,
            &options(|it| {
                (it.engines, it.optimize) =
                    (Force::Attempts.engines(), regex_compile::Optimize::Size)
            }),
        );
        let mut engines = Vec::new();
        for (variant, haystack) in
            (4..8).flat_map(|variant| [(variant, Haystack::Str), (variant, Haystack::Bytes)])
        {
            let engine = load(pattern, &vary(&options(|it| it.haystack = haystack), variant));
            assert!(engine.plan().explain().prefilter.is_some(), "{pattern} as variant {variant}");
            engines.push(engine);
        }
        test(&engines, &plain, found, filler);
    }
}

fn fill(filler: &str, len: usize) -> String {
    let whole = filler.repeat(len / filler.len());
    " ".repeat(len - whole.len()) + &whole
}

fn check(engines: &[Interpreter<u8>], plain: &Interpreter<u8>, text: &[u8]) {
    let expected: Vec<_> = plain.program().spans(text).collect();
    assert!(!expected.is_empty());
    with_each_isa(|| {
        for engine in engines {
            assert_eq!(
                Vec::from_iter(engine.program().spans(text)),
                expected,
                "{} {:?} in {}",
                engine.plan().pattern(),
                engine.plan().options().engines,
                text.escape_ascii()
            );
        }
    });
}

#[test]
fn a_match_is_found_across_every_edge_and_near_every_end() {
    each_case(|engines, plain, found, filler| {
        for before in EDGES.iter().flat_map(|&edge| edge.saturating_sub(found.len() + 1)..=edge + 1)
        {
            for after in [0, 1, 15, 16, 17, 600] {
                check(
                    engines,
                    plain,
                    (fill(filler, before) + found + &fill(filler, after)).as_bytes(),
                );
            }
        }
    });
}

#[test]
fn spans_that_no_automaton_confirms_are_right() {
    let (mut drawn, mut unconfirmed) = (0, 0);
    for (index, mut case) in Generated::many(Dialect::Terse, 70, 4000).enumerate() {
        case.options.match_kind = (index % 5 == 0).then_some(MatchKind::Longest);
        let [plain, usual, parabix] =
            [Force::Attempts.engines(), Engines::ALL, Force::Kernel(Engine::Parabix).engines()]
                .map(|engines| {
                    case.options.engines = engines;
                    load(&case.pattern, &case.options)
                });
        let prefilter = parabix.plan().explain().prefilter.unwrap_or_default();
        (drawn, unconfirmed) = (drawn + 1, unconfirmed + usize::from(prefilter.contains("spans")));
        for _ in 0..8 {
            let text = case.haystack();
            let expected = captures_all(&plain.program(), &text);
            for engine in [&usual, &parabix] {
                let context = || context(&case.pattern, engine.plan().options(), &text);
                assert_eq!(captures_all(&engine.program(), &text), expected, "{}", context());
            }
        }
    }
    assert!(unconfirmed > drawn / 8, "{unconfirmed} of {drawn}");
}

#[test]
fn no_match_is_lost_where_a_scanner_meets_crowds_of_near_misses() {
    let cases = Generated::many(Dialect::Worded, 71, 120).chain(Generated::many(
        Dialect::Lookaround,
        72,
        40,
    ));
    for mut case in cases {
        let [plain, engine] = [Force::Sweeps, Force::Kernel(Engine::ByteScanner)].map(|force| {
            case.options.engines = force.engines();
            load(&case.pattern, &case.options)
        });
        // Each part is a crowd of near misses, or some ordinary text, or a quiet stretch.
        let mut text = Vec::new();
        while text.len() < 200_000 {
            text.extend(case.short_haystack().repeat(case.rng.u32(..200) as usize));
            text.extend(case.haystack());
            text.resize(text.len() + case.rng.u32(..4000) as usize, b'\n');
        }
        assert!(engine.program().spans(&text).eq(plain.program().spans(&text)), "{}", case.pattern);
    }
}

#[cfg(unix)]
#[test]
fn no_kernel_reads_outside_the_haystack() {
    // At least a page, on any system.
    const PAGE: usize = 1 << 16;
    // SAFETY: a fresh private mapping, of which only the readable middle is used. It is never
    // freed.
    let page = unsafe {
        let start = libc::mmap(
            std::ptr::null_mut(),
            3 * PAGE,
            libc::PROT_NONE,
            libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
            -1,
            0,
        );
        assert_ne!(start, libc::MAP_FAILED);
        assert_eq!(libc::mprotect(start.add(PAGE), PAGE, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(start.add(PAGE).cast::<u8>(), PAGE)
    };
    each_case(|engines, plain, found, filler| {
        for len in (0..160).chain(600..680) {
            let text = if len % 2 == 0 {
                fill(filler, len) + found
            } else {
                found.to_owned() + &fill(filler, len)
            };
            for start in [0, PAGE - text.len()] {
                let guarded = &mut page[start..][..text.len()];
                guarded.copy_from_slice(text.as_bytes());
                check(engines, plain, guarded);
            }
        }
    });
}
