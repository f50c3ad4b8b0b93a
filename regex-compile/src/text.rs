//! Reads text however it was saved, and gives UTF-8 with LF line endings and no byte-order mark.
//!
//! Bytes that are not UTF-16 pass through as they are, valid UTF-8 or not.

use std::io::{self, Read};

const CHUNK: usize = 64 << 10;

/// How many bytes it takes to tell the encodings apart.
const HEAD: usize = 4;

/// Stands for a broken piece of UTF-16. It is not UTF-8, so nothing takes it for a character.
const INVALID: u8 = 0xFF;

#[derive(Clone, Copy)]
enum Encoding {
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

/// The encoding of text that starts with `head`, and the length of its byte-order mark.
fn detect(head: &[u8]) -> io::Result<(Encoding, usize)> {
    Ok(match head {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding::Bytes, 3),
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            let message = "the text is UTF-32; save it as UTF-8 or UTF-16";
            return Err(io::Error::new(io::ErrorKind::InvalidData, message));
        }
        [0xFF, 0xFE, ..] => (Encoding::Utf16(u16::from_le_bytes), 2),
        [0xFE, 0xFF, ..] => (Encoding::Utf16(u16::from_be_bytes), 2),
        _ => {
            let orders = [u16::from_le_bytes, u16::from_be_bytes];
            let order = orders.into_iter().find(|&order| reads_as_latin_text(head, order));
            (order.map_or(Encoding::Bytes, Encoding::Utf16), 0)
        }
    })
}

/// Whether `head` is UTF-16 without a mark: mostly ASCII, and free of control characters.
fn reads_as_latin_text(head: &[u8], order: fn([u8; 2]) -> u16) -> bool {
    let units: Vec<u16> = head.as_chunks().0.iter().take(256).copied().map(order).collect();
    let ascii = units.iter().filter(|&&unit| unit < 0x80).count();
    let is_control = |&unit: &u16| unit < 0x20 && !matches!(unit, 0x09..=0x0D);
    ascii >= 2 && ascii * 2 > units.len() && !units.iter().any(is_control)
}

/// Decodes a source piece by piece, in bounded memory.
pub struct TextReader<R> {
    source: R,
    encoding: Option<Encoding>,
    /// Bytes read but not yet decoded.
    raw: Vec<u8>,
    /// Whether a CR is held back until it is known what follows it.
    held_cr: bool,
}

impl<R: Read> TextReader<R> {
    pub fn new(source: R) -> Self {
        Self { source, encoding: None, raw: Vec::new(), held_cr: false }
    }

    /// Appends the next piece to `text`, and says whether more may follow. It does not wait for a
    /// full piece, so that lines from a pipe are seen as they come.
    pub fn read_into(&mut self, text: &mut Vec<u8>) -> io::Result<bool> {
        let more = self.fill()?;
        let encoding = match self.encoding {
            Some(encoding) => encoding,
            None if more && self.raw.len() < HEAD => return Ok(true),
            None => {
                let (encoding, mark) = detect(&self.raw)?;
                self.raw.drain(..mark);
                *self.encoding.insert(encoding)
            }
        };
        let start = text.len();
        text.extend(self.held_cr.then_some(b'\r'));
        match encoding {
            Encoding::Bytes => text.append(&mut self.raw),
            Encoding::Utf16(order) => self.decode_utf16(order, more, text),
        }
        self.held_cr = more && text[start..].ends_with(b"\r");
        text.truncate(text.len() - usize::from(self.held_cr));
        remove_cr_before_lf(text, start);
        Ok(more)
    }

    fn fill(&mut self) -> io::Result<bool> {
        let kept = self.raw.len();
        self.raw.extend_from_slice(&[0; CHUNK]);
        let count = loop {
            match self.source.read(&mut self.raw[kept..]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.raw.truncate(kept + count);
        Ok(count > 0)
    }

    fn decode_utf16(&mut self, order: fn([u8; 2]) -> u16, more: bool, text: &mut Vec<u8>) {
        let mut pairs = self.raw.as_chunks().0;
        if let [whole @ .., last] = pairs
            && more
            && (0xD800..0xDC00).contains(&order(*last))
        {
            pairs = whole;
        }
        for decoded in char::decode_utf16(pairs.iter().copied().map(order)) {
            match decoded {
                Ok(c) => text.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes()),
                Err(_) => text.push(INVALID),
            }
        }
        let used = pairs.len() * 2;
        self.raw.drain(..used);
        if !more && self.raw.pop().is_some() {
            text.push(INVALID);
        }
    }
}

fn remove_cr_before_lf(text: &mut Vec<u8>, start: usize) {
    if !text[start..].contains(&b'\r') {
        return;
    }
    let mut kept = start;
    for at in start..text.len() {
        if !text[at..].starts_with(b"\r\n") {
            text[kept] = text[at];
            kept += 1;
        }
    }
    text.truncate(kept);
}

/// The whole of a source, decoded.
pub fn read_all(source: impl Read) -> io::Result<Vec<u8>> {
    let (mut reader, mut text) = (TextReader::new(source), Vec::new());
    while reader.read_into(&mut text)? {}
    Ok(text)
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
