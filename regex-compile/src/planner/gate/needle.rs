//! Clauses that a loop shared by all patterns can look for.

use regex_core::cost::gate::MAX_PROBES;

use crate::parts::{Array, Byte, Clause, Needle, Splat};

/// `clause` as data, if it is one needle with one range in each probe.
pub fn shared(clause: &Clause) -> Option<Needle> {
    let ([probes], count @ ..=MAX_PROBES) = (&clause.needles[..], clause.offsets.len()) else {
        return None;
    };
    // An offset may be loaded only to look for leads, and then any byte passes.
    let mut ranges = vec![[Splat(0), Splat(0), Splat(u8::MAX)]; count];
    for probe in probes {
        let [(Byte(first), Byte(last))] = probe.ranges[..] else { return None };
        let fold = if probe.folded { 0x20 } else { 0 };
        ranges[usize::from(probe.place)] = [Splat(fold), Splat(first), Splat(last - first)];
    }
    let Clause { offsets, shortest, leads, .. } = clause.clone();
    let is_exact =
        leads.is_empty() && ranges.iter().all(|it| matches!(it, [Splat(0), _, Splat(0)]));
    Some(Needle {
        form: (count, is_exact),
        ranges: Array(ranges),
        offsets: Array(offsets),
        shortest,
        leads,
    })
}
