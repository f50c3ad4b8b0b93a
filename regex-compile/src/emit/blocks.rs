//! States as labelled blocks, so that most transitions are a jump.

use std::fmt::Write;

use super::{Emitter, indent, literal};
use crate::parts::{Alphabet, Part, PartId};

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
    /// A test by vector, how far it leads if it holds, and to which state.
    leap: Option<(String, u8, usize)>,
    /// The distinct transitions, each with its minterms. The one with the most comes last.
    arms: Vec<(Arm, Vec<usize>)>,
}

impl State {
    /// `row` has a number for each minterm, of which `arm` makes the transition.
    pub fn new(
        prelude: Vec<String>,
        leap: Option<(String, u8, usize)>,
        row: &[usize],
        arm: &dyn Fn(usize) -> Arm,
    ) -> Self {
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
        let most = (0..arms.len()).max_by_key(|&index| arms[index].1.len()).unwrap_or(0);
        arms[most..].rotate_left(1);
        Self { prelude, leap, arms }
    }

    /// The transition on one byte, if every other one just ends the run.
    fn only_way(&self, alphabet: &Labels) -> Option<(u8, &Arm)> {
        let ([(arm, minterms), (otherwise, _)], [], None) =
            (&self.arms[..], &self.prelude[..], &self.leap)
        else {
            return None;
        };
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
}

impl Labels {
    fn new(alphabet: &Alphabet, out: &Emitter<'_>) -> Self {
        let columns = usize::from(alphabet.edge) + 1;
        let mut labels =
            Self { bytes: vec![Vec::new(); columns], has_others: vec![false; columns] };
        for (byte, &minterm) in (0..=u8::MAX).zip(&alphabet.direct) {
            labels.bytes[usize::from(minterm)].push(byte);
        }
        if alphabet.direct.len() < 256 {
            for minterm in alphabet.minterms_beyond(out.parts) {
                labels.has_others[usize::from(minterm)] = true;
            }
        }
        labels
    }

    /// `minterms` as a pattern, and in words.
    fn describe(&self, minterms: &[usize]) -> (String, String) {
        let (mut is_member, mut numbers, mut words) = ([false; 257], Vec::new(), Vec::new());
        for &minterm in minterms {
            numbers.push(minterm.to_string());
            self.bytes[minterm].iter().for_each(|&byte| is_member[usize::from(byte)] = true);
        }
        let (mut class, mut first) = (String::new(), 0);
        while first < 256 {
            let mut end = first;
            while is_member[end] {
                end += 1;
            }
            if end > first {
                _ = write!(class, "{}", (first as u8).escape_ascii());
                class += if end > first + 2 { "-" } else { "" };
            }
            if end > first + 1 {
                _ = write!(class, "{}", ((end - 1) as u8).escape_ascii());
            }
            first = end + 1;
        }
        if !class.is_empty() {
            words.push(format!("[{class}]"));
        }
        if minterms.iter().any(|&minterm| self.has_others[minterm]) {
            words.push("some non-ASCII".to_owned());
        }
        if minterms.contains(&(self.bytes.len() - 1)) {
            words.push("the text's edge".to_owned());
        }
        (numbers.join(" | "), words.join(" or "))
    }

    /// The arms of a `match` on a minterm, the last of them for all that remain.
    fn arms(&self, arms: &[(String, &[usize])]) -> String {
        let mut text = String::new();
        for (index, (body, minterms)) in arms.iter().enumerate() {
            if index + 1 == arms.len() {
                _ = write!(text, "\n    _ => {body},");
            } else {
                let (pattern, words) = self.describe(minterms);
                _ = write!(text, "\n    {pattern} => {body}, // {words}");
            }
        }
        text
    }
}

impl<'p> Emitter<'p> {
    fn alphabet_of(&self, view: PartId) -> (PartId, &'p Alphabet) {
        let Part::View(view) = self.parts.get(view) else { unreachable!("a table has a view") };
        let Part::Alphabet(alphabet) = self.parts.get(view.alphabet.0) else {
            unreachable!("a view has an alphabet")
        };
        (view.alphabet.0, alphabet)
    }

