//! `syntax = "perl"`, and the remedies for Perl's syntax without it, against PCRE2 itself.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use dialect_tests::{Case, Mode};
use engine_tests::{captures_all, load};
use regex_compile::{Interpreter, Options, PatternError, compile};
use regex_testkit::Groups;
use regex_testkit::generate::Rng;

use crate::{STR, compiled, draw, matches, perl, perl_options, scaled, second_pass, seed};

/// The program in the folder `pcre2`.
struct Pcre2(Child);

impl Pcre2 {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO"));
        command.args([
            "run",
            "--quiet",
            "--target-dir",
            concat!(env!("CARGO_TARGET_TMPDIR"), "/pcre2"),
        ]);
        command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/pcre2"));
        Self(command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap())
    }

    /// The matches in each text, unless PCRE2 refuses the pattern or gives up.
    fn matches(&mut self, pattern: &str, mode: Mode, texts: &[String]) -> Vec<Option<Vec<Groups>>> {
        // Its optimisations have faults of their own, and no part in what a pattern means.
        let plain = "(*NO_START_OPT)(*NO_AUTO_POSSESS)(*NO_DOTSTAR_ANCHOR)";
        let pattern = match (mode.unicode, mode.bytes) {
            (true, _) => format!("(*UTF)(*UCP){plain}{pattern}"),
            (false, false) => format!("(*UTF){plain}{pattern}"),
            (false, true) => format!("{plain}{pattern}"),
        };
        let hex =
            |text: &String| String::from_iter(text.bytes().map(|it| format!("{it:02x}"))) + " ";
        let line = String::from_iter([&pattern].into_iter().chain(texts).map(hex));
        writeln!(self.0.stdin.as_mut().unwrap(), "{line}").expect("PCRE2 did not build");
        let mut answers = BufReader::new(self.0.stdout.as_mut().unwrap()).lines();
        let span = |span: &str| {
            span.split_once(',').map(|(start, end)| (start.parse().unwrap(), end.parse().unwrap()))
        };
        let answer = |_| {
            let line = answers.next().expect("PCRE2 did not build, or stopped").unwrap();
            let found =
                line.split_terminator(';').map(|it| it.split_whitespace().map(span).collect());
            (line != "!").then(|| found.collect())
        };
        texts.iter().map(answer).collect()
    }

    /// How many of the case's texts PCRE2 agrees on. On the others the backtracker must.
    fn agreements(&mut self, case: &Case, ours: &dyn Fn(&str) -> Vec<Groups>) -> usize {
        let (answers, mut agreed) = (self.matches(&case.pattern, case.mode, &case.texts), 0);
        for (text, theirs) in case.texts.iter().zip(answers) {
            let ours = ours(text);
            if theirs.as_ref() == Some(&ours) {
                agreed += 1;
            } else {
                println!("PCRE2 has {theirs:?} for {ours:?}: {} in {text:?}", case.pattern);
                let settled = case.matches(text).or(theirs);
                assert!(settled.is_none_or(|it| it == ours), "{} in {text:?}", case.pattern);
            }
        }
        agreed
    }
}

impl Drop for Pcre2 {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        _ = self.0.wait();
    }
}

/// The backtracker is trusted only because the two differ so seldom.
fn assert_nearly_all(agreed: usize, pairs: usize) {
    println!("PCRE2 agrees on {agreed} of {pairs} pairs");
    assert!((pairs - agreed) * 1000 <= pairs);
}

#[test]
#[ignore = "builds PCRE2"]
fn generated_patterns_agree() {
    let (mut pcre2, mut agreed, mut pairs) = (Pcre2::start(), 0, 0);
    for case in perl::cases() {
        let engine = load(&case.pattern, &perl_options(case.mode));
        agreed += pcre2.agreements(&case, &|text| captures_all(&engine.program(), text.as_bytes()));
        pairs += case.texts.len();
    }
    assert_nearly_all(agreed, pairs);
}

#[test]
#[ignore = "builds PCRE2"]
fn patterns_with_a_second_pass_agree() {
    let (mut pcre2, mut agreed, mut pairs) = (Pcre2::start(), 0, 0);
    for case in second_pass::cases() {
        let engine = load(&case.pattern, &second_pass::backtracking(perl_options(case.mode)));
        agreed += pcre2.agreements(&case, &|text| captures_all(&engine.program(), text.as_bytes()));
        pairs += case.texts.len();
    }
    assert_nearly_all(agreed, pairs);
}

