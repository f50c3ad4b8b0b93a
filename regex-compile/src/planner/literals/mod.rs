//! The literals that every match of a pattern holds.
//!
//! A *clause* is a few short texts, one of which is in every match, and what can lie between the
//! match's start and that text. `\d+(?:px|em) wide` has the clause `px wide` or `em wide`, after a
//! run of digits. The gate, the prefilter, landmarks and a set's triggers all look for clauses, and
//! differ only in the [`Seeker`] that says which suit them.

pub mod rarity;
pub mod reach;
pub mod spelling;
pub mod texts;

use regex_core::cost::literals::{CLEARLY_CHEAPER, MAX_BEGINNINGS, work_allowed};

use self::reach::Reach;
use self::spelling::Speller;
use self::texts::{LONG, SHORT, Text};
use crate::syntax::{Node, Side};

/// What one user of clauses can look for, and at what cost.
pub struct Seeker {
    pub classes: Classes,
    /// The most texts that a choice may give: at their start, and further on.
    pub most_first_texts: usize,
    pub most_texts: usize,
    /// The most branches of a choice that are each searched for a clause of their own.
    pub most_branches: usize,
    /// How many choices and repeats deep that goes.
    pub depth: usize,
    /// How many characters apart clauses begin in one literal.
    pub stride: usize,
    /// Whether more texts cost so little that short counts are unrolled, and that the end of a
    /// literal has a clause too.
    pub is_thorough: bool,
    /// `None` if the texts are of no use.
    pub estimate: fn(&[Text], &Speller) -> Option<Estimate>,
    /// What a hit costs, given what lies between it and the start of a match.
    pub hit_cost: fn(&Reach, &Speller) -> f32,
    /// The cost of hits below which no rarer clause is looked for.
    pub good_enough: f32,
    /// That below which a branch had better keep the texts at its start: every hit walks back as
    /// far as any branch could need.
    pub tolerable: f32,
}

/// What a text does at a class.
#[derive(Clone, Copy, PartialEq)]
pub enum Classes {
    /// It ends before any that has more than one member.
    Refused,
    /// It goes on with the shortest members. Each place notes the bytes of the longer ones.
    Shortest,
    /// There is a text for each length of member, or they end at the first byte.
    Spelt,
}

/// What looking for some texts is expected to take, in their seeker's units.
#[derive(Clone, Copy)]
pub struct Estimate {
    /// The cost of the scan itself.
    pub scan: f32,
    /// How many hits it has.
    pub hits: f32,
}

/// Texts, one of which every match holds.
#[derive(Clone)]
pub struct Required<'n> {
    /// At least one, and none is empty.
    pub texts: Vec<Text>,
    pub reach: Reach,
    pub estimate: Estimate,
    /// The cost of all its hits.
    pub hits_cost: f32,
    /// The part of the pattern in which the texts begin.
    pub index: usize,
    /// If they begin inside that part, sequences of which one matches from them on.
    pub inner_tails: Vec<Vec<&'n Node>>,
}

impl Required<'_> {
    pub fn cost(&self) -> f32 {
        self.estimate.scan + self.hits_cost
    }

    pub fn is_inside(&self) -> bool {
        !self.inner_tails.is_empty()
    }
}

/// An earlier place is simpler to get back from, so a later one has to be clearly better.
pub fn cheaper<'n>(
    earlier: Option<Required<'n>>,
    later: Option<Required<'n>>,
) -> Option<Required<'n>> {
    match (earlier, later) {
        (Some(earlier), Some(later)) if later.cost() < CLEARLY_CHEAPER * earlier.cost() => {
            Some(later)
        }
        (earlier, later) => earlier.or(later),
    }
}

/// Finds the clauses of one pattern that suit one seeker.
pub struct Finder<'a> {
    seeker: &'a Seeker,
    speller: &'a Speller,
    /// What is left of its budget. With none, it takes the first clause that it finds.
    work: usize,
}

impl<'a> Finder<'a> {
    /// `size` is the number of nodes in the pattern.
    pub fn new(seeker: &'a Seeker, speller: &'a Speller, size: usize) -> Self {
        Self { seeker, speller, work: work_allowed(size) }
    }

