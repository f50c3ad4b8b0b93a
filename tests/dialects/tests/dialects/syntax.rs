//! The trees, errors and warnings of the default syntax.

use regex_compile::syntax::{Assertion, Node, Side, limits, parse};
use regex_compile::{Options, compile};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
use regex_testkit::generate::Rng;
use unicode_segmentation::{UNICODE_VERSION, UnicodeSegmentation};

use crate::{STR, draw, perl_options, seed, spans};

fn error(pattern: &str) -> String {
    parse(pattern, &Options::default()).unwrap_err().to_string()
}

#[test]
fn lookarounds_take_no_group_number_and_set_no_flag() {
    let root = |pattern| parse(pattern, &Options::default()).unwrap().root;
    let look = |side, negated| Node::Look { side, negated, body: Box::new(root("a")) };
    let parts = vec![look(Side::Behind, true), root("(b)"), look(Side::Ahead, false)];
    assert_eq!(root("(?<!a)(b)(?=a)"), Node::Concat(parts));
    assert!(error("(?=(a))").contains("cannot capture"));
}

#[test]
fn errors_mark_the_place() {
    assert!(error("ab(c").contains("\n    ab(c\n      ^\nhelp: "));
}

#[test]
fn what_perl_reads_as_possessive_is_warned_of() {
    let warnings = |pattern| parse(pattern, &pieces(&[("p", "a?+")])).unwrap().warnings;
    for pattern in [r"\p{N}{1,3}+", "a*+b++", "(?=(?:ab)?+)", "(?&p)"] {
        assert!(matches!(&warnings(pattern)[..], [only] if only.contains("option `possessive`")));
    }
    for pattern in ["(?:a{1,3})+", "a+?", r"a*\+", "[*+]+", "a{2}{3}", r"\X\b{g}"] {
        assert_eq!(warnings(pattern), [""; 0], "{pattern}");
    }
}

#[test]
fn limits_are_errors() {
    assert!(parse("((a{100}){100}){100}", &Options::default()).is_ok());
    assert!(error("((a{999}){999}){999}").contains("unroll"));
    assert!(error(&"a".repeat(limits::MAX_PATTERN_BYTES + 1)).contains("over the limit"));
    assert!(error(&format!("{}a{}", "(".repeat(251), ")".repeat(251))).contains("nested"));
}

fn boolean() -> Options {
    let mut options = Options::default();
    options.boolean = true;
    options
}

fn pieces(define: &[(&str, &str)]) -> Options {
    let mut options = Options::default();
    options.define = define.iter().map(|&(name, text)| (name.into(), text.into())).collect();
    options
}

#[test]
fn extensions_equal_their_spellings() {
    let defined = pieces(&[("p", "a|b c"), ("q", "(?&p)+")]);
    for (options, pattern, spelling) in [
        (&defined, "(?ix)(?&q)d", "(?i)(?:a|bc)+d"),
        (&defined, "(?(?<=a)(b)|c)", "(?<=a)(b)|(?<!a)c"),
        (&defined, "(?(?!a)b)", "(?!a)b|(?=a)"),
        (&defined, "(?x)[](?=]#[\n(?=a)", r"[\](?=](?=a)"),
        (&defined, r"[ -[\]-~][@-[](?=a)", r"[ -\[\]-~][@-\[](?=a)"),
        (&defined, r"[a-z--[(?=]][-[(?=]][a-c-[(?=]](?=a)", r"[a-z][-(?=][a-c\-(?=](?=a)"),
        (&boolean(), "a(?i)b&c|d", "(?:a[bB]&[cC])|[dD]"),
        (&boolean(), "~(a)*[&]", r"(?:~(?:a))*\&"),
    ] {
        assert_eq!(parse(pattern, options).unwrap(), parse(spelling, options).unwrap());
    }
    assert!(matches!(parse("a&b", &boolean()).unwrap().root, Node::And(_)));
    assert!(matches!(parse("~()", &boolean()).unwrap().root, Node::Not { .. }));
}

