//! Groups in lookarounds, `\K`, and the option `backtrack`.

use dialect_tests::{Case, Reach};
use engine_tests::{VARIANTS, captures_all, load, vary};
use regex_aot::{FromRegex, regex};
use regex_compile::{
    Bundle, Engine, Haystack, LexerSpec, MatchKind, Options, Precompiled, compile, compile_set,
};
use regex_core::work;

use crate::perl::compare;
use crate::{STR, matches, perl_options, scaled, seed, spans};

pub fn backtracking(mut options: Options) -> Options {
    options.backtrack = true;
    options
}

pub fn cases() -> impl Iterator<Item = Case> {
    let of = |reach, number| Case::reaching(reach, seed(number)).take(scaled(800));
    of(Reach::Marks, 6).chain(of(Reach::References, 7))
}

#[test]
fn spans_and_groups_agree_with_the_backtracker() {
    let (mut compared, mut linear) = (0, 0);
    for (index, case) in cases().enumerate() {
        let options = backtracking(perl_options(case.mode));
        let mut options = vary(&options, index % 2 * (index / 2 % VARIANTS));
        if index % 3 == 0 {
            // Failures are then remembered from the first step.
            options.engines = options.engines.without(&[Engine::PlainAttempts]);
        }
        let engine = load(&case.pattern, &options);
        let program = engine.program();
        compared += compare(&case, &|text| {
            let all = captures_all(&program, text.as_bytes());
            let spans = program.spans(text.as_bytes()).map(|it| Some((it.start, it.end)));
            assert!(spans.eq(all.iter().map(|it| it[0])), "{} in {text:?}", case.pattern);
            all
        });
        linear +=
            usize::from(regex_compile::syntax::parse(&case.pattern, &perl_options(STR)).is_ok());
    }
    assert!(compared >= scaled(50_000) && linear >= scaled(600), "{compared}, {linear}");
}

/// These reach the cursor, and matches of the filter that are long.
#[test]
fn long_texts_and_utf16_agree_with_the_backtracker() {
    let mut compared = 0;
    for case in cases().step_by(8).filter(|case| !case.mode.bytes) {
        let (mut options, text) = (backtracking(perl_options(case.mode)), case.texts.concat());
        let text = text.repeat(3);
        // The oracle recurses for each character.
        let deep = std::thread::Builder::new().stack_size(256 << 20);
        let expected = std::thread::scope(|scope| {
            deep.spawn_scoped(scope, || case.matches(&text)).unwrap().join()
        });
        let Some(expected) = expected.unwrap() else { continue };
        assert_eq!(matches(&case.pattern, &options, &text), expected, "{}", case.pattern);

        options.haystack = Haystack::Utf16;
        let engine =
            regex_compile::Interpreter::<u16>::new(compile(&case.pattern, &options).unwrap());
        let offset = |at: usize| text[..at].chars().count();
        let in_units = |groups: &Vec<Option<(usize, usize)>>| {
            Vec::from_iter(
                groups.iter().map(|it| it.map(|(start, end)| (offset(start), offset(end)))),
            )
        };
        let found = captures_all(&engine.program(), &Vec::from_iter(text.encode_utf16()));
        assert_eq!(found, Vec::from_iter(expected.iter().map(in_units)), "{}", case.pattern);
        compared += 1;
    }
    assert!(compared >= scaled(100), "{compared}");
}

#[test]
fn the_default_syntax_agrees_where_it_spells_the_same() {
    let (options, mut compared) = (backtracking(Options::default()), 0);
    for case in Case::reaching(Reach::References, seed(8)).take(scaled(2000)) {
        let differs =
            ["$", "(?m:^)", "*+", "++", "?+", "}+"].iter().any(|it| case.pattern.contains(it));
        let parsed = regex_compile::syntax::parse(&case.pattern, &options);
        if !differs && !case.mode.bytes && parsed.is_ok_and(|it| it.second_pass.is_some()) {
            let engine = load(&case.pattern, &options);
            compared += compare(&case, &|text| captures_all(&engine.program(), text.as_bytes()));
        }
    }
    assert!(compared >= scaled(3000), "{compared}");
}

#[test]
fn known_groups() {
    for (pattern, text, expected) in [
        (r"(?=(\d+))\d", "42", &[Some((0, 1)), Some((0, 2))][..]),
        (r"(?<=(é)|(..))x", "aéx", &[Some((3, 4)), Some((1, 3)), None]),
        (r"(?=(a(?=(b+))))", "abb", &[Some((0, 0)), Some((0, 1)), Some((1, 3))]),
        (r"(?:(?=(\w\w))\w)+", "abc", &[Some((0, 2)), Some((1, 3))]),
        (r"(?(?!(a))b|\w)", "a", &[Some((0, 1)), Some((0, 1))]),
        (r"(a+)\Kb", "aab", &[Some((2, 3)), Some((0, 2))]),
    ] {
        assert_eq!(matches(pattern, &perl_options(STR), text)[0], expected, "{pattern}");
    }
    assert_eq!(spans(r"a\K", &perl_options(STR), "aaa"), [(1, 1), (2, 2), (3, 3)]);
    let many = format!("(?={})", "(a)".repeat(60));
    assert_eq!(matches(&many, &perl_options(STR), &"a".repeat(60))[0][60], Some((59, 60)));
}

