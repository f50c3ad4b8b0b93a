//! Sets of characters or bytes, as inclusive ranges in order that do not touch.

pub(super) type Ranges = Vec<(u32, u32)>;

pub(super) const BYTES: &[(u32, u32)] = &[(0, 0xFF)];
pub(super) const CHARS: &[(u32, u32)] = &[(0, 0xD7FF), (0xE000, char::MAX as u32)];

/// The union of ranges in any order.
pub(super) fn merged(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 <= kept.1 + 1;
        kept.1 = if touches { next.1.max(kept.1) } else { kept.1 };
        touches
    });
    ranges
}

pub(super) fn common(one: &[(u32, u32)], other: &[(u32, u32)]) -> Ranges {
    let overlaps = |&(first, last): &(u32, u32)| {
        let from = other.partition_point(|range| range.1 < first);
        let touched = other[from..].iter().take_while(move |range| range.0 <= last);
        touched.map(move |range| (range.0.max(first), range.1.min(last)))
    };
    one.iter().flat_map(overlaps).collect()
}

pub(super) fn without(set: &[(u32, u32)], removed: &[(u32, u32)]) -> Ranges {
    let starts = [0].into_iter().chain(removed.iter().map(|range| range.1 + 1));
    let ends = removed.iter().map(|range| range.0).chain([u32::MAX]);
    let gaps = starts.zip(ends).filter(|(start, end)| start < end);
    common(set, &gaps.map(|(start, end)| (start, end - 1)).collect::<Ranges>())
}

pub(super) fn size(set: &[(u32, u32)]) -> u32 {
    set.iter().map(|(first, last)| last - first + 1).sum()
}
