//! What a text settles when it is only the start of the input.
//!
//! The ordinary search gives the match that there would be if the input ended here. That stands
//! unless an attempt from its start, or from an earlier one, is still running at the end and some
//! continuation would change its outcome.

use super::Streaming;
use super::trial::{Symbol, try_step};
use crate::engine::{ColdDrop, Found, Goal, Scratch, Stepper, Threads};
use crate::strategy::Program;
use crate::text::Unit;

/// What [`Program::find_partial`] finds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Settled {
    /// This is the first match, whatever follows.
    Match(Found),
    /// There is none, whatever follows.
    None,
    /// What follows decides, and no match starts before this position.
    Incomplete(usize),
}

/// Where an attempt may yet match, once it has read all that is settled of the text.
#[derive(Clone, Copy)]
struct Prospect {
    may_end_here: bool,
    must_end_here: bool,
    may_end_later: bool,
}

impl Prospect {
    const OVER: Self = Self { may_end_here: false, must_end_here: false, may_end_later: false };
    const UNKNOWN: Self = Self { may_end_here: true, must_end_here: false, may_end_later: true };

    #[inline]
    fn may_match(self) -> bool {
        self.may_end_here || self.may_end_later
    }
}

impl Program<'_, u8> {
    /// The first match in any input that begins with `text`.
    #[inline]
    pub fn find_partial(&self, text: &[u8]) -> Settled {
        let Some(streaming) = self.streaming else { return Settled::Incomplete(0) };
        let found = self.find(text, 0);
        // Under `earliest`, an attempt further left cannot displace a match that has ended.
        let has_ended = |_: &Found| self.shortest(text, 0) < Some(streaming.horizon(text));
        let ended = found.filter(|found| streaming.earliest && has_ended(found));
        streaming.settle(streaming.stepper(), text, found, ended.map_or(0, |found| found.start))
    }
}

impl Streaming<'_> {
    /// `found` is the first match if the input ends here, and none starts before `from`.
    #[inline]
    fn settle(
        &self,
        stepper: Option<&dyn Stepper<u8>>,
        text: &[u8],
        found: Option<Found>,
        from: usize,
    ) -> Settled {
        let horizon = self.horizon(text);
        let first = self.first_open(text, from, horizon);
        match (found, stepper) {
            (Some(found), _) if found.start < first => return Settled::Match(found),
            (None, _) if self.anchored && first > 0 => return Settled::None,
            _ => {}
        }
        let Some(stepper) = stepper else { return Settled::Incomplete(first) };
        let (mut threads, scratch) = (ColdDrop::default(), &mut Scratch::default());
        let last =
            if self.anchored { 0 } else { found.map_or(horizon, |it| it.start.min(horizon)) };
        let mut first_live = None;
        for start in first..last + 1 {
            let is_inside = self.reads_chars && u8::next_boundary(text, start) != start;
            if start < horizon && (is_inside || !self.can_start(text, start)) {
                continue;
            }
            let prospect = self.prospect_from(stepper, text, start, &mut threads, scratch);
            if let Some(found) = found.filter(|found| found.start == start) {
                let is_fixed = first_live.is_none() || prospect.must_end_here;
                let ends_as_found = if found.end == horizon {
                    prospect.must_end_here
                } else {
                    !prospect.may_end_here
                };
                return match first_live.filter(|_| !is_fixed) {
                    None if ends_as_found && !prospect.may_end_later => Settled::Match(found),
                    earlier => Settled::Incomplete(earlier.unwrap_or(start)),
                };
            }
            if prospect.may_match() {
                let earliest = *first_live.get_or_insert(start);
                // Under `earliest` it still loses, if the match that was found is sure to end here.
                if !self.earliest || found.is_none() || prospect.may_end_here {
                    return Settled::Incomplete(earliest);
                }
            }
        }
        let threads = threads.0.get_or_insert_default();
        let mut may_start_after = |before: Symbol| {
            Trials::starting(self, stepper, before.bytes(), threads, scratch)
                .prospect(&[])
                .may_match()
        };
        if found.is_some() || (!self.anchored && self.symbols().any(&mut may_start_after)) {
            Settled::Incomplete(first_live.unwrap_or(text.len()))
        } else {
            Settled::None
        }
    }

    #[inline]
    fn prospect_from(
        &self,
        stepper: &dyn Stepper<u8>,
        text: &[u8],
        start: usize,
        threads: &mut ColdDrop<Threads>,
        scratch: &mut Scratch,
    ) -> Prospect {
        let horizon = self.horizon(text);
        let (before, unread) = text.split_at_checked(horizon).unwrap_or_default();
        let is_fresh = start == horizon;
        let is_short_of_it = !is_fresh
            && stepper.run_memoized(text, start..horizon, Goal::Span, threads, scratch).reached
                < horizon;
        let threads = threads.0.get_or_insert_default();
        if is_short_of_it || !(is_fresh || threads.is_alive()) {
            Prospect::OVER
        } else if self.ahead > 0 {
            Prospect::UNKNOWN
        } else if is_fresh {
            Trials::starting(self, stepper, before, threads, scratch).prospect(unread)
        } else {
            Trials::new(self, stepper, before, threads, scratch).prospect(unread)
        }
    }
}

