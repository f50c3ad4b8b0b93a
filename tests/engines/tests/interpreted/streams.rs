//! Input in pieces, against the same input whole.

use std::io::{self, Read};

use engine_tests::{VARIANTS, context, load, vary};
use regex_compile::{Haystack, MatchKind};
use regex_runtime::__private::{NotStreamable, Program, ReaderMatches, Stream};
use regex_testkit::generate::{Dialect, Generated};

use crate::options;

struct Pieces<'t>(std::vec::IntoIter<&'t [u8]>, &'t [u8]);

impl Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.1.is_empty() {
            let Some(next) = self.0.next() else { break };
            self.1 = next;
        }
        self.1.read(buffer)
    }
}

fn check(
    program: &Program<'_, u8>,
    text: &[u8],
    cuts: impl Fn(usize) -> bool,
    context: &dyn Fn() -> String,
) {
    let edges: Vec<usize> =
        [0].into_iter().chain((1..text.len()).filter(|&at| cuts(at))).chain([text.len()]).collect();
    let pieces: Vec<&[u8]> = edges.windows(2).map(|pair| &text[pair[0]..pair[1]]).collect();
    let expected: Vec<_> =
        program.spans(text).map(|found| found.start as u64..found.end as u64).collect();
    let mut stream = Stream::new(program.streaming).unwrap();
    for piece in &pieces {
        stream.feed(piece);
        assert_ne!(stream.verdict(), Some(expected.is_empty()), "cut at {edges:?}: {}", context());
    }
    assert_eq!(stream.finish(), !expected.is_empty(), "cut at {edges:?}: {}", context());
    let found: io::Result<Vec<_>> =
        ReaderMatches::new(program.search, program.streaming, Pieces(pieces.into_iter(), &[]))
            .collect();
    assert_eq!(found.unwrap(), expected, "cut at {edges:?}: {}", context());
}

#[test]
fn every_way_to_cut_the_input_gives_the_same_answer() {
    let (mut streamed, mut refused) = (0, 0);
    for (index, seed) in Generated::many(Dialect::Plain, 40, 800).enumerate() {
        let mut case = Generated::new(
            [Dialect::Plain, Dialect::Worded, Dialect::Lookaround, Dialect::Boolean][index % 4],
            Haystack::Bytes,
            seed.rng,
        );
        if index % 7 == 0 {
            case.options.match_kind =
                Some(if index % 2 == 0 { MatchKind::Earliest } else { MatchKind::Longest });
        }
        let engine =
            load(&case.pattern, &vary(&case.options, if index % 3 == 0 { index / 3 } else { 0 }));
        let program = engine.program();
        if program.streaming.is_none() {
            refused += 1;
            continue;
        }
        streamed += 1;
        for _ in 0..2 {
            let mut text = case.short_haystack();
            text.truncate(6);
            let describe = || context(&case.pattern, engine.plan().options(), &text);
            (0..1 << text.len().saturating_sub(1)).for_each(|cuts: u32| {
                check(&program, &text, |at| cuts >> (at - 1) & 1 != 0, &describe)
            });
        }
        for size in [1, 3, 17, 100] {
            let text = case.haystack();
            check(&program, &text, |at| at % size == 0, &|| {
                context(&case.pattern, engine.plan().options(), &text)
            });
        }
    }
    assert!(streamed > 7 * refused);
}

#[test]
fn a_state_that_looks_behind_settles_no_verdict() {
    for variant in 0..VARIANTS {
        let options = vary(&options(|it| it.haystack = Haystack::Bytes), variant);
        let engine = load(r"(?s-u)^.*\b$", &options);
        for text in [" a", "a ", "  a", "aa "] {
            check(&engine.program(), text.as_bytes(), |_| true, &|| format!("variant {variant}"));
        }
    }
}

#[test]
fn remembered_lookarounds_do_not_outlive_their_window() {
    for pattern in [
        "a(?=.{0,30}(?=.{0,30}(?=.{0,30}b)))",
        "a(?=.{0,300}b)",
        "(?<=b.{0,300})c",
        "a(?=.{0,300}b)[ab]*c",
    ] {
        let engine = load(pattern, &options(|it| it.haystack = Haystack::Bytes));
        for (gap, size) in [(1500, 700), (1700, 450), (5000, 2000)] {
            let text = format!("{0}b{0}b{1}c", "a".repeat(gap), "a".repeat(100));
            check(&engine.program(), text.as_bytes(), |at| at % size == 0, &|| pattern.to_owned());
        }
    }
}

#[test]
fn a_verdict_comes_as_soon_as_it_is_certain() {
    for (pattern, text, verdict) in [
        ("ab", "xab", Some(true)),
        ("^ab", "ax", Some(false)),
        (r"ab\b", "ab", None),
        ("ab$", "ab", None),
        ("ab", "xa", None),
        ("(?s-u)a.*$", "a", Some(true)),
        ("a.*$", "a", None),
        ("a^b", "", Some(false)),
    ] {
        let engine = load(pattern, &options(|it| it.haystack = Haystack::Bytes));
        let mut stream = Stream::new(engine.program().streaming).unwrap();
        stream.feed(text.as_bytes());
        assert_eq!(stream.verdict(), verdict, "{pattern} after {text}");
    }
}

#[test]
fn an_unbounded_lookaround_is_refused() {
    let engine = load("a(?=.*b)", &options(|it| it.haystack = Haystack::Bytes));
    let program = engine.program();
    assert_eq!(Stream::new(program.streaming).err(), Some(NotStreamable::UnboundedLookaround));
    let error = ReaderMatches::new(program.search, program.streaming, &b"ab"[..])
        .next()
        .unwrap()
        .unwrap_err();
    assert!(error.to_string().contains("cannot be streamed"), "{error}");
}

#[test]
fn a_reader_holds_only_the_match_in_progress() {
    let engine = load("<[^>]*>", &options(|it| it.haystack = Haystack::Bytes));
    let program = engine.program();
    let search = |opening: &'static [u8]| {
        let input = opening.chain(io::repeat(b'x').take(1 << 20)).chain(&b"<y>"[..]);
        ReaderMatches::new(program.search, program.streaming, input)
            .with_limit(1000)
            .collect::<io::Result<Vec<_>>>()
    };
    assert_eq!(search(b"<>").unwrap(), [0..2, (1 << 20) + 2..(1 << 20) + 5]);
    assert!(search(b"<").unwrap_err().to_string().contains("1000"));
}