    /// The best clause that begins in each of `parts`, where one is worth beginning.
    pub fn all<'n>(&mut self, parts: &[&'n Node]) -> Vec<Required<'n>> {
        self.clauses(parts, parts.len(), self.seeker.depth, false)
    }

    /// For the choice at `index` of `parts`, the clause that lies furthest into each branch. Where
    /// the branches have gaps, that says what the best one does not.
    pub fn late_in_choice<'n>(&mut self, parts: &[&'n Node], index: usize) -> Option<Required<'n>> {
        let Node::Alternate(branches) = parts[index] else { return None };
        let (mut lasts, mut reach) = (Vec::new(), Reach::default());
        for branch in branches {
            lasts.push(self.of_branch(branch, &parts[index + 1..], self.seeker.depth - 1).pop()?);
        }
        let inner = self.joined(Some(lasts.iter().collect()))?;
        parts[..index].iter().for_each(|part| reach.pass(part, self.speller));
        reach.append(&inner.reach);
        let hits_cost = inner.estimate.hits * (self.seeker.hit_cost)(&reach, self.speller);
        Some(Required { reach, hits_cost, index, ..inner })
    }

    /// The best clause for a match of any of `roots`.
    pub fn best<'n>(&mut self, roots: &[&'n Node]) -> Option<Required<'n>> {
        let depth = self.seeker.depth;
        if let [root] = roots {
            return self.of_branch(root, &[], depth).into_iter().map(Some).reduce(cheaper)?;
        }
        let starts = Vec::from_iter(roots.iter().map(|&root| self.at_start(&[root])));
        let at_start = self.joined(starts.iter().map(Option::as_ref).collect());
        if self.is_good_enough(&at_start) {
            return at_start;
        }
        cheaper(at_start, self.of_branches(roots, &[], depth))
    }

    /// The clause of the texts with which `parts` begin.
    pub fn at_start<'n>(&mut self, parts: &[&'n Node]) -> Option<Required<'n>> {
        let texts = self.texts_at_start(parts);
        self.clause(texts, Reach::default(), Vec::new())
    }

    fn clause<'n>(
        &self,
        texts: Vec<Text>,
        reach: Reach,
        inner_tails: Vec<Vec<&'n Node>>,
    ) -> Option<Required<'n>> {
        let estimate =
            (!texts.is_empty()).then(|| (self.seeker.estimate)(&texts, self.speller))??;
        let hits_cost = estimate.hits * (self.seeker.hit_cost)(&reach, self.speller);
        Some(Required { texts, reach, estimate, hits_cost, index: 0, inner_tails })
    }

    fn is_good_enough(&self, clause: &Option<Required<'_>>) -> bool {
        clause.as_ref().is_some_and(|clause| clause.hits_cost < self.seeker.good_enough)
    }

    /// The clauses that begin in the first `own` of `parts`. If the best is all that is wanted, it
    /// stops at one that is hard to beat.
    fn clauses<'n>(
        &mut self,
        parts: &[&'n Node],
        own: usize,
        depth: usize,
        wants_best: bool,
    ) -> Vec<Required<'n>> {
        let (mut all, mut before, mut passed) = (Vec::new(), Reach::default(), 0);
        for index in self.beginnings(&parts[..own]) {
            let Some(inner) = self.best_in_first(&parts[index..], depth) else { continue };
            parts[passed..index].iter().for_each(|part| before.pass(part, self.speller));
            passed = index;
            let mut reach = before.clone();
            reach.append(&inner.reach);
            let hits_cost = inner.estimate.hits * (self.seeker.hit_cost)(&reach, self.speller);
            let clause = Required { reach, hits_cost, index, ..inner };
            let is_best = clause.texts.len() == 1 && clause.cost() < self.seeker.good_enough;
            all.push(clause);
            if self.work == 0 || (wants_best && is_best) {
                break;
            }
        }
        all
    }

    /// The indices of the parts at which a clause is worth beginning.
    fn beginnings(&self, parts: &[&Node]) -> Vec<usize> {
        let is_literal = |index: usize| match parts.get(index) {
            Some(Node::Class(class)) if self.seeker.classes == Classes::Refused => {
                self.speller.spell(class).members == 1
            }
            Some(Node::Class(class)) => self.speller.spell(class).is_few(),
            _ => false,
        };
        let (mut indices, mut run) = (Vec::new(), 0);
        for (index, part) in parts.iter().enumerate() {
            run = if is_literal(index) { run + 1 } else { 0 };
            let is_worthwhile = match part {
                // The end of a literal is what tells one rule from the next.
                _ if run > 1 && self.seeker.is_thorough && !is_literal(index + SHORT) => {
                    (index..index + SHORT).all(is_literal)
                }
                // The probes of a scan can be anywhere in a text, so most of a literal needs none.
                _ if run > 0 => (run - 1) % self.seeker.stride == 0,
                Node::Assert(_) => false,
                Node::Look { side, negated, .. } => *side == Side::Ahead && !negated,
                _ => indices.is_empty() || !part.can_be_empty(),
            };
            if is_worthwhile {
                indices.push(index);
            }
            if indices.len() == MAX_BEGINNINGS {
                break;
            }
        }
        indices
    }

    /// The best clause that begins in the first of `parts`.
    fn best_in_first<'n>(&mut self, parts: &[&'n Node], depth: usize) -> Option<Required<'n>> {
        let (at_start, (first, rest)) = (self.at_start(parts), parts.split_first()?);
        if depth == 0 || self.work == 0 || self.is_good_enough(&at_start) {
            return at_start;
        }
        let mut inside = |node: &'n Node| self.of_branches(&[node], &[], depth - 1);
        let inside = match first {
            Node::Alternate(branches) => {
                self.of_branches(&Vec::from_iter(branches), rest, depth - 1)
            }
            Node::And(parts) => parts.iter().map(inside).reduce(cheaper)?,
            // A walk back from inside a lookahead leads to the start just the same.
            Node::Repeat { body, min: 1.., .. }
            | Node::Look { side: Side::Ahead, negated: false, body }
                if body.as_class().is_none() =>
            {
                inside(body)
            }
            _ => None,
        };
        cheaper(at_start, inside)
    }

    /// The clauses that begin in `branch`, which `rest` follows. Each has its tails.
    fn of_branch<'n>(
        &mut self,
        branch: &'n Node,
        rest: &[&'n Node],
        depth: usize,
    ) -> Vec<Required<'n>> {
        let mut parts = Vec::new();
        branch.flatten(&mut parts);
        // An empty branch leaves it to what follows.
        let own = if parts.is_empty() { rest.len().min(LONG) } else { parts.len() };
        parts.extend(rest.iter().take(LONG));
        let mut clauses = self.clauses(&parts, own, depth, true);
        for clause in clauses.iter_mut().filter(|clause| !clause.is_inside()) {
            clause.inner_tails = vec![parts[clause.index..].to_vec()];
        }
        clauses
    }

    /// A clause of each of `branches`, joined.
    fn of_branches<'n>(
        &mut self,
        branches: &[&'n Node],
        rest: &[&'n Node],
        depth: usize,
    ) -> Option<Required<'n>> {
        if branches.len() > self.seeker.most_branches {
            return None;
        }
        let (mut nearest, mut cheapest) = (Vec::new(), Vec::new());
        for branch in branches {
            let clauses = self.of_branch(branch, rest, depth);
            let is_tolerable =
                |it: &&Required<'_>| it.reach.most() == 0 && it.hits_cost < self.seeker.tolerable;
            nearest.push(clauses.first().filter(is_tolerable).cloned());
            cheapest.push(clauses.into_iter().map(Some).reduce(cheaper)??);
        }
        let near = nearest.iter().zip(&cheapest).map(|(near, best)| near.as_ref().or(Some(best)));
        let near = nearest.iter().any(Option::is_some).then(|| self.joined(near.collect()));
        cheaper(near.flatten(), self.joined(Some(cheapest.iter().collect())))
    }

    /// The clause that holds wherever one of `clauses` does.
    fn joined<'n>(&self, clauses: Option<Vec<&Required<'n>>>) -> Option<Required<'n>> {
        let clauses = clauses?;
        let (first, others) = clauses.split_first()?;
        let Required { mut texts, mut reach, mut inner_tails, .. } = Required::clone(first);
        for other in others {
            texts.extend_from_slice(&other.texts);
            reach.cover(&other.reach);
            inner_tails.extend_from_slice(&other.inner_tails);
        }
        self.clause(texts, reach, inner_tails)
    }
}
