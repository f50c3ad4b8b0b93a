//! Small automata as code: a labelled block for each state, so that most transitions are a jump.

use regex_runtime::__private::register;

use super::indent;
use super::machines::skip;
use crate::plan::{AlphabetPlan, Extra, Leap, TablePlan, TaggedPlan, unpack};

/// A transition: its statements, and the state that follows unless the run is over.
#[derive(Clone, PartialEq)]
struct Arm {
    statements: String,
    target: Option<usize>,
}

struct State {
    /// Statements before each read, which pass over text or stop.
    skip: Option<String>,
    /// A test by vector, how far it leads if it holds, and to which state.
    leap: Option<(String, u8, usize)>,
    /// The transition for each minterm.
    arms: Vec<Arm>,
}

/// The `run` method of a forward automaton.
pub(super) fn automaton(table: &TablePlan, alphabet: &AlphabetPlan, reader: &str) -> String {
    let [running, extra, unmatched, ..] = table.bands.map(|first| first as usize);
    let (cells, rows) = (unpack(&table.cells, table.wide), table.rows as usize);
    let row =
        |state: usize| cells[running + state..].iter().step_by(rows).map(|&target| target as usize);
    // In code a transition reports the match, so states that differ only in that are one.
    let twins: Vec<usize> = (0..rows)
        .map(|state| (0..state).find(|&other| row(other).eq(row(state))).unwrap_or(state))
        .collect();
    let follower = |state: usize| state.checked_sub(running).map(|row| twins[row]);
    let is_matched = |state: usize| (1..unmatched).contains(&state);
    let state = |index: usize| {
        let arm = |target: usize| {
            let member = table
                .members
                .get(target.wrapping_sub(1))
                .map_or(String::new(), |member| format!("run.member = {member}; "));
            let statements = match follower(target) {
                _ if !is_matched(target) => String::new(),
                None => format!("run.end = at; {member}"),
                Some(_) => {
                    format!("run.end = at; {member}if goal != rt::Goal::Span {{ break 'run; }} ")
                }
            };
            Arm { statements, target: follower(target) }
        };
        let looping = (0..rows).filter(|&other| twins[other] == index).find_map(|other| {
            Some((other + running, table.extras.get((other + running).checked_sub(extra)?)?))
        });
        let skip = match looping {
            Some((state, Extra::Skip(plan))) if !is_matched(state) => {
                Some(format!("at = const {{ {} }}.skip(text, at);", skip(plan)))
            }
            // The matches passed over need no record if the next step is sure to record another.
            Some((_, Extra::Skip(plan))) if row(index).all(is_matched) => Some(format!(
                "if goal == rt::Goal::Span {{ at = const {{ {} }}.skip(text, at); }}",
                skip(plan)
            )),
            _ => None,
        };
        let leap = table.leaps.iter().find(|leap| follower(leap.from as usize) == Some(index));
        let leap = leap.and_then(|Leap { bytes, len, to, .. }| {
            let test =
                format!("const {{ {} }}.covers(text, at, {len})", super::machines::skip(bytes));
            Some((test, *len, follower(*to as usize)?))
        });
        State { skip, leap, arms: row(index).map(arm).collect() }
    };
    let states: Vec<State> = (0..rows).map(state).collect();
    let starts: Vec<Option<usize>> =
        unpack(&table.starts, table.wide).iter().map(|&start| follower(start as usize)).collect();
    format!(
        "#[inline]\n{ALLOW}\nfn run(&self, text: &[u8], from: usize, _: usize, goal: rt::Goal, _: &mut rt::Scratch) -> rt::Run {{\n    \
             let (mut run, mut at) = (rt::Run::failed(from), from);\n    {}\n    run.reached = at;\n    run\n}}",
        indent(&blocks(&states, &starts, alphabet, reader))
    )
}

