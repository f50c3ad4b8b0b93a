//! The code of states that read a minterm or a byte, and choose a transition.

use std::fmt::Write;

use super::flow::{Flow, in_flow_order};
use super::{Emitter, literal};
use crate::parts::{Alphabet, Beyond, Part, PartId, Reading};

/// A literal of fewer bytes is no quicker to compare at once than to step through.
const SHORTEST_LITERAL: usize = 3;

/// A transition: its statements, and the state that follows unless the run is over.
#[derive(PartialEq)]
pub struct Arm {
    pub statements: String,
    /// Whether they record a match.
    pub reports: bool,
    pub target: Option<usize>,
}

pub struct State {
    /// Statements before each read, which pass over text or stop.
    prelude: Vec<String>,
    /// The distinct transitions, each with its minterms.
    arms: Vec<(Arm, Vec<usize>)>,
}

impl State {
    /// `row` has a number for each minterm, of which `arm` makes the transition.
    pub fn new(prelude: Vec<String>, row: &[usize], arm: &dyn Fn(usize) -> Arm) -> Self {
        let mut arms: Vec<(Arm, Vec<usize>)> = Vec::new();
        let (edge, others) = row.split_last().expect("every alphabet has the edge");
        let mut groups = grouped(others);
        groups.push((*edge, vec![others.len()]));
        for (number, minterms) in groups {
            let mut arm = arm(number);
            // Nothing can be read after the edge.
            arm.target = arm.target.filter(|_| minterms != [others.len()]);
            match arms.iter_mut().find(|known| known.0 == arm) {
                Some(known) => known.1.extend(minterms),
                None => arms.push((arm, minterms)),
            }
        }
        Self { prelude, arms }
    }

    /// The transition on one byte, if every other one just ends the run.
    fn only_way(&self, alphabet: &Labels) -> Option<(u8, &Arm)> {
        let ([(a, of_a), (b, of_b)], []) = (&self.arms[..], &self.prelude[..]) else {
            return None;
        };
        let (arm, minterms, otherwise) =
            if a.target.is_some() { (a, of_a, b) } else { (b, of_b, a) };
        let (&[minterm], "", None, Some(_)) =
            (&minterms[..], &*otherwise.statements, otherwise.target, arm.target)
        else {
            return None;
        };
        let (&[byte], false) = (&alphabet.bytes[minterm][..], alphabet.has_others[minterm]) else {
            return None;
        };
        Some((byte, arm))
    }
}

/// The distinct numbers, each with the indices at which it stands.
fn grouped(numbers: &[usize]) -> Vec<(usize, Vec<usize>)> {
    let mut groups: Vec<(usize, Vec<usize>)> = Vec::new();
    for (index, &number) in numbers.iter().enumerate() {
        match groups.iter_mut().find(|group| group.0 == number) {
            Some(group) => group.1.push(index),
            None => groups.push((number, vec![index])),
        }
    }
    groups
}

/// What each minterm holds.
struct Labels {
    /// Its members that stand alone.
    bytes: Vec<Vec<u8>>,
    /// Whether it also holds longer characters, or ill-formed bytes.
    has_others: Vec<bool>,
    runtime: &'static str,
}

impl Labels {
    fn new(alphabet: &Alphabet, out: &Emitter<'_>) -> Self {
        let columns = usize::from(alphabet.edge) + 1;
        let (bytes, has_others) = (vec![Vec::new(); columns], vec![false; columns]);
        let mut labels = Self { bytes, has_others, runtime: out.runtime() };
        for (byte, &minterm) in (0..=u8::MAX).zip(&alphabet.direct) {
            labels.bytes[usize::from(minterm)].push(byte);
        }
        if let Beyond::Units(minterm) = alphabet.beyond {
            labels.bytes[usize::from(minterm)].extend((0..=u8::MAX).skip(alphabet.direct.len()));
        } else {
            for minterm in alphabet.minterms_beyond(out.parts) {
                labels.has_others[usize::from(minterm)] = true;
            }
        }
        labels
    }

    /// The inclusive ranges of the members of `minterms` that stand alone.
    fn ranges(&self, minterms: &[usize]) -> Vec<(u8, u8)> {
        let mut is_member = [false; 257];
        for &minterm in minterms {
            self.bytes[minterm].iter().for_each(|&byte| is_member[usize::from(byte)] = true);
        }
        let (mut ranges, mut first) = (Vec::new(), 0);
        while first < 256 {
            let mut end = first;
            while is_member[end] {
                end += 1;
            }
            if end > first {
                ranges.push((first as u8, (end - 1) as u8));
            }
            first = end + 1;
        }
        ranges
    }

