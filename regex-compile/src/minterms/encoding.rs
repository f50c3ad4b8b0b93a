//! Whether a pattern's automata read characters or bytes.

use regex_syntax::utf8::Utf8Sequences;

use super::{ASCII, Classes, known};
use crate::syntax::{Assertion, Class, Node};
use crate::{Haystack, Options};

/// A class that takes more UTF-8 sequences than this would add too many states as bytes.
const FEW_SEQUENCES: usize = 6;
/// Past this many non-ASCII classes, a row of minterms is far wider than a row of bytes.
const MANY_CLASSES: usize = 1000;

/// What one minterm is a class of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// Bytes. Nothing is decoded, but a character takes several states.
    Bytes,
    /// Characters, so that `\w{20}` has twenty states.
    Chars,
}

impl Encoding {
    /// How many code units are minterms by themselves.
    pub(super) fn direct_units(self) -> u32 {
        if self == Self::Bytes { 256 } else { ASCII }
    }

    pub fn is_one_minterm(self, class: &Class) -> bool {
        self == Self::Chars || class.raw || known::is_ascii(class)
    }

    /// Whether empty matches have to be kept from splitting a character.
    pub fn needs_boundary_guard(self, roots: &[&Node], options: &Options) -> bool {
        self == Self::Bytes && options.haystack == Haystack::Str && can_match_inside_char(roots)
    }
}

fn can_match_inside_char(roots: &[&Node]) -> bool {
    roots.iter().any(|root| root.can_be_empty() && !root.is_tied_to(Assertion::Start))
}

pub(super) fn choose(roots: &[&Node], classes: &Classes, options: &Options) -> Encoding {
    let any = |test: &dyn Fn(&Node) -> bool| roots.iter().any(|root| root.any(&test));
    let is_multibyte = |node: &Node| matches!(node, Node::Class(class) if !known::is_ascii(class));
    let is_few = |class: &Class| {
        known::is_ascii(class)
            || (class.ranges.len() <= 2 * FEW_SEQUENCES
                && utf8_sequences(class).iter().filter(|bytes| bytes.len() > 1).count()
                    <= FEW_SEQUENCES)
    };
    let must_be_bytes = || {
        classes.all().iter().any(|class| class.raw)
            || (options.haystack == Haystack::Bytes && can_match_inside_char(roots))
            || (!options.line_terminator.is_ascii()
                && any(&|node| matches!(node, Node::Assert(Assertion::StartLF | Assertion::EndLF))))
            || classes.non_ascii_count() > MANY_CLASSES
    };
    // Counts and one-character lookarounds are cheap only where the class is one minterm.
    let wants_chars = |node: &Node| match node {
        Node::Repeat { body, min, max, .. } => max.unwrap_or(*min) > 1 && is_multibyte(body),
        Node::Look { body, .. } => is_multibyte(body),
        _ => false,
    };
    let suits_bytes = || {
        !classes.has_unicode_word_assertion
            && !can_match_inside_char(roots)
            && classes.all().iter().all(is_few)
            && !any(&wants_chars)
    };
    if options.haystack != Haystack::Utf16 && (must_be_bytes() || suits_bytes()) {
        Encoding::Bytes
    } else {
        Encoding::Chars
    }
}

/// The sequences of byte ranges that spell the members of a class of characters.
pub fn utf8_sequences(class: &Class) -> Vec<Vec<(u8, u8)>> {
    let ranges = class
        .ranges
        .iter()
        .filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)));
    let sequences = ranges.flat_map(|(first, last)| Utf8Sequences::new(first, last));
    sequences
        .map(|sequence| sequence.as_slice().iter().map(|range| (range.start, range.end)).collect())
        .collect()
}

/// The first and last character whose UTF-8 begins with `lead`, which is from `0xC2` to `0xF4`.
pub fn chars_with_lead(lead: u8) -> (u32, u32) {
    let (first, len, least) = match u32::from(lead) {
        lead @ ..0xE0 => ((lead & 31) << 6, 1 << 6, 0x80),
        0xED => (0xD000, 0x800, 0),
        lead @ ..0xF0 => ((lead & 15) << 12, 1 << 12, 0x800),
        lead => ((lead & 7) << 18, 1 << 18, 0x1_0000),
    };
    (first.max(least), (first + len - 1).min(char::MAX.into()))
}
