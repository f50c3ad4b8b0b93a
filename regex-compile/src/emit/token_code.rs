//! A lexer's [`TokenCode`] as a function.
//!
//! A state that only one other leads to is written inside that one's arm, so keywords are nested
//! `match`es. The others are labelled blocks.

use std::fmt::Write;

use regex_core::text::ByteSet;

use super::flow::{Flow, in_flow_order};
use super::{Emit, Emitter, indent, literal};
use crate::parts::{TokenCode, TokenState, TokenStep};

/// Bytes in a class, up to which they are compared one by one and not looked up.
const FEW_BYTES: usize = 3;
/// Arms inside each other. rustc recurses on them.
const DEEPEST: usize = 16;

struct Writer<'c, 'p> {
    code: &'c TokenCode,
    out: &'c mut Emitter<'p>,
    /// The states that are blocks.
    flow: Flow,
    /// The classes that are looked up, eight to a table.
    classes: Vec<ByteSet>,
}

impl TokenCode {
    /// Writes `fn token`.
    pub(super) fn emit_items(&self, out: &mut Emitter<'_>) {
        let blocks = self.blocks();
        let mut writer =
            Writer { code: self, out, flow: Flow::new(blocks.clone()), classes: Vec::new() };
        // Keywords test the class of names too, less a few bytes.
        for run in blocks.iter().map(|&state| self.states[state].run) {
            _ = (run != ByteSet::EMPTY).then(|| writer.class(run, ByteSet::EMPTY));
        }
        while let Some(state) = writer.flow.present() {
            let code = writer.state(state);
            writer.flow.push(code);
        }
        let run = writer.flow.finish("{}");
        for (index, classes) in writer.classes.chunks(8).enumerate() {
            let bits =
                |byte| classes.iter().rfold(0, |bits, it| bits << 1 | u8::from(it.contains(byte)));
            let table = literal::bytes(&Vec::from_iter((0..=u8::MAX).map(bits)));
            out.push(&format!("static CLASSES_{index}: [u8; 256] = *{table};"));
        }
        let reads_chars = self.reads_chars;
        out.push(&format!(
            "#[inline]\n\
             #[allow(unused, unreachable_code, clippy::all, clippy::pedantic, clippy::nursery)]\n\
             fn token(text: &[u8], mut at: usize) -> rt::ShortToken {{\n    \
                 const CHARS: bool = {reads_chars};\n    \
                 let (mut start, mut state) = (at, 0_u16);\n    \
                 let member = {};\n    \
                 rt::ShortToken::new::<CHARS>(text, start, at, member)\n\
             }}",
            indent(&run)
        ));
    }

    /// The states that are blocks, in the order of their code.
    fn blocks(&self) -> Vec<usize> {
        let targets = Vec::from_iter(self.states.iter().map(|state| {
            let target =
                |&(step, _): &_| if let TokenStep::Go(to) = step { Some(to) } else { None };
            Vec::from_iter(state.steps.iter().filter_map(target))
        }));
        let mut order = in_flow_order(&targets, &[Some(self.start)]);
        let (mut ways_in, mut depths) = (vec![0; targets.len()], vec![0; targets.len()]);
        order.iter().flat_map(|&state| &targets[state]).for_each(|&to| ways_in[to] += 1);
        order.retain(|&state| {
            let is_block = state == self.start || ways_in[state] > 1 || depths[state] > DEEPEST;
            let depth = if is_block { 0 } else { depths[state] };
            targets[state].iter().for_each(|&to| depths[to] = depth + 1);
            is_block
        });
        order
    }
}

impl Writer<'_, '_> {
    /// The table and the bit of a class that agrees with `bytes` outside `ruled_out`.
    fn class(&mut self, bytes: ByteSet, ruled_out: ByteSet) -> String {
        let known = self.classes.iter().position(|&class| class & !ruled_out == bytes);
        let index = known.unwrap_or_else(|| {
            self.classes.push(bytes);
            self.classes.len() - 1
        });
        format!("&CLASSES_{}, {}", index / 8, 1 << (index % 8))
    }

    /// The code of a state, which is the present block or inside it.
    fn state(&mut self, state: usize) -> String {
        let TokenState { run, skip, steps, at_end } = &self.code.states[state];
        let mut code = String::new();
        if let Some(skip) = skip {
            _ = writeln!(code, "at = const {{ {} }}.skip(text, at);", skip.emit(self.out));
        }
        if *run != ByteSet::EMPTY {
            _ = writeln!(
                code,
                "at = rt::pass_class(text, at, {});",
                self.class(*run, ByteSet::EMPTY)
            );
        }
        let size =
            |bytes: &ByteSet| bytes.0.iter().map(|word| word.count_ones() as usize).sum::<usize>();
        // Long characters take this way too, so it must not read on.
        let stops = steps.iter().filter(|(step, _)| !matches!(step, TokenStep::Go(_)));
        let otherwise = stops.max_by_key(|(_, bytes)| size(bytes)).map_or(*at_end, |stop| stop.0);
        let mut smallest_first = Vec::new();
        for &(step, bytes) in steps.iter().filter(|(step, _)| *step != otherwise) {
            let place = smallest_first.partition_point(|(_, other)| size(other) <= size(&bytes));
            smallest_first.insert(place, (step, bytes));
        }
        let (mut arms, mut ruled_out) = (String::new(), *run);
        for (step, bytes) in smallest_first {
            let pattern = if size(&bytes) <= FEW_BYTES || state == self.code.start {
                format!("rt::Some({})", Vec::from_iter(bytes.iter().map(literal::byte)).join(" | "))
            } else {
                format!(
                    "rt::Some(&byte) if rt::is_in_class(byte, {})",
                    self.class(bytes, ruled_out)
                )
            };
            ruled_out = ruled_out | bytes;
            _ = write!(arms, "\n{pattern} => {},", self.step(step));
        }
        if *at_end != otherwise {
            _ = write!(arms, "\nrt::None => {},", self.step(*at_end));
        }
        let otherwise = self.step(otherwise);
        if arms.is_empty() {
            return code + &otherwise;
        }
        format!("{code}match text.get(at) {{{}\n    _ => {otherwise},\n}}", indent(&arms))
    }

    fn step(&mut self, step: TokenStep) -> String {
        let state = match step {
            TokenStep::Go(state) => state,
            TokenStep::Finish(member) => return format!("break 'run {member}"),
            TokenStep::GiveUp => return "break 'run rt::UNSURE".to_owned(),
            TokenStep::Restart => {
                return "if rt::is_unsure::<CHARS>(text, at) { break 'run rt::UNSURE } \
                        else { (start, state) = (at, 0); continue 'run }"
                    .to_owned();
            }
        };
        match self.flow.place(state) {
            Some(_) => format!("{{ at += 1; {} }}", self.flow.jump(state)),
            None => format!("{{\n    at += 1;\n    {}\n}}", indent(&self.state(state))),
        }
    }
}
