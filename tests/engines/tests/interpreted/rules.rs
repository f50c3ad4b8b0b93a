//! Sets as lists of rules, against a loop over `regex` patterns.

use engine_tests::captures_all;
use regex_compile::{Engine, Engines, Haystack, MatchKind, Options, SetInterpreter, compile_set};
use regex_core::work;
use regex_runtime::__private::{Found, Goal, Scratch, UNSET};
use regex_testkit::Groups;
use regex_testkit::generate::{Dialect, Generated, Rng};
use regex_testkit::oracle::Oracle;

use crate::{options, with_each_isa};

/// Packs every member that can be, however few there are.
const PACKED: &[Engine] = &[Engine::LooseMembers, Engine::JointSet];

struct Rules {
    oracles: Vec<Oracle>,
    sets: Vec<SetInterpreter>,
}

impl Rules {
    /// The set as it is planned without each list of engines, unless `regex` refuses a member.
    fn new(patterns: &[String], options: &Options, lacking: &[&[Engine]]) -> Option<Self> {
        let patterns = Vec::from_iter(patterns.iter().map(String::as_str));
        let oracles = patterns.iter().map(|it| Oracle::new(it, options)).collect::<Option<_>>()?;
        let set = |lacking: &&[Engine]| {
            let mut options = options.clone();
            options.engines = Engines::ALL.without(lacking);
            SetInterpreter::new(compile_set(&patterns, &options).unwrap())
        };
        Some(Self { oracles, sets: lacking.iter().map(set).collect() })
    }

    /// The matches that do not overlap, each the leftmost and then the first listed.
    fn leftmost(&self, text: &[u8], own: &[Vec<Groups>]) -> Vec<Found> {
        let (mut all, mut at, mut last_end) = (Vec::new(), 0, None);
        let first = |pattern: usize, at| {
            let (start, end) = self.oracles[pattern].captures_at(text, at)?[0]?;
            Some(Found { start, end, pattern })
        };
        let matching = (0..own.len()).filter(|&member| !own[member].is_empty());
        let mut next = Vec::from_iter(matching.filter_map(|member| first(member, 0)));
        while at <= text.len() {
            let renewed = |found: Found| {
                if found.start < at { first(found.pattern, at) } else { Some(found) }
            };
            next = next.into_iter().filter_map(renewed).collect();
            let Some(&found) = next.iter().min_by_key(|found| found.start) else { break };
            all.extend((last_end != Some(found.end)).then_some(found));
            (at, last_end) = (found.end.max(found.start + 1), Some(found.end));
        }
        all
    }

    /// Checks every method, and says how many matches there are.
    fn check(&self, text: &[u8]) -> usize {
        let own = Vec::from_iter(self.oracles.iter().map(|oracle| oracle.captures_all(text)));
        let found = |pattern: usize, groups: &Groups| {
            let (start, end) = groups[0].unwrap();
            (Found { start, end, pattern }, groups.clone())
        };
        let of_member = |(member, all): (usize, &Vec<Groups>)| {
            Vec::from_iter(all.iter().map(|it| found(member, it)))
        };
        let mut each = Vec::from_iter(own.iter().enumerate().flat_map(of_member));
        let first = each.first().map(|it| it.0);
        each.sort_by_key(|(found, _)| (found.start, found.pattern));
        let matching = Vec::from_iter((0..own.len()).filter(|&member| !own[member].is_empty()));
        let leftmost = self.leftmost(text, &own);

        for (set, program) in self.sets.iter().map(|set| (set, set.program())) {
            let context = || {
                let shown = matching.iter().map(|&member| (member, program.patterns[member]));
                let shown = if own.len() > 40 {
                    Vec::from_iter(shown)
                } else {
                    Vec::from_iter(program.patterns.iter().copied().enumerate())
                };
                format!(
                    "{shown:?} ({:?}) in b\"{}\"",
                    set.plan().options().engines,
                    text.escape_ascii()
                )
            };
            let with_groups = |found: Found| {
                let member = &set.members()[found.pattern];
                let mut slots = vec![0; 2 * member.names.len()];
                member.groups.resolve(text, found.span(), &mut Scratch::default(), &mut slots);
                let pair = |pair: &[usize]| (pair[0] != UNSET).then_some((pair[0], pair[1]));
                (found, Groups::from_iter(slots.chunks(2).map(pair)))
            };
            assert_eq!(
                Vec::from_iter(program.each_match(text).map(with_groups)),
                each,
                "{}",
                context()
            );
            assert_eq!(Vec::from_iter(program.spans(text)), leftmost, "{}", context());
            assert_eq!(program.find(text, 0), leftmost.first().copied(), "{}", context());
            assert_eq!(program.search.is_match(text, 0), first.is_some(), "{}", context());
            assert_eq!(program.members.first(text, Goal::Span), first, "{}", context());
            let number = |found: Option<Found>| found.map(|found| found.pattern);
            assert_eq!(
                number(program.members.first(text, Goal::Any)),
                number(first),
                "{}",
                context()
            );
            let mut bits = vec![0; own.len().div_ceil(32)];
            program.members.which(text, 0, &mut bits);
            let which = (0..own.len()).filter(|member| bits[member / 32] >> (member % 32) & 1 != 0);
            assert_eq!(Vec::from_iter(which), matching, "{}", context());
            for &member in matching.iter().take(4).chain(&[text.len() % own.len()]) {
                assert_eq!(
                    captures_all(&set.members()[member], text),
                    own[member],
                    "{member}: {}",
                    context()
                );
            }
        }
        each.len()
    }
}

