//! Gathers bytes into messages, in a fixed buffer.

use regex_aot::bytes::{Partial, Regex, regex};

/// A sentence ends with its checksum, telemetry with its line, and a command with a semicolon.
static MESSAGE: &Regex =
    regex!(r"\$[ -)+-~]*\*[0-9A-F]{2}|T:[ -~]*\n|[A-Za-z][ -:<-~]*;", unicode = false);

pub struct Inbox {
    buffer: [u8; 96],
    /// The bytes before `start` are noise, or have been answered.
    start: usize,
    len: usize,
}

impl Inbox {
    pub const fn new() -> Self {
        Self { buffer: [0; 96], start: 0, len: 0 }
    }

    /// Takes one more byte, and gives the message that it completes.
    pub fn push(&mut self, byte: u8) -> Option<&[u8]> {
        if self.len == self.buffer.len() {
            // A message that fills the whole buffer is dropped.
            let kept = if self.start == 0 { self.len } else { self.start }..self.len;
            (self.start, self.len) = (0, kept.len());
            self.buffer.copy_within(kept, 0);
        }
        self.buffer[self.len] = byte;
        self.len += 1;
        let pending = &self.buffer[self.start..self.len];
        let (done, message) = match MESSAGE.find_partial(pending) {
            Partial::Match(message) => (message.end(), Some(message.as_bytes())),
            Partial::Incomplete(start) => (start, None),
            Partial::None => (pending.len(), None),
        };
        self.start += done;
        message
    }
}
