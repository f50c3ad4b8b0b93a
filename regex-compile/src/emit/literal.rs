//! Values as Rust literals.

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

/// A byte: a character if it is a visible one.
pub fn byte(byte: u8) -> String {
    if matches!(byte, b' '..=b'~') {
        format!("b'{}'", byte.escape_ascii())
    } else {
        format!("{byte:#04x}")
    }
}

/// A short byte string that is meant to be read as text.
pub fn text_bytes(bytes: &[u8]) -> String {
    format!("b\"{}\"", bytes.escape_ascii())
}
