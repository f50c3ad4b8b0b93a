//! The planner: every choice of engine is made here.
//!
//! Costs are in cycles for each byte of ordinary text. A step of a DFA costs about six, so a
//! prefilter is used where its estimate is below that; `prefilter` has the estimates.

mod budget;
mod builder;
mod condition;
mod force;
mod groups;
mod layout;
mod search;
mod set;
mod shape;
mod skip;
mod stream;

#[cfg(feature = "interpret")]
pub(crate) use budget::Need;
pub(crate) use builder::Builder;
pub use force::Force;
pub use set::{assemble_set, compile_member, compile_set};

use crate::plan::{GroupsPlan, Plan, SearchPlan};
use crate::syntax::{self, Assertion, Node, Parsed};
use crate::{Fallback, Options, PatternError};

/// Compiles one pattern.
///
/// # Errors
///
/// If the pattern is malformed, is over a limit, or needs a fallback that the options deny.
pub fn compile(pattern: &str, options: &Options) -> Result<Plan, PatternError> {
    plan(pattern, options, false)
}

/// The tree that is searched for.
pub(crate) fn parse(pattern: &str, options: &Options) -> Result<Parsed, PatternError> {
    let mut parsed = syntax::parse(pattern, options)?;
    if options.whole_text {
        parsed.root = Node::Concat(vec![
            Node::Assert(Assertion::Start),
            parsed.root,
            Node::Assert(Assertion::End),
        ]);
    }
    Ok(parsed)
}

fn plan(pattern: &str, options: &Options, is_member: bool) -> Result<Plan, PatternError> {
    let Parsed { root, names, static_captures_len } = parse(pattern, options)?;
    let roots = [&root];
    let mut builder = Builder::new(&roots, options, pattern)?;
    builder.emits_code &= !is_member;
    let searched = builder.search();
    let slots = if is_member { 0 } else { 2 * (names.len() - 1) };
    let groups = builder.groups(slots, searched.attempt);
    let shape =
        matches!(searched.plan, SearchPlan::AtStart { .. }).then(|| builder.shape()).flatten();
    let is_needed = shape.is_some() || !matches!(groups, GroupsPlan::Fixed(_));
    let shortest_groups =
        (slots > 0 && is_needed).then(|| builder.shortest_groups(slots)).flatten();
    let stream = (!is_member).then(|| builder.stream(&searched)).flatten();
    let openings = if is_member {
        builder.openings(regex_runtime::__private::OPENING_DEPTH)
    } else {
        Vec::new()
    };
    let Builder { machines, notes, .. } = builder;
    let plan = Plan {
        pattern: pattern.to_owned(),
        options: options.clone(),
        names,
        static_captures_len,
        machines,
        attempt: searched.attempt,
        search: searched.plan,
        shape,
        groups,
        shortest_groups,
        stream,
        openings,
        notes,
    };
    if options.fallback == Fallback::Deny && plan.is_lazy() {
        return Err(denied(pattern));
    }
    Ok(plan)
}

fn denied(pattern: &str) -> PatternError {
    let message = "this pattern needs the lazy fallback, which `fallback = \"deny\"` rules out: \
                   its automaton is over the budget";
    PatternError::new(pattern, message)
        .with_remedy("raise `max_states`, simplify the pattern, or remove `fallback = \"deny\"`")
}
