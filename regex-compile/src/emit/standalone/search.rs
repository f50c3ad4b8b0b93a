//! The functions of one pattern's module: `find`, `captures`, and what they call.

use std::collections::BTreeSet;
use std::fmt::Write;

use regex_core::cost::code::standalone::{ATTEMPT_ALLOWANCE, ATTEMPT_RATE};

use super::{Source, Support};
use crate::Haystack;
use crate::emit::{Emitter, indent, literal};
use crate::parts::{Offset, Part, PartId, Reading};
use crate::planner::standalone::{Finder, GroupsAlone, Probe, Scan, Starts};

/// The items of one module, as far as they have been written.
pub struct Module<'m> {
    finder: &'m Finder,
    pub(super) source: &'m mut Source,
    pub(super) out: Emitter<'m>,
    functions: String,
    /// They follow the functions.
    pub(super) tables: String,
    /// The parts that those are of.
    pub(super) written: Vec<PartId>,
    pub(super) has_alphabet: bool,
}

fn braced(head: &str, body: &str) -> String {
    format!("{head} {{\n    {}\n}}\n", indent(body.trim_end()))
}

fn plus(name: &str, number: usize) -> String {
    if number == 0 { name.to_owned() } else { format!("{name} + {number}") }
}

fn byte_set(words: [u64; 4]) -> String {
    format!("&[{}]", words.map(|word| format!("{word:#x}")).join(", "))
}

impl Probe {
    fn test(&self) -> String {
        let byte = format!("byte_{}", self.offset);
        let byte = if self.folds { format!("({byte} | 0x20)") } else { byte };
        let test = |&(first, last): &(u8, u8)| match last - first {
            0 => format!("({byte} == {})", literal::byte(first)),
            u8::MAX => "true".to_owned(),
            span => format!("({byte}.wrapping_sub({}) <= {span})", literal::byte(first)),
        };
        match &Vec::from_iter(self.ranges.iter().map(test))[..] {
            [] => "false".to_owned(),
            [only] => only.clone(),
            tests => format!("({})", tests.join(" | ")),
        }
    }
}

impl<'m> Module<'m> {
    /// A module with `find`.
    pub fn new(finder: &'m Finder, source: &'m mut Source) -> Self {
        let out =
            Emitter { is_standalone: true, ..Emitter::new(&finder.parts, &[], Haystack::Bytes) };
        let (functions, tables, written) = (String::new(), String::new(), Vec::new());
        let mut module =
            Self { finder, source, out, functions, tables, written, has_alphabet: false };
        let body = module.search();
        let head = "pub const fn find(text: &[u8], from: usize, goal: Goal) -> Option<Found>";
        module.functions.insert_str(0, &format!("\n{}", braced(head, &body)));
        module
    }

    pub fn finish(self) -> String {
        self.functions + &self.tables
    }

    fn add_function(&mut self, head: &str, body: &str) {
        _ = write!(self.functions, "\n{}", braced(head, body));
    }

    /// What calls the automaton `id`, which is written as the function `name` if it is code.
    fn runner(&mut self, id: PartId, name: &str) -> String {
        let Part::AutomatonCode(code) = self.finder.parts.get(id) else {
            return format!("{}.run", self.table(id));
        };
        if code.reading == Reading::Minterms {
            self.add_alphabet(code.dfa);
        }
        let head = format!(
            "#[inline]\nconst fn {name}(text: &[u8], from: usize, to: usize, goal: Goal) -> Run"
        );
        let body = code.body(&mut self.out);
        self.add_function(&head, &body);
        name.to_owned()
    }

    fn search(&mut self) -> String {
        let Finder { attempt, starts, scan, .. } = self.finder;
        if let Some(scan) = scan {
            self.add_scan(scan);
        }
        match starts {
            Starts::First => {
                let attempt = self.runner(attempt.runner, "attempt");
                format!("{}{attempt}(text, 0, 0, goal).found_from(0)", self.refusal())
            }
            Starts::FromEnd(reverse) => format!(
                "let start = {}(text, text.len(), from, goal).end;\n\
                 if start == UNSET {{ None }} else {{ Some(Found {{ start, end: text.len(), member: 0 }}) }}",
                self.runner(*reverse, "backward")
            ),
            Starts::Each | Starts::EachOrSwept | Starts::Swept => self.search_by_position(),
        }
    }

    /// For a pattern that is tied to the start, a statement that spares most texts the attempt.
    fn refusal(&self) -> String {
        let Finder { scan, min_len, max_text, .. } = self.finder;
        let mut tests = vec!["from > 0".to_owned()];
        tests.extend((*min_len > 0).then(|| format!("text.len() < {min_len}")));
        tests.extend(max_text.map(|most| format!("text.len() > {most}")));
        tests.extend(scan.as_ref().map(|_| "next_hit(text, 0).is_none()".to_owned()));
        braced(&format!("if {}", tests.join(" || ")), "return None;")
    }

