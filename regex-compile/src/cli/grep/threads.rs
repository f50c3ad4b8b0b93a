//! Running one job on several threads at once.

use std::num::NonZeroUsize;
use std::thread;

/// States that are built while searching recurse over the pattern.
const STACK_SIZE: usize = 32 << 20;

/// Calls `work` with each number below `count`, each on a thread. The caller's is the first, so
/// that work starts at once, and is done even where no thread can be started.
pub fn run(count: NonZeroUsize, work: impl Fn(usize) + Sync) {
    thread::scope(|scope| {
        for number in 1..count.get() {
            let work = &work;
            _ = thread::Builder::new()
                .stack_size(STACK_SIZE)
                .spawn_scoped(scope, move || work(number));
        }
        work(0);
    });
}