/// The methods that find groups. A pattern that matches only at the start needs no search first.
pub(super) fn groups(
    tagged: &TaggedPlan,
    slots: usize,
    alphabet: &AlphabetPlan,
    reader: &str,
) -> String {
    let (cells, moves, rows) =
        (unpack(&tagged.cells, tagged.wide), unpack(&tagged.moves, true), usize::from(tagged.rows));
    let (cells, moves) = (cells.as_chunks().0, moves.as_chunks::<2>().0);
    let name = |register: u32| match register as u16 {
        register::POSITION => "at".to_owned(),
        spare @ register::SPARE.. => format!("spare[{}]", spare - register::SPARE),
        slot => format!("slots[{slot}]"),
    };
    let follower = |state: u32| (state as usize).checked_sub(2);
    let state = |index: usize| {
        let mut known: Vec<([u32; 2], Arm)> = Vec::new();
        let mut arm = |cell @ [target, first]: [u32; 2]| {
            if let Some((_, arm)) = known.iter().find(|known| known.0 == cell) {
                return arm.clone();
            }
            let moves = moves[first as usize..]
                .iter()
                .take_while(|pair| pair[0] != u32::from(register::END));
            let mut statements: String = moves
                .map(|&[target, source]| format!("{} = {}; ", name(target), name(source)))
                .collect();
            statements.push_str(if target == 1 { "matched = true; " } else { "" });
            known.push((cell, Arm { statements, target: follower(target) }));
            known[known.len() - 1].1.clone()
        };
        let skip = match tagged.extras.get(index) {
            Some(Extra::Skip(plan)) => {
                Some(format!("at = const {{ {} }}.skip(span, at);", skip(plan)))
            }
            Some(Extra::SkipToLast(plan)) => Some(format!(
                "at = at.max(alphabet.retreat(text, const {{ {} }}.skip(span, at)));",
                skip(plan)
            )),
            _ => None,
        };
        let stop = (!tagged.anchored).then(|| "if at > span.len() { break 'run }".to_owned());
        let skip = stop.into_iter().chain(skip).reduce(|stop, skip| format!("{stop}\n    {skip}"));
        State {
            skip,
            leap: None,
            arms: cells[index..].iter().step_by(rows).map(|&cell| arm(cell)).collect(),
        }
    };
    let states: Vec<State> = (0..rows).map(state).collect();
    let starts: Vec<Option<usize>> =
        unpack(&tagged.starts, tagged.wide).into_iter().map(follower).collect();
    let spares = moves
        .iter()
        .filter(|pair| pair[0] != u32::from(register::END))
        .filter_map(|pair| pair[0].checked_sub(register::SPARE.into()))
        .max();
    let spare =
        spares.map_or(String::new(), |last| format!("\nlet mut spare = [0_usize; {}];", last + 1));
    let walk = format!(
        "*slots = [rt::UNSET; {slots}];\nslots[0] = at;{spare}\nlet mut matched = false;\n{}",
        blocks(&states, &starts, alphabet, reader)
    );
    let walk = indent(&walk);
    if !tagged.anchored {
        return format!(
            "{ALLOW}\n\
             fn resolve(&self, text: &[u8], found: rt::Found, _: &mut rt::Scratch, slots: &mut [usize]) {{\n    \
                 let (rt::Some(span), rt::Some(slots)) = (text.get(..found.end), slots.first_chunk_mut::<{slots}>()) else {{ return }};\n    \
                 let mut at = found.start;\n    {walk}\n}}"
        );
    }
    format!(
        "fn resolve(&self, text: &[u8], _: rt::Found, _: &mut rt::Scratch, slots: &mut [usize]) {{\n    \
             rt::Groups::captures(self, &SEARCH, text, 0, slots);\n\
         }}\n{ALLOW}\n\
         fn captures(&self, _: &dyn rt::Search<u8>, text: &[u8], mut at: usize, slots: &mut [usize]) -> bool {{\n    \
             let (0, span, rt::Some(slots)) = (at, text, slots.first_chunk_mut::<{slots}>()) else {{ return false }};\n    \
             {walk}\n    matched\n}}"
    )
}

/// What a state may leave unused depends on the pattern.
const ALLOW: &str =
    "#[allow(unused_assignments, unused_labels, unused_mut, unused_variables, unreachable_code)]";

/// The states that `starts` reach, each after those that lead to it unless they share a cycle.
fn in_flow_order(states: &[State], starts: &[Option<usize>]) -> Vec<usize> {
    fn visit(state: usize, states: &[State], seen: &mut [bool], finished: &mut Vec<usize>) {
        if !std::mem::replace(&mut seen[state], true) {
            states[state]
                .arms
                .iter()
                .filter_map(|arm| arm.target)
                .for_each(|target| visit(target, states, seen, finished));
            finished.push(state);
        }
    }
    let (mut seen, mut finished) = (vec![false; states.len()], Vec::new());
    starts.iter().flatten().for_each(|&start| visit(start, states, &mut seen, &mut finished));
    finished.reverse();
    finished
}

