//! `#[derive(FromRegex)]`.

use std::fmt::Debug;

use regex_aot::{FromRegex, ParseError};

fn all<'h, T: FromRegex<'h>>(text: &'h str) -> Vec<T> {
    T::find_iter(text).collect::<Result<_, _>>().unwrap()
}

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(?<year>\d{4})-(?<month>\d+)(?:-(?<day>\d+))? (?<note>[a-z]*)(!(?<tag>[a-z]+))?")]
struct Entry<'h> {
    note: &'h str,
    year: u16,
    month: u8,
    day: Option<u8>,
    tag: std::option::Option<&'h str>,
}

#[test]
fn named_fields_take_their_groups() {
    let rent = Entry { year: 2024, month: 5, day: None, note: "rent", tag: None };
    assert_eq!(Entry::parse("2024-05 rent"), Ok(rent));
    let tagged = Entry { year: 2024, month: 5, day: Some(9), note: "", tag: Some("due") };
    assert_eq!(Entry::parse("2024-05-09 !due"), Ok(tagged));
}

#[test]
fn errors_tell_no_match_from_a_bad_field() {
    for text in ["", " 2024-05 rent", "2024-05 rent.", "2024-05 rent\n"] {
        assert_eq!(Entry::parse(text), Err(ParseError::NoMatch), "{text:?}");
    }
    assert_eq!(ParseError::NoMatch.field(), None);
    let error = Entry::parse("2024-05-300 rent").unwrap_err();
    assert!(matches!(&error, ParseError::Field { name: "day", range, .. } if *range == (8..11)));
    let error: Box<dyn std::error::Error> = error.into();
    let expected = "the text at bytes 8..11 is not a valid value for field `day`: \
                    number too large to fit in target type";
    assert_eq!(error.to_string(), expected);
}

#[test]
fn an_error_that_cannot_be_shown_has_no_reason() {
    #[derive(Debug)]
    struct Never;
    impl std::str::FromStr for Never {
        type Err = ();
        fn from_str(_: &str) -> Result<Self, ()> {
            Err(())
        }
    }
    #[derive(Debug, FromRegex)]
    #[regex("(.)")]
    struct Holder(Never);
    let error = Holder::parse("a").unwrap_err();
    assert_eq!((error.field(), error.reason()), (Some("0"), None));
    assert_eq!(error.to_string(), "the text at bytes 0..1 is not a valid value for field `0`");
}

#[derive(Debug, Default, PartialEq, FromRegex)]
#[regex(r"(?<key>\w+)=(?<value>\d+)")]
struct Pair<'h> {
    key: &'h str,
    value: u8,
}

fn unquote(text: &str) -> Result<&str, &'static str> {
    text.strip_prefix('<').and_then(|text| text.strip_suffix('>')).ok_or("no brackets")
}

#[derive(Debug, Default, PartialEq, FromRegex)]
#[regex(r"(?<ids>[^;]*);(?<head>[^;]+)?;(?<pairs>[^;]+)?;(?<tags>[^;]+)?;(?<title>.+)?")]
#[regex(define(comma = ", *"))]
struct Record<'h> {
    #[regex(split = "(?&comma)")]
    ids: Vec<u8>,
    #[regex(nested, default)]
    head: Pair<'h>,
    #[regex(nested)]
    #[regex(split = "&", default)]
    pairs: Vec<Pair<'h>>,
    #[regex(split = " ", with = unquote)]
    tags: Option<std::collections::BTreeSet<&'h str>>,
    #[regex(with = self::unquote)]
    title: Option<&'h str>,
}

#[test]
fn attributes_say_how_a_field_is_read() {
    assert_eq!(Record::parse(";;;;"), Ok(Record::default()));
    let full = || Record {
        ids: vec![1, 2, 3],
        head: Pair { key: "h", value: 4 },
        pairs: vec![Pair { key: "a", value: 5 }, Pair { key: "b", value: 6 }],
        tags: Some(["x", "y"].into()),
        title: Some("t"),
    };
    let text = "1,  2,3;h=4;a=5&b=6;<y> <x>;<t>";
    assert_eq!((Record::parse(text), all::<Record>(text)), (Ok(full()), vec![full()]));
}

