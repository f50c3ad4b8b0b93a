//! Compiles a bundle's entries on all threads, through the cache, and tries their examples.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};

use serde::{Deserialize, Serialize};

use super::cache::{Cache, Key};
use super::entry::{Body, Example};
use super::matcher::{EntryPlan, Matcher};
use super::resolve::Definition;
use super::{Bundle, Diagnostic, Error, parallel};
use crate::planner::{Role, compile_set_with, plan};
use crate::{Haystack, Options, PatternError, Plan, compile};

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
    /// The files in which its members are cached.
    keys: Vec<String>,
}

struct Job<'b> {
    definition: Definition<'b>,
    key: Key,
}

/// What the jobs of one build share.
struct Workshop<'w> {
    bundle: &'w Bundle,
    cache: Cache<'w>,
    threads: NonZeroUsize,
    /// Counts so many more steps as done.
    advance: &'w (dyn Fn(usize) + Sync),
}

/// What is cached for a set's loose member.
struct MemberJob<'b> {
    pattern: &'b str,
    options: Options,
    role: Role,
    key: Key,
}

impl<'b> MemberJob<'b> {
    fn new(bundle: &Bundle, pattern: &'b str, options: &Options, role: Role) -> Self {
        let options = Options { define: bundle.pieces_for(&[pattern]), ..options.clone() };
        let key = Key::new(&("member", role == Role::LightMember, pattern, &options));
        Self { pattern, options, role, key }
    }

    fn run(&self, cache: Cache) -> Result<Plan, PatternError> {
        cache.get(&self.key).map(Ok).unwrap_or_else(|| {
            plan(self.pattern, &self.options, self.role).inspect(|plan| cache.put(&self.key, plan))
        })
    }
}

impl<'b> Job<'b> {
    fn new(definition: Definition<'b>) -> Self {
        let Definition { entry, options, .. } = &definition;
        let role = if entry.is_set() { "set" } else { "regex" };
        Self { key: Key::new(&(role, entry.patterns(), entry.member_names(), options)), definition }
    }

    fn compile(&self, shop: &Workshop) -> Result<Compiled, Vec<Diagnostic>> {
        let Definition { entry, options, .. } = &self.definition;
        let report =
            |error: PatternError| entry.report(error.member(), shop.bundle.own_error(error));
        if let Body::Pattern(pattern) = &entry.body {
            let plan = compile(pattern, options).map_err(|error| vec![report(error)])?;
            let warnings = plan.warnings().into_iter().map(|text| (None, text)).collect();
            return Ok(Compiled {
                plan: EntryPlan::Regex(plan.into()),
                warnings,
                keys: Vec::new(),
            });
        }
        let (patterns, keys) = (entry.patterns(), RefCell::new(Vec::new()));
        let compile_loose = |numbers: &[usize], role| {
            let job =
                |&number: &usize| MemberJob::new(shop.bundle, patterns[number], options, role);
            let jobs = Vec::from_iter(numbers.iter().map(job));
            (shop.advance)(patterns.len() - jobs.len());
            let plans = parallel::map(shop.threads, &jobs, |job| {
                (shop.advance)(1);
                job.run(shop.cache)
            });
            keys.borrow_mut().extend(jobs.into_iter().map(|job| job.key.file_name));
            plans
        };
        let plan = compile_set_with(&patterns, options, &compile_loose)
            .map_err(|errors| Vec::from_iter(errors.into_iter().map(report)))?;
        let name = |number: usize| format!("`{}`", entry.members()[number].name.escape_debug());
        let warnings = plan.warnings_naming(&name).into_iter();
        let warnings = warnings.map(|(member, text)| (Some(member), text)).collect();
        let keys = keys.into_inner();
        Ok(Compiled { plan: EntryPlan::Set(plan.into()), warnings, keys })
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
        let jobs: Vec<Job> = definitions.map(Job::new).collect();
        let cached: Vec<Option<Compiled>> =
            parallel::map(threads, &jobs, |job| cache.get(&job.key));
        let work = Vec::from_iter(jobs.iter().zip(cached));
        let members = work.iter().filter(|(_, cached)| cached.is_none());
        let members: usize = members.map(|(job, _)| job.definition.entry.members().len()).sum();
        let done = AtomicUsize::new(0);
        let advance =
            |steps| progress(done.fetch_add(steps, Ordering::Relaxed), members + jobs.len());
        let shop = Workshop { bundle: self, cache, threads, advance: &advance };

        let results = parallel::map(threads, &work, |(job, cached)| {
            advance(1);
            let fresh;
            let Compiled { plan, warnings, keys } = match cached {
                Some(compiled) => compiled,
                None => {
                    fresh = job.compile(&shop)?;
                    cache.put(&job.key, &fresh);
                    &fresh
                }
            };
            let faults = job.try_examples(plan);
            if !faults.is_empty() {
                return Err(faults);
            }
            let entry = job.definition.entry;
            let warnings = warnings.iter().filter(|(member, _)| entry.warns_of(*member));
            let warnings = warnings.map(|(member, text)| entry.report(*member, text));
            let output = finish(&job.definition, plan);
            Ok((Built { output, warnings: warnings.collect() }, keys.clone()))
        });

        let (mut output, mut warnings) = (Vec::new(), Vec::new());
        let mut kept = Vec::from_iter(jobs.iter().map(|job| job.key.file_name.clone()));
        for unused in self.unused_pieces() {
            unused.map_or_else(|error| errors.push(error), |warning| warnings.push(warning));
        }
        for result in results {
            match result {
                Ok((built, keys)) => {
                    kept.extend(keys);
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
        cache.keep_only(&kept);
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
                EntryPlan::Set(set) => set
                    .loose_members()
                    .filter_map(|(index, plan)| note(Some(index), plan))
                    .collect(),
            }
        })
    }

    pub(crate) fn build_nothing(&self, progress: Progress) -> Result<Built<Vec<()>>, Error> {
        self.build(progress, |_, _| ())
    }
}
