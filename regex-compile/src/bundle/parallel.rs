//! Work spread over threads, with results in order.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{env, panic, thread};

/// The compiler recurses over patterns, and unoptimised frames are large.
const STACK_SIZE: usize = 256 << 20;

/// As many threads as Cargo allows a build script, or one for each core.
pub fn default_threads() -> NonZeroUsize {
    let allowed = env::var("NUM_JOBS").ok().and_then(|jobs| jobs.parse().ok());
    allowed.or(thread::available_parallelism().ok()).unwrap_or(NonZeroUsize::MIN)
}

/// `job` for each item. Where no thread can be started, the caller's own does the work.
pub fn map<T: Sync, R: Send>(
    threads: NonZeroUsize,
    items: &[T],
    job: impl Fn(&T) -> R + Sync,
) -> Vec<R> {
    let next = AtomicUsize::new(0);
    let work = || -> Vec<(usize, R)> {
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        indices.map_while(|index| Some((index, job(items.get(index)?)))).collect()
    };
    let mut results = thread::scope(|scope| {
        let start = |_| thread::Builder::new().stack_size(STACK_SIZE).spawn_scoped(scope, work);
        let workers: Vec<_> = (0..threads.get().min(items.len())).flat_map(start).collect();
        let joined = workers.into_iter().map(|worker| worker.join());
        joined
            .flat_map(|done| done.unwrap_or_else(|cause| panic::resume_unwind(cause)))
            .collect::<Vec<_>>()
    });
    results.extend(work());
    results.sort_by_key(|&(index, _)| index);
    results.into_iter().map(|(_, result)| result).collect()
}