#[test]
fn misused_extensions_say_why() {
    let defined = pieces(&[("a", "(?&b)"), ("b", "(?&a)"), ("bad", r"x\p{Nope}")]);
    let stars = |inner: &str| format!("~({inner}){}", "*".repeat(200));
    let mut starred = pieces(&[("a", &stars("x")), ("b", &stars("(?&a)")), ("c", &stars("(?&b)"))]);
    starred.boolean = true;
    for (options, pattern, expected) in [
        (&defined, "(?&a)", "a -> b -> a"),
        (&defined, "(?&c)", "no piece is named `c`"),
        (&defined, "(?&bad)", "(in the piece `bad`)\n    x\\p{Nope}\n     ^^^^^^^^"),
        (&defined, "(?(?=a)b|c|d)", "at most two branches"),
        (&defined, r"(a)\1", "`backtrack`"),
        (&defined, r"(?<n>a)\k<n>", "`backtrack`"),
        (&defined, "(?P<n>a)(?P=n)", "`backtrack`"),
        (&defined, r"\033", "`octal`"),
        (&defined, "(?>a)", "`possessive`"),
        (&defined, "(a)(?(R)b|c)", "has to be a lookaround"),
        (&defined, "(?-u)[^a]", "`bytes::regex!`"),
        (&boolean(), "(?<n>a)&b", "inside `&` cannot capture"),
        (&boolean(), "a&", "each side"),
        (&starred, "(?&c)", "nested levels"),
        (&boolean(), "~a", "group after it"),
    ] {
        let error = parse(pattern, options).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}

#[test]
fn expansion_is_bounded() {
    let chain = |length: usize, body: &str| {
        let piece = |n: usize| (format!("p{n}"), body.replace('N', &format!("(?&p{})", n + 1)));
        let mut options = Options::default();
        options.define =
            (0..length).map(piece).chain([(format!("p{length}"), "a".into())]).collect();
        parse("(?&p0)", &options).unwrap_err().to_string()
    };
    assert!(chain(40, "NN").contains("syntax nodes"));
    let deep = std::thread::Builder::new().stack_size(64 << 20).spawn(move || chain(600, "N"));
    assert!(deep.unwrap().join().unwrap().contains("nested levels"));
}

#[test]
fn large_patterns_are_accepted() {
    let nested = format!("{}a{}", "(".repeat(250), ")".repeat(250));
    let words = (0..40_000).map(|n| format!("w{n}")).collect::<Vec<_>>().join("|");
    for pattern in [nested, "a".repeat(100_000), words] {
        assert!(parse(&pattern, &Options::default()).is_ok());
    }
}

/// Every end of a match of `node` from `at`, for the nodes that built-in escapes use.
fn ends(node: &Node, text: &[char], at: usize) -> Vec<usize> {
    let step = |from: &[usize], node| from.iter().flat_map(|&at| ends(node, text, at)).collect();
    let stay = |holds: bool| Vec::from_iter(holds.then_some(at));
    let mut found: Vec<usize> = match node {
        Node::Empty => vec![at],
        Node::Assert(Assertion::Start) => stay(at == 0),
        Node::Assert(Assertion::End) => stay(at == text.len()),
        Node::Class(class) => {
            let member = |&c: &char| {
                let next = class.ranges.partition_point(|range| range.1 < c.into());
                class.ranges.get(next).is_some_and(|range| range.0 <= c.into())
            };
            Vec::from_iter(text.get(at).is_some_and(member).then_some(at + 1))
        }
        Node::Concat(parts) => parts.iter().fold(vec![at], |from, part| step(&from, part)),
        Node::Alternate(parts) => parts.iter().flat_map(|part| ends(part, text, at)).collect(),
        Node::Repeat { body, min, max, .. } => {
            let again = |from: &Vec<usize>| (!from.is_empty()).then(|| step(from, body));
            let rounds = std::iter::successors(Some(vec![at]), again);
            rounds.take(max.unwrap_or(99) as usize + 1).skip(*min as usize).flatten().collect()
        }
        Node::Look { side: Side::Ahead, negated, body } => {
            stay(ends(body, text, at).is_empty() == *negated)
        }
        Node::Look { side: Side::Behind, negated, body } => {
            stay((0..=at).any(|start| ends(body, text, start).contains(&at)) != *negated)
        }
        _ => unreachable!("{node:?}"),
    };
    found.sort_unstable();
    found.dedup();
    found
}

#[test]
fn clusters_agree_with_unicode_segmentation() {
    let root = |pattern| parse(pattern, &Options::default()).unwrap().root;
    let (cluster, boundary, inside) = (root(r"\X"), root(r"\b{g}"), root(r"\B{g}"));
    let alphabets = [
        "a \r \n \0 \u{600} \u{301} \u{903} \u{200D} 🇦 😀 क ᄀ",
        "ᄀ ᅡ ᆨ 가 각 \u{301} \u{600}",
        "क ত \u{94D} \u{9CD} \u{93C} \u{200D} \u{200C} \u{903} a",
        "😀 \u{200D} \u{301} \u{903} 🇦",
    ];
    let mut rng = Rng::with_seed(seed(9));
    for alphabet in alphabets.iter().cycle().take(4_000) {
        let text = draw(&mut rng, &alphabet.replace(' ', "¦"), 8);
        let chars = text.chars().collect::<Vec<_>>();
        for (at, (offset, _)) in text.char_indices().enumerate() {
            let length = text[offset..].graphemes(true).next().unwrap().chars().count();
            assert_eq!(ends(&cluster, &chars, at), [at + length], "{text:?} at {at}");
            let breaks = text.grapheme_indices(true).any(|(start, _)| start == offset);
            assert_eq!(ends(&boundary, &chars, at).is_empty(), !breaks, "{text:?} at {at}");
            assert_eq!(ends(&inside, &chars, at).is_empty(), breaks, "{text:?} at {at}");
        }
    }
}

#[test]
fn an_empty_text_has_no_cluster_boundary() {
    let boundary = parse(r"\b{g}", &Options::default()).unwrap().root;
    assert!(ends(&boundary, &[], 0).is_empty());
    assert_eq!([0, 1].map(|at| ends(&boundary, &['a'], at)), [[0], [1]]);
}

#[test]
fn conjuncts_are_those_of_unicode_segmentation() {
    assert_eq!(UNICODE_VERSION, (16, 0, 0), "the oracle must know the version that the tables do");
    // Each character in the place of a consonant, and of a linker.
    let text = String::from_iter(('\0'..'\u{2_0000}').map(|c| format!("क\u{94D}{c}\0क{c}क\0")));
    let expected = text.grapheme_indices(true).map(|(start, it)| (start, start + it.len()));
    let found = spans(r"\X", &Options::default(), &text);
    assert_eq!(found.last().map(|span| span.1), Some(text.len()));
    assert_eq!(found.into_iter().zip(expected).find(|(found, expected)| found != expected), None);
}

#[test]
fn a_line_break_never_splits_crlf() {
    let line_break = parse(r"\R", &Options::default()).unwrap().root;
    assert_eq!(ends(&line_break, &['\r', '\n'], 0), [2]);
    assert_eq!(ends(&line_break, &['\r', 'a'], 0), [1]);
}

#[test]
fn classes_are_folded_as_regex_syntax_folds_them() {
    let items = [
        r"\x{100}-\x{10FFFF}",
        r"\x{2000}-\x{FFFF}",
        "a-k",
        "S",
        r"\W",
        r"\w",
        r"\p{Lu}",
        r"\P{Ll}",
        r"\p{gc!=Lu}",
        "[:^upper:]",
        "[:lower:]",
        r"[^\x{17F}]",
        r"[\S--k]",
    ];
    for (index, first) in items.iter().enumerate() {
        for (step, join) in ["", "&&", "--", "~~"].into_iter().enumerate() {
            let second = items[(index + 3 * step + 1) % items.len()];
            let text = format!("[{}{first}{join}{second}]", if index % 2 == 0 { "^" } else { "" });
            let text = format!("(?i){text}");
            let Node::Class(found) = parse(&text, &Options::default()).unwrap().root else {
                panic!("{text} is no class")
            };
            let of = |code| char::from_u32(code).unwrap();
            let found = found
                .ranges
                .iter()
                .map(|&(first, last)| ClassUnicodeRange::new(of(first), of(last)));
            let mut differences = match regex_syntax::parse(&text).unwrap().into_kind() {
                HirKind::Class(Class::Unicode(expected)) => expected,
                HirKind::Class(Class::Bytes(none)) => none.to_unicode_class().unwrap(),
                other => panic!("{text} is {other:?}"),
            };
            differences.symmetric_difference(&ClassUnicode::new(found));
            assert_eq!(differences.ranges(), [], "{text}");
        }
    }
}

#[test]
fn a_posix_class_without_its_outer_brackets_is_warned_of() {
    let warnings = |pattern| compile(pattern, &Options::default()).unwrap().warnings();
    for (pattern, remedy) in [("a[:digit:]+", "`[[:digit:]]`"), ("[:^space:]", "`[[:^space:]]`")] {
        assert!(matches!(&warnings(pattern)[..], [only] if only.contains(remedy)), "{pattern}");
    }
    for pattern in ["[[:digit:]]", "[:digit]", "[:digits:]", r"\[:digit:]", "[:]"] {
        assert_eq!(warnings(pattern), [""; 0], "{pattern}");
    }
}

#[test]
fn either_syntax_gives_the_cause_and_the_remedy_for_what_neither_has() {
    for options in [Options::default(), perl_options(STR)] {
        for (pattern, cause, remedy) in [
            (r"(?<n>\((?&n)*\))", "`n` is a group, and recursion", "each level of nesting"),
            ("(?&n)-(?P<n>a)", "`n` is a group, and recursion", "`define`"),
            ("(?P<n>a(?P>n)?)", "recursion", "`define`"),
            (r"(?<n>a\g<n>?)", "recursion", "`define`"),
            ("(a(?1)?)", "recursion", "`define`"),
            ("(a)(?-1)", "recursion", "`define`"),
            ("(?<*a)b", "non-atomic lookarounds", "`(?<=…)`"),
            ("(?*a)b", "non-atomic lookarounds", "`(?=…)`"),
        ] {
            let error = parse(pattern, &options).unwrap_err().to_string();
            let (message, help) = error.split_once("help: ").expect(pattern);
            assert!(message.contains(cause) && help.contains(remedy), "{error}");
        }
    }
}
