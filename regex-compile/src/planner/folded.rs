//! Folding the restart into a DFA, for texts in which nearly every byte belongs to a token.

use std::ops::RangeInclusive;

use regex_core::cost::tokens::DENSE_STARTS;
use regex_core::format::folded::*;
use regex_core::text::ByteSet;

use super::builder::Built;
use super::direct::outer_bytes;
use super::rule::{Ruling, decline_if};
use super::search::Searched;
use super::{Builder, Engine};
use crate::explore::Dfa;
use crate::minterms::chars_with_lead;
use crate::parts::{Dense, Folded, Iteration, Part, PartId};
use crate::syntax::Side;
use crate::{Haystack, MatchKind};

/// The leads of most Cyrillic, Han and Hangul letters.
const COMMON_LEADS: [RangeInclusive<u8>; 3] = [0xD0..=0xD1, 0xE5..=0xE9, 0xEB..=0xEC];

/// How bytes lead to columns. A minterm's column is its number, and the last is for bytes that
/// continue a character, on which every state stays.
struct Columns {
    of_byte: Vec<u8>,
    /// The lead that stands for each minterm, if there are several that long characters can have.
    leads: Vec<u8>,
    plain_leads: [(u8, u8); 3],
}

impl Builder<'_> {
    /// A search that takes matches from a folded DFA, if they may well be dense.
    pub(super) fn dense(&mut self, searched: &Searched, general: PartId) -> Option<PartId> {
        self.consider("folded DFA", self.may_be_dense(searched))?;
        let tokenizer = self.folded(&searched.attempt)?;
        self.reason("Matches may well be dense, so a folded DFA finds many in one run.");
        Some(self.parts.add(Dense { tokenizer, general, reads_chars: self.reads_chars() }))
    }

    fn may_be_dense(&self, searched: &Searched) -> Ruling<()> {
        self.needs_room_for(Engine::Dense)?;
        decline_if(searched.iteration == Iteration::Once, "there is one match at most")?;
        decline_if(self.options.kind() == MatchKind::Earliest, "the match kind is `earliest`")?;
        let finds_spans = self.parts.iter().any(|(_, part)| matches!(part, Part::ClassRuns(_)));
        decline_if(finds_spans, "the prefilter finds whole matches")?;
        let first = |root: &&_| outer_bytes(root, Side::Ahead, &self.speller).0;
        let starts = self.roots.iter().map(first).fold(ByteSet::EMPTY, |all, bytes| all | bytes);
        let is_lexer = self.roots.len() > 1 && self.options.kind() == MatchKind::Longest;
        let is_dense =
            self.min_len() <= 2 && (is_lexer || self.speller.rarity.of(starts) > DENSE_STARTS);
        decline_if(!is_dense && self.has(Engine::Unfolded), "matches are unlikely to be dense")
    }

    /// The folded form of `attempt`, if it has one.
    fn folded(&mut self, attempt: &Built) -> Option<PartId> {
        let dfa = attempt.dfa.as_ref()?;
        let is_plain = dfa.starts.len() == 1 && dfa.labels.iter().all(|it| it.question.is_none());
        let fits = (dfa.labels.len() + 2) * (dfa.columns + 1) <= MAX_CELLS
            && self.roots.len() <= MAX_MEMBERS;
        let is_wanted = !self.is_small() && self.options.haystack != Haystack::Utf16;
        if !is_plain || !fits || !is_wanted || self.min_len() == 0 {
            return None;
        }
        let (Columns { of_byte, leads, plain_leads }, edge) =
            (self.columns()?, dfa.columns as u8 - 1);
        let folded = Folded {
            view: (!leads.is_empty()).then_some(self.view),
            leads,
            plain_leads,
            columns: of_byte,
            edge,
            cells: cells(dfa, &self.guesses(dfa)),
            attempt: attempt.machine.runner,
            keeps_chars: self.keeps_chars(),
            checks_chars: self.reads_chars() && self.options.haystack != Haystack::Str,
        };
        Some(self.parts.add(folded))
    }

    /// For each minterm that is a letter, the state inside a string, if a set has one. A run that
    /// meets a letter where no token has one is more likely to be there than at a mistake.
    fn guesses(&self, dfa: &Dfa) -> Vec<Option<u32>> {
        let direct = self.minterms.direct();
        let is_string = |&state: &u32| {
            let target = |byte: u8| dfa.row(state)[direct[usize::from(byte)] as usize];
            dfa.labels[state as usize].matched.is_none()
                && !dfa.is_over(state)
                && b"ae 1".iter().all(|&byte| target(byte) == state)
                && target(b'"') != state
        };
        let string =
            dfa.states().find(is_string).filter(|_| self.options.kind() == MatchKind::Longest);
        let mut guesses = vec![None; dfa.columns];
        for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
            guesses[direct[usize::from(letter)] as usize] = string;
        }
        guesses
    }

    fn columns(&self) -> Option<Columns> {
        let stay = u8::try_from(self.minterms.columns()).ok()?;
        let mut of_byte = Vec::from_iter(self.minterms.direct().iter().map(|&it| it as u8));
        let (mut leads, mut plain_leads) = (Vec::new(), [(0, 0); 3]);
        if !self.reads_chars() {
            return Some(Columns { of_byte, leads, plain_leads });
        }
        let mut long = self.minterms.beyond().to_vec();
        long.sort_unstable();
        long.dedup();
        of_byte.resize(FIRST_LEAD.into(), stay);
        of_byte.resize(256, *long.first()? as u8);
        if long.len() == 1 {
            return Some(Columns { of_byte, leads, plain_leads });
        }
        let ranges = self.minterms.ranges();
        let mut spare = Vec::from_iter(FIRST_LEAD..=u8::MAX);
        for (script, plain) in COMMON_LEADS.into_iter().zip(&mut plain_leads) {
            for lead in script.clone() {
                let (first, last) = chars_with_lead(lead);
                let covers = |&(low, high): &(u32, u32)| low <= first && last <= high;
                let Some(minterm) = ranges.iter().position(|it| it.iter().any(covers)) else {
                    break;
                };
                (of_byte[usize::from(lead)], *plain) = (minterm as u8, (*script.start(), lead));
                spare.retain(|&other| other != lead);
            }
        }
        leads.resize(self.minterms.edge as usize, FIRST_LEAD);
        for minterm in long {
            let lead = spare.pop()?;
            (leads[minterm as usize], of_byte[usize::from(lead)]) = (lead, minterm as u8);
        }
        Some(Columns { of_byte, leads, plain_leads })
    }
}

