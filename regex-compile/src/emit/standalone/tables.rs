//! Alphabets, Unicode classes and automata as constants.

use std::fmt::{Display, Write};

use regex_core::format::register;

use super::search::Module;
use super::{Support, constant, slice};
use crate::char_table::CharTable;
use crate::emit::automaton::cells;
use crate::emit::{listed, literal};
use crate::parts::{Beyond, Checked, Extra, Part, PartId, cell};

fn numbers(numbers: impl IntoIterator<Item = impl Display>) -> String {
    slice(numbers.into_iter().map(|number| number.to_string()))
}

/// A value of `Numbers`.
fn packed(numbers: impl Iterator<Item = usize>) -> String {
    let (low, mut high): (Vec<u8>, Vec<u8>) = numbers.map(|it| (it as u8, (it >> 8) as u8)).unzip();
    if high.iter().all(|&byte| byte == 0) {
        high.clear();
    }
    let fields =
        [format!("low: {}", literal::bytes(&low)), format!("high: {}", literal::bytes(&high))];
    format!("Numbers {}", listed(&fields, "{ ", " }"))
}

/// The constant `CHAR_SETS`.
pub fn char_sets(sets: &[CharTable]) -> String {
    let word = |bytes: &[u8]| {
        format!("{:#x}", bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte)))
    };
    let node = |node: &[u8]| format!("({})", Vec::from_iter(node.chunks(8).map(word)).join(", "));
    let set = |set: &CharTable| {
        let fields = [
            format!("blocks: {}", numbers(&set.blocks)),
            format!("nodes: {}", slice(set.nodes.chunks(18).map(node))),
            format!("leaves: {}", slice(set.leaves.chunks(8).map(word))),
        ];
        let name = match set.shared_name() {
            Some("WORD") => "// \\w\n",
            Some("DIGIT") => "// \\d\n",
            _ => "",
        };
        format!("{name}CharSet {}", listed(&fields, "{ ", " }"))
    };
    let reason = "/// Patterns name these by index, since each module that named a constant could get a copy of it.";
    format!("\n{reason}\nconst CHAR_SETS: &[CharSet] = {};\n", slice(sets.iter().map(set)))
}

/// The fields of a `Table`, but for its alphabet and its questions.
struct Layout<'l> {
    view: PartId,
    backward: bool,
    starts: Vec<usize>,
    /// How many states there are, and how many have no row.
    states: usize,
    running: usize,
    /// The state that follows a state with a row, given that row and a minterm.
    next: &'l dyn Fn(usize, usize) -> usize,
    unmatched: usize,
    members: &'l [u32],
    asking: usize,
    extras: &'l [Extra],
}

