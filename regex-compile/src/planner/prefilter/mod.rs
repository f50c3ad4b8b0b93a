//! Choosing a vector scan for a pattern.
//!
//! Its cost is the kernel's own, plus what each candidate costs times how often `rarity` expects
//! one.

mod class_runs;
mod confirm;
mod factor;
mod parabix;
pub(super) mod rarity;
pub(super) mod reach;
mod scanner;
pub(super) mod spelling;
mod start_probes;

use regex_core::cost::gate::HIT_COST;
use regex_core::cost::prefilter::*;
use regex_core::cost::scanner::MAX_TEDDY_TEXTS;
use regex_core::format::confirm::hash;
use regex_core::text::ByteSet;

use self::class_runs::Ending;
use self::factor::Factor;
pub use self::factor::{Text, texts_from};
use self::parabix::Aim;
use self::spelling::Speller;
use super::{Engine, Engines};
use crate::parts::{
    ByTarget, ByteProbe, ClassRuns, Copied, Limit, LiteralIndex, Parabix, Part, PartId, Parts,
    Scan, ScanWithBackup, Stretch, VectorGaps,
};
use crate::syntax::Node;
use crate::{MatchKind, Options};

/// A prefilter that has been costed, but is not yet among a plan's parts.
pub struct Prefilter {
    kernel: Part,
    early: usize,
    least_text: u8,
    may_be_empty: bool,
    least: usize,
    reach: Vec<Stretch>,
    start_probes: Option<[ByteProbe; 2]>,
    /// How matches end, if the kernel can tell.
    ending: Option<Ending>,
    pub backup: Option<Parabix>,
    /// The estimate on which it was chosen, in cycles for each byte.
    pub cost: f32,
    /// What it looks for, in words.
    pub description: String,
}

/// A prefilter among a plan's parts.
#[derive(Clone, Copy)]
pub struct Added {
    pub prefilter: PartId,
    /// Its scan, if the kernel is Teddy and finds starts, and so can serve in a gate.
    pub teddy_scan: Option<PartId>,
    /// Whether its kernel is as quick as a gate.
    pub is_quick: bool,
    /// If that is the byte scanner, the bytes that it compares; none if it masks any.
    pub compared: Option<ByteSet>,
}

impl Prefilter {
    pub fn is_parabix(&self) -> bool {
        matches!(self.kernel, Part::Parabix(_))
    }

    pub fn add_to(self, parts: &mut Parts) -> Added {
        let Self { kernel, early, least_text, may_be_empty, least, reach, start_probes, .. } = self;
        let is_quick = matches!(kernel, Part::ByteScanner(_) | Part::Teddy(_));
        let compared = match &kernel {
            Part::ByteScanner(scanner) => {
                let probes = scanner.probes.0.iter();
                let are_whole = probes.clone().all(|probe| probe.mask.0 == u8::MAX);
                Some(probes.filter(|_| are_whole).map(|probe| probe.value.0).collect())
            }
            _ => None,
        };
        let is_teddy = matches!(kernel, Part::Teddy(_)) && reach.is_empty();
        let kernel = parts.add(kernel);
        let is_gap = |it: &Stretch| it.most == u32::MAX && ByteSet(it.bytes.0).contains(b' ');
        let gaps = ByTarget {
            usual: reach.iter().any(is_gap).then(|| parts.add(VectorGaps {})),
            bare: None,
        };
        let scan = parts.add(Scan {
            kernel,
            early,
            may_be_empty,
            least_text,
            least,
            reach,
            start_probes,
            gaps,
        });
        let prefilter = match (self.backup, self.ending) {
            (Some(backup), _) => {
                let backup = parts.add(backup);
                parts.add(ScanWithBackup { scan: Copied(scan), backup })
            }
            (None, Some(Ending { most, multibyte, cuts, needs_ascii_beside })) => {
                parts.add(ClassRuns {
                    scan: Copied(scan),
                    most: Limit(most),
                    multibyte,
                    cuts,
                    needs_ascii_beside,
                })
            }
            (None, None) => scan,
        };
        Added { prefilter, teddy_scan: is_teddy.then_some(scan), is_quick, compared }
    }
}