/// A generated pattern around a word, so that it has a trigger.
fn rule(haystack: Haystack, rng: &mut Rng) -> Generated {
    const WORDS: [&str; 10] = [
        "kqz",
        "(?i:jazz)",
        "xqé",
        "zq|qzxj",
        "q[0-9]{3}j",
        "jjjj",
        "QZ",
        r"\bvzq",
        "kqzxjvwkqzxjv",
        "жук",
    ];
    const AROUND: [&str; 10] = [
        "",
        "",
        r"[\w.-]{0,20}?",
        "^.{0,40}?(a*)",
        "(.*)",
        "; {0,2}",
        r"(\d+)\.",
        r"\s*",
        "([^;]{1,30}?);",
        "$",
    ];
    let piece = |rng: &mut Rng| match rng.u32(..5) {
        0 => Generated::new(Dialect::Worded, haystack, rng.fork()).pattern,
        1 => Generated::new(Dialect::Plain, haystack, rng.fork()).pattern,
        _ => rng.choice(AROUND).unwrap().to_owned(),
    };
    let branch = |rng: &mut Rng| {
        format!("(?:{})({})(?:{})", piece(rng), rng.choice(WORDS).unwrap(), piece(rng))
    };
    let pattern = match rng.u32(..8) {
        0 => piece(rng),
        1 => format!("{}|{}", branch(rng), branch(rng)),
        2 => branch(rng) + &branch(rng),
        _ => branch(rng),
    };
    // Two pieces may have groups of one name.
    let options = options(|it| it.haystack = haystack);
    if Oracle::new(&pattern, &options).is_none() {
        return rule(haystack, rng);
    }
    Generated::of(pattern, options, rng.fork())
}

/// Texts of some of the members, with ordinary text between them.
fn text_of(members: &mut [Generated], pieces: usize, rng: &mut Rng) -> Vec<u8> {
    let mut text = Vec::new();
    for _ in 0..pieces {
        let member = rng.choice(&mut *members).unwrap();
        text.extend(if rng.u32(..4) == 0 {
            member.haystack()
        } else {
            member.haystack_of(rng.usize(1..120))
        });
        text.extend("so it goes\n".repeat(rng.choice([0, 0, 0, 1, 40]).unwrap()).bytes());
    }
    text
}

#[test]
fn generated_rules_agree_with_a_loop() {
    let (mut matches, mut packed) = (0, 0);
    for (index, mut seed) in Generated::many(Dialect::Plain, 40, 120).enumerate() {
        let (rng, count) = (&mut seed.rng, if index % 30 == 1 { 45 } else { 1 + index % 7 });
        let mut members = Vec::from_iter((0..count).map(|_| rule(seed.options.haystack, rng)));
        let patterns = Vec::from_iter(members.iter().map(|member| member.pattern.clone()));
        let lacking = [PACKED, [&[][..], &[Engine::JointSet], &[Engine::LooseMembers]][index % 3]];
        let rules = Rules::new(&patterns, &members[0].options, &lacking).unwrap();
        packed += count - rules.sets[0].plan().loose_members().count();
        for pieces in [1, 1, 1, 2, 2, 3, 6, if index % 8 == 0 { 90 } else { 12 }] {
            matches += rules.check(&text_of(&mut members, pieces, rng));
        }
    }
    assert!(matches > 0 && packed > 0);
}

