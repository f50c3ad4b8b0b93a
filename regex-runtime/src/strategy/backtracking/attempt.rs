//! Running a program from one position, with its choices on the heap.
//!
//! Whether a step fails depends only on the position and on a few registers. An attempt that keeps
//! going back remembers those, so it fails in each such state once, and takes polynomial time.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use regex_core::work;

use super::op::look_up;
use super::{Backtracking, Manner, Op};
use crate::engine::{Scratch, UNSET};
use crate::text::Unit;

/// An attempt has as much patience at its start as if it had read so many units.
const HEAD_START: usize = 32;

/// What to do on going back.
#[derive(Clone, Copy)]
enum Way {
    /// Take this step.
    Step,
    /// End this run elsewhere. A greedy one has the least position at which it may end, and a lazy
    /// one how many more members it may read.
    Run(usize),
    /// Every way on from this step has failed. A cut drops this too, since what fails after an
    /// atomic group is no failure inside it.
    Remember,
}

struct Choice {
    way: Way,
    step: usize,
    at: usize,
    /// The length of the trail when it was made.
    trail: usize,
}

#[derive(Default)]
pub(super) struct Memory {
    /// Two for each group, then one for each step.
    pub registers: Vec<usize>,
    /// Each register that has been written, with what it held.
    trail: Vec<(usize, usize)>,
    choices: Vec<Choice>,
    failed: BTreeSet<Vec<usize>>,
}

impl Memory {
    #[inline]
    fn get(&self, register: usize) -> usize {
        self.registers.get(register).copied().unwrap_or(UNSET)
    }

    #[inline]
    fn set(&mut self, register: usize, value: usize) {
        if let Some(held) = self.registers.get_mut(register) {
            self.trail.push((register, core::mem::replace(held, value)));
        }
    }

    #[inline]
    fn undo(&mut self, trail: usize) {
        while self.trail.len() > trail
            && let Some((register, value)) = self.trail.pop()
        {
            self.registers[register] = value;
        }
    }

    #[inline]
    fn choose(&mut self, way: Way, step: usize, at: usize) {
        self.choices.push(Choice { way, step, at, trail: self.trail.len() });
    }

    /// Gives the step that is preferred, and keeps the other for later.
    #[inline]
    fn fork(&mut self, [first, second]: [usize; 2], in_order: bool, at: usize) -> usize {
        self.choose(Way::Step, if in_order { second } else { first }, at);
        if in_order { first } else { second }
    }

    #[inline]
    fn group(&self, group: u32) -> [usize; 2] {
        *self.registers.as_chunks().0.get(group as usize).unwrap_or(&[UNSET; 2])
    }
}

