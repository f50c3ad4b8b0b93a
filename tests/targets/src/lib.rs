//! Searches that reach each kernel and each kind of gate, beside `regex`.

#![cfg(test)]

mod texts;

use regex_aot::{Lexer, Regex, bytes, regex, regex_set, utf16};

use texts::each_text;

/// Every match with its groups, and what the other ways of asking say.
macro_rules! answers {
    ($regex:expr, $text:expr) => {{
        let (regex, text) = ($regex, $text);
        let groups = regex
            .captures_iter(text)
            .map(|groups| Vec::from_iter(groups.iter().map(|group| group.map(|it| it.range()))));
        let spans = Vec::from_iter(regex.find_iter(text).map(|found| found.range()));
        (Vec::from_iter(groups), spans, regex.find(text).map(|it| it.range()), regex.is_match(text))
    }};
}

/// A pattern, and the pieces of its texts, with commas between.
const CASES: &[(&Regex, &str)] = &[
    // The byte scanner.
    (regex!("x"), "x,y,ø"),
    (regex!("quick brown fox jumps"), "quick brown fox jumps,quick brown ,jumps"),
    (regex!(r"(?i)\bkiosk\b"), "Kiosk,\u{212A}IOſK,kiosks, "),
    (regex!("(?i)сойер"), "СОЙер,сойка,ер"),
    (regex!(r"([\w.]+)@(\w+)"), "a.b@c,ж@中,@,. "),
    // Teddy, with one probe and with several.
    (regex!(r"[\[\]|~]"), "[,],|,~,{,^"),
    (regex!("Huck[a-z]+|Saw[a-z]+"), "Huckle,Sawyer,Saw ,Huc"),
    (regex!("(?i)tom|sawyer|huckleberry|finn|x"), "TOM,ſawyer,Huckleberry,finn,X"),
    (regex!("Шерлок Холмс|Джон Уотсон|Ирен|Лестрейд"), "Шерлок Холмс,Джон Уотсон,Ирен,Лестрейд"),
    // Parabix.
    (regex!(r"[\r\n]+"), "\r,\n,\r\n\n,\x0B,\u{28A}"),
    (regex!(r"\n"), "\n,\n\n,\u{28A}"),
    (regex!("[A-Za-z]{8,13}"), "abcdefg,Z,é"),
    (regex!(r"\p{Lu}\p{Ll}{2,}"), "Жук,Éa,ж,𐐀𐐨𐐩,Ⴀⴀⴁ,中"),
    (regex!(r"\p{Han}{3,}"), "中文,𠀀,。,あ"),
    (regex!(r"(?m)^[A-Z][a-z]*(?:;|\s+\d)$"), "\nAb  7\n,\nA;\n,b 7,\u{A0}٣\n"),
    // Gates of several steps, landmarks, gaps and skips.
    (regex!(r"id=(\d+).*;ver/(\w+) \[ok\]"), "id=42,;ver/x,;ver/é [ok], [ok],\n"),
    (regex!(r#""((?:[^"\\\n]|\\.)*)""#), "\",\\\",é,\n"),
    (regex!(r"e.{0,40}t[a-q][^u-z]{13}x"), "e,tab,0123456789abx,x"),
];

#[test]
fn each_pattern_agrees_with_regex() {
    for &(ours, pieces) in CASES {
        let theirs = regex::Regex::new(ours.as_str()).unwrap();
        each_text(pieces, |text| {
            let expected = answers!(&theirs, text);
            assert_eq!(answers!(ours, text), expected, "{ours} in {text:?}");
            expected.1.len()
        });
    }
}

#[test]
fn bytes_that_are_no_characters_agree_with_regex() {
    for ours in [bytes::regex!(r"(?-u)[\x7F-\x85\xB6]{2}[^a-z]"), bytes::regex!(r"\p{L}{4}")] {
        let theirs = regex::bytes::Regex::new(ours.as_str()).unwrap();
        each_text("жук,\x7F,中,𐀁,ąж", |text| {
            let torn = Vec::from_iter(text.as_bytes().chunks(11).flat_map(|it| &it[1..]).copied());
            let expected = answers!(&theirs, &torn[..]);
            assert_eq!(answers!(ours, &torn[..]), expected, "{ours} in {}", torn.escape_ascii());
            expected.1.len()
        });
    }
}

#[test]
fn utf16_agrees_with_regex() {
    let ours = utf16::regex!("Finn|Жук|中+");
    let theirs = regex::Regex::new(ours.as_str()).unwrap();
    each_text("Finn,Жук,中,😀,ņinn", |text| {
        let units = Vec::from_iter(text.encode_utf16());
        let found =
            ours.find_iter(&units).map(|it| String::from_utf16(&units[it.range()]).unwrap());
        let expected = Vec::from_iter(theirs.find_iter(text).map(|it| it.as_str()));
        assert_eq!(Vec::from_iter(found), expected, "{text:?}");
        expected.len()
    });
}

/// So many words that one pattern finds them by shift-or, and a set by hashing.
macro_rules! words {
    ($($word:literal)*) => {
        (
            regex!(concat!("none" $(, "|", $word, "|re", $word, "|X", $word)*)),
            regex_set!([$($word),*]),
            concat!("re,X" $(, ",", $word)*),
        )
    };
}

#[test]
fn many_words_agree_with_regex_as_a_pattern_and_as_a_set() {
    let (pattern, set, pieces) = words!(
        "alpha" "bravo" "charlie" "delta" "echo" "foxtrot" "golf" "hotel" "india" "juliett" "kilo"
        "lima" "mike" "november" "oscar" "papa" "quebec" "romeo" "sierra" "tango" "uniform" "victor"
        "whiskey" "xray" "yankee" "zulu" "zero" "once" "twice" "three" "four" "five" "sixty" "seven"
        "eight" "nine" "tenth" "eleven" "twelve" "thirty" "north" "south" "east" "west" "under"
    );
    let theirs = regex::Regex::new(pattern.as_str()).unwrap();
    let their_set = regex::RegexSet::new(set.patterns()).unwrap();
    each_text(pieces, |text| {
        assert_eq!(answers!(pattern, text), answers!(&theirs, text), "{text:?}");
        let expected = Vec::from_iter(their_set.matches(text));
        assert_eq!(Vec::from_iter(set.matches(text)), expected, "{text:?}");
        expected.len()
    });
}

#[derive(Clone, Copy, Lexer)]
#[lexer(skip(r"[ \n]+"))]
enum Token {
    #[regex(r"[a-zа-я_][a-zа-я_0-9]*")]
    Name = 1,
    #[regex(r"[0-9]+(?:\.[0-9]+)?")]
    Number,
    #[regex(r"[^a-zа-я_0-9 \n]")]
    Sign,
}

#[test]
fn a_lexer_agrees_with_regex() {
    let tokens = r"([a-zа-я_][a-zа-я_0-9]*)|([0-9]+(?:\.[0-9]+)?)|([^ \n])";
    let theirs = regex::Regex::new(tokens).unwrap();
    each_text("a_name_of_more_than_16_bytes,жук,3.14,1.,中,\n", |text| {
        let expected = Vec::from_iter(theirs.captures_iter(text).map(|groups| {
            ((1..4).find(|&group| groups.get(group).is_some()), groups.get(0).unwrap().range())
        }));
        let ours = Token::lexer(text).spanned();
        let ours = ours.map(|(token, span)| (token.ok().map(|token| token as usize), span));
        assert_eq!(Vec::from_iter(ours), expected, "{text:?}");
        expected.len()
    });
}
