//! Generated source in the strictest surroundings, however it was made.

#![forbid(unsafe_code)]
#![deny(warnings, missing_docs, clippy::pedantic)]

use regex_aot as renamed;

/// From the build script.
#[no_implicit_prelude]
pub mod fresh {
    ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/patterns.rs"));
}

/// With code that this runtime cannot use, so it goes back through the macros.
#[no_implicit_prelude]
pub mod other_version {
    ::core::include!(::core::concat!(::core::env!("OUT_DIR"), "/other_version.rs"));
}

/// As version 1 wrote it. An older version goes back through the compiler, and no sample changes.
pub mod version_1 {
    include!("../samples/v1.rs");
}

/// As version 2 wrote it.
pub mod version_2 {
    include!("../samples/v2.rs");
}

/// As version 3 wrote it.
pub mod version_3 {
    include!("../samples/v3.rs");
}

/// As version 4 wrote it.
pub mod version_4 {
    include!("../samples/v4.rs");
}

/// From the builder methods, with the runtime under another name.
pub mod built {
    include!(concat!(env!("OUT_DIR"), "/built.rs"));
}

#[cfg(test)]
mod tests {
    macro_rules! behaves_as_the_bundle_says {
        ($($module:ident),*) => {$(
            #[test]
            fn $module() {
                use crate::$module::{
                    COMMIT, DATE, HOSTILE, LEVEL, MAGIC, RECORD, SIGNATURES, TOKENS,
                };

                assert_eq!(COMMIT.find("at 03bc74f, not 03bc").unwrap().range(), 3..10);
                assert_eq!(&DATE.captures("in 2024-05").unwrap()["year"], "2024");
                assert_eq!(LEVEL.find("a Warning").unwrap().as_str(), "Warn");
                assert_eq!(MAGIC.find(b"\0\xFF\xD8").unwrap().start(), 1);
                assert_eq!(RECORD.find("x\0a\nc\0").unwrap().range(), 2..5);
                assert_eq!(HOSTILE.as_str(), "\"#\\*/\n```\u{202E}");
                assert!(HOSTILE.is_match("\"#*/\n```\u{202E}"));
                assert!(crate::$module::text.is_match("abc"));

                assert_eq!(TOKENS.names(), ["word", "key word", "number"]);
                let tokens = TOKENS.find_iter("if x 42 iffy").map(|m| (m.pattern(), m.range()));
                assert_eq!(tokens.collect::<Vec<_>>(), [(1, 0..4), (2, 5..7), (0, 8..12)]);
                assert_eq!(SIGNATURES.names(), ["jpeg", "gif"]);
                assert_eq!(SIGNATURES.find(b"\xFFGIF89a").unwrap().pattern(), 1);
            }
        )*};
    }

    behaves_as_the_bundle_says!(fresh, other_version, version_1, version_2, version_3, version_4);

    #[test]
    fn built() {
        assert_eq!(crate::built::LAZY.find("xbbabbbb").unwrap().range(), 1..7);
    }
}
