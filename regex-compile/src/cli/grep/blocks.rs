//! Cuts text of any size into blocks of whole lines.

use std::io::{self, Read};

use memchr::{memchr, memchr_iter, memrchr};

use crate::text::TextReader;

pub struct Blocks<R> {
    /// `None` once the source has ended.
    reader: Option<TextReader<R>>,
    buffer: Vec<u8>,
    /// How much of the buffer the last block took.
    taken: usize,
    lines: u64,
    max_line_length: usize,
}

impl<R: Read> Blocks<R> {
    pub fn new(source: R, max_line_length: usize) -> Self {
        let reader = Some(TextReader::new(source));
        Self { reader, buffer: Vec::new(), taken: 0, lines: 0, max_line_length }
    }

    /// One or more lines with a line feed between each two, and the number of the first.
    ///
    /// A line over the limit is an error, after every line before it has been given.
    pub fn next(&mut self) -> io::Result<Option<(&[u8], u64)>> {
        self.buffer.drain(..self.taken);
        let mut searched = 0;
        while memchr(b'\n', &self.buffer[searched..]).is_none()
            && self.buffer.len() <= self.max_line_length
        {
            searched = self.buffer.len();
            match &mut self.reader {
                Some(reader) => {
                    if !reader.read_into(&mut self.buffer)? {
                        self.reader = None;
                    }
                }
                None if self.buffer.is_empty() => {
                    self.taken = 0;
                    return Ok(None);
                }
                None => self.buffer.push(b'\n'),
            }
        }

        // No line that ends within the limit of the buffer's start can be too long.
        let within = self.buffer.len().min(self.max_line_length.saturating_add(1));
        let first = self.lines + 1;
        let Some(end) = memrchr(b'\n', &self.buffer[..within]) else {
            return Err(io::Error::other(format!(
                "line {first} is longer than {} bytes, so the search of this file stops there\n\
                 help: raise --max-line-length",
                self.max_line_length
            )));
        };
        self.taken = end + 1;
        self.lines += memchr_iter(b'\n', &self.buffer[..self.taken]).count() as u64;
        Ok(Some((&self.buffer[..end], first)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn memory_does_not_grow_with_the_input() {
        let mut blocks = Blocks::new(io::repeat(b'\n').take(8 << 20), usize::MAX);
        let mut lines = 0;
        while let Some((block, first)) = blocks.next().unwrap() {
            assert_eq!(first, lines + 1);
            lines += block.len() as u64 + 1;
        }
        assert_eq!(lines, 8 << 20);
        assert!(blocks.buffer.capacity() < 1 << 20);
    }

    #[test]
    fn an_endless_line_is_an_error() {
        let mut blocks = Blocks::new(b"one\n".chain(io::repeat(b'x')), 1000);
        assert_eq!(blocks.next().unwrap(), Some((&b"one"[..], 1)));
        assert!(blocks.next().unwrap_err().to_string().starts_with("line 2 is longer"));
    }
}
