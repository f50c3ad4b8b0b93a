//! Searching bytes that arrive piece by piece.

use super::bytes::Regex;
#[cfg(feature = "std")]
use crate::strategy::ReaderMatches;
use crate::strategy::{NotStreamable, Stream};

/// Input in pieces.
impl Regex {
    /// Starts a test for a match in input that arrives in chunks. It takes constant memory.
    ///
    /// ```
    /// let mut stream = regex_aot::bytes::regex!("ERROR").stream();
    /// stream.feed(b"an ERR");
    /// stream.feed(b"OR here");
    /// assert!(stream.finish());
    /// ```
    ///
    /// # Panics
    ///
    /// If the pattern cannot be streamed, which depends on the pattern alone;
    /// [`try_stream`](Self::try_stream) gives the reason as an error instead.
    #[inline(always)]
    #[track_caller]
    pub fn stream(&self) -> Stream<'_> {
        match self.try_stream() {
            Ok(stream) => stream,
            Err(reason) => panic!("{reason}"),
        }
    }

    /// As [`stream`](Self::stream).
    ///
    /// ```
    /// assert!(regex_aot::bytes::regex!("a(?=.{0,9}b)").try_stream().is_ok());
    /// ```
    ///
    /// # Errors
    ///
    /// If a lookaround in the pattern has no bound on its length, or if there is no heap and the
    /// pattern's state is too large to do without.
    #[inline(always)]
    pub fn try_stream(&self) -> Result<Stream<'_>, NotStreamable> {
        Stream::new(self.program.streaming)
    }

    /// The matches that [`find_iter`](Self::find_iter) would find in all of `reader`'s input.
    ///
    /// Only a match still in progress is held in memory, up to [a
    /// limit](ReaderMatches::with_limit). A pattern that cannot be streamed yields one error, of
    /// kind `Unsupported`.
    ///
    /// ```
    /// let mut numbers = regex_aot::bytes::regex!(r"\d+").find_in_reader(&b"gate 12"[..]);
    /// assert_eq!(numbers.next().transpose()?, Some(5..7));
    /// # Ok::<(), std::io::Error>(())
    /// ```
    #[cfg(feature = "std")]
    #[inline]
    pub fn find_in_reader<R: std::io::Read>(&self, reader: R) -> ReaderMatches<'_, R> {
        ReaderMatches::new(self.program.search, self.program.streaming, reader)
    }
}