#[test]
fn every_spelling_works_in_either_syntax() {
    for options in [Options::default(), perl_options(STR)].map(backtracking) {
        for reference in r"\1 \g1 \g-1 \g{1} \g{-1} \g{é} \k<é> \k'é' \k{é} (?P=é)".split(' ')
        {
            let pattern = format!("(?<é>[ab]){reference}+");
            assert_eq!(spans(&pattern, &options, "abbba"), [(1, 4)], "{pattern}");
        }
        for condition in ["1", "-1", "<n>", "'n'", "n"] {
            let pattern = format!("(?<n><)?a(?({condition})>|!)");
            assert_eq!(spans(&pattern, &options, "<a> a> <a!"), [(0, 3), (8, 10)], "{pattern}");
        }
        assert_eq!(spans(r"(?:\g{+1}b|(a))+", &options, "aab"), [(0, 3)]);
        assert_eq!(spans(r"(kσ)(?i)\1", &options, "kσ\u{212A}ς"), [(0, 8)]);
        assert_eq!(spans(r"(k).(?i)(?<=\1)", &options, "k\u{212A}"), [(0, 4)]);
        assert_eq!(spans(r"(\w)(?!\1).(?<=\1.)", &options, "aab"), [(1, 3)]);
    }
    let shared = r"(?:(?<n>a)|(?<n>b))\k<n>";
    assert_eq!(spans(shared, &backtracking(perl_options(STR)), "abb"), [(1, 3)]);
    let mut bytes = backtracking(Options::default());
    (bytes.haystack, bytes.unicode) = (Haystack::Bytes, false);
    let engine = load(r"(?i)(.)\1", &bytes);
    let found = captures_all(&engine.program(), b"\xC9\xE9\xE9aA");
    assert_eq!(Vec::from_iter(found.iter().filter_map(|it| it[0])), [(1, 3), (3, 5)]);
}

#[test]
fn work_is_polynomial() {
    let work = |pattern: &str, text: String| {
        let engine = load(pattern, &backtracking(perl_options(STR)));
        work::of(|| assert!(!engine.program().is_match(text.as_bytes(), 0)))
    };
    let letters = "a".repeat(200);
    // The filter refuses the first, and lets the others through.
    let spent = [
        work(r"^(a|aa)+\1b$", letters.clone()),
        work(r"^(a|aa|c)+\1b$", letters.clone() + "cb"),
        work(r"^(?:(?>a|b)|aa?)+(c|d)\1$", letters.clone() + "cd"),
        work(r"^(?:a*)*(c|d)\1$", letters + "cd"),
    ];
    println!("{spent:?}");
    for (spent, most) in spent.into_iter().zip([1000, 50_000, 50_000, 500_000]) {
        assert!(spent <= most, "{spent}");
    }
}

#[test]
fn a_lookbehind_does_not_go_back_to_the_start() {
    for pattern in [
        r"\b(\w)\w+(?<=\1)\b",
        r"(?i)\b(\w)\w+(?<=\1)\b",
        r"\b(\w+) \w+(?<!\1)",
        r"\b(.+?)\b.(?<=\1 )",
        r"\b(t)?\w+(?<=(?(1)t|a))\b",
        r"(?<=(\w+) )\1",
        r"(?<=\b(\w+) \1)\b",
        r#"(?<=("[^"]*"))\w|(a)\2"#,
        r"(?<=(\w{1,500}) )\1",
        r"(\w)(?<=\1{2,})",
    ] {
        let engine = load(pattern, &backtracking(perl_options(STR)));
        let [short, long] = [200, 2000].map(|count| {
            let text = "that is is a baa level tést ".repeat(count);
            work::of(|| assert!(engine.program().spans(text.as_bytes()).count() >= count))
        });
        assert!(long <= 12 * short, "{pattern}: {short}, then {long}");
    }
}

/// PCRE2 refuses these, so the generator of other cases draws none.
#[test]
fn lookbehinds_of_any_length_agree_with_the_backtracker() {
    let mut compared = 0;
    for (index, case) in Case::reaching(Reach::Lookbehinds, seed(12)).take(scaled(600)).enumerate()
    {
        let options =
            vary(&backtracking(perl_options(case.mode)), index % 2 * (index / 2 % VARIANTS));
        let engine = load(&case.pattern, &options);
        compared += compare(&case, &|text| captures_all(&engine.program(), text.as_bytes()));
    }
    assert!(compared >= scaled(18_000), "{compared}");
}

