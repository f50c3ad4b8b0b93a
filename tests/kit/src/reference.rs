//! A slow matcher: depth-first search of a Thompson automaton, and brute force for the extensions.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};

use regex_automata::util::look::{Look, LookMatcher};
use regex_compile::syntax::{self, Class, Node, Side};
use regex_compile::{Haystack, MatchKind, Options, PatternError};

/// The span of each group of a match, group 0 first.
pub type Groups = Vec<Option<(usize, usize)>>;

/// A pattern that is searched by the definitions alone.
pub struct Reference {
    nfa: Nfa,
    groups: usize,
    kind: MatchKind,
    utf8: bool,
    looks: LookMatcher,
    /// The ends of each operand, by its address, from each start in the current haystack.
    operand_ends: RefCell<HashMap<(usize, usize), Vec<usize>>>,
}

enum State {
    Accept,
    Fork(Vec<usize>),
    Save(usize, usize),
    /// A class, assertion, lookaround or Boolean operator, its operands, and the next state.
    Step(Node, Vec<Nfa>, usize),
}

struct Nfa {
    states: Vec<State>,
    start: usize,
}

impl Nfa {
    fn new(node: &Node) -> Self {
        let mut nfa = Self { states: vec![State::Accept], start: 0 };
        nfa.start = nfa.add(node, 0);
        nfa
    }

    fn push(&mut self, state: State) -> usize {
        self.states.push(state);
        self.states.len() - 1
    }

    /// The state that matches `node` and goes on to `next`.
    fn add(&mut self, node: &Node, next: usize) -> usize {
        let state = match *node {
            Node::Empty => return next,
            Node::Concat(ref parts) => {
                return parts.iter().rfold(next, |next, part| self.add(part, next));
            }
            Node::Alternate(ref parts) => {
                State::Fork(parts.iter().map(|part| self.add(part, next)).collect())
            }
            Node::Group { index, ref body } => {
                let close = self.push(State::Save(2 * index as usize + 1, next));
                State::Save(2 * index as usize, self.add(body, close))
            }
            Node::Repeat { ref body, min, max, greedy } => {
                let fork =
                    |more| State::Fork(if greedy { vec![more, next] } else { vec![next, more] });
                let (tail, copies) = if let Some(max) = max {
                    let optional = |rest, _| {
                        let more = self.add(body, rest);
                        self.push(fork(more))
                    };
                    ((min..max).fold(next, optional), min)
                } else {
                    let again = self.push(State::Accept);
                    let more = self.add(body, again);
                    self.states[again] = fork(more);
                    // As in `regex`, `x*` is `(?:x+)?` where `x` can be empty.
                    match min {
                        0 if body.length(&|_| (1, 1)).0 > 0 => (again, 0),
                        0 => (self.push(fork(more)), 0),
                        _ => (more, min - 1),
                    }
                };
                return (0..copies).fold(tail, |next, _| self.add(body, next));
            }
            _ => State::Step(node.clone(), node.children().iter().map(Self::new).collect(), next),
        };
        self.push(state)
    }
}

/// Where the member of `class` that starts at `at` ends.
fn step(class: &Class, text: &[u8], at: usize) -> Option<usize> {
    let (code, length) = if class.raw {
        (u32::from(*text.get(at)?), 1)
    } else {
        let c = text[at..text.len().min(at + 4)].utf8_chunks().next()?.valid().chars().next()?;
        (c.into(), c.len_utf8())
    };
    class.ranges.iter().any(|&(low, high)| low <= code && code <= high).then_some(at + length)
}

impl Reference {
    /// Parses `pattern`. Haystacks are bytes, or UTF-8 for any other kind of haystack.
    pub fn new(pattern: &str, options: &Options) -> Result<Self, PatternError> {
        let parsed = syntax::parse(pattern, options)?;
        let mut looks = LookMatcher::new();
        looks.set_line_terminator(options.line_terminator);
        let default = if options.boolean { MatchKind::Longest } else { MatchKind::First };
        Ok(Self {
            nfa: Nfa::new(&parsed.root),
            groups: parsed.names.len(),
            kind: options.match_kind.unwrap_or(default),
            utf8: options.haystack != Haystack::Bytes,
            looks,
            operand_ends: RefCell::default(),
        })
    }

