//! Cuts text of any size into blocks of whole lines.

use std::io::{self, BufReader, Read};

use memchr::{memchr, memrchr};

use crate::text;

/// The size of a read: few system calls, and a block that stays in the processor's cache.
const CHUNK: usize = 96 << 10;

pub enum Next<'b> {
    /// One or more lines, each with its line feed.
    Block(&'b [u8]),
    /// The next line is over the limit. Every line before it has been given.
    LongLine,
    /// A NUL byte was read, and those were asked about.
    Binary,
    End,
}

pub struct Blocks<'b> {
    /// `None` once it has ended.
    source: Option<Box<dyn Read + 'b>>,
    /// It is kept from one text to the next, so that it need not be cleared again.
    buffer: &'b mut Vec<u8>,
    filled: usize,
    /// How much of the buffer the last block took.
    taken: usize,
    max_line_length: usize,
    stops_at_nul: bool,
}

impl<'b> Blocks<'b> {
    pub fn new(
        source: impl Read + 'b,
        buffer: &'b mut Vec<u8>,
        max_line_length: usize,
        stops_at_nul: bool,
    ) -> io::Result<Self> {
        let source = Some(text::decoded(BufReader::with_capacity(CHUNK, source))?);
        Ok(Self { source, buffer, filled: 0, taken: 0, max_line_length, stops_at_nul })
    }

    pub fn next(&mut self) -> io::Result<Next<'_>> {
        self.buffer.copy_within(self.taken..self.filled, 0);
        self.filled -= std::mem::take(&mut self.taken);
        let with_line_feed = self.max_line_length.saturating_add(1);
        let mut searched = 0;
        while memchr(b'\n', &self.buffer[searched..self.filled]).is_none()
            && self.filled <= with_line_feed
        {
            // A line feed takes the place of a CR before it.
            searched = self.filled.saturating_sub(1);
            self.fill()?;
            if self.filled == 0 {
                return Ok(Next::End);
            } else if self.stops_at_nul && memchr(0, &self.buffer[searched..self.filled]).is_some()
            {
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

    /// Adds what one read gives, so that lines from a pipe are seen as they come. At the end of the
    /// text it adds the line feed that a last line lacks.
    fn fill(&mut self) -> io::Result<()> {
        let Some(source) = &mut self.source else { return Ok(()) };
        self.buffer.resize(self.buffer.len().max(self.filled + CHUNK), 0);
        let count = source.read(&mut self.buffer[self.filled..][..CHUNK])?;
        if count == 0 {
            self.source = None;
            self.buffer[self.filled] = b'\n';
            self.filled += usize::from(self.filled > 0);
        } else {
            let last = self.filled.saturating_sub(1);
            self.filled = last + remove_cr_before_lf(&mut self.buffer[last..self.filled + count]);
        }
        Ok(())
    }
}

/// Closes the gaps, and gives the new length.
fn remove_cr_before_lf(text: &mut [u8]) -> usize {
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
    fn joined(
        source: impl Read,
        buffer: &mut Vec<u8>,
        limit: usize,
    ) -> io::Result<(Vec<u8>, bool)> {
        let (mut blocks, mut text) = (Blocks::new(source, buffer, limit, false)?, Vec::new());
        loop {
            match blocks.next()? {
                Next::Block(block) => text.extend(block),
                end => return Ok((text, matches!(end, Next::LongLine))),
            }
        }
    }

    #[test]
    fn the_text_is_that_which_is_read_whole() {
        let starts: [&[u8]; 6] = [b"", b"", b"\xEF\xBB\xBF", b"\xFF\xFE", b"\xFE\xFF", b"a\0b\0"];
        let pieces: [&[u8]; 7] = [b"a", b"\r", b"\n", b"\r\n", b"\0", b"\xE9", b"\r\0\n\0"];
        let (mut rng, mut buffer) = (Rng::with_seed(1), Vec::new());
        for _ in 0..3000 {
            let mut saved = starts[rng.usize(..starts.len())].to_vec();
            (0..rng.usize(..12)).for_each(|_| saved.extend(pieces[rng.usize(..pieces.len())]));
            let (head, tail) = saved.split_at(rng.usize(..=saved.len()));
            let expected = text::read_all(head.chain(tail)).ok().map(|mut text| {
                text.extend(text.last().is_some_and(|&last| last != b'\n').then_some(b'\n'));
                (text, false)
            });
            let text = joined(head.chain(tail), &mut buffer, usize::MAX).ok();
            assert_eq!(text, expected, "{head:?} {tail:?}");
        }
    }

    #[test]
    fn memory_does_not_grow_with_the_input() {
        let mut buffer = Vec::new();
        let (text, _) = joined(io::repeat(b'\n').take(8 << 20), &mut buffer, usize::MAX).unwrap();
        assert!(text.len() == 8 << 20 && buffer.len() < 1 << 20);
    }

    #[test]
    fn an_endless_line_is_given_up() {
        let source = b"one\r".chain(&b"\n"[..]).chain(io::repeat(b'x'));
        assert_eq!(joined(source, &mut Vec::new(), 3).unwrap(), (b"one\n".to_vec(), true));
    }
}
