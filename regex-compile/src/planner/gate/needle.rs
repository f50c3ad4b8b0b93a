//! Choosing between a shared loop and code of its own for a clause.

use regex_core::cost::gate::MAX_PROBES;

use crate::parts::{Array, Byte, ByteNeedle, Clause, ClauseCode, Part, RangeNeedle, Splat};

/// The part that looks for `clause`.
pub fn part_for(clause: Clause) -> Part {
    let count = clause.offsets.len();
    if clause.needles.len() != 1 || count > MAX_PROBES {
        return ClauseCode { clause }.into();
    }
    // An offset may be loaded only to look for leads, and then any byte passes.
    let mut ranges = vec![[Splat(0), Splat(0), Splat(u8::MAX)]; count];
    let (mut bytes, mut is_exact) = (Vec::new(), clause.leads.is_empty());
    for probe in &clause.needles[0] {
        let [(Byte(first), Byte(last))] = probe.ranges[..] else {
            return ClauseCode { clause }.into();
        };
        let fold = if probe.folded { 0x20 } else { 0 };
        ranges[usize::from(probe.place)] = [Splat(fold), Splat(first), Splat(last - first)];
        bytes.push(Splat(first));
        is_exact &= first == last && !probe.folded;
    }
    let Clause { offsets, shortest, leads, .. } = clause;
    let (form, offsets) = ((count,), Array(offsets));
    if is_exact && bytes.len() == count {
        ByteNeedle { form, bytes: Array(bytes), offsets, shortest }.into()
    } else {
        RangeNeedle { form, ranges: Array(ranges), offsets, shortest, leads }.into()
    }
}
