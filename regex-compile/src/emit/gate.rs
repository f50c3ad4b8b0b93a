//! Gates as code. Each clause is a closure of vector tests, which the optimiser inlines.

use super::literal::byte;
use super::{Code, Emit, Emitter, indent};
use crate::parts::{Byte, Clause, ClauseCode, GateCode, GateStep, Probe};

fn test(probe: &Probe, offsets: &[u8]) -> String {
    let offset = offsets[usize::from(probe.place)];
    let lanes = format!("at{offset}{}", if probe.folded { ".folded()" } else { "" });
    let mut tests = Vec::new();
    for &(Byte(first), Byte(last)) in &probe.ranges {
        tests.push(if first == last {
            format!("{lanes}.is({})", byte(first))
        } else {
            format!("{lanes}.within({}, {})", byte(first), byte(last))
        });
    }
    if tests.len() == 1 { tests.concat() } else { format!("({})", tests.join(" | ")) }
}

/// An expression for the first positions from `from` that pass.
fn first_passing(clause: &Clause, out: &mut Emitter<'_>) -> String {
    let Clause { offsets, shortest, needles, leads } = clause;
    let (mut parameters, mut written) = (Vec::new(), Vec::new());
    for offset in offsets {
        parameters.push(format!("at{offset}"));
    }
    for needle in needles {
        let mut tests = Vec::new();
        for probe in needle {
            tests.push(test(probe, offsets));
        }
        written.push(tests.join(" & "));
    }
    let mut body = format!("let passed = {};\npassed.mask()", written.join("\n    | "));
    if let (Some(first), Some(last), [_, ..]) = (parameters.first(), parameters.last(), &leads[..])
    {
        body += &format!(" | rt::near_lead({first}, {last}, {})", leads.emit(out));
    }
    format!(
        "rt::first_passing(text, from, {offsets:?}, {shortest}, |[{}]| {{\n    {}\n}})",
        parameters.join(", "),
        indent(&body)
    )
}

impl Code for ClauseCode {
    fn names(&self) -> (&'static str, &'static str) {
        ("Clause", "Starts")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        let body = indent(&first_passing(&self.clause, out));
        format!(
            "#[allow(unused_parens)]\nfn starts(&self, text: &[u8], from: usize) -> rt::Passed {{\n    {body}\n}}"
        )
    }
}

impl Code for GateCode {
    fn names(&self) -> (&'static str, &'static str) {
        ("Gate", "Gate")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        let mut body = match self.gate.unseen {
            0 => String::new(),
            unseen => {
                format!("if text.len() <= from + {unseen} {{\n    return rt::Some(from);\n}}\n")
            }
        };
        if let Some(first) = self.gate.anchored_first {
            let test = format!("rt::may_start_anchored(text, from, &{})", first.emit(out));
            body += &format!("if {test} {{\n    return rt::Some(0);\n}}\n");
        }
        for GateStep { clause, reach } in &self.gate.steps {
            let hit = format!("rt::Starts::starts({}, text, from).first()?", clause.emit(out));
            body += &match reach {
                Some(reach) if reach.is_empty() => format!("let from = {hit};\n"),
                Some(reach) => format!(
                    "let hit = {hit};\nlet from = rt::earliest_start(text, from, hit, {});\n",
                    reach.emit(out)
                ),
                None => format!("{hit};\n"),
            };
        }
        format!(
            "fn admit(&self, text: &[u8], from: usize) -> rt::Option<usize> {{\n    {}\n}}",
            indent(&(body + "rt::Some(from)"))
        )
    }
}
