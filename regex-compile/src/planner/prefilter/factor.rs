//! Factors: short texts of byte classes, one of which lies in or just after every match.

use regex_core::cost::prefilter::{ATTEMPT_COST, CONFIRM_COST, GOOD_ENOUGH, REACH_COST, TOLERABLE};
use regex_core::format::MAX_OFFSET;

use super::rarity::Joint;
use super::reach::Reach;
use super::spelling::{Place, Speller, Spelling};
use crate::syntax::{Node, Side};

/// The length at which a text is cut off where there are several, and where there are not.
const SHORT: usize = 8;
const LONG: usize = MAX_OFFSET + 1;
/// So many texts or branches can each have a bucket.
const FEW: usize = 8;
/// The most texts that may be multiplied by what follows them.
const MAX_PRODUCT: usize = 64;
/// A class that is commoner than this is not worth a text for each length of its members.
const COMMON: f32 = 0.1;
/// How many places in one sequence are tried.
const MAX_SPLITS: usize = 48;
/// With more branches than this, each keeps the texts at its start.
const MANY_BRANCHES: usize = 400;
/// How many nodes the search for one factor may visit beyond those needed for the start.
const MAX_WORK: usize = 1500;

/// The bytes that can stand at each offset.
#[derive(Clone)]
pub struct Text {
    pub places: Vec<Place>,
    pub joint: Joint,
}

impl Text {
    fn extended(mut self, places: &[Place]) -> Self {
        for place in &places[..places.len().min(LONG - self.places.len())] {
            // A class comes in runs, so a second member is no surprise.
            let repeats = place.mask.count_zeros() > 1
                && self.places.last().is_some_and(|last| last.bytes.0 == place.bytes.0);
            let place = Place {
                chance: if repeats { place.chance.max(0.5) } else { place.chance },
                ..*place
            };
            self.places.push(place);
            self.joint = self.joint.and(place.chance);
        }
        self
    }

    /// The chance that the bits which it fixes in its first eight bytes pass, as a second test
    /// sees.
    pub fn masked_chance(&self) -> f32 {
        self.places
            .iter()
            .take(SHORT)
            .fold(Joint::CERTAIN, |joint, place| joint.and(place.masked_chance))
            .chance()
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

pub struct Factor {
    /// None is empty.
    pub texts: Vec<Text>,
    /// What comes before them.
    pub reach: Reach,
    /// How many of their units come before the match, in a lookbehind.
    pub early: usize,
    /// What each hit costs.
    pub cost_of_hit: f32,
    rate: f32,
    filter_rate: f32,
}

impl Factor {
    /// The cheapest factor for a match of any of `roots`.
    pub fn best(roots: &[&Node], speller: &Speller) -> Option<Self> {
        let work = roots
            .iter()
            .map(|root| if let Node::Alternate(branches) = root { branches.len() } else { 1 })
            .sum::<usize>()
            .min(MANY_BRANCHES)
            * MAX_WORK;
        Finder::new(speller, work).of_branches(roots, &[])
    }

    /// As [`Self::best`], but it may begin with a short lookbehind that the pattern starts with.
    pub fn best_with_lookbehind(roots: &[&Node], speller: &Speller) -> Option<Self> {
        let behind = || {
            let (&[root], mut parts) = (roots, Vec::new()) else { return None };
            root.flatten(&mut parts);
            let [Node::Look { side: Side::Behind, negated: false, body }, rest @ ..] = &*parts
            else {
                return None;
            };
            let early = body
                .fixed_units(speller.haystack)
                .filter(|&len| len <= MAX_OFFSET && !root.can_be_empty())?;
            let mut finder = Finder::new(speller, MAX_WORK);
            let texts = finder.texts_at_start(body, rest);
            Some(Self { early, ..finder.factor(texts, Reach::default())? })
        };
        cheaper(cheaper(None, Self::best(roots, speller)), behind()).map(|(_, factor)| factor)
    }

    /// How often a hit is expected.
    pub fn rate(&self) -> f32 {
        self.rate
    }

    /// The cost of its hits, for each byte of text.
    fn hit_cost(&self) -> f32 {
        self.rate() * self.cost_of_hit
    }

    /// A rough cost, by which factors are compared before a kernel is planned for one.
    fn score(&self) -> f32 {
        let filter = self.filter_rate * CONFIRM_COST;
        self.hit_cost()
            + filter
            + 0.02 * (self.texts.len() - 1).min(3) as f32
            + 0.000_1 * self.texts.len() as f32
    }
}

/// Texts, one of which is at the start of every match of `root`. They may be empty.
pub fn texts_at_start(root: &Node, speller: &Speller) -> Vec<Text> {
    Finder::new(speller, MAX_WORK).texts_at_start(root, &[])
}

/// Texts, one of which is at the start of whatever `parts` match in turn. They may be empty.
pub fn texts_from(parts: &[&Node], speller: &Speller) -> Vec<Text> {
    let Some((first, rest)) = parts.split_first() else { return Vec::new() };
    Finder { unrolls: true, ..Finder::new(speller, MAX_WORK) }.texts_at_start(first, rest)
}

/// Texts being spelt out.
#[derive(Default)]
struct Growing {
    /// Those that end exactly where the nodes read so far do.
    open: Vec<Text>,
    closed: Vec<Text>,
}

impl Growing {
    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }
}

struct Finder<'a> {
    speller: &'a Speller,
    work: usize,
    /// Whether a count of up to two gives a text for each length, as a scan for many can afford.
    unrolls: bool,
}

