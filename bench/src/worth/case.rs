//! The searches on which a mechanism has to show its worth: those of every other suite of speed.

use std::hint::black_box;

use regex_aot::{__private as rt, Regex, RegexSet, bytes};
use regex_compile::{
    Engines, Haystack, Interpreter, Options, SetInterpreter, compile, compile_set,
};

use crate::calls::{Calls, METHODS};
use crate::engines::{PEERS, aot};
use crate::everyday::collection::{self, Lines};
use crate::model::{Input, runner};
use crate::rules::lists;
use crate::workload::{self, Result, Workload};
use crate::{data_folder, everyday, haystack};

#[derive(Clone, Copy)]
pub enum Compiled {
    StrRegex(&'static Regex),
    BytesRegex(&'static bytes::Regex),
    StrSet(&'static RegexSet),
    BytesSet(&'static bytes::RegexSet),
}

/// One timed call. Its result depends on all that it found.
pub type Job<'t> = Box<dyn FnMut() -> usize + 't>;

enum Driver {
    Row(Box<Workload>),
    Everyday(Lines),
    Rules,
}

pub struct Case {
    pub suite: String,
    pub name: String,
    patterns: Vec<String>,
    options: Options,
    driver: Driver,
}

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn options(unicode: bool) -> Options {
    let mut options = Options::default();
    options.unicode = unicode;
    options.haystack = if unicode { Haystack::Str } else { Haystack::Bytes };
    options
}

pub fn all() -> Result<Vec<Case>> {
    let mut cases = Vec::new();
    for row in workload::load(data_folder())? {
        let mut options = options(row.unicode);
        (options.case_insensitive, options.boolean) = (row.case_insensitive, row.boolean);
        options.backtrack = row.backtrack;
        let (suite, name, patterns) = (row.suite.clone(), row.id(), row.patterns.clone());
        cases.push(Case { suite, name, patterns, options, driver: Driver::Row(row.into()) });
    }
    for collection in collection::load(data_folder(), env!("BENCH_PATTERN_COUNT").parse()?)? {
        cases.extend(collection.entries.into_iter().map(|entry| Case {
            suite: collection.name.to_owned(),
            name: format!("`{}`", String::from_iter(entry.pattern.chars().take(40))),
            patterns: vec![entry.pattern],
            options: options(collection.unicode),
            driver: Driver::Everyday(entry.lines),
        }));
    }
    cases.extend(lists::load(data_folder())?.into_iter().map(|list| Case {
        suite: "rules".to_owned(),
        name: list.name,
        patterns: list.patterns,
        options: options(list.classifies),
        driver: Driver::Rules,
    }));
    Ok(cases)
}

impl Case {
    /// An expression of type [`Compiled`], as the macros would write it with only `engines`.
    pub fn source(&self, engines: Engines) -> Result<String> {
        let mut options = self.options.clone();
        options.engines = engines;
        let family = if options.haystack == Haystack::Str { "Str" } else { "Bytes" };
        let (kind, code) = match &Vec::from_iter(self.patterns.iter().map(String::as_str))[..] {
            [pattern] => ("Regex", compile(pattern, &options)?.to_rust()),
            patterns => ("Set", compile_set(patterns, &options)?.to_rust(&[])),
        };
        Ok(format!(
            "Compiled::{family}{kind}(regex_aot::__isolate!([__private::{family}{kind}] {code}))"
        ))
    }

    /// The same through the interpreter.
    pub fn interpret(&self, engines: Engines) -> Result<Compiled> {
        let mut options = self.options.clone();
        options.engines = engines;
        let is_str = options.haystack == Haystack::Str;
        let patterns = Vec::from_iter(self.patterns.iter().map(String::as_str));
        if let [pattern] = patterns[..] {
            let program = leak(Interpreter::<u8>::new(compile(pattern, &options)?)).program();
            return Ok(if is_str {
                Compiled::StrRegex(leak(rt::str_regex(program)))
            } else {
                Compiled::BytesRegex(leak(rt::bytes_regex(program)))
            });
        }
        let set = leak(SetInterpreter::new(compile_set(&patterns, &options)?));
        let members = set.members().iter().copied();
        Ok(if is_str {
            let members = Vec::from_iter(members.map(rt::str_regex)).leak();
            Compiled::StrSet(leak(rt::str_set(set.program(), members)))
        } else {
            let members = Vec::from_iter(members.map(rt::bytes_regex)).leak();
            Compiled::BytesSet(leak(rt::bytes_set(set.program(), members)))
        })
    }

    pub fn text(&self) -> Result<String> {
        match &self.driver {
            Driver::Row(row) => haystack::load(row),
            Driver::Everyday(lines) => Ok(everyday::read_lines(lines)?.join("\n")),
            Driver::Rules if self.options.unicode => haystack::named("user-agents.txt"),
            Driver::Rules => haystack::named("python-source.txt"),
        }
    }

    /// What its own suite times.
    pub fn jobs<'t>(&self, compiled: Compiled, input: &'t Input<'t>) -> Vec<Job<'t>> {
        let Input { text, lines } = input;
        match (&self.driver, compiled) {
            (Driver::Row(row), _) => {
                let mut run = match compiled {
                    Compiled::StrRegex(it) => runner(aot::StrRegex(move || it), row.model),
                    Compiled::BytesRegex(it) => runner(aot::BytesRegex(move || it), row.model),
                    Compiled::StrSet(it) => runner(aot::StrSet(move || it), row.model),
                    Compiled::BytesSet(it) => runner(aot::BytesSet(move || it), row.model),
                };
                vec![Box::new(move || run(black_box(input)).unwrap_or(0))]
            }
            (_, Compiled::StrRegex(regex)) => each_method(regex, lines),
            (_, Compiled::BytesRegex(regex)) => each_method(regex, lines),
            (_, Compiled::StrSet(set)) => {
                vec![Box::new(|| lines.iter().filter_map(|line| set.first(line)).sum())]
            }
            (_, Compiled::BytesSet(set)) => vec![
                Box::new(|| set.matches(text.as_bytes()).iter().count()),
                Box::new(|| set.find_iter(text.as_bytes()).count()),
            ],
        }
    }

    /// The same by `regex`, if it can.
    pub fn jobs_of_peer<'t>(&self, input: &'t Input<'t>) -> Result<Vec<Job<'t>>> {
        Ok(match &self.driver {
            Driver::Row(row) => Vec::from_iter(
                (PEERS[0].prepare)(row)
                    .map(|mut run| Box::new(move || run(black_box(input)).unwrap_or(0)) as Job<'t>),
            ),
            Driver::Everyday(_) => {
                let peer = everyday::peer(&self.patterns[0], self.options.unicode)?;
                each_method(Box::leak(peer), &input.lines)
            }
            Driver::Rules => Vec::new(),
        })
    }
}

fn each_method<'t>(regex: &'t dyn Calls, lines: &'t [&'t str]) -> Vec<Job<'t>> {
    let job = |method| Box::new(move || regex.call(method, black_box(lines))) as Job<'t>;
    (0..METHODS.len()).map(job).collect()
}
