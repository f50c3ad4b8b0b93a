//! The forms that the macros' input can take, and what each option does.

#![allow(clippy::useless_concat, reason = "the macro has to read every form")]

use regex_aot::{Regex, RegexSet, bytes, regex, regex_set};

fn first<'h>(regex: &Regex, text: &'h str) -> Option<&'h str> {
    regex.find(text).map(|found| found.as_str())
}

#[test]
fn macros_are_constant_expressions() {
    const WORD: &Regex = regex!("[a-z]+");
    static BOTH: [&Regex; 2] = [WORD, regex!["[0-9]+",]];
    static SET: &RegexSet = regex_set! { &["a", "b",], case_insensitive, };
    #[allow(clippy::extra_unused_type_parameters)]
    fn inside_generic_code<T>() -> &'static Regex {
        regex!("c")
    }
    assert_eq!(BOTH.map(|regex| first(regex, "12 ab")), [Some("ab"), Some("12")]);
    assert!(SET.matches("BA").matched_all());
    assert!(inside_generic_code::<u8>().is_match("c"));
}

#[test]
fn patterns_can_be_held_by_value() {
    struct Rule {
        pattern: Regex,
    }
    static TABLE: [Rule; 2] =
        [Rule { pattern: *regex!("a+") }, Rule { pattern: *regex!(r"(b)\w") }];
    const SET: RegexSet = *regex_set!(["a", "b"]);
    static MAGIC: bytes::Regex = *bytes::regex!(r"(?-u)\xFF");
    // A lazy automaton keeps its caches in a static, which a copy still names.
    const LAZY: Regex = *regex!("a+b", max_states = 0);
    let copy = TABLE[0].pattern;
    assert_eq!([first(&copy, "baa"), first(&TABLE[1].pattern, "baa")], [Some("aa"), Some("ba")]);
    assert!(SET.matches("ba").matched_all() && MAGIC.is_match(b"\xFF") && LAZY.is_match("aab"));
}

#[test]
fn patterns_are_spelt_as_the_standard_macros_spell_them() {
    macro_rules! check {
        ($($pattern:expr),* $(,)?) => { $(assert_eq!(regex!($pattern).as_str(), $pattern);)* };
    }
    check!(
        "\u{e9}\x41\t\\.\
         b",
        r##""#*/"##,
        concat!(),
        concat!("a", concat!('b', core::concat!["c"],), true, 0x1_0u8, -3, 1_0.50f32, -2.5e3, 1E+2),
        concat!("<", stringify!(name), ">"),
        include_str!("data/count.regex"),
        ::std::include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/api/data/count.regex"),),
        concat!("(?x)", include_str!("../api/data/count.regex")),
        env!("CARGO_PKG_NAME", "Cargo sets it"),
    );
    let count = regex!(include_str!("data/count.regex"), ignore_whitespace);
    assert_eq!(first(count, "all 12 items"), Some("12 items"));
}

macro_rules! load {
    ($path:literal) => {
        regex_aot::regex!(include_str!($path), ignore_whitespace)
    };
}

/// `data` has a file of this name too.
macro_rules! twin {
    () => {
        regex_aot::regex!(include_str!("twin.regex"))
    };
    ($option:ident) => {
        regex_aot::regex!(include_str!("twin.regex"), $option)
    };
}

/// Only `data` has these files.
macro_rules! only_beside_the_caller {
    () => {
        #[derive(regex_aot::FromRegex)]
        #[regex(include_str!("count.regex"), ignore_whitespace)]
        pub struct Count;

        pub static SET: &regex_aot::RegexSet =
            regex_aot::regex_set!([include_str!("count.regex")], ignore_whitespace);
    };
}

#[path = "data/caller.rs"]
mod caller;
#[path = "data/empty/caller.rs"]
mod caller_with_no_file;

#[test]
fn a_file_is_found_beside_the_caller_of_a_macro() {
    assert_eq!(first(caller::COUNT, "all 12 items"), Some("12 items"));
    assert!(caller::SET.is_match("12 items"));
    assert!(<caller::Count as regex_aot::FromRegex>::parse("12 items").is_ok());
    let (here, there) = (include_str!("twin.regex"), include_str!("data/twin.regex"));
    assert_ne!(here, there);
    assert_eq!([twin!(), twin!(crlf)].map(Regex::as_str), [here; 2]);
    assert_eq!(caller::TWINS.map(Regex::as_str), [there; 2]);
}