/// The distinct values, each with the indices at which it stands; the commonest comes last.
fn grouped<T: PartialEq>(values: &[T]) -> Vec<(&T, Vec<usize>)> {
    let mut groups: Vec<(&T, Vec<usize>)> = Vec::new();
    for (index, value) in values.iter().enumerate() {
        match groups.iter_mut().find(|group| group.0 == value) {
            Some(group) => group.1.push(index),
            None => groups.push((value, vec![index])),
        }
    }
    groups.sort_by_key(|group| group.1.len());
    groups
}

/// The arms of a `match` on indices, the last of them for all that remain.
fn arms<T: PartialEq>(values: &[T], mut body: impl FnMut(&T) -> String) -> String {
    let groups = grouped(values);
    let arm = |(position, (value, indices)): (usize, &(&T, Vec<usize>))| {
        let runs = indices.chunk_by(|a, b| a + 1 == *b).map(|run| {
            if let [first, .., last] = run {
                format!("{first}..={last}")
            } else {
                run[0].to_string()
            }
        });
        let pattern = if position + 1 == groups.len() {
            "_".to_owned()
        } else {
            runs.collect::<Vec<_>>().join(" | ")
        };
        format!("\n    {pattern} => {},", body(value))
    };
    groups.iter().enumerate().map(arm).collect()
}

/// Leaving the block labelled for a state enters that state. Only a jump backward has to go
/// round through the `match` at the top.
fn blocks(
    states: &[State],
    starts: &[Option<usize>],
    alphabet: &AlphabetPlan,
    reader: &str,
) -> String {
    let order = in_flow_order(states, starts);
    let mut places = vec![0; states.len()];
    order.iter().enumerate().for_each(|(place, &state)| places[state] = place);
    let mut entries: Vec<usize> = starts.iter().flatten().map(|&start| places[start]).collect();
    let mut code = String::new();
    for (place, &state) in order.iter().enumerate() {
        let mut transitions = states[state].arms.clone();
        transitions[usize::from(alphabet.edge)].target = None;
        let mut jump = |target: usize| match places[target] {
            target if target > place => format!("break 's{target}"),
            target => {
                entries.push(target);
                format!("state = {target}; continue 'run")
            }
        };
        let arms = arms(&transitions, |Arm { statements, target }| match *target {
            None if statements.is_empty() => "break 'run".to_owned(),
            None => format!("{{ {statements}break 'run }}"),
            Some(target) if target == state => format!("{{ {statements}at = after }}"),
            Some(target) => format!("{{ {statements}at = after; {} }}", jump(target)),
        });
        let leap = states[state].leap.as_ref().filter(|leap| leap.2 != state);
        let leap =
            leap.map(|(test, len, to)| format!("if {test} {{ at += {len}; {} }}", jump(*to)));
        let skip: String =
            states[state].skip.iter().chain(&leap).map(|line| format!("\n    {line}")).collect();
        let step =
            format!("let (minterm, after) = alphabet.after(text, at);\nmatch minterm {{{arms}\n}}");
        code.push_str(&format!("\n}} // State {place}.\nloop {{{skip}\n    {}\n}}", indent(&step)));
    }
    entries.sort_unstable();
    entries.dedup();
    let number =
        |start: &Option<usize>| start.map_or(order.len(), |start| places[start]).to_string();
    let start = if let [only] = starts {
        number(only)
    } else {
        format!("match alphabet.before(text, at).0 {{{}\n}}", arms(starts, number))
    };
    let labels: String = (0..order.len()).rev().map(|place| format!("'s{place}: {{ ")).collect();
    let entries: String =
        entries.iter().map(|place| format!("{place} => break 's{place}, ")).collect();
    let body = format!("{}\nmatch state {{ {entries}_ => break 'run }}{code}", labels.trim_end());
    format!(
        "let alphabet = {reader}.alphabet;\nlet mut state: u8 = {start};\n'run: loop {{\n    {}\n}}",
        indent(&body)
    )
}
