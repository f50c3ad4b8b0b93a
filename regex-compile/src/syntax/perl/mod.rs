//! The syntax of Perl, as PCRE2 10.46 reads it.

mod class;
mod cursor;
mod escape;
mod group;
mod parser;

use self::cursor::Cursor;
use self::parser::Parser;
use super::reading::Reading;
use super::{Node, Result, builtin, nodes};
use crate::Haystack;

pub(super) fn parse<'a>(pattern: &'a str, reading: &mut Reading<'a>) -> Result<Node> {
    let (is_bytes, unicode) =
        (reading.options.haystack == Haystack::Bytes, reading.options.unicode);
    let reads_chars = unicode || !is_bytes;
    // Wherever it reads characters, PCRE2 knows their cases.
    reading.flags.unicode = reads_chars;
    let cursor = Cursor { text: pattern, at: 0, reads_chars, is_quoting: false };
    let written =
        Parser { reading, cursor, last_group: 0, is_in_look: false, depth: 0 }.text(pattern)?;
    // PCRE2 never starts inside a character, as a search of bytes otherwise may.
    let splits = is_bytes && unicode && written.can_be_empty();
    Ok(if splits { nodes::concat(vec![builtin::tree(builtin::ALIGNED), written]) } else { written })
}