    pub(super) fn columns(&self, view: PartId) -> usize {
        usize::from(self.alphabet_of(view).1.edge) + 1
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

/// The states that `starts` reach, each after those that lead to it unless they share a cycle.
pub fn in_flow_order(targets: &[Vec<usize>], starts: &[Option<usize>]) -> Vec<usize> {
    fn visit(state: usize, targets: &[Vec<usize>], seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            targets[state].iter().for_each(|&target| visit(target, targets, seen, finished));
            finished.push(state);
        }
    }
    let (mut seen, mut finished) = (vec![false; targets.len()], Vec::new());
    starts.iter().flatten().for_each(|&start| visit(start, targets, &mut seen, &mut finished));
    finished.reverse();
    finished
}

/// Leaving the block labelled for a state enters that state. Only a jump backward has to go
/// round through the `match` at the top.
pub fn blocks(
    states: &[State],
    starts: &[Option<usize>],
    view: PartId,
    out: &mut Emitter<'_>,
) -> String {
    let (alphabet_id, alphabet) = out.alphabet_of(view);
    let (labels, alphabet) = (Labels::new(alphabet, out), out.name(alphabet_id));
    let (mut literals, mut targets) = (Vec::new(), Vec::new());
    for (index, state) in states.iter().enumerate() {
        let literal = literal_from(index, states, &labels);
        targets.push(match &literal {
            Some(literal) => vec![literal.target],
            None => state
                .arms
                .iter()
                .filter_map(|arm| arm.0.target)
                .chain(state.leap.as_ref().map(|leap| leap.2))
                .collect(),
        });
        literals.push(literal);
    }
    let order = in_flow_order(&targets, starts);
    let mut places = vec![0; states.len()];
    order.iter().enumerate().for_each(|(place, &state)| places[state] = place);
    let mut is_entry = vec![false; order.len()];
    starts.iter().flatten().for_each(|&start| is_entry[places[start]] = true);

    let mut code = String::new();
    for (place, &index) in order.iter().enumerate() {
        let mut jump = |target: usize| match places[target] {
            target if target == place => "continue".to_owned(),
            target if target > place => format!("break 's{target}"),
            target => {
                is_entry[target] = true;
                format!("state = {target}; continue 'run")
            }
        };
        let (state, mut body) = (&states[index], String::new());
        state.prelude.iter().for_each(|line| _ = writeln!(body, "{line}"));
        if let Some((test, len, to)) = &state.leap {
            _ = writeln!(body, "if {test} {{ at += {len}; {} }}", jump(*to));
        }
        if let Some(Literal { bytes, statements, target }) = &literals[index] {
            let (text, len) = (literal::text_bytes(bytes), bytes.len());
            _ = write!(
                body,
                "if !rt::spells(text, at, {text}) {{ break 'run }}\n{statements}at += {len}; {}",
                jump(*target)
            );
        } else {
            let mut arms = Vec::new();
            for (Arm { statements, target, .. }, minterms) in &state.arms {
                let body = match *target {
                    None if statements.is_empty() => "break 'run".to_owned(),
                    None => format!("{{ {statements}break 'run }}"),
                    Some(target) if target == index => format!("{{ {statements}at = after }}"),
                    Some(target) => format!("{{ {statements}at = after; {} }}", jump(target)),
                };
                arms.push((body, &minterms[..]));
            }
            _ = write!(
                body,
                "let (minterm, after) = {alphabet}.after(text, at);\nmatch minterm {{{}\n}}",
                labels.arms(&arms)
            );
        }
        _ = write!(code, "\n}} // State {place}.\nloop {{\n    {}\n}}", indent(&body));
    }

    let numbers: Vec<usize> =
        starts.iter().map(|start| start.map_or(order.len(), |start| places[start])).collect();
    let start = if let [only] = numbers[..] {
        only.to_string()
    } else {
        let mut groups = grouped(&numbers);
        let most = (0..groups.len()).max_by_key(|&index| groups[index].1.len()).unwrap_or(0);
        groups[most..].rotate_left(1);
        let arms: Vec<_> =
            groups.iter().map(|(number, minterms)| (number.to_string(), &minterms[..])).collect();
        format!("match {alphabet}.before(text, at).0 {{{}\n}}", labels.arms(&arms))
    };
    let (mut opened, mut entries) = (String::new(), String::new());
    for (place, &is_entry) in is_entry.iter().enumerate() {
        _ = write!(opened, "'s{}: {{ ", order.len() - 1 - place);
        if is_entry {
            _ = write!(entries, "{place} => break 's{place}, ");
        }
    }
    let body = format!("{}\nmatch state {{ {entries}_ => break 'run }}{code}", opened.trim_end());
    format!("let mut state: u8 = {start};\n'run: loop {{\n    {}\n}}", indent(&body))
}
