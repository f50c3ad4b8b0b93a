//! Cuts text of any size into blocks of whole lines.
//!
//! The text is what a [`TextReader`] gives. Nearly all of it needs no decoding, and that is read
//! straight into the buffer that is searched.

use std::io::{self, Chain, Cursor, Read};
use std::mem;

use memchr::{memchr, memchr_iter, memrchr};

use super::buffer::Buffer;
use crate::text::{self, TextReader};

/// The size of a read: few system calls, and a block that stays in the processor's cache.
const CHUNK: usize = 96 << 10;

/// How much of a text's start a [`TextReader`] needs at least, and looks at at most.
const HEAD: (usize, usize) = (4, 512);

const UTF8_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub enum Next<'b> {
    /// One or more lines, each with its line feed.
    Block(&'b [u8]),
    /// The next line is over the limit. Every line before it has been given.
    LongLine,
    /// A NUL byte was read, and those were asked about.
    Binary,
    End,
}

enum Source<R> {
    /// Too little has been read to tell the encoding.
    Unknown(R),
    Plain(R),
    Decoded(TextReader<Chain<Cursor<Vec<u8>>, R>>),
    Ended,
}

pub struct Blocks<'b, R> {
    source: Source<R>,
    buffer: &'b mut Buffer,
    filled: usize,
    /// How much of the buffer the last block took.
    taken: usize,
    max_line_length: usize,
    stops_at_nul: bool,
}

impl<'b, R: Read> Blocks<'b, R> {
    pub fn new(
        source: R,
        buffer: &'b mut Buffer,
        max_line_length: usize,
        stops_at_nul: bool,
    ) -> Self {
        let source = Source::Unknown(source);
        Self { source, buffer, filled: 0, taken: 0, max_line_length, stops_at_nul }
    }

    /// For a source that is the rest of a text which needs no decoding.
    pub fn known_plain(mut self) -> Self {
        if let Source::Unknown(source) = self.source {
            self.source = Source::Plain(source);
        }
        self
    }

    pub fn next(&mut self) -> io::Result<Next<'_>> {
        self.discard(self.taken);
        self.taken = 0;
        let with_line_feed = self.max_line_length.saturating_add(1);
        let mut searched = 0;
        while memchr(b'\n', &self.buffer[searched..self.filled]).is_none()
            && self.filled <= with_line_feed
        {
            // A line feed takes the place of a CR before it.
            searched = self.filled.saturating_sub(1);
            if !matches!(self.source, Source::Ended) {
                self.fill()?;
            } else if self.filled == 0 {
                return Ok(Next::End);
            } else {
                self.append(b"\n");
            }
            if self.stops_at_nul && memchr(0, &self.buffer[searched..self.filled]).is_some() {
                return Ok(Next::Binary);
            }
        }

