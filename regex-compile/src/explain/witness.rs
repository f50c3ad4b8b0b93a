//! A shortest text that a pattern matches.

use std::collections::VecDeque;
use std::str::Utf8Chunk;

use regex_core::term::{Order, StateId, States};

use crate::Haystack;
use crate::interpret::Interpreter;
use crate::lower::{Form, Lowered};
use crate::minterms::{Encoding, Minterms};
use crate::parts::Plan;
use crate::planner::Builder;
use crate::syntax::Node;

/// How much work the search may take.
const MAX_WORK: usize = 4_000_000;

/// How many texts are tried one by one, and the longest that is spelt from the syntax.
const MAX_TRIALS: usize = 50_000;

/// Each way of finding one may be wrong, so each candidate is checked by running the plan.
pub(super) fn shortest(builder: &Builder<'_>, plan: &Plan) -> Option<String> {
    let samples = samples(&builder.minterms);
    let matches = matcher(plan);
    let spelt = builder.roots.iter().filter_map(|root| spell(root)).min_by_key(Vec::len);
    let text = spelt
        .filter(|text| matches(text))
        .or_else(|| search(builder, &samples, &matches))
        .or_else(|| try_all(&samples, &matches))?;
    let shown = |chunk: Utf8Chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii());
    Some(text.utf8_chunks().map(shown).collect())
}

/// The shortest text that the syntax allows, heedless of assertions.
fn spell(node: &Node) -> Option<Vec<u8>> {
    let mut parts = node.children().iter().map(spell);
    match node {
        Node::Empty | Node::Assert(_) | Node::Look { .. } | Node::Repeat { min: 0, .. } => {
            Some(Vec::new())
        }
        Node::Class(class) => {
            sample(&class.ranges, if class.raw { Encoding::Bytes } else { Encoding::Chars })
        }
        Node::Concat(_) | Node::Group { .. } => Some(parts.collect::<Option<Vec<_>>>()?.concat()),
        Node::Alternate(_) => parts.collect::<Option<Vec<_>>>()?.into_iter().min_by_key(Vec::len),
        &Node::Repeat { min, .. } => {
            let once = parts.next()??;
            (once.len().saturating_mul(min as usize) <= MAX_TRIALS)
                .then(|| once.repeat(min as usize))
        }
        Node::And(_) | Node::Not { .. } => None,
    }
}

/// The first of all texts, in order of length, that matches.
fn try_all(samples: &[Option<Vec<u8>>], matches: &impl Fn(&[u8]) -> bool) -> Option<Vec<u8>> {
    let mut texts = vec![Vec::new()];
    for index in 0..MAX_TRIALS {
        let text = texts.get(index).filter(|text| text.len() < 64)?.clone();
        if matches(&text) {
            return Some(text);
        }
        let longer = samples.iter().flatten().map(|sample| [text.as_slice(), sample].concat());
        texts.extend(longer.take(MAX_TRIALS.saturating_sub(texts.len())));
    }
    None
}

/// A breadth-first search of the derivatives, which takes conditions either way.
fn search(
    builder: &Builder<'_>,
    samples: &[Option<Vec<u8>>],
    matches: &impl Fn(&[u8]) -> bool,
) -> Option<Vec<u8>> {
    // Letting the match start anywhere finds the context that assertions such as `\B` need.
    [false, true].into_iter().find_map(|floats| {
        let Lowered { algebra, root } =
            builder.lower(builder.roots, Form { floats, ..builder.form() });
        let mut states = States::new(algebra, Order::Any);
        let mut pending: VecDeque<(StateId, Vec<u8>)> =
            [(states.start(root, samples.len() - 1), Vec::new())].into();
        while let Some((state, text)) =
            pending.pop_front().filter(|_| states.algebra.work < MAX_WORK)
        {
            if let Some(condition) = states.question(state) {
                [false, true].into_iter().for_each(|answer| {
                    pending.push_front((states.answer(state, condition, answer), text.clone()))
                });
                continue;
            }
            let at_end = states.next(state, samples.len() - 1);
            if (states.matched(state).is_some() || states.matched(at_end).is_some())
                && matches(&text)
            {
                return Some(text);
            }
            for (minterm, sample) in samples
                .iter()
                .enumerate()
                .filter_map(|(minterm, sample)| Some((minterm, sample.as_ref()?)))
            {
                let known = states.count();
                let next = states.next(state, minterm);
                if states.count() > known {
                    states.algebra.work += text.len() / 64;
                    pending.push_back((next, [text.as_slice(), sample].concat()));
                }
            }
        }
        None
    })
}

/// A member of each minterm that has one.
pub(super) fn samples(minterms: &Minterms) -> Vec<Option<Vec<u8>>> {
    minterms.ranges().iter().map(|ranges| sample(ranges, minterms.encoding)).collect()
}

/// A member of a minterm, a readable one if there is one.
fn sample(ranges: &[(u32, u32)], encoding: Encoding) -> Option<Vec<u8>> {
    let is_member = |code: &u32| ranges.iter().any(|&(first, last)| (first..=last).contains(code));
    let code = (b'a'..=b'z')
        .chain(b'0'..=b'9')
        .chain(b' '..=b'~')
        .map(u32::from)
        .find(is_member)
        .or(ranges.first().map(|range| range.0))?;
    Some(if encoding == Encoding::Bytes {
        vec![code as u8]
    } else {
        char::from_u32(code)?.to_string().into_bytes()
    })
}

fn matcher(plan: &Plan) -> impl Fn(&[u8]) -> bool {
    let is_utf16 = plan.options.haystack == Haystack::Utf16;
    let (narrow, wide) = (
        (!is_utf16).then(|| Interpreter::<u8>::new(plan.clone())),
        is_utf16.then(|| Interpreter::<u16>::new(plan.clone())),
    );
    move |text| {
        let units: Vec<u16> = String::from_utf8_lossy(text).encode_utf16().collect();
        narrow.iter().any(|narrow| narrow.program().is_match(text, 0))
            || wide.iter().any(|wide| wide.program().is_match(&units, 0))
    }
}
