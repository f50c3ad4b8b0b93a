//! Memory to read files into.

use std::ops::{Deref, DerefMut};

/// A large allocation starts 16 bytes into a page. AMD's processors take twice as long to copy from
/// the start of a page to there, which is what the kernel does for each read.
const UNUSED: usize = 64;

/// Bytes that are kept from one read to the next, so that they need not be cleared again.
pub struct Buffer(Vec<u8>);

impl Buffer {
    pub fn grow_to(&mut self, length: usize) {
        if self.len() < length {
            self.0.resize(UNUSED + length, 0);
        }
    }
}

impl Default for Buffer {
    fn default() -> Self {
        Self(vec![0; UNUSED])
    }
}

impl Deref for Buffer {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0[UNUSED..]
    }
}

impl DerefMut for Buffer {
    fn deref_mut(&mut self) -> &mut [u8] {
        &mut self.0[UNUSED..]
    }
}
