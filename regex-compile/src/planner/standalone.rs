//! Planning a search that needs no runtime.
//!
//! It has one automaton, which matches from a given position. That runs at each likely start, and
//! where such attempts read the same text again and again, its table makes them side by side.

mod needles;

use regex_core::cost::code::standalone::{GATED_REACH, STATES};
use regex_core::text::ByteSet;

pub use self::needles::{Probe, Scan};
use super::budget::Need;
use super::{Builder, parse, parse_alone};
use crate::explore::{DEAD, Dfa};
use crate::parts::{HeapNeed, Machine, Offset, Part, PartId, Parts};
use crate::syntax::{Assertion, Node};
use crate::{Haystack, MatchKind, Optimize, Options, PatternError};

/// How the matches of a pattern, or of a set's members together, are found.
pub struct Finder {
    pub parts: Parts,
    pub attempt: Machine,
    pub starts: Starts,
    pub scan: Option<Scan>,
    pub min_len: usize,
    /// The longest text that can match, if a match is all of it.
    pub max_text: Option<usize>,
    /// The bytes with which a match can start, unless it can be empty.
    pub first_bytes: Option<ByteSet>,
    /// Whether attempts have to be kept from starting inside a character.
    pub keeps_chars: bool,
}

/// Where attempts are made.
pub enum Starts {
    /// At the start of the text alone.
    First,
    /// Nowhere: this automaton reads backward from the end of the text.
    FromEnd(PartId),
    /// At each position, which is linear since an attempt soon fails.
    Each,
    /// The same, but side by side once they have cost too much.
    EachOrSwept,
    /// Always side by side, since the match that ends first wins.
    Swept,
}

/// A pattern that stands alone.
pub struct Alone {
    pub finder: Finder,
    pub names: Vec<Option<String>>,
    pub static_len: Option<usize>,
    pub groups: GroupsAlone,
}

pub enum GroupsAlone {
    /// Where each slot after those of group 0 is.
    Fixed(Vec<Offset>),
    /// A tagged DFA, or its code.
    Tagged(PartId),
}

/// A set that stands alone.
pub struct SetAlone {
    pub members: Vec<Finder>,
    /// One for all of them, if it fits the budget.
    pub joint: Option<Finder>,
}

const REMEDY: &str = "or keep it in a bundle that is not standalone";

fn refusal(pattern: &str, cause: &str, remedy: &str) -> PatternError {
    PatternError::new(pattern, format!("this pattern cannot stand alone: {cause}"))
        .with_remedy(format!("{remedy}, {REMEDY}"))
}

fn over_budget(pattern: &str, what: &str, remedy: &str, options: &Options) -> PatternError {
    let most = options.max_states.unwrap_or(STATES);
    refusal(pattern, &format!("{what} is over the budget of {most} states"), remedy)
}

/// Automata are those of plain code, which names no vector instruction.
fn plain(options: &Options) -> Options {
    let max_states = options.max_states.or(Some(STATES));
    Options { optimize: Optimize::Size, max_states, ..options.clone() }
}

pub fn compile_alone(pattern: &str, options: &Options) -> Result<Alone, PatternError> {
    let parsed = parse_alone(pattern, options)?;
    if let Some(pass) = &parsed.second_pass {
        let cause = format!("it has {}, which automata cannot settle", pass.cause());
        return Err(refusal(pattern, &cause, "write it without"));
    }
    let (roots, plain, slots) = ([&parsed.root], plain(options), 2 * (parsed.names.len() - 1));
    let mut builder = Builder::new(&roots, &plain, pattern)?;
    let finder = builder.finder(pattern, options)?;
    let groups = match builder.fixed(slots) {
        Ok(fixed) if fixed.form == (false,) => GroupsAlone::Fixed(fixed.offsets),
        _ => GroupsAlone::Tagged(builder.tagged(finder.attempt, slots, Need::Essential).map_err(
            |_| {
                let remedy = "write `(?:…)` for the groups that are not read, raise `max_states`";
                over_budget(pattern, "the automaton for its groups", remedy, options)
            },
        )?),
    };
    let finder = Finder { parts: builder.parts, ..finder };
    Ok(Alone { finder, names: parsed.names, static_len: parsed.static_captures_len, groups })
}

