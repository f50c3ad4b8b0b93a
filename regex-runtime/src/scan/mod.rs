//! Vector scans that find where matches can start without stepping an automaton.

mod bits;
mod confirm;
mod hits;
mod prefilter;
mod scanner;
mod stream_class;
mod streams;
mod wake;

pub use confirm::Confirm;
pub use hits::{Hits, Kernel, MAX_OFFSET};
pub use prefilter::{Prefilter, Scan, Stretch, Window};
pub use scanner::{BucketProbe, ByteProbe, PAIR_CELLS, PAIR_DEPTH, Pairs, Scanner};
pub use stream_class::{PartialLeads, StreamClass};
pub use streams::{MAX_STREAM_CLASSES, MAX_STREAM_COUNT, MAX_STREAM_NESTING, StreamOp, Streams};
pub use wake::{Wake, Waker};