    /// Each end of a match from `start`, the preferred first, with the best slots that reach it.
    fn run(&self, nfa: &Nfa, text: &[u8], start: usize) -> Vec<(usize, Vec<Option<usize>>)> {
        let (mut found, mut seen) = (Vec::new(), HashSet::new());
        let mut stack = vec![(nfa.start, start, vec![None; 2 * self.groups])];
        while let Some((state, at, mut slots)) = stack.pop() {
            if !seen.insert((state, at)) {
                continue;
            }
            match &nfa.states[state] {
                State::Accept => found.push((at, slots)),
                State::Fork(ways) => {
                    stack.extend(ways.iter().rev().map(|&way| (way, at, slots.clone())))
                }
                State::Save(slot, next) => {
                    slots[*slot] = Some(at);
                    stack.push((*next, at, slots));
                }
                State::Step(node, operands, next) => {
                    let ends = self.ends(node, operands, text, at);
                    stack.extend(ends.into_iter().map(|end| (*next, end, slots.clone())));
                }
            }
        }
        found
    }

    /// Where `node` can end, in rising order.
    fn ends(&self, node: &Node, operands: &[Nfa], text: &[u8], at: usize) -> Vec<usize> {
        let spans = |nfa: &Nfa, start, end| {
            let key = (std::ptr::from_ref(nfa).addr(), start);
            if !self.operand_ends.borrow().contains_key(&key) {
                let ends = self.run(nfa, text, start).iter().map(|way| way.0).collect();
                self.operand_ends.borrow_mut().insert(key, ends);
            }
            self.operand_ends.borrow()[&key].contains(&end)
        };
        let holds = match node {
            Node::Class(class) => return Vec::from_iter(step(class, text, at)),
            Node::And(_) => {
                let all = |&end: &usize| operands.iter().all(|nfa| spans(nfa, at, end));
                return (at..=text.len()).filter(all).collect();
            }
            Node::Not { universe, .. } => {
                let ends = std::iter::successors(Some(at), |&end| step(universe, text, end));
                return ends.filter(|&end| !spans(&operands[0], at, end)).collect();
            }
            Node::Assert(look) => {
                let look = Look::from_repr(look.as_repr()).expect("both crates number them alike");
                self.looks.matches(look, text, at)
            }
            Node::Look { side: Side::Ahead, negated, .. } => {
                (at..=text.len()).any(|end| spans(&operands[0], at, end)) != *negated
            }
            Node::Look { negated, .. } => {
                (0..=at).any(|start| spans(&operands[0], start, at)) != *negated
            }
            _ => unreachable!("`Nfa::add` takes other nodes apart"),
        };
        Vec::from_iter(holds.then_some(at))
    }

    /// The match that a search from `from` reports.
    pub fn captures_at(&self, text: &[u8], from: usize) -> Option<Groups> {
        let mut starts = self
            .starts(text, from)
            .map(|start| (start, self.run(&self.nfa, text, start)))
            .filter(|(_, ways)| !ways.is_empty());
        let (start, ways) = match self.kind {
            MatchKind::Earliest => {
                starts.min_by_key(|(_, ways)| ways.iter().map(|way| way.0).min())?
            }
            _ => starts.next()?,
        };
        let (end, slots) = match self.kind {
            MatchKind::First => ways.first()?,
            _ => ways.iter().max_by_key(|way| way.0)?,
        };
        let groups = slots.chunks(2).skip(1).map(|pair| pair[0].zip(pair[1]));
        Some([Some((start, *end))].into_iter().chain(groups).collect())
    }

    /// The greatest end of a match that starts at `start`.
    pub fn greatest_end(&self, text: &[u8], start: usize) -> Option<usize> {
        self.operand_ends.take();
        self.run(&self.nfa, text, start).iter().map(|way| way.0).max()
    }

    /// The least end of any match.
    pub fn least_end(&self, text: &[u8]) -> Option<usize> {
        self.starts(text, 0)
            .flat_map(|start| self.run(&self.nfa, text, start))
            .map(|way| way.0)
            .min()
    }

    fn starts(&self, text: &[u8], from: usize) -> impl Iterator<Item = usize> {
        self.operand_ends.take();
        (from..=text.len())
            .filter(|&at| !self.utf8 || text.get(at).is_none_or(|byte| byte & 0xC0 != 0x80))
    }

    /// Every match in turn. An empty match where the last one ended is passed over.
    pub fn captures_all(&self, text: &[u8]) -> Vec<Groups> {
        let (mut all, mut from, mut last_end) = (Vec::new(), 0, None);
        while let Some(groups) = self.captures_at(text, from) {
            let end = groups[0].expect("group 0 always takes part").1;
            if last_end == Some(end) {
                from += 1;
            } else {
                (from, last_end) = (end, Some(end));
                all.push(groups);
            }
        }
        all
    }
}
