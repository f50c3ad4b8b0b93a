//! The matches in a reader, holding only what an unfinished match could need.

use alloc::collections::VecDeque;
use alloc::format;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;
use std::io::{self, Read};

use super::{NotStreamable, Streaming};
use crate::engine::{ColdDrop, Found, Goal, Scratch, Stepper, Threads, UNSET};
use crate::strategy::{Cursor, Search};
use crate::text::Unit;

const DEFAULT_LIMIT: usize = 16 << 20;
const READ_SIZE: usize = 64 << 10;
/// An unfinished match shorter than this is searched again after every read. A longer one waits
/// until it has grown by half, which keeps the total linear.
const EAGER: usize = 1 << 10;

/// The matches in a reader, as ranges of byte offsets. It ends after the first error.
///
/// Made by `bytes::Regex::find_in_reader`.
///
/// ```
/// let tags = regex_aot::bytes::regex!("<[^>]*>").find_in_reader(&b"<a> and <b>"[..]);
/// assert_eq!(tags.collect::<Result<Vec<_>, _>>()?, [0..3, 8..11]);
/// # Ok::<(), std::io::Error>(())
/// ```
pub struct ReaderMatches<'r, R> {
    search: &'r dyn Search<u8>,
    streaming: Option<&'r Streaming<'r>>,
    reader: R,
    limit: usize,
    /// Input from offset `base` is in `buffer[..len]`.
    buffer: Vec<u8>,
    base: u64,
    len: usize,
    /// No match still to be found starts before this place in the buffer.
    at: usize,
    last_end: Option<u64>,
    ready: VecDeque<Range<u64>>,
    scratch: Scratch,
    is_done: bool,
}

impl<'r, R: Read> ReaderMatches<'r, R> {
    #[doc(hidden)]
    #[inline]
    pub fn new(
        search: &'r dyn Search<u8>,
        streaming: Option<&'r Streaming<'r>>,
        reader: R,
    ) -> Self {
        Self {
            search,
            streaming,
            reader,
            limit: DEFAULT_LIMIT,
            buffer: Vec::new(),
            base: 0,
            len: 0,
            at: 0,
            last_end: None,
            ready: VecDeque::new(),
            scratch: Scratch::default(),
            is_done: false,
        }
    }

    /// Sets how many bytes a match in progress may span; 16 MiB by default.
    ///
    /// Past it, the iterator yields an error of kind [`io::ErrorKind::InvalidData`] and ends.
    ///
    /// ```
    /// let endless = std::io::repeat(b'<');
    /// let mut tags = regex_aot::bytes::regex!("<[^>]*>").find_in_reader(endless).with_limit(4096);
    /// assert!(tags.next().unwrap().is_err());
    /// ```
    #[must_use]
    #[inline]
    pub fn with_limit(self, bytes: usize) -> Self {
        Self { limit: bytes, ..self }
    }