#[test]
fn an_error_names_the_item_and_keeps_its_cause() {
    let too_large = "the text at bytes 8..11 is not a valid value for field `value`: \
                     number too large to fit in target type";
    for (text, field, place, reason) in [
        ("1, x;;;;", "ids", 3..4, "invalid digit found in string"),
        ("1,;;;;", "ids", 2..2, "cannot parse integer from empty string"),
        (";h=4!;;;", "head", 1..5, "the text does not match the pattern"),
        (";;a=5&b=600;;", "pairs", 6..11, too_large),
        (";;;<x> y;", "tags", 7..8, "no brackets"),
    ] {
        let error = Record::parse(text).unwrap_err();
        assert_eq!((error.field(), error.reason()), (Some(field), Some(reason)));
        assert!(matches!(error, ParseError::Field { range, .. } if range == place), "{text}");
    }
}

#[test]
fn attributes_work_in_variants_and_with_type_parameters() {
    #[derive(Debug, PartialEq, FromRegex)]
    enum Value<'h, T, N> {
        #[regex(r"\[(.*?)\]")]
        List(#[regex(split = ",", nested)] Vec<T>),
        #[regex(r"#(\d+)?(?:/([a-z.]+))?")]
        Number(#[regex(default)] N, #[regex(default, split = r"\.")] Vec<&'h str>),
    }
    let list = Value::List(vec![Pair { key: "a", value: 1 }]);
    let expected = [list, Value::Number(0, vec![]), Value::Number(7, vec!["a", "b"])];
    assert_eq!(all::<Value<Pair, u8>>("[a=1] # #7/a.b"), expected);
}

#[test]
fn find_iter_goes_on_after_a_bad_field() {
    let entries = Entry::find_iter("2024-1 a, 2024-999 b, 2024-3 c");
    let months: Vec<_> = entries.map(|it| it.map(|it| it.month).map_err(|it| it.field())).collect();
    assert_eq!(months, [Ok(1), Err(Some("month")), Ok(3)]);
}

#[test]
fn parse_prefers_among_whole_matches() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(a|ab)(c*?)")]
    struct Lazy<'h>(&'h str, &'h str);
    assert_eq!(Lazy::parse("abcc"), Ok(Lazy("ab", "cc")));
    assert_eq!(all::<Lazy>("abcc"), [Lazy("a", "")]);

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(?mx) ^ (\d+) $ | none # a comment that runs to the end")]
    struct Line(Option<u8>);
    assert_eq!(Line::parse("7"), Ok(Line(Some(7))));
    assert_eq!(Line::parse("none"), Ok(Line(None)));
    assert_eq!(Line::parse("7\n8"), Err(ParseError::NoMatch));
    assert_eq!(Line::parse("x none"), Err(ParseError::NoMatch));
    assert_eq!(Line::parse("300").unwrap_err().field(), Some("0"));
}

#[test]
fn generics_and_raw_identifiers() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(?<type>\w+):(?<name>\w+)=(?<value>\S+)(?: (?<limit>\S+))?")]
    struct Setting<'a, 'b: 'a, T: Debug, U = u8, const N: usize = 0>
    where
        U: Copy,
    {
        r#type: &'a str,
        name: &'b str,
        value: T,
        limit: Option<U>,
    }
    let expected = Setting { r#type: "real", name: "x", value: 1.5, limit: Some(2) };
    assert_eq!(Setting::<f64>::parse("real:x=1.5 2"), Ok(expected));

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"<(\w+)>")]
    struct Tag(String);
    fn from_temporary<T: for<'h> FromRegex<'h>>(name: &str) -> Result<T, ParseError> {
        T::parse(&format!("<{name}>"))
    }
    assert_eq!(from_temporary("b"), Ok(Tag("b".to_owned())));
}

#[derive(Debug, PartialEq, FromRegex)]
#[regex(define(number = "[0-9]+"))]
enum Step<'h> {
    #[regex("stop", case_insensitive)]
    Stop,
    #[regex(r"(?<x>(?&number)),(?<y>(?&number))")]
    To { x: u8, y: u8 },
    #[regex("((?&number))")]
    Wait(u8),
    #[regex(r"\b ([a-z0-9]+) # any other word")]
    #[regex(ignore_whitespace)]
    Say(&'h str),
}

#[test]
fn the_first_variant_that_matches_wins() {
    assert_eq!(Step::parse("stop"), Ok(Step::Stop));
    assert_eq!(Step::parse("STOP"), Ok(Step::Stop));
    assert_eq!(Step::parse("stops"), Ok(Step::Say("stops")));
    assert_eq!(Step::parse("1,2"), Ok(Step::To { x: 1, y: 2 }));
    assert_eq!(Step::parse("12"), Ok(Step::Wait(12)));
    assert_eq!(Step::parse("300").unwrap_err().field(), Some("0"));
    assert_eq!(Step::parse("HI"), Err(ParseError::NoMatch));
}

