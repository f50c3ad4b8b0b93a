//! Work that is done side by side, and then taken up in order, in bounded memory.
//!
//! Whichever thread finds that the next result is ready takes it up, so none waits for another
//! until it is well ahead. Then the other has probably lost its core, and its work is done again.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use super::threads;

/// How many results may wait to be taken up, for each thread.
const LEAD: usize = 2;

struct State<T, C> {
    /// The index to produce next.
    next: usize,
    /// The index to consume next.
    turn: usize,
    /// The last index that was produced a second time.
    repeated: Option<usize>,
    /// Each with the thread that made it.
    ready: BTreeMap<usize, (usize, T)>,
    /// For each thread, its consumed results. Their memory is still in the cache of its core.
    spare: Vec<Vec<T>>,
    /// `None` while a thread has it.
    consume: Option<C>,
    is_over: bool,
}

impl<T, C> State<T, C> {
    /// The next index if that is within `lead` of the turn, or else once the one that is overdue.
    fn claim(&mut self, lead: usize) -> Option<usize> {
        if self.next < self.turn + lead {
            self.next += 1;
            return Some(self.next - 1);
        }
        let is_overdue = self.consume.is_some();
        (is_overdue && self.repeated.replace(self.turn) != Some(self.turn)).then_some(self.turn)
    }
}

struct Relay<T, C> {
    state: Mutex<State<T, C>>,
    turned: Condvar,
}

impl<T, C> Relay<T, C> {
    fn lock(&self) -> MutexGuard<'_, State<T, C>> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Ends the relay if its thread panics, so that the others do not wait for ever.
struct Runner<'r, T, C>(&'r Relay<T, C>);

impl<T, C> Drop for Runner<'_, T, C> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.0.lock().is_over = true;
            self.0.turned.notify_all();
        }
    }
}

/// Calls `produce` at least once for each index below `count`, and `consume` on one result for
/// each, in order, until it breaks.
pub fn relay<T: Default + Send>(
    threads: NonZeroUsize,
    count: usize,
    produce: impl Fn(usize, &mut T) + Sync,
    consume: impl FnMut(&T) -> ControlFlow<()> + Send,
) {
    let (ready, spare) = (BTreeMap::new(), (0..threads.get()).map(|_| Vec::new()).collect());
    let state = State {
        next: 0,
        turn: 0,
        repeated: None,
        ready,
        spare,
        consume: Some(consume),
        is_over: false,
    };
    let relay = Relay { state: Mutex::new(state), turned: Condvar::new() };
    threads::run(threads, |thread| {
        let _runner = Runner(&relay);
        let mut state = relay.lock();
        while !state.is_over {
            let turn = state.turn;
            if let Some((maker, result)) = state.ready.remove(&turn) {
                let mut consume = state.consume.take().expect("the turn moves once it is put back");
                drop(state);
                let flow = consume(&result);
                state = relay.lock();
                (state.turn, state.consume) = (turn + 1, Some(consume));
                state.is_over |= flow.is_break();
                state.spare[maker].push(result);
                relay.turned.notify_all();
            } else if state.next == count {
                // What is left is taken up by the threads that are still at work.
                return;
            } else if let Some(index) = state.claim(LEAD * threads.get()) {
                let mut result = state.spare[thread].pop().unwrap_or_default();
                drop(state);
                produce(index, &mut result);
                state = relay.lock();
                if index > state.turn || (index == state.turn && state.consume.is_some()) {
                    state.ready.insert(index, (thread, result));
                } else {
                    state.spare[thread].push(result);
                }
            } else {
                state = relay.turned.wait(state).unwrap_or_else(PoisonError::into_inner);
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

    use super::*;

    #[test]
    fn each_result_comes_once_and_in_order_though_a_thread_stalls() {
        let (has_stalled, latest) = (AtomicBool::new(false), AtomicUsize::new(0));
        let produce = |index, result: &mut usize| {
            let stalls = index == 5 && !has_stalled.swap(true, SeqCst);
            while stalls && latest.load(SeqCst) < 100 {
                thread::yield_now();
            }
            *result = index;
        };
        let mut consumed = Vec::new();
        relay(NonZeroUsize::new(3).unwrap(), 1000, produce, |&index| {
            latest.store(index, SeqCst);
            consumed.push(index);
            if index < 900 { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        assert!(consumed.into_iter().eq(0..=900));
    }
}
