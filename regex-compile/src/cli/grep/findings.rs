//! Finds the matching lines of a block, by searching many lines at once where that is sound.

use std::ops::Range;

use memchr::memmem::Finder;
use memchr::{memchr, memrchr};
use regex_runtime::__private::Found;

use super::rules::Rule;
use super::shortcuts::BlockAnswer;

/// Going past a match costs about as much as searching this many bytes one line at a time.
const BYTES_PER_MATCH: usize = 16;

/// So many matches may be gone past before it is judged whether they are too dense.
const FREE_MATCHES: usize = 32;

/// A match this near to the start of a line is likely to be in it, which spares looking back.
const NEAR: usize = 24;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    /// The first lines that match.
    Lines { most: usize },
    /// Every line that matches, and every match.
    Matches,
}

/// A match that is not empty.
#[derive(PartialEq, Eq)]
pub struct Match<'r> {
    pub span: Range<usize>,
    /// That of its pattern in a bundle.
    pub name: &'r str,
}

impl<'r> Match<'r> {
    fn new(rule: &'r Rule, offset: usize, found: Found) -> Option<Self> {
        let name = rule.names.get(found.pattern).map_or("", String::as_str);
        (found.start < found.end)
            .then(|| Self { span: offset + found.start..offset + found.end, name })
    }
}

fn rule_matches_in<'r>(
    rule: &'r Rule,
    text: &[u8],
    line: Range<usize>,
) -> impl Iterator<Item = Match<'r>> {
    let offset = line.start;
    rule.matcher.spans(&text[line]).filter_map(move |found| Match::new(rule, offset, found))
}

/// Every rule's matches in one line of `text`, in order.
pub fn matches_in<'r>(rules: &'r [Rule], text: &[u8], line: Range<usize>) -> Vec<Match<'r>> {
    let mut matches =
        Vec::from_iter(rules.iter().flat_map(|rule| rule_matches_in(rule, text, line.clone())));
    matches.sort_by_key(|found| found.span.start);
    matches
}

/// What the rules find in a block, in order.
#[derive(Default)]
pub struct Findings<'r> {
    /// Each without its line feed.
    pub lines: Vec<Range<usize>>,
    /// Empty unless they are wanted.
    pub matches: Vec<Match<'r>>,
}

impl<'r> Findings<'r> {
    /// Replaces what it holds. `block` is one or more lines, each with its line feed.
    pub fn search(&mut self, rules: &'r [Rule], block: &[u8], wanted: Wanted) {
        let text = &block[..block.len() - 1];
        let most = if let Wanted::Lines { most } = wanted { most } else { usize::MAX };
        self.lines.clear();
        self.matches.clear();
        for rule in rules {
            let wants_matches = wanted == Wanted::Matches;
            let mut search =
                RuleSearch { rule, text, wants_matches, from: 0, room: most, findings: self };
            match (&rule.shortcuts.short_text, rule.shortcuts.block_answer) {
                (Some(finder), _) if !wants_matches => search.by_text(finder),
                (_, BlockAnswer::Useless) => search.by_line(),
                _ => search.by_match(),
            }
        }
        if rules.len() > 1 {
            self.matches.sort_by_key(|found| found.span.start);
            self.lines.sort_by_key(|line| line.start);
            self.lines.dedup();
            self.lines.truncate(most);
        }
    }
}

struct RuleSearch<'s, 'r> {
    rule: &'r Rule,
    /// The block without its last line feed, after which there is no line.
    text: &'s [u8],
    wants_matches: bool,
    /// The start of the first line that is not settled.
    from: usize,
    /// How many more lines are wanted.
    room: usize,
    findings: &'s mut Findings<'r>,
}

impl RuleSearch<'_, '_> {
    fn goes_on(&self) -> bool {
        self.room > 0 && self.from <= self.text.len()
    }

    /// The line that `at` is in. It and those before it count as settled from now on.
    #[inline]
    fn take_line(&mut self, at: usize) -> Range<usize> {
        let Self { text, from, .. } = *self;
        let end_from = |at| memchr(b'\n', &text[at..]).map_or(text.len(), |offset| at + offset);
        let near_end = (at - from < NEAR).then(|| end_from(from)).filter(|&end| end >= at);
        let (start, end) = near_end.map(|end| (from, end)).unwrap_or_else(|| {
            (memrchr(b'\n', &text[from..at]).map_or(from, |last| from + last + 1), end_from(at))
        });
        self.from = end + 1;
        start..end
    }

    #[inline]
    fn keep(&mut self, line: Range<usize>) {
        self.findings.lines.push(line);
        self.room -= 1;
    }

