//! Has the tests that read `../shared` ignored where it is absent.

#[allow(dead_code, reason = "the tests use the rest")]
#[path = "../kit/src/shared.rs"]
mod shared;

fn main() {
    shared::detect_shared_data();
}