    fn search_by_position(&mut self) -> String {
        let Finder { attempt, starts, scan, min_len, first_bytes, keeps_chars, .. } = self.finder;
        let run = self.runner(attempt.runner, "attempt");
        let (mut variables, mut step) = ("let mut at = from;\n".to_owned(), String::new());
        let is_hopeless = match first_bytes {
            Some(bytes) if scan.is_none() => {
                Some(format!("!is_among(text[at], {})", byte_set(bytes.0)))
            }
            _ => keeps_chars.then(|| "is_trailing(text, at)".to_owned()),
        };
        step.extend(is_hopeless.map(|test| braced(&format!("if {test}"), "at += 1;\ncontinue;")));
        if !matches!(starts, Starts::Swept) {
            _ = writeln!(step, "let run = {run}(text, at, 0, goal);");
            step += &braced("if run.end != UNSET", "return run.found_from(at);");
        }
        let mut sweep = |goal: &str, found: &str| {
            let table = self.table(attempt.base);
            let arms = format!("Ok(found) => return {found},\nErr(next) => at = next,");
            braced(&format!("match {table}.sweep::<{{ {table}.states }}>(text, at, {goal})"), &arms)
        };
        step += &match starts {
            Starts::Swept => sweep(
                "Goal::Any",
                &format!("{run}(text, found.start, 0, goal).found_from(found.start)"),
            ),
            Starts::EachOrSwept => {
                variables += "let mut read = 0_usize;\n";
                let is_cheap = format!(
                    "if read / {ATTEMPT_RATE} <= at - from + {}",
                    ATTEMPT_ALLOWANCE / ATTEMPT_RATE
                );
                let next = braced(&is_cheap, "at += 1;\ncontinue;");
                format!(
                    "read = read.saturating_add(run.reached - at);\n{next}{}",
                    sweep("goal", "Some(found)")
                )
            }
            _ => "at += 1;".to_owned(),
        };
        let Some(Scan { reach, .. }) = scan else {
            return variables
                + &braced(&format!("while {} <= text.len()", plus("at", *min_len)), &step)
                + "None";
        };
        let (mut start, earliest_hit) = ("hit".to_owned(), plus("at", reach.least));
        let mut window = String::new();
        if *min_len > 1 {
            variables.insert_str(
                0,
                &braced(&format!("if text.len() < from + {min_len}"), "return None;"),
            );
        }
        for stretch in reach.stretches() {
            let most = if stretch.most == u32::MAX {
                "usize::MAX".to_owned()
            } else {
                stretch.most.to_string()
            };
            let bytes = byte_set(stretch.bytes.0);
            _ = writeln!(window, "let start = walk_back(text, at, {start}, {bytes}, {most});");
            start = "start".to_owned();
        }
        window +=
            &format!("at = {start};\n{}", braced(&format!("while {earliest_hit} <= hit"), &step));
        variables
            + &braced(&format!("while let Some(hit) = next_hit(text, {earliest_hit})"), &window)
            + "None"
    }

    fn add_scan(&mut self, Scan { needles, description, .. }: &Scan) {
        self.source.needs.push(Support::Scan);
        let offsets = BTreeSet::from_iter(needles.iter().flatten().map(|probe| probe.offset));
        let last = offsets.last().unwrap_or(&0);
        let bytes = Vec::from_iter(offsets.iter().map(|it| format!("byte_{it} @ {it}"))).join(", ");
        let test = |needle: &Vec<Probe>| Vec::from_iter(needle.iter().map(Probe::test)).join(" & ");
        let tests = Vec::from_iter(needles.iter().map(test)).join("\n    | ");
        let head = format!(
            "// Every match has {description}.\n#[inline]\nconst fn next_hit(text: &[u8], from: usize) -> Option<usize>"
        );
        self.add_function(&head, &format!("scan!(text, from, {last}, |{bytes}| {tests})"));
    }

    /// Adds `captures`, for so many slots.
    pub fn add_captures(&mut self, groups: &GroupsAlone, slots: usize) {
        let body = match groups {
            GroupsAlone::Fixed(offsets) => {
                let mut all = "start, end".to_owned();
                for offset in offsets {
                    _ = match *offset {
                        Offset::Start(after) => write!(all, ", {}", plus("start", after)),
                        Offset::End(0) => write!(all, ", end"),
                        Offset::End(before) => write!(all, ", end - {before}"),
                    };
                }
                format!(
                    "let Found {{ start, end, .. }} = find(text, from, Goal::Span)?;\nSome(widened(&[{all}]))"
                )
            }
            GroupsAlone::Tagged(id) => {
                let start = match self.finder.starts {
                    Starts::First => self.refusal() + "let mut at = 0;",
                    _ => "let mut at = find(text, from, Goal::Span)?.start;".to_owned(),
                };
                format!("{start}\n{}", self.groups(*id, slots))
            }
        };
        self.add_function("fn captures(text: &[u8], from: usize) -> Option<Slots>", &body);
    }

    /// Statements that give the slots of a match from `at`.
    fn groups(&mut self, id: PartId, slots: usize) -> String {
        let Part::TaggedCode(code) = self.finder.parts.get(id) else {
            let registers = self.add_tagged(id, slots);
            return format!(
                "let mut registers = [UNSET; {registers}];\n\
                 if GROUPS.run(text, at, &mut registers) {{ Some(widened(&registers[..{slots}])) }} else {{ None }}"
            );
        };
        if code.reading == Reading::Minterms {
            self.add_alphabet(code.dfa);
        }
        format!(
            "let (mut slots, mut end) = ([UNSET; {slots}], UNSET);\n{}\n\
             if end == UNSET {{ None }} else {{ Some(widened(&slots)) }}",
            code.states(&mut self.out)
        )
    }
}
