//! Choosing a vector scan for a pattern.
//!
//! Its cost is the kernel's own, plus what each candidate costs times how often `rarity` expects
//! one.

mod class_runs;
mod confirm;
mod factor;
mod parabix;
mod scanner;

use regex_core::cost::parabix::MARGIN;
use regex_core::cost::prefilter::*;
use regex_core::cost::scanner::MAX_TEDDY_TEXTS;

use self::class_runs::Ending;
use self::factor::Factor;
pub use self::factor::{first_places, first_texts};
use super::literals::texts::Text;
use super::rule::{Ruling, decline_if};
use super::{Builder, Engine, Engines};
use crate::MatchKind;
use crate::parts::{ClassRuns, Copied, Limit, Part, PartId, Scan, Stretch};
use crate::syntax::Assertion;

/// A prefilter that has been costed, but is not yet among a plan's parts.
pub struct Prefilter {
    kernel: Part,
    window: Window,
    /// How matches end, if the kernel can tell.
    ending: Option<Ending>,
    /// The estimate on which it was chosen, in cycles for each byte.
    pub cost: f32,
    /// What it looks for, in words.
    description: String,
}

/// From a hit to the possible starts of a match, as in a [`Scan`].
#[derive(Default)]
struct Window {
    early: usize,
    least_text: u8,
    may_be_empty: bool,
    least: usize,
    reach: Vec<Stretch>,
}

impl Builder<'_> {
    /// The cheapest prefilter, if it beats doing without.
    pub(super) fn prefilter(&mut self) -> Option<Prefilter> {
        let ruling = self.cheapest_prefilter();
        if ruling.is_err() && !self.is_small() && !self.is_tied_to(Assertion::Start) {
            self.advise(
                "Give every match a literal or a narrow class, or anchor the pattern with `^`, so \
                 that most text can be skipped.",
            );
        }
        self.consider("prefilter", ruling)
    }

    fn cheapest_prefilter(&self) -> Ruling<Prefilter> {
        const TOO_SLOW: &str = "none is estimated to beat stepping an automaton";
        decline_if(self.is_small(), "the pattern is optimised for size")?;
        decline_if(self.is_tied_to(Assertion::Start), "a match has only one possible start")?;
        let scanner = self.scanner();
        let may_win = scanner.as_ref().is_none_or(|scanner| scanner.cost > parabix::LEAST_COST);
        let wants_spans = self.options.kind() != MatchKind::Earliest && self.has(Engine::ClassRuns);
        let parabix = (may_win && self.has(Engine::Parabix))
            .then(|| parabix::plan(self.roots, &self.speller, wants_spans));
        let cheapest = match (scanner, parabix.flatten()) {
            (Some(scanner), Some(parabix)) if parabix.cost * MARGIN < scanner.cost => parabix,
            (scanner, parabix) => scanner.or(parabix).ok_or(TOO_SLOW)?,
        };
        decline_if(cheapest.cost >= DFA_COST && self.has(Engine::Unfiltered), TOO_SLOW)?;
        Ok(cheapest)
    }

    fn scanner(&self) -> Option<Prefilter> {
        let engines = self.options.engines;
        let Factor { clause, early } = scanner::is_among(engines).then(|| self.factor())??;
        let (texts, reach) = (&clause.texts, &clause.reach);
        let is_whole = reach.most() == 0
            && texts.len() > scanner::BUCKETS
            && DENSE_HITS.contains(&clause.estimate.hits)
            && texts.iter().any(|text| text.places.len() <= self.min_len());
        let hit_cost =
            factor::hit_cost(reach, &self.speller) * if is_whole { WHOLE_DISCOUNT } else { 1.0 };
        let (scanner, cost) = scanner::plan(texts, hit_cost, &self.speller.rarity, engines);
        let window =
            Window { early, least: reach.least, reach: reach.stretches(), ..Window::default() };
        let description = scanner.describe(&clause, early);
        Some(Prefilter { kernel: scanner.into_kernel(), window, ending: None, cost, description })
    }

    pub(super) fn add_prefilter(&mut self, prefilter: Prefilter) -> PartId {
        let Prefilter { kernel, window, ending, cost, description } = prefilter;
        self.notes.prefilter = Some(description);
        self.reason(format!(
            "The cheapest prefilter is estimated at {cost:.2} cycles a byte, where a DFA takes \
             {DFA_COST}."
        ));
        let Window { early, least_text, may_be_empty, least, reach } = window;
        let kernel = self.parts.add(kernel);
        let scan = Scan { kernel, early, may_be_empty, least_text, least, reach };
        let scan = self.parts.add(scan);
        let Some(Ending { most, multibyte, cuts, needs_ascii_beside }) = ending else {
            return scan;
        };
        let (scan, most) = (Copied(scan), Limit(most));
        self.parts.add(ClassRuns { scan, most, multibyte, cuts, needs_ascii_beside })
    }

    /// Teddy for `texts`, if it costs less than `most` for each byte, with `hit_cost` for each hit.
    pub(super) fn teddy(&mut self, texts: &[Text], hit_cost: f32, most: f32) -> Ruling<PartId> {
        let is_suited = (3..=MAX_TEDDY_TEXTS).contains(&texts.len());
        decline_if(!is_suited, "there are too few texts for it, or too many")?;
        let only_teddy = Engines::ALL.without(&[Engine::ByteScanner, Engine::ShiftOr]);
        let (scanner, cost) = scanner::plan(texts, hit_cost, &self.speller.rarity, only_teddy);
        decline_if(cost >= most, "it would have as many hits")?;
        Ok(self.parts.add(scanner.into_kernel()))
    }
}
