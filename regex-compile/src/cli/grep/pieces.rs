//! Cuts a large file into blocks of whole lines that can be read in any order.
//!
//! The file has a cut at each multiple of [`STRIDE`], moved on to just past the next line feed. A
//! piece lies between two cuts. What a piece cannot hold, such as a very long line or text that
//! needs decoding, makes it void, and from there on the file is read in order. So is its end.

use std::fs::File;
use std::io;
use std::num::NonZeroUsize;
use std::ops::Range;

use memchr::memchr;

use super::args::{Grep, Mode};
use super::blocks::{plain_start, remove_cr_before_lf};
use super::buffer::Buffer;
use super::rules::Rule;
use crate::bundle::parallel;

/// A piece stays in the processor's cache from its reading to its search.
const STRIDE: usize = 128 << 10;

/// How far past the stride a line feed is looked for: first a little way, then as far as it may be.
const OVERHANGS: [usize; 2] = [1 << 10, STRIDE];

/// With fewer pieces, starting threads takes longer than it saves.
const FEWEST_PIECES: usize = 16;

/// More would only wait for the one that prints.
const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(8).unwrap();

#[derive(Default)]
pub struct Piece {
    buffer: Buffer,
    /// Where its block is in the buffer, and where it was in the file. `None` if it is void.
    place: Option<(Range<usize>, Range<u64>)>,
}

impl Piece {
    /// Its block and its end in the file, if it starts at `offset`. It need not, if the file is
    /// being written to.
    pub fn following(&self, offset: u64) -> Option<(&[u8], u64)> {
        let (block, in_file) = self.place.as_ref().filter(|place| place.1.start == offset)?;
        Some((&self.buffer[block.clone()], in_file.end))
    }
}

pub struct Pieces<'f> {
    file: &'f File,
    stops_at_nul: bool,
    /// Whether CRs can stay, as no line is printed and no rule would notice. That saves a pass.
    keeps_cr: bool,
    pub count: usize,
    pub threads: NonZeroUsize,
}

impl<'f> Pieces<'f> {
    /// `None` if the file is better read in order.
    pub fn of(file: &'f File, arguments: &Grep, rules: &[Rule]) -> Option<Self> {
        let length = file.metadata().ok().filter(|data| data.is_file())?.len();
        let count = usize::try_from(length / STRIDE as u64).ok()?;
        if count < FEWEST_PIECES || arguments.max_line_length < 2 * STRIDE {
            return None;
        }
        let threads = parallel::default_threads().min(MOST_THREADS);
        let keeps_cr =
            arguments.mode() != Mode::Lines && rules.iter().all(|rule| rule.shortcuts.ignores_cr);
        Some(Self { file, stops_at_nul: arguments.skip_binary, keeps_cr, count, threads })
    }

    /// Makes `piece` the one with this index, and gives its block unless it is void.
    pub fn read<'p>(&self, index: usize, piece: &'p mut Piece) -> Option<&'p [u8]> {
        let (buffer, offset) = (&mut piece.buffer, index as u64 * STRIDE as u64);
        piece.place = None;
        let mut filled = 0;
        let end = OVERHANGS.into_iter().find_map(|overhang| {
            let wanted = STRIDE + overhang;
            buffer.grow_to(wanted);
            read_exact_at(self.file, &mut buffer[filled..wanted], offset + filled as u64).ok()?;
            filled = wanted;
            Some(STRIDE + memchr(b'\n', &buffer[STRIDE..filled])? + 1)
        })?;
        let (cut, start) = match index {
            0 => (0, plain_start(buffer)?),
            _ => memchr(b'\n', &buffer[..STRIDE]).map(|before| (before + 1, before + 1))?,
        };
        if self.stops_at_nul && memchr(0, &buffer[start..end]).is_some() {
            return None;
        }
        let length =
            if self.keeps_cr { end - start } else { remove_cr_before_lf(&mut buffer[start..end]) };
        let block = start..start + length;
        piece.place = Some((block.clone(), offset + cut as u64..offset + end as u64));
        Some(&piece.buffer[block])
    }
}

#[cfg(unix)]
fn read_exact_at(file: &File, buffer: &mut [u8], offset: u64) -> io::Result<()> {
    std::os::unix::fs::FileExt::read_exact_at(file, buffer, offset)
}

/// Elsewhere a read at an offset moves the position that all threads share.
#[cfg(not(unix))]
fn read_exact_at(_: &File, _: &mut [u8], _: u64) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}