fn cheaper(a: Option<(f32, Factor)>, b: Option<Factor>) -> Option<(f32, Factor)> {
    let b = b.map(|factor| (factor.score(), factor));
    // An earlier place is simpler to get back from, so a later one has to be clearly better.
    if a.as_ref().is_none_or(|a| b.as_ref().is_some_and(|b| b.0 < 0.8 * a.0)) { b } else { a }
}

impl<'a> Finder<'a> {
    fn new(speller: &'a Speller, work: usize) -> Self {
        Self { speller, work, unrolls: false }
    }

    fn factor(&self, texts: Vec<Text>, reach: Reach) -> Option<Factor> {
        let walk = reach.expected_len(self.speller)
            * if reach.varies && !reach.is_one_run() { 8.0 } else { 2.0 };
        let cost_of_hit = ATTEMPT_COST + walk + if reach.varies { REACH_COST } else { 0.0 };
        let (mut rate, mut filter_rate) = (0.0, 0.0);
        for text in &texts {
            // A scanner sees no more of a text than its two tests do.
            let (filter, masked) = (text.filter_chance(), text.masked_chance());
            rate += filter.min(masked).max(text.joint.chance());
            filter_rate += filter;
        }
        (!texts.is_empty() && texts.iter().all(|text| !text.places.is_empty())).then_some(Factor {
            texts,
            reach,
            early: 0,
            cost_of_hit,
            rate,
            filter_rate,
        })
    }

