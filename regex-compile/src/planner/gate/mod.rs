//! Choosing a pattern's gate: what to look for in a short text before anything is attempted.
//!
//! A gate has up to three kinds of step, in this order.
//!
//! 1. The *opening* clause is the rarest anywhere in the pattern, if the start is much commoner.
//! 2. The clause at the start of a match also finds the positions to attempt.
//! 3. *Further* clauses lie beyond a gap. Estimates of what is rare are often wrong, so a pattern
//!    that is costly to attempt gets a few.

mod clause;
mod needle;

use regex_core::cost::direct::TINY_TEXT;
use regex_core::cost::gate::*;
use regex_core::cost::literals::CLEARLY_CHEAPER;
use regex_core::cost::planner::COMMON_FIRST_BYTES;
use regex_core::text::ByteSet;

use self::clause::{Anchor, Costed};
use super::direct::outer_bytes;
use super::literals::spelling::Speller;
use super::literals::texts::Text;
use super::literals::{Classes, Estimate, Finder, Required, Seeker};
use super::prefilter::first_texts;
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine};
use crate::parts::{ClauseCode, GateCode, GateStep, GateSteps, PartId, Stretch};
use crate::syntax::{Assertion, Node, Side};

/// Its costs are in cycles for a line of text.
const GATE: Seeker = Seeker {
    classes: Classes::Shortest,
    most_first_texts: 16 * MAX_NEEDLES,
    most_texts: 2 * MAX_NEEDLES,
    most_branches: 2 * MAX_NEEDLES,
    depth: 2,
    stride: MAX_REACH + 1,
    is_thorough: false,
    estimate: |texts, speller| Some(clause::best(texts, Anchor::Free, speller)?.estimate),
    hit_cost: |_, _| HIT_COST,
    good_enough: RARE_STARTS * HIT_COST,
    tolerable: 0.0,
};

/// A gate, in the plan.
#[derive(Default)]
pub struct Chosen {
    pub gate: Option<PartId>,
    /// What finds the likely starts.
    pub starts: Option<PartId>,
    /// Whether a line has few of those.
    pub has_few_starts: bool,
}

/// What is known of the search that a gate stands before.
#[derive(Clone, Copy)]
pub struct Context {
    /// Whether a match can start anywhere, so that starts have to be found.
    pub floats: bool,
    /// Whether an attempt runs a DFA that was explored.
    pub is_table: bool,
    /// The prefilter's kernel, if it is Teddy and its hits are the starts of matches.
    pub teddy: Option<PartId>,
    /// The same for shift-or, which is only better than nothing.
    pub shift_or: Option<PartId>,
}

/// What finds the likely starts, with what it is expected to take on a line.
enum Starts {
    Clause(Costed),
    Kernel(PartId),
    Anywhere,
}

impl Starts {
    fn estimate(&self) -> Estimate {
        match self {
            Self::Clause(costed) => costed.estimate,
            Self::Kernel(_) => Estimate { scan: WEAK_COST, hits: 0.0 },
            Self::Anywhere => Estimate { scan: 0.0, hits: LINE },
        }
    }

    fn cost(&self) -> f32 {
        self.estimate().scan + self.estimate().hits * HIT_COST
    }
}

/// The steps chosen so far, and what they look for in words.
#[derive(Default)]
struct Steps {
    steps: Vec<GateStep>,
    words: Vec<String>,
}

