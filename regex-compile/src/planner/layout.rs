//! Laying explored automata out as the runtime's tables.

use regex_core::cost::code::{MAX_SKIPS, MOST_INTERRUPTIONS};
use regex_core::format::register;
use regex_core::term::Interner;
use regex_core::text::ByteSet;

use super::Builder;
use super::builder::Spec;
use super::code::is_branchy;
use crate::explore::{DEAD, Dfa, Move};
use crate::parts::{
    self, AutomatonCode, Bands, Extra, FastDfa, Machine, PartId, Purpose, Reading, Skip,
    StreamCode, Tagged, TaggedCode, pack,
};
use crate::syntax::Node;

/// The kinds of state, in the order of the runtime's bands.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Band {
    Dead,
    Over,
    Matched,
    MatchedExtra,
    Extra,
    Plain,
    Idle,
}

/// The states in order of `key`, and each one's place in that order.
fn arrange<K: Ord + Copy>(keys: &[K]) -> (Vec<u32>, Vec<u32>) {
    let mut order: Vec<u32> = (0..keys.len() as u32).collect();
    order.sort_by_key(|&state| keys[state as usize]);
    let mut places = vec![0; keys.len()];
    (0..).zip(&order).for_each(|(place, &state)| places[state as usize] = place);
    (order, places)
}

/// The rows of `states` column by column, each number `n` replaced by `renumbered[n]`.
fn transpose(table: &[u32], columns: usize, states: &[u32], renumbered: &[u32]) -> Vec<u32> {
    let mut transposed = vec![0; states.len() * columns];
    let cells = transposed.as_mut_slice();
    for (row, &state) in states.iter().enumerate() {
        let (source, mut column) = (&table[state as usize * columns..][..columns], 0);
        while column < columns {
            cells[column * states.len() + row] = renumbered[source[column] as usize];
            column += 1;
        }
    }
    transposed
}

/// Whether every match of `node` passes through `group`.
fn always_has(node: &Node, group: u32) -> bool {
    match node {
        Node::Group { index, .. } if *index == group => true,
        Node::Repeat { min: 0, .. } | Node::Alternate(_) => false,
        Node::Concat(_) | Node::Repeat { .. } | Node::Group { .. } => {
            node.children().iter().any(|child| always_has(child, group))
        }
        _ => false,
    }
}

