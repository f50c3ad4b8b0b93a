//! Patterns as trees, and their spelling.

use std::fmt::{self, Display};

use fastrand::Rng;

/// The seed and the number of the cases that go through rustc, for each reach.
const COMPILED: [(Reach, u64, usize); 3] =
    [(Reach::Regular, 1, 300), (Reach::Marks, 1, 20), (Reach::References, 1, 20)];

/// How much of the syntax is drawn from. Each has what those before it have.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Reach {
    /// What automata alone settle.
    Regular,
    /// Groups in any lookaround, and `\K`.
    Marks,
    /// Backreferences, and conditions on a group.
    References,
    /// A backreference in a lookbehind, which may have any length.
    Lookbehinds,
}

/// A spelling, and the characters that it matches.
type Class = (&'static str, fn(char) -> bool);
/// A spelling, and whether it holds between two texts.
type Check = (&'static str, fn(&str, &str) -> bool);

const CLASSES: [Class; 16] = [
    ("a", |c| c == 'a'),
    ("a", |c| c == 'a'),
    ("a", |c| c == 'a'),
    ("a", |c| c == 'a'),
    ("b", |c| c == 'b'),
    ("b", |c| c == 'b'),
    ("b", |c| c == 'b'),
    ("c", |c| c == 'c'),
    (r"\xE9", |c| c == 'é'),
    (r"\n", |c| c == '\n'),
    ("[ab]", |c| matches!(c, 'a' | 'b')),
    ("[^a]", |c| c != 'a'),
    ("(?i:B)", |c| matches!(c, 'b' | 'B')),
    (".", |c| c != '\n'),
    (r"\w", char::is_alphabetic),
    (r"\s", char::is_whitespace),
];

const CHECKS: [Check; 9] = [
    ("^", |behind, _| behind.is_empty()),
    ("$", |_, ahead| matches!(ahead, "" | "\n")),
    (r"\Z", |_, ahead| matches!(ahead, "" | "\n")),
    (r"\z", |_, ahead| ahead.is_empty()),
    ("(?m:^)", |behind, ahead| behind.is_empty() || (behind.ends_with('\n') && !ahead.is_empty())),
    ("(?m:$)", |_, ahead| ahead.is_empty() || ahead.starts_with('\n')),
    (r"\b", is_word_boundary),
    (r"\b", is_word_boundary),
    (r"\B", |behind, ahead| !is_word_boundary(behind, ahead)),
];

fn is_word_boundary(behind: &str, ahead: &str) -> bool {
    behind.ends_with(char::is_alphabetic) != ahead.starts_with(char::is_alphabetic)
}

pub(crate) enum Expr {
    Class(Class),
    Check(Check),
    Sequence(Vec<Expr>),
    /// What opens it, and its branches.
    Choice(&'static str, Vec<Expr>),
    Repeat {
        body: Box<Expr>,
        min: u32,
        max: Option<u32>,
        greedy: bool,
    },
    /// A greedy repetition, with a `+` after it.
    Possessive(Box<Expr>),
    Atomic(Box<Expr>),
    Group(usize, Box<Expr>),
    Look {
        behind: bool,
        negated: bool,
        body: Box<Expr>,
    },
    Keep,
    /// A group's number, and whether case is ignored.
    Reference(usize, bool),
    /// The condition that a group is set.
    IsSet(usize),
    /// A condition, and what follows if it holds and if not.
    Conditional(Box<[Expr; 3]>),
}

impl Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Class((spelling, _)) | Self::Check((spelling, _)) => f.write_str(spelling),
            Self::Sequence(parts) => parts.iter().try_for_each(|part| part.fmt(f)),
            Self::Choice(opening, branches) => {
                let branches = Vec::from_iter(branches.iter().map(Self::to_string));
                write!(f, "{opening}{})", branches.join("|"))
            }
            Self::Repeat { body, min, max, greedy } => {
                match **body {
                    Self::Class(_) | Self::Choice(..) | Self::Atomic(_) | Self::Group(..) => {
                        body.fmt(f)
                    }
                    _ => write!(f, "(?:{body})"),
                }?;
                match (min, max) {
                    (0, None) => f.write_str("*"),
                    (1, None) => f.write_str("+"),
                    (0, Some(1)) => f.write_str("?"),
                    (0, Some(max)) => write!(f, "{{,{max}}}"),
                    (_, None) => write!(f, "{{{min},}}"),
                    (_, Some(max)) => write!(f, "{{{min},{max}}}"),
                }?;
                f.write_str(if *greedy { "" } else { "?" })
            }
            Self::Possessive(repeat) => write!(f, "{repeat}+"),
            Self::Atomic(body) => write!(f, "(?>{body})"),
            Self::Group(_, body) => write!(f, "({body})"),
            Self::Look { behind, negated, body } => {
                let (side, sense) =
                    (if *behind { "<" } else { "" }, if *negated { '!' } else { '=' });
                write!(f, "(?{side}{sense}{body})")
            }
            Self::Keep => f.write_str(r"\K"),
            Self::Reference(group, false) => write!(f, r"\g{{{group}}}"),
            Self::Reference(group, true) => write!(f, r"(?i:\g{{{group}}})"),
            Self::IsSet(group) => write!(f, "({group})"),
            Self::Conditional(parts) => write!(f, "(?{}{}|{})", parts[0], parts[1], parts[2]),
        }
    }
}

