//! Choosing the literals that a failing search looks for.

use regex_core::cost::gate::{COMMON_LANDMARK, MAX_LANDMARKS, TRUSTED_LITERAL};
use regex_core::format::MAX_OFFSET;
use regex_core::text::ByteSet;

use super::prefilter::reach::Reach;
use super::prefilter::spelling::Speller;
use crate::parts::Landmark;
use crate::syntax::Node;

/// The landmarks of `root`: first single bytes, which are the quickest to look for, and then the
/// rarest. If the prefilter has `compared` bytes, a lone literal adds nothing if it is long or is
/// made of those. With `is_quick`, the search is quick on any text, and a lone common byte is not
/// worth the 4 KiB of code that looks for one.
pub fn choose(
    root: &Node,
    speller: &Speller,
    compared: Option<ByteSet>,
    is_quick: bool,
) -> Vec<Landmark> {
    let mut all = Vec::new();
    collect(root, &mut Reach::default(), speller, &mut all);
    let mut kept: Vec<(f32, Landmark)> = Vec::new();
    for (literal, reach) in all {
        let holds_it = |other: &[u8]| other.windows(literal.len()).any(|it| it == literal);
        // Too few texts lack a space.
        if literal != b" " && !kept.iter().any(|(_, other)| holds_it(&other.literal)) {
            kept.push(landmark(literal, &reach, speller));
        }
    }
    let is_scanned_for = |literal: &[u8]| {
        compared.is_some_and(|compared| {
            literal.len() >= TRUSTED_LITERAL
                || literal.iter().copied().collect::<ByteSet>() == compared
        })
    };
    if let [(chance, only)] = &kept[..]
        && (is_scanned_for(&only.literal) || (is_quick && *chance >= COMMON_LANDMARK))
    {
        return Vec::new();
    }
    // The outermost are kept: the first gives the very start, and the last spares the most.
    while kept.len() > MAX_LANDMARKS {
        let commonest = (1..kept.len() - 1).max_by(|&a, &b| kept[a].0.total_cmp(&kept[b].0));
        kept.remove(commonest.unwrap_or(1));
    }
    let mut sorted: Vec<(f32, Landmark)> = Vec::new();
    for it in kept {
        let key = |it: &(f32, Landmark)| (it.1.literal.len() > 1, it.0);
        sorted.insert(sorted.partition_point(|other| key(other) <= key(&it)), it);
    }
    sorted.into_iter().map(|(_, landmark)| landmark).collect()
}

/// The landmark for `literal`, and the chance that its probes pass.
fn landmark(literal: Vec<u8>, reach: &Reach, speller: &Speller) -> (f32, Landmark) {
    let chance = |&offset: &usize| {
        let mut bytes = ByteSet::EMPTY;
        bytes.insert(literal[offset]);
        speller.rarity.of(bytes)
    };
    let mut offsets: Vec<usize> = Vec::new();
    for offset in 0..literal.len() {
        offsets.insert(offsets.partition_point(|other| chance(other) <= chance(&offset)), offset);
    }
    let probed = [0, 1, 2].map(|rank| offsets[rank.min(offsets.len() - 1)] as u8);
    let chance = offsets.iter().take(probed.len()).map(chance).product();
    (chance, Landmark { literal, probed, reach: reach.stretches() })
}

/// Adds each literal that every match of `node` holds, with what can come before it.
fn collect(node: &Node, before: &mut Reach, speller: &Speller, all: &mut Vec<(Vec<u8>, Reach)>) {
    let (mut parts, mut is_open) = (Vec::new(), false);
    node.flatten(&mut parts);
    for part in parts {
        let (body, is_once) = match part {
            Node::Assert(_) | Node::Look { .. } | Node::Empty => continue,
            Node::Repeat { body, min: 1.., .. } => (&**body, false),
            _ => (part, true),
        };
        let bytes = literal_bytes(body, speller);
        match (&bytes, all.last_mut()) {
            (Some(bytes), Some((open, _))) if is_open => {
                open.extend_from_slice(bytes);
                open.truncate(MAX_OFFSET + 1);
            }
            (Some(bytes), _) => all.push((bytes.clone(), before.clone())),
            (None, _) if !is_once => collect(body, &mut before.clone(), speller, all),
            (None, _) => {}
        }
        is_open = bytes.is_some() && is_once;
        before.pass(part, speller);
    }
}

/// The bytes of `node`, if it is one character.
fn literal_bytes(node: &Node, speller: &Speller) -> Option<Vec<u8>> {
    let Node::Class(class) = node else { return None };
    let [(first, last)] = *class.ranges else { return None };
    let spelling = (first == last).then(|| speller.spell(class))?;
    Some(spelling.forms.first()?.iter().map(|place| place.value).collect())
}