/// The ways in which one attempt can go on after `before`.
struct Trials<'t> {
    streaming: &'t Streaming<'t>,
    stepper: &'t dyn Stepper<u8>,
    before: &'t [u8],
    threads: &'t mut Threads,
    scratch: &'t mut Scratch,
    /// Where the attempt's threads are [set aside](Threads::set_aside).
    aside: usize,
}

impl<'t> Trials<'t> {
    /// For the attempt whose threads are being stepped.
    #[inline]
    fn new(
        streaming: &'t Streaming<'t>,
        stepper: &'t dyn Stepper<u8>,
        before: &'t [u8],
        threads: &'t mut Threads,
        scratch: &'t mut Scratch,
    ) -> Self {
        Self { aside: threads.set_aside(), streaming, stepper, before, threads, scratch }
    }

    /// For one that starts there.
    #[inline]
    fn starting(
        streaming: &'t Streaming<'t>,
        stepper: &'t dyn Stepper<u8>,
        before: &'t [u8],
        threads: &'t mut Threads,
        scratch: &'t mut Scratch,
    ) -> Self {
        threads.take_up(usize::MAX);
        stepper.start(before, before.len(), threads, scratch);
        Self::new(streaming, stepper, before, threads, scratch)
    }

    /// `begun` is what has arrived of the next character.
    #[inline]
    fn prospect(mut self, begun: &[u8]) -> Prospect {
        let streaming = self.streaming;
        // A minterm whose last member comes before those bytes has none that begins with them.
        let mut possible = streaming.symbols().filter(|symbol| symbol.bytes().iter().ge(begun));
        let mut prospect = self.over(Symbol::of(begun), &mut possible);
        let width = begun.first().map_or(0, |lead| lead.leading_ones() as usize);
        // Each way to complete it is then tried, unless there are a quarter of a million.
        if let (true, missing @ 1..=2) = (prospect.may_match(), width.saturating_sub(begun.len())) {
            let completed = |number: usize| {
                let byte = |place: usize| 0x80 | (number >> (6 * place) & 63) as u8;
                (0..missing).map(byte).fold(Symbol::of(begun), Symbol::and)
            };
            prospect = self.over(Symbol::of(begun), &mut (0..1 << (6 * missing)).map(completed));
        }
        self.threads.kept.truncate(self.aside);
        prospect
    }

    /// The prospect if the input goes on with `last` and ends, or with any of `others`.
    #[inline(never)]
    fn over(&mut self, last: Symbol, others: &mut dyn Iterator<Item = Symbol>) -> Prospect {
        let mut prospect = Prospect { must_end_here: true, ..Prospect::OVER };
        let mut symbol = Some(last);
        while let Some(next) = symbol {
            self.threads.take_up(self.aside);
            let ends_here = try_step(self.stepper, self.before, next, self.threads, self.scratch);
            prospect.may_end_here |= ends_here;
            prospect.must_end_here &= ends_here;
            prospect.may_end_later = prospect.may_end_later
                || (!next.is_end() && self.threads.is_alive() && self.leads_on(next));
            let is_clear = prospect.may_end_later && !self.streaming.earliest;
            symbol = others.next().filter(|_| !is_clear);
        }
        prospect
    }

    /// Without a heap every automaton here is minimal, so each of its states leads to a match.
    #[cfg(not(feature = "alloc"))]
    #[inline]
    fn leads_on(&mut self, _: Symbol) -> bool {
        true
    }

    /// Whether a match can be reached from the threads that `first` leaves, or it takes too long to
    /// tell.
    #[cfg(feature = "alloc")]
    #[inline]
    fn leads_on(&mut self, first: Symbol) -> bool {
        if !self.streaming.has_dead_ends {
            return true;
        }
        self.threads.begin_exploring();
        let mut paths = alloc::vec![alloc::vec![first]];
        let leads_on = (0..regex_core::cost::partial::MAX_PATHS).find_map(|index| {
            let Some(path) = paths.get(index).cloned() else { return Some(false) };
            let symbols = self.streaming.symbols().chain([Symbol::END]);
            symbols.enumerate().find_map(|(number, next)| {
                let path = [&path[..], &[next]].concat();
                if self.follow(&path) {
                    return Some(true);
                }
                // What a thread can do depends on the minterm behind it too.
                let place = self.threads.place_of(number);
                let is_new = !next.is_end()
                    && self.threads.is_alive()
                    && self.stepper.leave_threads(place, self.threads, self.scratch);
                paths.extend(is_new.then_some(path));
                None
            })
        });
        self.threads.end_exploring();
        leads_on.unwrap_or(true)
    }

    /// Steps over `path`, and says whether a match ends before its last symbol.
    #[cfg(feature = "alloc")]
    #[inline]
    fn follow(&mut self, path: &[Symbol]) -> bool {
        self.threads.take_up(self.aside);
        let (mut before, mut matched) = (self.before, false);
        for next in path {
            matched = try_step(self.stepper, before, *next, self.threads, self.scratch);
            before = next.bytes();
        }
        matched
    }
}
