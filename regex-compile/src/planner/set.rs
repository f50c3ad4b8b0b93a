//! Planning a set: one joint automaton where that fits, else each member's own.

use std::collections::BTreeSet;

use regex_core::cost::planner::MANY_MEMBERS;
use regex_core::format::{MAX_MEMBERS_WITHOUT_HEAP, PREFIX_COLUMNS, PREFIX_DEPTH};

use super::budget::Need;
use super::{Builder, Engine, prefilter};
use crate::explore::Dfa;
use crate::parts::{
    ByStd, Dispatch, HeapNeed, Members, OfMembers, Part, PartId, Plan, Searcher, SetPlan,
    SetProgram, Swept, WithHeap,
};
use crate::syntax::Node;
use crate::syntax::limits::MAX_SET_PATTERNS;
use crate::{Fallback, Haystack, MatchKind, Options, PatternError};

/// Compiles a set of patterns.
///
/// # Errors
///
/// As [`compile`](super::compile); [`PatternError::member`] says which pattern is at fault.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<SetPlan, PatternError> {
    check_size(patterns.len(), patterns.get(MAX_SET_PATTERNS).unwrap_or(&""))?;
    let member = |(index, pattern): (usize, &&str)| {
        compile_member(pattern, options)
            .map_err(|error| PatternError { member: Some(index), ..error })
    };
    assemble_set(patterns.iter().enumerate().map(member).collect::<Result<_, _>>()?, options)
}

/// Compiles one member of a set, for [`assemble_set`].
///
/// # Errors
///
/// As [`compile`](super::compile).
pub fn compile_member(pattern: &str, options: &Options) -> Result<Plan, PatternError> {
    super::plan(pattern, options, true)
}

fn check_size(members: usize, first_too_many: &str) -> Result<(), PatternError> {
    if members <= MAX_SET_PATTERNS {
        return Ok(());
    }
    let error = PatternError::new(
        first_too_many,
        format!("a set may have {MAX_SET_PATTERNS} patterns, and this one has {members}"),
    );
    Err(PatternError {
        member: Some(MAX_SET_PATTERNS),
        ..error.with_remedy("split it into several sets")
    })
}

/// Joins members that were compiled with `options`.
///
/// # Errors
///
/// If together they are over a limit, or need a fallback that the options deny.
pub fn assemble_set(mut members: Vec<Plan>, options: &Options) -> Result<SetPlan, PatternError> {
    check_size(members.len(), members.get(MAX_SET_PATTERNS).map_or("", Plan::pattern))?;
    if members.len() > MANY_MEMBERS {
        members.iter_mut().for_each(do_without_sweep);
    }
    let trees = members
        .iter()
        .map(|member| Ok(super::parse(member.pattern(), &member.options)?.root))
        .collect::<Result<Vec<Node>, PatternError>>()?;
    let roots: Vec<&Node> = trees.iter().collect();
    let shown = members.last().map_or("", Plan::pattern);
    let mut builder = Builder::new(&roots, options, shown)?;
    let (spec, prefilter) = (builder.attempt_spec(), builder.prefilter());

    // The joint automaton is at least as large as any member's.
    let is_explored = |member: &Plan| matches!(member.parts.get(member.attempt.base), Part::Dfa(_));
    let must_be_joint = options.kind() == MatchKind::Earliest || builder.must_be_lazy();
    let may_be_joint = members.iter().all(is_explored) && builder.has(Engine::JointSet);
    let dfa =
        (must_be_joint || may_be_joint).then(|| builder.explore(spec, Need::Essential)).flatten();
    let hidden = match &dfa {
        _ if options.kind() == MatchKind::Earliest => Vec::new(),
        Some(dfa) => hidden(dfa, &members),
        None => {
            let mut seen = BTreeSet::new();
            (0..members.len()).filter(|&index| !seen.insert(members[index].pattern())).collect()
        }
    };
    let mut heap = members.iter().find_map(|member| member.notes.heap);
    let search = if dfa.is_some() || must_be_joint {
        let attempt = builder.add(spec, dfa);
        let search = builder.search_with(attempt, prefilter).search;
        if options.fallback == Fallback::Deny && builder.is_lazy() {
            return Err(super::denied(shown));
        }
        heap = heap.or(builder.notes.heap);
        search
    } else {
        builder.split(&members, prefilter)
    };
    let heap = heap.or((members.len() > MAX_MEMBERS_WITHOUT_HEAP).then_some(HeapNeed::ManyMembers));

    let index = (!builder.is_small())
        .then(|| prefilter::literal_index(&roots, &builder.speller, &mut builder.parts));
    let (filter, always) = index.flatten().unzip();
    let searches =
        OfMembers(members.iter().map(|member| member.program.search.usual.without).collect());
    let which = builder.parts.add(Members { searches, filter, always: always.unwrap_or_default() });
    let patterns = members.iter().map(|member| member.pattern().to_owned()).collect();
    let program = SetProgram { patterns, names: Vec::new(), search, which };
    Ok(SetPlan { options: options.clone(), parts: builder.parts, program, hidden, heap, members })
}

