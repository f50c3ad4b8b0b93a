//! A lexer's automaton as branches on bytes.

use regex_core::cost::tokens::MAX_CODE_STATES;
use regex_core::format::MAX_SKIP_RANGES;
use regex_core::term::Interner;
use regex_core::text::ByteSet;

use super::Builder;
use crate::Haystack;
use crate::explore::Dfa;
use crate::minterms::utf8_sequences;
use crate::parts::{ErrorSpan, Skip, TokenCode, TokenState, TokenStep, byte_ranges};
use crate::syntax::Class;

/// The bytes that are not ASCII.
const LONG: ByteSet = ByteSet([0, 0, u64::MAX, u64::MAX]);

/// What the states of the code are made from.
struct Source<'s> {
    builder: &'s Builder<'s>,
    dfa: &'s Dfa,
    /// The step to each state of the DFA.
    steps: Vec<TokenStep>,
    /// The bytes of each minterm that stand alone.
    bytes_of: Vec<ByteSet>,
    /// The minterms of long characters, each with the bytes that those begin with.
    long: Vec<(u32, ByteSet)>,
    errors: ErrorSpan,
}

impl Builder<'_> {
    /// The code of `dfa`, whose matches are actions. It has no keywords yet.
    pub(super) fn token_code(
        &self,
        dfa: &Dfa,
        skipped: Option<u32>,
        errors: ErrorSpan,
        is_plain: bool,
    ) -> Option<TokenCode> {
        // Only code knows the errors of logos, which writes any automaton as code too.
        if dfa.labels.len() > MAX_CODE_STATES && errors != ErrorSpan::Read {
            return None;
        }
        // A match shows one step late, so states that differ only in that are one.
        let (mut rows, mut firsts, mut steps) = (Interner::default(), Vec::new(), Vec::new());
        for state in dfa.states() {
            let number = rows.intern(dfa.row(state)) as usize;
            firsts.extend((number == firsts.len()).then_some(state));
            let is_sure =
                dfa.row(state).iter().all(|&it| dfa.labels[it as usize].matched.is_some());
            steps.push(match dfa.labels[state as usize].matched {
                matched if !dfa.is_over(state) => {
                    TokenStep::Go { state: number, saves: matched.filter(|_| !is_sure) }
                }
                Some(action) => TokenStep::Finish(action),
                None => TokenStep::Back,
            });
        }
        // No step leads to the dead state's number, so tokens can start there.
        firsts[0] = dfa.starts[0];
        let mut bytes_of = vec![ByteSet::EMPTY; dfa.columns];
        for (byte, &minterm) in (0..=u8::MAX).zip(self.minterms.direct()) {
            bytes_of[minterm as usize].insert(byte);
        }
        let source =
            Source { builder: self, dfa, steps, bytes_of, long: self.long_minterms(), errors };
        let mut states = Vec::new();
        for (number, &state) in firsts.iter().enumerate() {
            let mut state = source.state(state, TokenStep::Go { state: number, saves: None });
            state.skip = if is_plain { None } else { skip_over(state.run) };
            states.push(state);
        }
        let passes_blank = !is_plain && skipped.is_some_and(|it| passes_blank(&states, it));
        if !is_plain {
            set_decoding_apart(&mut states);
        }
        Some(TokenCode {
            passes_blank,
            states,
            keywords: None,
            view: self.view,
            is_str: self.options.haystack == Haystack::Str,
            is_plain,
        })
    }

    fn long_minterms(&self) -> Vec<(u32, ByteSet)> {
        // A surrogate is spelt as its neighbour would be.
        let lead = |code: u32| match code {
            ..0x800 => 0xC0 | (code >> 6) as u8,
            0x800..0x1_0000 => 0xE0 | (code >> 12) as u8,
            _ => 0xF0 | (code >> 18) as u8,
        };
        let (ranges, mut long) = (self.minterms.ranges(), Vec::<(u32, ByteSet)>::new());
        for &minterm in self.minterms.beyond() {
            if long.iter().all(|known| known.0 != minterm) {
                let mut leads = ByteSet::EMPTY;
                for &(first, last) in ranges[minterm as usize].iter().filter(|it| it.1 >= 0x80) {
                    (lead(first.max(0x80))..=lead(last)).for_each(|byte| leads.insert(byte));
                }
                long.push((minterm, leads));
            }
        }
        long
    }
}

