//! Telling keywords from names by a hash, and not by a state for each letter.
//!
//! A keyword is given the action of a name, and every such name is looked up. That is right for any
//! literal that wins wherever it matches. It pays where the literal's states then become the name's.

use regex_core::cost::tokens::{KEYWORD_HEAD, MULTIPLIERS, keyword_slot};
use regex_core::term::Interner;

use super::rank::Member;
use crate::explore::Dfa;
use crate::parts::{KeywordTable, Keywords};
use crate::planner::Builder;

impl Builder<'_> {
    /// Finds the keywords among `members`, and gives them in `actions` those of their names.
    pub(super) fn keywords(
        &self,
        dfa: &Dfa,
        members: &[Member<'_>],
        actions: &mut [u32],
    ) -> Option<Keywords> {
        let (mut names, mut words, mut keys) = (Vec::new(), Vec::new(), Interner::default());
        for (number, member) in (0..).zip(members) {
            let Some(text) = member.spelling.as_ref().filter(|it| it.len() <= 2 * KEYWORD_HEAD)
            else {
                continue;
            };
            let step = |state, &byte: &u8| dfa.row(state)[self.column(byte)];
            let state = text.iter().fold(dfa.starts[0], step);
            let name = self.name_after(dfa, state).map(|name| members[name as usize].token);
            let key = [head(text) as u32, (head(text) >> 32) as u32, text.len() as u32];
            if let Some(name) = name.filter(|name| !name.is_skipped && !member.token.is_skipped)
                && dfa.sure_match(state) == Some(number)
                && keys.intern(&key) as usize == words.len()
            {
                names.extend((!names.contains(&name.action)).then_some(name.action));
                words.push((text.clone(), member.token.action));
                actions[number as usize] = name.action;
            }
        }
        let tables = words.chunks(u8::MAX.into()).map(perfect_hash).collect();
        (!words.is_empty()).then_some(Keywords { names, tables })
    }

    fn column(&self, byte: u8) -> usize {
        self.minterms.direct()[usize::from(byte)] as usize
    }

    /// The member that `state` goes on to as a name would: by most of the bytes that it repeats.
    fn name_after(&self, dfa: &Dfa, state: u32) -> Option<u32> {
        let row = dfa.row(state);
        let mut tried = Vec::new();
        for &target in row {
            if tried.contains(&target) {
                continue;
            }
            tried.push(target);
            let Some(name) = dfa.sure_match(target) else { continue };
            let (later, mut repeated, mut shared) = (dfa.row(target), 0, 0);
            for &minterm in &self.minterms.direct()[..0x80] {
                // A match shows one step late, so the state that loops is the one after.
                let next = later[minterm as usize];
                if dfa.row(next) == later {
                    repeated += 1;
                    shared += usize::from(row[minterm as usize] == target);
                }
            }
            if 2 * shared > repeated {
                return Some(name);
            }
        }
        None
    }
}

impl Dfa {
    /// The member that matches in `state` whatever follows.
    fn sure_match(&self, state: u32) -> Option<u32> {
        let (row, matched) = (self.row(state), |target: u32| self.labels[target as usize].matched);
        matched(row[0]).filter(|&first| row.iter().all(|&target| matched(target) == Some(first)))
    }
}

/// See [`keyword_slot`].
fn head(text: &[u8]) -> u64 {
    let first = &text[..(text.len() - 1) % KEYWORD_HEAD + 1];
    first.iter().fold(0, |head, &byte| head >> 8 | u64::from(byte) << 56)
}

/// A table in which `words`, which differ in their heads or lengths, do not collide.
fn perfect_hash(words: &[(Vec<u8>, u32)]) -> KeywordTable {
    let keys = Vec::from_iter(words.iter().map(|(text, _)| (head(text), text.len())));
    let (mut len, mut multiplier) = ((2 * keys.len()).next_power_of_two(), 1_u64);
    loop {
        for _ in 0..MULTIPLIERS {
            multiplier = multiplier.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29) | 1;
            let mut slots = vec![0; len];
            let mut place = |(index, &(head, bytes)): (usize, &(u64, usize))| {
                let slot = &mut slots[keyword_slot(head, bytes, multiplier, len)];
                std::mem::replace(slot, index as u8 + 1) == 0
            };
            if keys.iter().enumerate().all(&mut place) {
                return KeywordTable { words: words.to_vec(), multiplier, slots };
            }
        }
        len *= 2;
    }
}
