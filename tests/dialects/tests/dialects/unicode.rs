//! `unicode_lines` and the flag `g`, against texts that are cut up beforehand.

use engine_tests::{captures_all, load, vary};
use regex_compile::{Haystack, Options, compile};
use regex_testkit::generate::Rng;
use unicode_segmentation::UnicodeSegmentation;

use crate::{draw, scaled, seed, spans};

type Spans = Vec<(usize, usize)>;

/// Checks `pattern` on seeded texts, in `str` and in bytes, explored and lazy.
fn check(pattern: &str, options: &Options, letters: &str, expected: impl Fn(&str) -> Spans) {
    let mut rng = Rng::with_seed(seed(7));
    for (haystack, variant) in [(Haystack::Str, 0), (Haystack::Bytes, 0), (Haystack::Str, 2)] {
        let mut options = vary(options, variant);
        options.haystack = haystack;
        let engine = load(pattern, &options);
        for text in (0..scaled(300)).map(|_| draw(&mut rng, letters, 8)) {
            let found = captures_all(&engine.program(), text.as_bytes());
            let found = Vec::from_iter(found.iter().filter_map(|groups| groups[0]));
            assert_eq!(found, expected(&text), "{pattern} in {text:?}, {haystack:?}");
        }
    }
}

/// The span of each cluster for which `test` holds.
fn clusters(text: &str, test: impl Fn(&str) -> bool) -> Spans {
    let chosen = text.grapheme_indices(true).filter(|(_, cluster)| test(cluster));
    chosen.map(|(start, cluster)| (start, start + cluster.len())).collect()
}

fn is_line_break(cluster: &str) -> bool {
    cluster.contains(['\n', '\x0B', '\x0C', '\r', '\u{85}', '\u{2028}', '\u{2029}'])
}

#[test]
fn every_line_break_ends_a_line() {
    // Of these only a CRLF forms a cluster.
    const LETTERS: &str = "a¦é¦\t¦\u{2027}¦\r¦\r¦\n¦\n¦\x0B¦\x0C¦\u{85}¦\u{2028}¦\u{2029}";
    let mut options = Options::default();
    options.unicode_lines = true;
    let lines = |text: &str| {
        let breaks = clusters(text, is_line_break);
        let starts = [0].into_iter().chain(breaks.iter().map(|span| span.1));
        Vec::from_iter(starts.zip(breaks.iter().map(|span| span.0).chain([text.len()])))
    };
    check("(?m)^.*$", &options, LETTERS, lines);
    check("(?m)^", &options, LETTERS, |text| lines(text).iter().map(|it| (it.0, it.0)).collect());
    check("(?m)$", &options, LETTERS, |text| lines(text).iter().map(|it| (it.1, it.1)).collect());
    check(".", &options, LETTERS, |text| clusters(text, |cluster| !is_line_break(cluster)));
    check("(?s).", &options, LETTERS, |text| clusters(text, |_| true));
    assert_eq!(spans("(?s)^..$", &options, "\r\n"), []);
    assert_eq!(spans("^a|a$", &options, "\ra\u{85}"), []);

    options.haystack = Haystack::Bytes;
    assert_eq!(spans("(?-u)^.+", &options, "é\u{2028}a"), [(0, 2)]);
    options.line_terminator = 0;
    assert!(compile("a", &options).unwrap_err().to_string().contains("`line_terminator`"));
}

#[test]
fn under_the_flag_g_matches_end_with_their_clusters() {
    const LETTERS: &str = "e¦e¦x¦\u{301}¦\r¦\n¦🇪¦👩¦\u{200D}¦क¦\u{94D}¦\u{1100}¦\u{1161}";
    let options = Options::default();
    check("(?gs).", &options, LETTERS, |text| clusters(text, |_| true));
    check("(?g).", &options, LETTERS, |text| clusters(text, |it| !it.contains('\n')));
    check("(?g)[ex]", &options, LETTERS, |text| clusters(text, |it| matches!(it, "e" | "x")));
    check("(?g)e\u{301}", &options, LETTERS, |text| clusters(text, |it| it == "e\u{301}"));
    for (pattern, expected) in [
        ("(?g)e", &[(4, 5)][..]),
        ("(?g:x)|e", &[(0, 1), (4, 5)]),
        ("(?ig)E(?-g) ?", &[(4, 5)]),
        ("(?g)(?-g:e)", &[(0, 1), (4, 5)]),
        ("(?g)e\u{301}?", &[(4, 5)]),
        ("(?g)^.{3}$", &[(0, 5)]),
        ("(?<g>e)(?=\u{301})", &[(0, 1)]),
    ] {
        assert_eq!(spans(pattern, &options, "e\u{301} e"), expected, "{pattern}");
    }
    assert_eq!(spans(r"\b{g}", &options, ""), []);
}
