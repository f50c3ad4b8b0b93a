//! The cost model: every number by which speed is traded for speed, size or build time.
//!
//! None of them changes a result. A *step* is one transition of a table DFA, which is what every
//! other way of searching has to beat. A *unit* is a code unit of the haystack.
//!
//! Each module says what its numbers rest on. *Measured* figures are from the benchmark's mode
//! `costs`, on an AMD EPYC with AVX2, where a step takes 1.1 ns and counts as 6 cycles. A threshold
//! is derived from those, or is a limit on code or build time; the benchmark that shows a change
//! to it is named.

pub mod code;
pub mod direct;
pub mod gate;
pub mod lazy;
pub mod literals;
pub mod lookaround;
pub mod memo;
pub mod parabix;
pub mod partial;
pub mod planner;
pub mod prefilter;
pub mod rules;
pub mod scanner;
pub mod searcher;
pub mod table;
pub mod terms;
pub mod tokens;
