//! What a lexer's automaton calls where it is written as code.

use core::hint::select_unpredictable;

use regex_core::cost::tokens::{KEYWORD_HEAD, keyword_slot};
use regex_core::work;

use crate::vector::Skip;

/// Whether `byte` is in the class that has this bit in `classes`.
#[inline(always)]
pub fn is_in_class(byte: u8, classes: &[u8; 256], bit: u8) -> bool {
    classes[byte as usize] & bit != 0
}

/// The end of the run of that class from `at`.
#[inline]
pub fn pass_class(text: &[u8], mut at: usize, classes: &[u8; 256], bit: u8) -> usize {
    while at < text.len() && is_in_class(text[at], classes, bit) {
        work::add(1);
        at += 1;
    }
    at
}

/// The same, where `skip` has all the class. No branch depends on the length of a short run.
#[cfg_attr(debug_assertions, inline)]
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_class(text: &[u8], at: usize, skip: &Skip, classes: &[u8; 256], bit: u8) -> usize {
    skip.end(text, at).unwrap_or_else(|near_end| pass_class(text, near_end, classes, bit))
}

/// The first position from `at` that is not inside a character of well-formed `text`.
#[inline]
pub fn pass_trailing(text: &[u8], mut at: usize) -> usize {
    while at < text.len() && text[at] & 0xC0 == 0x80 {
        at += 1;
    }
    at
}

/// A token that the automaton reads as a name, and a hash table then tells from the others.
pub struct Keyword {
    head: u64,
    /// The last eight bytes, if there are more.
    tail: u64,
    len: usize,
    action: usize,
}

impl Keyword {
    /// `text` has at most sixteen bytes.
    pub const fn new(text: &[u8], action: usize) -> Self {
        let (mut head, mut tail, mut index) = (0, 0, 0);
        while index < text.len() {
            tail = tail >> 8 | (text[index] as u64) << 56;
            head = if index <= (text.len() - 1) % KEYWORD_HEAD { tail } else { head };
            index += 1;
        }
        Self { head, tail, len: text.len(), action }
    }
}

/// A hash table in which no two keywords collide.
pub struct Keywords {
    /// See [`keyword_slot`].
    pub multiplier: u64,
    /// For each slot, the index of a keyword.
    pub slots: &'static [u8],
    /// The keywords, after an empty one for the slots that have none.
    pub keywords: &'static [Keyword],
}

impl Keywords {
    /// The action of the keyword from `start` to `end`, or if that is none, `name`.
    #[inline(always)]
    pub fn action(&self, text: &[u8], start: usize, end: usize, name: usize) -> usize {
        let len = end.wrapping_sub(start);
        let head = word_at(text, start).wrapping_shl((len as u32).wrapping_neg().wrapping_mul(8));
        let index = self.slots[keyword_slot(head, len, self.multiplier, self.slots.len())];
        let Some(keyword) = self.keywords.get(usize::from(index)) else { return name };
        let mut differences = (keyword.head ^ head) | (keyword.len ^ len) as u64;
        if keyword.len > KEYWORD_HEAD {
            differences |= keyword.tail ^ word_at(text, end.saturating_sub(KEYWORD_HEAD));
        }
        select_unpredictable(differences == 0, keyword.action, name)
    }
}

/// The eight bytes from `at`, or as many as there are. It calls nothing, so it saves no registers.
#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    let Some(last) = text.len().checked_sub(8) else {
        let rest = text.get(at..).unwrap_or_default();
        return rest.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
    };
    let load = |at: usize| u64::from_le_bytes(*text[at..].first_chunk().unwrap_or(&[0; 8]));
    if at <= last { load(at) } else { load(last).wrapping_shr(8 * (at - last) as u32) }
}
