//! Kernels: vector scans that find the places worth looking at without stepping an automaton.

mod confirm;
mod filter;
mod grams;
mod hits;
mod parabix;
mod scanner;
mod shift_or;
mod word_filter;

pub use confirm::Confirm;
pub use filter::{ByteProbe, ByteScanner, Teddy, Texts};
pub use grams::Grams;
pub(crate) use grams::atom_is_at;
pub(crate) use hits::BLOCK;
pub use hits::{Hits, Kernel};
pub(crate) use parabix::ENDS;
pub use parabix::{MarkerOp, Parabix, ParabixClass, PartialLeads};
pub use shift_or::ShiftOr;
pub(crate) use word_filter::pass_by_words;
