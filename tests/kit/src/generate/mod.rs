//! Seeded patterns, and haystacks drawn to match them and nearly match them.

mod haystack;
mod lexer;
mod pattern;

pub use fastrand::Rng;
pub use lexer::TokenPatterns;
use regex_compile::syntax::{self, Node};
use regex_compile::{Haystack, MatchKind, Options};

/// What patterns are made of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// The syntax of `regex`, nested at random over a small alphabet.
    Plain,
    /// The same, as people write it: words, classes and counts in a row, which suit prefilters.
    Worded,
    /// A run of one class between two checks: the shortcuts that need no automaton apply.
    Terse,
    /// With lookarounds and conditionals.
    Lookaround,
    /// With `&` and `~(…)`.
    Boolean,
}

/// A pattern, with a source of haystacks for it.
pub struct Generated {
    /// The pattern.
    pub pattern: String,
    /// Its options.
    pub options: Options,
    /// What further choices are drawn from.
    pub rng: Rng,
    tree: Node,
}

impl Generated {
    /// Patterns for `str` and for bytes. `TEST_SEED` varies them, and `TEST_PERCENT` their number.
    pub fn many(dialect: Dialect, seed: u64, count: usize) -> impl Iterator<Item = Self> {
        let number = |name, default| {
            std::env::var(name).map_or(default, |text: String| text.parse().expect(name))
        };
        let mut rng = Rng::with_seed(seed + 1000 * number("TEST_SEED", 0));
        let count = count * number("TEST_PERCENT", 100) as usize / 100;
        std::iter::repeat_with(move || {
            let haystack = if rng.u32(..3) == 0 { Haystack::Bytes } else { Haystack::Str };
            Self::new(dialect, haystack, rng.fork())
        })
        .take(count)
    }

    /// One pattern.
    pub fn new(dialect: Dialect, haystack: Haystack, mut rng: Rng) -> Self {
        let mut options = Options::default();
        (options.haystack, options.boolean) = (haystack, dialect == Dialect::Boolean);
        options.match_kind = options.boolean.then_some(MatchKind::Longest);
        let pattern =
            pattern::Grammar { dialect, raw: haystack == Haystack::Bytes, rng: &mut rng }.pattern();
        Self::of(pattern, options, rng)
    }

    /// Haystacks for a pattern that is known to parse.
    pub fn of(pattern: String, options: Options, rng: Rng) -> Self {
        let tree = syntax::parse(&pattern, &options).unwrap_or_else(|error| panic!("{error}")).root;
        Self { pattern, options, rng, tree }
    }

    /// A text that is short enough for brute force.
    pub fn short_haystack(&mut self) -> Vec<u8> {
        let len = self.rng.u32(..14);
        self.draw(len as usize, 28)
    }

    /// A text of any length from nothing to several chunks of a vector scan.
    pub fn haystack(&mut self) -> Vec<u8> {
        let most = [8, 20, 20, 70, 150, 300, 1400][self.rng.u32(..7) as usize];
        let len = self.rng.u32(..most);
        self.draw(len as usize, usize::MAX)
    }

    /// A text of exactly `len` bytes. Half of them are mostly blank, so that a match is near an end
    /// and is the only one.
    pub fn haystack_of(&mut self, len: usize) -> Vec<u8> {
        let drawn = if self.rng.bool() { len } else { len.min(1) };
        let mut text = self.draw(drawn, len);
        let place = [0, 0, text.len()][self.rng.u32(..3) as usize];
        text.splice(place..place, std::iter::repeat_n(b'\t', len - text.len()));
        text
    }

    fn draw(&mut self, len: usize, most: usize) -> Vec<u8> {
        let mut text = haystack::draw(&self.tree, len, &mut self.rng);
        text.truncate(most);
        self.fit(text)
    }

    /// `text` without what this kind of haystack cannot hold.
    fn fit(&self, text: Vec<u8>) -> Vec<u8> {
        if self.options.haystack == Haystack::Bytes {
            text
        } else {
            text.utf8_chunks().flat_map(|chunk| chunk.valid().bytes()).collect()
        }
    }
}

fn pick<'a>(rng: &mut Rng, items: &'a str, separator: char) -> &'a str {
    let index = rng.u32(..items.split(separator).count() as u32);
    items.split(separator).nth(index as usize).unwrap_or_default()
}
