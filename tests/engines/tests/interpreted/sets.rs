//! Sets, against `regex::RegexSet` and `regex_automata::meta`.

use engine_tests::{Force, context, load, vary};
use regex_automata::{meta, util::syntax};
use regex_compile::{Haystack, MatchKind, Options, SetInterpreter, compile_set};
use regex_testkit::Reference;
use regex_testkit::generate::{Dialect, Generated, Rng};

use crate::options;

type Matches = Vec<(usize, usize, usize)>;

fn engines(patterns: &[&str], options: &Options, variant: usize) -> [SetInterpreter; 3] {
    let mut split = options.clone();
    split.engines = Force::Split.engines();
    [options.clone(), split, vary(options, variant)]
        .map(|options| SetInterpreter::new(compile_set(patterns, &options).unwrap()))
}

fn answers(set: &SetInterpreter, text: &[u8]) -> (Vec<usize>, Matches) {
    let program = set.program();
    let mut bits = vec![0; program.patterns.len().div_ceil(32)];
    program.members.which(text, 0, &mut bits);
    let which: Vec<usize> = (0..program.patterns.len())
        .filter(|member| bits[member / 32] >> (member % 32) & 1 != 0)
        .collect();
    assert_eq!(program.search.is_match(text, 0), !which.is_empty());
    (which, program.spans(text).map(|found| (found.pattern, found.start, found.end)).collect())
}

fn members(dialect: Dialect, most: u32, rng: &mut Rng) -> Vec<Generated> {
    let haystack = if rng.bool() { Haystack::Bytes } else { Haystack::Str };
    (0..rng.u32(1..=most)).map(|_| Generated::new(dialect, haystack, rng.fork())).collect()
}

#[test]
fn sets_agree_with_regex() {
    for (index, mut seed) in Generated::many(Dialect::Plain, 30, 500).enumerate() {
        let mut members = members(
            if index % 3 == 0 { Dialect::Worded } else { Dialect::Plain },
            if index % 100 == 1 { 70 } else { 6 },
            &mut seed.rng,
        );
        let (owned, options) = (
            Vec::from_iter(members.iter().map(|member| member.pattern.clone())),
            members[0].options.clone(),
        );
        let (patterns, is_text) =
            (Vec::from_iter(owned.iter().map(String::as_str)), options.haystack == Haystack::Str);
        let Ok(finder) = meta::Regex::builder()
            .syntax(syntax::Config::new().utf8(is_text))
            .configure(meta::Config::new().utf8_empty(is_text))
            .build_many(&patterns)
        else {
            continue;
        };
        let (text_set, bytes_set) =
            (regex::RegexSet::new(&patterns), regex::bytes::RegexSet::new(&patterns));
        let engines = engines(&patterns, &options, index);
        for _ in 0..8 {
            let text: Vec<u8> =
                (0..2).flat_map(|_| seed.rng.choice(&mut members).unwrap().haystack()).collect();
            let which = match (&text_set, &bytes_set) {
                (Ok(set), _) if is_text => {
                    set.matches(str::from_utf8(&text).unwrap()).into_iter().collect()
                }
                (_, Ok(set)) if !is_text => set.matches(&text).into_iter().collect(),
                _ => break,
            };
            let expected = (
                which,
                finder
                    .find_iter(&text)
                    .map(|found| (found.pattern().as_usize(), found.start(), found.end()))
                    .collect(),
            );
            for engine in &engines {
                assert_eq!(
                    answers(engine, &text),
                    expected,
                    "{}",
                    context(&patterns.join("  "), engine.plan().options(), &text)
                );
            }
        }
    }
}

#[test]
fn the_longest_member_wins_and_then_the_first() {
    for (index, mut seed) in Generated::many(Dialect::Plain, 31, 600).enumerate() {
        let mut members = members(
            [Dialect::Plain, Dialect::Boolean, Dialect::Lookaround][index % 3],
            4,
            &mut seed.rng,
        );
        let mut options = members[0].options.clone();
        options.match_kind = Some(MatchKind::Longest);
        let references: Vec<_> = members
            .iter()
            .map(|member| Reference::new(&member.pattern, &options).unwrap())
            .collect();
        let owned = Vec::from_iter(members.iter().map(|member| member.pattern.clone()));
        let engines = engines(&Vec::from_iter(owned.iter().map(String::as_str)), &options, index);
        for _ in 0..5 {
            let text = seed.rng.choice(&mut members).unwrap().short_haystack();
            let found = references.iter().enumerate().filter_map(|(member, reference)| {
                Some((member, reference.captures_at(&text, 0)?[0]?))
            });
            let found: Vec<_> = found.map(|(member, (start, end))| (member, start, end)).collect();
            let best =
                found.iter().min_by_key(|&&(member, start, end)| (start, usize::MAX - end, member));
            for engine in &engines {
                let (which, all) = answers(engine, &text);
                assert_eq!(
                    (which, all.first()),
                    (found.iter().map(|found| found.0).collect(), best),
                    "{}",
                    context(&owned.join("  "), engine.plan().options(), &text)
                );
            }
        }
    }
}

#[test]
fn one_hard_member_leaves_the_others_explored() {
    const HARD: &str = "(?:a|b|ab)*a(?:a|b|cc){30}";
    assert!(load(HARD, &options(|_| ())).plan().explain().needs_heap.is_some());
    let set = compile_set(&["ERROR [0-9]+", HARD, r"WARN\w*"], &options(|_| ())).unwrap();
    assert_eq!(
        Vec::from_iter(
            set.loose_members().map(|(_, member)| member.explain().needs_heap.is_some())
        ),
        [false, true, false]
    );
    let text = format!("WARNs {} ERROR 7", "a".repeat(31));
    assert_eq!(
        answers(&SetInterpreter::new(set), text.as_bytes()),
        (vec![0, 1, 2], vec![(2, 0, 5), (1, 6, 37), (0, 38, 45)])
    );
}

#[test]
fn a_member_with_a_backreference_is_not_told_to_set_an_option_that_would_not_help() {
    let error = compile_set(&["b", r"(a)\1"], &Options::default()).err().unwrap().to_string();
    assert!(error.contains("cannot be in a set"), "{error}");
}
