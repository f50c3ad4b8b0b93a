//! What is compiled once with each `logos`.

#![allow(dead_code, reason = "fields are only printed")]
#![allow(deprecated, reason = "generated patterns are often suspect")]
#![allow(clippy::duplicated_attributes, reason = "two skips can have the same settings")]

use std::fmt::Debug;

use super::logos::{self, Filter, FilterResult, Lexer, Logos, Skip, Span, SpannedIter};

/// A generated lexer.
pub struct List {
    pub patterns: &'static [&'static str],
    pub is_str: bool,
    pub read: fn(&[u8], bool) -> Vec<String>,
}

include!(concat!(env!("OUT_DIR"), "/lists.rs"));

/// What each call of `next` gives up to the first `None`, and the span after it.
pub fn read<'s, T>(text: &'s T::Source, is_partial: bool) -> Vec<String>
where
    T: Logos<'s, Extras: Default, Error: Debug> + Debug,
{
    let mut lexer = if is_partial { Lexer::<T>::new_partial(text) } else { Lexer::new(text) };
    let mut all = Vec::new();
    loop {
        let token = lexer.next();
        all.push(format!("{token:?} {:?}", lexer.span()));
        if token.is_none() {
            return all;
        }
    }
}

#[derive(Logos, Debug)]
#[logos(skip " +")]
pub enum Telling {
    #[regex("[a-z0-9]+")]
    Word,
    #[regex("0x[0-9a-f]+")]
    Hexadecimal,
    #[regex("(?s).", priority = 0)]
    Any,
}

#[derive(Logos, Debug)]
pub enum Quoted {
    #[regex(r#""(?:[^"\\]|\\[nt])*""#)]
    Text,
    #[regex("[a-z]+")]
    Name,
    /// It never wins, which is no error.
    #[regex("[a-z]+", priority = 1)]
    Hidden,
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    At(Span),
}

#[derive(Logos, Clone, Debug)]
#[logos(extras = Vec<&'s str>, error(Fault, callback = |lexer| Fault::At(lexer.span())))]
#[logos(export_dir = "graphs", skip("#", rest_of_line))]
#[logos(skip("z", priority = 3, ignore(case)))]
#[logos(subpattern digit = "[0-9]", subpattern number = "(?&digit)+(_(?&digit)+)*")]
#[logos(subpattern letter = b"[a-y]", type Held = &str)]
enum Called<'a, Held> {
    #[regex("(?&letter)+", ignore(case))]
    Word(Held),
    #[token("SELECT", ignore(case,))]
    #[token("Über", ignore(case))]
    Keyword,
    #[regex("(?&number)", |lexer| lexer.slice().parse().ok())]
    Number(u8),
    #[regex("@[a-z]*", length)]
    Length(usize),
    #[regex(r"\$[a-z]*", |lexer| { lexer.extras.push(lexer.slice()); &lexer.slice()[1..] })]
    Variable(&'a str),
    #[regex("!+", |lexer| if lexer.span().len() > 1 { Filter::Emit(()) } else { Filter::Skip })]
    #[token("?", callback = |_| refusal())]
    #[token(" ", logos::skip)]
    #[token("\n", |_| Skip)]
    Mark,
}

fn refusal() -> FilterResult<(), Fault> {
    FilterResult::Error(Fault::Unknown)
}

fn rest_of_line<'s>(lexer: &mut Lexer<'s, Called<'s, &'s str>>) {
    lexer.bump(lexer.remainder().find('\n').unwrap_or(0));
}

fn length<'s>(lexer: &Lexer<'s, Called<'s, &'s str>>) -> usize {
    lexer.slice().len()
}

#[derive(Logos, Debug)]
#[logos(lifetime = 'text, extras = Option<&'other str>, crate = super::logos)]
enum Two<'other, 'text> {
    #[regex("[a-z]+")]
    Own(&'text str),
    #[token("_", |lexer| lexer.extras)]
    Other(&'other str),
}

#[derive(Logos, Debug)]
#[logos(lifetime = none, utf8 = false)]
enum Unrelated<'a> {
    #[token(b"\xFF", |_| "mark")]
    #[regex(b"\xC3.", |_| "pair")]
    Named(&'a str),
}

pub fn tour() -> Vec<String> {
    let text = "select üBER Word zZ 1_2 300 @ab $x ! !! ? é # note\n_ 0x1f \"abc\\q\" \"a\\n";
    let mut all = Vec::new();
    for is_partial in [false, true] {
        all.extend(read::<Telling>(text, is_partial));
        all.extend(read::<Quoted>(text, is_partial));
        all.extend(read::<Called<&str>>(text, is_partial));
        all.extend(read::<Two>(text, is_partial));
        all.extend(read::<Unrelated>(b"\xFF\xC3\xA9\xC3\n\xC3", is_partial));
    }
    let mut called: SpannedIter<'_, Called<&str>> = Called::lexer("$x$y_ab _ c").spanned();
    all.push(format!("{:?} {:?}", called.nth(1), called.clone().extras));
    let mut two = (*called).clone().morph_map_extras::<Two, _>(|names| names.first().copied());
    all.push(format!("{:?} {:?} {:?}", two.slice(), two.next(), two.remainder()));
    let mut partial = Lexer::<Two>::partial_with_extras("_ab", Some("given"));
    all.push(format!("{:?}", partial.next()));
    all.push(format!("{:?}", partial.morph_default_extras::<Quoted>().next()));
    all
}
