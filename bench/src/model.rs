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

    /// How many groups take part, over all matches. An engine without groups gives up.
    fn groups(&mut self, _text: &str) -> Option<usize> {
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
    searcher.groups(input.text)
}

pub fn grep(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    input.lines.iter().try_fold(0, |sum, line| Some(sum + usize::from(searcher.is_match(line)?)))
}

pub fn grep_captures(searcher: &mut impl Searcher, input: &Input) -> Option<usize> {
    input.lines.iter().try_fold(0, |sum, line| Some(sum + searcher.groups(line)?))
}

/// [`Searcher::groups`] for a peer, which reuses its slots if it is asked for one match at a time.
#[inline]
pub fn groups_by_hand(
    text: &str,
    mut captures_at: impl FnMut(usize) -> Option<Option<Captured>>,
) -> Option<usize> {
    let (mut total, mut start, mut last_end) = (0, 0, None);
    while let Some((span, groups)) = captures_at(start)? {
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
