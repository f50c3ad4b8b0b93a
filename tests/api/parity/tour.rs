//! Uses every method and trait that the two crates share, and writes down what it sees.

use std::borrow::Cow;
use std::fmt::Debug;
use std::iter::FusedIterator;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind, AssertUnwindSafe};

use super::api::{self, Captures, NoExpand, Regex, RegexSet, Replacer, regex};
use super::haystack::{Text, further_replacers, matched, odd_texts, text};
use super::set;

type Owned = <Text as ToOwned>::Owned;

#[derive(Default)]
struct Log {
    subject: String,
    lines: Vec<String>,
}

macro_rules! note {
    ($log:expr, $($value:expr),+ $(,)?) => {{
        $($log.lines.push(format!("{}: {} = {:?}", $log.subject, stringify!($value), $value));)+
    }};
}

/// The result, or `None` for a panic.
fn caught<T>(call: impl FnOnce() -> T) -> Option<T> {
    catch_unwind(AssertUnwindSafe(call)).ok()
}

/// Each item with the size hint before it, and what follows the end.
fn drained<I: FusedIterator<Item: Debug>>(mut items: I) -> String {
    let mut seen = String::new();
    loop {
        let (hint, item) = (items.size_hint(), items.next());
        seen += &format!("{hint:?} {item:?}, ");
        if item.is_none() {
            return format!("{seen}{:?}", items.next());
        }
    }
}

/// Only the items: the lower bound that `regex` gives for a set's matches is more than their
/// number.
fn listed(items: impl FusedIterator<Item = usize>) -> Vec<usize> {
    items.collect()
}

pub fn run() -> Vec<String> {
    let regexes: [&Regex; 9] = [
        regex!(r"(?<key>\w+)=(\d+)?"),
        regex!(r"(a)|(b)"),
        regex!(r"\b"),
        regex!(r""),
        regex!(r"a*"),
        regex!(r"(?s)^(.*)$"),
        regex!(r"(x){0}(é)|\s"),
        regex!(r"(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)"),
        regex!(r"(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(.)(?<key>.)(!)?"),
    ];
    #[allow(deprecated, reason = "one set has a member that `find` never reports")]
    let sets: [&RegexSet; 5] = [
        set![r"\d+", "^a", r"\bb", "é$"],
        set!["", "a"],
        set![],
        &RegexSet::empty(),
        &RegexSet::default(),
    ];
    let many = "ab=1 ".repeat(20);
    let mut haystacks = ["", "a", "baab", "k=1 é= b=22é", &many].map(text).to_vec();
    haystacks.extend(odd_texts());

    let log = &mut Log::default();
    for regex in regexes {
        log.subject = format!("{regex:?}");
        describe(log, &regex.clone());
        for &haystack in &haystacks {
            log.subject = format!("{regex:?} in {haystack:?}");
            search(log, regex, haystack);
            search_from_offsets(log, regex, haystack);
            replace(log, regex, haystack);
        }
    }
    for set in sets {
        for &haystack in &haystacks {
            log.subject = format!("{set:?} in {haystack:?}");
            search_set(log, &set.clone(), haystack);
        }
    }
    std::mem::take(&mut log.lines)
}

fn describe(log: &mut Log, regex: &Regex) {
    note!(log, regex.as_str(), format!("{regex:>40}"), format!("{regex:#?}"));
    note!(log, regex.captures_len(), regex.static_captures_len());
    let names: api::CaptureNames = regex.capture_names();
    note!(log, names.len(), names.clone().count(), drained(names));
    let unused: api::Locations = regex.locations();
    note!(log, unused.len(), unused.get(0), unused.pos(1), unused.get(usize::MAX));
}

fn search(log: &mut Log, regex: &Regex, haystack: &Text) {
    note!(log, regex.is_match(haystack), regex.find(haystack), regex.captures(haystack));
    note!(log, drained(regex.find_iter(haystack)), regex.find_iter(haystack).count());
    note!(log, drained(regex.captures_iter(haystack)), regex.captures_iter(haystack).count());
    note!(log, drained(regex.split(haystack)));
    for limit in [0, 1, 2, 3, 1000] {
        note!(log, drained(regex.splitn(haystack, limit)));
    }
    // How early a search stops is left open, but not whether it finds a match.
    let end = regex.find(haystack).map(|found| found.end());
    let shortest = regex.shortest_match(haystack);
    note!(log, shortest.is_some(), shortest <= end);

    for found in regex.find_iter(haystack).take(3) {
        note!(log, found.start(), found.end(), found.len(), found.is_empty(), found.range());
        note!(log, matched!(found), <&Text>::from(found), Range::from(found));
        note!(log, Some(found) == regex.find(haystack));
    }
    if let Some(captures) = regex.captures(haystack) {
        read_groups(log, &captures);
    }
}

