//! The public API, through the real macros.

mod allocation;
mod compile_errors;
mod derive;
mod extensions;
mod lazy;
mod macro_input;
mod parity;
mod rules;
