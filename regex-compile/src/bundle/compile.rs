//! Compiles a bundle's entries on all threads, through the cache, and tries their examples.

use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};

use super::cache::{Cache, Key};
use super::entry::{Body, Example};
use super::matcher::{EntryPlan, Matcher};
use super::resolve::Definition;
use super::{Bundle, Diagnostic, Error, parallel};
use crate::{Haystack, Options, PatternError, Plan, assemble_set, compile, compile_member};

/// Told how many steps are done, and of how many.
pub type Progress<'p> = &'p (dyn Fn(usize, usize) + Sync);

pub struct Built<T> {
    pub output: T,
    pub warnings: Vec<Diagnostic>,
}

/// What is cached for an entry.
#[derive(Serialize, Deserialize)]
struct Compiled {
    plan: EntryPlan,
    /// Each with the member that it is about, if any.
    warnings: Vec<(Option<usize>, String)>,
}

struct Job<'b> {
    definition: Definition<'b>,
    key: Key,
    members: Vec<MemberJob<'b>>,
}

struct MemberJob<'b> {
    pattern: &'b str,
    options: Options,
    key: Key,
}

impl MemberJob<'_> {
    fn run(&self, cache: Cache) -> Result<Plan, PatternError> {
        cache.get(&self.key).map(Ok).unwrap_or_else(|| {
            compile_member(self.pattern, &self.options).inspect(|plan| cache.put(&self.key, plan))
        })
    }
}

impl<'b> Job<'b> {
    fn new(bundle: &Bundle, definition: Definition<'b>) -> Self {
        let Definition { entry, options, .. } = &definition;
        let role = if entry.is_set() { "set" } else { "regex" };
        let member = |pattern| {
            let options = Options { define: bundle.pieces_for(&[pattern]), ..options.clone() };
            MemberJob { key: Key::new(&("member", pattern, &options)), pattern, options }
        };
        let members =
            entry.members().iter().flat_map(|entry| entry.patterns()).map(member).collect();
        Self { key: Key::new(&(role, entry.patterns(), options)), members, definition }
    }

    fn compile(&self, members: &[Result<Plan, PatternError>]) -> Result<Compiled, Vec<Diagnostic>> {
        let Definition { entry, options, .. } = &self.definition;
        let report = |error: PatternError| vec![entry.report(error.member(), error)];
        if let Body::Pattern(pattern) = &entry.body {
            let plan = compile(pattern, options).map_err(report)?;
            let warnings = plan.warnings().into_iter().map(|text| (None, text)).collect();
            return Ok(Compiled { plan: EntryPlan::Regex(plan.into()), warnings });
        }
        let faults = members.iter().enumerate().filter_map(|(index, member)| {
            member.as_ref().err().map(|error| entry.report(Some(index), error))
        });
        let faults: Vec<_> = faults.collect();
        if !faults.is_empty() {
            return Err(faults);
        }
        let plan =
            assemble_set(members.iter().flatten().cloned().collect(), options).map_err(report)?;
        let warnings =
            plan.warnings().into_iter().map(|(member, text)| (Some(member), text)).collect();
        Ok(Compiled { plan: EntryPlan::Set(plan.into()), warnings })
    }

    /// A diagnostic for each example that does not hold.
    fn try_examples(&self, plan: &EntryPlan) -> Vec<Diagnostic> {
        let Definition { entry, options, .. } = &self.definition;
        let own = entry.examples.iter().map(|example| (None, example));
        let of_members = entry.members().iter().enumerate().flat_map(|(index, member)| {
            member.examples.iter().map(move |example| (Some(index), example))
        });
        let mut matcher = None;
        let fault = |(member, example): (Option<usize>, &Example)| {
            let text = String::from_utf8_lossy(&example.text);
            let report = |message| entry.report_at(example.line, member, message);
            if options.haystack == Haystack::Str && text.as_bytes() != example.text {
                let invalid = report(format!("the example {text:?} is not UTF-8"));
                return Some(invalid.help("set `bytes` to search such text"));
            }
            let matcher = matcher.get_or_insert_with(|| Matcher::new(plan.clone()));
            let matched = match member {
                Some(member) => matcher.which(&example.text).contains(&member),
                None => matcher.is_match(&example.text),
            };
            match (example.matches, matched) {
                (true, false) => {
                    Some(report(format!("{text:?} is in `matches`, but does not match")))
                }
                (false, true) => {
                    Some(report(format!("{text:?} is in `rejects`, but matches")).help(
                        "a match may be anywhere in the text; `^` and `$` pin it to the ends",
                    ))
                }
                _ => None,
            }
        };
        own.chain(of_members).filter_map(fault).collect()
    }
}

