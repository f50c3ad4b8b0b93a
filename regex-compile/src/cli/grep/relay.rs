//! Work that is done side by side, and then taken up in order, in bounded memory.
//!
//! Whichever thread finds that the next result is ready takes it up, so none waits for another
//! until it is well ahead.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;

use crate::bundle::parallel;

/// How many results may wait to be taken up, for each thread.
const LEAD: usize = 4;

struct State<T, C> {
    /// The index to produce next.
    next: usize,
    /// The index to consume next.
    turn: usize,
    ready: BTreeMap<usize, T>,
    /// Consumed results, whose memory is used again.
    spare: Vec<T>,
    /// `None` while a thread has it.
    consume: Option<C>,
    is_over: bool,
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

/// Calls `produce` for each index below `count`, and `consume` on the results in order until it
/// breaks.
pub fn relay<T: Default + Send>(
    threads: NonZeroUsize,
    count: usize,
    produce: impl Fn(usize, &mut T) + Sync,
    consume: impl FnMut(&T) -> ControlFlow<()> + Send,
) {
    let (ready, spare) = Default::default();
    let state = State { next: 0, turn: 0, ready, spare, consume: Some(consume), is_over: false };
    let relay = Relay { state: Mutex::new(state), turned: Condvar::new() };
    parallel::map(threads, &vec![(); threads.get()], |()| {
        let _runner = Runner(&relay);
        let mut state = relay.lock();
        while !state.is_over {
            let (turn, next) = (state.turn, state.next);
            if let Some(result) = state.ready.remove(&turn) {
                let mut consume = state.consume.take().expect("the turn moves once it is put back");
                drop(state);
                let flow = consume(&result);
                state = relay.lock();
                (state.turn, state.consume) = (turn + 1, Some(consume));
                state.is_over |= flow.is_break();
                state.spare.push(result);
                relay.turned.notify_all();
            } else if next == count {
                // What is left is taken up by the threads that are still at work.
                return;
            } else if next < turn + LEAD * threads.get() {
                state.next += 1;
                let mut result = state.spare.pop().unwrap_or_default();
                drop(state);
                produce(next, &mut result);
                state = relay.lock();
                state.ready.insert(next, result);
            } else {
                state = relay.turned.wait(state).unwrap_or_else(PoisonError::into_inner);
            }
        }
    });
}
