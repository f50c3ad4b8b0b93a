//! Texts that take every transition of a plan's tables, for testing what is emitted.

use std::collections::BTreeSet;

use super::witness::samples;
use crate::parts::{Part, Plan, cell};

/// A table, as a graph on the minterms that have a sample.
struct Table {
    /// The start state for each minterm behind.
    starts: Vec<usize>,
    /// The target for each state and minterm. A state that is over has no row.
    rows: Vec<Vec<usize>>,
    is_matched: Vec<bool>,
    backward: bool,
}

impl Table {
    fn of(part: &Part, columns: usize) -> Option<Self> {
        let starts = |cells: &[u8], two_bytes| {
            let count = cells.len() >> u8::from(two_bytes);
            (0..columns).map(|behind| cell(cells, two_bytes, behind % count)).collect()
        };
        let rows = |first: usize, count: usize, target: &dyn Fn(usize, usize) -> usize| {
            let row = |state| (0..columns).map(|column| target(state - first, column)).collect();
            (0..count).map(|state| if state < first { Vec::new() } else { row(state) }).collect()
        };
        match part {
            Part::Dfa(dfa) => {
                let (running, count) = (dfa.bands.running as usize, dfa.states());
                let target = |row: usize, column: usize| {
                    let is_shared = !dfa.shared_rows.is_empty();
                    let place = if is_shared {
                        cell(&dfa.shared_rows, dfa.two_bytes, row)
                    } else {
                        running + row
                    };
                    cell(&dfa.cells, dfa.two_bytes, column * dfa.rows as usize + place)
                };
                Some(Self {
                    starts: starts(&dfa.starts, dfa.two_bytes),
                    rows: rows(running, count, &target),
                    is_matched: (0..count)
                        .map(|state| (1..dfa.bands.unmatched as usize).contains(&state))
                        .collect(),
                    backward: dfa.backward,
                })
            }
            Part::Tagged(dfa) => {
                let (count, (two_bytes, _)) = (usize::from(dfa.rows), dfa.form);
                let target = |row, column| cell(&dfa.cells, two_bytes, 2 * (column * count + row));
                Some(Self {
                    starts: starts(&dfa.starts, two_bytes),
                    rows: rows(2, count + 2, &target),
                    is_matched: (0..count + 2).map(|state| state == 1).collect(),
                    backward: false,
                })
            }
            _ => None,
        }
    }

    /// For each state that can be reached, the fewest minterms that do, the one behind first.
    fn ways_in(&self, usable: &[usize]) -> Vec<Option<Vec<usize>>> {
        let (mut ways, mut found) = (vec![None; self.rows.len()], Vec::new());
        for &behind in usable.iter().rev() {
            if ways[self.starts[behind]].is_none() {
                ways[self.starts[behind]] = Some(vec![behind]);
                found.push(self.starts[behind]);
            }
        }
        let mut index = 0;
        while let Some(&state) = found.get(index) {
            // Nothing is read after the edge, which is the last minterm.
            for &minterm in &usable[..usable.len() - 1] {
                if let Some(&target) =
                    self.rows[state].get(minterm).filter(|&&it| ways[it].is_none())
                {
                    ways[target] = ways[state].clone().map(|way| [way, vec![minterm]].concat());
                    found.push(target);
                }
            }
            index += 1;
        }
        ways
    }

    /// For each state, a few minterms that lead from it to a match.
    fn ways_out(&self, usable: &[usize]) -> Vec<Option<Vec<usize>>> {
        let mut ways: Vec<_> =
            self.is_matched.iter().map(|is_matched| is_matched.then(Vec::new)).collect();
        loop {
            let known = ways.clone();
            for (way, row) in ways.iter_mut().zip(&self.rows).filter(|(way, _)| way.is_none()) {
                let through = |&minterm: &usize| {
                    Some([&[minterm], &known[*row.get(minterm)?].as_ref()?[..]].concat())
                };
                *way = usable.iter().rev().find_map(through);
            }
            if ways == known {
                return ways;
            }
        }
    }
}

impl Plan {
    /// For each transition of each of its tables, a text that takes it and then goes on to a match.
    /// If it leads to none, the text goes on as though it had not been there. Lookarounds of more
    /// than one character are not allowed for.
    pub fn covering_texts(&self) -> Vec<Vec<u8>> {
        let Some(mut samples) = self.rebuild(|builder| samples(&builder.minterms)) else {
            return Vec::new();
        };
        let columns = samples.len();
        samples[columns - 1] = Some(Vec::new());
        let usable: Vec<usize> =
            (0..columns).filter(|&minterm| samples[minterm].is_some()).collect();
        let mut texts = BTreeSet::new();
        for table in self.parts.iter().filter_map(|(_, part)| Table::of(part, columns)) {
            let (ways_in, ways_out) = (table.ways_in(&usable), table.ways_out(&usable));
            for (state, way_in) in ways_in.iter().enumerate() {
                let (Some(way_in), row @ [_, ..]) = (way_in, &table.rows[state][..]) else {
                    continue;
                };
                for &minterm in &usable {
                    let way_out = ways_out[row[minterm]].as_ref().or(ways_out[state].as_ref());
                    let way_out =
                        way_out.filter(|_| minterm + 1 < columns).map_or(&[][..], Vec::as_slice);
                    let mut way = [way_in, &[minterm][..], way_out].concat();
                    if table.backward {
                        way.reverse();
                    }
                    texts.insert(
                        way.iter()
                            .flat_map(|&minterm| &samples[minterm])
                            .flatten()
                            .copied()
                            .collect(),
                    );
                }
            }
        }
        texts.into_iter().collect()
    }
}
