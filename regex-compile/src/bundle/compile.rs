//! Compiles a bundle's entries on all threads, through the cache.

use std::cell::RefCell;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use serde::{Deserialize, Serialize};

use super::cache::{Cache, Key};
use super::entry::Body;
use super::examples::try_examples;
use super::matcher::EntryPlan;
use super::resolve::Definition;
use super::{Bundle, Diagnostic, Error, parallel};
use crate::planner::{Role, compile_set_with, plan};
use crate::{Options, PatternError, compile};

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
    /// The files in which it and its members are cached.
    files: Vec<String>,
}

/// What the threads of one build share.
struct Workshop<'w> {
    bundle: &'w Bundle,
    cache: Cache<'w>,
    threads: NonZeroUsize,
    progress: Progress<'w>,
    done: AtomicUsize,
    total: AtomicUsize,
}

impl Workshop<'_> {
    /// `job` for each item, each a step of progress.
    fn map<T: Sync, R: Send>(&self, items: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
        self.total.fetch_add(items.len(), Relaxed);
        parallel::map(self.threads, items, |item| {
            (self.progress)(self.done.fetch_add(1, Relaxed), self.total.load(Relaxed));
            job(item)
        })
    }

    fn entry(&self, definition: &Definition) -> Result<Compiled, Vec<PatternError>> {
        let Definition { entry, options, .. } = definition;
        let patterns = entry.patterns();
        let key = Key::new(&(entry.is_set(), &patterns, entry.member_names(), options));
        self.cache.get_or_make(&key, || {
            let files = RefCell::new(vec![key.file_name.clone()]);
            if let Body::Pattern(pattern) = &entry.body {
                let plan = compile(pattern, options).map_err(|error| vec![error])?;
                let warnings = plan.warnings().into_iter().map(|text| (None, text)).collect();
                return Ok(Compiled {
                    plan: EntryPlan::Regex(plan.into()),
                    warnings,
                    files: files.take(),
                });
            }
            let compile_loose = |numbers: &[usize], role| {
                let member = |&number: &usize| {
                    let (pattern, is_light) = (patterns[number], role == Role::LightMember);
                    let define = self.bundle.pieces_for(&[pattern]);
                    let options = Options { define, ..options.clone() };
                    let key = Key::new(&("member", is_light, pattern, &options));
                    (self.cache.get_or_make(&key, || plan(pattern, &options, role)), key.file_name)
                };
                let (plans, own_files): (_, Vec<_>) = self.map(numbers, member).into_iter().unzip();
                files.borrow_mut().extend(own_files);
                plans
            };
            let plan = compile_set_with(&patterns, options, &compile_loose)?;
            let name = |number: usize| format!("`{}`", entry.members()[number].name.escape_debug());
            let warnings = plan.warnings_naming(&name).into_iter();
            let warnings = warnings.map(|(member, text)| (Some(member), text)).collect();
            Ok(Compiled { plan: EntryPlan::Set(plan.into()), warnings, files: files.take() })
        })
    }
}

impl Bundle {
    /// Compiles every entry, tries its examples, and passes its plan through `finish`.
    pub(crate) fn build<T: Send>(
        &self,
        progress: Progress,
        finish: impl Fn(&Definition, &EntryPlan) -> T + Sync,
    ) -> Result<Built<Vec<T>>, Error> {
        let threads = self.threads.unwrap_or_else(parallel::default_threads);
        let cache = Cache(self.cache.as_deref());
        let shop =
            Workshop { bundle: self, cache, threads, progress, done: 0.into(), total: 0.into() };
        let (mut errors, mut warnings) = (Vec::new(), Vec::new());
        let definitions = self.resolve(&mut errors);
        self.check_unused_pieces(&mut errors, &mut warnings);

        let results = shop.map(&definitions, |definition| {
            let report = |error: PatternError| {
                definition.entry.report(error.member(), self.own_error(error))
            };
            let Compiled { plan, warnings, files } = shop
                .entry(definition)
                .map_err(|errors| Vec::from_iter(errors.into_iter().map(report)))?;
            let faults = try_examples(definition, &plan);
            if faults.is_empty() {
                Ok((finish(definition, &plan), warnings, files))
            } else {
                Err(faults)
            }
        });
        let (mut output, mut kept) = (Vec::new(), Vec::new());
        for (Definition { entry, .. }, result) in definitions.iter().zip(results) {
            match result {
                Ok((finished, own_warnings, files)) => {
                    let shown = own_warnings.iter().filter(|(member, _)| entry.warns_of(*member));
                    warnings.extend(shown.map(|(member, text)| entry.report(*member, text)));
                    output.push(finished);
                    kept.extend(files);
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
}
