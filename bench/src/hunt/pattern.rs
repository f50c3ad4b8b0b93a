//! Patterns made of the pieces that people write, as trees so that they can be shrunk.

use std::fmt;

use crate::haystack::Random;

const CLASSES: [&str; 16] = [
    r"\w", r"\d", r"\s", "[a-z]", ".", "[A-Z]", "[A-Za-z]", r"\S", r"\W", "[^\"]", "[0-9a-f]",
    "[^,]", r"[\w.-]", r"\p{L}", "[aeiou]", r"[^\s;]",
];
const GAPS: [&str; 8] = [".*", ".*?", ".+", ".{0,20}", "[^\"]*", ".{0,100}", r"\s*", r"[^,\n]*"];
const COUNTS: [&str; 14] = [
    "+", "*", "?", "+", "{2}", "{3}", "{1,3}", "{2,}", "{4}", "+?", "{5,}", "{2,8}", "{8}",
    "{10,30}",
];
const LONG_COUNTS: [&str; 5] = ["{32,33}", "{0,1000}", "{100}", "{7,9}", "{0,200}"];
const MARKS: [&str; 12] = [" ", ",", r"\.", "/", "=", "-", ":", "\"", r"\(", r"\)", ";", "@"];
const ASSERTIONS: [&str; 5] = [r"\b", r"\b", "^", "$", "(?m:^)"];

#[derive(Clone)]
pub enum Piece {
    Atom(String),
    Sequence(Vec<Piece>),
    Choice(Vec<Piece>),
    /// Its opening, such as `(` or `(?i:`, its body, and any count.
    Group(&'static str, Box<Piece>, &'static str),
}

impl Piece {
    /// A pattern that takes its literals from `words`.
    pub fn generate(random: &mut Random, words: &[&str]) -> Self {
        if random.below(20) > 0 {
            return Self::sequence(random, words, 2);
        }
        // Each match of the short branch comes after a failure of the long one.
        let mut pick = |texts: &[&'static str]| texts[random.below(texts.len())];
        let run = Self::Atom(format!("{}{}", pick(&CLASSES), pick(&LONG_COUNTS)));
        let long = [Self::Group("(?:", run.into(), pick(&["+", ""])), Self::item(random, words, 0)];
        Self::Choice(vec![Self::Sequence(long.into()), Self::item(random, words, 0)])
    }

    fn sequence(random: &mut Random, words: &[&str], depth: usize) -> Self {
        let len = 1 + random.below(2 + depth) + usize::from(depth == 2);
        Self::Sequence((0..len).map(|_| Self::item(random, words, depth)).collect())
    }

    fn item(random: &mut Random, words: &[&str], depth: usize) -> Self {
        let mut pick = |texts: &[&'static str]| texts[random.below(texts.len())];
        let (class, count, gap, mark) = (pick(&CLASSES), pick(&COUNTS), pick(&GAPS), pick(&MARKS));
        let (assertion, open) = (pick(&ASSERTIONS), pick(&["(", "(", "(?:", "(?:", "(?i:"]));
        let atom = match random.below(if depth == 0 { 15 } else { 20 }) {
            0..4 => regex::escape(words[random.below(words.len())]),
            4..8 => format!("{class}{count}"),
            8 => class.to_owned(),
            9..11 => gap.to_owned(),
            11..14 => mark.to_owned(),
            14 => assertion.to_owned(),
            kind => {
                let branches = if kind < 17 { 1 } else { 2 + random.below(3) };
                let body =
                    (0..branches).map(|_| Self::sequence(random, words, depth - 1)).collect();
                let count = if random.below(3) == 0 { count } else { "" };
                return Self::Group(open, Box::new(Self::Choice(body)), count);
            }
        };
        Self::Atom(atom)
    }

    /// Every pattern that is one step simpler.
    pub fn simpler(&self) -> Vec<Self> {
        let of_list = |pieces: &[Self], join: fn(Vec<Self>) -> Self| {
            let mut all = Vec::new();
            for (index, piece) in pieces.iter().enumerate() {
                let with =
                    |middle: &[Self]| [&pieces[..index], middle, &pieces[index + 1..]].concat();
                all.extend((pieces.len() > 1).then(|| join(with(&[]))));
                all.extend(piece.simpler().into_iter().map(|simpler| join(with(&[simpler]))));
            }
            all
        };
        match self {
            Self::Atom(_) => Vec::new(),
            Self::Sequence(pieces) => of_list(pieces, Self::Sequence),
            Self::Choice(pieces) => of_list(pieces, Self::Choice),
            Self::Group(open, body, count) => {
                let uncounted = (!count.is_empty()).then(|| Self::Group(open, body.clone(), ""));
                let inner = body.simpler().into_iter();
                inner
                    .map(|body| Self::Group(open, Box::new(body), count))
                    .chain(uncounted)
                    .collect()
            }
        }
    }
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(text) => f.write_str(text),
            Self::Sequence(pieces) => pieces.iter().try_for_each(|piece| piece.fmt(f)),
            Self::Choice(pieces) => {
                f.write_str(&Vec::from_iter(pieces.iter().map(Self::to_string)).join("|"))
            }
            Self::Group(open, body, count) => write!(f, "{open}{body}){count}"),
        }
    }
}
