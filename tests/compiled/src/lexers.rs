//! Derived lexers against the reference matcher, with `bump`, `morph` and `clone` at random places.

#![allow(deprecated, reason = "generated patterns are often suspect")]

use std::ops::Range;

use regex_aot::{Lexer, Tokens};
use regex_compile::syntax::{self, Node};
use regex_compile::{Haystack, MatchKind, Options};
use regex_testkit::Reference;
use regex_testkit::generate::{Rng, TokenPatterns};

use crate::cases;

include!(concat!(env!("OUT_DIR"), "/lexers.rs"));

/// One token, as the reference matches it.
struct Token {
    reference: Reference,
    is_lazy: bool,
}

impl Token {
    fn new(pattern: &str, options: &Options) -> Self {
        let is_lazy = syntax::parse(pattern, options).unwrap().root.any(
            &|node| matches!(*node, Node::Repeat { greedy: false, min, max, .. } if max != Some(min)),
        );
        let mut options = options.clone();
        options.match_kind = Some(MatchKind::First);
        Self { reference: Reference::new(pattern, &options).unwrap(), is_lazy }
    }

    fn end(&self, text: &[u8], start: usize) -> Option<usize> {
        let longest = self.reference.greatest_end(text, start)?;
        Some(if self.is_lazy { self.reference.captures_at(text, start)?[0]?.1 } else { longest })
    }
}

/// A text, and what each of two lexers is to make of it.
struct Expected<'a> {
    text: &'a [u8],
    lists: &'a [TokenPatterns],
    references: &'a [Vec<Token>],
    /// One token in about so many is followed by something other than `next`.
    calm: u32,
}

impl Expected<'_> {
    /// The first position from `at` that a token can end at.
    fn boundary(&self, at: usize) -> usize {
        let is_bytes = self.lists[0].options.haystack == Haystack::Bytes;
        let continues = |byte: &&u8| !is_bytes && **byte & 0xC0 == 0x80;
        at + self.text[at..].iter().take_while(continues).count()
    }

    fn token(&self, lexer: usize, mut at: usize) -> Option<(Result<usize, ()>, Range<usize>)> {
        while at < self.text.len() {
            let ends = self.references[lexer].iter().map(|it| it.end(self.text, at));
            match ends.enumerate().rev().max_by_key(|&(_, end)| end) {
                Some((member, Some(end))) if cases::is_skipped(member) => at = end,
                Some((member, Some(end))) => return Some((Ok(member), at..end)),
                _ => return Some((Err(()), at..self.boundary(at + 1))),
            }
        }
        None
    }

    /// Checks that the tokens of a part of the text are the first tokens of all of it.
    fn check_partial<T, S: Text + ?Sized>(&self, rng: &mut Rng)
    where
        T: for<'s> Lexer<'s, Source = S, Error = (), Extras = ()> + Into<usize>,
    {
        let numbered = |(token, span): (Result<T, ()>, _)| (token.map(Into::into), span);
        let all = Vec::from_iter(T::lexer(S::of(self.text)).spanned().map(numbered));
        for _ in 0..20 {
            let part = &self.text[..self.boundary(rng.usize(..=self.text.len()))];
            let tokens = Tokens::<T>::new_partial(S::of(part)).spanned();
            let (patterns, text) = (&self.lists[0].patterns, part.escape_ascii());
            let first = Vec::from_iter(tokens.map(numbered));
            assert_eq!(Some(&first[..]), all.get(..first.len()), "{patterns:?} in {text}");
        }
    }

    /// Checks tokens until it is time to morph, or says that the text is over.
    fn check<'s, T>(&self, lexer: usize, tokens: &mut Tokens<'s, T>, rng: &mut Rng) -> bool
    where
        T: Lexer<'s, Error = (), Extras = ()> + Into<usize>,
    {
        loop {
            let at = tokens.span().end;
            let found = tokens.next().map(|token| (token.map(Into::into), tokens.span()));
            let (patterns, text) = (&self.lists[lexer].patterns, self.text.escape_ascii());
            assert_eq!(found, self.token(lexer, at), "{patterns:?} from {at} in {text}");
            let Some((_, Range { end, .. })) = found else { return false };
            match rng.u32(..self.calm) {
                0 => return true,
                1 => *tokens = tokens.clone(),
                2..=4 => {
                    let most = [3, 20, 300][rng.usize(..3)];
                    let far = self.text.len().min(end + rng.usize(..most));
                    tokens.bump(self.boundary(far) - end);
                }
                _ => {}
            }
        }
    }
}

trait Text: regex_aot::Source + 'static {
    fn of(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn of(bytes: &[u8]) -> &Self {
        str::from_utf8(bytes).unwrap()
    }
}

impl Text for [u8] {
    fn of(bytes: &[u8]) -> &Self {
        bytes
    }
}

fn follow<First, Second, S: Text + ?Sized>(expected: &Expected<'_>, rng: &mut Rng)
where
    First: for<'s> Lexer<'s, Source = S, Error = (), Extras = ()> + Into<usize>,
    Second: for<'s> Lexer<'s, Source = S, Error = (), Extras = ()> + Into<usize>,
{
    expected.check_partial::<First, S>(rng);
    let mut first = First::lexer(S::of(expected.text));
    while expected.check(0, &mut first, rng) {
        let mut second = first.morph::<Second>();
        if !expected.check(1, &mut second, rng) {
            return;
        }
        first = second.morph();
    }
}

#[test]
fn tokens_are_those_of_the_reference() {
    let (mut lists, mut rng) = (Vec::from_iter(cases::lexers()), Rng::with_seed(1));
    assert_eq!(lists.len(), 2 * PAIRS.len());
    for (lists, follow) in lists.chunks_mut(2).zip(PAIRS) {
        let compile = |list: &TokenPatterns| {
            list.patterns.iter().map(|it| Token::new(it, &list.options)).collect()
        };
        let references = Vec::from_iter(lists.iter().map(compile));
        // The reference finds lookarounds by brute force.
        let looks = |it: &String| ["(?=", "(?!", "(?<"].iter().any(|look| it.contains(look));
        let longest = if lists.iter().flat_map(|it| &it.patterns).any(looks) { 500 } else { 5000 };
        for (round, most) in [10, 70, 200, longest].into_iter().cycle().take(24).enumerate() {
            let text = lists[round / 4 % 2].text(most);
            let calm = [10, 200, u32::MAX][round % 3];
            follow(&Expected { text: &text, lists, references: &references, calm }, &mut rng);
        }
    }
}
