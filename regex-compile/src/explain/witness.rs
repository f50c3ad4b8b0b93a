//! A shortest text that a pattern matches, by breadth-first search of its derivatives.

use std::collections::VecDeque;

use regex_runtime::__private::{Order, StateId, States};

use crate::Haystack;
use crate::interpret::Interpreter;
use crate::lower::{Form, Lowered};
use crate::minterms::Encoding;
use crate::plan::Plan;
use crate::planner::Builder;

/// How much work the search may take.
const MAX_WORK: usize = 4_000_000;

/// Conditions are taken either way, so each candidate is checked by running the plan.
pub(super) fn shortest(builder: &Builder<'_>, plan: &Plan) -> Option<String> {
    let samples: Vec<Option<Vec<u8>>> = builder
        .minterms
        .ranges()
        .iter()
        .map(|ranges| sample(ranges, builder.minterms.encoding))
        .collect();
    let matches = matcher(plan);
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
                return Some(
                    text.utf8_chunks()
                        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
                        .collect(),
                );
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
