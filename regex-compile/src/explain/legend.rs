//! What each condition of a pattern asks, written as a pattern.

use super::class::{ANY, Notation};
use crate::lower::{Conditions, Question};
use crate::minterms::Encoding;
use crate::planner::Builder;
use crate::syntax::{Assertion, Class, Node, Side};

/// The conditions, in the order of their numbers.
pub(super) fn conditions(builder: &Builder<'_>, notation: &Notation) -> Vec<String> {
    let encoding = builder.minterms.encoding;
    let write = |question| match question {
        Question::Look(side, body) => look(side, false, body, notation),
        Question::Word(_) => {
            let asks = |node: &Node| questions(&[node], encoding) == [question];
            let mut assertions = ASSERTIONS.iter();
            let asker = assertions.find(|(assertion, _)| asks(&Node::Assert(*assertion)));
            asker.map_or("", |(_, text)| text).to_owned()
        }
    };
    questions(builder.roots, encoding).into_iter().map(write).collect()
}

fn questions<'n>(roots: &[&'n Node], encoding: Encoding) -> Vec<Question<'n>> {
    Conditions::new(roots, encoding).unwrap_or_default().questions
}

const ASSERTIONS: [(Assertion, &str); 18] = [
    (Assertion::Start, "^"),
    (Assertion::End, "$"),
    (Assertion::StartLF, "(?m:^)"),
    (Assertion::EndLF, "(?m:$)"),
    (Assertion::StartCRLF, "(?mR:^)"),
    (Assertion::EndCRLF, "(?mR:$)"),
    (Assertion::WordUnicode, r"\b"),
    (Assertion::WordUnicodeNegate, r"\B"),
    (Assertion::WordStartUnicode, r"\<"),
    (Assertion::WordEndUnicode, r"\>"),
    (Assertion::WordStartHalfUnicode, r"\b{start-half}"),
    (Assertion::WordEndHalfUnicode, r"\b{end-half}"),
    (Assertion::WordAscii, r"(?-u:\b)"),
    (Assertion::WordAsciiNegate, r"(?-u:\B)"),
    (Assertion::WordStartAscii, r"(?-u:\<)"),
    (Assertion::WordEndAscii, r"(?-u:\>)"),
    (Assertion::WordStartHalfAscii, r"(?-u:\b{start-half})"),
    (Assertion::WordEndHalfAscii, r"(?-u:\b{end-half})"),
];

fn look(side: Side, negated: bool, body: &Node, notation: &Notation) -> String {
    let direction = if side == Side::Behind { "<" } else { "" };
    format!("(?{direction}{}{})", if negated { '!' } else { '=' }, pattern(body, notation))
}

fn pattern(node: &Node, notation: &Notation) -> String {
    let binding = |node: &Node| match node {
        Node::Alternate(_) => 0,
        Node::And(_) => 1,
        Node::Concat(_) | Node::Empty => 2,
        Node::Repeat { .. } => 3,
        _ => 4,
    };
    let operand = |part: &Node| {
        let text = pattern(part, notation);
        if binding(part) > binding(node) || text.is_empty() { text } else { format!("(?:{text})") }
    };
    let joined = |operator| node.children().iter().map(operand).collect::<Vec<_>>().join(operator);
    match node {
        Node::Class(members) => class(members, notation),
        Node::Assert(assertion) => {
            ASSERTIONS.iter().filter(|(one, _)| one == assertion).map(|(_, text)| *text).collect()
        }
        Node::Look { side, negated, body } => look(*side, *negated, body, notation),
        Node::Not { body, .. } => format!("~({})", pattern(body, notation)),
        &Node::Repeat { min, max, greedy, .. } => {
            let count = match (min, max) {
                (0, None) => "*".to_owned(),
                (1, None) => "+".to_owned(),
                (0, Some(1)) => "?".to_owned(),
                (_, None) => format!("{{{min},}}"),
                (_, Some(max)) if max == min => format!("{{{min}}}"),
                (_, Some(max)) => format!("{{{min},{max}}}"),
            };
            joined("") + &count + if greedy { "" } else { "?" }
        }
        Node::Alternate(_) => joined("|"),
        Node::And(_) => joined("&"),
        _ => joined(""),
    }
}

fn class(class: &Class, notation: &Notation) -> String {
    let encoding = if class.raw { Encoding::Bytes } else { Encoding::Chars };
    let text = notation.class(class.ranges.to_vec(), encoding);
    let text = match &*text {
        _ if class.ranges.is_empty() => r"[^\s\S]".to_owned(),
        ANY => "(?s:.)".to_owned(),
        r"[^\n]" => ".".to_owned(),
        single if single.len() == 1 => regex_syntax::escape(single),
        _ => text,
    };
    if class.raw { format!("(?-u:{text})") } else { text }
}