/// The rows of the start state, of a character that starts no token, and of the other states.
fn cells(dfa: &Dfa, guesses: &[Option<u32>]) -> Vec<u8> {
    const GAP: u32 = 1;
    let (start, width) = (dfa.starts[0], dfa.columns as u32 + 1);
    let (mut rows, mut live) = (vec![GAP; dfa.labels.len()], Vec::new());
    for state in dfa.states().filter(|&state| !dfa.is_over(state)) {
        rows[state as usize] = 2 + live.len() as u32;
        live.push(state);
    }
    let is_over = |state: u32| rows[state as usize] == GAP;
    let restart = |column: usize| rows[dfa.row(start)[column] as usize];
    let mut cells = Vec::new();
    let mut push = |row: u32, mark: u8| {
        cells.extend_from_slice(&((row * width) | u32::from(mark) << 16).to_le_bytes());
    };
    for (row, mark) in [(0, 0), (GAP, SKIPPED)] {
        for (column, guess) in guesses.iter().enumerate() {
            match guess {
                Some(string) if row == GAP => push(rows[*string as usize], LOST),
                _ => push(restart(column), mark),
            }
        }
        push(row, 0);
    }
    for state in live {
        for (column, &target) in dfa.row(state).iter().enumerate() {
            match (dfa.labels[target as usize].matched, guesses[column]) {
                _ if !is_over(target) => push(rows[target as usize], 0),
                (Some(member), _) => push(restart(column), member as u8 + 1),
                (None, Some(string)) if restart(column) == GAP => push(rows[string as usize], LOST),
                (None, _) => push(restart(column), UNSURE),
            }
        }
        push(rows[state as usize], 0);
    }
    cells
}
