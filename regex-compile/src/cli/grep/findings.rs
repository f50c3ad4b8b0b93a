//! Finds the matching lines of a block, by searching many lines at once where that is sound.

use std::ops::Range;

use memchr::memmem::Finder;
use memchr::{memchr, memrchr};
use regex_runtime::__private::Found;

use super::rules::Rule;
use super::shortcut::Shortcut;

/// Going past a match costs about as much as searching this many bytes one line at a time.
const BYTES_PER_MATCH: usize = 16;

/// So many matches may be gone past before it is judged whether they are too dense.
const FREE_MATCHES: usize = 32;

/// A match this near to the start of a line is likely to be in it, which spares looking back.
const NEAR: usize = 24;

/// A line that a rule matches.
pub struct Line {
    /// Without its line feed.
    pub range: Range<usize>,
    /// The matches of the only rule, counted from the line's start, or none if they were not kept.
    pub matches: Vec<Found>,
}

/// The lines of `block` that any rule matches, in order. Those after the first `most` may be
/// missing. `block` is one or more lines, each with its line feed.
pub fn matching_lines(rules: &[Rule], block: &[u8], most: u64, wants_matches: bool) -> Vec<Line> {
    let (text, mut lines) = (&block[..block.len() - 1], Vec::new());
    for rule in rules {
        let mut search = RuleSearch { rule, text, from: 0, room: most, lines: &mut lines };
        match rule.shortcut {
            Some(Shortcut::ShortText(ref finder)) => search.by_text(finder),
            Some(Shortcut::Block { is_exact }) => {
                search.by_match(wants_matches && is_exact && rules.len() == 1);
            }
            None => search.by_line(),
        }
    }
    if rules.len() > 1 {
        lines.sort_by_key(|line| line.range.start);
        lines.dedup_by_key(|line| line.range.start);
    }
    lines
}

struct RuleSearch<'s> {
    rule: &'s Rule,
    /// The block without its last line feed, after which there is no line.
    text: &'s [u8],
    /// The start of the first line that is not settled.
    from: usize,
    /// How many more lines are wanted.
    room: u64,
    lines: &'s mut Vec<Line>,
}

