//! `regex_aot::logos` beside logos itself, and the linear time of lexers.

#![cfg(test)]
#![allow(clippy::duplicate_mod, reason = "both derives get the same source")]

mod large;
mod linear;

#[path = "."]
mod ours {
    use regex_aot::logos;
    pub mod twin;
}

#[path = "."]
mod theirs {
    use ::logos;
    pub mod twin;
}

use regex_compile::{Haystack, Options};
use regex_testkit::generate::{Rng, TokenPatterns};

#[test]
fn generated_tokens_errors_and_spans_are_those_of_logos() {
    let (mut rng, mut errors) = (Rng::with_seed(1), 0);
    for (ours, theirs) in ours::twin::LISTS.iter().zip(theirs::twin::LISTS) {
        let mut options = Options::default();
        options.haystack = if ours.is_str { Haystack::Str } else { Haystack::Bytes };
        let patterns = Vec::from_iter(ours.patterns.iter().map(|&it| it.to_owned()));
        let mut texts = TokenPatterns::of(patterns, options, rng.fork());
        for most in [4, 10, 10, 40, 40, 600].into_iter().cycle().take(300) {
            let mut text = texts.text(most);
            // Tokens that are cut short fail in every state.
            for _ in 0..rng.usize(..3).min(text.len()) {
                let at = rng.usize(..text.len());
                if !ours.is_str || text[at].is_ascii() {
                    text.splice(at..=at, ["", " ", "è", "丫", "😁", "α"][rng.usize(..6)].bytes());
                }
                text.extend(text.is_empty().then_some(b' '));
            }
            for is_partial in [false, true] {
                let [mut found, mut expected] =
                    [ours.read, theirs.read].map(|read| read(&text, is_partial));
                // If any token has an assertion, logos may hold back one that is complete.
                let asserts = ours.patterns.iter().any(|it| it.contains('$') || it.contains(r"\b"));
                if is_partial && asserts && found.len() <= expected.len() + 1 {
                    expected.pop();
                    found.truncate(expected.len());
                }
                let (patterns, text) = (ours.patterns, text.escape_ascii());
                assert_eq!(found, expected, "{patterns:?} in {text}, partial: {is_partial}");
                errors += found.iter().filter(|token| token.starts_with("Some(Err")).count();
            }
        }
    }
    assert!(errors > 100);
}

#[test]
fn attributes_and_callbacks_mean_what_they_do_to_logos() {
    assert_eq!(ours::twin::tour(), theirs::twin::tour());
}

#[test]
fn priorities_and_errors_are_not_those_of_the_other_derive() {
    let found = ours::twin::read::<ours::twin::Telling>(r#"0x1f "abc\q""#, false);
    let expected = ["Ok(Hexadecimal)) 0..4", "Ok(Any)) 5..6", "Ok(Word)) 6..9", "Ok(Any)) 9..10"];
    assert_eq!(found[..4], expected.map(|token| format!("Some({token}")));
    assert_eq!(
        ours::twin::read::<ours::twin::Quoted>(r#""abc\q""#, false)[0],
        "Some(Err(())) 0..5"
    );
}
