//! Choosing a pattern's gate: what to look for in a short text before anything is attempted.
//!
//! The clause at the start of a match also finds the positions to attempt. Other clauses only
//! refuse, so the best of them is the rarest anywhere in the pattern. Estimates of what is rare
//! are often wrong, which is why a pattern that is costly to attempt gets several.

mod clause;
mod fragment;
mod needle;

use regex_core::cost::direct::TINY_TEXT;
use regex_core::cost::gate::*;
use regex_core::text::ByteSet;

use self::clause::{Anchor, Costed};
use self::fragment::Fragment;
use super::direct::outer_bytes;
use super::prefilter::reach::Reach;
use super::prefilter::spelling::Speller;
use super::prefilter::teddy_for_starts;
use crate::parts::{ClauseCode, GateCode, GateStep, GateSteps, PartId, Parts};
use crate::syntax::{Assertion, Node, Side};

/// A gate, in the plan.
pub struct Chosen {
    pub gate: Option<PartId>,
    /// What finds the likely starts.
    pub starts: Option<PartId>,
    /// What the gate looks for, in words.
    pub description: String,
}

/// What is known of the search that a gate stands before.
#[derive(Clone, Copy)]
pub struct Context {
    /// Whether a match can start anywhere, so that starts have to be found.
    pub floats: bool,
    /// Whether an attempt runs a DFA that was explored.
    pub is_table: bool,
    /// The prefilter's scan, if its kernel is Teddy.
    pub scan: Option<PartId>,
}

/// A clause that every match holds, which begins in part number `index` of the pattern.
struct Required {
    costed: Costed,
    index: usize,
    /// Whether it may begin anywhere in that part.
    is_inside: bool,
}

/// Chooses the gate for `root`, and adds it to `plan`.
pub fn choose(root: &Node, speller: &Speller, context: Context, plan: &mut Parts) -> Chosen {
    let Context { floats, is_table, scan } = context;
    let (anchored_first, floating) = split_anchored(root, speller, floats);
    let mut parts = Vec::new();
    floating.as_ref().unwrap_or(root).flatten(&mut parts);
    let mut chosen = Chosen { gate: None, starts: None, description: String::new() };
    // A table gets cheaply as far as the first gap, so only what lies beyond is worth a look.
    let has_gap = |part: &&Node| part.any(&|node| is_gap(node, speller));
    let costly_from = if is_table { parts.iter().position(has_gap) } else { Some(0) };
    let is_costly = costly_from.is_some();
    let is_beyond_gap = |it: &Required| {
        costly_from
            .is_some_and(|gap| it.index > gap || (it.index == gap && (it.is_inside || !is_table)))
    };
    if !floats && !is_costly {
        return chosen;
    }
    let starts =
        floats.then(|| clause::best(&fragment::at_start(&parts, speller), Anchor::Start, speller));
    let starts = starts.flatten().filter(|starts| starts.hits < USEFUL_STARTS);
    let start_cost = starts.as_ref().map_or(f32::MAX, Costed::cost);
    let is_enough = starts.as_ref().is_some_and(|starts| starts.hits < RARE_STARTS);
    let mut required =
        if is_enough && !is_costly { Vec::new() } else { required(&parts, is_enough, speller) };
    required.retain(|it| it.costed.hits < if floats { USEFUL_HITS } else { USEFUL_ANCHORED_HITS });
    required.retain(|it| floats || is_beyond_gap(it));

    // Teddy tells more texts apart than a clause can, but is slower to start.
    let is_list = |node: &Node| matches!(node, Node::Alternate(branches) if branches.len() > 2);
    let is_weak = floats && start_cost > WEAK_COST && root.any(&is_list);
    let own_scan = || {
        teddy_for_starts(
            root,
            speller,
            (start_cost.min(USEFUL_STARTS * HIT_COST) - WEAK_COST) / LINE / 2.0,
            plan,
        )
    };
    let scan = if is_weak { scan.or_else(own_scan) } else { None };
    let start_cost = if scan.is_some() { WEAK_COST } else { start_cost };
    let is_vague =
        floats && scan.is_none() && starts.as_ref().is_none_or(|it| it.hits > COMMON_STARTS);

    let (mut steps, mut looked_for) = (Vec::new(), Vec::new());
    let mut add = |steps: &mut Vec<GateStep>, costed: &Costed, reach: Option<Reach>| {
        let clause = costed.clause.clone();
        // Most texts get no further than the first step.
        let part =
            if steps.is_empty() { ClauseCode { clause }.into() } else { needle::part_for(clause) };
        steps.push(GateStep { clause: plan.add(part), reach: reach.map(|it| it.stretches()) });
    };
    let mut others = required.iter();
    if let Some(first) = required.first()
        && !is_enough
        && first.costed.cost() < 0.7 * start_cost
    {
        // Where starts are common, walking back from the hit spares more attempts than it costs.
        let reach = is_vague.then(|| reach(first, &parts, speller));
        add(&mut steps, &first.costed, reach.filter(|reach| reach.most() > 0));
        looked_for.push(first.costed.description.as_str());
        others.next();
    }
    if let Some(clause) = scan {
        steps.push(GateStep { clause, reach: Some(Vec::new()) });
        looked_for.push("the start of any branch");
    } else if let Some(starts) = &starts {
        add(&mut steps, starts, Some(Reach::default()));
        looked_for.push(&starts.description);
    }
    chosen.starts = steps.last().filter(|_| scan.is_some() || starts.is_some()).map(|it| it.clause);
    for other in others.filter(|it| is_beyond_gap(it)).take(FURTHER_CLAUSES) {
        if other.index > 0 || chosen.starts.is_none() {
            add(&mut steps, &other.costed, None);
            looked_for.push(&other.costed.description);
        }
    }
    chosen.description = looked_for.join(", or ");
    if !steps.is_empty() {
        let unseen = if is_table { TINY_TEXT as u8 } else { 0 };
        let gate = GateSteps { anchored_first: anchored_first.map(Into::into), unseen, steps };
        chosen.gate = Some(plan.add(GateCode { gate }));
    }
    chosen
}

