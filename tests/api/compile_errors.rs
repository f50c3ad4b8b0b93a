//! What a user sees for bad input. `TRYBUILD=overwrite` rewrites the expected messages.

#[test]
fn errors_name_the_cause_and_the_place() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
