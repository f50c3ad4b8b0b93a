//! `#[derive(Lexer)]`: which token wins, callbacks, and the settings.

use std::num::ParseIntError;
use std::ops::Range;

use fastrand::Rng;
use regex_aot::{Filter, FilterResult, Lexer, Skip, Tokens};

fn all(source: &str) -> Vec<(Result<Token<'_>, ()>, Range<usize>)> {
    Token::lexer(source).spanned().collect()
}

fn kinds<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> Vec<Result<T, T::Error>> {
    T::lexer(source).collect()
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\s+", define(digits = "[0-9]+"))]
enum Token<'s> {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'s str),
    #[token("let")]
    #[token("var", ignore(case))]
    Let,
    #[regex(r"\p{XID_Start}+(?=\()", priority = 1)]
    Call,
    #[regex("(?&digits)", |lex| lex.slice().parse().ok())]
    Number(u8),
    #[regex(r"(?&digits)\.(?&digits)")]
    Real,
    #[token("..")]
    Range,
    #[regex("[()]")]
    Bracket,
    #[allow(deprecated, reason = "only their order decides")]
    #[regex("[(+]")]
    Plus,
    #[allow(dead_code)]
    End,
}

#[test]
fn length_wins_then_priority_then_a_literal_then_the_first() {
    use Token::*;
    let expected = [Let, Name("letter"), Let, Call, Bracket, Plus, Name("größe")];
    assert_eq!(kinds::<Token>("let letter VaR let(+ größe"), expected.map(Ok));
}

#[test]
fn a_longer_token_that_fails_gives_way_to_the_last_that_matched() {
    use Token::*;
    assert_eq!(kinds::<Token>("1..2 1.2"), [Number(1), Range, Number(2), Real].map(Ok));
}

#[test]
fn unknown_text_is_an_error_of_one_character() {
    let expected = [(Err(()), 0..4), (Err(()), 4..5), (Err(()), 6..9), (Ok(Token::Plus), 9..10)];
    assert_eq!(all("😀. 256+"), expected);
    assert_eq!(all(" \n"), []);
}

#[test]
fn bytes_need_not_be_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(bytes)]
    enum Packet<'s> {
        #[token(b"\xFF\0")]
        Mark,
        #[regex(r"\w+")]
        Word(&'s [u8]),
    }
    let expected = [Ok(Packet::Mark), Ok(Packet::Word("é".as_bytes())), Err(()), Err(())];
    assert_eq!(kinds::<Packet>(b"\xFF\0\xC3\xA9\xC2\xA7"), expected);
}

#[derive(Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    At(usize),
    Number,
}

impl From<ParseIntError> for Fault {
    fn from(_: ParseIntError) -> Self {
        Self::Number
    }
}

#[test]
fn callbacks_return_values_filters_and_errors() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = usize, skip("\n", |lex| lex.extras += 1))]
    enum Called {
        #[regex("[0-9]+", |lex| lex.slice().parse::<u8>())]
        Number(u8),
        #[regex("a+", |lex| lex.slice().len() == 1)]
        Single,
        #[regex("b+", |lex| if lex.slice().len() == 1 { Filter::Emit(lex.extras) } else { Filter::Skip })]
        Line(usize),
        #[token(" ", |_| Skip)]
        #[token("c", |_| Called::Single)]
        #[token("d", callback = |_| FilterResult::<(), _>::Error(Fault::At(0)))]
        Other,
        #[token("<", tag)]
        Tag(String),
    }
    fn tag(tokens: &mut Tokens<'_, Called>) -> Option<String> {
        tokens.bump(tokens.remainder().find('>')? + 1);
        Some(tokens.slice().to_owned())
    }
    use Called::*;
    let expected = [
        Ok(Number(7)),
        Err(Fault::Number),
        Ok(Single),
        Err(Fault::Unknown),
        Ok(Line(2)),
        Ok(Single),
        Err(Fault::At(0)),
        Ok(Tag("<a 1>".to_owned())),
        Err(Fault::Unknown),
    ];
    assert_eq!(kinds::<Called>("7 777a aa\n\nb bbcd<a 1><"), expected);
    assert!(!kinds::<Called>("c d").contains(&Ok(Other)));
}

