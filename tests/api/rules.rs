//! A set as a list of rules, through the macros: with few members, and with enough to be packed.

use regex_aot::{RegexSet, bytes, regex_set};

macro_rules! many {
    ($($set:ident)::+) => {
        $($set)::+!([
            r"kqa0-(\d+)(x)?", r"kqb0-(\d+)(x)?", r"kqc0-(\d+)(x)?", r"kqd0-(\d+)(x)?", r"kqe0-(\d+)(x)?", r"kqf0-(\d+)(x)?", r"kqg0-(\d+)(x)?", r"kqh0-(\d+)(x)?", r"kqi0-(\d+)(x)?", r"kqj0-(\d+)(x)?", r"kqa1-(\d+)(x)?", r"kqb1-(\d+)(x)?", r"kqc1-(\d+)(x)?", r"kqd1-(\d+)(x)?", r"kqe1-(\d+)(x)?", r"kqf1-(\d+)(x)?", r"kqg1-(\d+)(x)?", r"kqh1-(\d+)(x)?", r"kqi1-(\d+)(x)?", r"kqj1-(\d+)(x)?", r"kqa2-(\d+)(x)?", r"kqb2-(\d+)(x)?", r"kqc2-(\d+)(x)?", r"kqd2-(\d+)(x)?", r"kqe2-(\d+)(x)?", r"kqf2-(\d+)(x)?", r"kqg2-(\d+)(x)?", r"kqh2-(\d+)(x)?", r"kqi2-(\d+)(x)?", r"kqj2-(\d+)(x)?", r"kqa3-(\d+)(x)?", r"kqb3-(\d+)(x)?", r"kqc3-(\d+)(x)?", r"kqd3-(\d+)(x)?", r"kqe3-(\d+)(x)?", r"kqf3-(\d+)(x)?",
            r"(?<user>[\w.]{1,20})@host", r"\d{3}", r"(?<=!)\w+", r"(?i)KEY.{0,20}=(\w+)", r"kqa0",
        ])
    };
}

#[allow(deprecated, reason = "a member is hidden from `find`, but not from `find_each`")]
static FEW: &RegexSet =
    regex_set!([r"kq(\w+)-(\d+)", r"(?<user>[\w.]{1,20})@host", r"\d*", "=(.)"]);
static MANY: &RegexSet = many!(regex_set);
static MANY_BYTES: &bytes::RegexSet = many!(bytes::regex_set);

const TEXT: &str = "kqb1-1234x me.too@host !kqa0-7 my Key is=é9 kqf3-";

type Spans = Vec<Option<(usize, usize)>>;

macro_rules! check {
    ($set:expr, $text:expr) => {{
        let (set, text) = ($set, $text);
        macro_rules! spans {
            ($groups:expr) => {
                Spans::from_iter($groups.iter().map(|it| it.map(|it| (it.start(), it.end()))))
            };
        }
        let mut expected = Vec::new();
        for (index, pattern) in set.patterns().iter().enumerate() {
            let own = Vec::from_iter(set.regex(index).captures_iter(text).map(|it| spans!(it)));
            // `regex` has no lookbehind.
            if let Ok(theirs) = regex::Regex::new(pattern) {
                let text = str::from_utf8(text.as_ref()).unwrap();
                assert_eq!(own, Vec::from_iter(theirs.captures_iter(text).map(|it| spans!(it))));
                assert!(theirs.capture_names().eq(set.regex(index).capture_names()));
                assert_eq!(theirs.static_captures_len(), set.regex(index).static_captures_len());
            }
            assert_eq!(set.regex(index).as_str(), *pattern);
            expected.extend(own.into_iter().map(|groups| (index, groups)));
        }
        assert_eq!(set.first(text), expected.first().map(|first| first.0));
        assert_eq!(
            set.first_captures(text).map(|(index, it)| (index, spans!(it))).as_ref(),
            expected.first()
        );
        expected.sort_by_key(|(index, groups)| (groups[0].map(|span| span.0), *index));
        let each = set.captures_each(text).map(|(index, it)| (index, spans!(it)));
        assert_eq!(Vec::from_iter(each), expected);
        let found = set.find_each(text).map(|it| (it.pattern(), Some((it.start(), it.end()))));
        assert!(found.eq(expected.iter().map(|(index, groups)| (*index, groups[0]))));
        expected.len()
    }};
}

#[test]
fn each_method_equals_a_loop_over_the_members() {
    for text in [TEXT.to_owned(), TEXT.repeat(400), String::new()] {
        assert!(check!(FEW, &*text) > 0);
        assert_eq!(check!(MANY, &*text), 7 * text.len() / TEXT.len());
        assert_eq!(check!(MANY_BYTES, text.as_bytes()), 7 * text.len() / TEXT.len());
    }
}

#[test]
fn a_packed_member_can_be_streamed() {
    let mut stream = MANY_BYTES.regex(11).stream();
    TEXT.as_bytes().chunks(3).for_each(|chunk| stream.feed(chunk));
    assert!(stream.finish());
    let found = MANY_BYTES.regex(36).find_in_reader(TEXT.as_bytes()).map(Result::unwrap);
    assert_eq!(Vec::from_iter(found.map(|span| (span.start, span.end))), [(11, 22)]);
}

#[test]
#[should_panic = "out of bounds"]
fn there_is_no_member_past_the_last() {
    FEW.regex(4);
}
