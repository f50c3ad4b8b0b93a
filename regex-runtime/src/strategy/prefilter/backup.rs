//! Backing off from a scanner where there is no sweep to back off to.

use regex_core::cost::backup::{LENGTH, SLACK, SPACING};

use super::{Scan, ScanState, Window, Windows};
use crate::engine::{Hits, Kernel};
use crate::strategy::cursor::Turn;
use crate::text::Unit;

/// A scan, and a more thorough kernel that takes over while the scan's hits are dense.
pub struct ScanWithBackup<'a> {
    /// The usual scan.
    pub scan: Scan<'a>,
    /// It has a hit at the start of every match. No match may be empty.
    pub backup: &'a dyn Kernel,
}

impl<U: Unit> Windows<U> for ScanWithBackup<'_> {
    #[inline(always)]
    fn first_scan(&self) -> &Scan<'_> {
        &self.scan
    }

    #[inline(always)]
    fn next_window(
        &self,
        text: &[U],
        at: usize,
        limit: usize,
        state: &mut ScanState,
    ) -> Option<Window> {
        let changed = match state.turn {
            Turn::Backup { until } if at >= until => Some(Turn::Usual { paid_at: at }),
            Turn::Usual { paid_at } if paid_at.saturating_sub(at) > SLACK => {
                Some(Turn::Backup { until: at.saturating_add(LENGTH) })
            }
            _ => None,
        };
        if let Some(turn) = changed {
            // One kernel's hits mean nothing to the other.
            *state = ScanState { hits: Hits::default(), turn };
        }
        let Turn::Usual { paid_at } = &mut state.turn else {
            let hit = state.hits.next(self.backup, text, at, limit.min(text.len()))?;
            return Some(Window { start: hit, end: hit.checked_add(1)?, hit });
        };
        *paid_at = at.max(*paid_at).saturating_add(SPACING);
        self.scan.next_window(text, at, limit, state)
    }
}
