//! Gates: a pattern's own quick look at a short text, before any state exists.
//!
//! Generated code spells each [`Clause`] out as a closure for [`first_passing`], unless it is a
//! later step with one needle. The interpreter has the same clauses as data, for the same loop.

use regex_core::format::MAX_GATE_OFFSETS;

use super::{Stretch, earliest_start};
use crate::text::ByteSet;
use crate::vector::{Lanes, Passed, first_passing};

/// Refuses a text that lacks something that every match has.
pub trait Gate: Sync {
    /// A position before which no match from `from` starts; `None` if there is no such match.
    fn admit(&self, text: &[u8], from: usize) -> Option<usize>;
}

/// Finds the positions at which the text looks like the start of a match.
pub trait Starts: Sync {
    /// The first few such positions from `from`, or none if none is left.
    fn starts(&self, text: &[u8], from: usize) -> Passed;
}

/// A test of one byte.
#[derive(Clone, Copy, Debug)]
pub struct Probe<'a> {
    /// Which of the clause's offsets the byte is at.
    pub place: u8,
    /// Whether it is [folded](Lanes::folded) first.
    pub folded: bool,
    /// The inclusive ranges that pass.
    pub ranges: &'a [(u8, u8)],
}

/// Short texts, one of which has to be there. Each is a *needle*: probes that must all pass.
#[derive(Clone, Copy, Debug)]
pub struct Clause<'a> {
    /// The offsets that are probed, in order.
    pub offsets: &'a [u8],
    /// The length of the shortest text.
    pub shortest: u8,
    /// The needles.
    pub needles: &'a [&'a [Probe<'a>]],
    /// The first bytes of longer characters that could stand where a needle expects a shorter
    /// one; see [`near_lead`].
    pub leads: &'a [(u8, u8)],
}

fn within_any(lanes: Lanes, ranges: &[(u8, u8)]) -> u32 {
    ranges.iter().fold(0, |mask, &(first, last)| mask | lanes.within(first, last).mask())
}

/// Every position if the bytes at a clause's first or last offset hold one of `leads`, else none.
/// Such a character moves all that follows it, so the needles' offsets mean nothing near it.
#[inline]
pub fn near_lead(first: Lanes, last: Lanes, leads: &[(u8, u8)]) -> u32 {
    #[cold]
    #[inline(never)]
    fn look(first: Lanes, last: Lanes, leads: &[(u8, u8)]) -> u32 {
        if within_any(first, leads) | within_any(last, leads) == 0 { 0 } else { 0xFFFF }
    }
    if (first | last).mask() == 0 || leads.is_empty() { 0 } else { look(first, last, leads) }
}

impl Starts for Clause<'_> {
    fn starts(&self, text: &[u8], from: usize) -> Passed {
        let last = self.offsets.last().copied().unwrap_or(0);
        let offsets: [u8; MAX_GATE_OFFSETS] =
            core::array::from_fn(|place| self.offsets.get(place).copied().unwrap_or(last));
        first_passing(text, from, offsets, self.shortest, |places| {
            let passes = |probe: &Probe<'_>| {
                let lanes = places[usize::from(probe.place) % MAX_GATE_OFFSETS];
                within_any(if probe.folded { lanes.folded() } else { lanes }, probe.ranges)
            };
            let needle =
                |probes: &&[Probe<'_>]| probes.iter().fold(0xFFFF, |all, it| all & passes(it));
            let near = near_lead(places[0], places[MAX_GATE_OFFSETS - 1], self.leads);
            self.needles.iter().map(needle).fold(near, |any, mask| any | mask)
        })
    }
}

/// Whether a branch that is tied to the start, and begins with one of `first`, may match.
#[inline]
pub fn may_start_anchored(text: &[u8], from: usize, first: &ByteSet) -> bool {
    from == 0 && text.first().is_none_or(|&byte| first.contains(byte))
}

/// One step of a gate, which refuses the text if its clause is nowhere.
#[derive(Clone, Copy)]
pub struct GateStep<'a> {
    /// What every match holds.
    pub clause: &'a dyn Starts,
    /// If the step also moves the start, what can lie between a match's start and the clause.
    pub reach: Option<&'a [Stretch]>,
}

/// A gate as data.
pub struct GateSteps<'a> {
    /// If some branches of the pattern are tied to the start, and so are no part of the steps, the
    /// bytes that those can begin with.
    pub anchored_first: Option<ByteSet>,
    /// The most bytes that it admits unseen, since attempts on so few cost less than it does.
    pub unseen: u8,
    /// The steps, the likeliest to refuse first.
    pub steps: &'a [GateStep<'a>],
}

impl Gate for GateSteps<'_> {
    fn admit(&self, text: &[u8], from: usize) -> Option<usize> {
        if text.len() <= from + usize::from(self.unseen) {
            return Some(from);
        }
        if self.anchored_first.is_some_and(|first| may_start_anchored(text, from, &first)) {
            return Some(0);
        }
        self.steps.iter().try_fold(from, |from, GateStep { clause, reach }| {
            let hit = clause.starts(text, from).first()?;
            Some(reach.map_or(from, |reach| earliest_start(text, from, hit, reach)))
        })
    }
}
