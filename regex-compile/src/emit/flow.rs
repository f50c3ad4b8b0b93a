//! The states of an automaton, laid out so that most transitions are a jump.
//!
//! Leaving the block that is labelled for a state enters that state. Only a jump backward has to
//! go round through the `match` at the top.

use std::fmt::Write;

use super::indent;

/// The code of some states, written one after another.
pub struct Flow {
    /// The states, each at its place.
    order: Vec<usize>,
    /// For each place, whether something jumps to it, and whether the `match` at the top does.
    has_label: Vec<bool>,
    is_entry: Vec<bool>,
    /// The code of each place before the present one.
    written: Vec<String>,
    /// Whether the present one jumps to itself.
    loops: bool,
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

impl Flow {
    pub fn new(order: Vec<usize>) -> Self {
        let none = vec![false; order.len()];
        Self { order, has_label: none.clone(), is_entry: none, written: Vec::new(), loops: false }
    }

    /// The state whose code is to be written now.
    pub fn present(&self) -> Option<usize> {
        self.order.get(self.written.len()).copied()
    }

    /// The state that the present one's code runs on into, unless it loops.
    pub fn next(&self) -> Option<usize> {
        self.order.get(self.written.len() + 1).copied()
    }

    pub fn place(&self, state: usize) -> Option<usize> {
        self.order.iter().position(|&other| other == state)
    }

    /// The value of the variable `state` with which the `match` at the top leads to `target`.
    pub fn entry(&mut self, target: usize) -> usize {
        let place = self.place(target).expect("it is reached");
        (self.has_label[place], self.is_entry[place]) = (true, true);
        place
    }

    /// Statements that go from the present state to `target`.
    pub fn jump(&mut self, target: usize) -> String {
        match self.place(target) {
            Some(place) if place == self.written.len() => {
                self.loops = true;
                "continue".to_owned()
            }
            Some(place) if place > self.written.len() => {
                self.has_label[place] = true;
                format!("break 's{place}")
            }
            _ => format!("state = {}; continue 'run", self.entry(target)),
        }
    }

    /// Ends the present state, which has this code.
    pub fn push(&mut self, code: String) {
        let loops = std::mem::take(&mut self.loops);
        self.written.push(if loops { format!("loop {{\n    {}\n}}", indent(&code)) } else { code });
    }

    /// The loop `'run`. A value of `state` that is no entry leads to `otherwise`.
    pub fn finish(self, otherwise: &str) -> String {
        let (mut opened, mut entries, mut code) = (String::new(), String::new(), String::new());
        for (place, written) in self.written.iter().enumerate() {
            if self.has_label[place] {
                opened.insert_str(0, &format!("'s{place}: {{ "));
            }
            if self.is_entry[place] {
                _ = write!(entries, "{place} => break 's{place}, ");
            }
            let close = if self.has_label[place] { "} " } else { "" };
            _ = write!(code, "\n{close}// State {place}.\n{written}");
        }
        let body = format!("{opened}match state {{ {entries}_ => {otherwise} }}{code}");
        format!("'run: loop {{\n    {}\n}}", indent(&body))
    }
}
