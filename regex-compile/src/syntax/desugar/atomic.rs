//! Atomic groups, as lookaheads.
//!
//! A backtracker leaves an atomic group by the first way through it. On that way it takes a less
//! preferred choice only where the preferred one cannot reach the group's end. A negative lookahead
//! says just that, so `(?>a|ab)` is `a|(?!a)ab`, and `\w++` is `\w+(?!\w)`. Such a guard is left out
//! where the other choice would fail anyway: `\w++:` is `\w+:`.

use super::Rewriter;
use super::follow::Follow;
use crate::syntax::nodes::{alternate, concat, essence, repeat, unless, unroll};
use crate::syntax::{Class, Node};

/// How many pairs of branches are compared for the price of one node.
const PAIRS_PER_NODE: usize = 32;

impl Rewriter {
    /// `node`, kept to its first way after which `rest` matches. `rest` is what is left of the atomic
    /// group, and `follow` is that and all after it. Empty loops must have been rewritten.
    pub(super) fn first_way(&mut self, node: &Node, rest: &Node, follow: &Follow) -> Option<Node> {
        if !has_choice(node) {
            return Some(node.clone());
        }
        self.enter()?;
        let only = match node {
            Node::Concat(parts) => self.sequence(parts, rest, follow)?,
            Node::Alternate(branches) => self.branches(branches, rest, follow)?,
            Node::Group { index, body } => {
                Node::Group { index: *index, body: Box::new(self.first_way(body, rest, follow)?) }
            }
            &Node::Repeat { ref body, min, max: None, greedy } if min <= 1 || !has_choice(body) => {
                self.unbounded(body, min, greedy, rest, follow)?
            }
            &Node::Repeat { ref body, min, max, greedy } => match counted(node, rest, follow) {
                Some(counted) => self.paid(counted)?,
                None => {
                    let unrolled = self.paid(unroll(body, min, max, greedy))?;
                    self.first_way(&unrolled, rest, follow)?
                }
            },
            _ => node.clone(),
        };
        self.leave();
        Some(only)
    }

    /// What must match for `parts` and then `rest` to.
    fn then(&mut self, parts: &[Node], rest: &Node) -> Option<Node> {
        let whole = self.paid(concat([parts, std::slice::from_ref(rest)].concat()))?;
        Some(essence(&whole))
    }

    fn sequence(&mut self, parts: &[Node], rest: &Node, follow: &Follow) -> Option<Node> {
        let (mut follow, mut kept) = (follow.clone(), Vec::new());
        for (at, part) in parts.iter().enumerate().rev() {
            let rest =
                if has_choice(part) { self.then(&parts[at + 1..], rest)? } else { Node::Empty };
            kept.push(self.first_way(part, &rest, &follow)?);
            follow = follow.preceded_by(part);
        }
        kept.reverse();
        Some(concat(kept))
    }

    fn branches(&mut self, branches: &[Node], rest: &Node, follow: &Follow) -> Option<Node> {
        let (mut kept, mut earlier) = (Vec::new(), Vec::<(Node, Follow)>::new());
        for branch in branches {
            self.charge(earlier.len() / PAIRS_PER_NODE)?;
            let (own, mut parts) = (follow.preceded_by(branch), Vec::new());
            let to_end = self.then(std::slice::from_ref(branch), rest)?;
            for (preferred, starts) in &earlier {
                if !differ_in_a_character(preferred, &to_end) && !starts.excludes(&own) {
                    parts.push(self.paid(unless(preferred)?)?);
                }
            }
            parts.push(self.first_way(branch, rest, follow)?);
            kept.push(concat(parts));
            if to_end == Node::Empty {
                break;
            }
            let starts = Follow::UNKNOWN.preceded_by(&to_end);
            earlier.push((to_end, starts));
        }
        Some(alternate(kept))
    }

    /// A loop in which every round is followed by the same thing.
    fn unbounded(
        &mut self,
        body: &Node,
        min: u32,
        greedy: bool,
        rest: &Node,
        follow: &Follow,
    ) -> Option<Node> {
        let after_round = self.then(&[repeat(body.clone(), 0, None, true)], rest)?;
        let round = self.first_way(body, &after_round, &follow.within_loop(body, min))?;
        if greedy {
            let another = self.then(std::slice::from_ref(body), &after_round)?;
            return Some(concat(vec![repeat(round, min, None, true), guard(&another, follow)?]));
        }
        let needed = self.paid(repeat(round.clone(), min, Some(min), true))?;
        Some(match guard(rest, &Follow::UNKNOWN.preceded_by(body)) {
            Some(Node::Empty) => repeat(round, min, None, false),
            Some(guard) => concat(vec![needed, repeat(concat(vec![guard, round]), 0, None, false)]),
            None => needed,
        })
    }
}

/// The first way through a bounded repetition, where that can be said without unrolling it.
fn counted(node: &Node, rest: &Node, follow: &Follow) -> Option<Node> {
    let &Node::Repeat { ref body, min, max: Some(max), greedy } = node else { return None };
    if has_choice(body) {
        return None;
    }
    let rounds = |min, max| repeat((**body).clone(), min, Some(max), true);
    let starts = Follow::UNKNOWN.preceded_by(body);
    if !greedy {
        return match guard(rest, &starts) {
            None => Some(rounds(min, min)),
            Some(Node::Empty) => Some(node.clone()),
            Some(_) => None,
        };
    }
    if starts.excludes(follow) {
        return Some(node.clone());
    }
    let fewer = concat(vec![rounds(min, max - 1), unless(body)?]);
    (*rest == Node::Empty).then(|| alternate(vec![rounds(max, max), fewer]))
}

/// What keeps a choice that goes on as `other` from being taken where `preferred` matches. `None`
/// if it is never taken.
fn guard(preferred: &Node, other: &Follow) -> Option<Node> {
    let is_needless = Follow::UNKNOWN.preceded_by(preferred).excludes(other);
    if is_needless { Some(Node::Empty) } else { unless(preferred) }
}

/// Whether its matches can end in different places. If not, only the first of them can ever win.
fn has_choice(node: &Node) -> bool {
    let (least, most) = node.length(&|_| (1, 1));
    // A raw byte and a character can start alike, and then end apart.
    let has = |test: fn(&Class) -> bool| node.any(&|it| matches!(it, Node::Class(it) if test(it)));
    most != Some(least) || (has(|class| class.raw) && has(Class::is_multibyte))
}

/// Whether both start with classes that cannot match the same text, as two keywords mostly do.
fn differ_in_a_character(a: &Node, b: &Node) -> bool {
    let (Node::Concat(a), Node::Concat(b)) = (a, b) else { return false };
    for pair in a.iter().zip(b) {
        match pair {
            (Node::Class(a), Node::Class(b)) if a.is_apart_from(b) => return true,
            (Node::Class(_), Node::Class(_)) => {}
            _ => break,
        }
    }
    false
}
