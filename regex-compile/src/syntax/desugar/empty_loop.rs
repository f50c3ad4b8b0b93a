//! Perl's rule that an empty round ends a loop, as loops whose rounds are never empty.
//!
//! At any position, the ways through a body are tried in this order: some that read text, the first
//! that is empty, and more that read text. A later empty way does not matter, since what follows
//! the loop has failed there already. So a greedy loop is `L = before L | empty | after L`, which
//! solves to `before* (?:after before*)*? empty?`.

use super::Rewriter;
use crate::syntax::Node;
use crate::syntax::nodes::{cannot_fail, concat, repeat, unless, unroll};

/// A set of ways to match, in order; `None` if there are none.
type Ways = Option<Node>;

/// The ways through a node, around the first empty one that holds. Where none holds, `before` has
/// them all. `after` may repeat ways of `before`, which then fail again.
struct Split {
    before: Ways,
    empty: Ways,
    after: Ways,
}

impl Rewriter {
    /// At least `min` rounds of `body`, which can be empty but holds no loop like this one.
    pub(super) fn empty_loop(&mut self, body: Node, min: u32, greedy: bool) -> Option<Node> {
        let Split { before, empty, after } = self.split(&body)?;
        let star = |ways: Ways, greedy| ways.map_or(Node::Empty, |it| repeat(it, 0, None, greedy));
        let (last_round, always_ends) = match &empty {
            Some(empty) if cannot_fail(empty) => (empty.clone(), true),
            empty => (repeat(empty.clone().unwrap_or(Node::Empty), 0, Some(1), true), false),
        };
        let mut rounds = if greedy {
            let first = Some(star(before.clone(), true));
            let later = star(both(&after, &first), false);
            let sets_groups = last_round.any(&|node| matches!(node, Node::Group { .. }));
            concat(vec![first?, later, if sets_groups { last_round } else { Node::Empty }])
        } else {
            star(any([before.clone(), after.clone()]), false)
        };
        // The last of the rounds that are needed ends the loop too, if it is empty.
        if min > 0 && !(greedy && always_ends) {
            let rest = Some(rounds);
            rounds = any([both(&before, &rest), empty, both(&after, &rest)])?;
        }
        let needed = min.saturating_sub(1);
        self.paid(concat(vec![repeat(body, needed, Some(needed), true), rounds]))
    }

    fn split(&mut self, node: &Node) -> Option<Split> {
        if !node.can_be_empty() {
            return Some(Split { before: Some(node.clone()), empty: None, after: None });
        }
        self.enter()?;
        let split = match node {
            Node::Concat(parts) => {
                let mut tail = Split { before: None, empty: Some(Node::Empty), after: None };
                for (at, part) in parts.iter().enumerate().rev() {
                    let whole_tail = self.paid(concat(parts[at + 1..].to_vec()))?;
                    tail = self.split(part)?.followed_by(tail, whole_tail);
                    self.charge(tail.size())?;
                }
                tail
            }
            Node::Alternate(branches) => {
                let mut earlier = Split { before: None, empty: None, after: None };
                for branch in branches {
                    let later = self.split(branch)?;
                    let has_copies = earlier.empty.is_some();
                    earlier = earlier.or(later);
                    self.charge(if has_copies { earlier.size() } else { 0 })?;
                }
                earlier
            }
            Node::Group { index, body } => {
                let Split { before, empty, after } = self.split(body)?;
                let group = |ways: Ways| Some(Node::Group { index: *index, body: Box::new(ways?) });
                Split { before: group(before), empty: group(empty), after: group(after) }
            }
            &Node::Repeat { ref body, max, greedy, .. } if !body.can_be_empty() => {
                let some = Some(repeat((**body).clone(), 1, max, greedy));
                let (before, after) = if greedy { (some, None) } else { (None, some) };
                Split { before, empty: Some(Node::Empty), after }
            }
            &Node::Repeat { ref body, min, max, greedy } => {
                let unrolled = self.paid(unroll(body, min, max, greedy))?;
                self.split(&unrolled)?
            }
            _ => Split { before: None, empty: Some(node.clone()), after: None },
        };
        self.leave();
        Some(split)
    }
}

impl Split {
    fn followed_by(self, next: Self, whole_next: Node) -> Self {
        let whole_next = Some(whole_next);
        let late = both(&self.after, &whole_next);
        Self {
            before: any([
                both(&self.before, &whole_next),
                both(&self.empty, &next.before),
                both(&next.has_no_empty_way(), &late),
            ]),
            empty: both(&self.empty, &next.empty),
            after: any([both(&self.empty, &next.after), late]),
        }
    }

    fn or(self, later: Self) -> Self {
        let early = both(&self.has_no_empty_way(), &later.before);
        let late = later.before.filter(|_| self.empty.is_some());
        Self {
            before: any([self.before, early]),
            empty: any([self.empty, later.empty]),
            after: any([self.after, late, later.after]),
        }
    }

    /// What holds where none of its empty ways does.
    fn has_no_empty_way(&self) -> Ways {
        self.empty.as_ref().map_or(Some(Node::Empty), unless)
    }

    fn size(&self) -> usize {
        self.before.iter().chain(&self.empty).chain(&self.after).map(Node::size).sum()
    }
}

fn both(first: &Ways, second: &Ways) -> Ways {
    let (first, second) = (first.as_ref()?, second.as_ref()?);
    Some(concat(vec![first.clone(), second.clone()]))
}

fn any<const N: usize>(choices: [Ways; N]) -> Ways {
    let mut branches = Vec::new();
    for choice in choices {
        match choice {
            // Moving a long list as a whole keeps the joining of its branches linear.
            Some(Node::Alternate(inner)) if branches.is_empty() => branches = inner,
            Some(Node::Alternate(inner)) => branches.extend(inner),
            _ => branches.extend(choice),
        }
    }
    if branches.len() > 1 { Some(Node::Alternate(branches)) } else { branches.pop() }
}
