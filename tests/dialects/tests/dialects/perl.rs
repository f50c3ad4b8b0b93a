//! `syntax = "perl"`, against a backtracker and against known values.

use dialect_tests::{Case, Mode};
use engine_tests::{VARIANTS, captures_all, load, vary};
use regex_compile::{MatchKind, Options, compile, syntax};
use regex_testkit::Groups;
use regex_testkit::generate::Rng;

use crate::{STR, draw, matches, perl_options, scaled, seed, spans};

/// As tiktoken writes it.
pub const CL100K: &str = r"'(?i:[sdmt]|ll|ve|re)|[^\r\n\p{L}\p{N}]?+\p{L}++|\p{N}{1,3}+| ?[^\s\p{L}\p{N}]++[\r\n]*+|\s++$|\s*[\r\n]|\s+(?!\S)|\s";

/// Pieces of syntax, for patterns that are often malformed.
pub const SOUP: &str = r"a¦a¦b¦B¦é¦1¦ ¦-¦.¦^¦$¦|¦*¦+¦?¦*+¦??¦{¦}¦,¦{2}¦{,2}¦{1, 2}¦{2,1}¦(¦(¦)¦)¦)¦(?:¦(?>¦(?|¦(?=¦(?!¦(?<=¦(?<!¦(?(?=a)¦(?<n>¦(?'m'¦(?P<p>¦(?#¦(?#c)¦(?i)¦(?x)¦(?xx)¦(?-x)¦(?s)¦(?m)¦(?n)¦(?U)¦(?^)¦(?i-s:¦#¦[¦[¦[^¦]¦]¦[:alpha:]¦[:^upper:]¦[a-c]¦[]a]¦&&¦\¦\Q¦\E¦\d¦\W¦\s¦\h¦\V¦\R¦\N¦\b¦\B¦\A¦\Z¦\z¦\n¦\e¦\<¦\-¦\]¦\0¦\61¦\141¦\8¦\x¦\x41¦\x{e9}¦\o{101}¦\cJ¦\N{U+61}¦\K¦\1¦\g¦\k<n>¦(?(1)¦\pL¦\p{Lu}¦\P{^Ll}¦
";

/// The cases that go through the interpreter: 3,200 patterns, each with 32 texts.
pub fn cases() -> impl Iterator<Item = Case> {
    Case::many(seed(2)).take(scaled(3200))
}

/// Checks `ours` on each text that the backtracker can settle, and counts those.
pub fn compare(case: &Case, ours: &dyn Fn(&str) -> Vec<Groups>) -> usize {
    let mut compared = 0;
    for (text, expected) in case.texts.iter().filter_map(|it| Some((it, case.matches(it)?))) {
        assert_eq!(ours(text), expected, "{} in {text:?}, {:?}", case.pattern, case.mode);
        compared += 1;
    }
    compared
}

#[test]
fn spans_and_groups_agree_with_the_backtracker() {
    let mut compared = 0;
    for (index, case) in cases().enumerate() {
        let options = vary(&perl_options(case.mode), index % 2 * (index / 2 % VARIANTS));
        let engine = load(&case.pattern, &options);
        compared += compare(&case, &|text| captures_all(&engine.program(), text.as_bytes()));
    }
    assert!(compared >= scaled(100_000), "{compared}");
}

/// What follows a group decides which guards it needs, and these change what follows the pattern.
#[test]
fn a_whole_or_longest_match_does_not_backtrack_into_a_group() {
    for case in Case::many(seed(3)).take(scaled(400)) {
        let (mut whole, mut longest) = (perl_options(case.mode), perl_options(case.mode));
        (whole.whole_text, longest.match_kind) = (true, Some(MatchKind::Longest));
        let [whole, longest] = [whole, longest].map(|options| load(&case.pattern, &options));
        for (text, expected) in case.texts.iter().filter_map(|it| Some((it, case.whole_match(it)?)))
        {
            for engine in [&whole, &longest] {
                let found = captures_all(&engine.program(), text.as_bytes()).into_iter().next();
                let found = found.filter(|groups| groups[0] == Some((0, text.len())));
                assert_eq!(found, expected, "{} in {text:?}", case.pattern);
            }
        }
    }
}

#[test]
fn known_spans() {
    for (pattern, text, expected) in [
        ("a?+b", "aab", &[(1, 3)][..]),
        ("(?>a*)a", "aaa", &[]),
        (r"end\Z", "end\n", &[(0, 3)]),
        (CL100K, "a. b", &[(0, 1), (1, 2), (2, 4)]),
        (CL100K, "12345", &[(0, 3), (3, 5)]),
        ("(?m)^", "a\nb\n", &[(0, 0), (2, 2)]),
        (r"\v\h", "\u{2028}\u{A0}", &[(0, 5)]),
        (r"\Qa.\E+(?#dots)", "ab a..", &[(3, 6)]),
        ("a{,2}{b}x{", "aaa{b}x{", &[(1, 8)]),
        (r"[a&&b[]+\<", "&[<", &[(0, 3)]),
        (r"\w+\b", "x² Ⓐ", &[(0, 3)]),
        ("[[:alpha:]]+", "1é", &[(1, 3)]),
        (r"(?i)[[:upper:]]\p{Lu}", "aaAa", &[(2, 4)]),
        (r"\p{Greek}", "\u{342}", &[(0, 2)]),
        (r"(?xx) [a - c] \101 # note", " A bA", &[(3, 5)]),
    ] {
        assert_eq!(spans(pattern, &perl_options(STR), text), expected, "{pattern} in {text:?}");
    }
    let [text, bytes] = [false, true].map(|bytes| perl_options(Mode { bytes, unicode: false }));
    assert_eq!(spans(r"\W", &text, "aé"), [(1, 3)]);
    assert_eq!(spans(r"\W", &bytes, "aé"), [(1, 2), (2, 3)]);
}