/// Without a table for attempts, a member needs two clauses to be woken.
#[test]
fn loose_members_that_share_a_scan_agree_with_a_loop() {
    let lacking = [Engine::JointSet, Engine::AttemptDfa, Engine::Teddy];
    let (mut matches, mut scans) = (0, String::new());
    for (index, mut seed) in Generated::many(Dialect::Plain, 41, 90).enumerate() {
        let (rng, count) = (&mut seed.rng, if index % 8 == 2 { 24 } else { 5 + index % 5 });
        let mut members = Vec::from_iter((0..count).map(|_| rule(seed.options.haystack, rng)));
        let patterns = Vec::from_iter(members.iter().map(|member| member.pattern.clone()));
        let rules =
            Rules::new(&patterns, &members[0].options, &[&lacking[..1 + index % 3]]).unwrap();
        scans.extend(rules.sets.iter().map(|set| set.plan().to_rust(&[])));
        for pieces in [1, 1, 2, 3, 6, if index % 8 == 0 { 90 } else { 12 }] {
            matches += rules.check(&text_of(&mut members, pieces, rng));
        }
    }
    assert!(matches > 0 && scans.contains("kernel: rt::Some") && scans.contains("grams: rt::Some"));
}

#[test]
fn a_rule_whose_branches_lack_their_last_literal_is_not_run() {
    let patterns =
        [r"(?i)^.{0,100}?(?:(?:phone|tablet).{0,300}(?:spider|crawler)|adsbot.{0,200}zoo)"]
            .into_iter()
            .chain(["kqzx", "jjjj", "vzqq", "xqkk"]);
    let rules = Rules::new(&Vec::from_iter(patterns.map(String::from)), &options(|_| ()), &[&[]]);
    let (rules, text) = (rules.unwrap(), format!("a phone{}", ", and so on".repeat(20)));
    let steps = work::of(|| {
        assert!(rules.sets[0].program().members.first(text.as_bytes(), Goal::Any).is_none())
    });
    assert!(steps <= text.len() + 64, "{steps}");
    assert_eq!(rules.check(format!("{text} spider").as_bytes()), 1);
}

#[test]
fn every_trigger_is_found_at_every_offset() {
    let words = ["qz", "kqz", "(?i)jazz", "zq[0-9]q", "abcdefghijklmnopqrstu", "é€", r"q\x00"]
        .map(String::from);
    let rules = Rules::new(&words, &options(|_| ()), &[PACKED]).unwrap();
    assert_eq!(Vec::from_iter(rules.sets[0].plan().loose_members().map(|it| it.0)), [0; 0]);
    with_each_isa(|| {
        for word in ["qz", "kqz", "jAzZ", "zq7q", "abcdefghijklmnopqrstu", "é€", "q\0"] {
            for (before, after) in (0..70)
                .chain(250..270)
                .chain(1010..1030)
                .flat_map(|before| [(before, 0), (before, 1100)])
            {
                let text = format!("{}{word}{}", "-".repeat(before), "-".repeat(after));
                assert!(rules.check(text.as_bytes()) > 0);
            }
        }
    });
}

#[test]
fn the_longest_of_many_words_wins() {
    let words = Vec::from_iter((0..60).map(|n| format!("kq{}z{}", n % 7, "j".repeat(n / 7))));
    let options = options(|it| {
        (it.match_kind, it.engines) = (Some(MatchKind::Longest), Engines::ALL.without(PACKED))
    });
    let set = SetInterpreter::new(
        compile_set(&Vec::from_iter(words.iter().map(String::as_str)), &options).unwrap(),
    );
    let found =
        set.program().spans(b"kq3zjj kq0z kq6zjjjjjjjjj").map(|it| (it.pattern, it.start, it.end));
    assert_eq!(Vec::from_iter(found), [(17, 0, 6), (0, 7, 11), (55, 12, 23)]);
}