impl Bundle {
    /// Compiles every entry and passes its plan through `finish`.
    pub(crate) fn build<T: Send>(
        &self,
        progress: Progress,
        finish: impl Fn(&Definition, &EntryPlan) -> T + Sync,
    ) -> Result<Built<Vec<T>>, Error> {
        let threads = self.threads.unwrap_or_else(parallel::default_threads);
        let cache = Cache(self.cache.as_deref());
        let mut errors = Vec::new();
        let definitions = self.resolve(&mut errors).into_iter();
        let jobs: Vec<Job> = definitions.map(|definition| Job::new(self, definition)).collect();
        let cached: Vec<Option<Compiled>> =
            parallel::map(threads, &jobs, |job| cache.get(&job.key));

        // The members of all sets go first and together, so that one large set uses every thread.
        let wanted = jobs.iter().zip(&cached).filter(|(_, cached)| cached.is_none());
        let members: Vec<&MemberJob> = wanted.flat_map(|(job, _)| &job.members).collect();
        let done = AtomicUsize::new(0);
        let step = || progress(done.fetch_add(1, Ordering::Relaxed), members.len() + jobs.len());
        let run_member = |member: &&MemberJob| {
            step();
            member.run(cache)
        };
        let mut plans = parallel::map(threads, &members, run_member).into_iter();
        let mut work = Vec::new();
        for (job, cached) in jobs.iter().zip(cached) {
            let count = if cached.is_some() { 0 } else { job.members.len() };
            work.push((job, cached, Vec::from_iter(plans.by_ref().take(count))));
        }

        let results = parallel::map(threads, &work, |(job, cached, members)| {
            step();
            let fresh;
            let Compiled { plan, warnings } = match cached {
                Some(compiled) => compiled,
                None => {
                    fresh = job.compile(members)?;
                    cache.put(&job.key, &fresh);
                    &fresh
                }
            };
            let faults = job.try_examples(plan);
            if !faults.is_empty() {
                return Err(faults);
            }
            let entry = job.definition.entry;
            let warnings = warnings.iter().map(|(member, text)| entry.report(*member, text));
            Ok(Built { output: finish(&job.definition, plan), warnings: warnings.collect() })
        });

        let (mut output, mut warnings) = (Vec::new(), Vec::new());
        for unused in self.unused_pieces() {
            unused.map_or_else(|error| errors.push(error), |warning| warnings.push(warning));
        }
        for result in results {
            match result {
                Ok(built) => {
                    output.push(built.output);
                    warnings.extend(built.warnings);
                }
                Err(faults) => errors.extend(faults),
            }
        }
        let file = self.file.as_deref();
        if !errors.is_empty() {
            return Err(Error { diagnostics: errors }.in_file(file));
        }
        // Only now, so that undoing a typo recompiles nothing.
        let member_keys = jobs.iter().flat_map(|job| &job.members).map(|member| &member.key);
        cache.keep_only(jobs.iter().map(|job| &job.key).chain(member_keys));
        Ok(Built { output, warnings: warnings.into_iter().map(|one| one.in_file(file)).collect() })
    }

    /// Each entry's notes on slow shapes. They are no warnings, since every build would show those.
    #[cfg(feature = "cli")]
    pub(crate) fn build_notes(
        &self,
        progress: Progress,
    ) -> Result<Built<Vec<Vec<Diagnostic>>>, Error> {
        self.build(progress, |Definition { entry, .. }, plan| {
            let note = |member, plan: &Plan| {
                Some(
                    entry
                        .report(member, plan.notes.slow_shape.as_ref()?)
                        .in_file(self.file.as_deref()),
                )
            };
            match plan {
                EntryPlan::Regex(plan) => note(None, plan).into_iter().collect(),
                EntryPlan::Set(set) => (0..)
                    .zip(set.members())
                    .filter_map(|(index, plan)| note(Some(index), plan))
                    .collect(),
            }
        })
    }

    pub(crate) fn build_nothing(&self, progress: Progress) -> Result<Built<Vec<()>>, Error> {
        self.build(progress, |_, _| ())
    }
}
