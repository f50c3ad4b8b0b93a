//! Reducing each member to a formula over short texts: a trigger, and further clauses.

use std::collections::BTreeMap;

use regex_core::cost::planner::LARGE_COUNT;
use regex_core::cost::rules::*;

use super::grams::Atom;
use crate::planner::gate::is_gap;
use crate::planner::literals::reach::Reach;
use crate::planner::literals::spelling::Speller;
use crate::planner::literals::texts::Text;
use crate::planner::literals::{Classes, Estimate, Finder, Required, Seeker};
use crate::syntax::Node;

/// Its costs are in hits for each byte, each weighted by the starts that it leaves to try.
const TRIGGERS: Seeker = Seeker {
    classes: Classes::Spelt,
    most_first_texts: usize::MAX,
    most_texts: 64,
    most_branches: usize::MAX,
    depth: 2,
    stride: 2 * Atom::LEN,
    is_thorough: true,
    estimate,
    hit_cost,
    good_enough: f32::INFINITY,
    tolerable: 0.0,
};

/// What every match of a member holds.
pub struct Formula {
    /// The atoms whose hits wake the member, and what can lie before them.
    pub trigger: Vec<Atom>,
    pub reach: Reach,
    /// What matches from the trigger on, if testing that first spares many attempts.
    pub tail: Option<Node>,
    /// Matches some of what can come before that. If both match, so does the member.
    pub head: Option<Node>,
    /// The atoms of up to two other clauses.
    pub others: Vec<Vec<Atom>>,
}

/// The atoms of `texts` in order, and how often one is expected.
fn atoms(texts: &[Text]) -> Option<(Vec<Atom>, f32)> {
    let (mut atoms, mut rate) = (Vec::new(), 0.0);
    for text in texts {
        let (atom, chance) = Atom::of(text)?;
        if let Err(place) = atoms.binary_search(&atom) {
            atoms.insert(place, atom);
            rate += chance;
        }
    }
    Some((atoms, rate))
}

fn are_telling(atoms: &[Atom]) -> bool {
    atoms.iter().all(|atom| atom.is_telling())
}

fn estimate(texts: &[Text], _: &Speller) -> Option<Estimate> {
    let (atoms, rate) = atoms(texts)?;
    let doubt = if are_telling(&atoms) { 0.0 } else { 2.0 * MAX_TRIGGER_RATE };
    let is_rare = rate <= MAX_TRIGGER_RATE * (atoms.len() as f32).sqrt();
    is_rare.then_some(Estimate { scan: 0.0, hits: rate + doubt })
}

fn has_many_starts(reach: &Reach) -> bool {
    reach.varies && reach.most().saturating_sub(reach.least as u32) > FEW_STARTS
}

fn hit_cost(reach: &Reach, _: &Speller) -> f32 {
    match reach.most() {
        // No match could be told to be the leftmost before the whole haystack had been scanned.
        _ if reach.is_endless() => f32::INFINITY,
        u32::MAX => REACH_PENALTY * REACH_PENALTY,
        _ if has_many_starts(reach) => REACH_PENALTY,
        _ => 1.0,
    }
}

/// The formula of each of `roots` that is there and has a rare enough trigger.
pub fn formulas(roots: &[Option<&Node>], speller: &Speller) -> Vec<Option<Formula>> {
    // For each atom, the last member that holds it, and how many do.
    let mut sharing: BTreeMap<Atom, (usize, usize)> = BTreeMap::new();
    let mut all = Vec::new();
    for (member, root) in roots.iter().enumerate() {
        let (mut parts, mut clauses) = (Vec::new(), Vec::new());
        root.inspect(|root| root.flatten(&mut parts));
        let mut finder = Finder::new(&TRIGGERS, speller, root.map_or(0, Node::size));
        let mut found = finder.all(&parts);
        for (index, part) in parts.iter().enumerate() {
            if matches!(part, Node::Alternate(_)) && part.any(&|node| is_gap(node, speller)) {
                found.extend(finder.late_in_choice(&parts, index));
            }
        }
        for clause in found {
            let atoms = atoms(&clause.texts).filter(|_| clause.cost().is_finite());
            let Some((atoms, _)) = atoms else { continue };
            for &atom in &atoms {
                let (last, count) = sharing.entry(atom).or_insert((member, 1));
                (*last, *count) = (member, *count + usize::from(*last != member));
            }
            clauses.push((Required { texts: Vec::new(), ..clause }, atoms));
        }
        all.push((parts, clauses));
    }
    let sharers = |atoms: &[Atom]| atoms.iter().map(|atom| sharing[atom].1 - 1).sum();
    all.into_iter().map(|(parts, clauses)| formula(&parts, clauses, &sharers, speller)).collect()
}

/// `sharers` counts the other members that hold some atoms.
fn formula(
    parts: &[&Node],
    clauses: Vec<(Required<'_>, Vec<Atom>)>,
    sharers: &dyn Fn(&[Atom]) -> usize,
    speller: &Speller,
) -> Option<Formula> {
    let mut ranked: Vec<(f32, Required<'_>, Vec<Atom>)> = Vec::new();
    for (clause, atoms) in clauses {
        let shared = SHARED_RATE * sharers(&atoms) as f32 * hit_cost(&clause.reach, speller);
        let cost = clause.cost() + shared;
        ranked.insert(ranked.partition_point(|other| other.0 <= cost), (cost, clause, atoms));
    }
    let mut ranked = ranked.into_iter();
    let (_, Required { reach, index, inner_tails, .. }, trigger) = ranked.next()?;
    let tells =
        |atoms: &Vec<Atom>| sharers(atoms) < MAX_SHARING && *atoms != trigger && are_telling(atoms);
    let others = ranked.map(|(.., atoms)| atoms).filter(tells).take(2).collect();
    let sequence = |parts: &[&Node]| Node::Concat(parts.iter().map(|&part| part.clone()).collect());
    let (tail, head) = match &inner_tails[..] {
        _ if !has_many_starts(&reach) => (None, None),
        [] => (Some(sequence(&parts[index..])), Some(head(&parts[..index]))),
        tails => (Some(Node::Alternate(tails.iter().map(|it| sequence(it)).collect())), None),
    };
    Some(Formula { trigger, reach, tail, head, others })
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
