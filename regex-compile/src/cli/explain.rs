//! `explain`: an explanation as text or JSON.

use super::flags::with_flags;
use crate::Explanation;

const LABEL_WIDTH: usize = 12;

pub fn json(explanation: &Explanation) -> String {
    serde_json::to_string_pretty(explanation).expect("plain data can be written as JSON") + "\n"
}

/// A label, and beside it one item on each line. With no items there is nothing.
fn section(label: &str, items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let labels = std::iter::once(label).chain(std::iter::repeat(""));
    let line = |(label, item): (&str, _)| format!("{label:<LABEL_WIDTH$}{}\n", visible(item));
    labels.zip(items).map(line).collect()
}

/// Text on one line, with whatever would break or reorder the line spelt out.
pub fn visible(text: impl AsRef<str>) -> String {
    let is_layout = |c| matches!(c, '\u{61C}' | '\u{200E}' | '\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let spell = |c: char| {
        if c.is_control() || is_layout(c) { c.escape_default().to_string() } else { c.to_string() }
    };
    text.as_ref().chars().map(spell).collect()
}

pub fn text(explanation: &Explanation) -> String {
    let Explanation { minterms, alphabet, table_bytes, stack_words, .. } = explanation;
    let automata = explanation.automata.iter().map(|automaton| {
        let size = match (automaton.states, automaton.form) {
            (Some(count), "counting") => format!("{count} instructions"),
            (Some(1), _) => "1 state".to_owned(),
            (Some(count), _) => format!("{count} states"),
            (None, "lazy") => "states built while searching".to_owned(),
            (None, _) => format!("{} bytes", automaton.table_bytes),
        };
        format!("{}: {size} ({})", automaton.role, automaton.form)
    });
    let conditions = explanation.conditions.iter().enumerate();
    let count = format!("{} over {alphabet}", minterms.len());
    [
        section("pattern", [&explanation.pattern]),
        section("minterms", [&count].into_iter().chain(minterms)),
        section("conditions", conditions.map(|(number, asked)| format!("{number}: {asked}"))),
        section("automata", automata),
        section("engine", [&explanation.engine]),
        section("prefilter", [explanation.prefilter.as_deref().unwrap_or("none")]),
        section("groups", explanation.groups),
        section("why", &explanation.reasons),
        section("why not", &explanation.declined),
        section("tables", [format!("{table_bytes} bytes")]),
        section("stack", (*stack_words > 0).then(|| format!("{stack_words} words for counting"))),
        section("heap", [explanation.needs_heap.unwrap_or("not needed")]),
        section(
            "shortest",
            [explanation
                .shortest
                .as_ref()
                .map_or("none found".into(), |text| format!("\"{text}\""))],
        ),
        section("advice", explanation.advice.iter().map(|it| with_flags(it))),
        section("warning", explanation.warnings.iter().map(|it| with_flags(it))),
    ]
    .concat()
}
