//! Running a program from one position, with its choices on the heap.
//!
//! Whether a step fails depends only on the position and on a few registers. An attempt that keeps
//! going back remembers those, so it fails in each such state once, and takes polynomial time.

use alloc::vec::Vec;
use core::ops::RangeInclusive;

use regex_core::work;

use super::memory::{Entry, Memory, Way};
use super::op::look_up;
use super::{Backtracking, Manner, Op};
use crate::engine::{Scratch, UNSET};
use crate::text::Unit;

/// An attempt has as much patience at its start as if it had read so many units.
const HEAD_START: usize = 32;

impl<U: Unit> Backtracking<'_, U> {
    /// Where the preferred match from `start` ends. Its groups are then in the registers.
    pub(super) fn attempt(
        &self,
        text: &[U],
        start: usize,
        memory: &mut Memory,
        scratch: &mut Scratch,
    ) -> Option<usize> {
        memory.prepare(2 * self.groups + self.code.len(), text.len())?;
        // A failed attempt has restored the groups. The other registers are written before they are read.
        if !memory.stack.is_empty() {
            memory.stack.clear();
            memory.registers.iter_mut().take(2 * self.groups).for_each(|slot| *slot = UNSET);
        }
        memory.failures.clear();
        let (mut step, mut at, mut farthest, mut returns) = (0, start, start, 0_usize);
        let mut remembers = self.patience == 0;
        while let Some(op) = self.code.get(step) {
            work::add(1);
            let is_choice = matches!(op, Op::Run(..) | Op::Fork(..) | Op::Again(..) | Op::Back(..));
            if !(remembers && is_choice && self.has_failed(step, at, memory)?)
                && let Some(next) = self.take(op, text, step, at, memory, scratch)
            {
                (step, at) = next;
                continue;
            }
            if memory.account.has_refused {
                return None;
            }
            (farthest, returns) = (farthest.max(at), returns.saturating_add(1));
            remembers |= returns > self.patience.saturating_mul(farthest - start + HEAD_START);
            (step, at) = self.go_back(text, memory)?;
        }
        (start..=text.len()).contains(&at).then_some(at)
    }

    /// The register of the step at `place`.
    #[inline]
    fn register(&self, place: u32) -> usize {
        (2 * self.groups).saturating_add(place as usize)
    }

    /// The next step and position, unless `op` fails.
    #[inline(always)]
    fn take(
        &self,
        op: &Op,
        text: &[U],
        step: usize,
        at: usize,
        memory: &mut Memory,
        scratch: &mut Scratch,
    ) -> Option<(usize, usize)> {
        let next = step + 1;
        let past = |over: u32| next.saturating_add(over as usize);
        match *op {
            Op::Class(class) => Some((next, self.classes.get(class as usize)?.after(text, at)?)),
            Op::Run(..) => Some((next, self.start_run(text, step, at, memory)?)),
            Op::Check(check, table) => {
                let ask = || Some(self.checks.get(check as usize)?.holds(text, at, scratch));
                look_up(table, text, at).or_else(ask)?.then_some((next, at))
            }
            Op::Repeat(group, any_case, beyond_ascii) => {
                let [start, end] = memory.group(group);
                let earlier = text.get(start..end)?;
                if any_case {
                    return Some((next, self.repeat_in_any_case(earlier, text, at, beyond_ascii)?));
                }
                let here = text.get(at..)?.get(..earlier.len())?;
                let mut same = 0;
                while same < earlier.len() && earlier[same] == here[same] {
                    same += 1;
                }
                work::add(same);
                (same == earlier.len()).then_some((next, at + same))
            }
            Op::Skip(over) => Some((past(over), at)),
            Op::Fork(over, true) => memory.push(Way::Step, past(over), at).map(|()| (next, at)),
            Op::Fork(over, false) => memory.push(Way::Step, next, at).map(|()| (past(over), at)),
            Op::IfSet(group, over) => {
                Some((if memory.group(group)[0] == UNSET { past(over) } else { next }, at))
            }
            Op::Fail => None,
            Op::Position => memory.set(self.register(step as u32), at).map(|()| (next, at)),
            Op::Depth => {
                // No choice outlives the cut that reads this, so its old value is never needed.
                memory.replace(self.register(step as u32), memory.stack.len());
                Some((next, at))
            }
            Op::Close(group, opened) => {
                let (group, start) = (group as usize, memory.get(self.register(opened)));
                if group >= self.groups || start > at {
                    return None;
                }
                memory.set(2 * group, start)?;
                memory.set(2 * group + 1, at).map(|()| (next, at))
            }
            Op::Again(began, _) if memory.get(self.register(began)) >= at => Some((next, at)),
            Op::Again(began, true) => {
                let before = memory.replace(self.register(began), at);
                memory.push(Way::Leave, step, before).map(|()| (began as usize + 1, at))
            }
            Op::Again(began, false) => {
                memory.set(self.register(began), at)?;
                memory.push(Way::Step, began as usize + 1, at).map(|()| (next, at))
            }
            Op::Return(place) => {
                Some((next, memory.get(self.register(place)))).filter(|it| it.1 <= text.len())
            }
            Op::Reached(place) => (memory.get(self.register(place)) == at).then_some((next, at)),
            Op::Back(look) => {
                let starts = self.looks.get(look as usize)?.starts(text, at, memory, scratch)?;
                memory.set(self.register(step as u32), at)?;
                Some((next, self.start_look(text, step, starts, memory)?))
            }
            Op::Cut(depth) => {
                self.cut(memory.get(self.register(depth)), &mut memory.stack);
                Some((next, at))
            }
        }
    }

    /// The register that holds the start of the latest round of the loop that ends at `step`.
    #[inline]
    fn round_register(&self, step: usize) -> usize {
        if let Some(&Op::Again(began, _)) = self.code.get(step) { self.register(began) } else { 0 }
    }

    /// Drops the choices above `depth`, and keeps what restores registers. What was to be
    /// remembered goes too, since what fails after an atomic group is no failure inside it.
    #[inline]
    fn cut(&self, depth: usize, stack: &mut Vec<Entry>) {
        let mut kept = depth;
        for place in depth..stack.len() {
            let entry = stack[place];
            stack[kept] = match entry.way() {
                Way::Restore => entry,
                Way::Leave => {
                    Entry::new(Way::Restore, self.round_register(entry.place()), entry.at())
                }
                _ => continue,
            };
            kept += 1;
        }
        stack.truncate(kept);
    }

    /// The step and position of the latest choice that is still open.
    #[inline]
    fn go_back(&self, text: &[U], memory: &mut Memory) -> Option<(usize, usize)> {
        loop {
            let entry = memory.stack.pop()?;
            let (place, at) = (entry.place(), entry.at());
            let goes_on_at = match entry.way() {
                Way::Restore => {
                    memory.replace(place, at);
                    None
                }
                Way::Step => return Some((place, at)),
                Way::Leave => Some(memory.replace(self.round_register(place), at)),
                Way::Run => self.end_run(text, place, at, memory.stack.pop()?.at(), true, memory),
                Way::Start => {
                    self.start_look(text, place, at + 1..=memory.stack.pop()?.at(), memory)
                }
                Way::Remember => self.look_up(place, at, true, memory).and(None),
                Way::Bound => None,
            };
            if let Some(at) = goes_on_at {
                return Some((place + 1, at));
            }
        }
    }

    /// Whether this state is known to fail. If not, it will be once it has.
    #[cold]
    fn has_failed(&self, step: usize, at: usize, memory: &mut Memory) -> Option<bool> {
        let has_failed = self.look_up(step, at, false, memory)?;
        if !has_failed {
            memory.push(Way::Remember, step, at)?;
        }
        Some(has_failed)
    }

    /// Whether this state was among the failures. If `adds`, it is now.
    #[cold]
    fn look_up(&self, step: usize, at: usize, adds: bool, memory: &mut Memory) -> Option<bool> {
        let Memory { registers, failures, account, .. } = memory;
        let mut spell = |number| failures.spell(number, account);
        // A small number for a position near `at`, and for one that is not set, no larger than `at`.
        let relative = |register: usize| Some(registers.get(register)?.wrapping_add(1) ^ at);
        spell(step)?;
        spell(at)?;
        for &group in self.compared {
            let start = (group as usize).saturating_mul(2);
            spell(relative(start)?)?;
            spell(relative(start + 1)?)?;
        }
        for &place in self.positions {
            spell(relative(self.register(place))?)?;
        }
        for &place in self.rounds {
            spell(usize::from(registers.get(self.register(place)) == Some(&at)))?;
        }
        failures.look_up(adds, account)
    }

    /// The first of `starts` for the body of the lookbehind at `step`. The rest are kept for later.
    #[inline(always)]
    fn start_look(
        &self,
        text: &[U],
        step: usize,
        starts: RangeInclusive<usize>,
        memory: &mut Memory,
    ) -> Option<usize> {
        let (first, last) = starts.into_inner();
        let start = if self.keeps_chars { U::next_boundary(text, first) } else { first };
        if start < last {
            memory.push(Way::Bound, step, last)?;
            memory.push(Way::Start, step, start)?;
        }
        (start <= last).then_some(start)
    }

    #[inline]
    fn start_run(
        &self,
        text: &[U],
        step: usize,
        from: usize,
        memory: &mut Memory,
    ) -> Option<usize> {
        let Op::Run(class, min, max, manner, _) = self.code[step] else { return None };
        let greedy = manner != Manner::Lazy;
        let (class, mut at) = (self.classes.get(class as usize)?, from);
        for _ in 0..min {
            at = class.after(text, at)?;
        }
        let mut more = if max == u32::MAX { usize::MAX } else { max.checked_sub(min)? as usize };
        let bound = if greedy { at } else { more };
        while greedy
            && more > 0
            && let Some(end) = class.after(text, at)
        {
            (at, more) = (end, more - 1);
        }
        work::add(at - from);
        if manner == Manner::Possessive || (greedy && at == bound) {
            return Some(at);
        }
        self.end_run(text, step, at, bound, false, memory)
    }

    /// The next place from `at` where the run at `step` can end. For a greedy run `bound` is the
    /// least such place, and for a lazy one how many more members it may read.
    #[inline]
    fn end_run(
        &self,
        text: &[U],
        step: usize,
        mut at: usize,
        mut bound: usize,
        mut is_tried: bool,
        memory: &mut Memory,
    ) -> Option<usize> {
        let Op::Run(class, _, _, manner, then) = self.code[step] else { return None };
        let (class, then) = (self.classes.get(class as usize)?, self.classes.get(then as usize));
        let unit = self.first_repeated(text, step + 1, memory);
        let can_end = |at: usize| match (then, unit) {
            (Some(then), _) => then.after(text, at).is_some(),
            (None, unit) => unit.is_none_or(|unit| text.get(at) == Some(unit)),
        };
        while is_tried || !can_end(at) {
            work::add(1);
            is_tried = false;
            if manner != Manner::Lazy {
                at = (at > bound).then(|| class.before(text, bound, at))?;
            } else {
                (at, bound) = (class.after(text, at)?, bound.checked_sub(1)?);
            }
        }
        memory.push(Way::Bound, step, bound)?;
        memory.push(Way::Run, step, at).map(|()| at)
    }

    /// The unit that has to come next, if `step` is a backreference that minds case.
    #[inline]
    fn first_repeated<'t>(&self, text: &'t [U], step: usize, memory: &Memory) -> Option<&'t U> {
        let Op::Repeat(group, false, _) = *self.code.get(step)? else { return None };
        let [start, end] = memory.group(group);
        text.get(start..end)?.first()
    }

    /// Where the copy of `earlier` that starts at `at` ends.
    fn repeat_in_any_case(
        &self,
        earlier: &[U],
        text: &[U],
        mut at: usize,
        beyond_ascii: bool,
    ) -> Option<usize> {
        let mut done = 0;
        while let Some(&unit) = earlier.get(done) {
            work::add(1);
            let other = *text.get(at)?;
            let (own, other) = match beyond_ascii.then(|| U::decode(earlier, done)) {
                Some(Some(own)) => (own, U::decode(text, at)?),
                _ => ((unit.into(), 1), (other.into(), 1)),
            };
            let least = |code: u32| match u8::try_from(code) {
                Ok(byte @ ..0x80) => byte.to_ascii_uppercase().into(),
                _ if beyond_ascii && U::decode(earlier, done).is_some() => self.least_case(code),
                _ => code,
            };
            if own.0 != other.0 && least(own.0) != least(other.0) {
                return None;
            }
            (done, at) = (done + own.1, at + other.1);
        }
        Some(at)
    }

    fn least_case(&self, code: u32) -> u32 {
        let folds = self.folds.as_chunks::<2>().0;
        folds.binary_search_by_key(&code, |fold| fold[0]).map_or(code, |place| folds[place][1])
    }
}
