//! Each option and extension, as the releases wrote it. It must open with the features that it
//! needed then, and with no warning. No file in `released` ever changes.

macro_rules! each_version {
    ($($name:ident: $plain:literal, $heap:literal;)*) => {$(
        mod $name {
            include!($plain);
            #[cfg(feature = "alloc")]
            include!($heap);

            #[test]
            fn opens_with_no_feature() {
                assert_eq!(NAMES.as_str(), r"\N{SNOWMAN}[\p{name=DIGIT ONE}\p{name=/^DIGIT T(?!H)/}]");
                let named = ["☃1", "☃2", "☃3", "⛄1"].map(|text| NAMES.is_match(text));
                assert_eq!(named, [true, true, false, false]);
                assert_eq!(LOOKS.find("axbcee axdd").unwrap().range(), 9..11);
                assert!(BOOLEAN.is_match("iffy") && !BOOLEAN.is_match("if"));
                assert!(COUNTED.is_match("error: a timeout"));
                assert!(SUSPECT.is_match("dig:\r\n") && !NEVER.is_match("ab"));
                assert_eq!(FLAGS.find("x\rA\nBB").unwrap().range(), 2..5);
                assert_eq!(BYTES.find(b"a\n\xFF\0").unwrap().range(), 0..3);
                assert!(HIDDEN.matches("if").matched_all() && HIDDEN.names() == ["word", "keyword"]);
            }

            #[test]
            #[cfg(feature = "alloc")]
            fn opens_with_a_heap() {
                assert!(LAZY.is_match("aab") && UNBOUNDED.is_match("abbc") && !UNBOUNDED.is_match("ab"));
            }
        }
    )*};
}

each_version! {
    version_1: "../released/plain-v1.rs", "../released/heap-v1.rs";
    version_2: "../released/plain-v2.rs", "../released/heap-v2.rs";
    version_3: "../released/plain-v3.rs", "../released/heap-v3.rs";
}

#[test]
fn the_rest_of_version_3_opens_with_no_feature() {
    mod later {
        include!("../released/later-v3.rs");
    }
    assert_eq!(later::PERL.find("aa b\n").unwrap().range(), 3..4);
    assert_eq!(later::LINES.find("éa\u{2028}aé").unwrap().as_str(), "aé");
    assert_eq!(later::CLUSTER.find("e\u{301}x").unwrap().len(), 3);
}

#[test]
#[cfg(feature = "alloc")]
fn the_rest_of_version_3_opens_with_a_heap() {
    mod later {
        include!("../released/later-heap-v3.rs");
    }
    assert_eq!(later::TWICE.find("abb").unwrap().range(), 1..3);
    assert!(later::MODE.is_match("e") && !later::MODE.is_match("e\u{301}"));
}