#[test]
fn a_file_that_the_caller_lacks_is_found_beside_the_macro() {
    assert_eq!(caller_with_no_file::TWINS.map(Regex::as_str), [include_str!("twin.regex"); 2]);
}

#[test]
fn input_may_pass_through_a_macro() {
    macro_rules! word {
        ($word:literal, $option:ident = $value:expr, $more:meta) => {
            regex!(concat!(r"\b", $word, r"(?&s)\b"), $option = $value, $more, define(s = $word))
        };
    }
    macro_rules! set {
        ($list:expr) => {
            regex_set!($list)
        };
    }
    let twice = word!("ha", case_insensitive = true, optimize = "size");
    assert_eq!(first(twice, "hahaha HAha"), Some("HAha"));
    assert_eq!(set!(["a", concat!("b", "c")]).patterns(), ["a", "bc"]);
}

#[test]
fn each_option_has_its_effect() {
    assert_eq!(first(regex!("é", case_insensitive), "É"), Some("É"));
    assert_eq!(first(regex!("é", case_insensitive = false), "É"), None);
    assert_eq!(first(regex!("^b$", multi_line), "a\nb\n"), Some("b"));
    assert_eq!(first(regex!("a.b", dot_matches_new_line), "a\nb"), Some("a\nb"));
    assert_eq!(first(regex!(".+", crlf), "a\r\n"), Some("a"));
    assert_eq!(first(regex!("a+", swap_greed), "aa"), Some("a"));
    assert_eq!(first(regex!("a b", ignore_whitespace), "a b ab"), Some("ab"));
    assert_eq!(first(regex!(r"\141", octal), "a"), Some("a"));
    assert_eq!(first(regex!(r"\w+", unicode = false), "aé"), Some("a"));
    assert_eq!(first(regex!(".+", line_terminator = b'\0'), "a\nb\0c"), Some("a\nb"));
    assert_eq!(first(regex!(".+", line_terminator = ';'), "a;b"), Some("a"));
    assert_eq!(first(regex!("a.&.b", boolean), "ac ab"), Some("ab"));
    assert_eq!(first(regex!("a.&.b"), "ab ac&cb"), Some("ac&cb"));
    assert_eq!(first(regex!("a|ab", match_kind = "first"), "ab"), Some("a"));
    assert_eq!(first(regex!("a|ab", match_kind = "longest"), "ab"), Some("ab"));
    assert_eq!(first(regex!("abc|b", match_kind = "earliest"), "abc"), Some("b"));
    let pieces = regex!("(?&type)+", define(type = "(?&a)|b",), define(a = concat!("a")));
    assert_eq!(first(pieces, "cabc"), Some("ab"));
    assert!(bytes::regex!("^.$", unicode = false, line_terminator = 0xFF).is_match(b"\n"));
}

#[test]
fn tuning_options_change_no_result() {
    let tuned = [
        regex!(r"\b\w+ing\b", optimize = "speed", fallback = "deny", max_states = 10_000),
        regex!(r"\b\w+ing\b", optimize = "size"),
        regex!(r"\b\w+ing\b", max_states = 0, fallback = "lazy", cache_size = 0),
    ];
    assert_eq!(tuned.map(|regex| first(regex, "kings singing")), [Some("singing"); 3]);
}

#[test]
#[deny(deprecated)]
fn warnings_can_be_silenced_where_they_arise() {
    use regex_aot::{FromRegex, Lexer};

    #[derive(FromRegex)]
    #[allow(deprecated)]
    #[regex("(a++)")]
    struct OnType(#[regex(split = "b++")] Vec<String>);

    #[derive(FromRegex)]
    enum OnVariant {
        #[allow(unused, deprecated)]
        #[regex("a++")]
        A,
        #[regex("(b)")]
        B(
            #[allow(deprecated)]
            #[regex(split = "c++")]
            Vec<String>,
        ),
    }

    #[derive(Lexer)]
    #[allow(deprecated)]
    #[lexer(skip " ++")]
    enum OnLexer {
        #[regex("a++")]
        A,
    }

    #[derive(Lexer)]
    enum OnToken {
        #[allow(deprecated)]
        #[regex("a++")]
        A,
    }

    assert_eq!(OnType::parse("aa").unwrap().0, ["aa"]);
    assert!(matches!(OnVariant::parse("b"), Ok(OnVariant::B(items)) if items == ["b"]));
    assert_eq!([OnLexer::lexer("a  aa").count(), OnToken::lexer("aa").count()], [2, 1]);
    // `find` never reports the second member, but `matches` does.
    assert!(regex_set!(["[a-z]+", "if"]).matches("if").matched_all());
}
