//! The `$` syntax of replacement text.

use core::ops::Range;

/// A part of a template.
pub(super) enum Part<'t> {
    /// These bytes of the template, as they are.
    Literal(Range<usize>),
    /// The group with this number.
    Numbered(usize),
    /// The group with this name.
    Named(&'t str),
}

/// The parts of `template` in order. It is only ever cut beside ASCII characters.
#[inline]
pub(super) fn parts(template: &[u8]) -> impl Iterator<Item = Part<'_>> {
    let mut at = 0;
    core::iter::from_fn(move || {
        let (&first, rest) = template.get(at..)?.split_first()?;
        let special = match (first, rest) {
            (b'$', [b'$', ..]) => Some((Part::Literal(at..at + 1), 1)),
            (b'$', _) => reference(rest),
            _ => None,
        };
        let (part, more) = special.unwrap_or_else(|| {
            let more = rest.iter().take_while(|&&byte| byte != b'$').count();
            (Part::Literal(at..at + 1 + more), more)
        });
        at += 1 + more;
        Some(part)
    })
}

/// The group that the text after a `$` refers to, and the length of the reference.
#[inline]
fn reference(text: &[u8]) -> Option<(Part<'_>, usize)> {
    let (name, len) = if let Some(inner) = text.strip_prefix(b"{") {
        let close = inner.iter().position(|&byte| byte == b'}')?;
        (inner.get(..close)?, close + 2)
    } else {
        let name = text.split(|&byte| byte != b'_' && !byte.is_ascii_alphanumeric()).next()?;
        (name, name.len())
    };
    if let &[digit @ b'0'..=b'9'] = name {
        return Some((Part::Numbered(usize::from(digit - b'0')), len));
    }
    let name = core::str::from_utf8(name).ok().filter(|_| len > 0)?;
    Some((name.parse().map_or(Part::Named(name), Part::Numbered), len))
}
