//! One source, compiled against `lazy-regex` and against this crate.

mod ours {
    use regex_aot as engine;
    include!("tour.rs");
}

#[allow(clippy::diverging_sub_expression, reason = "their expansion of an arm that returns")]
mod theirs {
    use lazy_regex as engine;
    include!("tour.rs");
}

#[test]
fn the_macros_give_what_those_of_lazy_regex_give() {
    for text in ["", "Tom 12px\nfinn=7 é 3x4", "no digits", "type: A\nb 5x6 7x8", "TOM"] {
        let (ours, theirs) = (ours::tour(text), theirs::tour(text));
        assert!(ours.len() > 30);
        assert_eq!(ours, theirs, "{text:?}");
    }
}

#[test]
fn the_flag_for_bytes_works_in_every_macro() {
    use regex_aot::{regex_captures, regex_if, regex_replace_all};
    assert_eq!(regex_captures!("(a)(b)?"B, b"\xFFa"), Some((&b"a"[..], &b"a"[..], &b""[..])));
    assert_eq!(regex_if!(r"(?<type>\d+)"B, b"\xFF12", r#type), Some(&b"12"[..]));
    assert_eq!(regex_replace_all!("a"B, b"a\xFF", |all: &[u8]| all.repeat(2)), &b"aa\xFF"[..]);
}

#[test]
fn the_expected_type_reaches_each_arm() {
    type Measure = Box<dyn Fn(&str) -> usize>;
    let measure: Option<Measure> = regex_aot::regex_switch!("chars",
        "lines" => Box::new(|s| s.lines().count()),
        "chars" => Box::new(|s| s.chars().count()),
    );
    assert_eq!(measure.unwrap()("é\n"), 2);
}
