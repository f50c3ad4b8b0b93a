//! Backing off from a scanner where there is no sweep to back off to.

use super::{Hits, Kernel, Prefilter, Scan, Window};
use crate::unit::Unit;

/// Hits that come closer together than this cost more than bit streams would.
const SPACING: usize = 12;
/// How far behind that pace the text may fall.
const SLACK: usize = 256;
/// How far the relief goes before the scanner gets another chance.
const RELIEF_LENGTH: usize = 64 << 10;

/// A scan, and a more thorough kernel that takes over while the scan's hits are dense.
pub struct Relieved<'a> {
    /// The usual scan.
    pub scan: Scan<'a>,
    /// It has a hit at the start of every match. No match may be empty.
    pub relief: &'a dyn Kernel,
}

/// Which of the two is in use.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Turn {
    is_relief: bool,
    /// Where the relief ends; or how far the scan has to come to pay for its hits.
    until: usize,
}

impl<U: Unit> Prefilter<U> for Relieved<'_> {
    #[inline(always)]
    fn is_worth(&self, len: usize) -> bool {
        Prefilter::<U>::is_worth(&self.scan, len)
    }

    #[inline(always)]
    fn rules_out(&self, text: &[U], start: usize) -> bool {
        self.scan.rules_out(text, start)
    }

    #[inline(always)]
    fn next_window(&self, text: &[U], at: usize, limit: usize, hits: &mut Hits) -> Option<Window> {
        let Turn { is_relief, until } = hits.turn;
        if if is_relief { at >= until } else { until.saturating_sub(at) > SLACK } {
            // One kernel's hits mean nothing to the other.
            *hits = Hits::default();
            if !is_relief {
                hits.turn = Turn { is_relief: true, until: at.saturating_add(RELIEF_LENGTH) };
            }
        }
        if hits.turn.is_relief {
            let hit = hits.next(self.relief, text, at, limit.min(text.len()))?;
            return Some(Window { start: hit, end: hit.checked_add(1)?, hit });
        }
        hits.turn.until = hits.turn.until.max(at).saturating_add(SPACING);
        self.scan.next_window(text, at, limit, hits)
    }
}
