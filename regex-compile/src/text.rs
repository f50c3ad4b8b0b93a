//! Reads text however it was saved, and gives UTF-8 with no byte-order mark.
//!
//! Bytes that are not UTF-16 pass through as they are, valid UTF-8 or not.

use std::collections::VecDeque;
use std::io::{self, BufRead, Cursor, Read};

/// How many bytes it takes to tell the encodings apart.
const HEAD: usize = 4;

/// Stands for a broken piece of UTF-16. It is not UTF-8, so nothing takes it for a character.
const INVALID: u8 = 0xFF;

/// The byte order of UTF-16.
type Order = fn([u8; 2]) -> u16;

/// The byte order of text that starts with `head`, if it is UTF-16, and the length of its mark.
fn detect(head: &[u8]) -> io::Result<(Option<Order>, usize)> {
    let orders @ [little, big]: [Order; 2] = [u16::from_le_bytes, u16::from_be_bytes];
    Ok(match head {
        [0xEF, 0xBB, 0xBF, ..] => (None, 3),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(io::Error::other("the text is UTF-32; save it as UTF-8 or UTF-16"));
        }
        [0xFF, 0xFE, ..] => (Some(little), 2),
        [0xFE, 0xFF, ..] => (Some(big), 2),
        _ => (orders.into_iter().find(|&order| reads_as_latin_text(head, order)), 0),
    })
}

/// Whether `head` is UTF-16 without a mark: mostly ASCII, and free of control characters.
fn reads_as_latin_text(head: &[u8], order: Order) -> bool {
    let head = &head[..head.len().min(512)];
    let units = || head.as_chunks().0.iter().copied().map(order);
    let is_control = |unit: u16| unit < 0x20 && !matches!(unit, 0x09..=0x0D);
    let ascii = if head.contains(&0) { units().filter(|&unit| unit < 0x80).count() } else { 0 };
    ascii >= 2 && ascii * 2 > units().len() && !units().any(is_control)
}

/// Appends what one read gives, and says whether that was anything.
fn read_more(source: &mut impl BufRead, bytes: &mut Vec<u8>) -> io::Result<bool> {
    let piece = source.fill_buf()?;
    let length = piece.len();
    bytes.extend_from_slice(piece);
    source.consume(length);
    Ok(length > 0)
}

/// Decodes a source in bounded memory. No read waits for more than it needs, so that lines from a
/// pipe are seen as they come.
pub fn decoded<'s>(mut source: impl BufRead + 's) -> io::Result<Box<dyn Read + 's>> {
    let mut head = Vec::new();
    while head.len() < HEAD && !matches!(head[..], [1..0x80, b'\n', ..]) {
        if !read_more(&mut source, &mut head)? {
            return after_head(head, io::empty());
        }
    }
    after_head(head, source)
}

fn after_head<'s>(mut head: Vec<u8>, rest: impl BufRead + 's) -> io::Result<Box<dyn Read + 's>> {
    let (order, mark) = detect(&head)?;
    head.drain(..mark);
    let source = Cursor::new(head).chain(rest);
    Ok(match order {
        Some(order) => Box::new(Utf16 { source, order, raw: Vec::new(), text: VecDeque::new() }),
        None => Box::new(source),
    })
}

struct Utf16<R> {
    source: R,
    order: Order,
    /// What has been read but not decoded.
    raw: Vec<u8>,
    /// What has been decoded but not given.
    text: VecDeque<u8>,
}

impl<R: BufRead> Read for Utf16<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut more = true;
        while self.text.is_empty() && more {
            more = read_more(&mut self.source, &mut self.raw)?;
            let mut pairs = self.raw.as_chunks().0;
            if let [whole @ .., last] = pairs
                && more
                && (0xD800..0xDC00).contains(&(self.order)(*last))
            {
                pairs = whole;
            }
            for decoded in char::decode_utf16(pairs.iter().copied().map(self.order)) {
                match decoded {
                    Ok(c) => self.text.extend(c.encode_utf8(&mut [0; 4]).as_bytes()),
                    Err(_) => self.text.push_back(INVALID),
                }
            }
            self.raw.drain(..pairs.len() * 2);
            if !more && self.raw.pop().is_some() {
                self.text.push_back(INVALID);
            }
        }
        self.text.read(buffer)
    }
}

/// The whole of a source, decoded, with LF in place of CRLF.
pub fn read_all(source: impl BufRead) -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    decoded(source)?.read_to_end(&mut text)?;
    let kept = (0..text.len()).filter(|&at| !text[at..].starts_with(b"\r\n"));
    Ok(kept.map(|at| text[at]).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(order).collect()
    }

    #[test]
    fn every_form_reads_alike_wherever_it_is_cut() {
        let clean = "one\nkäks 😀\n\nlone\rreturn\r";
        let windows = clean.replace('\n', "\r\n");
        let marked = format!("\u{FEFF}{windows}");
        let forms = [
            windows.clone().into_bytes(),
            marked.clone().into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(&windows, u16::to_le_bytes),
            utf16(&windows, u16::to_be_bytes),
        ];
        for form in forms {
            for cut in 0..=form.len() {
                let (head, tail) = form.split_at(cut);
                assert_eq!(read_all(head.chain(tail)).unwrap(), clean.as_bytes(), "{form:?} {cut}");
            }
        }
    }

    #[test]
    fn bytes_that_are_not_text_are_kept() {
        for bytes in [&b"caf\xE9\n"[..], b"\x01\0\x02\0\x03\0", b"a\0", b"\xFF", b""] {
            assert_eq!(read_all(bytes).unwrap(), bytes);
        }
    }

    #[test]
    fn broken_utf16_is_no_character() {
        assert_eq!(read_all(&b"\xFF\xFEa\0\0\xD8b\0\0\xD8c"[..]).unwrap(), b"a\xFFb\xFF\xFF");
    }

    #[test]
    fn utf32_is_refused() {
        let error = read_all(&b"\xFF\xFE\0\0a\0\0\0"[..]).unwrap_err();
        assert!(error.to_string().contains("UTF-32"));
    }
}
