//! Planning a lexer: one automaton for all its tokens.

use super::attempt::is_large_count;
use super::budget::Need;
use super::folded::Reported;
use super::{Builder, parse};
use crate::explore::explore;
use crate::parts::{ByStd, ByTarget, LexerPlan, LexerProgram, Part, WithHeap};
use crate::syntax::{Node, Parsed};
use crate::{Fallback, Haystack, MatchKind, Options, PatternError};

/// Compiles the tokens of a lexer, in order of preference. Those that are `skipped` need not be
/// reported, and `name` says what to call one in an error.
///
/// # Errors
///
/// As [`compile_set`](super::compile_set), and for a token that can be empty or is never reported.
pub fn compile_lexer(
    patterns: &[&str],
    skipped: &[bool],
    options: &Options,
    name: &dyn Fn(usize) -> String,
) -> Result<LexerPlan, PatternError> {
    let options = &Options { match_kind: Some(MatchKind::Longest), ..options.clone() };
    let fault = |member: usize, message: &str, remedy: &str| {
        let error = PatternError::new(patterns[member], message).with_remedy(remedy);
        PatternError { member: Some(member), ..error }
    };
    let (mut roots, mut lazy_tokens, mut warnings) = (Vec::new(), Vec::new(), Vec::new());
    for (member, pattern) in patterns.iter().enumerate() {
        let read = |match_kind| {
            parse(pattern, &Options { match_kind, ..options.clone() })
                .map_err(|error| PatternError { member: Some(member), ..error })
        };
        let Parsed { mut root, warnings: own, .. } = read(options.match_kind)?;
        // Such a token matches what `regex!` would, which under `boolean` is the longest text too.
        if root.any(&is_lazy_repeat) && !options.boolean {
            root = read(Some(MatchKind::First))?.root;
            lazy_tokens.push(member as u32);
        }
        warnings.extend(own.into_iter().map(|warning| (member, warning)));
        roots.push(root);
    }
    let roots: Vec<&Node> = roots.iter().collect();
    let mut builder = Builder::new(&roots, options, patterns.last().copied().unwrap_or_default())?;
    if let Some(member) = (0..roots.len()).find(|&member| builder.matches_empty(member)) {
        let message = "this token can match the empty text, so the lexer would never advance";
        return Err(fault(
            member,
            message,
            "make it match at least one character, as `+` does in place of `*`",
        ));
    }
    let spec = builder.attempt_spec();
    let tokens = builder.lower(spec.roots, spec.form).with_first_matches(&lazy_tokens);
    let terms = tokens.algebra.encode(&[tokens.root]);
    let dfa = explore(tokens, spec.order.into(), false, builder.budget(Need::Lexer));
    if let Some(hidden) = dfa.as_ref().and_then(|dfa| builder.hidden_in(dfa).into_iter().next()) {
        return Err(match hidden.by {
            None if builder.never_matches(hidden.member) => fault(
                hidden.member,
                "this token can match nothing at all",
                "correct it, or remove it",
            ),
            by => {
                let winner = by.map_or_else(|| "another".to_owned(), name);
                let message =
                    format!("this token is never reported: wherever it matches, {winner} wins");
                fault(hidden.member, &message, "give it a higher priority, as in `priority = 1`")
            }
        });
    }
    if dfa.is_none() && options.fallback == Fallback::Deny {
        return Err(super::denied(patterns.last().copied().unwrap_or_default()));
    }
    let wanders = dfa.as_ref().is_none_or(|dfa| dfa.can_wander(false));
    let code = dfa.as_ref().and_then(|dfa| builder.token_code(dfa, skipped));
    // Remembering failures takes the table, beside which code would only add to the size.
    builder.emits_code &= !(builder.is_small() && wanders);
    let attempt = builder.add(spec, dfa);
    // With a long count in a loop, the states of two runs may differ for thousands of steps. Their
    // threads meet sooner, and only a lazy automaton knows those.
    let has_long_rounds = |node: &Node| matches!(node, Node::Repeat { body, max: None, .. } if body.any(&is_large_count));
    let needs_threads = wanders && attempt.dfa.is_some() && builder.any(has_long_rounds);
    let spare = if needs_threads { builder.add_spare(spec) } else { None };
    let memoizer = wanders.then_some(attempt.machine.base);
    if let Part::Lazy(lazy) = builder.parts.get_mut(spare.unwrap_or(attempt.machine.base)) {
        lazy.terms = terms;
    }
    let tokenizer = builder.folded(&attempt, Reported { skipped, unmatched: true });
    let program = LexerProgram {
        attempt: attempt.machine.runner,
        memoizer: ByStd { with: WithHeap(spare.or(memoizer)), without: WithHeap(memoizer) },
        tokenizer: ByTarget { usual: tokenizer, bare: None },
        keeps_chars: options.haystack == Haystack::Str,
    };
    Ok(LexerPlan { parts: builder.parts, program, code, heap: builder.notes.heap, warnings })
}

fn is_lazy_repeat(node: &Node) -> bool {
    matches!(*node, Node::Repeat { greedy: false, min, max, .. } if max != Some(min))
}

impl Builder<'_> {
    fn matches_empty(&self, member: usize) -> bool {
        // The tree alone does not tell whether a complement leaves the empty text out.
        let root = self.roots[member];
        root.can_be_empty()
            && (!root.any(&Node::is_boolean)
                || self.explore_member(member).is_none_or(|dfa| {
                    let ends = |&start: &u32| {
                        dfa.row(start).iter().any(|&it| dfa.labels[it as usize].matched.is_some())
                    };
                    dfa.starts.iter().any(ends)
                }))
    }

    fn never_matches(&self, member: usize) -> bool {
        self.explore_member(member)
            .is_some_and(|dfa| dfa.labels.iter().all(|it| it.matched.is_none()))
    }
}