impl RuleSearch<'_> {
    fn goes_on(&self) -> bool {
        self.room > 0 && self.from <= self.text.len()
    }

    /// Settles the line that `at` is in, and those before it. Unless that line `is_known` to match,
    /// it is searched as a haystack of its own.
    #[inline]
    fn settle(&mut self, at: usize, is_known: impl FnOnce(&Range<usize>) -> bool) {
        let Self { text, from, .. } = *self;
        let end_from = |at| memchr(b'\n', &text[at..]).map_or(text.len(), |offset| at + offset);
        let near_end = (at - from < NEAR).then(|| end_from(from)).filter(|&end| end >= at);
        let (start, end) = near_end.map(|end| (from, end)).unwrap_or_else(|| {
            (memrchr(b'\n', &text[from..at]).map_or(from, |last| from + last + 1), end_from(at))
        });
        self.from = end + 1;
        if is_known(&(start..end)) || self.rule.matcher.is_match(&text[start..end]) {
            self.lines.push(Line { range: start..end, matches: Vec::new() });
            self.room -= 1;
        }
    }

    fn by_line(&mut self) {
        while self.goes_on() {
            self.settle(self.from, |_| false);
        }
    }

    fn by_text(&mut self, finder: &Finder) {
        while self.goes_on()
            && let Some(offset) = finder.find(&self.text[self.from..])
        {
            self.settle(self.from + offset, |_| true);
        }
    }

    fn by_match(&mut self, keeps_matches: bool) {
        let Self { rule, text, .. } = *self;
        // `holds` says whether the last settled line holds the match that led to it.
        let (mut holds, mut passed) = (false, 0);
        for found in rule.matcher.spans(text) {
            let is_new = found.end >= self.from;
            passed += usize::from(!is_new && !keeps_matches);
            if (is_new && self.room == 0) || passed > FREE_MATCHES + self.from / BYTES_PER_MATCH {
                return self.by_line();
            }
            while self.from <= found.end && self.room > 0 {
                self.settle(found.start.max(self.from), |line| {
                    // Word assertions take a stray continuation byte for the character before it.
                    let starts_stray = matches!(text[line.clone()], [0x80..0xC0, ..]);
                    holds = line.start <= found.start && found.end <= line.end && !starts_stray;
                    holds
                });
            }
            if let Some(Line { range, matches }) =
                self.lines.last_mut().filter(|_| holds && keeps_matches)
            {
                let (start, end) = (found.start - range.start, found.end - range.start);
                matches.push(Found { start, end, ..found });
            } else if !self.goes_on() {
                return;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use memchr::memchr_iter;

    use super::*;
    use crate::{Haystack, MatchKind, Options};

    fn pattern(rng: &mut Rng, depth: u32) -> String {
        const LEAVES: &str = r"a b ab é . \n [^a] (?-u:\s) ^ $ \A \z (?R:$) (?-u:\b) \B \b{start-half} \> (?-u:\x80)";
        let leaves: Vec<_> = LEAVES.split(' ').collect();
        if depth == 0 {
            // Half are plain text, or few patterns would allow a shortcut.
            let choices = if rng.bool() { 4 } else { leaves.len() };
            return leaves[rng.usize(..choices)].to_owned();
        }
        let forms =
            ["X", "XY", "XY", "XY", "X|Y", "X*Y", "X+", "(?=X)Y", "(?<!X)Y", "X(?!Y)", "~(X)Y"];
        let form = forms[rng.usize(..forms.len())];
        let mut part = || {
            let depth = rng.u32(..depth);
            format!("(?:{})", pattern(rng, depth))
        };
        form.replace('X', &part()).replace('Y', &part())
    }

    fn rule(rng: &mut Rng) -> Rule {
        let depth = rng.u32(1..3);
        let patterns: Vec<_> = (0..rng.usize(1..3)).map(|_| pattern(rng, depth)).collect();
        let boolean = patterns.iter().any(|pattern| pattern.contains('~'));
        let kinds = [None, Some(MatchKind::Longest), Some(MatchKind::Earliest)];
        let match_kind = kinds[rng.usize(..kinds.len())];
        let options =
            Options { haystack: Haystack::Bytes, boolean, match_kind, ..Options::default() };
        Rule::compile(Vec::new(), &patterns, options).unwrap()
    }

    /// Each line searched as a haystack of its own.
    fn plainly(rules: &[Rule], block: &[u8]) -> Vec<Range<usize>> {
        let (mut lines, mut start) = (Vec::new(), 0);
        for end in memchr_iter(b'\n', block) {
            if rules.iter().any(|rule| rule.matcher.is_match(&block[start..end])) {
                lines.push(start..end);
            }
            start = end + 1;
        }
        lines
    }

    #[test]
    fn a_block_gives_what_its_lines_do_alone() {
        let pieces: [&[u8]; 9] =
            [b"a", b"b", b"ab", b" ", b"\n", b"\n", b"\r", "é".as_bytes(), b"\x80"];
        let mut rng = Rng::with_seed(1);
        let (mut by_line, mut by_block, mut by_text, mut kept) = (0, 0, 0, 0);
        for _ in 0..600 {
            let rules: Vec<_> = (0..rng.usize(1..3)).map(|_| rule(&mut rng)).collect();
            rules.iter().for_each(|rule| match rule.shortcut {
                None => by_line += 1,
                Some(Shortcut::Block { .. }) => by_block += 1,
                Some(Shortcut::ShortText(_)) => by_text += 1,
            });
            for length in [0, 5, 20, 800] {
                let block = (0..length).flat_map(|_| pieces[rng.usize(..pieces.len())]);
                let block: Vec<u8> = block.chain(b"\n").copied().collect();
                let patterns: Vec<_> = rules.iter().map(|rule| rule.matcher.patterns()).collect();
                let case = format!("{patterns:?} in {}", block.escape_ascii());
                let expected = plainly(&rules, &block);
                for (most, wants_matches) in [(2, false), (2, true), (999, false), (999, true)] {
                    let lines = matching_lines(&rules, &block, most as u64, wants_matches);
                    let ranges = lines.iter().map(|line| &line.range);
                    assert!(ranges.take(most).eq(expected.iter().take(most)), "{case}");
                    for Line { range, matches } in
                        lines.into_iter().filter(|it| !it.matches.is_empty())
                    {
                        assert!(rules[0].matcher.spans(&block[range]).eq(matches), "{case}");
                        kept += 1;
                    }
                }
            }
        }
        assert!(by_line > 30 && by_block > 60 && by_text > 10, "{by_line} {by_block} {by_text}");
        assert!(kept > 1000, "{kept}");
    }
}
