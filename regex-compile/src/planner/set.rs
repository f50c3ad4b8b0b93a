//! Planning a set: one joint automaton where that fits, else each member's own.

use std::collections::BTreeSet;

use regex_runtime::__private::{OPENING_DEPTH, OPENINGS};

use super::budget::Need;
use super::{Builder, Force};
use crate::explore::Dfa;
use crate::plan::{GeneralPlan, Machine, Plan, SearchPlan, SetPlan, SetSearchPlan, Swept};
use crate::syntax::Node;
use crate::syntax::limits::MAX_SET_PATTERNS;
use crate::{Fallback, MatchKind, Optimize, Options, PatternError, prefilter};

/// In a larger set, build time counts for more than one member's speed on hostile text.
const MANY_MEMBERS: usize = 64;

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
        .map(|member| Ok(super::parse(&member.pattern, &member.options)?.root))
        .collect::<Result<Vec<Node>, PatternError>>()?;
    let roots: Vec<&Node> = trees.iter().collect();
    let shown = members.last().map_or("", Plan::pattern);
    let mut builder = Builder::new(&roots, options, shown)?;
    let (spec, prefilter) = (builder.attempt_spec(), builder.prefilter());

    // The joint automaton is at least as large as any member's.
    let is_explored =
        |member: &Plan| matches!(member.machines.get(member.attempt), Machine::Table(_));
    let must_be_joint = options.kind() == MatchKind::Earliest || builder.must_be_lazy();
    let may_be_joint = members.iter().all(is_explored) && options.force != Some(Force::Split);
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
    let search = if dfa.is_some() || must_be_joint {
        let attempt = builder.add(spec, dfa);
        let search = builder.search_with(attempt, prefilter).plan;
        if options.fallback == Fallback::Deny && builder.machines.has_lazy() {
            return Err(super::denied(shown));
        }
        SetSearchPlan::Joint(search)
    } else {
        // No match needs it, so `fallback = "deny"` allows it; with no heap it is left out.
        let careful = (!builder.is_bounded()).then(|| builder.add(spec, None).id);
        let openings = if builder.is_small() { Vec::new() } else { opening_masks(&members) };
        SetSearchPlan::Split {
            prefilter,
            openings,
            longest: options.kind() == MatchKind::Longest,
            careful,
        }
    };
    let wake =
        (options.optimize == Optimize::Speed).then(|| prefilter::wake(&roots, options)).flatten();
    Ok(SetPlan { options: options.clone(), wake, joint: builder.machines, search, hidden, members })
}

/// Keeps a member linear with one automaton in place of three, which halves rustc's work on it.
fn do_without_sweep(member: &mut Plan) {
    if let SearchPlan::General(
        general @ GeneralPlan {
            prefilter: Some(_),
            swept: Swept::Match | Swept::Start | Swept::Near,
            ..
        },
    ) = &mut member.search
        && matches!(member.machines.get(member.attempt), Machine::Table(_))
    {
        (general.sweep, general.careful) = (None, Some(member.attempt));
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

fn opening_masks(members: &[Plan]) -> Vec<u8> {
    let words = members.len().div_ceil(32);
    let mut masks = vec![0_u32; OPENING_DEPTH * OPENINGS * words];
    for (index, member) in members.iter().enumerate() {
        let possible = member.openings.iter().flatten().chain(std::iter::repeat(&true));
        masks
            .chunks_mut(words)
            .zip(possible)
            .for_each(|(row, &possible)| row[index / 32] |= u32::from(possible) << (index % 32));
    }
    masks.iter().flat_map(|mask| mask.to_le_bytes()).collect()
}
