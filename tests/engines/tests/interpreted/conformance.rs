use engine_tests::{VARIANTS, captures_all, load, vary};
use regex_testkit::conformance;

#[test]
#[cfg_attr(not(shared_data), ignore = "it needs ../shared")]
fn every_engine_passes_the_conformance_cases() {
    for case in conformance::cases() {
        for variant in 0..VARIANTS {
            let found = captures_all(
                &load(&case.pattern, &vary(&case.options, variant)).program(),
                &case.haystack,
            );
            assert!(case.accepts(&found), "{} as variant {variant}: {found:?}", case.name);
        }
    }
}
