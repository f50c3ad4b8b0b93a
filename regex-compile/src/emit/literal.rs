//! Values as Rust literals.

use std::fmt::Display;

/// Bytes on each line of a long byte string.
const BYTES_PER_LINE: usize = 24;

/// A byte string: rustc reads one far faster than an array of numbers.
pub fn bytes(bytes: &[u8]) -> String {
    const HEX: &[u8; 16] = b"0123456789abcdef";
    // Filled by index, since this runs unoptimised on every table.
    let mut text =
        vec![b' '; 3 + bytes.len() * 4 + bytes.len().saturating_sub(1) / BYTES_PER_LINE * 6];
    let out = text.as_mut_slice();
    (out[0], out[1]) = (b'b', b'"');
    let (mut index, mut at) = (0, 2);
    while index < bytes.len() {
        if index > 0 && index % BYTES_PER_LINE == 0 {
            (out[at], out[at + 1]) = (b'\\', b'\n');
            at += 6;
        }
        (out[at], out[at + 1]) = (b'\\', b'x');
        (out[at + 2], out[at + 3]) =
            (HEX[bytes[index] as usize >> 4], HEX[bytes[index] as usize & 15]);
        (index, at) = (index + 1, at + 4);
    }
    out[at] = b'"';
    String::from_utf8(text).expect("escapes are ASCII")
}

/// A string literal in plain ASCII on one line, so no text can end it, hide in it or trip a lint.
pub fn string(text: &str) -> String {
    format!("\"{}\"", text.escape_default())
}

/// A reference to an array.
pub fn slice<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("&[{}]", items.join(", "))
}

/// An `Option`, by the runtime's names for its variants: the user's crate may have no prelude.
pub fn option(value: Option<impl Display>) -> String {
    value.map_or_else(|| "rt::None".to_owned(), |value| format!("rt::Some({value})"))
}
