//! The engines that stand in where there is no heap, and the error where none can.

#![cfg(test)]

use regex_aot::{Regex, regex, regex_set};

fn texts() -> impl Iterator<Item = String> {
    let pieces = ["a", "ab", "b", "A", "x", " ", "é", "12", "Chrome/7", "Linux;", "=", "\n"];
    (0..400_u64).map(move |seed| {
        let draws = std::iter::successors(Some(seed), |state| {
            Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1))
        });
        draws
            .skip(1)
            .take(seed as usize / 2)
            .map(|draw| pieces[(draw >> 40) as usize % (3 + seed as usize % 10)])
            .collect()
    })
}

#[test]
fn searches_agree_with_regex() {
    macro_rules! both_ways {
        ($($pattern:literal),*) => { [$(regex!($pattern), regex!($pattern, optimize = "size")),*] };
    }
    let all: [&Regex; 14] = both_ways![
        r"\b(\w+) (\d+)",
        "(.*)[^A-Z]|[A-Z]",
        "([ab]*)a[ab]{30}",
        r"(Linux).{0,100}(Chrome)/(\d+)",
        "(?:(a)|b|ab)+x?",
        "(?:xab|[^=]*b){3}A",
        "(?i)ab|xé|chrome"
    ];
    for ours in all {
        let (theirs, mut matches) = (regex::Regex::new(ours.as_str()).unwrap(), 0);
        for text in texts() {
            let found: Vec<Vec<_>> = ours
                .captures_iter(&text)
                .map(|all| all.iter().map(|group| Some(group?.range())).collect())
                .collect();
            let expected: Vec<Vec<_>> = theirs
                .captures_iter(&text)
                .map(|all| all.iter().map(|group| Some(group?.range())).collect())
                .collect();
            assert_eq!(found, expected, "{ours} in {text:?}");
            matches += found.len();
        }
        assert!(matches > 0, "{ours}");
    }
}

#[test]
fn sets_operators_and_streams_work() {
    let set = regex_set!(["[ab]*a[ab]{30}", r"\d+", "x.*="]);
    assert_eq!(
        Vec::from_iter(set.find_iter("7 x 8 =").map(|found| (found.pattern(), found.range()))),
        [(1, 0..1), (2, 2..7)]
    );
    assert_eq!(regex!("(?<=ab)[a-z]+&~(.*x.*)", boolean).find("abcdx").unwrap().range(), 2..4);
    let mut stream = regex_aot::bytes::regex!(r"\bok\b").stream();
    [&b"a o"[..], b"k"].iter().for_each(|piece| stream.feed(piece));
    assert!(stream.finish());
}

#[test]
fn rules_agree_with_regex() {
    #[rustfmt::skip]
    let many = regex_set!([
        r"(Linux).{0,100}?/(\d+)", r"[ab]{0,9}(Chrome)", r"x.{0,20}12 ", r"A.{0,9}é[^=]*=", "[ab]{5}",
        "kqa0", "kqb0", "kqc0", "kqd0", "kqe0", "kqf0", "kqg0", "kqh0", "kqi0", "kqj0",
        "kqa1", "kqb1", "kqc1", "kqd1", "kqe1", "kqf1", "kqg1", "kqh1", "kqi1", "kqj1",
        "kqa2", "kqb2", "kqc2", "kqd2", "kqe2", "kqf2", "kqg2", "kqh2", "kqi2", "kqj2",
    ]);
    for set in [regex_set!([r"\b(\w+) (\d+)", "ab", "a*"]), many] {
        let theirs = Vec::from_iter(set.patterns().iter().map(|it| regex::Regex::new(it).unwrap()));
        for text in texts().step_by(3) {
            let mut expected = Vec::new();
            for (index, member) in theirs.iter().enumerate() {
                expected.extend(member.find_iter(&text).map(|it| (it.start(), index, it.end())));
            }
            assert_eq!(set.first(&text), expected.first().map(|first| first.1));
            expected.sort_unstable();
            let found = set.find_each(&text).map(|it| (it.start(), it.pattern(), it.end()));
            assert_eq!(Vec::from_iter(found), expected, "{text:?}");
            let first = set.find_iter(&text).next().map(|it| (it.start(), it.pattern(), it.end()));
            assert_eq!(first.as_ref(), expected.first());
        }
    }
}

#[test]
fn a_member_whose_groups_need_the_heap_does_not_make_the_set_need_it() {
    let set = regex_set!([concat!(
        "(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)",
        "(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)(a)"
    )]);
    assert_eq!(set.first(&"a".repeat(34)), Some(0));
}

#[test]
fn what_needs_the_heap_names_the_ways_out() {
    // It is built by a Cargo run of its own, so its features are only this package's.
    trybuild::TestCases::new().compile_fail("ui/needs_heap.rs");
}

#[test]
fn a_lexer_agrees_with_regex() {
    #[derive(regex_aot::Lexer)]
    #[lexer(skip r"\s+")]
    enum Token {
        #[regex(r"\p{L}+")]
        Word,
        #[regex("[0-9]+")]
        Number,
    }
    let theirs = regex::Regex::new(r"(\p{L}+)|([0-9]+)|(\S)").unwrap();
    for text in texts() {
        let tokens = <Token as regex_aot::Lexer>::lexer(&text).spanned();
        let found = tokens.map(|(token, span)| (token.map_or(3, |it| it as usize + 1), span));
        let expected = theirs
            .captures_iter(&text)
            .map(|groups| (1..4).find_map(|kind| Some((kind, groups.get(kind)?.range()))).unwrap());
        assert!(found.eq(expected), "{text:?}");
    }
}

#[test]
fn a_lexer_and_its_clones_remember_an_unclosed_comment() {
    #[derive(regex_aot::Lexer)]
    enum Token {
        #[regex("[/* ]")]
        Mark,
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
    }
    let [short, long] = [2000, 4000].map(|times| {
        let (text, mut count) = ("/* ".repeat(times), 0);
        let mut tokens = <Token as regex_aot::Lexer>::lexer(&text);
        let work = regex_core::work::of(|| {
            while let (Some(Ok(Token::Mark)), Some(_)) = (tokens.clone().next(), tokens.next()) {
                count += 1;
            }
        });
        assert_eq!(count, text.len());
        work
    });
    assert!(10 * long < 23 * short, "{short}, then {long}");
}

#[test]
fn a_long_lazy_token_among_many_letters_fits_the_budget() {
    #[derive(regex_aot::Lexer, Debug, PartialEq)]
    enum Token {
        #[token("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789")]
        Letters,
        #[regex("<!--.{0,1000}?-->")]
        Comment,
    }
    let tokens = <Token as regex_aot::Lexer>::lexer("<!--a--><!--b-->").spanned();
    assert!(tokens.eq([(Ok(Token::Comment), 0..8), (Ok(Token::Comment), 8..16)]));
}
