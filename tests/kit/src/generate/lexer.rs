//! Random lists of tokens, and texts that are mostly made of them.

use regex_compile::{Haystack, LexerSpec, MatchKind, Options};

use super::{Dialect, Generated, Rng, haystack, pick};

/// Tokens as languages have them: prefixes of each other, long ones, and ones that make a lexer go
/// back to an earlier end.
const SHAPES: &str = r#"if in int interface interfaces_of_it a ab \. \.\. \.\.\. = == => - -> [a-z]+ [a-zя_][a-z0-9я]* \w+ \p{L}+ \p{Han} [0-9]+ [0-9]+\.[0-9]+ [0-9]+(?:e-?[0-9]+)? \d{1,3} \s+ \x20+ \x20?\p{Ll}+ \n "[^"]*" "(?:[^"\\]|\\.)*" '[^']' //.* /\*(?s:[^*]|\*[^/])*\*/ / a+b (?:ab)+c (?i)ask \s+(?!\S) [a-z]+(?=\() \bk (?m:^)-+ . [^\s\w]+ 😀+"#;

/// The tokens of a lexer, in order of preference.
pub struct TokenPatterns {
    /// Their patterns.
    pub patterns: Vec<String>,
    /// The options of them all.
    pub options: Options,
    members: Vec<Generated>,
    rng: Rng,
}

impl TokenPatterns {
    /// A list in which no token can be empty or is hidden by others.
    pub fn new(haystack: Haystack, mut rng: Rng) -> Self {
        let mut options = Options::default();
        (options.haystack, options.match_kind) = (haystack, Some(MatchKind::Longest));
        let wild = [None, None, Some(Dialect::Plain), Some(Dialect::Lookaround)][rng.usize(..4)];
        let mut patterns = vec!["let".to_owned()];
        patterns.extend((0..rng.u32(1..14)).map(|_| match wild.filter(|_| rng.u32(..3) == 0) {
            Some(dialect) => Generated::new(dialect, haystack, rng.fork()).pattern,
            None => pick(&mut rng, SHAPES, ' ').to_owned(),
        }));
        let spec =
            |all: &[String]| LexerSpec::in_order(&Vec::from_iter(all.iter().map(|it| &**it)));
        while let Err(error) = spec(&patterns).compile(&options) {
            patterns.remove(error.member().unwrap_or_else(|| panic!("{error}")));
        }
        Self::of(patterns, options, rng)
    }

    /// Texts for a list that is known to parse.
    pub fn of(patterns: Vec<String>, options: Options, mut rng: Rng) -> Self {
        let member = |pattern: &String| Generated::of(pattern.clone(), options.clone(), rng.fork());
        Self { members: patterns.iter().map(member).collect(), patterns, options, rng }
    }

    /// A text of up to `most` bytes or a token more: tokens, with a few faults or with many.
    pub fn text(&mut self, most: usize) -> Vec<u8> {
        let (mut text, len) = (Vec::new(), self.rng.usize(..=most));
        let calm = [3, 30, 1000][self.rng.usize(..3)];
        while text.len() < len {
            let tree = &self.members[self.rng.usize(..self.members.len())].tree;
            match self.rng.u32(..calm) {
                0 => text.extend(haystack::draw(tree, self.rng.usize(..40), &mut self.rng)),
                1 => text.extend(pick(&mut self.rng, "\" /* . ( \\ é 中 e", ' ').bytes()),
                _ => haystack::sample(tree, &mut self.rng, &mut text),
            }
        }
        self.members[0].fit(text)
    }
}
