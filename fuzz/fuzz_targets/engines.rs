//! Every engine, on every instruction set, against the reference matcher.

#![no_main]

use engine_tests::{captures_all, context, vary};
use libfuzzer_sys::fuzz_target;
use regex_compile::syntax::{self, Node};
use regex_compile::{Haystack, Interpreter, MatchKind, Options, compile};
use regex_runtime::__private::{force_isa, supported_isas};
use regex_testkit::Reference;

/// How many characters it has with its counts written out, which is what the reference does.
fn weight(node: &Node) -> u32 {
    let inside = node.children().iter().map(weight).fold(1, u32::saturating_add);
    if let Node::Repeat { min, max, .. } = node {
        inside.saturating_mul(max.unwrap_or(*min).max(1))
    } else {
        inside
    }
}

fuzz_target!(|data: &[u8]| {
    let Some((&[flags, variant, margin], rest)) = data.split_first_chunk() else { return };
    let (pattern, text) =
        rest.split_at(rest.iter().position(|&byte| byte == 0).unwrap_or(rest.len()));
    let (Ok(pattern), text) = (str::from_utf8(pattern), text.get(1..).unwrap_or_default()) else {
        return;
    };
    let mut options = Options::default();
    options.haystack = if flags & 1 == 0 && str::from_utf8(text).is_ok() {
        Haystack::Str
    } else {
        Haystack::Bytes
    };
    options.match_kind = [None, None, Some(MatchKind::Longest), Some(MatchKind::Earliest)]
        [usize::from(flags >> 1 & 3)];
    options.boolean = flags & 0x18 == 0x18;
    let Ok(parsed) = syntax::parse(pattern, &options) else { return };
    let is_plain = options.match_kind.is_none()
        && !options.boolean
        && !parsed.root.any(&|node| matches!(node, Node::Look { .. }));
    // Brute force is affordable on long text only for plain patterns.
    let text = if is_plain {
        [&b"-".repeat(margin.into()), &text.repeat(1 + usize::from(flags >> 5))[..]].concat()
    } else {
        text.to_vec()
    };
    if weight(&parsed.root) > 300 || text.len() > if is_plain { 700 } else { 24 } {
        return;
    }
    let expected = Reference::new(pattern, &options).unwrap().captures_all(&text);
    let isas = supported_isas();
    assert!(force_isa(isas[usize::from(variant >> 5) % isas.len()]));
    for options in [vary(&options, variant.into()), options] {
        let engine = Interpreter::<u8>::new(compile(pattern, &options).unwrap());
        assert_eq!(
            captures_all(&engine.program(), &text),
            expected,
            "{}",
            context(pattern, &options, &text)
        );
    }
});
