//! The syntax tree that every later stage reads. Flags and named pieces are already applied.

use std::sync::Arc;

/// A built-in assertion such as `^` or `\b`.
pub use regex_syntax::hir::Look as Assertion;

/// A parsed pattern.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    /// The pattern, without a node for group 0.
    pub root: Node,
    /// The name of each group, group 0 included, even where no node is left of it, as in `(x){0}`.
    pub names: Vec<Option<String>>,
    /// How many groups take part in every match, group 0 included, if that never varies.
    pub static_captures_len: Option<usize>,
    /// What is probably a mistake.
    pub warnings: Vec<String>,
    /// What is left to do after a search for `root`, whose groups are then not the pattern's.
    pub second_pass: Option<super::SecondPass>,
}

/// A set of characters or of raw bytes.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class {
    /// Whether the members are raw bytes. If so one is above 0x7F: ASCII counts as characters.
    pub raw: bool,
    /// Inclusive ranges in order, neither overlapping nor adjacent, and free of surrogates.
    pub ranges: Arc<[(u32, u32)]>,
}

/// Which way a lookaround looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Side {
    /// At the text before the position.
    Behind,
    /// At the text after the position.
    Ahead,
}

/// A pattern or a part of one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    /// The empty text.
    Empty,
    /// One member of a class. A literal is a concatenation of these; an empty class never matches.
    Class(Class),
    /// A condition on the characters either side of a position.
    Assert(Assertion),
    /// Each part in turn.
    Concat(Vec<Node>),
    /// Any branch, the earlier ones preferred.
    Alternate(Vec<Node>),
    /// A repetition.
    Repeat {
        /// What repeats.
        body: Box<Node>,
        /// The fewest repeats.
        min: u32,
        /// The most repeats, if there is a bound.
        max: Option<u32>,
        /// Whether more repeats are preferred to fewer.
        greedy: bool,
    },
    /// A capturing group.
    Group {
        /// Its number, from 1.
        index: u32,
        /// What it captures.
        body: Box<Node>,
    },
    /// A lookaround. Its body holds no group and may see the whole haystack.
    Look {
        /// Whether the body must end or start at the position.
        side: Side,
        /// Whether the body must fail.
        negated: bool,
        /// What is looked for.
        body: Box<Node>,
    },
    /// Text that every part matches, longer text preferred. The parts hold no group.
    And(Vec<Node>),
    /// Text that `body` does not match, longer text preferred. The body holds no group.
    Not {
        /// What is left out.
        body: Box<Node>,
        /// What the text is made of: every character, or without the `u` flag on bytes, every byte.
        universe: Class,
    },
}

impl Node {
    /// The nodes directly inside this one.
    pub fn children(&self) -> &[Node] {
        match self {
            Self::Empty | Self::Class(_) | Self::Assert(_) => &[],
            Self::Concat(parts) | Self::Alternate(parts) | Self::And(parts) => parts,
            Self::Repeat { body, .. }
            | Self::Group { body, .. }
            | Self::Look { body, .. }
            | Self::Not { body, .. } => std::slice::from_ref(body),
        }
    }

    /// Whether `test` holds for this node or any inside it.
    pub fn any(&self, test: &dyn Fn(&Node) -> bool) -> bool {
        test(self) || self.children().iter().any(|child| child.any(test))
    }

    /// Bounds on the length of a match, given the least and greatest length of a class's members.
    /// They are exact but for assertions and Boolean operators. `None` is no upper bound.
    pub fn length(&self, of_class: &dyn Fn(&Class) -> (usize, usize)) -> (usize, Option<usize>) {
        self.measure(&|node| {
            if let Self::Class(class) = node { Some(of_class(class)) } else { None }
        })
    }

    /// The same for any measure: `own` gives its bounds for the nodes that it knows.
    pub(crate) fn measure(
        &self,
        own: &dyn Fn(&Node) -> Option<(usize, usize)>,
    ) -> (usize, Option<usize>) {
        if let Some((least, most)) = own(self) {
            return (least, Some(most));
        }
        let parts = self.children().iter().map(|child| child.measure(own));
        let bounds = match self {
            Self::Empty | Self::Class(_) | Self::Assert(_) | Self::Look { .. } => None,
            Self::Not { .. } => Some((0, None)),
            Self::Concat(_) | Self::Group { .. } => parts.reduce(|a, b| {
                (a.0.saturating_add(b.0), a.1.zip(b.1).and_then(|(a, b)| a.checked_add(b)))
            }),
            Self::Alternate(_) => {
                parts.reduce(|a, b| (a.0.min(b.0), a.1.zip(b.1).map(|(a, b)| a.max(b))))
            }
            Self::And(_) => parts.reduce(|a, b| (a.0.max(b.0), a.1.into_iter().chain(b.1).min())),
            Self::Repeat { body, min, max, .. } => {
                let (least, most) = body.measure(own);
                let most = most.and_then(|most| {
                    if most == 0 { Some(0) } else { most.checked_mul((*max)? as usize) }
                });
                Some((least.saturating_mul(*min as usize), most))
            }
        };
        bounds.unwrap_or((0, Some(0)))
    }
}