/// If only some branches are tied to the start: the bytes that those begin with, and the others.
fn split_anchored(root: &Node, speller: &Speller, floats: bool) -> (Option<ByteSet>, Option<Node>) {
    let mut parts = Vec::new();
    root.flatten(&mut parts);
    let ([Node::Alternate(branches)], true) = (&parts[..], floats) else { return (None, None) };
    let (mut first, mut floating) = (None, Vec::new());
    for branch in branches {
        if branch.is_tied_to(Assertion::Start) {
            let (bytes, can_be_empty) = outer_bytes(branch, Side::Ahead, speller);
            first = Some(
                first.unwrap_or(ByteSet::EMPTY) | if can_be_empty { ByteSet::ALL } else { bytes },
            );
        } else {
            floating.push(branch);
        }
    }
    match floating[..] {
        _ if first.is_none() || floating.is_empty() => (None, None),
        [only] => (first, Some(only.clone())),
        _ => (first, Some(Node::Alternate(floating.into_iter().cloned().collect()))),
    }
}

/// Whether it repeats a class that runs on through most text, so that an attempt may read far.
pub fn is_gap(node: &Node, speller: &Speller) -> bool {
    let Node::Repeat { body, max, .. } = node else { return false };
    let is_broad = |class| {
        let first = speller.spell(class).first;
        first.chance > GAP_CHANCE && first.bytes.contains(b' ')
    };
    max.is_none_or(|max| max > 8) && body.as_class().is_some_and(is_broad)
}

/// What can lie between the start of a match and the clause.
fn reach(required: &Required, parts: &[&Node], speller: &Speller) -> Reach {
    let mut reach = Reach::default();
    for part in &parts[..required.index + usize::from(required.is_inside)] {
        reach.pass(part, speller);
    }
    reach.push(required.costed.skipped);
    reach
}

/// Whether a fragment that begins at a part would add nothing to one that begins just before.
pub fn is_literal(part: &Node, speller: &Speller) -> bool {
    matches!(part, Node::Class(class) if speller.spell(class).is_few)
}

/// The indices of the parts at which a fragment is worth beginning: each run of literals, and
/// each other part that must be there.
fn beginnings(parts: &[&Node], speller: &Speller) -> Vec<usize> {
    let (mut indices, mut covered) = (Vec::new(), 0);
    for (index, part) in parts.iter().enumerate() {
        let is_literal = is_literal(part, speller);
        if !(is_literal && covered > 0 || part.can_be_empty()) && indices.len() < MAX_BEGINNINGS {
            indices.push(index);
        }
        covered = if is_literal { (covered + 1) % (MAX_REACH + 1) } else { 0 };
    }
    indices
}

/// Clauses that every match of `parts` holds, the cheapest first. With `skips_first`, none begins
/// where the match does.
fn required(parts: &[&Node], skips_first: bool, speller: &Speller) -> Vec<Required> {
    let mut all: Vec<Required> = Vec::new();
    for index in beginnings(parts, speller).into_iter().filter(|&index| index > 0 || !skips_first) {
        let Some((_, costed, is_inside)) = best_from(&parts[index..], speller, MAX_DEPTH) else {
            continue;
        };
        let is_same = |other: &Required| other.costed.clause.needles == costed.clause.needles;
        if !all.iter().any(is_same) {
            let place = all.partition_point(|other| other.costed.cost() <= costed.cost());
            all.insert(place, Required { costed, index, is_inside });
        }
    }
    all
}

/// The best fragments that begin in the first of `parts`, their clause, and whether they may begin
/// past its start.
fn best_from(
    parts: &[&Node],
    speller: &Speller,
    depth: usize,
) -> Option<(Vec<Fragment>, Costed, bool)> {
    let costed = |fragments: Vec<Fragment>, is_inside| {
        let costed = clause::best(&fragments, Anchor::Free, speller)?;
        Some((fragments, costed, is_inside))
    };
    let at_start = costed(fragment::at_start(parts, speller), false);
    if depth == 0 || at_start.as_ref().is_some_and(|(_, costed, _)| costed.hits < RARE_STARTS) {
        return at_start;
    }
    let inside = match parts[0] {
        Node::Alternate(branches) if branches.len() <= 2 * MAX_NEEDLES => {
            let of_each = branches.iter().map(|branch| best_inside(branch, speller, depth - 1));
            of_each.collect::<Option<Vec<_>>>().map(|fragments| fragments.concat())
        }
        Node::Repeat { body, min: 1.., .. } if body.as_class().is_none() => {
            best_inside(body, speller, depth - 1)
        }
        _ => None,
    };
    match (at_start, inside.and_then(|fragments| costed(fragments, true))) {
        (Some(at_start), Some(inside)) if inside.1.cost() < at_start.1.cost() => Some(inside),
        (at_start, inside) => at_start.or(inside),
    }
}

/// The best fragments anywhere in `node`.
fn best_inside(node: &Node, speller: &Speller, depth: usize) -> Option<Vec<Fragment>> {
    let mut parts = Vec::new();
    node.flatten(&mut parts);
    let mut best: Option<(Vec<Fragment>, f32)> = None;
    for index in beginnings(&parts, speller) {
        if let Some((fragments, costed, _)) = best_from(&parts[index..], speller, depth)
            && best.as_ref().is_none_or(|best| costed.cost() < best.1)
        {
            best = Some((fragments, costed.cost()));
        }
    }
    best.map(|best| best.0)
}