    fn has_edge(&self, minterms: &[usize]) -> bool {
        minterms.contains(&(self.bytes.len() - 1))
    }

    /// `minterms` as a pattern, and in words.
    fn describe(&self, minterms: &[usize]) -> (String, String) {
        let (mut class, mut numbers, mut words) = (String::new(), Vec::new(), Vec::new());
        minterms.iter().for_each(|minterm| numbers.push(minterm.to_string()));
        for (first, last) in self.ranges(minterms) {
            _ = write!(class, "{}", first.escape_ascii());
            class += if last - first > 1 { "-" } else { "" };
            if last > first {
                _ = write!(class, "{}", last.escape_ascii());
            }
        }
        if !class.is_empty() {
            words.push(format!("[{class}]"));
        }
        if minterms.iter().any(|&minterm| self.has_others[minterm]) {
            words.push("some non-ASCII".to_owned());
        }
        if self.has_edge(minterms) {
            words.push("the text's edge".to_owned());
        }
        (numbers.join(" | "), words.join(" or "))
    }

    /// A `match` on a minterm, in which the arm with the most minterms comes last and names none.
    fn matching(&self, minterm: &str, arms: &[(String, Vec<usize>)]) -> String {
        let most = (0..arms.len()).max_by_key(|&index| arms[index].1.len()).unwrap_or(0);
        let mut text = format!("match {minterm} {{\n");
        for (body, minterms) in arms[..most].iter().chain(&arms[most + 1..]) {
            let (pattern, words) = self.describe(minterms);
            _ = writeln!(text, "    {pattern} => {body}, // {words}");
        }
        format!("{text}    _ => {},\n}}", arms[most].0)
    }

    /// The same on a byte, or if it `may_be_edge`, on an `Option` of one. The arm with the most
    /// ranges comes last.
    fn matching_byte(
        &self,
        byte: &str,
        may_be_edge: bool,
        arms: &[(String, Vec<usize>)],
    ) -> String {
        let ranges = Vec::from_iter(arms.iter().map(|arm| self.ranges(&arm.1)));
        let most = (0..arms.len()).max_by_key(|&index| ranges[index].len()).unwrap_or(0);
        let mut text = format!("match {byte} {{\n");
        for index in (0..arms.len()).filter(|&index| index != most) {
            let mut choices = Vec::new();
            for &(first, last) in &ranges[index] {
                let end = if first < last {
                    format!("..={}", literal::byte(last))
                } else {
                    String::new()
                };
                choices.push(literal::byte(first) + &end);
            }
            if may_be_edge && !choices.is_empty() {
                choices = vec![format!("{}Some({})", self.runtime, choices.join(" | "))];
            }
            if may_be_edge && self.has_edge(&arms[index].1) {
                choices.push(format!("{}None", self.runtime));
            }
            if !choices.is_empty() {
                _ = writeln!(text, "    {} => {},", choices.join(" | "), arms[index].0);
            }
        }
        format!("{text}    _ => {},\n}}", arms[most].0)
    }
}

impl<'p> Emitter<'p> {
    pub(super) fn alphabet_of(&self, view: PartId) -> &'p Alphabet {
        let Part::View(view) = self.parts.get(view) else { unreachable!("a table has a view") };
        &view.alphabet
    }

    pub(super) fn columns(&self, view: PartId) -> usize {
        usize::from(self.alphabet_of(view).edge) + 1
    }
}

/// Bytes that are the only way on from a state, with the statements of the first step.
struct Literal<'s> {
    bytes: Vec<u8>,
    statements: &'s str,
    target: usize,
}

fn literal_from<'s>(state: usize, states: &'s [State], labels: &Labels) -> Option<Literal<'s>> {
    let (byte, arm) = states[state].only_way(labels)?;
    let mut literal =
        Literal { bytes: vec![byte], statements: &arm.statements, target: arm.target? };
    while let Some((byte, arm)) = states[literal.target].only_way(labels)
        && arm.statements.is_empty()
        && literal.bytes.len() < states.len()
    {
        literal.bytes.push(byte);
        literal.target = arm.target?;
    }
    // A first step that reports a match must be taken even if the rest of the literal is missing.
    (literal.bytes.len() >= SHORTEST_LITERAL && !arm.reports).then_some(literal)
}

