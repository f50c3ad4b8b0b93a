//! The planner: every choice of engine is made here.
//!
//! The numbers that it weighs are in `regex_core::cost`.

mod attempt;
mod backtracking;
mod budget;
mod builder;
mod code;
mod condition;
mod direct;
mod engines;
mod folded;
mod gate;
mod groups;
mod landmarks;
mod layout;
pub(crate) mod lexer;
mod literals;
mod prefilter;
mod relief;
mod rule;
mod search;
mod second_pass;
mod set;
mod shape;
mod skip;
mod slow_shape;
mod sparse;
#[cfg(feature = "bundle")]
pub(crate) mod standalone;
mod stream;
mod sweep;
mod token_code;

#[cfg(feature = "interpret")]
pub(crate) use budget::Need;
pub(crate) use builder::Builder;
pub use engines::{Engine, Engines};
pub use set::compile_set;
#[cfg(feature = "bundle")]
pub(crate) use set::{check_set_size, compile_set_with};

use self::direct::ShortPath;
use crate::parts::{ByStd, ByTarget, Plan, Program};
use crate::syntax::{self, Assertion, Node, Parsed};
use crate::{Fallback, MatchKind, Optimize, Options, PatternError};

/// What a pattern is compiled as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Alone,
    /// Alone, and as code even where a table would be smaller.
    Code,
    /// A loose member of a set.
    Member,
    /// One of many, so with no code of its own and no gate.
    LightMember,
}

/// Compiles one pattern.
///
/// # Errors
///
/// If the pattern is malformed, is over a limit, or needs a fallback that the options deny.
pub fn compile(pattern: &str, options: &Options) -> Result<Plan, PatternError> {
    plan(pattern, options, Role::Alone)
}

/// The tree of a set's member or a lexer's token, which automata alone have to settle.
pub(crate) fn parse(pattern: &str, options: &Options) -> Result<Parsed, PatternError> {
    // The remedy of setting `backtrack` would only lead to the error below.
    let parsed = parse_alone(pattern, options).or_else(|error| {
        let backtracking = parse_alone(pattern, &Options { backtrack: true, ..options.clone() });
        backtracking.ok().filter(|parsed| parsed.second_pass.is_some()).ok_or(error)
    })?;
    let Some(pass) = &parsed.second_pass else { return Ok(parsed) };
    let message = format!(
        "a pattern with {} cannot be in a set or a lexer: it needs a second pass over each match, \
         and their patterns share one",
        pass.cause()
    );
    Err(PatternError::new(pattern, message).with_remedy("search for it on its own"))
}

/// The tree that is searched for.
pub(crate) fn parse_alone(pattern: &str, options: &Options) -> Result<Parsed, PatternError> {
    let mut parsed = syntax::parse(pattern, options)?;
    syntax::simplify(&mut parsed.root, options);
    if options.whole_text {
        let written = parsed.second_pass.as_mut().map(|pass| &mut pass.written);
        for root in written.into_iter().chain([&mut parsed.root]) {
            let inner = std::mem::replace(root, Node::Empty);
            let [start, end] = [Assertion::Start, Assertion::End].map(Node::Assert);
            *root = Node::Concat(vec![start, inner, end]);
        }
    }
    Ok(parsed)
}

pub(crate) fn plan(pattern: &str, options: &Options, role: Role) -> Result<Plan, PatternError> {
    // With no vectors, no prefilter is worth its flash beside plain code.
    if options.bare_metal && options.optimize == Optimize::Speed && role == Role::Alone {
        let small = Options { optimize: Optimize::Size, ..options.clone() };
        if let Some(plan) = plan_as(pattern, &small, Role::Code).ok().filter(Plan::is_plain) {
            return Ok(plan);
        }
    }
    plan_as(pattern, options, role)
}

fn plan_as(pattern: &str, options: &Options, role: Role) -> Result<Plan, PatternError> {
    let (prefers_code, role) = if role == Role::Code { (true, Role::Alone) } else { (false, role) };
    let Parsed { root, names, static_captures_len, warnings, second_pass } =
        if role == Role::Alone { parse_alone(pattern, options) } else { parse(pattern, options) }?;
    if let Some(pass) = second_pass.as_ref().filter(|_| options.kind() != MatchKind::First) {
        let message = format!(
            "a pattern with {} needs `match_kind = \"first\"`: its meaning rests on the order in \
             which choices are tried",
            pass.cause()
        );
        return Err(PatternError::new(pattern, message).with_remedy("remove `match_kind`"));
    }
    let roots = [&root];
    let mut builder = Builder::new(&roots, options, pattern)?;
    builder.emits_code &= role != Role::LightMember;
    builder.prefers_code = prefers_code;
    builder.notes.warnings = warnings;
    let searched = builder.search();
    let attempt = searched.attempt.machine;
    builder.note_slow_shape(attempt);
    let is_lazy = builder.is_lazy();
    let slots = if second_pass.is_some() { 0 } else { 2 * (names.len() - 1) };
    let groups = if role == Role::Alone {
        builder.groups(slots, attempt)
    } else {
        builder.groups_of_member(slots, attempt)
    };
    let streaming = builder.stream(&searched);
    let ShortPath { bounds, gate, search, iteration } = builder.short_path(&searched, role);
    let has_one_pass = groups.one_pass && searched.spare_search.is_none();
    let one_pass = if has_one_pass { builder.one_pass(search) } else { None };
    let dense = if role == Role::LightMember { None } else { builder.dense(&searched, search) };
    let outermost = dense.unwrap_or(search);
    let mut program = Program {
        pattern: pattern.to_owned(),
        names,
        static_captures_len,
        bounds,
        gate: ByTarget { usual: gate, bare: None },
        search: ByTarget {
            usual: ByStd { with: searched.spare_search.unwrap_or(outermost), without: outermost },
            bare: ByStd::always(searched.search),
        },
        iteration,
        groups: groups.part,
        one_pass: ByTarget {
            usual: ByStd::always(one_pass),
            bare: ByStd::always(one_pass.filter(|_| search == searched.search)),
        },
        streaming,
    };
    if let Some(pass) = &second_pass {
        builder.add_second_pass(pass, attempt, &mut program)?;
    } else if role != Role::LightMember {
        let relief = builder.add_relief(attempt, &mut program);
        builder.consider("stand-in", relief);
    }
    if options.fallback == Fallback::Deny && (is_lazy || (role == Role::Alone && builder.is_lazy()))
    {
        return Err(denied(pattern));
    }
    let Builder { parts, notes, .. } = builder;
    Ok(Plan { options: options.clone(), parts, program, attempt, notes })
}

fn denied(pattern: &str) -> PatternError {
    let message = "this pattern needs the lazy fallback, which `fallback = \"deny\"` rules out: \
                   its automaton is over the budget";
    PatternError::new(pattern, message)
        .with_remedy("raise `max_states`, simplify the pattern, or remove `fallback = \"deny\"`")
}
