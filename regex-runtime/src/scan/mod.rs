//! Vector scans that find where matches can start without stepping an automaton.

mod bits;
mod chunk;
mod confirm;
mod filter;
mod hits;
mod pairs;
mod prefilter;
mod relieved;
mod runs;
mod scanner;
mod stream_class;
mod streams;
mod wake;

pub use confirm::Confirm;
pub use filter::{Buckets, ByteProbe, ByteProbes};
pub use hits::{Hits, Kernel, MAX_OFFSET};
pub use pairs::{PAIR_CELLS, PAIR_DEPTH, Pairs};
pub use prefilter::{Everywhere, Prefilter, Scan, Stretch, Window};
pub use relieved::Relieved;
pub use runs::Runs;
pub use scanner::Scanner;
pub use stream_class::{PartialLeads, StreamClass};
pub use streams::{MAX_STREAM_CLASSES, MAX_STREAM_COUNT, MAX_STREAM_NESTING, StreamOp, Streams};
pub use wake::{Wake, Waker};