fn read_groups(log: &mut Log, captures: &Captures) {
    note!(log, captures.len(), captures.get_match(), format!("{captures:#?}"));
    for index in [0, 1, 2, 17, usize::MAX] {
        note!(log, captures.get(index), caught(|| &captures[index]));
    }
    for name in ["key", "absent", ""] {
        note!(log, captures.name(name), caught(|| &captures[name]));
    }
    let groups: api::SubCaptureMatches = captures.iter();
    note!(log, groups.len(), groups.clone().count(), drained(groups));
    note!(log, caught(|| captures.extract::<0>()), caught(|| captures.extract::<1>()));
    note!(log, caught(|| captures.extract::<16>()));
    let templates = ["$key:$2", "${1}x $1x $$1 ${} ${1 $", "$99999999999999999999999 $01"];
    for template in templates.map(text).into_iter().chain(odd_texts()) {
        let mut expanded = text(">").to_owned();
        captures.expand(template, &mut expanded);
        note!(log, expanded);
    }
}

fn search_from_offsets(log: &mut Log, regex: &Regex, haystack: &Text) {
    let mut locations: api::CaptureLocations = regex.capture_locations();
    let spans = |it: &api::CaptureLocations| Vec::from_iter((0..=it.len()).map(|at| it.get(at)));
    note!(log, regex.captures_read(&mut locations, haystack), spans(&locations.clone()));
    for start in (0..haystack.len().min(14)).chain([haystack.len(), haystack.len() + 1]) {
        note!(log, start, regex.is_match_at(haystack, start), regex.find_at(haystack, start));
        note!(log, regex.shortest_match_at(haystack, start).is_some());
        note!(log, regex.captures_at(haystack, start));
        note!(log, regex.captures_read_at(&mut locations, haystack, start), spans(&locations));
        note!(log, regex.read_captures_at(&mut locations, haystack, start));
    }
    let beyond = haystack.len() + 2;
    note!(
        log,
        caught(|| regex.is_match_at(haystack, beyond)),
        caught(|| regex.shortest_match_at(haystack, beyond)),
        caught(|| regex.find_at(haystack, beyond)),
        caught(|| regex.captures_at(haystack, beyond)),
        caught(|| regex.captures_read_at(&mut locations, haystack, beyond)),
    );
}

/// Replaces each match with its number.
struct Counter(usize);

impl Replacer for Counter {
    fn replace_append(&mut self, captures: &Captures<'_>, dst: &mut Owned) {
        self.0 += 1;
        NoExpand(text(&self.0.to_string())).replace_append(captures, dst);
    }
}

fn replace(log: &mut Log, regex: &Regex, haystack: &Text) {
    for template in ["-", "<$1|$key>"].map(text) {
        let (owned, cow) = (template.to_owned(), Cow::Borrowed(template));
        note!(log, regex.replace(haystack, template), regex.replace_all(haystack, template));
        note!(log, regex.replacen(haystack, 0, &owned), regex.replacen(haystack, 2, owned));
        note!(log, regex.replace_all(haystack, &cow), regex.replace_all(haystack, cow));
        note!(log, regex.replace_all(haystack, NoExpand(template).clone()), NoExpand(template));
        note!(log, { template }.no_expansion(), NoExpand(template).by_ref().no_expansion());
    }
    let (template, fixed) = further_replacers!();
    note!(log, regex.replace_all(haystack, template), regex.replace_all(haystack, fixed));
    note!(log, regex.replace_all(haystack, |it: &Captures| it[0].repeat(2)));
    note!(log, matches!(regex.replace(haystack, text("")), Cow::Borrowed(_)));
    let mut counter = Counter(0);
    note!(log, regex.replacen(haystack, 3, counter.by_ref()), counter.0);
    note!(log, regex.replace_all(haystack, counter.by_ref()), counter.no_expansion());
}

fn search_set(log: &mut Log, set: &RegexSet, haystack: &Text) {
    note!(log, set.len(), set.is_empty(), set.patterns(), set.is_match(haystack));
    let matches: api::SetMatches = set.matches(haystack);
    note!(log, matches.len(), matches.matched_any(), matches.matched_all());
    note!(log, Vec::from_iter((0..set.len()).map(|index| matches.matched(index))));
    note!(log, listed(matches.iter().clone()), listed((&matches).into_iter().rev()));
    note!(log, listed(matches.clone().into_iter()), listed(matches.into_iter().rev()));
    for start in [0, 1, haystack.len(), haystack.len() + 1, haystack.len() + 2] {
        note!(log, caught(|| set.is_match_at(haystack, start)));
        note!(log, caught(|| Vec::from_iter(set.matches_at(haystack, start))));
        let mut flags = vec![false; set.len()];
        note!(log, caught(|| set.matches_read_at(&mut flags, haystack, start)), flags);
        note!(log, caught(|| set.read_matches_at(&mut flags, haystack, start)));
    }
}

const _: () = {
    const fn is_ordinary<T: Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    is_ordinary::<(Regex, api::Match, Captures, api::CaptureLocations, api::CaptureNames)>();
    is_ordinary::<(api::Matches, api::CaptureMatches, api::SubCaptureMatches)>();
    is_ordinary::<(api::Split, api::SplitN, NoExpand)>();
    is_ordinary::<(RegexSet, api::SetMatches, api::SetMatchesIter, api::SetMatchesIntoIter)>();
};
