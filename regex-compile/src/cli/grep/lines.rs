//! Finds the matching lines of a block, by searching many lines at once where that is sound.

use std::ops::Range;

use memchr::{memchr, memrchr};
use regex_runtime::__private::{Program, Spans};

use super::rules::Rule;
use crate::Options;
use crate::bundle::matcher::Matcher;
use crate::syntax::{Assertion, Node, parse};

/// What a search of a block says about its lines, each of which is a haystack of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum BlockAnswer {
    /// It finds the matches of the lines and no others: no match can hold a line feed, and nothing
    /// tells a line feed from the haystack's edge.
    Exact,
    /// It finds those, and perhaps some that run from one line into another.
    Candidates,
    /// It may miss some.
    Useless,
}

impl BlockAnswer {
    pub fn of(patterns: &[&str], options: &Options) -> Self {
        let of_one = |pattern: &&str| match parse(pattern, options) {
            Ok(parsed) if options.line_terminator == b'\n' => Self::of_node(&parsed.root),
            _ => Self::Useless,
        };
        patterns.iter().map(of_one).max().unwrap_or(Self::Exact)
    }

    fn of_node(node: &Node) -> Self {
        use Assertion::{End, EndCRLF, EndLF, Start, StartCRLF, StartLF};
        let inner = node.children().iter().map(Self::of_node).max().unwrap_or(Self::Exact);
        // Beside a stray byte these can hold in a block and not in the line. Negated, that hides a
        // match.
        let is_word_edge =
            |node: &Node| matches!(node, Node::Assert(it) if !matches!(it, StartLF | EndLF));
        match node {
            Node::Assert(Start | End | StartCRLF | EndCRLF) => Self::Useless,
            Node::Look { .. } | Node::Not { .. } if node.any(&is_word_edge) => Self::Useless,
            Node::Look { .. } if inner != Self::Exact => Self::Useless,
            Node::Not { .. } => inner.max(Self::Candidates),
            Node::Class(class) if class.ranges.iter().any(|it| (it.0..=it.1).contains(&10)) => {
                Self::Candidates
            }
            _ => inner,
        }
    }
}

/// How one rule comes by the next line that may match.
enum Scan<'s> {
    EachLine,
    /// The least end of a match. Finding it reads little further, so starting again is cheap.
    LeastEnd(Program<'s, u8>),
    /// A set's matches in turn, and the span of the last. Each match of a line touches one of them.
    Matches(Box<Spans<'s, 's, u8>>, Option<Range<usize>>),
}

struct RuleSearch<'s> {
    rule: &'s Rule,
    scan: Scan<'s>,
    /// The next line that it matches, without its line feed.
    next: Option<Range<usize>>,
}

impl<'s> RuleSearch<'s> {
    fn new(rule: &'s Rule, text: &'s [u8]) -> Self {
        let scan = match &rule.matcher {
            _ if rule.block_answer == BlockAnswer::Useless => Scan::EachLine,
            Matcher::Regex(regex) => Scan::LeastEnd(regex.program()),
            set => Scan::Matches(set.spans(text).into(), None),
        };
        let mut search = Self { rule, scan, next: None };
        search.next = search.find(text, 0);
        search
    }

    /// A position in the first line from `from` that may match.
    fn candidate(&mut self, text: &[u8], from: usize) -> Option<usize> {
        match &mut self.scan {
            Scan::EachLine => Some(from),
            Scan::LeastEnd(program) => program.shortest(text, from),
            Scan::Matches(matches, last) => {
                if last.as_ref().is_none_or(|last| last.end < from) {
                    let found = matches.find(|found| found.end >= from)?;
                    *last = Some(found.start..found.end);
                }
                last.as_ref().map(|last| last.start.max(from))
            }
        }
    }

    /// The first line from `from` that matches.
    fn find(&mut self, text: &[u8], mut from: usize) -> Option<Range<usize>> {
        while from <= text.len() {
            let at = self.candidate(text, from)?;
            let start = memrchr(b'\n', &text[from..at]).map_or(from, |before| from + before + 1);
            let end = memchr(b'\n', &text[at..]).map_or(text.len(), |offset| at + offset);
            // Word assertions take a stray continuation byte for the character before it.
            let is_certain = self.rule.block_answer == BlockAnswer::Exact
                && !matches!(text[start..end], [0x80..0xC0, ..]);
            if is_certain || self.rule.matcher.is_match(&text[start..end]) {
                return Some(start..end);
            }
            from = end + 1;
        }
        None
    }
}

