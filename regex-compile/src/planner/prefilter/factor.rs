//! The clause that a scanner looks for: its *factor*.

use regex_core::cost::prefilter::*;
use regex_core::format::MAX_OFFSET;

use crate::planner::literals::rarity::Joint;
use crate::planner::literals::reach::Reach;
use crate::planner::literals::spelling::{Place, Speller};
use crate::planner::literals::texts::{SHORT, Text, merged};
use crate::planner::literals::{Classes, Estimate, Finder, Required, Seeker};
use crate::planner::{Builder, Engine};
use crate::syntax::{Node, Side};

/// Its costs are in cycles for each byte.
const SCANNER: Seeker = Seeker {
    classes: Classes::Spelt,
    most_first_texts: usize::MAX,
    most_texts: 64,
    most_branches: 400,
    depth: 8,
    stride: SHORT,
    is_thorough: false,
    estimate,
    hit_cost,
    good_enough: GOOD_ENOUGH,
    tolerable: TOLERABLE,
};

pub struct Factor<'n> {
    pub clause: Required<'n>,
    /// How many of its units come before the match, in a lookbehind.
    pub early: usize,
}

impl Text {
    /// The chance that the bits which it fixes in its first eight bytes pass, as a second test
    /// sees.
    pub(super) fn masked_chance(&self) -> f32 {
        let places = self.places.iter().take(SHORT);
        places.fold(Joint::CERTAIN, |joint, place| joint.and(place.masked_chance)).chance()
    }

    /// The chance that its three rarest places pass, which is what a filter's first test sees.
    fn filter_chance(&self) -> f32 {
        let mut rarest = [1.0_f32; 3];
        for place in &self.places {
            let (mut chance, mut index) = (place.chance, 0);
            while index < 3 {
                if chance < rarest[index] {
                    std::mem::swap(&mut chance, &mut rarest[index]);
                }
                index += 1;
            }
        }
        Joint::CERTAIN.and(rarest[0]).and(rarest[1]).and(rarest[2]).chance()
    }
}

/// A rough one, by which factors are compared before a kernel is planned for the best.
fn estimate(texts: &[Text], _: &Speller) -> Option<Estimate> {
    let mut scan = EARLY_TEXT_COST * (texts.len() - 1).min(3) as f32;
    let mut hits = 0.0;
    for text in texts {
        // A scanner sees no more of a text than its two tests do.
        let (filter, masked) = (text.filter_chance(), text.masked_chance());
        hits += filter.min(masked).max(text.joint.chance());
        scan += filter * CONFIRM_COST + TEXT_COST;
    }
    Some(Estimate { scan, hits })
}

pub fn hit_cost(reach: &Reach, speller: &Speller) -> f32 {
    let is_uncertain = reach.varies && !reach.is_one_run();
    let walk = reach.expected_len(speller) * if is_uncertain { START_COST } else { WALK_COST };
    ATTEMPT_COST + walk + if reach.varies { REACH_COST } else { 0.0 }
}

/// Texts, one of which is at the start of every match of `root`; or none.
pub fn first_texts(root: &Node, speller: &Speller) -> Vec<Text> {
    Finder::new(&SCANNER, speller, 0).texts_at_start(&[root])
}

/// What stands at each of the first offsets of a match of any of `roots`, as far as that is known.
pub fn first_places(roots: &[&Node], speller: &Speller) -> Vec<Place> {
    let mut all = Vec::new();
    for root in roots {
        let mut texts = first_texts(root, speller);
        if texts.is_empty() {
            return Vec::new();
        }
        all.append(&mut texts);
    }
    merged(&all, speller)
}

impl<'a> Builder<'a> {
    pub(super) fn factor(&self) -> Option<Factor<'a>> {
        let inside = Finder::new(&SCANNER, &self.speller, self.size).best(self.roots);
        let inside = inside.map(|clause| Factor { clause, early: 0 });
        match (inside, self.factor_in_lookbehind()) {
            (Some(inside), Some(behind)) if behind.clause.cost() < inside.clause.cost() => {
                Some(behind)
            }
            (inside, behind) => inside.or(behind),
        }
    }

    /// The factor that begins with a short lookbehind, if the pattern does.
    fn factor_in_lookbehind(&self) -> Option<Factor<'a>> {
        let (&[root], mut parts) = (self.roots, Vec::new()) else { return None };
        root.flatten(&mut parts);
        let Node::Look { side: Side::Behind, negated: false, body } = *parts.first()? else {
            return None;
        };
        let early = body.fixed_units(self.speller.haystack)?;
        if early > MAX_OFFSET || root.can_be_empty() || !self.has(Engine::LookbehindFactor) {
            return None;
        }
        parts[0] = body;
        Some(Factor { clause: Finder::new(&SCANNER, &self.speller, 0).at_start(&parts)?, early })
    }
}
