//! Reducing each member to a formula over short texts: a trigger, and further clauses.

use std::collections::BTreeMap;

use regex_core::cost::gate::MAX_BEGINNINGS;
use regex_core::cost::planner::LARGE_COUNT;
use regex_core::cost::rules::*;

use super::grams::Atom;
use crate::planner::gate::is_literal;
use crate::planner::prefilter::reach::Reach;
use crate::planner::prefilter::spelling::Speller;
use crate::planner::prefilter::texts_from;
use crate::syntax::Node;

/// Levels of alternation that are looked into.
const MAX_DEPTH: usize = 2;

/// Atoms, one of which every match holds.
#[derive(Clone)]
pub struct Clause {
    /// In order.
    pub atoms: Vec<Atom>,
    /// How often one is expected, for each byte.
    rate: f32,
    /// What can lie before them.
    pub reach: Reach,
    /// The part of the pattern in which they begin.
    index: usize,
    /// What matches from them on, if they begin inside that part.
    inner_tail: Option<Node>,
}

/// What every match of a member holds.
pub struct Formula {
    /// The clause whose hits wake the member.
    pub trigger: Clause,
    /// What matches from the trigger on, if testing that first spares many attempts.
    pub tail: Option<Node>,
    /// Matches some of what can come before that. If both match, so does the member.
    pub head: Option<Node>,
    /// The atoms of up to two other clauses.
    pub others: Vec<Vec<Atom>>,
}

/// The formula of each of `roots` that is there and has a rare enough trigger.
pub fn formulas(roots: &[Option<&Node>], speller: &Speller) -> Vec<Option<Formula>> {
    let mut sharing: BTreeMap<Atom, (usize, usize)> = BTreeMap::new();
    let mut all = Vec::new();
    for (member, root) in roots.iter().enumerate() {
        let mut parts = Vec::new();
        root.inspect(|root| root.flatten(&mut parts));
        let clauses = clauses(&parts, parts.len(), speller, MAX_DEPTH);
        for &atom in clauses.iter().flat_map(|clause| &clause.atoms) {
            let (last, count) = sharing.entry(atom).or_insert((member, 1));
            (*last, *count) = (member, *count + usize::from(*last != member));
        }
        all.push((parts, clauses));
    }
    let sharers = |clause: &Clause| clause.atoms.iter().map(|atom| sharing[atom].1 - 1).sum();
    all.into_iter().map(|(parts, clauses)| formula(&parts, clauses, &sharers)).collect()
}

/// `sharers` counts the other members that hold a clause's atoms.
fn formula(
    parts: &[&Node],
    clauses: Vec<Clause>,
    sharers: &dyn Fn(&Clause) -> usize,
) -> Option<Formula> {
    let mut ranked: Vec<(f32, Clause)> = Vec::new();
    for clause in clauses {
        let cost = clause.cost(sharers(&clause));
        ranked.insert(ranked.partition_point(|other| other.0 <= cost), (cost, clause));
    }
    let mut ranked = ranked.into_iter().map(|(_, clause)| clause);
    let trigger = ranked.next()?;
    let tells = |clause: &Clause| {
        sharers(clause) < MAX_SHARING && clause.atoms != trigger.atoms && clause.is_telling()
    };
    let others = ranked.filter(tells).take(2).map(|clause| clause.atoms).collect();
    let tail = trigger.has_many_starts().then(|| trigger.tail(parts));
    let head =
        (tail.is_some() && trigger.inner_tail.is_none()).then(|| head(&parts[..trigger.index]));
    Some(Formula { trigger, tail, head, others })
}

/// Matches some of what `parts` do, with few choices: those that can be empty after a long run are
/// left out, and runs are greedy.
fn head(parts: &[&Node]) -> Node {
    let (mut kept, mut follows_run) = (Vec::new(), false);
    for &part in parts {
        let is_conditional = part.any(&|node| matches!(node, Node::Assert(_)));
        if follows_run && part.can_be_empty() && !is_conditional {
            continue;
        }
        let mut part = part.clone();
        follows_run = false;
        if let Node::Repeat { max, greedy, .. } = &mut part {
            (*greedy, follows_run) = (true, max.is_none_or(|max| max >= LARGE_COUNT));
        }
        kept.push(part);
    }
    Node::Concat(kept)
}

impl Clause {
    fn has_many_starts(&self) -> bool {
        self.reach.varies && self.reach.most().saturating_sub(self.reach.least as u32) > FEW_STARTS
    }

    fn is_telling(&self) -> bool {
        self.atoms.iter().all(|atom| atom.is_telling())
    }

