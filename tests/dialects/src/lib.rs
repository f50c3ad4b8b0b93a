//! Seeded patterns in Perl's syntax, and a backtracker that says what they match.
//!
//! The backtracker reads the generator's tree and not its text, so it shares nothing with the product.

mod backtrack;
mod generate;

pub use generate::{Case, Mode, Reach};
