//! Spans straight from Parabix, for patterns that end in a run of one class.

use super::{Scan, Windows};
use crate::engine::{BLOCK, ENDS, Found};
use crate::strategy::Cursor;
use crate::text::Unit;

/// The longest character. Nearer than this to a chunk's edge, Parabix may have guessed.
const MARGIN: usize = 4;

/// A prefilter whose kernel is a [`Parabix`](crate::engine::Parabix) that finds exactly the starts of
/// matches, and the ends of runs. A match ends where the first run after its start does.
pub struct ClassRuns<'a> {
    /// The scan for starts.
    pub scan: Scan<'a>,
    /// The most characters in a match, or `usize::MAX`.
    pub most: usize,
    /// Whether a character can be several bytes.
    pub multibyte: bool,
    /// Whether a longer run is cut to that length. If not, Parabix cannot say what happens.
    pub cuts: bool,
    /// Whether Parabix is exact only where ASCII comes before and after a match.
    pub needs_ascii_beside: bool,
}

impl ClassRuns<'_> {
    /// Where the match in `run` ends, if that is more units than it may have characters.
    #[inline(always)]
    fn cut<U: Unit>(&self, run: &[U]) -> usize {
        let mut left = self.most;
        let is_past = |unit: &U| {
            left = left.wrapping_sub(usize::from(!unit.is_trailing()));
            left == usize::MAX
        };
        if self.multibyte { run.iter().position(is_past).unwrap_or(run.len()) } else { self.most }
    }
}

impl<U: Unit> Windows<U> for ClassRuns<'_> {
    const FINDS_SPANS: bool = true;

    #[inline(always)]
    fn first_scan(&self) -> &Scan<'_> {
        &self.scan
    }

    #[inline(never)]
    fn take_spans(&self, text: &[U], cursor: &mut Cursor, out: &mut [Found]) -> usize {
        let Some(hits) = &mut cursor.hits else { return 0 };
        let Some(known) = text.get(hits.base..hits.end) else { return 0 };
        let (mut at, mut filled) = (cursor.at.saturating_sub(hits.base), 0);
        'spans: for block in hits.first.max(at / BLOCK)..hits.len.min(ENDS) {
            let ends = hits.masks[ENDS + block];
            let mut starts =
                hits.masks[block] & u64::MAX.unbounded_shl(at.saturating_sub(block * BLOCK) as u32);
            hits.first = block;
            while starts != 0 {
                let Some(slot) = out.get_mut(filled) else { break 'spans };
                // The bits above the lowest start, found with no wait for its number.
                let (mut later, mut last) = (ends & (starts ^ starts.wrapping_neg()), block);
                let start = block * BLOCK + starts.trailing_zeros() as usize;
                starts &= later | later.wrapping_neg();
                while later == 0 && last + 1 < hits.len.min(ENDS) {
                    last += 1;
                    later = hits.masks[ENDS + last];
                }
                let mut end = last * BLOCK + later.trailing_zeros() as usize;
                if end - start > self.most {
                    let cut = start
                        + self.cut(known.get(start..end.min(known.len())).unwrap_or_default());
                    if cut < end && !self.cuts {
                        break 'spans;
                    }
                    end = end.min(cut);
                    starts =
                        hits.masks[block] & u64::MAX.unbounded_shl((end - block * BLOCK) as u32);
                }
                let is_ascii =
                    |at: usize| known.get(at).is_some_and(|unit| unit.narrow().is_ascii());
                if start < MARGIN
                    || end + MARGIN > known.len()
                    || end <= start
                    || (self.needs_ascii_beside && !(is_ascii(start - 1) && is_ascii(end)))
                {
                    break 'spans;
                }
                *slot = Found { start: hits.base + start, end: hits.base + end, pattern: 0 };
                (at, filled) = (end, filled + 1);
            }
        }
        if filled > 0 {
            let end = hits.base + at;
            cursor.pass_to(end);
        }
        filled
    }
}