/// Texts on which attempts around hits would read the same stretch again and again.
#[test]
fn crowded_triggers_are_right_and_linear() {
    // The last number bounds the steps for each byte.
    let cases: [(&[&str], &str, usize); 5] = [
        (&["kqz[^!]*!", "jjjj"], "kqz jjjj ", 400),
        (&["qzx[^!]*!", "kqz"], "kqzx", 400),
        // A few attempts each spend the backtracker's whole budget before a sweep takes over.
        (&["([a-z]+)kqz[a-z]*0", "jjjj"], "kqz", 650),
        (&["kqz(?:[^!]*!!)?", "jjjj"], "kqz", 400),
        (&["[bc][^!]*!", "kqzb"], "kqzb", 400),
    ];
    for (patterns, piece, most) in cases {
        let patterns = Vec::from_iter(patterns.iter().map(|&it| it.to_owned()));
        let rules =
            Rules::new(&patterns, &options(|_| ()), &[PACKED, &[Engine::JointSet]]).unwrap();
        for end in ["", "\n0!"] {
            let text = |count: usize| (piece.repeat(count) + end).into_bytes();
            rules.check(&text(700));
            for program in rules.sets.iter().map(SetInterpreter::program) {
                type Method<'m> = &'m dyn Fn(&[u8]);
                let methods: [Method<'_>; 4] = [
                    &|text| _ = program.spans(text).count(),
                    &|text| _ = program.each_match(text).count(),
                    &|text| _ = program.members.first(text, Goal::Span),
                    &|text| program.members.which(text, 0, &mut [0]),
                ];
                for (index, method) in methods.into_iter().enumerate() {
                    // Reading on from each trigger would take thousands of steps for each byte,
                    // and four times as many in the longer text.
                    let [short, long] = [text(4000), text(16_000)]
                        .map(|text| work::of(|| method(&text)) / text.len());
                    assert!(
                        long < most && long <= short + short / 4 + 8,
                        "{patterns:?} {end:?}, method {index}: {short}, then {long}"
                    );
                }
            }
        }
    }
}

/// The sets of a shared rule file, whose rules are one to a line.
fn rule_file(name: &str) -> Vec<Vec<String>> {
    let text = regex_testkit::read_shared(&format!("bench/rules/{name}.toml"));
    let rule = |line: &str| Some(line.split_once(" = '''")?.1.strip_suffix("'''")?.to_owned());
    text.split("[set.").skip(1).map(|set| set.lines().filter_map(rule).collect()).collect()
}

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn the_secret_rules_agree_with_a_loop() {
    let patterns =
        Vec::from_iter(rule_file("secrets")[0].iter().map(|rule| format!("(?-u){rule}")));
    let options = options(|it| it.haystack = Haystack::Bytes);
    let (rules, mut rng) = (Rules::new(&patterns, &options, &[&[]]).unwrap(), Rng::with_seed(41));
    assert_eq!(patterns.len(), 221);
    let mut case = |pattern: &String| Generated::of(pattern.clone(), options.clone(), rng.fork());
    let mut members = Vec::from_iter(patterns.iter().map(&mut case));
    let mut matches = rules.check(
        &regex_testkit::read_shared("bench/haystacks/python-source.txt").as_bytes()[..60_000],
    );
    for member in &mut members {
        matches += rules.check(&member.haystack_of(400));
    }
    matches += rules.check(&text_of(&mut members, 150, &mut rng));
    assert!(matches > 100, "{matches}");
}

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn the_user_agent_rules_agree_with_a_loop() {
    let (sets, text) =
        (rule_file("user-agents"), regex_testkit::read_shared("bench/haystacks/user-agents.txt"));
    assert_eq!(sets.iter().map(Vec::len).sum::<usize>(), 1270);
    for patterns in sets {
        let rules = Rules::new(&patterns, &options(|_| ()), &[&[]]).unwrap();
        let lines = Vec::from_iter(text.lines().step_by(3));
        let matches: usize = lines.iter().map(|line| rules.check(line.as_bytes())).sum();
        assert!(matches > 100 && rules.check(lines[..60].join("\n").as_bytes()) > 0);
    }
}

#[test]
fn a_hidden_member_is_told_which_hides_it() {
    let warnings = |patterns: &[&str]| compile_set(patterns, &options(|_| ())).unwrap().warnings();
    let [(2, warning)] = &warnings(&["[0-9]+", "[a-z]+", "let"])[..] else {
        panic!("not one warning")
    };
    assert!(warning.ends_with("such as number 1, `[a-z]+`"), "{warning}");
}
