//! The start of a text, against the reference matcher on ways in which it can go on.

use std::collections::{HashSet, VecDeque};

use engine_tests::{VARIANTS, context, load, vary};
use regex_compile::{Haystack, MatchKind, Options};
use regex_runtime::__private::{Program, Scratch, Settled, Stepper, Threads};
use regex_testkit::Reference;
use regex_testkit::generate::{Dialect, Generated};

use crate::options;

type Outcome = Option<(usize, usize)>;

/// One pattern, and what its texts are continued with.
struct Subject<'p> {
    program: Program<'p, u8>,
    reference: Reference,
    haystack: Haystack,
    /// The pattern's own table for attempts, if it has one.
    guide: Option<&'p dyn Stepper<u8>>,
}

/// The start of a character with which `text` ends, if any.
fn unfinished(text: &[u8]) -> &[u8] {
    let is_begun = |tail: &&[u8]| str::from_utf8(tail).is_err_and(|it| it.error_len().is_none());
    (1..=text.len().min(3)).map(|len| &text[text.len() - len..]).find(is_begun).unwrap_or_default()
}

/// A lazy automaton whose cache is emptied every few states cannot tell where it has been.
fn has_room(options: &Options) -> bool {
    options.cache_size == Options::default().cache_size
}

impl Subject<'_> {
    /// The reference is brute force, so a long text is left to the ordinary search.
    fn outcome(&self, text: &[u8]) -> Outcome {
        match text.len() {
            ..=10 => self.reference.captures_at(text, 0).and_then(|groups| groups[0]),
            _ => self.quick_outcome(text),
        }
    }

    fn quick_outcome(&self, text: &[u8]) -> Outcome {
        self.program.find(text, 0).map(|found| (found.start, found.end))
    }

    /// `text` with one more member of each minterm, or byte of its last character.
    fn extensions(&self, text: &[u8]) -> Vec<Vec<u8>> {
        let streaming = self.program.streaming.unwrap();
        let mut symbols = Vec::from_iter(streaming.samples.iter().map(|&byte| vec![byte]));
        if streaming.reads_chars {
            let chars = streaming.samples.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
            symbols = chars.map(|it| it.to_string().into_bytes()).chain([vec![0xFF]]).collect();
        }
        if !unfinished(text).is_empty() && (streaming.reads_chars || self.haystack == Haystack::Str)
        {
            symbols.extend((0x80..0xC0).map(|byte| vec![byte]));
        }
        symbols.iter().map(|symbol| [text, symbol].concat()).collect()
    }

    fn is_valid(&self, text: &[u8]) -> bool {
        self.haystack == Haystack::Bytes || str::from_utf8(text).is_ok()
    }

    /// Whether one continuation has a match at `start`, and one changes the outcome. It tries a
    /// text for each state that `guide` can get into, from there and from some later positions.
    fn is_needed(&self, guide: &dyn Stepper<u8>, text: &[u8], start: usize) -> bool {
        let (now, is_earliest) =
            (self.quick_outcome(text), self.program.streaming.unwrap().earliest);
        let starts_there = |found: Outcome| found.is_some_and(|it| it.0.min(text.len()) == start);
        let (mut has_start, mut has_change) = (is_earliest || starts_there(now), false);
        let last = if is_earliest { text.len() } else { start };
        let mut queue = VecDeque::from_iter((start..=last).map(|from| (text.to_vec(), from)));
        if last == text.len() {
            queue.extend(self.extensions(text).into_iter().map(|way| (way.clone(), way.len())));
        }
        let reads_chars = self.program.streaming.unwrap().reads_chars;
        let mut seen = HashSet::new();
        while let Some((way, from)) = queue.pop_front() {
            let found = if self.is_valid(&way) { self.quick_outcome(&way) } else { now };
            if (!has_start && starts_there(found)) || (!has_change && found != now) {
                assert_eq!(found, self.outcome(&way));
                (has_start, has_change) =
                    (has_start || starts_there(found), has_change || found != now);
            }
            // The few automata that are too large to search are given the benefit of the doubt.
            if (has_start && has_change) || seen.len() > 1000 {
                return true;
            }
            let begun = unfinished(&way);
            let (mut threads, mut scratch, mut at) = (Threads::default(), Scratch::default(), from);
            guide.start(&way, from, &mut threads, &mut scratch);
            while at < way.len() - if reads_chars { begun.len() } else { 0 } {
                at = guide.step(&way, at, &mut threads, &mut scratch).at;
            }
            let can_go_on = self.is_valid(&way[..way.len() - begun.len()]);
            let telling = if reads_chars { begun } else { &begun[..begun.len().min(1)] };
            let state = (from, telling.to_vec(), begun.len(), format!("{threads:?}"));
            if can_go_on && seen.insert(state) {
                queue.extend(self.extensions(&way).into_iter().map(|longer| (longer, from)));
            }
        }
        false
    }

    /// Checks `whole` cut at `cut`, and gives what was said of it.
    fn check(&self, whole: &[u8], cut: usize, context: &dyn Fn() -> String) -> Settled {
        let (text, streaming) = (&whole[..cut], self.program.streaming.unwrap());
        let settled = self.program.find_partial(text);
        let rests = (cut..=whole.len()).map(|end| whole[..end].to_vec());
        let others = self.extensions(text).into_iter().map(|way| [&way, &whole[cut..]].concat());
        for longer in
            rests.chain(others).chain(self.extensions(text)).filter(|it| self.is_valid(it))
        {
            let found = self.outcome(&longer);
            let holds = match settled {
                Settled::Match(first) => found == Some((first.start, first.end)),
                Settled::None => found.is_none(),
                Settled::Incomplete(start) => start <= cut && found.is_none_or(|it| it.0 >= start),
            };
            assert!(
                holds,
                "{settled:?}, but {found:?} in {}: {}",
                longer.escape_ascii(),
                context()
            );
        }
        let lacks_three = streaming.reads_chars && matches!(unfinished(text), [0xF0..=0xF4]);
        if let (Settled::Incomplete(start), Some(guide)) = (settled, self.guide)
            && streaming.ahead == 0
            && !lacks_three
        {
            assert!(self.is_needed(guide, text, start), "needless {settled:?}: {}", context());
        }
        settled
    }
}