impl Builder<'_> {
    pub(super) fn gate(&mut self, context: Context) -> Chosen {
        let (anchored_first, floating) =
            split_anchored(self.roots[0], &self.speller, context.floats);
        let mut parts = Vec::new();
        floating.as_ref().unwrap_or(self.roots[0]).flatten(&mut parts);
        // A table gets cheaply as far as the first gap, so only what lies beyond is worth a look.
        let has_gap = |part: &&Node| part.any(&|node| is_gap(node, &self.speller));
        let gap = if context.is_table { parts.iter().position(has_gap) } else { Some(0) };
        let is_beyond_gap = |it: &Required<'_>| {
            let is_late = it.is_inside() || !context.is_table;
            gap.is_some_and(|gap| it.index > gap || (it.index == gap && is_late))
        };
        let starts = if context.floats { self.starts(&parts, context) } else { Starts::Anywhere };
        let are_rare = matches!(&starts, Starts::Clause(it) if it.estimate.hits < RARE_STARTS);
        let has_use = gap.is_some() || (context.floats && !are_rare);
        let mut clauses = if has_use { self.useful_clauses(&parts, context) } else { Vec::new() };
        clauses.retain(|it| context.floats || is_beyond_gap(it));

        let has_few_starts = starts.estimate().hits <= COMMON_STARTS;
        let mut steps = Steps::default();
        let opening = opening(clauses.first(), &starts, are_rare);
        if self.consider("opening clause for the gate", opening).is_some() {
            // Where starts are common, walking back from the hit spares more attempts than it costs.
            let walks_back = context.floats && !has_few_starts;
            self.add_required(&mut steps, &clauses.remove(0), walks_back);
        }
        let finds_starts = match starts {
            Starts::Clause(costed) => Some(self.add_step(&mut steps, costed, Some(Vec::new()))),
            Starts::Kernel(clause) => {
                steps.steps.push(GateStep { clause, reach: Some(Vec::new()) });
                steps.words.push("the start of any branch".to_owned());
                Some(clause)
            }
            Starts::Anywhere => None,
        };
        clauses.retain(|it| is_beyond_gap(it) && (it.reach.most() > 0 || finds_starts.is_none()));
        let further = if self.has(Engine::FurtherClauses) { FURTHER_CLAUSES } else { 0 };
        clauses.iter().take(further).for_each(|it| self.add_required(&mut steps, it, false));

        let Steps { steps, words } = steps;
        if steps.is_empty() {
            return Chosen::default();
        }
        self.reason(format!("A gate refuses a short text that lacks {}.", words.join(", or ")));
        // Where attempts would fail at many positions, even a few bytes are worth a look.
        let are_few = !context.floats
            || self.min_len() < 2
            || self.speller.rarity.of(self.first_bytes()) < COMMON_FIRST_BYTES;
        let unseen = if context.is_table && are_few { TINY_TEXT as u8 } else { 0 };
        let gate = GateSteps { anchored_first: anchored_first.map(Into::into), unseen, steps };
        Chosen {
            gate: Some(self.parts.add(GateCode { gate })),
            starts: finds_starts,
            has_few_starts,
        }
    }

    fn starts(&mut self, parts: &[&Node], context: Context) -> Starts {
        let texts = Finder::new(&GATE, &self.speller, 0).texts_at_start(parts);
        let clause = clause::best(&texts, Anchor::Start, &self.speller);
        let starts = clause.filter(|it| it.estimate.hits < USEFUL_STARTS);
        let starts = starts.map_or(Starts::Anywhere, Starts::Clause);
        let true_hits = LINE * texts.iter().map(|text| text.joint.chance()).sum::<f32>();
        let teddy = self.teddy_for_gate(&starts, true_hits, context);
        let shift_or = context.shift_or.filter(|_| matches!(starts, Starts::Anywhere));
        self.consider("Teddy in the gate", teddy).or(shift_or).map_or(starts, Starts::Kernel)
    }

    /// Teddy tells more texts apart than a clause can, but is slower to start. No test has fewer than
    /// `true_hits` in a line.
    fn teddy_for_gate(
        &mut self,
        starts: &Starts,
        true_hits: f32,
        context: Context,
    ) -> Ruling<PartId> {
        self.needs(Engine::TeddyInGate)?;
        let clause_cost = starts.cost();
        let has_many =
            matches!(starts, Starts::Clause(it) if it.clause.needles.len() > FEW_NEEDLES);
        if let Some(of_prefilter) = context.teddy.filter(|_| has_many) {
            return Ok(of_prefilter);
        }
        let is_close =
            matches!(starts, Starts::Clause(it) if it.estimate.hits * CLEARLY_CHEAPER < true_hits);
        decline_if(
            clause_cost <= WEAK_COST || is_close,
            "a few comparisons find the starts as well",
        )?;
        let is_list = |node: &Node| matches!(node, Node::Alternate(branches) if branches.len() > 2);
        decline_if(!self.any(is_list), "the pattern has no list of branches")?;
        let saved = (clause_cost.min(USEFUL_STARTS * HIT_COST) - WEAK_COST) / LINE;
        let own = || self.teddy(&first_texts(self.roots[0], &self.speller), HIT_COST, saved / 2.0);
        context.teddy.map_or_else(own, Ok)
    }

    /// The clauses that refuse enough lines, the cheapest first.
    fn useful_clauses<'n>(&self, parts: &[&'n Node], context: Context) -> Vec<Required<'n>> {
        let most_hits = if context.floats { USEFUL_HITS } else { USEFUL_ANCHORED_HITS };
        let mut useful: Vec<Required<'n>> = Vec::new();
        for clause in Finder::new(&GATE, &self.speller, self.size).all(parts) {
            let is_new = useful.iter().all(|other| !are_alike(&other.texts, &clause.texts));
            if is_new && clause.estimate.hits < most_hits {
                useful.insert(useful.partition_point(|other| other.cost() < clause.cost()), clause);
            }
        }
        useful
    }

    fn add_required(&mut self, steps: &mut Steps, required: &Required<'_>, walks_back: bool) {
        let Some(costed) = clause::best(&required.texts, Anchor::Free, &self.speller) else {
            return;
        };
        let mut reach = required.reach.clone();
        reach.push(costed.skipped);
        self.add_step(steps, costed, (walks_back && reach.most() > 0).then(|| reach.stretches()));
    }

    fn add_step(
        &mut self,
        steps: &mut Steps,
        costed: Costed,
        reach: Option<Vec<Stretch>>,
    ) -> PartId {
        let Costed { clause, description, .. } = costed;
        // Most texts get no further than the first step, so only that is worth code of its own.
        let needle = if steps.steps.is_empty() { None } else { needle::shared(&clause) };
        let clause = match needle {
            Some(needle) => self.parts.add(needle),
            None => self.parts.add(ClauseCode { clause }),
        };
        steps.steps.push(GateStep { clause, reach });
        steps.words.push(description);
        clause
    }
}

fn are_alike(these: &[Text], those: &[Text]) -> bool {
    let bytes = |text: &Text| Vec::from_iter(text.places.iter().map(|place| place.bytes));
    these.iter().map(bytes).eq(those.iter().map(bytes))
}

fn opening(best: Option<&Required<'_>>, starts: &Starts, are_rare: bool) -> Ruling<()> {
    decline_if(are_rare, "the start of a match is rare enough")?;
    let best = best.ok_or("none would refuse enough lines for the attempts that it spares")?;
    decline_if(best.cost() >= CLEARLY_CHEAPER * starts.cost(), "none is much rarer than the start")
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
