//! Spelling out the short texts with which a stretch of a pattern begins.

use regex_core::format::MAX_OFFSET;
use regex_core::text::ByteSet;

use super::rarity::Joint;
use super::spelling::{Place, Speller, Spelling, shown};
use super::{Classes, Finder};
use crate::syntax::{Node, Side};

/// The length at which a text is cut off where there are several, and where there are not.
pub const SHORT: usize = 8;
pub const LONG: usize = MAX_OFFSET + 1;
/// So many texts can each have a bucket of a scanner.
const FEW: usize = 8;
/// A class that is commoner than this is not worth a text for each length of its members.
const COMMON: f32 = 0.1;
/// A text that is rarer than this is not worth telling from others that begin with it.
const RARE: f32 = 0.000_05;

/// The bytes that can stand at each offset.
#[derive(Clone)]
pub struct Text {
    pub places: Vec<Place>,
    pub joint: Joint,
}

impl Text {
    fn extend(&mut self, places: &[Place]) {
        for place in &places[..places.len().min(LONG - self.places.len())] {
            // A class comes in runs, so a second member is no surprise.
            let repeats = place.mask.count_zeros() > 1
                && self.places.last().is_some_and(|last| last.bytes.0 == place.bytes.0);
            let chance = if repeats { place.chance.max(0.5) } else { place.chance };
            self.places.push(Place { chance, ..*place });
            self.joint = self.joint.and(chance);
        }
    }

    fn extended(&self, places: &[Place]) -> Self {
        let mut longer = self.clone();
        longer.extend(places);
        longer
    }
}

/// The places of one text that covers all of `texts`.
pub fn merged(texts: &[Text], speller: &Speller) -> Vec<Place> {
    let mut places = Vec::new();
    while !texts.is_empty() {
        let (mut bytes, mut leads) = (ByteSet::EMPTY, ByteSet::EMPTY);
        for text in texts {
            let Some(place) = text.places.get(places.len()) else { return places };
            (bytes, leads) = (bytes | place.bytes, leads | place.leads);
        }
        places.push(Place { leads, ..speller.place(bytes) });
    }
    places
}

/// The first few of `texts`, as people would write them.
pub fn described(texts: &[Text]) -> String {
    const SHOWN: usize = 3;
    let mut words = String::new();
    for text in texts.iter().take(SHOWN) {
        words += if words.is_empty() { "`" } else { " or `" };
        text.places.iter().for_each(|place| words += &shown(place.bytes));
        words += "`";
    }
    if texts.len() > SHOWN { format!("{words} or {} more", texts.len() - SHOWN) } else { words }
}

/// Texts being spelt out.
struct Growing {
    /// Those that end exactly where the nodes read so far do.
    open: Vec<Text>,
    closed: Vec<Text>,
}

impl Growing {
    fn close(&mut self) {
        self.closed.append(&mut self.open);
    }

    fn extend(&mut self, places: &[Place]) {
        self.open.iter_mut().for_each(|text| text.extend(places));
    }
}

impl Finder<'_> {
    /// Texts, one of which is at the start of whatever `parts` match in turn; or none.
    pub fn texts_at_start(&mut self, parts: &[&Node]) -> Vec<Text> {
        let empty = Text { places: Vec::with_capacity(SHORT), joint: Joint::CERTAIN };
        let mut growing = Growing { open: vec![empty], closed: Vec::new() };
        for part in parts {
            if growing.open.is_empty() {
                break;
            }
            self.grow(part, &mut growing);
        }
        growing.close();
        if growing.closed.iter().any(|text| text.places.is_empty()) {
            return Vec::new();
        }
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
                if self.seeker.is_thorough && max == Some(2) {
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
        let most = self.seeker.most_texts;
        match growing.open.as_slice() {
            [only] if only.places.is_empty() => ways <= self.seeker.most_first_texts,
            open => {
                open.len() * ways <= most
                    && growing.closed.len() <= most
                    && open.iter().any(|text| text.joint.chance() > RARE)
            }
        }
    }

    fn grow_by_class(&self, spelling: &Spelling, growing: &mut Growing) {
        let count = growing.open.len();
        match (self.seeker.classes, spelling.forms.as_slice()) {
            (Classes::Refused, _) if spelling.members != 1 => growing.close(),
            (_, [only]) | (Classes::Shortest, [only, ..]) => growing.extend(only),
            (_, forms) if spelling.is_few() && count * forms.len() <= FEW => {
                let before = std::mem::take(&mut growing.open);
                for form in forms {
                    before.iter().for_each(|text| growing.open.push(text.extended(form)));
                }
            }
            (_, [shortest, ..])
                if spelling.first.chance < COMMON
                    && growing.closed.len() + count <= self.seeker.most_texts =>
            {
                // The longer members are taken to be unusual: one text for them all will do.
                let mut longer =
                    [0, 1].map(|offset| self.speller.place(spelling.longer_at(offset)));
                // Some trailing byte is sure to follow a lead.
                (longer[1].chance, longer[1].masked_chance) = (1.0, 1.0);
                growing.open.iter().for_each(|text| growing.closed.push(text.extended(&longer)));
                growing.extend(shortest);
            }
            _ => {
                growing.extend(&[spelling.first]);
                growing.close();
            }
        }
        let Growing { open, closed } = growing;
        let limit = if open.len() + closed.len() > 2 { SHORT } else { LONG };
        closed.extend(open.extract_if(.., |text| text.places.len() >= limit));
    }
}