    /// Searches a line as a haystack of its own.
    fn test(&mut self, line: Range<usize>) {
        if self.rule.matcher.is_match(&self.text[line.clone()]) {
            if self.wants_matches {
                self.findings.matches.extend(rule_matches_in(self.rule, self.text, line.clone()));
            }
            self.keep(line);
        }
    }

    fn by_line(&mut self) {
        while self.goes_on() {
            let line = self.take_line(self.from);
            self.test(line);
        }
    }

    fn by_text(&mut self, finder: &Finder) {
        while self.goes_on()
            && let Some(offset) = finder.find(&self.text[self.from..])
        {
            let line = self.take_line(self.from + offset);
            self.keep(line);
        }
    }

    /// Goes through the matches of the block. One that lies within a line is a match of that line,
    /// and every line that matches is touched by one.
    fn by_match(&mut self) {
        let Self { rule, text, .. } = *self;
        // Otherwise a match that runs on into the next line can hide those of either line.
        let is_exact = rule.shortcuts.block_answer == BlockAnswer::Exact;
        let (mut keeps_matches, mut passed) = (false, 0);
        for found in rule.matcher.spans(text) {
            passed += usize::from(found.end < self.from && !keeps_matches);
            if passed > FREE_MATCHES + self.from / BYTES_PER_MATCH {
                return self.by_line();
            }
            while self.from <= found.end && self.room > 0 {
                let line = self.take_line(found.start.max(self.from));
                // Word assertions take a stray continuation byte for the character before it.
                let starts_stray = matches!(text[line.clone()], [0x80..0xC0, ..]);
                let is_within = line.start <= found.start && found.end <= line.end && !starts_stray;
                keeps_matches = self.wants_matches && is_within && is_exact;
                if is_within && (is_exact || !self.wants_matches) {
                    self.keep(line)
                } else {
                    self.test(line)
                }
            }
            if keeps_matches {
                self.findings.matches.extend(Match::new(rule, 0, found));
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
    fn plainly<'r>(rules: &'r [Rule], block: &[u8]) -> Findings<'r> {
        let (mut findings, mut start) = (Findings::default(), 0);
        for end in memchr_iter(b'\n', block) {
            if rules.iter().any(|rule| rule.matcher.is_match(&block[start..end])) {
                findings.lines.push(start..end);
            }
            findings.matches.extend(matches_in(rules, block, start..end));
            start = end + 1;
        }
        findings
    }

    #[test]
    fn a_block_gives_what_its_lines_do_alone() {
        let pieces: [&[u8]; 9] =
            [b"a", b"b", b"ab", b" ", b"\n", b"\n", b"\r", "é".as_bytes(), b"\x80"];
        let (mut rng, mut answers, mut short_texts, mut with_crs) =
            (Rng::with_seed(1), [0; 3], 0, 0);
        for _ in 0..600 {
            let rules: Vec<_> = (0..rng.usize(1..3)).map(|_| rule(&mut rng)).collect();
            for Rule { shortcuts, .. } in &rules {
                answers[shortcuts.block_answer as usize] += 1;
                short_texts += usize::from(shortcuts.short_text.is_some());
            }
            for length in [0, 5, 20, 800] {
                let block = (0..length).flat_map(|_| pieces[rng.usize(..pieces.len())]);
                let block: Vec<u8> = block.chain(b"\n").copied().collect();
                let patterns: Vec<_> = rules.iter().map(|rule| rule.matcher.patterns()).collect();
                let case = format!("{patterns:?} in {}", block.escape_ascii());
                let (expected, mut found) = (plainly(&rules, &block), Findings::default());
                found.search(&rules, &block, Wanted::Matches);
                assert!(
                    found.lines == expected.lines && found.matches == expected.matches,
                    "{case}"
                );
                if rules.iter().all(|rule| rule.shortcuts.ignores_cr) {
                    let lines = block.split_inclusive(|&byte| byte == b'\n');
                    let windows =
                        lines.flat_map(|line| [&line[..line.len() - 1], b"\r\n"].concat());
                    found.search(
                        &rules,
                        &Vec::from_iter(windows),
                        Wanted::Lines { most: usize::MAX },
                    );
                    assert_eq!(found.lines.len(), expected.lines.len(), "{case} with CRs");
                    with_crs += 1;
                }
                for most in [2, usize::MAX] {
                    found.search(&rules, &block, Wanted::Lines { most });
                    assert!(found.lines.iter().eq(expected.lines.iter().take(most)), "{case}");
                }
            }
        }
        assert!(
            answers.iter().all(|&count| count > 30) && short_texts > 10 && with_crs > 50,
            "{answers:?} {short_texts} {with_crs}"
        );
    }
}
