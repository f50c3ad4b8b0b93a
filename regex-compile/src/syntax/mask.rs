//! Hides each extension behind plain syntax of the same length, so that spans stay true.

use super::leaf::Flags;
use super::{Side, mark, names};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extension {
    /// Masked as a group.
    Look { side: Side, negated: bool },
    /// Masked as a group that starts with its lookaround.
    Conditional,
    /// `(?>…)`, masked as a group.
    Atomic,
    /// Masked as a group around the name.
    Piece,
    /// The flag `g`, masked as one that the same group does not have.
    ClusterFlag,
    /// A backreference, masked as a class.
    Reference,
    /// The `?(1)` that starts a conditional, masked as a class.
    GroupCondition,
    /// `\R`. It and the rest are masked as literals.
    LineBreak,
    /// `\X`.
    Cluster,
    /// `\b{g}` or `\B{g}`.
    ClusterBoundary { negated: bool },
}

pub(super) const LOOKS: [(&str, Side, bool); 4] = [
    ("(?=", Side::Ahead, false),
    ("(?!", Side::Ahead, true),
    ("(?<=", Side::Behind, false),
    ("(?<!", Side::Behind, true),
];

/// Where a class is in reading a range, whose end may be a plain `[`.
#[derive(Clone, Copy, PartialEq)]
enum Range {
    None,
    MayStart,
    MustEnd,
}

/// The masked text, and the extensions in order of their offsets. `flags` are those at the start.
pub(super) fn mask(
    pattern: &str,
    flags: Flags,
    has_names: bool,
) -> (String, Vec<(usize, Extension)>) {
    let Flags { mut verbose, octal, .. } = flags;
    let (mut text, mut found) = (String::with_capacity(pattern.len()), Vec::new());
    let (mut outer_verbose, mut class_depth) = (Vec::new(), 0_usize);
    // Whether a `]` here is the first member of a class, and whether a `^` may still precede it.
    let (mut class_start, mut may_negate) = (false, false);
    let mut range = Range::None;
    while let Some(c) = pattern[text.len()..].chars().next() {
        let (at, rest) = (text.len(), &pattern[text.len()..]);
        let mut piece = &rest[..c.len_utf8()];
        if verbose && (c == '#' || c.is_whitespace()) {
            text += if c == '#' { rest.split('\n').next().unwrap_or(rest) } else { piece };
            continue;
        }
        if let Some(len) = names::escape_len(rest) {
            // A literal can end a range. Else any property will do: the parser reads the pattern.
            let width = len - r"\p{}".len();
            let literal = names::character(&rest[..len])
                .filter(|_| has_names)
                .map(|c| format!(r"\x{{{:0width$X}}}", u32::from(c)))
                .filter(|literal| literal.len() == len);
            text += &literal.unwrap_or_else(|| format!(r"\p{{{}}}", "L".repeat(width)));
            (class_start, may_negate) = (false, false);
            range = if range == Range::MustEnd { Range::None } else { Range::MayStart };
            continue;
        }
        if class_depth == 0 && matches!(c, '\\' | '(') {
            let is_octal = octal && matches!(rest.as_bytes(), [_, b'0'..=b'7', ..]);
            if let Some((len, _)) = mark::reference(rest).filter(|_| !is_octal) {
                found.push((at, Extension::Reference));
                text += &one_atom(len);
                continue;
            } else if let Some((len, _)) = mark::condition(rest) {
                outer_verbose.push(verbose);
                found.extend([(at, Extension::Conditional), (at + 1, Extension::GroupCondition)]);
                text = text + "(" + &one_atom(len - 1);
                continue;
            }
        }
        let is_operator = class_depth > 0
            && range != Range::MustEnd
            && ["--", "&&", "~~"].iter().any(|operator| rest.starts_with(operator));
        let ends_range = range == Range::MustEnd;
        range = match c {
            _ if class_depth == 0 || is_operator || ends_range => Range::None,
            '-' if range == Range::MayStart && !rest.starts_with("-]") => Range::MustEnd,
            '[' | ']' => Range::None,
            '-' | '^' if class_start => Range::None,
            _ => Range::MayStart,
        };
        match c {
            _ if is_operator => piece = &rest[..2],
            '[' if ends_range => {}
            '\\' => {
                piece = &rest[..1 + rest[1..].chars().next().map_or(0, char::len_utf8)];
                if let Some((extension, masked)) = escape(rest).filter(|_| class_depth == 0) {
                    found.push((at, extension));
                    piece = masked;
                }
            }
            '[' => class_depth += 1,
            ']' if !class_start => class_depth = class_depth.saturating_sub(1),
            '(' if class_depth == 0 => {
                outer_verbose.push(verbose);
                let condition = rest.strip_prefix("(?").and_then(look);
                if let Some((extension, length)) = look(rest) {
                    found.push((at, extension));
                    // Flags in a mask only fill space, and are never applied.
                    piece = if length == 3 { "(?:" } else { "(?i:" };
                } else if let Some((extension, length)) = condition {
                    outer_verbose.push(verbose);
                    found.extend([(at, Extension::Conditional), (at + 1, extension)]);
                    piece = if length == 3 { "((?i:" } else { "((?is:" };
                } else if let [b'(', b'?', mark @ (b'&' | b'>'), ..] = rest.as_bytes() {
                    found.push((
                        at,
                        if *mark == b'&' { Extension::Piece } else { Extension::Atomic },
                    ));
                    piece = "(?:";
                } else if let Some(head) = header(rest) {
                    piece = head;
                    if let Some(x) = head.find('x').filter(|_| !head.ends_with('>')) {
                        verbose = !head[..x].contains('-');
                    }
                    if head.ends_with(')') {
                        outer_verbose.pop();
                    }
                    if let Some(g) = head.find('g').filter(|_| !head.contains('<'))
                        && let Some(unused) = "imsRUu".chars().find(|&flag| !head.contains(flag))
                    {
                        found.push((at + g, Extension::ClusterFlag));
                        text += &head[..g];
                        text.push(unused);
                        piece = &head[g + 1..];
                    }
                }
            }
            ')' if class_depth == 0 => verbose = outer_verbose.pop().unwrap_or(verbose),
            _ => {}
        }
        let opens = c == '[' && !ends_range;
        class_start = opens || (c == '^' && may_negate);
        may_negate = opens;
        text += piece;
    }
    (text, found)
}

fn one_atom(len: usize) -> String {
    if len == 2 { r"\a".to_owned() } else { format!("[{}]", "a".repeat(len - 2)) }
}

fn look(text: &str) -> Option<(Extension, usize)> {
    let &(open, side, negated) = LOOKS.iter().find(|look| text.starts_with(look.0))?;
    Some((Extension::Look { side, negated }, open.len()))
}

/// The `(?flags)`, `(?flags:` or `(?<name>` that starts `text`.
fn header(text: &str) -> Option<&str> {
    let end = 2 + text.strip_prefix("(?")?.find([':', ')', '>', '('])?;
    Some(&text[..=end]).filter(|head| !head.ends_with('('))
}

fn escape(text: &str) -> Option<(Extension, &'static str)> {
    Some(match text.as_bytes() {
        [_, b'R', ..] => (Extension::LineBreak, r"\a"),
        [_, b'X', ..] => (Extension::Cluster, r"\a"),
        [_, b @ (b'b' | b'B'), b'{', b'g', b'}', ..] => {
            (Extension::ClusterBoundary { negated: *b == b'B' }, r"\x{7}")
        }
        _ => return None,
    })
}
