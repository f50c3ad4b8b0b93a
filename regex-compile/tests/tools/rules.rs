//! Sets of a bundle as lists of rules.

use regex_compile::{Bundle, Precompiled};

fn load(bundle: &Bundle) -> Precompiled {
    Precompiled::from_bytes(&bundle.to_precompiled().unwrap()).unwrap()
}

#[test]
fn a_member_has_options_of_its_own() {
    let text = "[set.RULES]\nplain = 'key=(\\w+)'\n\
                loud = { pattern = 'key: (\\w+)', case_insensitive = true }\n\
                spaced = { pattern = 'k (e) y # a note', ignore_whitespace = true }";
    let bundle = load(&Bundle::from_toml(text).unwrap());
    let rules = &bundle.entries()[0];
    assert_eq!(rules.matches("KEY=a KEY: b"), ["loud"]);
    let each = rules.captures_each("key=a KEY: b").map(|(rule, groups)| (rule, groups[1].to_vec()));
    assert_eq!(Vec::from_iter(each), [(0, b"a".into()), (2, b"e".into()), (1, b"b".into())]);
}

#[test]
fn an_option_that_only_a_whole_set_can_have_is_refused_on_its_line() {
    let text = "[set.RULES]\na = 'a'\nb = { pattern = 'b', match_kind = 'longest' }";
    let error = Bundle::from_toml(text).and_then(|bundle| bundle.check()).unwrap_err();
    assert_eq!(error.diagnostics()[0].line(), Some(3));
    assert!(error.to_string().contains("on the whole set"), "{error}");
}

/// With this many, the members are packed.
#[test]
fn a_large_precompiled_set_gives_every_rule_and_its_groups() {
    let members = (0..300).map(|n| (format!("rule{n}"), format!(r"\bkey{n}(?:-(?<id>\d+))?")));
    let bundle = load(&Bundle::new().set("RULES", members));
    let (rules, text) = (&bundle.entries()[0], "a key27-5 key299");
    let found = Vec::from_iter(rules.find_each(text).map(|it| (it.pattern(), it.range())));
    assert_eq!(found, [(2, 2..6), (27, 2..9), (2, 10..14), (29, 10..15), (299, 10..16)]);
    let ids = rules.captures_each(text).map(|(_, groups)| groups.name("id").map(|id| id.range()));
    assert_eq!(Vec::from_iter(ids), [None, Some(8..9), None, None, None]);
    assert_eq!(rules.first_captures("key7-1").map(|(rule, it)| (rule, it.len())), Some((7, 2)));
    assert_eq!(rules.regex(29).find(text).unwrap().name(), "rule29");
}

#[test]
fn too_many_members_are_refused_before_any_is_read() {
    let members = (0..200_001).map(|n| (format!("rule{n}"), "("));
    let error = Bundle::new().set("RULES", members).check().unwrap_err();
    assert_eq!(error.diagnostics().len(), 1);
    assert!(error.to_string().contains("this one has 200001"), "{error}");
}

#[test]
fn the_warning_for_a_hidden_member_names_the_one_that_hides_it() {
    let members = [("number", "[0-9]+"), ("word", "[a-z]+"), ("keyword", "if")];
    let warnings = Bundle::new().set("TOKENS", members).check().unwrap();
    assert!(warnings[0].message().contains("`word`"), "{}", warnings[0]);
}
