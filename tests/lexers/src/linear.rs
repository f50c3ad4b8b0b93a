//! Tokens that never end are not read again and again, however the lexer is driven.

use regex_aot::logos::Logos;
use regex_aot::{Lexer, Tokens};
use regex_core::work;

macro_rules! commented {
    ($name:ident, $derive:ident, $settings:meta) => {
        #[derive($derive, Clone, Copy, Debug, PartialEq)]
        #[$settings]
        enum $name {
            #[regex("[/*<a-z]", priority = 1)]
            Mark,
            #[regex(r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/")]
            Comment,
            #[regex("<(?:[^>]{7})*>")]
            Sevens,
        }

        impl From<$name> for usize {
            fn from(token: $name) -> Self {
                token as Self
            }
        }
    };
}

commented!(Coded, Lexer, lexer(skip " "));
commented!(Small, Lexer, lexer(skip " ", optimize = "size"));
commented!(Lazy, Lexer, lexer(skip " ", max_states = 0));
commented!(Ported, Logos, logos(skip " "));

trait Token: for<'s> Lexer<'s, Source = str, Extras = (), Error = ()> + Into<usize> {}
impl<T: for<'s> Lexer<'s, Source = str, Extras = (), Error = ()> + Into<usize>> Token for T {}

fn kind<T: Token>(tokens: &mut Tokens<'_, T>) -> Option<(usize, usize)> {
    tokens.next().map(|token| (token.map_or(9, Into::into), tokens.span().end))
}

/// Takes every token, looking `ahead` through a clone first, with each of two modes in turn.
fn drive<T: Token, Other: Token>(text: &str, ahead: usize) -> Vec<(usize, usize)> {
    let (mut tokens, mut all) = (T::lexer(text), Vec::new());
    loop {
        let mut clone = tokens.clone();
        let peeked = Vec::from_iter((0..ahead).map(|_| kind(&mut clone)));
        let token = kind(&mut tokens);
        assert!(peeked.first().is_none_or(|first| *first == token));
        let mut other = tokens.morph::<Other>();
        all.extend(token.into_iter().chain(kind(&mut other)));
        tokens = other.morph();
        if token.is_none() {
            return all;
        }
    }
}

#[test]
fn twice_the_text_takes_twice_the_work() {
    let drives = [drive::<Coded, Coded>, drive::<Coded, Ported>, drive::<Small, Lazy>];
    // In the last, tokens that do end lie among those that fail, and pass the same checkpoints.
    let closed = format!("/* /* /* <{}>", "a".repeat(140));
    for (piece, count) in [("/* ", 2), ("/* a ", 3), ("<", 1), (&closed, 7)] {
        for (drive, ahead) in drives.into_iter().flat_map(|it| [0, 1, 3].map(|ahead| (it, ahead))) {
            let [short, long] = [3000, 6000].map(|len| {
                let times = len / piece.len();
                work::of(|| assert_eq!(drive(&piece.repeat(times), ahead).len(), count * times))
            });
            assert!(10 * long < 23 * short, "{piece:?}, {ahead} ahead: {short}, then {long}");
        }
    }
}

#[test]
fn a_run_that_waits_for_more_text_has_not_failed() {
    // The comments fail at the end of the first line, and that of the second has yet to arrive.
    #[derive(Lexer)]
    enum Line {
        #[regex("[/*\n ]")]
        Mark,
        #[regex(r"/\*[^\n]*!")]
        Comment,
    }
    let text = format!("{}\n/*{:500}", "/* ".repeat(1000), "");
    let mut tokens = Tokens::<Line>::new_partial(&text);
    assert_eq!(tokens.by_ref().count(), 3001);
    assert!(tokens.next().is_none() && tokens.remainder().len() == 502);
}