#[test]
#[ignore = "builds PCRE2"]
fn generated_code_agrees() {
    let (mut pcre2, mut agreed, mut pairs) = (Pcre2::start(), 0, 0);
    for (case, compiled) in compiled::cases() {
        agreed += pcre2.agreements(&case, &|text| compiled.matches(text));
        pairs += case.texts.len();
    }
    assert_nearly_all(agreed, pairs);
}

/// The forms in the manual's table of what is refused.
fn refused_forms() -> Vec<&'static str> {
    let (_, section) =
        include_str!("../../../../docs/syntax.md").split_once("### What is refused").unwrap();
    let rows = section
        .lines()
        .take_while(|line| !line.starts_with('#'))
        .filter(|line| line.starts_with('|'));
    rows.flat_map(|row| row.split('`').skip(1).step_by(2)).collect()
}

/// Whether the place that `error` marks starts one of those forms, in which `1` is any digit.
fn is_listed(pattern: &str, error: &PatternError) -> bool {
    let rest = pattern[error.span().map_or(pattern.len(), |span| span.start)..]
        .replace(|c: char| c.is_ascii_digit(), "1");
    // For a flag, and in a class, the place is inside the form.
    let opening = match error.to_string() {
        message if message.contains("this flag") => "(?",
        message if message.contains("not supported here") && rest[1..].starts_with(['g', 'k']) => {
            "["
        }
        _ => "",
    };
    let found = format!("{opening}{rest}");
    refused_forms().iter().any(|form| found.starts_with(form.split('…').next().unwrap()))
}

#[test]
fn each_form_that_the_manual_lists_is_refused() {
    let options = second_pass::backtracking(perl_options(Mode { bytes: true, unicode: false }));
    assert!(refused_forms().len() > 30);
    for form in refused_forms() {
        let pattern = format!("(?<a>a){}", form.replace('…', "a"));
        let error = compile(&pattern, &options).expect_err(form);
        assert!(is_listed(&pattern, &error) && error.to_string().contains("support"), "{error}");
    }
    assert!(!is_listed(r"\j", &compile(r"\j", &options).unwrap_err()));
}

#[test]
#[ignore = "builds PCRE2"]
fn any_text_is_read_as_pcre2_reads_it() {
    let (mut pcre2, mut rng, mut compared) = (Pcre2::start(), Rng::with_seed(seed(5)), 0);
    for _ in 0..scaled(8000) {
        let mode = Mode { bytes: rng.u32(..3) == 0, unicode: rng.u32(..3) == 0 };
        let mut pattern = draw(&mut rng, perl::SOUP, 5);
        if rng.u32(..3) == 0 {
            pattern = format!("{}[{pattern}]", draw(&mut rng, "(?i)¦(?xx)", 1));
        }
        let letters = "a¦a¦A¦b¦B¦c¦é¦É¦1¦8¦ ¦\n¦\r¦\0¦-¦{¦}¦,¦[¦]¦^¦&¦<¦#¦\\¦:¦*";
        let mut texts = Vec::from_iter((0..12).map(|_| draw(&mut rng, letters, 8)));
        texts.extend([pattern.replace('\\', ""), pattern.replace(r"\Q", "").replace(r"\E", "")]);
        let theirs = Option::<Vec<_>>::from_iter(pcre2.matches(&pattern, mode, &texts));
        match (
            compile(&pattern, &second_pass::backtracking(perl_options(mode)))
                .map(Interpreter::<u8>::new),
            theirs,
        ) {
            (Ok(engine), Some(theirs)) => {
                for (text, theirs) in texts.iter().zip(theirs) {
                    let ours = captures_all(&engine.program(), text.as_bytes());
                    assert_eq!(ours, theirs, "{pattern} in {text:?}, {mode:?}");
                }
                compared += 1;
            }
            (Ok(_), None) => {
                let shares_name =
                    ["<n>", "'m'", "<p>"].iter().any(|it| pattern.matches(it).count() > 1);
                let looks_behind = pattern.contains("(?<=") || pattern.contains("(?<!");
                assert!(shares_name || looks_behind, "PCRE2 refuses {pattern}, {mode:?}");
            }
            (Err(error), Some(_)) => {
                assert!(is_listed(&pattern, &error), "the manual lacks {error}, {mode:?}");
            }
            (Err(_), None) => {}
        }
    }
    assert!(compared > scaled(2500), "{compared}");
}

