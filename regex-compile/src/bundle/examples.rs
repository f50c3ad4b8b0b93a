//! Tries the texts that an entry lists under `matches` and `rejects`.

use super::Diagnostic;
use super::entry::Example;
use super::matcher::{EntryPlan, Matcher};
use super::resolve::Definition;
use crate::Haystack;

/// A diagnostic for each example that does not hold.
pub fn try_examples(
    Definition { entry, options, .. }: &Definition,
    plan: &EntryPlan,
) -> Vec<Diagnostic> {
    let own = entry.examples.iter().map(|example| (None, example));
    let of_members = entry.members().iter().enumerate().flat_map(|(index, member)| {
        member.examples.iter().map(move |example| (Some(index), example))
    });
    let mut matcher = None;
    let fault = |(member, example): (Option<usize>, &Example)| {
        let text = String::from_utf8_lossy(&example.text);
        let report = |message| entry.report_at(example.line, member, message);
        if options.haystack == Haystack::Str && text.as_bytes() != example.text {
            let invalid = report(format!("the example {text:?} is not UTF-8"));
            return Some(invalid.help("set `bytes` to search such text"));
        }
        let matcher = matcher.get_or_insert_with(|| Matcher::new(plan.clone()));
        let matched = match member {
            Some(member) => matcher.which(&example.text).contains(&member),
            None => matcher.is_match(&example.text),
        };
        match (example.matches, matched) {
            (true, false) => Some(report(format!("{text:?} is in `matches`, but does not match"))),
            (false, true) => Some(
                report(format!("{text:?} is in `rejects`, but matches"))
                    .help("a match may be anywhere in the text; `^` and `$` pin it to the ends"),
            ),
            _ => None,
        }
    };
    own.chain(of_members).filter_map(fault).collect()
}
