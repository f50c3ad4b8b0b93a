//! The folded DFA against plain attempts, on texts that are long enough for its windows.

use engine_tests::{Force, context, load};
use regex_compile::{Haystack, MatchKind, Options, SetInterpreter, compile_set};
use regex_core::work;
use regex_testkit::generate::{Dialect, Generated, TokenPatterns};

use crate::{options, with_each_isa};

fn forced(options: &Options, force: Force) -> Options {
    let mut options = options.clone();
    options.engines = force.engines();
    options
}

#[test]
fn dense_matches_are_those_of_plain_attempts() {
    let mut folded = 0;
    let seeds = Vec::from_iter(Generated::many(Dialect::Terse, 70, 240));
    for (index, seed) in seeds.iter().enumerate() {
        let mut list = TokenPatterns::new(seed.options.haystack, seed.rng.clone());
        let mut options = list.options.clone();
        options.match_kind = Some([MatchKind::Longest, MatchKind::First][index % 2]);
        let texts = [20, 150, 400, 2000, 2000, 9000].map(|most| list.text(most));
        let patterns = Vec::from_iter(list.patterns.iter().map(String::as_str));
        let choice = patterns.iter().map(|it| format!("(?:{it})")).collect::<Vec<_>>().join("|");
        let [plain, fast] = [Force::Attempts, Force::Folded].map(|it| forced(&options, it));
        let sets =
            [&plain, &fast].map(|it| SetInterpreter::new(compile_set(&patterns, it).unwrap()));
        let single = load(&choice, &fast);
        folded += usize::from(single.plan().explain().reasons.concat().contains("folded DFA"));
        for text in &texts {
            let all = |set: &SetInterpreter| {
                Vec::from_iter(set.program().spans(text).map(|it| (it.start..it.end, it.pattern)))
            };
            let expected = all(&sets[0]);
            with_each_isa(|| {
                assert!(all(&sets[1]) == expected, "{}", context(&choice, &fast, text));
            });
            let spans = single.program().spans(text).map(|it| it.start..it.end);
            assert!(
                spans.eq(expected.into_iter().map(|it| it.0)),
                "{}",
                context(&choice, &fast, text)
            );
        }
    }
    assert!(3 * folded >= seeds.len(), "only {folded} are folded");
}

#[test]
fn going_back_and_wrong_guesses_stay_linear() {
    let options =
        options(|it| (it.haystack, it.match_kind) = (Haystack::Str, Some(MatchKind::Longest)));
    let patterns = ["a", "a+b", r#""[^"]*""#, r"\d+", r"\d+\.\d+", r"\.", "<", "<[^>]*>"];
    let set =
        SetInterpreter::new(compile_set(&patterns, &forced(&options, Force::Folded)).unwrap());
    for piece in ["a", "1..", "\"a", "\"", "<", "<a1", "é\" \"a"] {
        let steps = |count| {
            let text = piece.repeat(count);
            work::of(|| _ = set.program().spans(text.as_bytes()).count())
        };
        let (short, long) = (steps(10_000), steps(80_000));
        assert!(long <= 12 * short, "on {piece}: {short} steps, then {long}");
    }
}