#[test]
fn a_long_match_needs_no_deep_stack() {
    let text = format!("x{}x", "ab".repeat(200_000));
    assert_eq!(regex!(r"(x)(?:ab)*\1", backtrack).find(&text).unwrap().len(), text.len());
}

#[test]
fn the_public_types_report_the_moved_start() {
    let value = regex!(r"(\w+)=\K\d+", syntax = "perl");
    assert_eq!(value.replace_all("a=1 bb=22", "<$1>"), "a=<a> bb=<bb>");
    assert_eq!(Vec::from_iter(value.split("a=1 bb=22")), ["a=", " bb=", ""]);

    #[derive(Debug, PartialEq, FromRegex)]
    #[regex(r#"(['"])(.*?)\1"#, backtrack)]
    struct Quoted<'h>(char, &'h str);
    assert_eq!(Quoted::parse(r#""a"b""#), Ok(Quoted('"', "a\"b")));
    assert!(Quoted::parse("'a\"").is_err());

    let refusal = regex_aot::bytes::regex!(r"(a|b)\1", backtrack).try_stream().err().unwrap();
    assert!(refusal.to_string().contains("backreference"));
    assert!(regex_aot::bytes::regex!(r"a\Kb", syntax = "perl").try_stream().is_err());
}

#[test]
fn where_it_cannot_be_used_the_error_says_why() {
    let options = backtracking(perl_options(STR));
    let mut longest = options.clone();
    longest.match_kind = Some(MatchKind::Longest);
    for (pattern, cause) in [
        (r"a\Kb", r"`\K`"),
        ("(?=(a))a", "a group inside a lookaround"),
        (r"(a)\1", "a backreference"),
        ("(a)?(?(1)b|c)", "a condition on a group"),
    ] {
        for (error, place) in [
            (compile_set(&["x", pattern], &options).err(), "set"),
            (LexerSpec::in_order(&["x", pattern]).compile(&options).err(), "lexer"),
            (compile(pattern, &longest).err(), "match_kind"),
        ] {
            let error = error.unwrap().to_string();
            assert!(error.contains(cause) && error.contains(place), "{error}");
        }
    }
    for (pattern, options, cause) in [
        (r"(a)\2", &options, "no group `2`"),
        (r"(a)\g{-2}", &options, "no group `-2`"),
        (r"(a)\k<b>", &options, "no group `b`"),
        (r"(a)\g<1>", &options, "calls of groups"),
        (r"(?:(a)\1){9000}", &options, "over the limit"),
        ("(?<=(a+))b", &perl_options(STR), "without `backtrack`"),
        ("(?:(?=(a)?).)+", &perl_options(STR), "without `backtrack`"),
        (r"(a)\1", &Options::default(), "without `backtrack`"),
    ] {
        let error = compile(pattern, options).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn the_option_alone_changes_nothing() {
    let source = |options: &Options| compile(r"(\w+)@(?=x)", options).unwrap().to_rust();
    assert_eq!(source(&backtracking(Options::default())), source(&Options::default()));
}

#[test]
fn a_stored_plan_searches_and_a_forged_one_stays_within_bounds() {
    let bundle = Bundle::new().option("syntax", "perl").option("backtrack", true);
    let bundle = bundle.option("unicode", false).option("optimize", "size");
    let bundle = bundle.regex("A", r"(a+)\K(?=(b+))").regex("B", r"\b(a|b+?)+(?<!\1c)\K(?>\1)*");
    let (bytes, text) = (bundle.to_precompiled().unwrap(), "aabb é abab");
    let stored = Precompiled::from_bytes(&bytes).unwrap();
    let entry = &stored.entries()[0];
    for (_, groups) in
        [entry.first_captures(text), entry.captures_each(text).next()].map(Option::unwrap)
    {
        assert_eq!([0, 1, 2].map(|it| groups.get(it).unwrap().range()), [2..2, 0..2, 2..4]);
    }

    let (body, mut searched) = (&bytes[..bytes.len() - 4], 0);
    // The plans follow the source, whose length is the last field of a header of 24 bytes.
    let plans = 24 + u64::from_le_bytes(body[16..24].try_into().unwrap()) as usize;
    for at in plans..body.len() {
        for value in [body[at].wrapping_add(1), body[at].wrapping_sub(1), 0, 250] {
            let mut forged = body.to_vec();
            forged[at] = value;
            forged.extend(crc32fast::hash(&forged).to_le_bytes());
            let Ok(stored) = Precompiled::from_bytes(&forged) else { continue };
            for entry in stored.entries() {
                assert!(entry.find_iter(text).all(|it| text.as_bytes().get(it.range()).is_some()));
                assert!(entry.captures_each(text).count() <= text.len() + 1);
                searched += 1;
            }
        }
    }
    assert!(searched > 1000, "{searched}");
}