impl Source<'_> {
    fn step(&self, state: u32, minterm: u32) -> TokenStep {
        self.steps[self.dfa.row(state)[minterm as usize] as usize]
    }

    /// `stay` is the step that leads back to `state`.
    fn state(&self, state: u32, stay: TokenStep) -> TokenState {
        let is_str = self.builder.options.haystack == Haystack::Str;
        let (mut chars, mut read_leads) = (Vec::<(TokenStep, Vec<u32>)>::new(), ByteSet::EMPTY);
        for &(minterm, leads) in &self.long {
            let step = self.step(state, minterm);
            match chars.iter_mut().find(|known| known.0 == step) {
                Some(known) => known.1.push(minterm),
                None => chars.push((step, vec![minterm])),
            }
            if step != TokenStep::Back && self.errors == ErrorSpan::Read {
                read_leads = read_leads | leads;
            }
        }
        // Long characters need no decoding if they all end the token alike, or are all passed over.
        let undecoded = match chars[..] {
            [(step, _)] if !matches!(step, TokenStep::Go { .. }) || (step == stay && is_str) => {
                chars.pop().map(|_| step)
            }
            [] if is_str && self.passes_spelt_chars(state, stay) => Some(stay),
            _ => None,
        };
        let mut bytes = vec![(stay, ByteSet::EMPTY)];
        let mut add = |step, set| match bytes.iter_mut().find(|known| known.0 == step) {
            Some(known) => known.1 = known.1 | set,
            None if set == ByteSet::EMPTY => {}
            None => bytes.push((step, set)),
        };
        for (minterm, &set) in (0..).zip(&self.bytes_of) {
            add(self.step(state, minterm), if undecoded.is_some() { set & !LONG } else { set });
        }
        undecoded.into_iter().for_each(|step| add(step, LONG));
        let at_end = match self.step(state, self.builder.minterms.edge) {
            TokenStep::Go { .. } => TokenStep::Back,
            other => other,
        };
        let run = bytes.remove(0).1;
        let made = TokenState { run, skip: None, bytes, chars, read_leads, at_end, waits: false };
        // logos takes a token that can only end at the end of the text, even in a partial one.
        let is_last_chance = self.errors == ErrorSpan::Read
            && run == ByteSet::EMPTY
            && made.steps().iter().all(|&step| step == TokenStep::Back);
        TokenState { waits: made.only_step().is_none() && !is_last_chance, ..made }
    }

    /// Whether the bytes of every long character lead back to `state`, which reads them one by one.
    fn passes_spelt_chars(&self, state: u32, stay: TokenStep) -> bool {
        if !self.dfa.row(state).iter().any(|&target| self.steps[target as usize] == stay) {
            return false;
        }
        let all = Class { raw: false, ranges: [(0x80, 0xD7FF), (0xE000, 0x10_FFFF)].into() };
        utf8_sequences(&all).iter().all(|sequence| {
            let mut reached = vec![state];
            for &(first, last) in sequence {
                let minterms = &self.builder.minterms.direct()[first.into()..=last.into()];
                for from in std::mem::take(&mut reached) {
                    for &minterm in minterms {
                        let target = self.dfa.row(from)[minterm as usize];
                        reached.extend((!reached.contains(&target)).then_some(target));
                    }
                }
            }
            reached.iter().all(|&target| self.steps[target as usize] == stay)
        }) && self.reports_alike(state)
    }

    /// Whether passing over long characters can hide no match: `state` has one before every byte, or
    /// before none.
    fn reports_alike(&self, state: u32) -> bool {
        let (row, has_match) =
            (self.dfa.row(state), |it: u32| self.dfa.labels[it as usize].matched.is_some());
        row.iter().all(|&target| has_match(target) == has_match(row[0]))
    }
}

/// Moves the decoding of each state to a new one. Code that makes no call saves no registers.
fn set_decoding_apart(states: &mut Vec<TokenState>) {
    for number in 0..states.len() {
        if states[number].chars.is_empty() {
            continue;
        }
        let (apart, mut decoding) = (states.len(), states[number].clone());
        let mut loops = false;
        for (step, _) in &mut decoding.chars {
            if let TokenStep::Go { state, .. } = step
                && *state == number
            {
                (*state, loops) = (apart, true);
            }
        }
        // The rest of a name that has a long character is read there, and has short runs.
        decoding.skip = None;
        if !loops {
            (decoding.run, decoding.bytes) = (ByteSet::EMPTY, Vec::new());
        }
        states[number].chars.clear();
        states[number].bytes.push((TokenStep::Decode(apart), LONG));
        states.push(decoding);
    }
}

/// A skip over all of `run`, or over as many of its ranges as fit.
fn skip_over(run: ByteSet) -> Option<Skip> {
    let mut ranges = byte_ranges(run);
    // One range can wrap round from the last byte to the first.
    let wraps = usize::from(run.contains(0) && run.contains(u8::MAX) && ranges.len() > 1);
    while ranges.len() > MAX_SKIP_RANGES + wraps {
        let inner = wraps..ranges.len() - wraps;
        ranges.remove(inner.min_by_key(|&index| ranges[index].1 - ranges[index].0)?);
    }
    (!ranges.is_empty()).then_some(Skip(ranges))
}

/// Whether a blank is skipped, together with nothing that would not be skipped by itself too.
fn passes_blank(states: &[TokenState], skipped: u32) -> bool {
    let (start, ends) = (&states[0], TokenStep::Finish(skipped));
    let Some(&(step @ TokenStep::Go { state, .. }, bytes)) =
        start.bytes.iter().find(|(_, bytes)| bytes.contains(b' '))
    else {
        return false;
    };
    let blank = &states[state];
    let stays = TokenStep::Go { state, saves: None };
    let starts_alike = |minterms: &Vec<u32>| {
        start
            .chars
            .iter()
            .any(|(it, own)| *it == step && minterms.iter().all(|it| own.contains(it)))
    };
    blank.at_end == ends
        && blank.run & !bytes == ByteSet::EMPTY
        && blank.bytes.iter().all(|(step, _)| *step == ends)
        && blank
            .chars
            .iter()
            .all(|(step, minterms)| *step == ends || (*step == stays && starts_alike(minterms)))
}