/// What is searched, and whether Unicode properties are in use.
#[derive(Clone, Copy, Debug)]
pub struct Mode {
    /// Whether the haystack is bytes.
    pub bytes: bool,
    /// The option `unicode`.
    pub unicode: bool,
}

/// A pattern, with texts to search.
pub struct Case {
    /// The pattern.
    pub pattern: String,
    /// Its options.
    pub mode: Mode,
    /// Texts that are short enough to backtrack over.
    pub texts: Vec<String>,
    pub(crate) tree: Expr,
    pub(crate) groups: usize,
}

impl Case {
    /// Endless cases.
    pub fn many(seed: u64) -> impl Iterator<Item = Self> {
        Self::reaching(Reach::Regular, seed)
    }

    /// The cases that go through rustc.
    pub fn compiled() -> impl Iterator<Item = Self> {
        COMPILED
            .into_iter()
            .flat_map(|(reach, seed, count)| Self::reaching(reach, seed).take(count))
    }

    /// Endless cases, each of which needs `reach`.
    pub fn reaching(reach: Reach, seed: u64) -> impl Iterator<Item = Self> {
        let mut rng = Rng::with_seed(seed);
        let any = std::iter::repeat_with(move || {
            let mode = Mode { bytes: rng.u32(..4) == 0, unicode: rng.u32(..3) > 0 };
            let mut grammar = Grammar { rng: rng.fork(), groups: 0, reach, used: Reach::Regular };
            let place = Place {
                depth: 2 + rng.u32(..2),
                captures: true,
                is_bounded: false,
                is_behind: false,
                in_look: false,
            };
            let tree = Expr::Sequence((0..rng.u32(1..4)).map(|_| grammar.expr(place)).collect());
            let letters = ['a', 'b', 'a', 'c', '\n', ' ', 'B', 'é'];
            let text = |_| {
                let variety = rng.u32(1..8 + u32::from(mode.unicode));
                (0..rng.u32(..9)).map(|_| letters[rng.u32(..variety) as usize]).collect()
            };
            let texts = (0..32).map(text).collect();
            let case =
                Self { pattern: tree.to_string(), mode, texts, tree, groups: grammar.groups };
            (grammar.used == reach).then_some(case)
        });
        any.flatten()
    }
}

struct Grammar {
    rng: Rng,
    groups: usize,
    reach: Reach,
    used: Reach,
}

#[derive(Clone, Copy)]
struct Place {
    in_look: bool,
    depth: u32,
    captures: bool,
    /// PCRE2 needs a bound on the length of a lookbehind.
    is_bounded: bool,
    is_behind: bool,
}

