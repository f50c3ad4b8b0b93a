//! `graph`: an automaton in DOT or Mermaid.

use super::args::GraphFormat;
use super::explain::visible;
use crate::{Error, Graph, GraphState, Plan};

/// A longer pattern is cut short in the title and the legend.
const PATTERN_LENGTH: usize = 80;

pub fn draw(plan: &Plan, pattern: &str, format: GraphFormat) -> Result<String, Error> {
    let graph = plan.graph().ok_or_else(|| {
        Error::new(
            "the automaton is over the budget of states, so there is none to draw\n\
             help: draw a part of the pattern, or raise --max-states",
        )
    })?;
    Ok(match format {
        GraphFormat::Dot => dot(&graph, &shortened(pattern)),
        GraphFormat::Mermaid => mermaid(&graph),
    })
}

fn shortened(pattern: &str) -> String {
    match pattern.char_indices().nth(PATTERN_LENGTH) {
        Some((cut, _)) => format!("{}…", &pattern[..cut]),
        None => pattern.to_owned(),
    }
}

/// The lines that say what each condition is, each escaped and joined by `line_break`.
fn legend(graph: &Graph, escape: impl Fn(&str) -> String, line_break: &str) -> Option<String> {
    let line = |(number, asked): (_, &String)| {
        escape(&format!("condition {number}: {}", shortened(asked)))
    };
    let lines: Vec<_> = graph.conditions.iter().map(line).collect();
    (!lines.is_empty()).then(|| lines.join(line_break))
}

/// What must be beside a match for it to start or end here, if anything must.
fn condition(side: &str, class: &str) -> Option<String> {
    (!class.is_empty()).then(|| format!("{side} {class}"))
}

fn accepts_if(state: &GraphState) -> Option<String> {
    condition("before", state.accepts.as_ref()?)
}

/// Each state that a match can start in, with its condition.
fn starts(graph: &Graph) -> impl Iterator<Item = (usize, Option<String>)> {
    let states = graph.states.iter().enumerate();
    states.filter_map(|(index, state)| Some((index, condition("after", state.start.as_ref()?))))
}

fn dot(graph: &Graph, title: &str) -> String {
    // Graphviz reads HTML entities even in plain strings.
    let escape =
        |text: &str| visible(text).replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;");
    let quote = |text: &str| format!("\"{}\"", escape(text));
    let mut lines = vec![
        format!("graph [rankdir=LR, labelloc=t, fontname=monospace, label={}];", quote(title)),
        "node [shape=circle, fontname=monospace];".to_owned(),
        "edge [fontname=monospace];".to_owned(),
    ];
    for (index, condition) in starts(graph) {
        lines.push(format!("start{index} [shape=point];"));
        lines.push(format!(
            "start{index} -> {index} [label={}];",
            quote(&condition.unwrap_or_default())
        ));
    }
    for (index, state) in
        graph.states.iter().enumerate().filter(|(_, state)| state.accepts.is_some())
    {
        let note = accepts_if(state).map(|note| format!(", xlabel={}", quote(&note)));
        lines.push(format!("{index} [shape=doublecircle{}];", note.unwrap_or_default()));
    }
    for (index, _) in graph.states.iter().enumerate().filter(|(_, state)| state.asks.is_some()) {
        lines.push(format!("{index} [shape=diamond];"));
    }
    if let Some(legend) = legend(graph, escape, r"\l") {
        lines.push(format!(r#"legend [shape=note, label="{legend}\l"];"#));
    }
    for edge in &graph.edges {
        lines.push(format!("{} -> {} [label={}];", edge.from, edge.to, quote(&edge.label)));
    }
    format!("digraph {{\n    {}\n}}\n", lines.join("\n    "))
}

fn mermaid(graph: &Graph) -> String {
    // Labels are read as Markdown and HTML, so all ASCII punctuation goes by its number.
    let escape = |text: &str| {
        let by_number = |c: char| {
            if c.is_ascii_punctuation() { format!("#{};", u32::from(c)) } else { c.to_string() }
        };
        visible(text).chars().map(by_number).collect::<String>()
    };
    let quote = |text: &str| format!("\"{}\"", escape(text));
    let mut lines = vec!["flowchart LR".to_owned()];
    for (index, state) in graph.states.iter().enumerate() {
        let note = accepts_if(state).map(|note| format!(" {note}")).unwrap_or_default();
        let circle = format!("(({}))", quote(&format!("{index}{note}")));
        lines.push(if state.asks.is_some() {
            format!("s{index}{{\"{index}\"}}")
        } else if state.accepts.is_some() {
            format!("s{index}({circle})")
        } else {
            format!("s{index}{circle}")
        });
    }
    for (index, condition) in starts(graph) {
        let label = condition.map(|label| format!("|{}|", quote(&label))).unwrap_or_default();
        lines.push(format!("start{index}([start]) -->{label} s{index}"));
    }
    for edge in &graph.edges {
        lines.push(format!("s{} -->|{}| s{}", edge.from, quote(&edge.label), edge.to));
    }
    lines.extend(legend(graph, escape, "<br>").map(|legend| format!("legend[\"{legend}\"]")));
    lines.join("\n    ") + "\n"
}
