//! The five ways to count, written once for every engine. `None` means that an engine gave up.

use std::ops::Range;

use crate::workload::Model;

/// A haystack, with its lines split outside the timing.
pub struct Input<'h> {
    pub text: &'h str,
    pub lines: Vec<&'h str>,
}

/// One engine, set up for one row.
pub type Runner = Box<dyn FnMut(&Input) -> Option<usize>>;

/// A match, and how many of its groups took part.
pub type Captured = (Range<usize>, usize);

pub trait Searcher: 'static {
    fn is_match(&mut self, text: &str) -> Option<bool>;

    /// The sum of `weight(length)` over all matches.
    fn sum(&mut self, text: &str, weight: impl Fn(usize) -> usize) -> Option<usize>;

    /// The first match from `start`. An engine without groups gives up.
    fn captures_at(&mut self, _text: &str, _start: usize) -> Option<Option<Captured>> {
        None
    }
}

pub fn bind<S: Searcher>(
    mut searcher: S,
    model: impl Fn(&mut S, &Input) -> Option<usize> + 'static,
) -> Runner {
    Box::new(move |input| model(&mut searcher, input))
}

pub fn runner(searcher: impl Searcher, model: Model) -> Runner {
    match model {
        Model::Count => bind(searcher, count),
        Model::CountSpans => bind(searcher, count_spans),
        Model::CountCaptures => bind(searcher, count_captures),
        Model::Grep => bind(searcher, grep),
        Model::GrepCaptures => bind(searcher, grep_captures),
    }
}

pub fn count(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    searcher.sum(input.text, |_| 1)
}

pub fn count_spans(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    searcher.sum(input.text, |length| length)
}

pub fn count_captures(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    groups_in(searcher, input.text)
}

pub fn grep(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    input.lines.iter().try_fold(0, |sum, line| Some(sum + usize::from(searcher.is_match(line)?)))
}

pub fn grep_captures(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    input.lines.iter().try_fold(0, |sum, line| Some(sum + groups_in(searcher, line)?))
}

/// Iterates by hand, since `captures_iter` would not let an engine reuse its slots.
#[inline]
fn groups_in(searcher: &mut impl Searcher, text: &str) -> Option<usize> {
    let (mut total, mut start, mut last_end) = (0, 0, None);
    while let Some((span, groups)) = searcher.captures_at(text, start)? {
        if last_end != Some(span.end) {
            total += groups;
        }
        if span.end == text.len() {
            break;
        }
        last_end = Some(span.end);
        start = span.end + usize::from(span.is_empty());
    }
    Some(total)
}