#[test]
fn an_error_can_be_made_by_a_callback() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Fault, |lex| Fault::At(lex.span().start)))]
    enum Letter {
        #[token("a")]
        A,
    }
    assert_eq!(kinds::<Letter>("a?"), [Ok(Letter::A), Err(Fault::At(1))]);
}

#[test]
#[should_panic = "splits a character"]
fn bump_stays_on_characters() {
    Token::lexer("é").bump(1);
}

/// Keywords are found by a hash of their first bytes and their length, and names may share both.
#[test]
fn keywords_are_told_from_names_wherever_they_stand() {
    macro_rules! keywords {
        ($($name:ident $text:literal)*) => {{
            #[derive(Lexer)]
            #[lexer(skip " ")]
            enum Word {
                $(#[token($text)] $name,)*
                #[regex(r"[a-zé_\x00]+")]
                Name,
                #[regex(r"[a-z]+\.\.")]
                Dotted,
            }
            ([$($text),*], |text: &str| Vec::from_iter(Word::lexer(text).map(|it| it.map(|it| it as usize))))
        }};
    }
    let (keywords, kinds) = keywords!(A "a" In "in" Continue "continue" Interface "interface"
        Intersect "intersect" InstanceOf "instanceof" Sixteen "sixteen_letters_"
        Seventeen "seventeen_letters");
    for keyword in keywords {
        let mut words = vec![keyword.to_owned(), format!("{keyword}\0"), format!("{keyword}é")];
        for at in 0..keyword.len() {
            words.push(keyword[..=at].to_owned());
            words.push(format!("{}q{}", &keyword[..at], &keyword[at + 1..]));
        }
        for word in words {
            let kind = keywords.iter().position(|&it| it == word).unwrap_or(keywords.len());
            for (before, after) in (0..18).flat_map(|before| [0, 1, 7, 20].map(|it| (before, it))) {
                let text = format!("{:before$}{word}{:after$}", "", "");
                assert_eq!(kinds(&text), [Ok(kind)], "{text:?}");
            }
            // The lexer comes back to it from a longer token that fails.
            assert_eq!(kinds(&format!("{word}.")), [Ok(kind), Err(())], "{word:?}");
        }
    }
}

#[test]
fn a_partial_lexer_holds_back_only_what_more_text_could_change() {
    macro_rules! check {
        ($($option:meta),*) => {$({
            #[derive(Lexer)]
            #[lexer(bytes, skip " +", $option)]
            enum Token {
                #[regex(r"\p{L}+")]
                Word,
                #[token(";")]
                End,
                #[token("=")]
                #[token("===")]
                Equals,
                #[regex("#(?=1)", priority = 1)]
                First,
                #[token("#")]
                Hash,
            }
            for (text, count, rest) in [
                (&b"a b"[..], 1, &b"b"[..]),
                (b"a b;", 3, b""),
                (b"a  ", 1, b"  "),
                (b"a ==", 1, b"=="),
                (b"a ===", 2, b""),
                (b"a ==;", 4, b""),
                (b"a#", 1, b"#"),
                (b"a?", 2, b""),
                (b";a\xC3", 1, b"a\xC3"),
                (b";\xE4\xB8", 1, b"\xE4\xB8"),
            ] {
                let mut tokens = Tokens::<Token>::new_partial(text).morph::<Token>().clone();
                let found = (tokens.by_ref().count(), tokens.next().is_none(), tokens.remainder());
                assert_eq!(found, (count, true, rest), "{}", text.escape_ascii());
            }
        })*};
    }
    check!(optimize = "speed", optimize = "size", max_states = 0);
}

#[test]
fn a_lexer_is_a_few_words() {
    assert_eq!(size_of::<Tokens<'_, Token<'_>>>(), 7 * size_of::<usize>());
}

#[test]
fn a_token_with_a_lazy_repeat_ends_where_a_search_would() {
    #[derive(Lexer)]
    #[lexer(skip " ")]
    enum Commented {
        #[regex(r"/\*.*?\*/")]
        Comment,
        #[regex("[a-z]+")]
        Name,
    }
    let spans = Commented::lexer("/* a */ x /* b */").spanned().map(|(_, span)| span);
    assert_eq!(Vec::from_iter(spans), [0..7, 8..9, 10..17]);
}

/// Checks a lexer against `regex`, which is asked for each token at each place. The last token is
/// skipped. The branches of those with no lazy repeat are in such an order that `regex` too finds
/// their longest match.
fn agrees_with_regex<T>(patterns: &[&str], swap_greed: bool, member: fn(T) -> usize)
where
    T: for<'s> Lexer<'s, Source = str, Error = (), Extras = ()>,
{
    const PIECES: [&str; 16] =
        ["/*", "*/", "*", "\"", "\\", "<", ">", "<!", "a", "b", "ab", "é", "1", "#", " ", "\n"];
    let build = |pattern| {
        regex::RegexBuilder::new(&format!("^(?:{pattern})")).swap_greed(swap_greed).build().unwrap()
    };
    let (oracles, mut rng) = (Vec::from_iter(patterns.iter().map(build)), Rng::with_seed(1));
    for most in [4, 20, 100, 3000].into_iter().cycle().take(120) {
        let pieces = (0..rng.usize(..most)).map(|_| PIECES[rng.usize(..PIECES.len())]);
        let (text, mut expected, mut at) = (String::from_iter(pieces), Vec::new(), 0);
        while let Some(first) = text[at..].chars().next() {
            let lens = oracles.iter().map(|oracle| oracle.find(&text[at..]).map(|it| it.len()));
            let (token, len) = match lens.enumerate().rev().max_by_key(|&(_, len)| len) {
                Some((member, Some(len))) => (Ok(member), len),
                _ => (Err(()), first.len_utf8()),
            };
            expected.extend((token != Ok(patterns.len() - 1)).then_some((token, at..at + len)));
            at += len;
        }
        let found = T::lexer(&text).spanned().map(|(token, span)| (token.map(member), span));
        assert_eq!(Vec::from_iter(found), expected, "{patterns:?} in {text:?}");
    }
}

#[test]
fn lazy_tokens_match_what_regex_does() {
    macro_rules! check {
        ($tokens:tt, $skip:literal, $swap:literal) => {
            check!($tokens, $skip, $swap, optimize = "speed");
            check!($tokens, $skip, $swap, optimize = "size");
            check!($tokens, $skip, $swap, max_states = 0);
        };
        ({ $($name:ident $pattern:literal)* }, $skip:literal, $swap:literal, $option:meta) => {{
            #[derive(Lexer)]
            #[allow(deprecated, reason = "only their order decides")]
            #[lexer(skip $skip, swap_greed = $swap, $option)]
            enum Token {
                $(#[regex($pattern)] $name,)*
            }
            agrees_with_regex(&[$($pattern,)* $skip], $swap, |token: Token| token as usize);
        }};
    }
    check!(
        { Comment r"(?s)/\*.*?\*/" Text r#""(?:\\.|.)*?""# Name "[a-zé]+" Star r"\*/|\*" },
        r"(?U)#.*\n|\s",
        false
    );
    // Preference counts in the whole token, and what another token reads does not count at all.
    check!(
        { Tag "<.{0,6}?>" Long "<![^#]*>" Few "a+?b??|ab1" Loop "1(?:a??|b)*?1" Rest "b|b1+?" },
        " +?",
        false
    );
    check!({ Comment r"/\*.*\*/" Name "[ab]+?" Digits "1+a" Mixed "<.+>b*?" }, r"\s+", true);
}