impl Builder<'_> {
    /// A search that tries each member's own automaton at each likely start.
    fn split(&mut self, members: &[Plan], prefilter: Option<prefilter::Prefilter>) -> PartId {
        // No match needs it, so `fallback = "deny"` allows it; with no heap it is left out.
        let memoizer = (!self.is_bounded()).then(|| self.add_lazy(self.attempt_spec()));
        let dispatch = Dispatch {
            members: OfMembers(members.iter().map(|member| member.attempt.runner).collect()),
            prefixes: if self.is_small() { Vec::new() } else { prefix_masks(members) },
            longest: self.options.kind() == MatchKind::Longest,
        };
        let searcher = Searcher {
            prefilter: prefilter.map(|prefilter| prefilter.add_to(&mut self.parts).prefilter),
            attempt: Some(self.parts.add(dispatch)),
            sweep: ByStd::always(None),
            sweep_cost: ByStd::always(0),
            memoizer: ByStd::always(WithHeap(memoizer)),
            swept: Swept::Match,
            reads_chars: self.options.haystack != Haystack::Bytes || self.reads_chars(),
            min_len: 0,
        };
        self.parts.add(searcher)
    }
}

/// Keeps a member linear with one automaton in place of three, which halves rustc's work on it.
fn do_without_sweep(Plan { parts, program, attempt, .. }: &mut Plan) {
    if matches!(parts.get(attempt.base), Part::Dfa(_))
        && let Part::Searcher(searcher) = parts.get_mut(program.search.usual.without)
        && searcher.prefilter.is_some()
        && searcher.swept != Swept::OnlyStart
    {
        searcher.sweep = ByStd::always(None);
        searcher.memoizer = ByStd::always(WithHeap(Some(attempt.base)));
    }
}

/// The members that can match, but that no state of the joint automaton reports.
fn hidden(joint: &Dfa, members: &[Plan]) -> Vec<usize> {
    let mut reported = vec![false; members.len()];
    joint
        .labels
        .iter()
        .filter_map(|label| label.matched)
        .for_each(|member| reported[member as usize] = true);
    (0..members.len())
        .filter(|&index| !reported[index] && members[index].notes.warnings.is_empty())
        .collect()
}

fn prefix_masks(members: &[Plan]) -> Vec<u8> {
    let words = members.len().div_ceil(32);
    let mut masks = vec![0_u32; PREFIX_DEPTH * PREFIX_COLUMNS * words];
    for (index, member) in members.iter().enumerate() {
        let possible = member.prefixes.iter().flatten().chain(std::iter::repeat(&true));
        masks
            .chunks_mut(words)
            .zip(possible)
            .for_each(|(row, &possible)| row[index / 32] |= u32::from(possible) << (index % 32));
    }
    masks.iter().flat_map(|mask| mask.to_le_bytes()).collect()
}
