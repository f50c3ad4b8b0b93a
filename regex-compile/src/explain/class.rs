//! Sets of minterms, written as classes.

use crate::minterms::{Encoding, Minterms, known};

/// A class with more ranges than this is cut short.
const SHOWN_RANGES: usize = 8;
const SURROGATES: (u32, u32) = (0xD800, 0xDFFF);

type Ranges = Vec<(u32, u32)>;

/// Each minterm but the edge of the haystack.
pub(super) fn minterms(minterms: &Minterms) -> Vec<String> {
    minterms.ranges()[..minterms.edge as usize]
        .iter()
        .map(|ranges| class(ranges.clone(), minterms.encoding))
        .collect()
}

/// The class with these ranges, in any order, or its complement if that is shorter.
pub(super) fn class(ranges: Ranges, encoding: Encoding) -> String {
    let members = merged(ranges);
    let (gap, last) = if encoding == Encoding::Bytes {
        (None, 0xFF)
    } else {
        (Some(SURROGATES), char::MAX.into())
    };
    let others = complement(&merged(members.iter().copied().chain(gap).collect()), last);
    let word = &*known::unicode_word().ranges;
    match (members.as_slice(), others.as_slice()) {
        ([], _) => "(ill-formed)".to_owned(),
        (_, []) => "any".to_owned(),
        (&[(first, last)], _) if first == last => member(first, encoding),
        _ if members == word => r"\w".to_owned(),
        _ if others == word => r"\W".to_owned(),
        _ if others.len() < members.len() => format!("[^{}]", listed(&others, encoding)),
        _ => format!("[{}]", listed(&members, encoding)),
    }
}

fn merged(mut ranges: Ranges) -> Ranges {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.0 == kept.1 + 1;
        kept.1 = if touches { next.1 } else { kept.1 };
        touches
    });
    ranges
}

fn complement(ranges: &[(u32, u32)], last: u32) -> Ranges {
    let starts = [0].into_iter().chain(ranges.iter().map(|range| range.1 + 1));
    let ends = ranges.iter().map(|range| range.0).chain([last + 1]);
    starts
        .zip(ends)
        .filter(|(start, end)| start < end)
        .map(|(start, end)| (start, end - 1))
        .collect()
}

fn listed(ranges: &[(u32, u32)], encoding: Encoding) -> String {
    let range = |&(first, last): &(u32, u32)| match last - first {
        0 => member(first, encoding),
        span => {
            [member(first, encoding), member(last, encoding)].join(if span == 1 { "" } else { "-" })
        }
    };
    ranges
        .iter()
        .take(SHOWN_RANGES)
        .map(range)
        .chain((ranges.len() > SHOWN_RANGES).then(|| "…".to_owned()))
        .collect()
}

fn member(code: u32, encoding: Encoding) -> String {
    match char::from_u32(code).filter(|member| member.is_ascii() || encoding == Encoding::Chars) {
        Some(member @ ('\\' | '[' | ']' | '-' | '^')) => format!("\\{member}"),
        Some(member @ ('\n' | '\r' | '\t')) => member.escape_default().collect(),
        Some(member) if member.is_ascii_graphic() || member.is_alphanumeric() => member.to_string(),
        _ if code <= 0xFF => format!("\\x{code:02X}"),
        _ => format!("\\x{{{code:X}}}"),
    }
}