impl Grammar {
    fn expr(&mut self, place: Place) -> Expr {
        let inner = Place { depth: place.depth.saturating_sub(1), ..place };
        if self.reach > Reach::Regular
            && let Some(expr) = self.beyond_regular(place, inner)
        {
            return expr;
        }
        match self.rng.u32(..if place.depth == 0 { 8 } else { 30 }) {
            0..4 => self.class(),
            4 => Expr::Check(CHECKS[self.rng.u32(..CHECKS.len() as u32) as usize]),
            5..8 => {
                let class = self.class();
                self.repeat(class, place)
            }
            8..11 => Expr::Sequence((0..self.rng.u32(..4)).map(|_| self.expr(inner)).collect()),
            11..15 => self.choice(inner),
            15..21 => {
                let body = self.expr(inner);
                self.repeat(body, place)
            }
            21..24 => {
                let parts = (0..self.rng.u32(1..3)).map(|_| self.expr(inner));
                Expr::Atomic(Box::new(Expr::Sequence(parts.collect())))
            }
            24..28 if place.captures => {
                self.groups += 1;
                Expr::Group(self.groups, Box::new(self.expr(inner)))
            }
            28 => {
                let condition = self.look(Place { captures: self.reach > Reach::Regular, ..inner });
                Expr::Conditional(Box::new([condition, self.expr(inner), self.expr(inner)]))
            }
            _ => self.look(inner),
        }
    }

    fn beyond_regular(&mut self, place: Place, inner: Place) -> Option<Expr> {
        let refers = self.reach >= Reach::References && self.groups > 0;
        let group = self.rng.usize(1..=self.groups.max(1));
        let (used, expr) = match self.rng.u32(..24) {
            0 if !place.in_look => (Reach::Marks, Expr::Keep),
            1..4 if place.depth > 0 => {
                self.groups += 1;
                let used = if place.in_look { Reach::Marks } else { Reach::Regular };
                (used, Expr::Group(self.groups, Box::new(self.expr(inner))))
            }
            4..6 if place.depth > 0 => (Reach::Regular, self.look(inner)),
            6..11 if refers && !place.is_bounded => {
                let used = if place.is_behind { Reach::Lookbehinds } else { Reach::References };
                (used, Expr::Reference(group, self.rng.u32(..4) == 0))
            }
            11 if refers && place.depth > 0 => {
                let parts = [Expr::IsSet(group), self.expr(inner), self.expr(inner)];
                (Reach::References, Expr::Conditional(Box::new(parts)))
            }
            _ => return None,
        };
        self.used = if used > self.used { used } else { self.used };
        Some(expr)
    }

    fn class(&mut self) -> Expr {
        Expr::Class(CLASSES[self.rng.u32(..CLASSES.len() as u32) as usize])
    }

    fn choice(&mut self, place: Place) -> Expr {
        let shares_numbers = self.rng.u32(..4) == 0;
        let (first, mut greatest, mut branches) = (self.groups, self.groups, Vec::new());
        for _ in 0..self.rng.u32(2..4) {
            self.groups = if shares_numbers { first } else { self.groups };
            let is_empty = self.rng.u32(..7) == 0;
            branches.push(if is_empty { Expr::Sequence(Vec::new()) } else { self.expr(place) });
            greatest = greatest.max(self.groups);
        }
        self.groups = greatest;
        Expr::Choice(if shares_numbers { "(?|" } else { "(?:" }, branches)
    }

    fn repeat(&mut self, body: Expr, place: Place) -> Expr {
        let min = [0, 0, 0, 1, 1, 2][self.rng.u32(..6) as usize];
        let is_bounded = place.is_bounded || self.rng.u32(..5) < 2;
        let max = is_bounded.then(|| (min + self.rng.u32(..3)).max(1));
        let manner = self.rng.u32(..4);
        let repeat = Expr::Repeat { body: Box::new(body), min, max, greedy: manner > 0 };
        if manner == 1 { Expr::Possessive(Box::new(repeat)) } else { repeat }
    }

    fn look(&mut self, place: Place) -> Expr {
        let (behind, negated) = (self.rng.u32(..3) == 0, self.rng.bool());
        let captures = place.captures && (negated || self.reach > Reach::Regular);
        let is_bounded = behind && self.reach < Reach::Lookbehinds;
        let inside = Place { captures, is_bounded, is_behind: behind, in_look: true, ..place };
        Expr::Look { behind, negated, body: Box::new(self.expr(inside)) }
    }
}
