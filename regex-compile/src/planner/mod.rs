//! The planner: every choice of engine is made here.
//!
//! The numbers that it weighs are in `regex_core::cost`.

mod budget;
mod builder;
mod condition;
mod direct;
mod engines;
mod folded;
mod gate;
mod groups;
mod landmarks;
mod layout;
mod lexer;
mod prefilter;
mod search;
mod set;
mod shape;
mod skip;
mod slow_shape;
mod sparse;
mod stream;

#[cfg(feature = "interpret")]
pub(crate) use budget::Need;
pub(crate) use builder::Builder;
pub use engines::{Engine, Engines};
pub use lexer::compile_lexer;
use regex_core::format::PREFIX_DEPTH;
pub use set::compile_set;
#[cfg(feature = "bundle")]
pub(crate) use set::{check_set_size, compile_set_with};

use self::direct::ShortPath;
use crate::parts::{ByStd, ByTarget, Plan, Program};
use crate::syntax::{self, Assertion, Node, Parsed};
use crate::{Fallback, Options, PatternError};

/// What a pattern is compiled as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Alone,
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

/// The tree that is searched for.
pub(crate) fn parse(pattern: &str, options: &Options) -> Result<Parsed, PatternError> {
    let mut parsed = syntax::parse(pattern, options)?;
    syntax::simplify(&mut parsed.root, options);
    if options.whole_text {
        parsed.root = Node::Concat(vec![
            Node::Assert(Assertion::Start),
            parsed.root,
            Node::Assert(Assertion::End),
        ]);
    }
    Ok(parsed)
}

pub(crate) fn plan(pattern: &str, options: &Options, role: Role) -> Result<Plan, PatternError> {
    let Parsed { root, names, static_captures_len, warnings } = parse(pattern, options)?;
    let roots = [&root];
    let mut builder = Builder::new(&roots, options, pattern)?;
    builder.emits_code &= role != Role::LightMember;
    builder.notes.warnings = warnings;
    let searched = builder.search();
    builder.note_slow_shape(searched.attempt);
    let is_lazy = builder.is_lazy();
    let slots = 2 * (names.len() - 1);
    let groups = if role == Role::Alone {
        builder.groups(slots, searched.attempt)
    } else {
        builder.groups_of_member(slots, searched.attempt)
    };
    let streaming = builder.stream(&searched);
    let ShortPath { bounds, gate, search, iteration } = builder.short_path(&searched, role);
    if options.fallback == Fallback::Deny && (is_lazy || (role == Role::Alone && builder.is_lazy()))
    {
        return Err(denied(pattern));
    }
    let has_one_pass = groups.one_pass && searched.spare_search.is_none();
    let one_pass = if has_one_pass { builder.one_pass(search) } else { None };
    let dense = searched.folds.as_ref().filter(|_| role != Role::LightMember);
    let dense = dense.and_then(|attempt| builder.dense(attempt, search));
    let outermost = dense.unwrap_or(search);
    let program = Program {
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
            usual: one_pass,
            bare: one_pass.filter(|_| search == searched.search),
        },
        streaming,
    };
    let prefixes = if role == Role::Alone { Vec::new() } else { builder.prefixes(PREFIX_DEPTH) };
    let Builder { parts, notes, .. } = builder;
    Ok(Plan {
        options: options.clone(),
        parts,
        program,
        attempt: searched.attempt,
        prefixes,
        notes,
    })
}

fn denied(pattern: &str) -> PatternError {
    let message = "this pattern needs the lazy fallback, which `fallback = \"deny\"` rules out: \
                   its automaton is over the budget";
    PatternError::new(pattern, message)
        .with_remedy("raise `max_states`, simplify the pattern, or remove `fallback = \"deny\"`")
}