impl Module<'_> {
    fn add_constant(&mut self, name: &str, ty: &str, fields: &[String]) {
        _ = write!(self.tables, "\n{}", constant(name, ty, fields));
    }

    fn char_set(&mut self, set: &CharTable) -> usize {
        let sets = &mut self.source.char_sets;
        sets.iter().position(|known| known == set).unwrap_or_else(|| {
            sets.push(set.clone());
            sets.len() - 1
        })
    }

    /// Adds `ALPHABET`, which is that of the table `id` and of all others.
    pub(super) fn add_alphabet(&mut self, id: PartId) {
        let parts = self.out.parts;
        let alphabet = self.out.alphabet_of(match parts.get(id) {
            _ if std::mem::replace(&mut self.has_alphabet, true) => return,
            Part::Dfa(dfa) => dfa.view,
            Part::Tagged(dfa) => dfa.view,
            _ => id,
        });
        self.source.needs.push(Support::Alphabet);
        let mut direct = alphabet.direct.clone();
        let chars = match alphabet.beyond {
            Beyond::Units(minterm) => {
                direct.resize(256, minterm as u8);
                "None".to_owned()
            }
            Beyond::Chars(reader) => {
                let (chars, invalid, strays) = match parts.get(reader) {
                    Part::Multibyte(chars) => (chars, 0, &[][..]),
                    Part::Checked(Checked { multibyte, invalid, strays }) => {
                        (multibyte, *invalid, &strays[..])
                    }
                    _ => unreachable!("it reads characters"),
                };
                let fields = [
                    format!("sets: {}", numbers(chars.sets.iter().map(|set| self.char_set(set)))),
                    format!(
                        "cuts: {}",
                        slice(chars.segments.iter().map(|cut| format!("{cut:#x}")))
                    ),
                    format!("minterms: {}", numbers(&chars.minterms)),
                    format!("invalid: {invalid}"),
                    format!("strays: {}", numbers(strays)),
                ];
                format!("Some(&Chars {})", listed(&fields, "{ ", " }"))
            }
        };
        let fields = [
            format!("direct: {}", numbers(direct)),
            format!("edge: {}", alphabet.edge),
            format!("chars: {chars}"),
        ];
        self.add_constant("ALPHABET", "Alphabet", &fields);
    }

    /// The name of the table `id`, which is added unless it has been.
    pub(super) fn table(&mut self, id: PartId) -> String {
        let purpose = self.out.parts.purpose(id).map_or("", |purpose| purpose.name());
        let mut name = purpose.replace(' ', "_").to_ascii_uppercase();
        let (dfa, rows) = self.out.rows_of(id);
        if self
            .out
            .parts
            .iter()
            .filter(|&(other, _)| self.out.parts.purpose(other) == self.out.parts.purpose(id))
            .count()
            > 1
        {
            _ = write!(name, "_{}", id.index());
        }
        if !self.written.contains(&id) {
            self.written.push(id);
            let fields = self.table_fields(&Layout {
                view: dfa.view,
                backward: dfa.backward,
                starts: cells(&dfa.starts, dfa.two_bytes).collect(),
                states: dfa.bands.running as usize + rows.len(),
                running: dfa.bands.running as usize,
                next: &|row, minterm| rows[row][minterm],
                unmatched: dfa.bands.unmatched as usize,
                members: &dfa.members,
                asking: dfa.bands.extra as usize,
                extras: &dfa.extras,
            });
            self.add_constant(&name, "Table", &fields);
        }
        name
    }

    /// Adds the tagged table `id` as `GROUPS`, and gives the number of its registers.
    pub(super) fn add_tagged(&mut self, id: PartId, slots: usize) -> usize {
        let Part::Tagged(dfa) = self.out.parts.get(id) else {
            unreachable!("it is a tagged table")
        };
        let ((two_bytes, _), rows) = (dfa.form, usize::from(dfa.rows));
        let of_pair = |half: usize| {
            move |row, minterm| cell(&dfa.cells, two_bytes, 2 * (minterm * rows + row) + half)
        };
        let layout = Layout {
            view: dfa.view,
            backward: false,
            starts: cells(&dfa.starts, two_bytes).collect(),
            states: rows + 2,
            running: 2,
            next: &of_pair(0),
            unmatched: 0,
            members: &[],
            asking: 2,
            extras: &dfa.extras,
        };
        // The spare registers follow the slots.
        let register = |operand: usize| match operand as u16 {
            register::POSITION | register::END => None,
            spare @ register::SPARE.. => Some(slots + usize::from(spare - register::SPARE)),
            _ => Some(operand),
        };
        let operands = || cells(&dfa.moves, true).map(register);
        let registers = operands().flatten().fold(slots, |count, it| count.max(it + 1));
        let fields = [
            format!("table: Table {}", listed(&self.table_fields(&layout), "{ ", " }")),
            format!("actions: {}", self.columns(&Layout { next: &of_pair(1), ..layout })),
            format!("moves: {}", packed(operands().map(|it| it.unwrap_or(registers)))),
        ];
        self.add_constant("GROUPS", "Tagged", &fields);
        registers
    }

    fn columns(&self, &Layout { view, states, running, next, .. }: &Layout<'_>) -> String {
        let column = |minterm| {
            (0..states)
                .map(move |state| state.checked_sub(running).map_or(0, |row| next(row, minterm)))
        };
        packed((0..self.out.columns(view)).flat_map(column))
    }

    fn table_fields(&mut self, layout: &Layout<'_>) -> Vec<String> {
        self.add_alphabet(layout.view);
        self.source.needs.push(Support::Table);
        let parts = self.out.parts;
        let question = |extra: &Extra| {
            let (Part::View(view), &Extra::Ask(condition)) = (parts.get(layout.view), extra) else {
                unreachable!("a table has a view, and without vectors it skips nothing")
            };
            match parts.get(view.conditions[usize::from(condition)]) {
                Part::Lookaround(look) => format!("Question::Look({})", self.table(look.outward)),
                Part::WordEdge(edge) => {
                    format!("Question::Word({}, {:#b})", self.char_set(&edge.word), edge.truth)
                }
                _ => unreachable!("it is a condition"),
            }
        };
        let questions = slice(layout.extras.iter().map(question));
        vec![
            "alphabet: ALPHABET".to_owned(),
            format!("backward: {}", layout.backward),
            format!("starts: {}", numbers(&layout.starts)),
            format!("states: {}", layout.states),
            format!("next: {}", self.columns(layout)),
            format!("running: {}", layout.running),
            format!("unmatched: {}", layout.unmatched),
            format!("members: {}", numbers(layout.members)),
            format!("asking: {}", layout.asking),
            format!("questions: {questions}"),
        ]
    }
}
