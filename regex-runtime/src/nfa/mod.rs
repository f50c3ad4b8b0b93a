//! The counting engine: a pattern's threads as a program, with a counted class as one instruction.
//!
//! It needs no heap however many states the DFA would have. A backtracker on a budget answers
//! most runs; when the budget is spent, a simulation of all threads at once keeps them linear.

mod backtrack;
mod engine;
mod instruction;
mod simulate;
mod stack;

pub use engine::Nfa;
pub use instruction::{Instruction, Op};
pub use simulate::simulation_words;
pub use stack::{MAX_WORDS_WITH_STD, MAX_WORDS_WITHOUT_HEAP};
