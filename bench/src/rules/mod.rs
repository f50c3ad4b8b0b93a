//! Sets as lists of rules: scanning whole files, and classifying lines.

pub mod lists;

use std::hint::black_box;

use regex::bytes::RegexBuilder;

use self::lists::List;
use crate::engines::SIZE_LIMIT;
use crate::summary::ratio_text;
use crate::timing::{Effort, take_turns};
use crate::workload::{Result, is_selected};
use crate::{data_folder, haystack};

#[allow(dead_code, reason = "without the data folder there is no list")]
enum Set {
    Scans(&'static regex_aot::bytes::RegexSet),
    Classifies(&'static regex_aot::RegexSet),
}

static COMPILED: &[(&str, Set)] = include!(concat!(env!("OUT_DIR"), "/rules.rs"));

/// One contender's pass over the text. Its result depends on all that it found.
type Job<'j> = Box<dyn FnMut() -> usize + 'j>;

/// Times our job, a loop over the set's own members, and any peer, and prints a row.
fn row(label: [&str; 3], len: usize, mut jobs: Vec<Job<'_>>, effort: Effort) {
    let times = take_turns(jobs.len(), effort, |n| _ = black_box(jobs[n]()));
    let speed = |n: usize| {
        times.get(n).map_or("-".into(), |time| format!("{:.0}", len as f64 / time / 1e6))
    };
    let ratio = |n: usize| ratio_text(times.get(n).map(|time| time / times[0]));
    println!(
        "| {} | {} | {} | {} | {} |",
        label.join(" | "),
        speed(0),
        speed(2),
        ratio(2),
        ratio(1)
    );
}

#[cfg(feature = "hyperscan")]
fn hyperscan<'j>(list: &List, text: &'j str, once_each: bool) -> Option<Job<'j>> {
    crate::engines::hyperscan::count_ends(&list.patterns, text, once_each)
}

#[cfg(not(feature = "hyperscan"))]
fn hyperscan<'j>(_: &List, _: &'j str, _: bool) -> Option<Job<'j>> {
    None
}

fn scan(list: &List, set: &regex_aot::bytes::RegexSet, effort: Effort) -> Result<()> {
    let build =
        |pattern: &String| RegexBuilder::new(pattern).unicode(false).size_limit(SIZE_LIMIT).build();
    let oracles = list.patterns.iter().map(build).collect::<std::result::Result<Vec<_>, _>>()?;
    let members = || (0..set.len()).map(|index| set.regex(index));
    for name in ["python-source.txt", "rust-source.txt"] {
        let whole = haystack::named(name)?;
        let text = whole.as_bytes();
        let expected: usize = oracles.iter().map(|oracle| oracle.find_iter(text).count()).sum();
        if set.find_each(text).count() != expected {
            return Err(
                format!("`find_each` of {} on {name} differs from `regex`'s", list.name).into()
            );
        }
        let any = || members().filter(|member| member.is_match(text)).count();
        let all = || members().map(|member| member.find_iter(text).count()).sum();
        let methods: [(&str, Job<'_>, Job<'_>); 3] = [
            ("matches", Box::new(|| set.matches(text).iter().count()), Box::new(any)),
            ("find_iter", Box::new(|| set.find_iter(text).count()), Box::new(all)),
            ("find_each", Box::new(|| set.find_each(text).count()), Box::new(all)),
        ];
        for (method, ours, in_turn) in methods {
            let peer = hyperscan(list, &whole, method == "matches");
            let jobs = [ours, in_turn].into_iter().chain(peer).collect();
            row([&list.name, name, method], text.len(), jobs, effort);
        }
    }
    Ok(())
}

fn classify(list: &List, set: &regex_aot::RegexSet, effort: Effort) -> Result<()> {
    const NAME: &str = "user-agents.txt";
    let text = haystack::named(NAME)?;
    let lines = Vec::from_iter(text.lines());
    let peer = regex_filtered::Builder::new().push_all(&list.patterns)?.build()?;
    let members = || (0..set.len()).map(|index| set.regex(index));
    macro_rules! job {
        (|$line:ident| $found:expr) => {
            Box::new(|| lines.iter().filter_map(|&$line| $found).map(|it| it + 1).sum()) as Job<'_>
        };
    }
    macro_rules! weight {
        ($index:expr, $groups:expr) => {
            $index + $groups.iter().flatten().map(|group| group.end()).sum::<usize>()
        };
    }
    let first = vec![
        job!(|line| set.first(line)),
        job!(|line| members().position(|member| member.is_match(line))),
        job!(|line| peer.matching(line).next().map(|(index, _)| index)),
    ];
    let with_groups = vec![
        job!(|line| set.first_captures(line).map(|(index, groups)| weight!(index, groups))),
        job!(|line| members()
            .enumerate()
            .find_map(|(index, it)| Some(weight!(index, it.captures(line)?)))),
        job!(|line| peer
            .matching(line)
            .next()
            .and_then(|(index, it)| Some(weight!(index, it.captures(line)?)))),
    ];
    for (method, mut jobs) in [("first", first), ("first_captures", with_groups)] {
        if jobs[0]() != jobs[2]() {
            return Err(format!("`{method}` of {} differs from the peer's", list.name).into());
        }
        row([&list.name, NAME, method], text.len(), jobs, effort);
    }
    Ok(())
}

pub fn run(filters: &[String], effort: Effort) -> Result<()> {
    if COMPILED.is_empty() {
        return Err(
            "`rules` needs a data folder with `rules/`, and no BENCH_ONLY that omits it".into()
        );
    }
    println!("The peer is Hyperscan for whole files, and regex-filtered for lines.\n");
    println!("| Rules | Text | Method | MB/s | Peer | × peer | × a loop over the members |");
    println!("| --- | --- | --- | ---: | ---: | ---: | ---: |");
    for list in lists::load(data_folder())?.iter().filter(|list| is_selected(&list.name, filters)) {
        match COMPILED.iter().find(|(name, _)| *name == list.name) {
            Some((_, Set::Scans(set))) if !list.classifies => scan(list, set, effort)?,
            Some((_, Set::Classifies(set))) => classify(list, set, effort)?,
            _ => {}
        }
    }
    Ok(())
}
