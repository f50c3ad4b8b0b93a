//! UTF-16, against the same text as UTF-8.

use engine_tests::{captures_all, context, load, vary};
use regex_compile::{Haystack, Interpreter, compile};
use regex_testkit::generate::{Dialect, Generated};

use crate::{options, with_each_isa};

#[test]
fn results_map_onto_those_for_utf8() {
    for (index, seed) in Generated::many(Dialect::Plain, 50, 1200).enumerate() {
        let mut case = Generated::new(
            [
                Dialect::Plain,
                Dialect::Worded,
                Dialect::Worded,
                Dialect::Lookaround,
                Dialect::Boolean,
            ][index % 5],
            Haystack::Str,
            seed.rng,
        );
        let narrow = load(&case.pattern, &case.options);
        let mut options = vary(&case.options, if index % 2 == 0 { index / 2 } else { 0 });
        options.haystack = Haystack::Utf16;
        let wide = Interpreter::<u16>::new(compile(&case.pattern, &options).unwrap());
        for _ in 0..5 {
            let text = String::from_utf8(case.haystack()).unwrap();
            let mut offsets = vec![0; text.len() + 1];
            text.char_indices().for_each(|(at, letter)| {
                offsets[at + letter.len_utf8()] = offsets[at] + letter.len_utf16()
            });
            let mut expected = captures_all(&narrow.program(), text.as_bytes());
            expected
                .iter_mut()
                .flatten()
                .flatten()
                .for_each(|span| *span = (offsets[span.0], offsets[span.1]));
            let units: Vec<u16> = text.encode_utf16().collect();
            with_each_isa(|| {
                assert_eq!(
                    captures_all(&wide.program(), &units),
                    expected,
                    "{}",
                    context(&case.pattern, &options, text.as_bytes())
                )
            });
        }
    }
}

#[test]
fn an_unpaired_surrogate_matches_nothing() {
    let units = [0x61, 0xD83D, 0x61, 0xDE00, 0xD83D, 0xDE00, 0xDE00, 0xD83D];
    for variant in 0..engine_tests::VARIANTS {
        for (pattern, expected) in [
            ("(?s).+", &[(0, 1), (2, 3), (4, 6)][..]),
            ("[^a]", &[(4, 6)]),
            ("a[^a]", &[]),
            ("😀", &[(4, 6)]),
        ] {
            let engine = Interpreter::<u16>::new(
                compile(pattern, &vary(&options(|it| it.haystack = Haystack::Utf16), variant))
                    .unwrap(),
            );
            assert_eq!(
                Vec::from_iter(
                    engine.program().spans(&units).map(|found| (found.start, found.end))
                ),
                expected,
                "{pattern}"
            );
        }
    }
}