impl<U: Unit> Backtracking<'_, U> {
    /// Where the preferred match from `start` ends. Its groups are then in the registers.
    pub(super) fn attempt(
        &self,
        text: &[U],
        start: usize,
        memory: &mut Memory,
        scratch: &mut Scratch,
    ) -> Option<usize> {
        memory.undo(0);
        memory.choices.clear();
        if !memory.failed.is_empty() {
            memory.failed.clear();
        }
        memory.registers.resize(2 * self.groups + self.code.len(), UNSET);
        let (mut step, mut at, mut farthest, mut returns) = (0, start, start, 0_usize);
        let mut remembers = self.patience == 0;
        while let Some(&op) = self.code.get(step) {
            work::add(1);
            let is_choice = matches!(op, Op::Run(..) | Op::Fork(..) | Op::Again(..) | Op::Back(..));
            if !(remembers && is_choice && self.has_failed(step, at, memory))
                && let Some(next) = self.take(op, text, step, at, memory, scratch)
            {
                (step, at) = next;
                continue;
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
        op: Op,
        text: &[U],
        step: usize,
        at: usize,
        memory: &mut Memory,
        scratch: &mut Scratch,
    ) -> Option<(usize, usize)> {
        let next = step + 1;
        let past = |over: u32| next.saturating_add(over as usize);
        match op {
            Op::Class(class) => Some((next, self.classes.get(class as usize)?.after(text, at)?)),
            Op::Run(..) => Some((next, self.start_run(text, step, at, memory)?)),
            Op::Check(check, table) => {
                let ask = || Some(self.checks.get(check as usize)?.holds(text, at, scratch));
                look_up(table, text, at).or_else(ask)?.then_some((next, at))
            }
            Op::Repeat(group, any_case, beyond_ascii) => {
                let [start, end] = memory.group(group);
                Some((next, self.repeat(text.get(start..end)?, text, at, any_case, beyond_ascii)?))
            }
            Op::Skip(over) => Some((past(over), at)),
            Op::Fork(over, goes_on) => Some((memory.fork([next, past(over)], goes_on, at), at)),
            Op::IfSet(group, over) => {
                Some((if memory.group(group)[0] == UNSET { past(over) } else { next }, at))
            }
            Op::Fail => None,
            Op::Position | Op::Depth => {
                let value = if let Op::Depth = op { memory.choices.len() } else { at };
                memory.set(self.register(step as u32), value);
                Some((next, at))
            }
            Op::Close(group, opened) => {
                let (group, start) = (group as usize, memory.get(self.register(opened)));
                (group < self.groups && start <= at).then(|| {
                    memory.set(2 * group, start);
                    memory.set(2 * group + 1, at);
                    (next, at)
                })
            }
            Op::Again(began, _) if memory.get(self.register(began)) >= at => Some((next, at)),
            Op::Again(began, greedy) => {
                memory.set(self.register(began), at);
                Some((memory.fork([began as usize + 1, next], greedy, at), at))
            }
            Op::Return(place) => {
                Some((next, memory.get(self.register(place)))).filter(|it| it.1 <= text.len())
            }
            Op::Reached(place) => (memory.get(self.register(place)) == at).then_some((next, at)),
            Op::Back(least, most) => {
                let farthest = if most == u32::MAX { 0 } else { at.saturating_sub(most as usize) };
                for start in (farthest..=at.checked_sub(least as usize)?).rev() {
                    if !self.keeps_chars || U::next_boundary(text, start) == start {
                        memory.choose(Way::Step, next, start);
                    }
                }
                None
            }
            Op::Cut(depth) => {
                let depth = memory.get(self.register(depth));
                memory.choices.truncate(depth);
                Some((next, at))
            }
        }
    }

    /// The step and position of the latest choice that is still open.
    #[inline]
    fn go_back(&self, text: &[U], memory: &mut Memory) -> Option<(usize, usize)> {
        loop {
            let Choice { way, step, at, trail } = memory.choices.pop()?;
            memory.undo(trail);
            match way {
                Way::Step => return Some((step, at)),
                Way::Run(bound) => {
                    if let Some(end) = self.end_run(text, step, at, bound, true, memory) {
                        return Some((step + 1, end));
                    }
                }
                Way::Remember => _ = memory.failed.insert(self.state(step, at, memory)),
            }
        }
    }

    /// Whether this state is known to fail. If not, it will be once it has.
    #[cold]
    fn has_failed(&self, step: usize, at: usize, memory: &mut Memory) -> bool {
        let has_failed = memory.failed.contains(&self.state(step, at, memory));
        if !has_failed {
            memory.choose(Way::Remember, step, at);
        }
        has_failed
    }

    #[cold]
    fn state(&self, step: usize, at: usize, memory: &Memory) -> Vec<usize> {
        let recorded = |&place: &u32| memory.get(self.register(place));
        let groups = self.compared.iter().flat_map(|&group| memory.group(group));
        let rounds = self.rounds.iter().map(|place| usize::from(recorded(place) == at));
        let positions = self.positions.iter().map(recorded);
        [step, at].into_iter().chain(groups).chain(positions).chain(rounds).collect()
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

    /// The next place from `at` where the run at `step` can end; see [`Way::Run`] for `bound`.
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
        memory.choose(Way::Run(bound), step, at);
        Some(at)
    }

    /// The unit that has to come next, if `step` begins a backreference that minds case.
    #[inline]
    fn first_repeated<'t>(&self, text: &'t [U], step: usize, memory: &Memory) -> Option<&'t U> {
        let [Op::IfSet(..), Op::Repeat(group, false, _), ..] = *self.code.get(step..)? else {
            return None;
        };
        let [start, end] = memory.group(group);
        text.get(start..end)?.first()
    }

    /// Where the copy of `earlier` that starts at `at` ends.
    #[inline]
    fn repeat(
        &self,
        earlier: &[U],
        text: &[U],
        mut at: usize,
        any_case: bool,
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
            if own.0 != other.0 && !(any_case && least(own.0) == least(other.0)) {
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
