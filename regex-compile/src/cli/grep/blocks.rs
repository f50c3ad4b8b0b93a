//! Cuts text of any size into blocks of whole lines.

use std::io::{self, BufReader, Read};
use std::ops::Range;

use memchr::{memchr, memrchr};

use crate::text;

/// The size of a read: few system calls, and a block that stays in the processor's cache.
const CHUNK: usize = 96 << 10;

/// Where the text starts in the buffer. A large allocation starts 16 bytes into a page, and AMD's
/// processors take twice as long to copy from the start of a page to there, as the kernel does.
const START: usize = 64;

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
    /// The part of the buffer that has been filled, and not given as a block.
    pending: Range<usize>,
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
        Ok(Self { source, buffer, pending: 0..0, max_line_length, stops_at_nul })
    }

    pub fn next(&mut self) -> io::Result<Next<'_>> {
        let with_line_feed = self.max_line_length.saturating_add(1);
        let mut fresh = &self.buffer[self.pending.clone()];
        while memchr(b'\n', fresh).is_none() && self.pending.len() <= with_line_feed {
            // A line feed takes the place of a CR before it.
            let searched = self.pending.len().saturating_sub(1);
            self.fill()?;
            fresh = &self.buffer[self.pending.clone()][searched..];
            if fresh.is_empty() {
                return Ok(Next::End);
            } else if self.stops_at_nul && memchr(0, fresh).is_some() {
                return Ok(Next::Binary);
            }
        }

        // No line that ends within the limit of the text's start can be too long.
        let text = &self.buffer[self.pending.clone()];
        let Some(end) = memrchr(b'\n', &text[..text.len().min(with_line_feed)]) else {
            return Ok(Next::LongLine);
        };
        self.pending.start += end + 1;
        Ok(Next::Block(&text[..=end]))
    }

    /// Adds what one read gives, so that lines from a pipe are seen as they come. At the end of the
    /// text it adds the line feed that a last line lacks.
    fn fill(&mut self) -> io::Result<()> {
        let Some(source) = &mut self.source else { return Ok(()) };
        let end = START + self.pending.len();
        self.buffer.resize(self.buffer.len().max(end + CHUNK), 0);
        if self.pending.start != START {
            self.buffer.copy_within(self.pending.clone(), START);
        }
        let count = source.read(&mut self.buffer[end..][..CHUNK])?;
        if count == 0 {
            self.source = None;
            self.buffer[end] = b'\n';
            self.pending = START..end + usize::from(end > START);
        } else {
            let last = START.max(end - 1);
            self.pending = START..last + remove_cr_before_lf(&mut self.buffer[last..end + count]);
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
