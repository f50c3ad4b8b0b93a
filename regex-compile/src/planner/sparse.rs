//! Laying an automaton out as a sparse table.

use regex_core::format::sparse::{ASKS, COLUMN, MATCHED, OVER, ROW_SHIFT};

use super::Builder;
use super::rule::{Ruling, decline_if};
use crate::explore::{DEAD, Dfa};
use crate::parts::SparseDfa;

/// How many places are tried for a row before the holes behind it are given up.
const TRIES: usize = 64;

/// The columns that `state` lists, in order, each with a state or the number of a condition.
fn entries(dfa: &Dfa, state: u32) -> Vec<(usize, u32)> {
    let row = dfa.row(state);
    // After a whole word, nearly every minterm leads to the state that reports it.
    let edge = row[dfa.columns - 1];
    let is_usual = 2 * row.iter().filter(|&&target| target == edge).count() > row.len();
    let other = if is_usual { edge } else { DEAD };
    let mut entries = Vec::new();
    for (column, &target) in row.iter().enumerate() {
        if target != other {
            entries.push((column, target));
        }
    }
    entries.extend((other != DEAD).then_some((dfa.columns, other)));
    entries.extend(dfa.labels[state as usize].question.map(|question| (dfa.columns + 1, question)));
    entries
}

/// A place for each row, no two alike, at which its entries meet no others; and the cells in all.
fn displace(rows: &[Vec<(usize, u32)>], width: usize) -> (Vec<usize>, usize) {
    let (mut is_filled, mut is_place) = (Vec::new(), Vec::new());
    let (mut places, mut first_open) = (Vec::new(), 0);
    for row in rows {
        let mut place = first_open;
        loop {
            if is_filled.len() < place + width {
                is_filled.resize(place + width, false);
                is_place.resize(place + width, false);
            }
            if !is_place[place] && row.iter().all(|entry| !is_filled[place + entry.0]) {
                break;
            }
            place += 1;
        }
        row.iter().for_each(|entry| is_filled[place + entry.0] = true);
        is_place[place] = true;
        places.push(place);
        first_open = first_open.max(place.saturating_sub(TRIES));
    }
    (places, is_filled.len())
}

impl Builder<'_> {
    /// The table of one pattern's `dfa`.
    pub(super) fn sparse_table(&self, dfa: &Dfa) -> Ruling<SparseDfa> {
        let width = dfa.columns + 2;
        let rows: Vec<_> = dfa.states().map(|state| entries(dfa, state)).collect();
        let (places, len) = displace(&rows, width);
        decline_if(width > COLUMN as usize, "there are too many minterms")?;
        decline_if(len > 1 << (32 - ROW_SHIFT), "there are too many transitions")?;
        let written = |state: u32| {
            let label = &dfa.labels[state as usize];
            let flag = |holds: bool, flag| if holds { flag } else { 0 };
            (places[state as usize] as u32) << ROW_SHIFT
                | flag(label.matched.is_some(), MATCHED)
                | flag(dfa.is_over(state), OVER)
                | flag(label.question.is_some(), ASKS)
        };
        let (states, mut cells) = (Vec::from_iter(dfa.states().map(written)), vec![COLUMN; len]);
        for (row, place) in rows.iter().zip(&places) {
            for &(column, value) in row {
                let value =
                    if column > dfa.columns { value << ROW_SHIFT } else { states[value as usize] };
                cells[place + column] = value | column as u32;
            }
        }
        Ok(SparseDfa {
            view: self.view,
            cells: cells.iter().flat_map(|cell| cell.to_le_bytes()).collect(),
            starts: dfa.starts.iter().map(|&start| states[start as usize]).collect(),
        })
    }
}
