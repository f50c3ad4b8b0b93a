//! Which self-loops and counted classes are passed over by vector.

use regex_core::cost::code::{FEWEST_SKIPPED, LEAP};
use regex_core::format::MAX_SKIP_RANGES;

use super::Builder;
use crate::Haystack;
use crate::explore::{Dfa, Program};
use crate::parts::{Leap, Skip};

impl Builder<'_> {
    /// A skip over some or all of the bytes whose minterms `stay`. It never stops in a character.
    pub(super) fn skip(&self, stays: impl Fn(u32) -> bool) -> Option<Skip> {
        let beyond = self.minterms.beyond();
        let passes_chars = self.options.haystack == Haystack::Str
            && !beyond.is_empty()
            && beyond.iter().all(|&minterm| stays(minterm));
        self.skip_of(stays, passes_chars)
    }

    /// A skip over a set of `program`. Each byte is one minterm, so that they can be counted.
    pub(super) fn skip_over_set(&self, program: &Program, set: u16) -> Option<Skip> {
        self.skip_of(|minterm| program.algebra.sets().contains(set.into(), minterm as usize), false)
    }

    /// The chains of states that one class leads through. `places` renumbers the states.
    pub(super) fn leaps(&self, dfa: &Dfa, places: &[u32]) -> Vec<Leap> {
        let (mut leaps, mut is_passed) = (Vec::new(), vec![false; dfa.labels.len()]);
        let is_quiet = |state: u32| {
            let label = &dfa.labels[state as usize];
            !dfa.is_over(state) && label.matched.is_none() && label.question.is_none()
        };
        for from in dfa.states().filter(|&state| is_quiet(state)) {
            let row = dfa.row(from);
            let Some(column) = row.iter().position(|&target| is_quiet(target)) else { continue };
            let first = row[column];
            let next = |&state: &u32| {
                let (later, target) = (dfa.row(state), dfa.row(state)[column]);
                let is_alike = row.iter().zip(later).all(|(&a, &b)| (a == first) == (b == target));
                (is_alike && target != state && is_quiet(target)).then_some(target)
            };
            let chain: Vec<u32> =
                std::iter::successors(next(&from), next).take(*LEAP.end()).collect();
            if is_passed[from as usize] || !LEAP.contains(&chain.len()) {
                continue;
            }
            let (to, passed) = (chain[chain.len() - 1], &chain[..chain.len() - 1]);
            passed.iter().for_each(|&state| is_passed[state as usize] = true);
            leaps.push(Leap {
                from: places[from as usize],
                bytes: self.ranges(|minterm| row[minterm as usize] == first, false),
                len: chain.len() as u8,
                to: places[to as usize],
            });
        }
        leaps.retain(|leap| !leap.bytes.0.is_empty());
        leaps
    }

    fn skip_of(&self, stays: impl Fn(u32) -> bool, passes_chars: bool) -> Option<Skip> {
        if self.is_small() || self.options.haystack == Haystack::Utf16 {
            return None;
        }
        Some(self.ranges(stays, passes_chars)).filter(|plan| plan.bytes().count() >= FEWEST_SKIPPED)
    }

    fn ranges(&self, stays: impl Fn(u32) -> bool, passes_chars: bool) -> Skip {
        let (direct, mut ranges) = (self.minterms.direct(), Vec::<(u8, u8)>::new());
        for byte in (0..=u8::MAX).filter(|&byte| {
            direct.get(usize::from(byte)).map_or(passes_chars, |&minterm| stays(minterm))
        }) {
            match ranges.last_mut() {
                Some((_, last)) if *last == byte - 1 => *last = byte,
                _ => ranges.push((byte, byte)),
            }
        }
        // The automaton steps over the bytes of any ranges that do not fit.
        ranges.sort_by_key(|&(first, last)| std::cmp::Reverse(last - first));
        ranges.truncate(MAX_SKIP_RANGES);
        ranges.sort_unstable();
        Skip(ranges)
    }
}

impl Skip {
    /// Whether it runs on through words and spaces.
    pub(super) fn is_long(&self) -> bool {
        b"et ".iter().all(|byte| self.0.iter().any(|&(first, last)| (first..=last).contains(byte)))
    }
}