/// The cheapest prefilter for a match of any of `roots`, if it beats doing without.
pub fn choose(roots: &[&Node], options: &Options, speller: &Speller) -> Option<Prefilter> {
    let engines = options.engines;
    let scanner = scanner::is_among(engines).then(|| by_scanner(roots, speller, engines)).flatten();
    let may_win = scanner.as_ref().is_none_or(|scanner| scanner.cost > parabix::LEAST_COST);
    let aim = if options.kind() == MatchKind::Earliest { Aim::Starts } else { Aim::Spans };
    let parabix = (may_win && engines.has(Engine::Parabix))
        .then(|| parabix::plan(roots, speller, aim))
        .flatten();
    let cheapest = match (scanner, parabix) {
        (Some(scanner), Some(parabix)) if parabix.cost < scanner.cost => parabix,
        (scanner, parabix) => scanner.or(parabix)?,
    };
    (cheapest.cost < DFA_COST || !engines.has(Engine::Unfiltered)).then_some(cheapest)
}

fn by_scanner(roots: &[&Node], speller: &Speller, engines: Engines) -> Option<Prefilter> {
    let factor = Factor::best_with_lookbehind(roots, speller)?;
    let least = roots.iter().map(|root| root.units(speller.haystack).0).min().unwrap_or(0);
    let is_whole = factor.reach.most() == 0
        && factor.texts.len() > 8
        && (0.05..0.7).contains(&factor.rate())
        && factor.texts.iter().any(|text| text.places.len() <= least);
    let hit_cost = factor.cost_of_hit * if is_whole { WHOLE_DISCOUNT } else { 1.0 };
    let (scanner, cost) = scanner::plan(&factor.texts, hit_cost, &speller.rarity, engines);
    let has_gap = factor.reach.varies && !factor.reach.is_one_run();
    Some(Prefilter {
        description: scanner.describe(&factor),
        kernel: scanner.into_kernel(),
        early: factor.early,
        least_text: 0,
        may_be_empty: false,
        ending: None,
        backup: None,
        least: factor.reach.least,
        reach: factor.reach.stretches(),
        start_probes: has_gap.then(|| start_probes::probes(roots, speller)).flatten(),
        cost,
    })
}

/// A scan by Teddy for the starts of matches, if they are several texts and it costs less than
/// `most` for each byte.
pub fn teddy_for_starts(
    root: &Node,
    speller: &Speller,
    most: f32,
    parts: &mut Parts,
) -> Option<PartId> {
    let texts = factor::texts_at_start(root, speller);
    if !(3..=MAX_TEDDY_TEXTS).contains(&texts.len())
        || texts.iter().any(|text| text.places.is_empty())
    {
        return None;
    }
    let only_teddy = Engines::ALL.without(&[Engine::ByteScanner, Engine::ShiftOr]);
    let (scanner, cost) = scanner::plan(&texts, HIT_COST, &speller.rarity, only_teddy);
    let kernel = (cost < most).then(|| parts.add(scanner.into_kernel()))?;
    let (reach, start_probes) = (Vec::new(), None);
    Some(parts.add(Scan {
        kernel,
        early: 0,
        may_be_empty: false,
        least_text: 0,
        least: 0,
        reach,
        start_probes,
        gaps: ByTarget { usual: None, bare: None },
    }))
}

/// Parabix to take over while a scanner's hits are dense, if it would beat a DFA.
pub fn backup(roots: &[&Node], speller: &Speller) -> Option<Parabix> {
    match parabix::plan(roots, speller, Aim::Backup)? {
        Prefilter { kernel: Part::Parabix(kernel), may_be_empty: false, cost, .. }
            if cost < DFA_COST =>
        {
            Some(kernel)
        }
        _ => None,
    }
}

/// A scan for the literals of a set's members, if several have one; and the members that have none.
pub fn literal_index(
    roots: &[&Node],
    speller: &Speller,
    parts: &mut Parts,
) -> Option<(PartId, Vec<u32>)> {
    let (mut texts, mut members, mut always) = (Vec::new(), Vec::new(), Vec::new());
    for (member, root) in (0..).zip(roots) {
        match Factor::best(&[root], speller).filter(|factor| factor.rate() <= INDEXED_RATE) {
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
    let (scanner, _) = scanner::plan(&texts, 0.0, &speller.rarity, Engines::ALL);
    let confirm = scanner.confirm.clone();
    let entry = |(text, member): (_, u32)| {
        u64::from(hash(confirm::masked_word(&confirm, text))) << 32 | u64::from(member)
    };
    let mut entries: Vec<u64> = texts.iter().zip(members).map(entry).collect();
    entries.sort_unstable();
    entries.dedup();
    let entries = entries.iter().flat_map(|entry| entry.to_le_bytes()).collect();
    let kernel = parts.add(scanner.into_kernel());
    Some((parts.add(LiteralIndex { kernel, confirm, entries }), always))
}
