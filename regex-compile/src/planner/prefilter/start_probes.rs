//! Tests on the first bytes of a match, for a scan whose hits lie some way inside it.

use regex_core::cost::prefilter::START_PROBE_CHANCE;
use regex_core::text::ByteSet;

use super::factor::{Text, texts_at_start};
use super::spelling::{Place, Speller};
use crate::parts::{Byte, ByteProbe};
use crate::syntax::Node;

/// The two rarest tests, which may be the same one.
pub fn probes(roots: &[&Node], speller: &Speller) -> Option<[ByteProbe; 2]> {
    let texts: Vec<Text> = roots.iter().flat_map(|root| texts_at_start(root, speller)).collect();
    let shortest = texts.iter().map(|text| text.places.len()).min().unwrap_or(0);
    let place = |offset: usize| {
        let bytes = texts.iter().fold(ByteSet::EMPTY, |all, text| all | text.places[offset].bytes);
        (offset as u8, speller.place(bytes))
    };
    let mut places: Vec<(u8, Place)> = (0..shortest).map(place).collect();
    places.retain(|(_, place)| place.masked_chance < START_PROBE_CHANCE);
    places.sort_by(|a, b| a.1.masked_chance.total_cmp(&b.1.masked_chance));
    let rarest = places.first()?;
    let pair = [rarest, places.get(1).unwrap_or(rarest)];
    Some(pair.map(|(offset, place)| ByteProbe {
        offset: *offset,
        mask: Byte(place.mask),
        value: Byte(place.value),
    }))
}
