//! Keeps the output of inputs that are searched side by side in order, and in bounded memory.
//!
//! Each batch of inputs has an [`Output`], which gets the turn from the one before. Until then it
//! holds its text, and waits once that is too much. To stop the search, the turn is not passed on.

use std::io::{self, Write};
use std::mem;
use std::sync::OnceLock;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};

use crate::cli::{Outcome, terminal};

/// The most text that one thread holds.
const MOST_HELD: usize = 4 << 20;

/// What all the inputs have come to.
#[derive(Default)]
pub struct Tally {
    /// Each group of lines comes after a separator. This many bytes are the first, which is left out.
    needless: AtomicUsize,
    /// Whether the first selected line ends the search, with success whatever went before.
    is_quiet: bool,
    has_selected: AtomicBool,
    has_failed: AtomicBool,
    output_error: OnceLock<io::Error>,
}

impl Tally {
    pub fn new(separator_length: usize, is_quiet: bool) -> Self {
        Self { needless: separator_length.into(), is_quiet, ..Self::default() }
    }

    pub fn outcome(self) -> io::Result<Outcome> {
        let outcome = match (self.has_selected.into_inner(), self.has_failed.into_inner()) {
            (true, has_failed) if self.is_quiet || !has_failed => Outcome::Yes,
            (_, true) => Outcome::Trouble,
            _ => Outcome::No,
        };
        self.output_error.into_inner().map_or(Ok(outcome), Err)
    }
}

enum Turn {
    Awaited(Receiver<()>),
    Held,
    /// Nothing more is wanted: the output has failed, or a quiet search has its answer.
    Never,
}

/// Gives out the outputs, in the order of their turns.
pub struct Turns<'t> {
    tally: &'t Tally,
    next: Turn,
    pub taken: usize,
}

impl<'t> Turns<'t> {
    pub fn new(tally: &'t Tally) -> Self {
        Self { tally, next: Turn::Held, taken: 0 }
    }

    pub fn take(&mut self) -> Output<'t> {
        let (successor, awaited) = mpsc::channel();
        self.taken += 1;
        let turn = mem::replace(&mut self.next, Turn::Awaited(awaited));
        Output { text: Vec::new(), tally: self.tally, turn, successor }
    }
}

pub struct Output<'t> {
    /// What has yet to be written.
    pub text: Vec<u8>,
    tally: &'t Tally,
    turn: Turn,
    successor: Sender<()>,
}

impl Output<'_> {
    pub fn is_stopped(&self) -> bool {
        matches!(self.turn, Turn::Never)
    }

    #[inline]
    pub fn end_line(&mut self) {
        self.text.push(b'\n');
        if self.text.len() >= MOST_HELD {
            self.await_turn();
        }
    }

    /// Writes the text so far if it has the turn.
    pub fn flush(&mut self) {
        if let Turn::Awaited(turn) = &self.turn {
            match turn.try_recv() {
                Ok(()) => self.turn = Turn::Held,
                Err(TryRecvError::Disconnected) => self.turn = Turn::Never,
                Err(TryRecvError::Empty) => return,
            }
        }
        if !self.is_stopped() && !self.text.is_empty() {
            let text = &self.text[self.tally.needless.swap(0, Relaxed)..];
            let mut out = io::stdout().lock();
            if let Err(error) = out.write_all(text).and_then(|()| out.flush()) {
                _ = self.tally.output_error.set(error);
                self.turn = Turn::Never;
            }
        }
        self.text.clear();
    }

    /// Waits for the turn, writes the text so far, and says whether the search goes on.
    pub fn await_turn(&mut self) -> bool {
        if let Turn::Awaited(turn) = &self.turn {
            self.turn = turn.recv().map_or(Turn::Never, |()| Turn::Held);
        }
        self.flush();
        !self.is_stopped()
    }

    /// Ends the batch, and says whether the search goes on.
    pub fn pass_turn(mut self) -> bool {
        self.await_turn() && self.successor.send(()).is_ok()
    }

    /// Notes that an input has a selected line.
    pub fn select(&mut self) {
        self.tally.has_selected.store(true, Relaxed);
        if self.tally.is_quiet && self.await_turn() {
            self.turn = Turn::Never;
        }
    }

    /// Notes that an input could not be searched to its end.
    pub fn fail(&mut self, message: Option<String>) {
        self.tally.has_failed.store(true, Relaxed);
        if let Some(message) = message
            && self.await_turn()
        {
            terminal::error(message);
        }
    }
}