/// The lines that any rule matches, each with its line feed.
pub struct MatchingLines<'s> {
    /// Without the last line feed, after which there is no line.
    text: &'s [u8],
    searches: Vec<RuleSearch<'s>>,
    /// The start of the first line that has not been given or passed over.
    from: usize,
}

impl<'s> MatchingLines<'s> {
    pub fn new(rules: &'s [Rule], block: &'s [u8]) -> Self {
        let text = block.strip_suffix(b"\n").unwrap_or(block);
        let searches = rules.iter().map(|rule| RuleSearch::new(rule, text)).collect();
        Self { text, searches, from: 0 }
    }
}

impl Iterator for MatchingLines<'_> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        let lines = self.searches.iter_mut().filter_map(|search| {
            if search.next.as_ref()?.start < self.from {
                search.next = search.find(self.text, self.from);
            }
            search.next.clone()
        });
        let line = lines.min_by_key(|line| line.start)?;
        self.from = line.end + 1;
        Some(line.start..self.from)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::{Haystack, MatchKind};

    fn pattern(rng: &mut Rng, depth: u32) -> String {
        const LEAVES: &str =
            r"a b ab é . \n [^a] (?-u:\s) ^ $ \A \z (?R:$) (?-u:\b) \B \b{start-half} (?-u:\x80)";
        let leaves: Vec<_> = LEAVES.split(' ').collect();
        if depth == 0 {
            return leaves[rng.usize(..leaves.len())].to_owned();
        }
        let forms = ["XY", "XY", "XY", "X|Y", "X*Y", "X+", "(?=X)Y", "(?<!X)Y", "X(?!Y)", "~(X)Y"];
        let form = forms[rng.usize(..forms.len())];
        let mut part = || {
            let depth = rng.u32(..depth);
            format!("(?:{})", pattern(rng, depth))
        };
        form.replace('X', &part()).replace('Y', &part())
    }

    fn rule(rng: &mut Rng) -> Rule {
        let patterns: Vec<_> = (0..rng.usize(1..3)).map(|_| pattern(rng, 2)).collect();
        let boolean = patterns.iter().any(|pattern| pattern.contains('~'));
        let kinds = [None, Some(MatchKind::Longest), Some(MatchKind::Earliest)];
        let match_kind = kinds[rng.usize(..kinds.len())];
        let options =
            Options { haystack: Haystack::Bytes, boolean, match_kind, ..Options::default() };
        Rule::compile(Vec::new(), &patterns, options).unwrap()
    }

    #[test]
    fn blocks_give_the_lines_that_match_alone() {
        let pieces: [&[u8]; 9] =
            [b"a", b"b", b"ab", b" ", b"\n", b"\n", b"\r", "é".as_bytes(), b"\x80"];
        let (mut rng, mut answers) = (Rng::with_seed(1), [0; 3]);
        for _ in 0..250 {
            let rules: Vec<_> = (0..rng.usize(1..3)).map(|_| rule(&mut rng)).collect();
            rules.iter().for_each(|rule| answers[rule.block_answer as usize] += 1);
            for length in [0, 5, 20, 400] {
                let block = (0..length).flat_map(|_| pieces[rng.usize(..pieces.len())]);
                let block: Vec<u8> = block.chain(b"\n").copied().collect();
                let matches = |line: &&[u8]| {
                    rules.iter().any(|rule| rule.matcher.is_match(&line[..line.len() - 1]))
                };
                let expected = block.split_inclusive(|&byte| byte == b'\n').filter(matches);
                let found = MatchingLines::new(&rules, &block).map(|line| &block[line]);
                let patterns: Vec<_> = rules.iter().map(|rule| rule.matcher.patterns()).collect();
                assert!(found.eq(expected), "{patterns:?} in {}", block.escape_ascii());
            }
        }
        assert!(answers.iter().all(|&count| count > 30), "{answers:?}");
    }
}