/// How an automaton reads the text.
#[derive(Clone, Copy)]
pub struct Source {
    pub view: PartId,
    pub reading: Reading,
    pub backward: bool,
}

/// A `match` on `byte` that gives the next state's number, where `row` has it for each minterm.
pub fn next_state(row: &[usize], view: PartId, out: &Emitter<'_>) -> String {
    let numbered = |(state, minterms): (usize, _)| (state.to_string(), minterms);
    let arms = Vec::from_iter(grouped(row).into_iter().map(numbered));
    Labels::new(out.alphabet_of(view), out).matching_byte("byte", false, &arms)
}

/// Statements that run `states` from the one of `starts` that fits the minterm behind `at`.
pub fn blocks(
    states: &[State],
    starts: &[Option<usize>],
    Source { view, reading, backward }: Source,
    out: &mut Emitter<'_>,
) -> String {
    let labels = Labels::new(out.alphabet_of(view), out);
    let alphabet = (reading == Reading::Minterms).then(|| {
        if out.is_standalone { "ALPHABET".to_owned() } else { out.name(view) + ".alphabet" }
    });
    // What lies on one side of `at`, as a byte and as the alphabet's method.
    let side = |is_before: bool| {
        let (place, method) =
            if is_before { ("at.wrapping_sub(1)", "before") } else { ("at", "after") };
        let get = if out.is_standalone { "byte_at(text, " } else { "text.get(" };
        (format!("{get}{place})"), method)
    };
    let (ahead, behind) = (side(backward), side(!backward));
    let advance = match (reading, backward) {
        (Reading::Minterms, _) => "at = after;",
        (Reading::Plain, false) => "at += 1;",
        (Reading::Plain, true) => "at -= 1;",
    };
    let (mut literals, mut targets) = (Vec::new(), Vec::new());
    for (index, state) in states.iter().enumerate() {
        let literal = literal_from(index, states, &labels).filter(|_| !backward);
        targets.push(match &literal {
            Some(literal) => vec![literal.target],
            None => state.arms.iter().filter_map(|arm| arm.0.target).collect(),
        });
        literals.push(literal);
    }
    let mut flow = Flow::new(in_flow_order(&targets, starts));
    while let Some(index) = flow.present() {
        let (state, mut body) = (&states[index], String::new());
        state.prelude.iter().for_each(|line| _ = writeln!(body, "{line}"));
        let next = flow.next().filter(|_| !targets[index].contains(&index));
        let mut then = |target: usize| {
            if Some(target) == next { String::new() } else { format!(" {};", flow.jump(target)) }
        };
        if let Some(Literal { bytes, statements, target }) = &literals[index] {
            let (text, len) = (literal::text_bytes(bytes), bytes.len());
            _ = writeln!(body, "if !{}spells(text, at, {text}) {{ break 'run }}", labels.runtime);
            _ = write!(body, "{statements}at += {len};{}", then(*target));
        } else {
            let mut arms = Vec::new();
            for (Arm { statements, target, .. }, minterms) in &state.arms {
                let body = match *target {
                    None if statements.is_empty() => "break 'run".to_owned(),
                    None => format!("{{ {statements}break 'run }}"),
                    Some(target) => format!("{{ {statements}{advance}{} }}", then(target)),
                };
                arms.push((body, minterms.clone()));
            }
            if let Some(alphabet) = &alphabet {
                _ = writeln!(body, "let (minterm, after) = {alphabet}.{}(text, at);", ahead.1);
                body += &labels.matching("minterm", &arms);
            } else {
                body += &labels.matching_byte(&ahead.0, true, &arms);
            }
        }
        flow.push(body);
    }

    let mut entries = Vec::new();
    for start in starts {
        entries.push(start.map_or(usize::from(u8::MAX), |start| flow.entry(start)));
    }
    let mut arms = Vec::new();
    for (entry, minterms) in grouped(&entries) {
        arms.push((entry.to_string(), minterms));
    }
    let start = match (&arms[..], alphabet) {
        ([(only, _)], _) => only.clone(),
        (_, Some(alphabet)) => {
            labels.matching(&format!("{alphabet}.{}(text, at).0", behind.1), &arms)
        }
        (_, None) => labels.matching_byte(&behind.0, true, &arms),
    };
    format!("let mut state: u8 = {start};\n{}", flow.finish("break 'run"))
}
