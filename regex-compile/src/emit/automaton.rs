//! Small automata as code: what each state of a DFA, or of a tagged DFA, does.

use regex_core::format::register;

use super::blocks::{Arm, Source, State, blocks, next_state};
use super::{Code, Emit, Emitter, indent};
use crate::parts::{AutomatonCode, Dfa, Extra, Part, PartId, StreamCode, TaggedCode, cell};

/// What a state may leave unused depends on the pattern.
const ALLOW: &str =
    "#[allow(unused_assignments, unused_labels, unused_mut, unused_variables, unreachable_code)]";

impl<'p> Emitter<'p> {
    /// A table, and the row of each of its states that is not over.
    pub(super) fn rows_of(&self, id: PartId) -> (&'p Dfa, Vec<Vec<usize>>) {
        let Part::Dfa(dfa) = self.parts.get(id) else { unreachable!("code is made of a table") };
        let (count, running) = (dfa.rows as usize, dfa.bands.running as usize);
        let mut rows = vec![Vec::new(); count];
        for index in 0..count * self.columns(dfa.view) {
            rows[index % count].push(cell(&dfa.cells, dfa.two_bytes, running + index));
        }
        if !dfa.shared_rows.is_empty() {
            let shared = cells(&dfa.shared_rows, dfa.two_bytes);
            rows = shared.map(|row| rows[row - running].clone()).collect();
        }
        (dfa, rows)
    }
}

impl Code for StreamCode {
    fn names(&self) -> (&'static str, &'static str) {
        ("Verdicts", "Feed<u8>")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        let (dfa, rows) = out.rows_of(self.dfa);
        let (mut arms, mut matched) = (String::new(), String::from("1"));
        for (state, row) in (dfa.bands.running..).zip(&rows) {
            let (at_end, row) = row.split_last().expect("every alphabet has the edge");
            arms += &format!("{state} => {},\n", next_state(row, dfa.view, out));
            if *at_end == 1 {
                matched += &format!(" | {state}");
            }
        }
        let step = format!("state = match state {{\n    {}_ => break,\n}};", indent(&arms));
        format!(
            "#[inline(always)]\n\
             fn feed(&self, fed: &mut rt::Fed<u8>, chunk: &[u8]) {{\n    \
                 {ALLOW}\n    \
                 const fn resume(mut state: u32, mut chunk: &[u8]) -> u32 {{\n        \
                     while let &[byte, ref rest @ ..] = chunk {{\n            \
                         chunk = rest;\n            {}\n        \
                     }}\n        \
                     state\n    \
                 }}\n    \
                 fed.state = resume(fed.state, chunk);\n\
             }}\n\
             #[inline(always)]\n\
             fn finish(&self, fed: &mut rt::Fed<u8>) -> bool {{\n    \
                 match fed.state {{ {matched} => true, _ => false }}\n\
             }}",
            indent(&indent(&indent(&step)))
        )
    }
}

impl Code for AutomatonCode {
    fn names(&self) -> (&'static str, &'static str) {
        ("Attempt", "Automaton<u8>")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        format!(
            "#[inline]\n{ALLOW}\n\
             fn run(&self, text: &[u8], from: usize, to: usize, goal: rt::Goal, _: &mut rt::Scratch) -> rt::Run {{\n    {}\n}}",
            indent(&self.body(out))
        )
    }
}

impl AutomatonCode {
    /// The statements of a function of `text`, `from`, `to` and `goal`, which gives a `Run`.
    pub(super) fn body(&self, out: &mut Emitter<'_>) -> String {
        let (dfa, rows) = out.rows_of(self.dfa);
        let stops =
            if out.is_standalone { "let Goal::Any = goal" } else { "goal != rt::Goal::Span" };
        let [running, extra, unmatched] =
            [dfa.bands.running, dfa.bands.extra, dfa.bands.unmatched].map(|first| first as usize);
        let count = rows.len();
        // In code a transition reports the match, so states that differ only in that are one.
        let twins: Vec<usize> = rows
            .iter()
            .map(|row| rows.iter().position(|other| other == row).unwrap_or(0))
            .collect();
        let follower = |state: usize| state.checked_sub(running).map(|row| twins[row]);
        let is_matched = |state: usize| state != 0 && state < unmatched;
        let arm = |target: usize| {
            let member = dfa.members.get(target.wrapping_sub(1));
            let member = member.map_or(String::new(), |member| format!("run.member = {member}; "));
            let statements = match follower(target) {
                _ if !is_matched(target) => String::new(),
                None => format!("run.end = at; {member}"),
                Some(_) => {
                    format!("run.end = at; {member}if {stops} {{ break 'run; }} ")
                }
            };
            Arm { statements, reports: is_matched(target), target: follower(target) }
        };
        let mut states = Vec::new();
        for (index, row) in rows.iter().enumerate() {
            let looping = (0..count).filter(|&other| twins[other] == index).find_map(|other| {
                Some((other + running, dfa.extras.get((other + running).checked_sub(extra)?)?))
            });
            let prelude = match looping {
                _ if dfa.backward => vec!["if at < to { break 'run }".to_owned()],
                Some((state, Extra::Skip(skip))) if !is_matched(state) => {
                    vec![format!("at = const {{ {} }}.skip(text, at);", skip.emit(out))]
                }
                // The matches passed over need no record if the next step is sure to record another.
                Some((_, Extra::Skip(skip))) if row.iter().all(|&target| is_matched(target)) => {
                    vec![format!(
                        "if goal == rt::Goal::Span {{ at = const {{ {} }}.skip(text, at); }}",
                        skip.emit(out)
                    )]
                }
                _ => Vec::new(),
            };
            states.push(State::new(prelude, row, &arm));
        }
        let starts = Vec::from_iter(cells(&dfa.starts, dfa.two_bytes).map(follower));
        let source = Source { view: dfa.view, reading: self.reading, backward: dfa.backward };
        format!(
            "let (mut run, mut at) = ({}Run::failed(from), from);\n{}\nrun.reached = at;\nrun",
            out.runtime(),
            blocks(&states, &starts, source, out)
        )
    }
}

