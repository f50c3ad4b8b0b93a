//! The option `possessive`, against fancy-regex and against known values.

use engine_tests::{VARIANTS, captures_all, load, vary};
use regex_aot::{Lexer, regex, regex_set};
use regex_compile::{Haystack, Options, compile, syntax};
use regex_testkit::generate::Rng;
use regex_testkit::groups_of;

use crate::{draw, scaled, seed, spans};

/// Those of GPT-2, `cl100k_base` and `o200k_base`, and the first two as tiktoken writes them.
const TOKENIZERS: [&str; 5] = [
    r"'s|'t|'re|'ve|'m|'ll|'d| ?[\p{L}]+| ?[\p{N}]+| ?[^\s\p{L}\p{N}]+|\s+(?!\S)|\s+",
    r"(?i:'s|'t|'re|'ve|'m|'ll|'d)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+",
    r"[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]*[\p{Ll}\p{Lm}\p{Lo}\p{M}]+(?i:'s|'t|'re|'ve|'m|'ll|'d)?|[^\r\n\p{L}\p{N}]?[\p{Lu}\p{Lt}\p{Lm}\p{Lo}\p{M}]+[\p{Ll}\p{Lm}\p{Lo}\p{M}]*(?i:'s|'t|'re|'ve|'m|'ll|'d)?|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n/]*|\s*[\r\n]+|\s+(?!\S)|\s+",
    r"'(?:[sdmt]|ll|ve|re)| ?\p{L}++| ?\p{N}++| ?[^\s\p{L}\p{N}]++|\s++$|\s+(?!\S)|\s",
    crate::perl::CL100K,
];

fn possessive() -> Options {
    let mut options = Options::default();
    options.possessive = true;
    options
}

fn assert_agrees(pattern: &str, options: &Options, texts: impl Iterator<Item = String>) {
    let (ours, theirs) = (load(pattern, options), fancy_regex::Regex::new(pattern).expect(pattern));
    for text in texts {
        let all = theirs.captures_iter(text.as_str()).map(Result::unwrap);
        let expected = Vec::from_iter(all.map(|it| groups_of!(&it, it.len())));
        assert_eq!(
            captures_all(&ours.program(), text.as_bytes()),
            expected,
            "{pattern} in {text:?}"
        );
    }
}

/// A pattern, and whether it can be empty. No loop can have an empty round: fancy-regex has two
/// rules for those, one of its own and that of `regex`.
fn sequence(rng: &mut Rng, depth: u32) -> (String, bool) {
    let (mut pattern, mut can_be_empty) = (String::new(), true);
    for _ in 0..rng.u32(1..4) {
        if rng.u32(..8) == 0 {
            pattern += &draw(rng, r"^¦$¦(?m:$)¦\b¦\B¦(?=a)¦(?!b++c)¦(?<!a)", 1);
            continue;
        }
        let (atom, is_nullable) = if depth > 0 && rng.bool() {
            let branches = Vec::from_iter((0..rng.u32(1..4)).map(|_| sequence(rng, depth - 1)));
            let is_nullable = branches.iter().any(|branch| branch.1);
            let body = Vec::from_iter(branches.into_iter().map(|branch| branch.0)).join("|");
            let opening = rng.choice(["(", "(?>", if is_nullable { "(" } else { "(?:" }]).unwrap();
            (format!("{opening}{body})"), is_nullable)
        } else {
            let classes = ["a", "a", "b", "c", "[ab]", "[^a]", ".", r"\w", r"\s", "(?i:B)"];
            (rng.choice(classes).unwrap().to_owned(), false)
        };
        let counts = ["", "", "?", "{0,2}", "{1,3}", "{2}", "*", "+", "{2,}"];
        let count = counts[rng.usize(..if is_nullable { 6 } else { counts.len() })];
        let manners = ["", "?", "+", "+", "+", "?+"];
        pattern = pattern
            + &atom
            + count
            + if count.is_empty() { "" } else { rng.choice(manners).unwrap() };
        can_be_empty &= is_nullable || matches!(count, "?" | "{0,2}" | "*");
    }
    (pattern, can_be_empty)
}