#[test]
fn known_groups() {
    for (pattern, text, expected) in [
        ("(a*)*", "aa", [Some((0, 2)), Some((2, 2))]),
        ("(a||b)*", "ab", [Some((0, 1)), Some((1, 1))]),
        ("(?|(a)|b(c))", "bc", [Some((0, 2)), Some((1, 2))]),
        ("(?!(b))a", "a", [Some((0, 1)), None]),
        ("(a|bc){2}+", "bca", [Some((0, 3)), Some((2, 3))]),
        ("(?n)(a)(?<x>b)", "ab", [Some((0, 2)), Some((1, 2))]),
    ] {
        assert_eq!(matches(pattern, &perl_options(STR), text)[0], expected, "{pattern}");
    }
}

/// The same tree gives the same engines, and so the same speed.
#[test]
fn a_possessive_mark_that_changes_nothing_costs_nothing() {
    let tree = |pattern: &str| syntax::parse(pattern, &perl_options(STR)).unwrap().root;
    let marks = [("?+", "?"), ("++", "+"), ("3}+", "3}"), ("*+", "*"), ("$", r"\z")];
    let plain = marks.iter().fold(CL100K.to_owned(), |text, (old, new)| text.replace(old, new));
    assert_eq!(tree(CL100K), tree(&plain));
    assert_eq!(tree(r#""(?>[^"\\]|\\.)*+"\w++:"#), tree(r#""(?:[^"\\]|\\.)*"\w+:"#));
}

fn error(pattern: &str, options: &Options) -> String {
    compile(pattern, options).expect_err(pattern).to_string()
}

#[test]
fn what_is_not_supported_is_an_error_that_marks_its_place() {
    for (pattern, cause, place) in [
        (r"(a)\1", "backreferences", r"\1"),
        (r"(?<n>a)\k<n>", "backreferences", r"\k<n>"),
        (r"(a)\g{-1}", "backreferences", r"\g{-1}"),
        ("(?P<n>a)(?P=n)", "backreferences", "(?P=n)"),
        ("(a)(?(1)b)", "condition", "(?(1)"),
        ("a(?R)?", "recursion", "(?R)"),
        ("(a)(?-1)", "recursion", "(?-1)"),
        ("(?<n>a)(?&n)", "recursion", "(?&n)"),
        ("a(*SKIP)b", "verbs", "(*SKIP)"),
        (r"(?=a\Kb)", r"`\K`", r"\K"),
        (r"\Ga", r"`\G`", r"\G"),
        (r"a\b{g}", "boundary", r"\b"),
        ("(?r)a", "flag", "r"),
        (r"é[\w-.]", "range", r"\w-."),
        (r"\x{D800}", "no character", r"\x{D800}"),
        (r"\p{bc=L}", "property", r"\p{bc=L}"),
        ("a{70000}", "at most", "{70000}"),
        ("a**", "repeated", "*"),
        ("(?|(?<a>.)|(?<b>.))", "another name", "(?<b>"),
    ] {
        let error = error(pattern, &perl_options(STR));
        let lines = Vec::from_iter(error.lines());
        let marked = lines[1].chars().zip(lines[2].chars()).filter(|&(_, mark)| mark == '^');
        assert!(lines[0].contains(cause), "{error}");
        assert_eq!(String::from_iter(marked.map(|(c, _)| c)), place, "{error}");
    }
    for option in ["boolean", "crlf", "unicode_lines"] {
        let mut options = perl_options(STR);
        options.set(option, true.into()).unwrap();
        assert!(error("a", &options).contains(option));
    }
}

#[test]
fn what_would_grow_without_bound_is_an_error() {
    let nested = |opening: &str, closing: &str, n| opening.repeat(n) + "a*" + &closing.repeat(n);
    let patterns = [
        nested("(?>", "|a*b)+c*", 40) + "a",
        nested("(", "|b??)*", 40),
        nested("(", ")", 251),
        nested("(?(?=", ")a)", 100),
        r"(?>\w{1,60000}a)b".to_owned(),
        "(?:(?:a?){60000})*".to_owned(),
        format!("(?>{})a", "a?".repeat(50_000)),
    ];
    let check = move || {
        for pattern in patterns {
            assert!(error(&pattern, &perl_options(STR)).contains("over the limit"), "{pattern}");
        }
    };
    std::thread::Builder::new().stack_size(16 << 20).spawn(check).unwrap().join().unwrap();
    let words = Vec::from_iter((0..600).map(|number| format!("w{}", number * 7)));
    assert_eq!(spans(&format!("(?>{})0", words.join("|")), &perl_options(STR), "w700"), [(0, 3)]);
}

#[test]
fn malformed_patterns_are_errors_and_not_panics() {
    let (mut rng, mut refused) = (Rng::with_seed(seed(4)), 0);
    for _ in 0..scaled(10_000) {
        let mut options = perl_options(Mode { bytes: rng.bool(), unicode: rng.bool() });
        options.backtrack = rng.bool();
        options.set("syntax", if rng.u32(..4) == 0 { "rust" } else { "perl" }.into()).unwrap();
        if let Err(error) = syntax::parse(&draw(&mut rng, SOUP, 8), &options) {
            refused += usize::from(error.to_string().contains('^'));
        }
    }
    assert!(refused > scaled(3000));
}