        // No line that ends within the limit of the buffer's start can be too long.
        let Some(end) = memrchr(b'\n', &self.buffer[..self.filled.min(with_line_feed)]) else {
            return Ok(Next::LongLine);
        };
        self.taken = end + 1;
        Ok(Next::Block(&self.buffer[..self.taken]))
    }

    fn discard(&mut self, count: usize) {
        if count > 0 {
            self.buffer.copy_within(count..self.filled, 0);
            self.filled -= count;
        }
    }

    fn append(&mut self, text: &[u8]) {
        self.buffer.grow_to(self.filled + text.len());
        self.buffer[self.filled..][..text.len()].copy_from_slice(text);
        self.filled += text.len();
    }

    /// Adds what one read gives, so that lines from a pipe are seen as they come.
    fn fill(&mut self) -> io::Result<()> {
        self.source = match mem::replace(&mut self.source, Source::Ended) {
            Source::Unknown(source) => self.begin(source)?,
            Source::Plain(mut source) => {
                let last = self.filled.saturating_sub(1);
                let more = self.read(&mut source)?;
                self.filled = last + remove_cr_before_lf(&mut self.buffer[last..self.filled]);
                if more { Source::Plain(source) } else { Source::Ended }
            }
            Source::Decoded(mut reader) => {
                let mut decoded = Vec::new();
                let more = reader.read_into(&mut decoded)?;
                self.append(&decoded);
                if more { Source::Decoded(reader) } else { Source::Ended }
            }
            Source::Ended => Source::Ended,
        };
        Ok(())
    }

    /// Says whether there was anything to read.
    fn read(&mut self, source: &mut R) -> io::Result<bool> {
        self.buffer.grow_to(self.filled + CHUNK);
        let count = loop {
            match source.read(&mut self.buffer[self.filled..][..CHUNK]) {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        self.filled += count;
        Ok(count > 0)
    }

    /// Reads enough to tell whether the text needs decoding.
    fn begin(&mut self, mut source: R) -> io::Result<Source<R>> {
        let mut more = true;
        while more
            && self.filled < HEAD.0
            && !matches!(self.buffer[..self.filled], [1..0x80, b'\n', ..])
        {
            more = self.read(&mut source)?;
        }
        let Some(mark) = plain_start(&self.buffer[..self.filled]) else {
            let head = Cursor::new(self.buffer[..mem::take(&mut self.filled)].to_vec());
            return Ok(Source::Decoded(TextReader::new(head.chain(source))));
        };
        self.discard(mark);
        self.filled = remove_cr_before_lf(&mut self.buffer[..self.filled]);
        Ok(if more { Source::Plain(source) } else { Source::Ended })
    }
}

pub fn count_lines(text: &[u8]) -> u64 {
    memchr_iter(b'\n', text).count() as u64
}

/// The length of the byte-order mark of a text that starts so, unless a [`TextReader`] would change
/// more than that and the line ends.
pub fn plain_start(start: &[u8]) -> Option<usize> {
    let head = &start[..start.len().min(HEAD.1)];
    if head.starts_with(UTF8_MARK) {
        return Some(UTF8_MARK.len());
    }
    let is_changed = || {
        let mut plain = head.to_vec();
        let length = remove_cr_before_lf(&mut plain);
        !text::read_all(head).is_ok_and(|decoded| decoded == plain[..length])
    };
    // UTF-16 has a mark, or NULs in its ASCII.
    let may_be_utf16 = matches!(head, [0xFE | 0xFF, ..]) || memchr(0, head).is_some();
    (!may_be_utf16 || !is_changed()).then_some(0)
}

/// Closes the gaps, and gives the new length.
pub fn remove_cr_before_lf(text: &mut [u8]) -> usize {
    let (mut kept, mut unmoved, mut at) = (0, 0, 0);
    while let Some(offset) = memchr(b'\r', &text[at..]) {
        at += offset + 1;
        if text.get(at) == Some(&b'\n') {
            text.copy_within(unmoved..at - 1, kept);
            (kept, unmoved) = (kept + at - 1 - unmoved, at);
        }
    }
    if kept < unmoved {
        text.copy_within(unmoved.., kept);
    }
    kept + text.len() - unmoved
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;

    /// Every block, joined, and whether a long line ended them.
    fn joined(source: impl Read, max_line_length: usize) -> (Vec<u8>, io::Result<bool>) {
        let (mut buffer, mut text) = (Buffer::default(), Vec::new());
        let mut blocks = Blocks::new(source, &mut buffer, max_line_length, false);
        loop {
            match blocks.next() {
                Ok(Next::Block(block)) => text.extend(block),
                end => return (text, end.map(|end| matches!(end, Next::LongLine))),
            }
        }
    }

    #[test]
    fn the_text_is_that_of_a_text_reader() {
        let starts: [&[u8]; 6] = [b"", b"", UTF8_MARK, b"\xFF\xFE", b"\xFE\xFF", b"a\0b\0"];
        let pieces: [&[u8]; 7] = [b"a", b"\r", b"\n", b"\r\n", b"\0", b"\xE9", b"\r\0\n\0"];
        let mut rng = Rng::with_seed(1);
        for _ in 0..3000 {
            let mut saved = starts[rng.usize(..starts.len())].to_vec();
            (0..rng.usize(..12)).for_each(|_| saved.extend(pieces[rng.usize(..pieces.len())]));
            // Without a mark, the encoding is judged by what the first read gives.
            let first = if saved.contains(&0) { saved.len().min(HEAD.0) } else { 0 };
            let (head, tail) = saved.split_at(rng.usize(first..=saved.len()));
            let (text, end) = joined(head.chain(tail), usize::MAX);
            let expected = text::read_all(head.chain(tail)).ok().map(|mut text| {
                text.extend(text.last().is_some_and(|&last| last != b'\n').then_some(b'\n'));
                text
            });
            assert_eq!(end.ok().map(|_| text), expected, "{head:?} {tail:?}");
        }
    }

    #[test]
    fn memory_does_not_grow_with_the_input() {
        let (mut buffer, mut lines) = (Buffer::default(), 0);
        let mut blocks =
            Blocks::new(io::repeat(b'\n').take(8 << 20), &mut buffer, usize::MAX, false);
        while let Next::Block(block) = blocks.next().unwrap() {
            lines += count_lines(block);
        }
        assert_eq!(lines, 8 << 20);
        assert!(buffer.len() < 1 << 20);
    }

    #[test]
    fn an_endless_line_is_given_up() {
        let (text, end) = joined(b"one\r".chain(&b"\n"[..]).chain(io::repeat(b'x')), 3);
        assert_eq!(text, b"one\n");
        assert!(end.unwrap());
    }
}