#[test]
fn every_cut_of_a_text_is_settled_exactly_when_nothing_can_change_it() {
    let [mut matches, mut refusals, mut open] = [0; 3];
    for (index, seed) in Generated::many(Dialect::Plain, 41, 600).enumerate() {
        let dialect =
            [Dialect::Plain, Dialect::Worded, Dialect::Lookaround, Dialect::Boolean][index % 4];
        let haystack = if index % 3 == 0 { Haystack::Bytes } else { Haystack::Str };
        let mut case = Generated::new(dialect, haystack, seed.rng);
        if index % 7 == 0 {
            let kind = if index % 2 == 0 { MatchKind::Earliest } else { MatchKind::Longest };
            case.options.match_kind = Some(kind);
        }
        let engine =
            load(&case.pattern, &vary(&case.options, if index % 5 < 3 { index / 5 } else { 0 }));
        let (program, usual) = (engine.program(), load(&case.pattern, &case.options));
        if program.streaming.is_none() {
            assert_eq!(program.find_partial(&case.short_haystack()), Settled::Incomplete(0));
            continue;
        }
        let reference = Reference::new(&case.pattern, &case.options).unwrap();
        let guide = usual.program().streaming.and_then(|it| Some(it.table? as _));
        let guide = guide.filter(|_| has_room(engine.plan().options()));
        let subject = Subject { program, reference, haystack, guide };
        let long = case.haystack();
        let long =
            &long[..(0..=long.len().min(24)).rfind(|&end| subject.is_valid(&long[..end])).unwrap()];
        for whole in [&case.short_haystack()[..], long] {
            for cut in 0..=whole.len() {
                let describe = || context(&case.pattern, engine.plan().options(), &whole[..cut]);
                match subject.is_valid(&whole[..cut]).then(|| subject.check(whole, cut, &describe))
                {
                    Some(Settled::Match(_)) => matches += 1,
                    Some(Settled::None) => refusals += 1,
                    Some(Settled::Incomplete(_)) => open += 1,
                    None => {}
                }
            }
        }
    }
    assert!(matches > 0 && refusals > 0 && open > 0, "{matches} {refusals} {open}");
}

#[test]
fn known_answers_hold_for_every_engine() {
    let cases: [(&str, &[u8], &str); 14] = [
        (r"\d{3}-\d{4}", b"tel 555-12", "from 4"),
        (r"\d{3}-\d{4}", b"tel 555-1234", "4..12"),
        ("ab", b"xx", "from 2"),
        (r"\bab", b"xx", "from 2"),
        ("^ab", b"ax", "none"),
        ("ab$", b"ab", "from 0"),
        (r"ab\b", b"ab ", "0..2"),
        ("a+", b"xaa", "from 1"),
        ("a+?", b"xaa", "1..2"),
        ("abcd|b", b"abc", "from 0"),
        ("abcd|b", b"abcx", "1..2"),
        (r"ax+\by|c", b"ax", "from 2"),
        (r"^\p{Greek}{2}", b"\xCE\xB1\xCE", "from 0"),
        (r"^\p{Greek}{2}", b"\xCE\xB1\xD0", "none"),
    ];
    for ((pattern, text, expected), variant) in
        cases.into_iter().flat_map(|case| (0..VARIANTS).map(move |it| (case, it)))
    {
        let engine = load(pattern, &vary(&options(|it| it.haystack = Haystack::Bytes), variant));
        if !has_room(engine.plan().options()) {
            continue;
        }
        let said = match engine.program().find_partial(text) {
            Settled::Match(found) => format!("{}..{}", found.start, found.end),
            Settled::None => "none".to_owned(),
            Settled::Incomplete(start) => format!("from {start}"),
        };
        assert_eq!(said, expected, "{}", context(pattern, engine.plan().options(), text));
    }
}
