//! Puts the output of files that are searched side by side back in order, in bounded memory.
//!
//! It is the turn of the first file that is not finished. That one writes as it goes and never
//! waits. The others hold their output, and wait for their turn once they hold too much.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::{mem, thread};

use crate::cli::{Outcome, terminal};

/// The most output that one unfinished file holds, and that all the finished ones hold together.
const MOST_HELD: usize = 4 << 20;

/// Nothing more is wanted: the output has failed, or a quiet search has its answer.
pub struct Stopped;

/// What has still to be said of one file.
#[derive(Default)]
struct Report {
    text: Vec<u8>,
    /// Whether `text` starts a group of lines, to be set apart from those of earlier files.
    opens_group: bool,
    has_selected: bool,
    has_failed: bool,
    message: Option<String>,
}

impl Report {
    fn size(&self) -> usize {
        size_of::<Self>() + self.text.capacity() + self.message.as_ref().map_or(0, String::len)
    }
}

#[derive(Default)]
struct State {
    turn: usize,
    /// The files that finished before their turn.
    finished: BTreeMap<usize, Report>,
    finished_size: usize,
    /// How many threads wait for their turn. To wake none is still a system call.
    waiting: usize,
    has_group: bool,
    has_selected: bool,
    has_failed: bool,
    output_error: Option<io::Error>,
}

pub struct Queue {
    state: Mutex<State>,
    turned: Condvar,
    is_stopped: AtomicBool,
    group_separator: Vec<u8>,
    /// Whether the first selected line ends the search, with success whatever went before.
    is_quiet: bool,
}

impl Queue {
    pub fn new(group_separator: Vec<u8>, is_quiet: bool) -> Self {
        let (state, turned, is_stopped) = Default::default();
        Self { state, turned, is_stopped, group_separator, is_quiet }
    }

    /// The place of the file with this index. Every index from 0 up must be taken and finished.
    pub fn slot(&self, index: usize) -> Result<Slot<'_>, Stopped> {
        self.check().map(|()| Slot { queue: self, index, report: Report::default() })
    }

    pub fn outcome(&self) -> io::Result<Outcome> {
        let mut state = self.lock();
        let outcome = match (state.has_selected, state.has_failed) {
            (true, has_failed) if self.is_quiet || !has_failed => Outcome::Yes,
            (_, true) => Outcome::Trouble,
            _ => Outcome::No,
        };
        state.output_error.take().map_or(Ok(outcome), Err)
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn check(&self) -> Result<(), Stopped> {
        if self.is_stopped.load(Ordering::Relaxed) { Err(Stopped) } else { Ok(()) }
    }

    /// It takes the state to show that the lock is held, so that no thread misses the signal.
    fn stop(&self, _: &mut State) -> Stopped {
        self.is_stopped.store(true, Ordering::Relaxed);
        self.turned.notify_all();
        Stopped
    }

    fn await_turn<'q>(
        &self,
        mut state: MutexGuard<'q, State>,
        index: usize,
    ) -> Result<MutexGuard<'q, State>, Stopped> {
        state.waiting += 1;
        while state.turn != index && self.check().is_ok() {
            state = self.turned.wait(state).unwrap_or_else(PoisonError::into_inner);
        }
        state.waiting -= 1;
        self.check().map(|()| state)
    }

    /// Says what `report` holds, and empties it.
    fn write(&self, state: &mut State, report: &mut Report) -> Result<(), Stopped> {
        let is_apart =
            mem::take(&mut report.opens_group) && mem::replace(&mut state.has_group, true);
        let separator = if is_apart { &self.group_separator[..] } else { &[] };
        let mut out = io::stdout().lock();
        let written = out.write_all(separator).and_then(|()| out.write_all(&report.text));
        if let Err(error) = written.and_then(|()| out.flush()) {
            state.output_error = Some(error);
            return Err(self.stop(state));
        }
        report.text.clear();
        report.message.take().into_iter().for_each(terminal::error);
        state.has_failed |= report.has_failed;
        state.has_selected |= report.has_selected;
        if self.is_quiet && state.has_selected { Err(self.stop(state)) } else { Ok(()) }
    }
}

/// One file's place in the [`Queue`].
pub struct Slot<'q> {
    queue: &'q Queue,
    index: usize,
    report: Report,
}

impl Slot<'_> {
    /// The output so far, to add to.
    pub fn text(&mut self) -> &mut Vec<u8> {
        &mut self.report.text
    }

    #[inline]
    pub fn end_line(&mut self) -> Result<(), Stopped> {
        self.report.text.push(b'\n');
        if self.report.text.len() < MOST_HELD { Ok(()) } else { self.flush() }
    }

    /// Notes that the file's first group of lines comes next.
    pub fn open_group(&mut self) {
        self.report.opens_group = true;
    }

    /// Notes whether the file has a selected line.
    pub fn select(&mut self, has_selected: bool) {
        self.report.has_selected = has_selected;
    }

    /// Notes that the file could not be searched to its end.
    pub fn fail(&mut self, message: Option<String>) {
        (self.report.has_failed, self.report.message) = (true, message);
    }

    pub fn await_turn(&self) -> Result<(), Stopped> {
        self.queue.await_turn(self.queue.lock(), self.index).map(drop)
    }

    /// Writes the output so far if it is this file's turn.
    pub fn flush(&mut self) -> Result<(), Stopped> {
        let (queue, held) = (self.queue, self.report.text.len());
        if held == 0 {
            return queue.check();
        }
        let state = queue.lock();
        if state.turn != self.index && held < MOST_HELD {
            return queue.check();
        }
        queue.write(&mut *queue.await_turn(state, self.index)?, &mut self.report)
    }

    pub fn finish(mut self) -> Result<(), Stopped> {
        let (queue, report) = (self.queue, mem::take(&mut self.report));
        let mut guard = queue.lock();
        if guard.finished_size + report.size() > MOST_HELD {
            guard = queue.await_turn(guard, self.index)?;
        }
        queue.check()?;
        let state = &mut *guard;
        state.finished_size += report.size();
        state.finished.insert(self.index, report);
        while let Some(mut report) = state.finished.remove(&state.turn) {
            state.finished_size -= report.size();
            queue.write(state, &mut report)?;
            state.turn += 1;
        }
        if state.waiting > 0 {
            queue.turned.notify_all();
        }
        Ok(())
    }
}

/// After a panic, the other threads must not wait for a turn that never comes.
impl Drop for Slot<'_> {
    fn drop(&mut self) {
        if thread::panicking() {
            self.queue.stop(&mut self.queue.lock());
        }
    }
}