impl Builder<'_> {
    /// Whether a wide skip would stop every few bytes with the run going on, as in `.+[a-z]x`.
    fn is_often_interrupted(&self, skip: &Skip, dfa: &Dfa, row: &[u32]) -> bool {
        let interrupts = || {
            let bytes = (0..=u8::MAX).zip(self.minterms.direct());
            let live = bytes.filter(|&(byte, &it)| byte != b' ' && !dfa.is_over(row[it as usize]));
            ByteSet::from_iter(live.map(|(byte, _)| byte)) & !ByteSet::from_iter(skip.bytes())
        };
        skip.is_long() && self.speller.rarity.of(interrupts()) > MOST_INTERRUPTIONS
    }

    /// Adds the table of `dfa`, and the form that runs it.
    pub(super) fn add_table(&mut self, dfa: &Dfa, spec: Spec<'_>) -> Machine {
        let (mut extras, mut bands, mut skips) = (Vec::new(), Vec::new(), 0);
        for (state, label) in dfa.states().zip(&dfa.labels) {
            let (row, is_over) = (dfa.row(state), dfa.is_over(state));
            let extra = match label.question {
                _ if is_over => None,
                Some(condition) => Some(Extra::Ask(condition as u16)),
                None if spec.form.backward
                    || spec.purpose == Purpose::Stream
                    || label.idle
                    || skips == MAX_SKIPS
                    || !row.contains(&state) =>
                {
                    None
                }
                // A sweep steps without a branch, so only long runs repay leaving its loop.
                None => self
                    .skip(|minterm| row[minterm as usize] == state)
                    .filter(|skip| !spec.form.floats || skip.is_long())
                    .filter(|skip| !self.is_often_interrupted(skip, dfa, row))
                    .map(Extra::Skip),
            };
            skips += usize::from(matches!(extra, Some(Extra::Skip(_))));
            bands.push(match (label.matched.is_some(), extra.is_some()) {
                _ if state == DEAD => Band::Dead,
                _ if is_over => Band::Over,
                (true, false) => Band::Matched,
                (true, true) => Band::MatchedExtra,
                (false, true) => Band::Extra,
                (false, false) if label.idle => Band::Idle,
                (false, false) => Band::Plain,
            });
            extras.push(extra);
        }
        let (order, places) = arrange(&bands);
        let firsts = [Band::Matched, Band::MatchedExtra, Band::Extra, Band::Plain, Band::Idle]
            .map(|band| order.partition_point(|&state| bands[state as usize] < band));
        let [running, extra, unmatched, plain, _] = firsts;
        // Where speed counts, only attempts run better as code.
        let is_quicker = spec.purpose == Purpose::Attempt && (skips > 0 || !is_branchy(dfa));
        let is_code = match spec.purpose {
            Purpose::Stream => self.reading() == Reading::Plain,
            _ => self.is_small() || is_quicker,
        } && self.suits_code(dfa);
        let (rows, shared_rows) = self.share_rows(dfa, &order[running..], is_code);
        let shared_rows: Vec<u32> = shared_rows.iter().map(|row| row + running as u32).collect();
        let cells = [vec![0; running], transpose(&dfa.targets, dfa.columns, &rows, &places)];
        let two_bytes = order.len() > 256;
        let member = |&state: &u32| dfa.labels[state as usize].matched.unwrap_or(0);
        let starts: Vec<u32> = dfa.starts.iter().map(|&start| places[start as usize]).collect();
        let [first_running, first_extra, first_unmatched, first_plain, idle] =
            firsts.map(|first| first as u32);
        let table = parts::Dfa {
            view: self.view,
            backward: spec.form.backward,
            two_bytes,
            cells: pack(&cells.concat(), two_bytes),
            rows: rows.len() as u32,
            shared_rows: pack(&shared_rows, two_bytes),
            starts: pack(&starts, two_bytes),
            bands: Bands {
                running: first_running,
                extra: first_extra,
                unmatched: first_unmatched,
                plain: first_plain,
                idle,
            },
            extras: order[extra..plain]
                .iter()
                .filter_map(|&state| extras[state as usize].take())
                .collect(),
            members: if spec.roots.len() > 1 {
                order[1..unmatched].iter().map(member).collect()
            } else {
                Vec::new()
            },
        };
        let backward = spec.form.backward;
        let is_full = !table.extras.is_empty() || (self.expects_letters && !backward);
        let base = self.parts.add_for(spec.purpose, table);
        let runner = match (spec.purpose, is_code) {
            (Purpose::Stream, true) => self.parts.add(StreamCode { dfa: base }),
            (_, true) => self.parts.add(AutomatonCode { dfa: base, reading: self.reading() }),
            (purpose, false) if purpose == Purpose::Stream || self.is_small() => base,
            (purpose, false) => self
                .parts
                .add_for(purpose, FastDfa { form: (two_bytes, backward, is_full), dfa: base }),
        };
        Machine { base, runner }
    }

    /// The states whose rows are stored, and if sharing saves room, each state's row among them.
    fn share_rows(&self, dfa: &Dfa, states: &[u32], is_code: bool) -> (Vec<u32>, Vec<u32>) {
        if self.is_small() && !is_code {
            let (mut distinct, mut stored) = (Interner::default(), Vec::new());
            let row_of = |&state: &u32| {
                let row = distinct.intern(dfa.row(state));
                stored.extend((row as usize == stored.len()).then_some(state));
                row
            };
            let rows: Vec<u32> = states.iter().map(row_of).collect();
            if (states.len() - stored.len()) * dfa.columns > states.len() {
                return (stored, rows);
            }
        }
        (states.to_vec(), Vec::new())
    }

    /// Adds the table of a tagged DFA, and gives the form that runs it; `None` if the moves are too
    /// many to number.
    pub(super) fn add_tagged(
        &mut self,
        dfa: &Dfa,
        actions: &[Vec<Move>],
        slots: usize,
    ) -> Option<PartId> {
        let (mut moves, mut first_moves) = (Vec::new(), Vec::new());
        for action in actions {
            first_moves.push(moves.len() as u32 / 2);
            moves.extend(
                action
                    .iter()
                    .chain(&[(register::END, 0)])
                    .flat_map(|&(target, source)| [u32::from(target), source.into()]),
            );
        }
        let mut extras: Vec<Option<Extra>> =
            dfa.states().map(|state| self.tagged_extra(dfa, actions, state)).collect();
        let rank = |state: u32| match () {
            () if state == DEAD => Band::Dead,
            () if dfa.is_over(state) => Band::Over,
            () if extras[state as usize].is_some() => Band::Extra,
            () => Band::Plain,
        };
        let (order, places) = arrange(&dfa.states().map(rank).collect::<Vec<_>>());
        // A pattern that can match has exactly one state that has matched and is over.
        let rows = order.get(2..).unwrap_or_default();
        let targets = transpose(&dfa.targets, dfa.columns, rows, &places);
        let cells: Vec<u32> = targets
            .iter()
            .zip(transpose(&dfa.actions, dfa.columns, rows, &first_moves))
            .flat_map(|(&target, first)| [target, first])
            .collect();
        let largest = order.len().max(u16::try_from(moves.len() / 2).ok()?.into());
        let starts: Vec<u32> = dfa.starts.iter().map(|&start| places[start as usize]).collect();
        let two_bytes = largest > 256;
        let table = Tagged {
            form: (two_bytes, !self.is_small()),
            view: self.view,
            cells: pack(&cells, two_bytes),
            rows: rows.len() as u16,
            starts: pack(&starts, two_bytes),
            moves: pack(&moves, true),
            extras: rows.iter().map_while(|&state| extras[state as usize].take()).collect(),
        };
        let base = self.parts.add_for(Purpose::Groups, table);
        let code = TaggedCode {
            dfa: base,
            reading: self.reading(),
            slots: slots + 2,
            optional: self.is_small().then(|| {
                (1..=slots as u32 / 2).filter(|&group| !always_has(self.roots[0], group)).collect()
            }),
            stops_at_end: self.overruns,
        };
        Some(if self.suits_code(dfa) { self.parts.add(code) } else { base })
    }

    fn tagged_extra(&self, dfa: &Dfa, actions: &[Vec<Move>], state: u32) -> Option<Extra> {
        if let Some(condition) = dfa.labels[state as usize].question {
            return Some(Extra::Ask(condition as u16));
        }
        let (row, row_actions) = (dfa.row(state), &dfa.actions[state as usize * dfa.columns..]);
        let action =
            row_actions[row.iter().position(|&target| target == state && state != DEAD)?];
        let skip = self.skip(|minterm| {
            row[minterm as usize] == state && row_actions[minterm as usize] == action
        })?;
        match actions[action as usize].as_slice() {
            [] => Some(Extra::Skip(skip)),
            moves => moves
                .iter()
                .all(|&(_, source)| source == register::POSITION)
                .then_some(Extra::SkipToLast(skip)),
        }
    }
}