pub(super) fn cells(bytes: &[u8], two_bytes: bool) -> impl Iterator<Item = usize> {
    (0..bytes.len() >> u8::from(two_bytes)).map(move |index| cell(bytes, two_bytes, index))
}

fn register_name(register: u16) -> String {
    match register {
        register::POSITION => "at".to_owned(),
        spare @ register::SPARE.. => format!("spare[{}]", spare - register::SPARE),
        slot => format!("slots[{slot}]"),
    }
}

impl Code for TaggedCode {
    fn names(&self) -> (&'static str, &'static str) {
        ("Captures", "Groups<u8>")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        let span = if self.stops_at_end { "text.get(..found.end).unwrap_or(text)" } else { "text" };
        let slots = self.slots;
        let mut clear = format!("*slots = [rt::UNSET; {slots}];\n");
        if let Some(optional) = &self.optional {
            clear = format!("let slots: &mut [usize; {slots}] = slots;\n");
            optional
                .iter()
                .for_each(|group| clear += &format!("slots[{}] = rt::UNSET;\n", 2 * group));
        }
        let body = format!(
            "let (span, mut at, mut end) = ({span}, found.start, rt::UNSET);\n\
             let rt::Some(slots) = slots.first_chunk_mut() else {{ return rt::Run::failed(at) }};\n\
             {clear}{}\n\
             rt::Run {{ end, member: 0, reached: at }}",
            self.states(out)
        );
        format!(
            "{ALLOW}\n\
             fn resolve(&self, text: &[u8], found: rt::Span, _: &mut rt::Scratch, slots: &mut [usize]) -> rt::Run {{\n    {}\n}}",
            indent(&body)
        )
    }
}

impl TaggedCode {
    /// Statements that match from `at`, write `slots`, and set `end` if there is a match.
    pub(super) fn states(&self, out: &mut Emitter<'_>) -> String {
        let Part::Tagged(dfa) = out.parts.get(self.dfa) else {
            unreachable!("code is made of a table")
        };
        let (two_bytes, _) = dfa.form;
        let (count, columns) = (usize::from(dfa.rows), out.columns(dfa.view));
        let operand = |index: usize| cell(&dfa.moves, true, index) as u16;
        let follower = |state: usize| state.checked_sub(2);
        // A transition is its target, above the index of its first move.
        let arm = |transition: usize| {
            let (target, mut index, mut statements) =
                (transition >> 16, 2 * (transition & 0xFFFF), String::new());
            let mut reports = false;
            while operand(index) != register::END {
                reports |= operand(index) == 1;
                let [target, source] = [operand(index), operand(index + 1)].map(register_name);
                statements += &format!("{target} = {source}; ");
                index += 2;
            }
            statements += if target == 1 { "end = slots[1]; " } else { "" };
            Arm { statements, reports, target: follower(target) }
        };
        let mut states = Vec::new();
        for index in 0..count {
            let mut prelude = Vec::new();
            if self.stops_at_end {
                prelude.push("if at > span.len() { break 'run }".to_owned());
            }
            match dfa.extras.get(index) {
                Some(Extra::Skip(skip)) => {
                    prelude.push(format!("at = const {{ {} }}.skip(span, at);", skip.emit(out)))
                }
                Some(Extra::SkipToLast(skip)) => prelude
                    .push(format!("at = const {{ {} }}.skip_to_last(span, at);", skip.emit(out))),
                _ => {}
            }
            let mut row = Vec::new();
            for pair in (index..count * columns).step_by(count) {
                row.push(
                    cell(&dfa.cells, two_bytes, 2 * pair) << 16
                        | cell(&dfa.cells, two_bytes, 2 * pair + 1),
                );
            }
            states.push(State::new(prelude, &row, &arm));
        }
        let targets = (0..dfa.moves.len() / 2).step_by(2).map(operand);
        let last_spare =
            targets.filter(|target| (register::SPARE..register::END).contains(target)).max();
        let spare = last_spare.map_or(String::new(), |last| {
            format!("let mut spare = [0_usize; {}];\n", last - register::SPARE + 1)
        });
        let starts = Vec::from_iter(cells(&dfa.starts, two_bytes).map(follower));
        let source = Source { view: dfa.view, reading: self.reading, backward: false };
        format!("slots[0] = at;\n{spare}{}", blocks(&states, &starts, source, out))
    }
}
