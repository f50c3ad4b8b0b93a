//! The public API, through the real macros.

mod allocation;
mod compile_errors;
mod derive;
mod extensions;
mod lazy;
mod lexer;
mod macro_input;
mod parity;
mod rules;