    /// The factor for any of `branches`, followed by `rest`.
    fn of_branches(&mut self, branches: &[&Node], rest: &[&Node]) -> Option<Factor> {
        if let [only] = branches {
            return self.of_branch(only, rest);
        }
        let mut start = |branch| {
            let texts = self.texts_at_start(branch, rest);
            self.factor(texts, Reach::default())
        };
        let starts: Vec<Option<Factor>> = branches.iter().map(|branch| start(branch)).collect();
        let texts = starts.iter().all(Option::is_some).then(|| {
            starts.iter().flatten().flat_map(|start| start.texts.iter().cloned()).collect()
        });
        let at_start = cheaper(None, texts.and_then(|texts| self.factor(texts, Reach::default())));
        if branches.len() > MANY_BRANCHES
            || self.work == 0
            || at_start.as_ref().is_some_and(|(_, factor)| factor.hit_cost() < GOOD_ENOUGH)
        {
            return at_start.map(|(_, factor)| factor);
        }
        // Every hit walks back as far as any branch could need, so a branch leaves its start only
        // if that is common. Of a few branches, all that gain by it may.
        let inner: Option<Vec<Factor>> =
            branches.iter().map(|branch| self.of_branch(branch, rest)).collect();
        let mut best = at_start;
        for tolerated in [TOLERABLE, 0.0].into_iter().take(if branches.len() > FEW { 1 } else { 2 })
        {
            let mut union: Option<(Vec<Text>, Reach)> = None;
            for (start, inner) in starts.iter().zip(inner.iter().flatten()) {
                let chosen =
                    start.as_ref().filter(|start| start.hit_cost() < tolerated).unwrap_or(inner);
                let (texts, reach) =
                    union.get_or_insert_with(|| (Vec::new(), chosen.reach.clone()));
                reach.cover(&chosen.reach);
                texts.extend_from_slice(&chosen.texts);
            }
            best = cheaper(best, union.and_then(|(texts, reach)| self.factor(texts, reach)));
        }
        best.map(|(_, factor)| factor)
    }

    /// The factor for `branch` and then `rest`, among those that begin in `branch`.
    fn of_branch(&mut self, branch: &Node, rest: &[&Node]) -> Option<Factor> {
        let mut parts = Vec::new();
        branch.flatten(&mut parts);
        let own = parts.len();
        parts.extend(rest.iter().take(LONG));
        let (mut best, mut before, mut splits) = (None::<(f32, Factor)>, Reach::default(), 0);
        // Places inside a literal are left to the kernel, whose probes can be at any offset.
        let mut covered = 0;
        for (index, part) in parts[..own].iter().enumerate() {
            let is_settled = best.as_ref().is_some_and(|(_, best)| {
                self.work == 0
                    || splits == MAX_SPLITS
                    || (best.texts.len() == 1 && best.score() < GOOD_ENOUGH)
            });
            if is_settled {
                break;
            }
            let is_literal = matches!(part, Node::Class(class) if self.speller.spell(class).is_few);
            if !(is_literal && covered > 0 || matches!(part, Node::Assert(_) | Node::Empty)) {
                let found = self.at(part, &parts[index + 1..]).and_then(|inner| {
                    let mut reach = before.clone();
                    reach.append(&inner.reach);
                    self.factor(inner.texts, reach)
                });
                best = cheaper(best, found);
                splits += 1;
            }
            covered = if is_literal { (covered + 1) % SHORT } else { 0 };
            before.pass(part, self.speller);
        }
        if own == 0 {
            self.of_branch(parts.first()?, &parts[1..])
        } else {
            best.map(|(_, factor)| factor)
        }
    }

    /// The factor for `part` and then `rest`, among those that begin in `part`.
    fn at(&mut self, part: &Node, rest: &[&Node]) -> Option<Factor> {
        let texts_at_start = |this: &mut Self| {
            let texts = this.texts_at_start(part, rest);
            this.factor(texts, Reach::default())
        };
        let inside = match part {
            Node::Alternate(branches) => {
                return self.of_branches(&branches.iter().collect::<Vec<_>>(), rest);
            }
            Node::And(parts) => {
                return parts
                    .iter()
                    .fold(None, |best, part| cheaper(best, self.of_branch(part, &[])))
                    .map(|(_, factor)| factor);
            }
            Node::Repeat { body, min: 1.., .. }
            | Node::Look { side: Side::Ahead, negated: false, body }
                if !matches!(**body, Node::Class(_)) =>
            {
                // A walk back from inside a lookahead leads to the start just the same.
                self.of_branch(body, &[])
            }
            _ => None,
        };
        cheaper(cheaper(None, texts_at_start(self)), inside).map(|(_, factor)| factor)
    }

    fn texts_at_start(&mut self, first: &Node, rest: &[&Node]) -> Vec<Text> {
        let mut growing = Growing {
            open: vec![Text { places: Vec::with_capacity(LONG), joint: Joint::CERTAIN }],
            closed: Vec::new(),
        };
        self.grow(first, &mut growing);
        for part in rest {
            if growing.open.is_empty() {
                break;
            }
            self.grow(part, &mut growing);
        }
        growing.close();
        growing.closed
    }

