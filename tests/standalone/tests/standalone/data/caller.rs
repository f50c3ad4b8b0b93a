//! Calls that are spelt as they are with `regex_aot`.

#![deny(warnings)]

mod patterns;

use patterns::{Captures, Match, Regex, bytes};

const _: () = assert!(patterns::LABEL.is_match("http_requests") && !patterns::LABEL.is_match("9"));
const _: () = assert!(patterns::ADDRESS.is_match("write, if you would be so kind, to jüri@näide"));
const _: () = assert!(patterns::PRICE.is_match("EUR ٣") && !patterns::PRICE.is_match("EUR 3 %"));
const _: () = assert!(patterns::ENDING.is_match("a.jpeg") && !patterns::ENDING.is_match(".png "));
const _: () = assert!(patterns::MAGIC.is_match(b"\xFF\xD8a") && patterns::RAW.is_match(b"c-d"));
const _: () = assert!(patterns::TOKENS.is_match("-1") && !patterns::TOKENS.is_match("-"));

// rustc refuses a constant that takes two million steps. An attempt at each of these positions
// would take twelve million.
const LETTERS: &str = match std::str::from_utf8(&[b'a'; 5000]) {
    Ok(text) => text,
    Err(_) => panic!(),
};
const _: () = assert!(!patterns::RUNS.is_match(LETTERS) && !patterns::SMALL.is_match(LETTERS));

fn year<'h>(date: &Captures<'h>) -> Option<Match<'h>> {
    date.name("year")
}

fn main() {
    let text = String::from("from 2024-05 to 2025-01-31");
    let first = &patterns::DATE.captures(&text).unwrap()["year"];
    assert_eq!(first, "2024");
    let dates = Vec::from_iter(patterns::DATE.captures_iter(&text));
    assert_eq!((dates[0].len(), dates[0].name("day"), dates[0].get(4)), (4, None, None));
    assert_eq!((&dates[1][2], dates[1].get_match().range()), ("01", 16..26));
    assert_eq!(year(&dates[1]).map(<&str>::from), Some("2025"));
    assert_eq!(patterns::FIXED.captures("a bc=1").unwrap().extract(), ("bc=1", ["bc", "1"]));

    let all: [&Regex; 2] = [patterns::NAMES, patterns::EARLY];
    assert_eq!(all.map(|regex| regex.find("abc TOM").unwrap().as_str()), ["TOM", "b"]);
    assert_eq!(format!("{0} {0:?}", all[1]), "abc|b Regex(\"abc|b\")");
    assert_eq!(Vec::from_iter(patterns::EMPTY.split("aé")), ["", "a", "é", ""]);
    assert!(patterns::ESCAPE.is_match("\"*/}\n// \r``"));
    assert_eq!(patterns::ESCAPE.as_str(), "\"\\*/\\}\n// [\r\u{2028}]`{2}");

    let found: bytes::Match<'_> = patterns::MAGIC.find(b"-\xFF\xD8a").unwrap();
    assert_eq!(found.as_bytes(), b"\xFF\xD8");

    let tokens = patterns::TOKENS.find_iter("10px or 2").map(|it| (it.pattern(), it.as_str()));
    assert_eq!(Vec::from_iter(tokens), [(2, "10px"), (0, "or"), (1, "2")]);
    assert_eq!(patterns::TOKENS.first("1 a"), Some(0));
    assert_eq!(patterns::TOKENS.names(), ["word", "number", "a \"key\"\n"]);
    assert_eq!(patterns::RAW.find(b"c a b d").map(|it| (it.pattern(), it.range())), Some((2, 0..7)));
}
