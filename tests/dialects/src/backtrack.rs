//! Perl's matching, by the definition: try each choice in order, and come back on failure.

use std::cell::Cell;

use crate::generate::{Case, Expr};

/// While searching there is one more, for where `\K` was last passed.
type Groups = Vec<Option<(usize, usize)>>;

/// The rest of the pattern, which is given a position and the groups so far.
type Rest<'r> = &'r dyn Fn(usize, &Groups) -> Option<Groups>;

/// Nested loops can take exponential time, so a search gives up after this many steps.
const MAX_STEPS: usize = 200_000;

struct Search<'t> {
    text: &'t str,
    steps: Cell<usize>,
}

impl Case {
    /// The groups of every match, unless the search gives up. An empty match where the last one
    /// ended is passed over.
    pub fn matches(&self, text: &str) -> Option<Vec<Groups>> {
        let search = Search { text, steps: Cell::new(0) };
        let (mut all, mut last_end) = (Vec::new(), None);
        for start in (0..=text.len()).filter(|&at| text.is_char_boundary(at)) {
            if last_end.is_none_or(|end| start >= end)
                && let Some(groups) = search.first(&self.tree, start, &vec![None; self.groups + 2])
                && last_end != Some(end_of(&groups))
            {
                last_end = Some(end_of(&groups));
                all.push(finished(groups));
            }
        }
        (search.steps.get() < MAX_STEPS).then_some(all)
    }

    /// The groups of the first way to match all of `text`, unless the search gives up.
    pub fn whole_match(&self, text: &str) -> Option<Option<Groups>> {
        let search = Search { text, steps: Cell::new(0) };
        let finish = |end, groups: &Groups| (end == text.len()).then(|| with(groups, 0, (0, end)));
        let found = search.run(&self.tree, 0, &vec![None; self.groups + 2], &finish).map(finished);
        (search.steps.get() < MAX_STEPS).then_some(found)
    }
}

fn finished(mut groups: Groups) -> Groups {
    if let Some((kept, _)) = groups.pop().flatten() {
        groups[0] = Some((kept, end_of(&groups)));
    }
    groups
}

fn with(groups: &Groups, index: usize, span: (usize, usize)) -> Groups {
    let mut groups = groups.clone();
    groups[index] = Some(span);
    groups
}

fn end_of(groups: &Groups) -> usize {
    groups[0].expect("a match has a span").1
}

impl Search<'_> {
    /// The first way to match `expr`, with its span as group 0.
    fn first(&self, expr: &Expr, at: usize, groups: &Groups) -> Option<Groups> {
        self.run(expr, at, groups, &|end, groups| Some(with(groups, 0, (at, end))))
    }

    fn run(&self, expr: &Expr, at: usize, groups: &Groups, rest: Rest) -> Option<Groups> {
        let text = self.text;
        if self.steps.replace(self.steps.get() + 1) >= MAX_STEPS {
            return None;
        }
        match expr {
            Expr::Class((_, has)) => {
                rest(at + text[at..].chars().next().filter(|&c| has(c))?.len_utf8(), groups)
            }
            Expr::Check((_, holds)) => holds(&text[..at], &text[at..]).then(|| rest(at, groups))?,
            Expr::Sequence(parts) => self.sequence(parts, at, groups, rest),
            Expr::Choice(_, branches) => {
                branches.iter().find_map(|it| self.run(it, at, groups, rest))
            }
            Expr::Repeat { .. } => self.rounds(expr, 0, at, groups, rest),
            Expr::Possessive(body) | Expr::Atomic(body) => {
                let groups = self.first(body, at, groups)?;
                rest(end_of(&groups), &groups)
            }
            Expr::Group(index, body) => self
                .run(body, at, groups, &|end, groups| rest(end, &with(groups, *index, (at, end)))),
            Expr::Look { .. } | Expr::IsSet(_) => {
                let (holds, groups) = self.condition(expr, at, groups);
                holds.then(|| rest(at, &groups))?
            }
            Expr::Conditional(parts) => {
                let (holds, groups) = self.condition(&parts[0], at, groups);
                self.run(&parts[if holds { 1 } else { 2 }], at, &groups, rest)
            }
            Expr::Keep => rest(at, &with(groups, groups.len() - 1, (at, at))),
            Expr::Reference(group, any_case) => {
                let (start, end) = groups[*group]?;
                let (earlier, here) = (&text[start..end], text.get(at..at + end - start)?);
                let is_same = earlier == here || (*any_case && earlier.eq_ignore_ascii_case(here));
                is_same.then(|| rest(at + here.len(), groups))?
            }
        }
    }

    /// Whether it holds, and the groups, which a lookaround sets if its body matches.
    fn condition(&self, expr: &Expr, at: usize, groups: &Groups) -> (bool, Groups) {
        let &Expr::Look { behind, negated, ref body } = expr else {
            return (
                matches!(*expr, Expr::IsSet(group) if groups[group].is_some()),
                groups.clone(),
            );
        };
        let ends_here = |end, groups: &Groups| (end == at).then(|| groups.clone());
        let mut starts = (0..=at).filter(|&start| self.text.is_char_boundary(start));
        let found = match behind {
            true => starts.find_map(|start| self.run(body, start, groups, &ends_here)),
            false => self.first(body, at, groups),
        };
        (found.is_some() != negated, found.unwrap_or_else(|| groups.clone()))
    }

    fn sequence(&self, parts: &[Expr], at: usize, groups: &Groups, rest: Rest) -> Option<Groups> {
        let [part, others @ ..] = parts else { return rest(at, groups) };
        self.run(part, at, groups, &|at, groups| self.sequence(others, at, groups, rest))
    }

    /// Goes on with `repeat` after `done` rounds.
    fn rounds(
        &self,
        repeat: &Expr,
        done: u32,
        at: usize,
        groups: &Groups,
        rest: Rest,
    ) -> Option<Groups> {
        let &Expr::Repeat { ref body, min, max, greedy } = repeat else { unreachable!() };
        let leave = || (done >= min).then(|| rest(at, groups))?;
        let after_round = |end, groups: &Groups| {
            let ends_loop = end == at && max.is_none() && done + 1 >= min;
            if ends_loop {
                rest(end, groups)
            } else {
                self.rounds(repeat, done + 1, end, groups, rest)
            }
        };
        let again = || (max != Some(done)).then(|| self.run(body, at, groups, &after_round))?;
        if greedy { again().or_else(leave) } else { leave().or_else(again) }
    }
}