/// # Errors
///
/// For each member that cannot stand alone.
pub fn compile_set_alone(
    patterns: &[&str],
    options: &Options,
) -> Result<SetAlone, Vec<PatternError>> {
    let plain = plain(options);
    let finder = |roots: &[&Node], pattern: &str| {
        let mut builder = Builder::new(roots, &plain, pattern)?;
        let finder = builder.finder(pattern, options)?;
        Ok(Finder { parts: builder.parts, ..finder })
    };
    let (mut roots, mut members, mut errors) = (Vec::new(), Vec::new(), Vec::new());
    for (member, pattern) in patterns.iter().enumerate() {
        let root = parse(pattern, options).map(|parsed| parsed.root);
        match root.and_then(|root| Ok((finder(&[&root], pattern)?, root))) {
            Ok((finder, root)) => {
                members.push(finder);
                roots.push(root);
            }
            Err(error) => errors.push(PatternError { member: Some(member), ..error }),
        }
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let joint = (roots.len() > 1).then(|| finder(&Vec::from_iter(&roots), patterns[0]));
    // Which match ends first is more than the members' own searches tell.
    if options.kind() == MatchKind::Earliest && matches!(joint, Some(Err(_))) {
        let remedy = "choose another `match_kind`, raise `max_states`";
        return Err(vec![over_budget(patterns[0], "the automaton for its set", remedy, options)]);
    }
    Ok(SetAlone { members, joint: joint.and_then(Result::ok) })
}

impl Builder<'_> {
    /// `wanted` has the options as they were given. The finder's parts are left in the builder.
    fn finder(&mut self, pattern: &str, wanted: &Options) -> Result<Finder, PatternError> {
        let is_memoized =
            |(_, part): (_, &Part)| matches!(part, Part::Lookaround(it) if it.form == (true,));
        match self.notes.heap {
            Some(need @ HeapNeed::UnboundedLookaround) => {
                let cause = format!("it needs the heap, as {}", need.reason());
                return Err(refusal(pattern, &cause, "bound the lookaround"));
            }
            Some(_) => {
                let remedy = "shorten the lookaround, raise `max_states`";
                return Err(over_budget(pattern, "a lookaround's automaton", remedy, wanted));
            }
            None if self.parts.iter().any(is_memoized) => {
                let cause = "it needs the heap, to remember the answers of nested lookarounds";
                return Err(refusal(pattern, cause, "shorten the inner ones"));
            }
            None => {}
        }
        self.prefers_code = wanted.optimize == Optimize::Speed;
        let dfa = self.explore(self.attempt_spec(), Need::Essential).ok_or_else(|| {
            let remedy = "lower its counts, make a gap such as `.*` exclude what follows it, \
                          raise `max_states`";
            over_budget(pattern, "its automaton", remedy, wanted)
        })?;
        let attempt = self.add_table(&dfa, self.attempt_spec());
        let starts = if self.is_tied_to(Assertion::Start) {
            Starts::First
        } else if let Some(reverse) = self.reverse_from_end() {
            Starts::FromEnd(reverse)
        } else if self.options.kind() == MatchKind::Earliest {
            Starts::Swept
        } else if dfa.can_wander(false) {
            Starts::EachOrSwept
        } else {
            Starts::Each
        };
        let is_whole = self.is_tied_to(Assertion::Start) && self.is_tied_to(Assertion::End);
        let repays = |scan: &Scan| match starts {
            Starts::First => scan.reach.expected_len(&self.speller) > GATED_REACH,
            Starts::FromEnd(_) => false,
            _ => true,
        };
        Ok(Finder {
            parts: Parts::default(),
            attempt,
            scan: self.prefers_code.then(|| self.scan_alone()).flatten().filter(repays),
            min_len: self.min_len(),
            max_text: self.max_len().filter(|&most| is_whole && most <= u16::MAX.into()),
            first_bytes: (self.min_len() > 0).then(|| self.bytes_that_start(&dfa)),
            starts,
            keeps_chars: self.reads_chars() && self.options.haystack == Haystack::Str,
        })
    }

    fn bytes_that_start(&self, dfa: &Dfa) -> ByteSet {
        let goes_on = |minterm: &u32| {
            dfa.starts.iter().any(|&start| {
                dfa.labels[start as usize].question.is_some()
                    || dfa.row(start)[*minterm as usize] != DEAD
            })
        };
        let direct = (0..=u8::MAX).zip(self.minterms.direct()).filter(|(_, it)| goes_on(it));
        let leads = self.minterms.beyond().iter().any(goes_on).then_some(0xC2..=0xF4);
        direct.map(|(byte, _)| byte).chain(leads.into_iter().flatten()).collect()
    }

    fn reverse_from_end(&mut self) -> Option<PartId> {
        let is_tied = self.roots.len() == 1 && self.is_tied_to(Assertion::End);
        let dfa = is_tied.then(|| self.explore(self.reverse_spec(), Need::Optional))??;
        Some(self.add_table(&dfa, self.reverse_spec()).runner)
    }
}
