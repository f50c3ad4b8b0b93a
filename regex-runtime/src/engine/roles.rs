//! What the strategies ask of an engine.

use super::Scratch;

/// No position. It is in the first slot of a group that took no part.
pub const UNSET: usize = usize::MAX;
/// The slots of such a group. Were they alike, filling them would link `memset` into firmware.
pub(crate) const NO_SPAN: [usize; 2] = [UNSET, 0];

/// A match, in code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Found {
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
    /// Which member of a set matched; 0 for a single pattern.
    pub pattern: usize,
}

impl Found {
    /// Where it is.
    #[inline]
    pub const fn span(self) -> Span {
        Span { start: self.start, end: self.end }
    }
}

/// Where a match is, or with [`UNSET`] for its end, that none is known.
///
/// Calls pass this in two registers. A [`Found`] goes through memory, where a copy that loads two
/// of its words at once has to wait until both are stored.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl Span {
    /// No match.
    pub const NONE: Self = Self::open_from(0);

    /// A match from `start` whose end is still to be found; see [`Groups::resolve`].
    #[inline]
    pub(crate) const fn open_from(start: usize) -> Self {
        Self { start, end: UNSET }
    }

    /// The span of `found`, whose member is written to `member`.
    #[inline]
    pub(crate) fn of(found: Option<Found>, member: &mut usize) -> Self {
        let Some(found) = found else { return Self::NONE };
        *member = found.pattern;
        found.span()
    }

    /// The match of a set's member number `pattern`, if there is one.
    #[inline]
    pub const fn found(self, pattern: usize) -> Option<Found> {
        if self.end == UNSET {
            None
        } else {
            Some(Found { start: self.start, end: self.end, pattern })
        }
    }

    /// Puts this span in the slots of group 0, and unsets the others.
    #[inline]
    pub fn reset(self, slots: &mut [usize]) {
        if let [whole, others @ ..] = slots.as_chunks_mut().0 {
            *whole = [self.start, self.end];
            others.fill(NO_SPAN);
        }
    }
}

/// How much the caller needs to know of a match.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// Only that there is one: the span reported means nothing.
    Any,
    /// The least end of any match: the start reported means nothing.
    Shortest,
    /// Its span.
    Span,
}

/// The outcome of running an automaton from one position.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// The far end of the match, or [`UNSET`].
    pub end: usize,
    /// Which member of a set matched.
    pub member: usize,
    /// How far the automaton read.
    pub reached: usize,
}

impl Run {
    /// No match, after reading as far as `reached`.
    #[inline]
    pub const fn failed(reached: usize) -> Self {
        Self { end: UNSET, member: 0, reached }
    }

    /// A match that ends at `end`, with nothing read beyond it.
    #[inline]
    pub const fn ending_at(end: usize) -> Self {
        Self { end, member: 0, reached: end }
    }

    /// The match, if there is one, of a forward run from `start`.
    #[inline]
    pub(crate) fn found_from(self, start: usize) -> Option<Found> {
        // Only a damaged table ends a match before its start.
        (start..UNSET).contains(&self.end).then_some(Found {
            start,
            end: self.end,
            pattern: self.member,
        })
    }

    /// Whether there is a match.
    #[inline]
    pub const fn matched(&self) -> bool {
        self.end != UNSET
    }
}

/// Reads a haystack in one direction. It always sees all of it, so assertions keep their context.
pub trait Automaton<U>: Sync {
    /// Runs from `from` until the match that `goal` asks for is known.
    ///
    /// A backward automaton reports nothing before `to`. A forward one that looks for a match
    /// anywhere may give up at a position past `to` where no match is in progress.
    fn run(&self, text: &[U], from: usize, to: usize, goal: Goal, scratch: &mut Scratch) -> Run;
}

/// Finds the leftmost match in one pass, however many starts have to be considered.
pub trait Sweep<U>: Sync {
    /// Runs like a forward [`Automaton`], and for `Goal::Span` also says where the match starts.
    fn sweep(
        &self,
        text: &[U],
        from: usize,
        to: usize,
        goal: Goal,
        scratch: &mut Scratch,
    ) -> (usize, Run);
}

/// A yes or no for each position of a haystack.
pub trait Condition<U>: Sync {
    /// The answer at `at`.
    fn holds(&self, text: &[U], at: usize, scratch: &mut Scratch) -> bool;
}

/// Finds the groups of a match. Group `n` has slots `2n` and `2n + 1`.
pub trait Groups<U>: Sync {
    /// Writes every slot for the match `found`, and says how it went.
    ///
    /// A *one-pass* engine is an [`Automaton`] too: given [`UNSET`] for the end, it finds out
    /// whether there is a match from the start, and where it ends. Without one, the slots mean
    /// nothing.
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run;
}

/// Finds the groups of a match sooner than a simulation would, if it has the room.
pub trait Tracer<U>: Sync {
    /// Writes every slot for the match `found`, or says that it cannot.
    fn trace(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> bool;
}
