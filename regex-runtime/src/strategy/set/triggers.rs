//! One scan that says which loose members of a set are worth searching for.

use core::ops::ControlFlow::{self, Break, Continue};

use regex_core::cost::rules::TRIGGER_HIT_UNITS;
use regex_core::cost::terms;

use crate::engine::{Account, Grams, Hits, Kernel, atom_is_at};

/// Members whose numbers are this far apart are woken together.
const TOLD_APART: usize = 256;
/// The bits for the two clauses that a member needs.
const BOTH: u8 = 0b11;

/// Two clauses of atoms that each member's matches hold, and a scan for them.
#[derive(Clone, Copy)]
pub struct Triggers<'a> {
    /// Finds many atoms.
    pub grams: Option<Grams<'a>>,
    /// Finds where one of a few may be, which is quicker.
    pub kernel: Option<&'a dyn Kernel>,
    /// Those few, stored as in [`Grams`].
    pub atoms: &'a [u8],
    /// The member of each atom, above two bits for the clauses that it is in.
    pub members: &'a [u32],
    /// The members that have none.
    pub always: &'a [u32],
    /// Whether the scan is quicker than the members on a short text too.
    pub scans_short_texts: bool,
}

impl Triggers<'_> {
    /// Calls `visit` once with each of `count` members that may match from `start`, in no order. It
    /// answers with the number from which no more are wanted.
    #[inline(never)]
    pub(super) fn each_woken(
        &self,
        bytes: &[u8],
        start: usize,
        count: usize,
        visit: &mut dyn FnMut(usize) -> usize,
    ) {
        let (mut seen, mut wanted, mut least_unseen) = ([0; TOLD_APART], count, 0);
        let mut note = |member: usize, clauses: u8| {
            let class = member % TOLD_APART;
            let before = seen[class];
            seen[class] |= clauses & BOTH;
            if before != BOTH && seen[class] == BOTH {
                for member in (class..count).step_by(TOLD_APART) {
                    wanted = if member < wanted { visit(member).min(wanted) } else { wanted };
                }
                while seen.get(least_unseen) == Some(&BOTH) {
                    least_unseen += 1;
                }
            }
            if least_unseen < wanted.min(TOLD_APART) { Continue(()) } else { Break(()) }
        };
        if self.always.iter().try_for_each(|&member| note(member as usize, BOTH)).is_break() {
            return;
        }
        let (mut account, mut is_costly) = (Account::opened_at(start), false);
        _ = self.each_hit(bytes, start, &mut |hit, atom| {
            if let Some(&entry) = atom.and_then(|atom| self.members.get(atom)) {
                note(entry as usize >> 2, entry as u8)?;
            }
            is_costly = account.charge(terms::triggers(count), hit, TRIGGER_HIT_UNITS);
            if is_costly { Break(()) } else { Continue(()) }
        });
        if is_costly {
            _ = (0..count).try_for_each(|member| note(member, BOTH));
        }
    }

    /// Calls `visit` with the position and the number of each atom, and with no number for each hit
    /// of the kernel.
    #[inline(always)]
    fn each_hit(
        &self,
        bytes: &[u8],
        mut at: usize,
        visit: &mut dyn FnMut(usize, Option<usize>) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        if let Some(grams) = &self.grams {
            return grams.each_hit(bytes, at..bytes.len(), |hit, atom| visit(hit, Some(atom)));
        }
        let mut hits = Hits::default();
        while let Some(hit) = self.kernel.and_then(|it| hits.next(it, bytes, at, bytes.len())) {
            for (number, atom) in self.atoms.as_chunks().0.iter().enumerate() {
                if atom_is_at(atom, bytes, hit) {
                    visit(hit, Some(number))?;
                }
            }
            visit(hit, None)?;
            at = hit + 1;
        }
        Continue(())
    }
}