    /// Reads more input and queues the matches that it settles.
    #[inline]
    fn refill(&mut self) -> io::Result<()> {
        let refused = |reason| io::Error::new(io::ErrorKind::Unsupported, reason);
        let streaming =
            self.streaming.ok_or_else(|| refused(NotStreamable::UnboundedLookaround))?;
        let stepper = streaming.stepper().ok_or_else(|| refused(NotStreamable::NeedsHeap))?;
        if streaming.horizon(&self.buffer[..self.len]).saturating_sub(self.at) > self.limit {
            let (start, limit) = (self.base + self.at as u64, self.limit);
            let message = format!(
                "a match in progress from byte {start} is longer than the limit of {limit} bytes; \
                 raise it with `with_limit`"
            );
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        let stale = self.at.saturating_sub(streaming.behind);
        self.buffer.copy_within(stale..self.len, 0);
        (self.base, self.len, self.at) =
            (self.base + stale as u64, self.len - stale, self.at - stale);

        let pending = self.len - self.at;
        let room =
            self.limit.saturating_sub(pending).saturating_add(streaming.ahead).saturating_add(1);
        let wanted = self.len + if pending < EAGER { 1 } else { room.min(pending / 2) };
        let capacity = wanted.max(self.len + room.min(READ_SIZE));
        self.buffer.resize(self.buffer.len().max(capacity), 0);
        while self.len < wanted && !self.is_done {
            match self.reader.read(&mut self.buffer[self.len..capacity]) {
                Ok(read) => (self.len, self.is_done) = (capacity.min(self.len + read), read == 0),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        self.settle(streaming, stepper);
        Ok(())
    }

    /// Queues each match that no later input can change, and moves `at` to the first start that
    /// later input could.
    #[inline]
    fn settle(&mut self, streaming: &Streaming<'_>, stepper: &dyn Stepper<u8>) {
        self.scratch.forget_haystack();
        let text = &self.buffer[..self.len];
        let horizon = if self.is_done { text.len() + 1 } else { streaming.horizon(text) };
        let mut open = OpenStarts {
            streaming,
            stepper,
            text,
            horizon,
            safe: horizon,
            threads: ColdDrop::default(),
        };
        if !self.is_done {
            open.safe = streaming.first_open(text, self.at, horizon);
        }
        let (mut cursor, mut next) = (Cursor::new(self.at, Goal::Span), [Found::default()]);
        while self.search.fill(text, &mut cursor, &mut next) > 0 {
            let [Found { start, end, .. }] = next;
            // An empty match here may yet grow, so it has to be seen even if it is left out.
            cursor.last_end = UNSET;
            // Under `earliest`, an unfinished match further left cannot displace one that has
            // ended.
            let (from, last) = (self.at, start.min(horizon.saturating_sub(1)));
            let is_settled = streaming.earliest
                && start < horizon
                && open.first(start..last + 1, &mut self.scratch).is_none();
            if !is_settled {
                if streaming.earliest {
                    open.threads = ColdDrop::default();
                }
                let held = open
                    .first(from..horizon.min(last + 1), &mut self.scratch)
                    .or((start >= horizon).then_some(horizon.max(from)));
                if let Some(held) = held {
                    self.at = held;
                    return;
                }
            }
            let span = self.base + start as u64..self.base + end as u64;
            if self.last_end.replace(span.end) != Some(span.end) || start < end {
                self.ready.push_back(span);
            }
            self.at = end.max(start + 1);
        }
        self.at = open.first(self.at..horizon, &mut self.scratch).unwrap_or(horizon.max(self.at));
    }
}

/// Finds the starts from which an attempt is still running at the horizon.
struct OpenStarts<'s> {
    streaming: &'s Streaming<'s>,
    stepper: &'s dyn Stepper<u8>,
    text: &'s [u8],
    horizon: usize,
    /// No start before this is open.
    safe: usize,
    threads: ColdDrop<Threads>,
}

impl OpenStarts<'_> {
    #[inline]
    fn first(&mut self, starts: Range<usize>, scratch: &mut Scratch) -> Option<usize> {
        let Self { streaming, stepper, text, horizon, .. } = *self;
        (starts.start.max(self.safe)..starts.end).find(|&start| {
            streaming.can_start(text, start)
                && (!streaming.reads_chars || u8::next_boundary(text, start) == start)
                && stepper
                    .run_memoized(text, start..horizon, Goal::Span, &mut self.threads, scratch)
                    .reached
                    >= horizon
        })
    }
}

impl<R: Read> Iterator for ReaderMatches<'_, R> {
    type Item = io::Result<Range<u64>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        while self.ready.is_empty() && !self.is_done {
            if let Err(error) = self.refill() {
                self.is_done = true;
                return Some(Err(error));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

impl<R: Read> FusedIterator for ReaderMatches<'_, R> {}

impl<R> fmt::Debug for ReaderMatches<'_, R> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReaderMatches").field("limit", &self.limit).finish_non_exhaustive()
    }
}
