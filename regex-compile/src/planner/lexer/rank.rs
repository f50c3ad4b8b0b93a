//! The tokens of a lexer in order of preference.

use super::{LexerSpec, LexerToken};
use crate::planner::parse;
use crate::syntax::{self, Class, Node, Parsed};
use crate::{Haystack, MatchKind, Options, PatternError};

/// A token that has been parsed.
pub struct Member<'s> {
    pub token: &'s LexerToken,
    /// Its place among the tokens as they are listed.
    pub index: usize,
    pub root: Node,
    /// Of two that match the same text, the greater wins.
    pub rank: usize,
    /// Whether it matches what `regex!` would, and not as much as it can.
    pub is_lazy: bool,
    /// Its one text, if that is made of bytes that stand alone.
    pub spelling: Option<Vec<u8>>,
}

impl Member<'_> {
    pub fn fault(&self, message: &str, remedy: &str) -> PatternError {
        let error = PatternError::new(&self.token.pattern, message).with_remedy(remedy);
        PatternError { member: Some(self.index), ..error }
    }
}

pub fn ranked<'s>(
    spec: &'s LexerSpec,
    options: &Options,
    warnings: &mut Vec<(usize, String)>,
) -> Result<Vec<Member<'s>>, PatternError> {
    let mut members: Vec<Member> = Vec::new();
    for (index, token) in spec.tokens.iter().enumerate() {
        let placed = |error| PatternError { member: Some(index), ..error };
        let read = |match_kind| parse(&token.pattern, &Options { match_kind, ..options.clone() });
        let Parsed { mut root, warnings: own, .. } = read(options.match_kind).map_err(placed)?;
        warnings.extend(own.into_iter().map(|warning| (index, warning)));
        // Under `boolean`, what `regex!` would match is the longest text too.
        let is_lazy = root.any(&is_lazy_repeat) && !options.boolean && !spec.follows_logos;
        if is_lazy {
            root = read(Some(MatchKind::First)).map_err(placed)?.root;
        }
        let rank = match token.priority {
            Some(priority) if spec.follows_logos => priority,
            None if spec.follows_logos => {
                logos_priority(&syntax::parse(&token.pattern, options).map_err(placed)?.root)
            }
            priority => {
                priority.unwrap_or(0).min(usize::MAX / 2) * 2 + usize::from(token.is_literal)
            }
        };
        let spelling = spelling(&root);
        // An error of logos can end inside a character of bytes, so the automaton must not decode.
        if spec.follows_logos && options.haystack == Haystack::Bytes && index == 0 {
            root = Node::Alternate(vec![root, impossible_raw_byte()]);
        }
        let member = Member { token, index, root, rank, is_lazy, spelling };
        // A sort would cost every user's build more than this does any lexer.
        // Under logos no order may matter, and a tie with a literal is found if that comes first.
        let key = |it: &Member| (it.rank, spec.follows_logos && it.spelling.is_some());
        members.insert(members.partition_point(|it| key(it) >= key(&member)), member);
    }
    Ok(members)
}

fn is_lazy_repeat(node: &Node) -> bool {
    matches!(*node, Node::Repeat { greedy: false, min, max, .. } if max != Some(min))
}

/// It matches nothing, but a pattern with a raw byte in it is read byte by byte.
fn impossible_raw_byte() -> Node {
    let (nothing, byte) = ([].into(), [(0xFF, 0xFF)].into());
    Node::Concat(vec![
        Node::Class(Class { raw: false, ranges: nothing }),
        Node::Class(Class { raw: true, ranges: byte }),
    ])
}

/// The one character or raw byte that `node` is.
fn only_member(node: &Node) -> Option<(u32, bool)> {
    let Node::Class(Class { raw, ranges }) = node else { return None };
    let &[(first, last)] = &ranges[..] else { return None };
    (first == last).then_some((first, *raw))
}

fn spelling(root: &Node) -> Option<Vec<u8>> {
    let (mut parts, mut text) = (Vec::new(), Vec::new());
    root.flatten(&mut parts);
    for part in parts {
        text.push(only_member(part).filter(|&(code, raw)| raw || code < 0x80)?.0 as u8);
    }
    Some(text)
}

/// Two for each character of a shortest match. A literal that is not UTF-8 counts by bytes.
fn logos_priority(root: &Node) -> usize {
    let of_parts = |parts: &[Node]| {
        let mut sum = 0_usize;
        for literal in parts.chunk_by(|a, b| only_member(a).and(only_member(b)).is_some()) {
            let is_raw = literal.iter().any(|it| matches!(only_member(it), Some((_, true))));
            for part in literal {
                let bytes = || 2 * part.units(Haystack::Bytes).0;
                sum = sum.saturating_add(if is_raw { bytes() } else { logos_priority(part) });
            }
        }
        sum
    };
    let own = |node: &Node| match node {
        Node::Class(_) => Some((2, 2)),
        Node::Concat(parts) => Some((of_parts(parts), 0)),
        _ => None,
    };
    root.measure(&own).0
}
