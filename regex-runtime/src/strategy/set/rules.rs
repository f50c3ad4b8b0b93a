//! The tables of the packed members, and how one of them is tried around a hit.

use core::ops::{ControlFlow, Range};

use regex_core::cost::direct::COSTLY_ATTEMPT_STEPS;
use regex_core::cost::rules::GLANCE;
use regex_core::cost::terms;
use regex_core::format::{Instruction, Lists, MintermSets, Rule, gram};

use crate::engine::{
    Account, Automaton, Goal, Grams, Nfa, Scratch, Span, Stretch, View, walk_back,
};
use crate::text::Unit;
use crate::vector::Skip;

/// The groups of some members.
#[derive(Clone, Copy, Debug)]
pub struct GroupList<'a> {
    /// The name of each, group 0 included.
    pub names: &'a [Option<&'a str>],
    /// How many take part in every match, if that never varies.
    pub static_len: Option<usize>,
}

/// The packed members of a set. Every match of one holds its *trigger*, which is any of a few atoms.
pub struct Rules<'a, U> {
    /// How they all see the haystack.
    pub view: &'a View<'a, U>,
    /// Finds the atoms.
    pub grams: Grams<'a>,
    /// The cells of only those that are triggers, if others are too. A long text has the others.
    pub trigger_cells: Option<&'a [u8; gram::CELLS]>,
    /// For each atom, what it [wakes](regex_core::format::Wake).
    pub wakes: Lists<'a>,
    /// A stored [`Rule`] for each member of the set.
    pub rules: &'a [u8],
    /// The instructions of them all.
    pub code: &'a [u8],
    /// The sets that those name.
    pub sets: MintermSets<'a>,
    /// The skips that they name.
    pub skips: &'a [Skip],
    /// The reaches that the rules name.
    pub reaches: &'a [&'a [Stretch]],
    /// A few that between them cover them all.
    pub widest_reaches: &'a [&'a [Stretch]],
    /// The lists of groups that they name.
    pub groups: &'a [GroupList<'a>],
}

/// What the attempts of one search have cost, and what they keep.
#[derive(Default)]
pub struct Effort {
    /// There is none where nothing else could take over.
    account: Option<Account>,
    scratch: Scratch,
}

impl Effort {
    /// That of a search from `start`, which breaks off only if it `can_hand_over`.
    #[inline]
    pub(super) fn new(start: usize, can_hand_over: bool) -> Self {
        Self { account: can_hand_over.then_some(Account::opened_at(start)), ..Self::default() }
    }

    /// Charges for `steps` at `at`, and breaks off if each member's own search would cost less.
    #[inline]
    pub(super) fn charge(&mut self, at: usize, steps: usize) -> ControlFlow<()> {
        let is_costly = self.account.as_mut().is_some_and(|it| it.charge(terms::RULES, at, steps));
        if is_costly { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }
}

impl<'a, U> Rules<'a, U> {
    #[inline(always)]
    pub(super) const fn rule(&self, number: usize) -> Rule {
        let rules = self.rules.as_chunks().0;
        Rule::from_bytes(if number < rules.len() { &rules[number] } else { &[0; Rule::BYTES] })
    }

    /// The scan for triggers.
    #[inline(always)]
    pub(super) fn triggers(&self) -> Grams<'a> {
        Grams { cells: self.trigger_cells.unwrap_or(self.grams.cells), ..self.grams }
    }

    #[inline(always)]
    pub(super) fn reach(&self, rule: &Rule) -> &'a [Stretch] {
        self.reaches.get(usize::from(rule.reach)).copied().unwrap_or_default()
    }

    /// The counting engine for the program at `instructions`, counted from the rule's first.
    #[inline(always)]
    fn engine(&self, rule: &Rule, instructions: Range<usize>) -> Nfa<'a, U> {
        let code = self.code.as_chunks::<{ Instruction::BYTES }>().0.get(rule.code as usize..);
        Nfa {
            view: self.view,
            code: code.and_then(|code| code.get(instructions)).unwrap_or_default().as_flattened(),
            sets: self.sets,
            skips: self.skips,
            threads: rule.threads,
            backtracks: true,
            dfa: None,
            tracer: None,
        }
    }

    #[inline(always)]
    pub(super) fn whole(&self, rule: &Rule) -> Nfa<'a, U> {
        self.engine(rule, 0..rule.len.into())
    }
}

impl<U: Unit> Rules<'_, U> {
    /// Whether what follows `hit` is the rest of a match, if that is known in constant time.
    #[inline]
    pub(super) fn tail_matches(&self, rule: &Rule, text: &[U], hit: usize) -> Option<bool> {
        let (first, len) = (usize::from(rule.len), usize::from(rule.tail_len));
        (len > 0)
            .then(|| self.engine(rule, first..first + len).glance(text, Span::open_from(hit)))?
    }

    /// Whether a match may follow `hit`. After a glance that could not tell, no other is taken
    /// before `blind_until`, since it would read the same text.
    #[inline]
    pub(super) fn tail_allows(
        &self,
        rule: &Rule,
        text: &[U],
        hit: usize,
        blind_until: &mut usize,
    ) -> bool {
        hit < *blind_until
            || self.tail_matches(rule, text, hit).unwrap_or_else(|| {
                *blind_until = if rule.tail_len > 0 { hit + GLANCE } else { 0 };
                true
            })
    }

    /// Whether it is known in constant time that a match from `from` can lead up to `hit`.
    #[inline]
    pub(super) fn head_matches(&self, rule: &Rule, text: &[U], from: usize, hit: usize) -> bool {
        let first = usize::from(rule.len) + usize::from(rule.tail_len);
        let start =
            || walk_back(text, from.max(hit.saturating_sub(GLANCE / 2)), hit, self.reach(rule));
        let head = || self.engine(rule, first..first + usize::from(rule.head_len));
        let start = || {
            if self.view.alphabet.reads_chars() { U::next_boundary(text, start()) } else { start() }
        };
        rule.head_len > 0 && head().glance(text, Span { start: start(), end: hit }) == Some(true)
    }

    /// The first match that starts in `starts` and that `hit` could be the trigger of, and the end
    /// of the starts that were tried. It breaks off once that costs too much.
    #[inline(never)]
    pub(super) fn attempt_window(
        &self,
        rule: &Rule,
        text: &[U],
        hit: usize,
        starts: Range<usize>,
        goal: Goal,
        effort: &mut Effort,
    ) -> ControlFlow<(), (Span, usize)> {
        let end = (hit + 1).saturating_sub(rule.least.into()).min(starts.end);
        let first = walk_back(text, starts.start, hit.max(starts.start), self.reach(rule));
        effort.charge(hit, hit.saturating_sub(first))?;
        let (alphabet, engine) = (&self.view.alphabet, self.whole(rule));
        for start in first..if rule.is_anchored { end.min(1) } else { end } {
            if (alphabet.reads_chars() && U::next_boundary(text, start) != start)
                || !self.sets.contains(rule.first.into(), alphabet.after(text, start).0)
            {
                continue;
            }
            let run = engine.run(text, start, usize::MAX, goal, &mut effort.scratch);
            effort.charge(
                hit,
                run.reached.saturating_sub(start) + usize::from(COSTLY_ATTEMPT_STEPS),
            )?;
            if let Some(found) = run.found_from(start).filter(|found| found.end > start) {
                return ControlFlow::Continue((found.span(), found.end));
            }
        }
        ControlFlow::Continue((Span::NONE, end))
    }
}