#[test]
fn enums_are_found_leftmost_first() {
    use Step::{Say, Stop, To, Wait};
    let steps = all::<Step>("go2 3,4 HI Stops 5x nonstop");
    assert_eq!(steps, [Say("go2"), To { x: 3, y: 4 }, Stop, Wait(5), Say("nonstop")]);

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(match_kind = "longest", case_insensitive)]
    enum Token<'h> {
        #[regex("if", case_insensitive = false)]
        If,
        #[regex("([a-z]+)")]
        Name(&'h str),
    }
    assert_eq!(all::<Token>("if iffy IF"), [Token::If, Token::Name("iffy"), Token::Name("IF")]);
}

#[test]
fn variants_find_their_groups_on_the_lazy_fallback_and_beside_lookarounds() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(max_states = 0)]
    enum Item<'h> {
        #[regex(r"(\w+?)(\d*)(?=.*!)\b")]
        Early(&'h str, &'h str),
        #[regex(r"(?<=!.*)(\w)(\w*)")]
        Late(char, &'h str),
    }
    let expected =
        [Item::Early("a", "12"), Item::Early("b", ""), Item::Late('c', "3"), Item::Late('d', "")];
    assert_eq!(all::<Item>("a12 b ! c3 d"), expected);
}

#[test]
fn types_and_patterns_may_come_from_a_macro() {
    macro_rules! wrapper {
        ($name:ident, $pattern:expr, $field:ty) => {
            #[derive(Debug, PartialEq, FromRegex)]
            #[regex($pattern)]
            struct $name<'h>($field, &'h str);
        };
    }
    wrapper!(Size, concat!(r"(\d+)?", "(px|em)"), Option<u32>);
    assert_eq!(all::<Size>("3px em"), [Size(Some(3), "px"), Size(None, "em")]);

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex("(o|O)k")]
    struct Fine;
    assert_eq!((Fine::parse("Ok"), all::<Fine>("ok ok").len()), (Ok(Fine), 2));
}

#[derive(Debug, PartialEq, FromRegex)]
#[regex(r"(\d+),(\d+)", bytes)]
struct RawPoint(u8, u8);

#[derive(Debug, PartialEq, FromRegex)]
#[regex(bytes, unicode = false)]
enum Frame<'h> {
    #[regex(r"(?s)\xFE(?<name>[^:]+):(?<body>.*)\xFF")]
    Data { name: &'h str, body: &'h [u8] },
    #[regex(r"path (?<points>[0-9, ]+)(?:#(?<sum>.+))?")]
    Path {
        #[regex(split = " ", nested)]
        points: Vec<RawPoint>,
        #[regex(with = sum_of)]
        sum: Option<u32>,
    },
    #[regex("nop")]
    Nothing,
}

fn sum_of(bytes: &[u8]) -> Result<u32, std::convert::Infallible> {
    Ok(bytes.iter().map(|&byte| u32::from(byte)).sum())
}

#[test]
fn a_type_can_parse_bytes() {
    let data = Frame::Data { name: "é", body: b"\x00\xFF\x80" };
    assert_eq!(Frame::parse(b"\xFE\xC3\xA9:\x00\xFF\x80\xFF"), Ok(data));
    let path = Frame::Path { points: vec![RawPoint(1, 2), RawPoint(3, 4)], sum: Some(257) };
    assert_eq!(Frame::parse(b"path 1,2 3,4#\x80\x81"), Ok(path));
    assert_eq!(Frame::parse(b"nop\xFF"), Err(ParseError::NoMatch));
    let all = Vec::from_iter(Frame::find_iter(b"\x80nop \xFEa:b\xFF"));
    assert_eq!(all, [Ok(Frame::Nothing), Ok(Frame::Data { name: "a", body: b"b" })]);
}

#[test]
fn a_field_that_needs_utf8_names_itself_when_the_bytes_are_not() {
    let error = Frame::parse(b"\xFE\xC3:x\xFF").unwrap_err();
    assert!(matches!(&error, ParseError::Field { name: "name", range, .. } if *range == (1..2)));
    assert_eq!(Frame::parse(b"path 1,300").unwrap_err().field(), Some("points"));
}

#[test]
fn an_owned_text_is_still_coerced() {
    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r"(\d+)")]
    struct Number(u8);

    assert_eq!(Number::parse(&String::from("7")), Ok(Number(7)));
    assert_eq!(RawPoint::parse(&Vec::from("7,8")), Ok(RawPoint(7, 8)));
}