#[test]
fn spans_and_groups_agree_with_fancy_regex() {
    let mut rng = Rng::with_seed(seed(10));
    for round in 0..scaled(1000) {
        let (pattern, _) = sequence(&mut rng, 1 + u32::from(round % 8 == 0));
        let texts = (0..24).map(|_| draw(&mut rng, "a¦a¦a¦b¦b¦c¦B¦ ¦\n¦ि¦\u{180E}", 8));
        assert_agrees(&pattern, &vary(&possessive(), round % 2 * (round / 2 % VARIANTS)), texts);
    }
}

#[test]
fn tokenizers_agree_with_fancy_regex() {
    const LETTERS: &str =
        "a¦B¦ǅ¦é¦कि¦語¦'s¦'LL¦ſ¦'¦1¦23¦²¦ ¦ ¦ ¦\t¦\r¦\n¦\u{85}¦\u{A0}¦\u{180E}¦\u{180E}¦.¦/¦🦀";
    let mut rng = Rng::with_seed(seed(11));
    for pattern in TOKENIZERS {
        assert_agrees(
            pattern,
            &possessive(),
            (0..scaled(1000)).map(|_| draw(&mut rng, LETTERS, 30)),
        );
    }
}

#[test]
fn known_spans() {
    for (pattern, text, expected) in [
        (r"\w++", "किताब", &[(0, 15)][..]),
        (r"\w++$", "ab\n", &[]),
        (r"\p{N}{1,3}+", "12345", &[(0, 3), (3, 5)]),
        (r"\s++", " \u{180E}", &[(0, 1)]),
        ("(?>a|ab)c", "abc ac", &[(4, 6)]),
        ("a+?+b", "aab", &[(1, 3)]),
        ("(?U)a++", "aa", &[(0, 1), (1, 2)]),
        ("(?:a{2})+", "aaaaa", &[(0, 4)]),
        ("a{2}++", "aaaaa", &[(0, 4)]),
        ("(?x) a* + a", "aaa", &[]),
        ("[(?>+]++", "(?>+", &[(0, 4)]),
    ] {
        assert_eq!(spans(pattern, &possessive(), text), expected, "{pattern} in {text:?}");
    }
    let mut options = possessive();
    options.backtrack = true;
    assert_eq!(spans(r"(a++)b\1", &options, "aaba"), [(1, 4)]);
    assert_eq!(spans(r"(\w++)\1", &options, "aa"), []);
}

#[test]
fn a_raw_byte_competes_with_the_character_that_it_starts() {
    let mut options = possessive();
    options.haystack = Haystack::Bytes;
    assert_eq!(spans(r"(?>(?-u:\xC3)|é)x", &options, "éx"), []);
    assert_eq!(spans(r"é*+(?-u:\xC3)", &options, "éé"), []);
}

#[test]
fn a_mark_that_changes_nothing_and_the_option_alone_cost_nothing() {
    let tree = |pattern| syntax::parse(pattern, &possessive()).unwrap();
    assert_eq!(tree(r"(\w++):\d{1,3}+"), tree(r"(\w+):\d{1,3}"));
    assert_eq!(Ok(tree("(a*)*|b")), syntax::parse("(a*)*|b", &Options::default()));
}

#[test]
fn misuse_says_why() {
    let mut boolean = possessive();
    boolean.boolean = true;
    for (pattern, options, cause) in [
        ("a++?", &possessive(), "cannot be lazy"),
        ("a++&b", &boolean, "`boolean` cannot go with"),
        ("~(a)*+", &boolean, "`boolean` cannot go with"),
        ("(?>a)", &Options::default(), "option `possessive`"),
    ] {
        let error = compile(pattern, options).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn macros_sets_and_lexers_take_the_option() {
    assert!(!regex!("[ab]*+[bc]", possessive).is_match("aab"));
    let set = regex_set!(["[ac]?+a", r"(?>\s*)b"], possessive);
    assert_eq!(["a", "ca b"].map(|text| Vec::from_iter(&set.matches(text))), [vec![], vec![0, 1]]);

    #[derive(Debug, PartialEq, Lexer)]
    #[lexer(possessive)]
    enum Token<'s> {
        #[regex("[0-9]{1,3}+|(?>a|ab)")]
        Piece(&'s str),
        #[token("b")]
        B,
    }
    let expected = [Token::Piece("123"), Token::Piece("4"), Token::Piece("a"), Token::B];
    assert_eq!(Vec::from_iter(Token::lexer("1234ab").map(Result::unwrap)), expected);
}