    /// What its hits cost as a trigger's, if so many other members hold its atoms.
    fn cost(&self, sharers: usize) -> f32 {
        let doubt = if self.is_telling() { 0.0 } else { 2.0 * MAX_TRIGGER_RATE };
        let penalty = match self.reach.most() {
            u32::MAX => REACH_PENALTY * REACH_PENALTY,
            _ if self.has_many_starts() => REACH_PENALTY,
            _ => 1.0,
        };
        (self.rate + doubt + SHARED_RATE * sharers as f32) * penalty
    }

    fn tail(&self, parts: &[&Node]) -> Node {
        let whole = || Node::Concat(parts[self.index..].iter().map(|&part| part.clone()).collect());
        self.inner_tail.clone().unwrap_or_else(whole)
    }
}

/// The rare enough clauses that begin in the first `own` of `parts`.
fn clauses(parts: &[&Node], own: usize, speller: &Speller, depth: usize) -> Vec<Clause> {
    let (mut all, mut before, mut passed) = (Vec::new(), Reach::default(), 0);
    for index in beginnings(&parts[..own], speller) {
        let rest = &parts[index..];
        let found =
            at_start(rest, speller).or_else(|| inside(rest, speller, depth.checked_sub(1)?));
        let Some(inner) = found else { continue };
        parts[passed..index].iter().for_each(|part| before.pass(part, speller));
        passed = index;
        let mut reach = before.clone();
        reach.append(&inner.reach);
        // No match could be told to be the leftmost before the whole haystack had been scanned.
        if !reach.is_endless() {
            all.push(Clause { reach, index, ..inner });
        }
    }
    all
}

/// The indices of the parts at which a clause is tried: each that must be there, but in a run of
/// literals only those that begin an atom's worth, and that of its last, which tells rules apart.
fn beginnings(parts: &[&Node], speller: &Speller) -> Vec<usize> {
    let (mut indices, mut run) = (Vec::new(), 0);
    for (index, part) in parts.iter().enumerate() {
        let is_literal_at =
            |index: usize| parts.get(index).is_some_and(|it| is_literal(it, speller));
        let is_last_atom =
            || (index..index + Atom::LEN).all(is_literal_at) && !is_literal_at(index + Atom::LEN);
        run = if is_literal_at(index) { run + 1 } else { 0 };
        let begins_atom = run % (2 * Atom::LEN) == 1 || (run > 1 && is_last_atom());
        if begins_atom || (run == 0 && !part.can_be_empty()) {
            indices.push(index);
        }
    }
    indices.truncate(MAX_BEGINNINGS);
    indices
}

fn clause(mut atoms: Vec<(Atom, f32)>, reach: Reach, inner_tail: Option<Node>) -> Option<Clause> {
    atoms.sort_by_key(|&(atom, _)| atom);
    atoms.dedup_by_key(|&mut (atom, _)| atom);
    let rate = atoms.iter().map(|(_, rate)| rate).sum();
    let atoms = Vec::from_iter(atoms.into_iter().map(|(atom, _)| atom));
    (!atoms.is_empty() && rate <= MAX_TRIGGER_RATE * (atoms.len() as f32).sqrt())
        .then_some(Clause { atoms, rate, reach, index: 0, inner_tail })
}

fn at_start(parts: &[&Node], speller: &Speller) -> Option<Clause> {
    let atoms = texts_from(parts, speller).iter().map(Atom::of).collect::<Option<_>>()?;
    clause(atoms, Reach::default(), None)
}

/// The best clause of each branch together, if the first of `parts` is a choice.
fn inside(parts: &[&Node], speller: &Speller, depth: usize) -> Option<Clause> {
    let (Node::Alternate(branches), rest) = parts.split_first()? else { return None };
    let (mut atoms, mut reach, mut tails) = (Vec::new(), None::<Reach>, Vec::new());
    for branch in branches {
        let mut parts = Vec::new();
        branch.flatten(&mut parts);
        let own = parts.len();
        parts.extend(rest);
        let clauses = clauses(&parts, own, speller, depth).into_iter();
        let best = clauses.min_by(|a, b| a.cost(0).total_cmp(&b.cost(0)))?;
        atoms.extend(best.atoms.iter().map(|&atom| (atom, best.rate / best.atoms.len() as f32)));
        reach.get_or_insert_with(|| best.reach.clone()).cover(&best.reach);
        tails.push(best.tail(&parts));
    }
    clause(atoms, reach?, Some(Node::Alternate(tails)))
}