    fn grow(&mut self, node: &Node, growing: &mut Growing) {
        self.work = self.work.saturating_sub(growing.open.len());
        match node {
            _ if growing.open.is_empty() => {}
            Node::Class(class) => self.grow_by_class(&self.speller.spell(class), growing),
            Node::Look { side: Side::Ahead, negated: false, body }
                if !body.can_be_empty()
                    && growing.open.iter().all(|text| !text.places.is_empty())
                    || matches!(**body, Node::Class(_)) =>
            {
                self.grow(body, growing);
                growing.close();
            }
            Node::Empty | Node::Assert(_) | Node::Look { .. } => {}
            Node::Concat(_) | Node::Group { .. } => {
                for part in node.children() {
                    if growing.open.is_empty() {
                        break;
                    }
                    self.grow(part, growing);
                }
            }
            Node::Alternate(branches) if self.may_fork(growing, branches.len()) => {
                let before = std::mem::take(&mut growing.open);
                for branch in branches {
                    let mut after = Growing { open: before.clone(), closed: Vec::new() };
                    self.grow(branch, &mut after);
                    growing.open.append(&mut after.open);
                    growing.closed.append(&mut after.closed);
                }
            }
            &Node::Repeat { ref body, min, max, .. } => {
                (0..min.min(LONG as u32)).for_each(|_| self.grow(body, growing));
                if max == Some(min) && min as usize <= LONG {
                    return;
                }
                if min > 0 || !self.may_fork(growing, 2) {
                    return growing.close();
                }
                let mut skipped = growing.open.clone();
                self.grow(body, growing);
                if self.unrolls && max == Some(2) {
                    skipped.extend_from_slice(&growing.open);
                    self.grow(body, growing);
                } else if max != Some(1) {
                    growing.close();
                }
                growing.open.append(&mut skipped);
            }
            Node::Alternate(_) | Node::And(_) | Node::Not { .. } => growing.close(),
        }
    }

    /// Whether it is worth making `ways` texts out of each open one.
    fn may_fork(&self, growing: &Growing, ways: usize) -> bool {
        match growing.open.as_slice() {
            [only] if only.places.is_empty() => true,
            open => {
                open.len() * ways <= MAX_PRODUCT
                    && growing.closed.len() <= MAX_PRODUCT
                    && open.iter().any(|text| text.joint.chance() * ATTEMPT_COST > GOOD_ENOUGH)
            }
        }
    }

    fn grow_by_class(&self, spelling: &Spelling, growing: &mut Growing) {
        let Growing { open, closed } = growing;
        match spelling.forms.as_slice() {
            [form] => {
                *open = std::mem::take(open).into_iter().map(|text| text.extended(form)).collect()
            }
            forms if spelling.is_few && open.len() * forms.len() <= FEW => {
                *open = forms
                    .iter()
                    .flat_map(|form| open.iter().map(|text| text.clone().extended(form)))
                    .collect()
            }
            [likely, others @ ..]
                if spelling.first.chance < COMMON && closed.len() + open.len() <= MAX_PRODUCT =>
            {
                // The longer members are taken to be unusual: one text for them all will do.
                let place = |offset: usize| {
                    self.speller.place(
                        others
                            .iter()
                            .map(|form| form[offset].bytes)
                            .reduce(|a, b| a | b)
                            .unwrap_or_default(),
                    )
                };
                closed.extend(open.iter().map(|text| text.clone().extended(&[place(0), place(1)])));
                *open =
                    std::mem::take(open).into_iter().map(|text| text.extended(likely)).collect();
            }
            _ => closed.extend(open.drain(..).map(|text| text.extended(&[spelling.first]))),
        }
        let limit = if open.len() + closed.len() > 2 { SHORT } else { LONG };
        closed.extend(open.extract_if(.., |text| text.places.len() >= limit));
    }
}