/// Each character of the first two planes, and of the one for tags.
fn characters() -> Vec<String> {
    let all = Vec::from_iter(('\0'..'\u{2_0000}').chain('\u{E_0000}'..'\u{E_0200}'));
    all.chunks(1024).map(String::from_iter).collect()
}

#[test]
#[ignore = "builds PCRE2"]
fn classes_have_the_same_members() {
    const CLASSES: &str = r"\d \s \w \h \v \N . \R \b. [[:alnum:]] [[:alpha:]] [[:ascii:]] [[:blank:]]
        [[:cntrl:]] [[:digit:]] [[:graph:]] [[:lower:]] [[:print:]] [[:punct:]] [[:space:]] [[:upper:]]
        [[:word:]] [[:xdigit:]] \p{Xan} \p{Xsp} \p{Xuc} \p{Xwd} \p{L&} \p{Any} \pC \p{Sc} \p{Cf} \p{Greek}
        \p{sc:Greek} \p{scx=Han} \p{Common} \p{Inherited} \p{Alphabetic} (?i)\p{Lu} (?i)\P{Ll}
        (?i)[[:upper:]] (?i)[[:^lower:]] (?i)\p{Greek} (?i)[^k-s\d] (?i)[\x80-\xFF]";
    let (mut pcre2, texts) = (Pcre2::start(), characters());
    for (class, mode) in CLASSES.split_whitespace().flat_map(|class| {
        let modes = [(false, true), (false, false), (true, false)];
        modes.map(|(bytes, unicode)| (class, Mode { bytes, unicode }))
    }) {
        let pattern = format!("(?:{class})+");
        let engine = load(&pattern, &perl_options(mode));
        // Without properties, little depends on the later characters.
        for text in texts.chunks(1).take(if mode.unicode { usize::MAX } else { 9 }) {
            let ours = captures_all(&engine.program(), text[0].as_bytes());
            let first = text[0].chars().next();
            assert!(
                pcre2.matches(&pattern, mode, text) == [Some(ours)],
                "{class} {first:?} {mode:?}"
            );
        }
    }
}

/// A pattern that the default syntax refuses, what its remedy says, and the pattern that results.
const REMEDIES: [(&str, &str, &str); 11] = [
    (r"a\Z", r"`(?=\n?\z)`", r"a(?=\n?\z)"),
    (r"\h+", r"`[\t\p{Zs}\x{180E}]`", r"[\t\p{Zs}\x{180E}]+"),
    (r"\e", r"`\x1B`", r"\x1B"),
    (r"\0", r"`\x00`", r"\x00"),
    (r"a{b", r"`\{`", r"a\{b"),
    (r"a{,2}b", "`{0,2}`", "a{0,2}b"),
    (r"a\Ka", PERL, r"a\Ka"),
    (r"\Qa{\E", PERL, r"\Qa{\E"),
    ("a(?#c) ", PERL, "a(?#c) "),
    ("(?|(a)|(b))", PERL, "(?|(a)|(b))"),
    ("(?'n'a)", PERL, "(?'n'a)"),
];
const PERL: &str = "`syntax = \"perl\"`";

fn remedy_texts() -> Vec<String> {
    ["a\n", "aaab a", "a\n\n", "\t \u{A0}\u{180E}\n", "\x1B\0a{b"].map(String::from).into()
}

#[test]
#[ignore = "builds PCRE2"]
fn a_remedy_keeps_the_meaning_that_pcre2_gives() {
    let (mut pcre2, texts) = (Pcre2::start(), remedy_texts());
    for (foreign, remedy, mended) in REMEDIES {
        let options = if remedy == PERL { perl_options(STR) } else { Options::default() };
        let ours = Vec::from_iter(texts.iter().map(|text| Some(matches(mended, &options, text))));
        assert_eq!(ours, pcre2.matches(foreign, STR, &texts), "{foreign}");
    }
}

#[test]
fn each_remedy_is_given_and_means_what_the_perl_syntax_does() {
    for (foreign, remedy, mended) in REMEDIES {
        let error = compile(foreign, &Options::default()).unwrap_err().to_string();
        assert!(
            error.split_once("help: ").is_some_and(|(_, help)| help.contains(remedy)),
            "{error}"
        );
        for text in remedy_texts().iter().filter(|_| remedy != PERL) {
            let expected = matches(foreign, &perl_options(STR), text);
            assert_eq!(matches(mended, &Options::default(), text), expected, "{foreign}");
        }
    }
}
