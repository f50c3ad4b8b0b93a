//! What the public types have beyond the `regex` crate.

use regex_aot::{Match, RegexSet, bytes, regex, regex_set, utf16};

fn tokens<'h>(set: &RegexSet, text: &'h str) -> Vec<(usize, &'h str)> {
    set.find_iter(text).map(|found| (found.pattern(), found.as_str())).collect()
}

#[test]
fn sets_say_which_pattern_matched_where() {
    let first = regex_set!(["ab", "[a-z]+", "[0-9]"]);
    assert_eq!(tokens(first, "1 abc"), [(2, "1"), (0, "ab"), (1, "c")]);
    let longest = regex_set!(["ab", "[a-z]+"], match_kind = "longest");
    assert_eq!(tokens(longest, "abc ab"), [(1, "abc"), (0, "ab")]);
    assert_eq!(tokens(&RegexSet::empty(), "abc"), []);

    let found = first.find("é xy").unwrap();
    assert_eq!((found.start(), found.end(), found.len(), found.is_empty()), (3, 5, 2, false));
    assert_eq!(Match::from(found).range(), found.range());
    assert_eq!((first.find("?"), first.find_iter("1 abc").count()), (None, 3));
    assert!(first.names().is_empty());

    let found = bytes::regex_set!(["a", r"(?-u)\xFF+"]).find(b"-\xFF\xFFa").unwrap();
    assert_eq!((found.pattern(), found.as_bytes()), (1, &b"\xFF\xFF"[..]));
}

#[test]
fn a_set_may_outgrow_the_inline_bits() {
    macro_rules! pairs {
        ([$($left:literal)*] $right:tt) => { pairs!(@ [] [$($left)*] $right) };
        (@ [$($done:tt)*] [$left:literal $($rest:literal)*] [$($right:literal)*]) => {
            pairs!(@ [$($done)* $(concat!($left, ":", $right, ";"),)*] [$($rest)*] [$($right)*])
        };
        (@ $done:tt [] $right:tt) => { regex_set!($done) };
    }
    let set = pairs!([10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26]
                     [0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15]);
    let matches = set.matches("26:15; 10:0; 25:15; 26:0;");
    assert_eq!(Vec::from_iter(&matches), [0, 255, 256, 271]);
    assert_eq!((matches.len(), matches.matched(272), matches.matched_all()), (272, false, false));
    assert!(set.matches(&set.patterns().concat()).matched_all());
}

#[test]
fn matches_are_found_in_and_after_a_crowd_of_candidates() {
    let key = regex!(r"AKIA[0-9A-Z]{16}\b");
    let text = format!("{} {:40000}AKIA0123456789ABCDEF ", "AKIA".repeat(9000), "").repeat(3);
    let peer = regex::Regex::new(key.as_str()).unwrap();
    let expected = Vec::from_iter(peer.find_iter(&text).map(|found| found.range()));
    assert_eq!(expected.len(), 6);
    assert_eq!(Vec::from_iter(key.find_iter(&text).map(|found| found.range())), expected);
}

#[test]
fn a_buffer_of_locations_adapts_to_another_pattern() {
    let mut locations = regex!("a").capture_locations();
    assert!(regex!("(a)(x)?(b)").captures_read(&mut locations, "ab").is_some());
    let expected = "CaptureLocations [Some((0, 2)), Some((0, 1)), None, Some((1, 2))]";
    assert_eq!(format!("{locations:?}"), expected);
}

#[test]
fn utf16_offsets_count_code_units() {
    let mut units: Vec<u16> = "𝐀b=1 é=".encode_utf16().collect();
    units.extend([0xD800, u16::from(b'z'), u16::from(b'=')]);
    let regex = utf16::regex!(r"(?<key>\w+)=(\S)?");
    assert!(regex.is_match(&units) && !regex.is_match(&units[..3]));
    assert_eq!(Vec::from_iter(regex.find_iter(&units).map(|it| it.range())), [0..5, 6..8, 9..11]);
    assert_eq!(regex.find(&units).unwrap().as_units(), &units[..5]);

    let captures = regex.captures(&units).unwrap();
    assert_eq!(&captures["key"], &units[..3]);
    let shown = r#"Captures({0: 0..5/"𝐀b=1", 1/"key": 0..3/"𝐀b", 2: 4..5/"1"})"#;
    assert_eq!(format!("{captures:?}"), shown);
    let values = regex.captures_iter(&units).map(|it| it.get(2).map(|value| value.start()));
    assert_eq!(Vec::from_iter(values), [Some(4), None, None]);
}

#[test]
fn bytes_can_arrive_in_pieces() {
    let regex = bytes::regex!(r"(?<=-)\w+é\b");
    let text = "a-caféx -thé".as_bytes();
    for cut in 0..=text.len() {
        let (mut stream, (first, second)) = (regex.stream(), text.split_at(cut));
        [first, second].iter().for_each(|piece| stream.feed(piece));
        assert_eq!((stream.verdict(), stream.finish()), (None, true));
        let found = regex.find_in_reader(std::io::Read::chain(first, second)).map(Result::unwrap);
        assert_eq!(Vec::from_iter(found.map(|span| (span.start, span.end))), [(10, 14)]);
    }
}

#[test]
#[should_panic = "cannot be streamed"]
fn a_stream_refuses_an_unbounded_lookaround() {
    bytes::regex!("a(?=.*b)").stream();
}
