use super::{Node, Side, limits, parse};
use crate::Options;

fn error(pattern: &str) -> String {
    parse(pattern, &Options::default()).unwrap_err().to_string()
}

#[test]
fn lookarounds_take_no_group_number_and_set_no_flag() {
    let root = |pattern| parse(pattern, &Options::default()).unwrap().root;
    let look = |side, negated| Node::Look { side, negated, body: Box::new(root("a")) };
    let parts = vec![look(Side::Behind, true), root("(b)"), look(Side::Ahead, false)];
    assert_eq!(root("(?<!a)(b)(?=a)"), Node::Concat(parts));
    assert!(error("(?=(a))").contains("cannot capture"));
}

#[test]
fn errors_mark_the_place() {
    assert!(error("ab(c").contains("\n    ab(c\n      ^\nhelp: "));
}

#[test]
fn limits_are_errors() {
    assert!(parse("((a{100}){100}){100}", &Options::default()).is_ok());
    assert!(error("((a{999}){999}){999}").contains("unroll"));
    assert!(error(&"a".repeat(limits::MAX_PATTERN_BYTES + 1)).contains("over the limit"));
    assert!(error(&format!("{}a{}", "(".repeat(251), ")".repeat(251))).contains("nested"));
}
