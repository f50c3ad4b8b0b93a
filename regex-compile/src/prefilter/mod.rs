//! Choosing a vector scan for a pattern.
//!
//! Costs are in cycles for each byte of text on a core with AVX2: a kernel's own cost, plus what
//! each candidate costs times how often `rarity` expects one.

mod confirm;
mod factor;
mod opening;
mod rarity;
mod reach;
mod runs;
mod scanner;
mod spelling;
mod streams;

use regex_runtime::__private::Confirm;

use self::factor::Factor;
use self::spelling::Speller;
use self::streams::Aim;
use crate::plan::{KernelPlan, PrefilterPlan, WakePlan};
use crate::syntax::Node;
use crate::{MatchKind, Options};

/// One step of a DFA, which is the cost of having no prefilter.
const DFA_COST: f32 = 6.0;
/// A candidate that passes a filter's first test: a mispredicted branch and a hash.
const CONFIRM_COST: f32 = 14.0;
/// A hit, which is handed to an automaton.
const ATTEMPT_COST: f32 = 40.0;
/// A hit's walk back to a start that varies.
const REACH_COST: f32 = 40.0;
/// Where hits are dense but mostly whole matches, an automaton would pay for them too.
const WHOLE_DISCOUNT: f32 = 0.15;
/// A set's member is woken only by texts that are at most this frequent.
const WAKE_RATE: f32 = 0.01;

/// A kind of kernel.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Kind {
    /// Comparisons of a few bytes.
    Bytes,
    /// Nibble shuffles, with eight buckets.
    Buckets,
    /// A table of pairs of bytes.
    Pairs,
    /// Bit streams.
    Streams,
}

/// The cheapest prefilter for a match of any of `roots`, if it beats a DFA or is `forced`.
pub fn choose(roots: &[&Node], options: &Options, forced: Option<Kind>) -> Option<PrefilterPlan> {
    let speller = Speller::new(roots, options);
    let factor =
        Factor::best_with_lookbehind(roots, &speller).filter(|_| forced != Some(Kind::Streams));
    let least = roots.iter().map(|root| root.units(options.haystack).0).min().unwrap_or(0);
    let is_whole = |factor: &Factor| {
        factor.reach.most() == 0
            && factor.texts.len() > 8
            && (0.05..0.7).contains(&factor.rate())
            && factor.texts.iter().any(|text| text.places.len() <= least)
    };
    let scanner = factor.map(|factor| {
        let (scanner, cost) = scanner::plan(
            &factor.texts,
            factor.cost_of_hit * if is_whole(&factor) { WHOLE_DISCOUNT } else { 1.0 },
            &speller.rarity,
            forced,
        );
        PrefilterPlan {
            description: scanner::describe(&scanner, &factor),
            kernel: KernelPlan::Scanner(scanner),
            early: factor.early,
            least_text: 0,
            may_be_empty: false,
            runs: None,
            relief: None,
            least: factor.reach.least,
            reach: factor.reach.stretches(),
            opening: (factor.reach.varies && !factor.reach.is_one_run())
                .then(|| opening::probes(roots, &speller))
                .flatten(),
            cost,
        }
    });
    let may_stream = match forced {
        Some(kind) => kind == Kind::Streams,
        None => scanner.as_ref().is_none_or(|scanner| scanner.cost > streams::LEAST_COST),
    };
    let aim = if options.kind() == MatchKind::Earliest { Aim::Starts } else { Aim::Spans };
    let streams = may_stream.then(|| streams::plan(roots, &speller, aim)).flatten();
    let cheapest = scanner.into_iter().chain(streams).min_by(|a, b| a.cost.total_cmp(&b.cost));
    cheapest.filter(|plan| forced.is_some() || plan.cost < DFA_COST)
}

/// Bit streams to take over while a scanner's hits are dense, if they would beat a DFA.
pub fn relief(roots: &[&Node], options: &Options) -> Option<KernelPlan> {
    let plan = streams::plan(roots, &Speller::new(roots, options), Aim::Relief)?;
    (!plan.may_be_empty && plan.cost < DFA_COST).then_some(plan.kernel)
}

/// A scan that wakes the members of a set, if it would know of several.
pub fn wake(roots: &[&Node], options: &Options) -> Option<WakePlan> {
    let speller = Speller::new(roots, options);
    let (mut texts, mut members, mut always) = (Vec::new(), Vec::new(), Vec::new());
    for (member, root) in (0..).zip(roots) {
        match Factor::best(&[root], &speller).filter(|factor| factor.rate() <= WAKE_RATE) {
            Some(factor) => {
                texts.extend(factor.texts);
                members.resize(texts.len(), member);
            }
            None => always.push(member),
        }
    }
    if roots.len() - always.len() < 3 {
        return None;
    }
    let (scanner, _) = scanner::plan(&texts, 0.0, &speller.rarity, None);
    let entry = |(text, member): (_, u32)| {
        u64::from(Confirm::hash(confirm::masked_word(&scanner.confirm, text))) << 32
            | u64::from(member)
    };
    let mut entries: Vec<u64> = texts.iter().zip(members).map(entry).collect();
    entries.sort_unstable();
    entries.dedup();
    Some(WakePlan {
        scanner,
        entries: entries.iter().flat_map(|entry| entry.to_le_bytes()).collect(),
        always,
    })
}
