//! Every engine against an oracle, through the plan interpreter.

mod characters;
mod conformance;
mod dense;
mod extensions;
mod faults;
mod kernels;
mod limits;
mod linear;
mod memo;
mod partial;
mod plain;
mod real_world;
mod relief;
mod rules;
mod sets;
mod short;
mod streams;
mod utf16;
mod ways_out;

use std::sync::{Mutex, PoisonError};

use regex_runtime::__private::{force_isa, supported_isas};

/// Runs `test` with each instruction set, the best last. The choice is global, so tests take turns.
fn with_each_isa(mut test: impl FnMut()) {
    static TURN: Mutex<()> = Mutex::new(());
    let _turn = TURN.lock().unwrap_or_else(PoisonError::into_inner);
    for &isa in supported_isas() {
        assert!(force_isa(isa));
        test();
    }
}

/// The span of each match.
fn spans(pattern: &str, options: &regex_compile::Options, text: &[u8]) -> Vec<(usize, usize)> {
    engine_tests::load(pattern, options)
        .program()
        .spans(text)
        .map(|found| (found.start, found.end))
        .collect()
}

/// Default options, changed by `change`.
fn options(change: impl FnOnce(&mut regex_compile::Options)) -> regex_compile::Options {
    let mut options = regex_compile::Options::default();
    change(&mut options);
    options
}
