//! The whole expression for a pattern or a set.

use super::literal::string;
use super::{Code, Emit, Emitter, indent, listed};
use crate::Haystack;
use crate::parts::{
    ErrorSpan, HeapNeed, InlinedSearch, LexerPlan, PackedParts, Plan, SetPlan, SetProgram,
    TokenReader, TokenTable,
};

/// How much of a pattern its comment shows.
const SHOWN_CHARS: usize = 80;

/// How the runtime's types and functions for a haystack begin.
fn family(haystack: Haystack) -> (&'static str, &'static str) {
    match haystack {
        Haystack::Str => ("Str", "str"),
        Haystack::Bytes => ("Bytes", "bytes"),
        Haystack::Utf16 => ("Utf16", "utf16"),
    }
}

fn heading(pattern: &str) -> String {
    format!("    // {}\n", string(&pattern.chars().take(SHOWN_CHARS).collect::<String>()))
}

/// A block of `items`. Without a heap, its only error is the one that says why it needs one.
fn block(items: &str, value: &str, heap: Option<HeapNeed>) -> String {
    let block = format!("{{\n{items}    {value}\n}}");
    let Some(reason) = heap.map(HeapNeed::reason) else { return block };
    let error = string(&format!(
        "this pattern needs the heap: {reason}\nhelp: enable the `alloc` feature of regex-aot, raise \
         `max_states` if the automaton is over its budget, or simplify the pattern"
    ));
    let block = indent(&block);
    format!("{{\n    rt::if_heap!({{{block}}} else {{ rt::compile_error!({error}) }})\n}}")
}

impl Plan {
    /// A block expression of type `&'static Regex`, which names the runtime's hidden module `rt`.
    pub fn to_rust(&self) -> String {
        let mut out = Emitter::new(&self.parts, &[], self.options.haystack);
        out.items = heading(self.pattern());
        let ((upper, lower), program) =
            (family(self.options.haystack), self.program.emit(&mut out));
        out.push(&format!("static REGEX: rt::{upper}Regex = rt::{lower}_regex({program});"));
        block(&out.items, "&REGEX", self.notes.heap)
    }
}

impl SetPlan {
    /// The warnings that hold whichever methods are called, each with the index of its member.
    pub fn own_warnings(&self) -> Vec<(usize, String)> {
        let mut all = Vec::new();
        for (member, own) in self.warnings.iter().enumerate() {
            own.iter().for_each(|warning| all.push((member, warning.clone())));
        }
        all
    }

    /// A block expression of type `&'static RegexSet`, which names the runtime's hidden module
    /// `rt`. `names` are the members' keys, or empty.
    pub fn to_rust(&self, names: &[&str]) -> String {
        let loose = Vec::from_iter(self.loose_members());
        let mut out = Emitter::new(&self.parts, &loose, self.options.haystack);
        let names = names.iter().map(|&name| name.to_owned()).collect();
        let program = SetProgram { names, ..self.program.clone() }.emit(&mut out);
        let ((upper, lower), count) = (family(self.options.haystack), self.program.patterns.len());
        out.push(&format!("static PROGRAM: rt::SetProgram<'static, u8> = {program};"));
        let mut regexes = Vec::new();
        for (member, written) in self.loose.iter().zip(&mut out.members) {
            regexes.push(format!("rt::{lower}_regex({})", member.program.emit(written)));
        }
        let mut regexes = listed(&regexes, "[", "]");
        if let Some(packed) = &self.packed {
            let streams = packed.emit_items(count, &mut out);
            regexes =
                format!("rt::{lower}_members(&PACKED, {streams}, PROGRAM.patterns, &{regexes})");
        }
        out.push(&format!("static REGEXES: [rt::{upper}Regex; {count}] = {regexes};"));
        out.push(&format!("static SET: rt::{upper}Set = rt::{lower}_set(PROGRAM, &REGEXES);"));
        let mut items = String::new();
        for (member, written) in self.loose.iter().zip(&out.members) {
            items += &heading(member.pattern());
            items += &written.items;
        }
        block(&(items + "    // All of them.\n" + &out.items), "&SET", self.heap)
    }
}

impl LexerPlan {
    /// A block expression of type `&'static LexerTokens`, which names the runtime's hidden module
    /// `rt`.
    pub fn to_rust(&self) -> String {
        let mut out = Emitter::new(&self.parts, &[], Haystack::Bytes);
        let reader = match &self.reader {
            TokenReader::Code(code) => {
                code.emit_items(self, &mut out);
                "Code(token)"
            }
            TokenReader::Table(TokenTable { machine, keeps_scratch, ahead, samples }) => {
                let table = out.record(
                    "TokenTable",
                    &[
                        ("attempt", &machine.runner),
                        ("stepper", &machine.base),
                        ("keeps_scratch", keeps_scratch),
                        ("ahead", ahead),
                        ("samples", samples),
                    ],
                );
                out.push(&format!("static TABLE: rt::TokenTable = {table};"));
                "Table(&TABLE)"
            }
        };
        let errors = match self.errors {
            ErrorSpan::Byte => "Byte",
            ErrorSpan::Char => "Char",
            ErrorSpan::Read => "Read",
        };
        let fields = [
            format!("reader: rt::TokenReader::{reader}"),
            format!("memoizer: {}", self.memoizer.emit(&mut out)),
            format!("actions: {}", self.actions.emit(&mut out)),
            format!("errors: rt::ErrorSpan::{errors}"),
            format!("decodes_bytes: {}", self.decodes_bytes),
        ];
        let tokens = format!("&rt::LexerTokens {}", indent(&listed(&fields, "{ ", " }")));
        block(&out.items, &tokens, self.heap)
    }
}

impl PackedParts {
    /// Writes `PACKED` for so many members, and gives the expression for how they are streamed.
    fn emit_items(&self, count: usize, out: &mut Emitter<'_>) -> &'static str {
        let rules = self.rules.emit(out);
        out.push(&format!(
            "static PACKED: [rt::Packed<'static, u8>; {count}] = rt::Packed::all({rules});"
        ));
        let Some(shared) = self.streaming.map(|shared| shared.emit(out)) else { return "rt::None" };
        out.push(&format!(
            "static STREAMS: [rt::Streaming<'static>; {count}] = rt::packed_streams(&PACKED, {shared});"
        ));
        "rt::Some(&STREAMS)"
    }
}

impl Code for InlinedSearch {
    fn names(&self) -> (&'static str, &'static str) {
        ("Inlined", "Search<u8>")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        let search = self.search.emit(out);
        let methods = format!(
            "fn fill(&self, text: &[u8], cursor: &mut rt::Cursor, out: &mut [rt::Found]) -> usize {{\n    \
                 rt::fill_by_finding(self, text, cursor, out)\n\
             }}\n\
             fn find(&self, text: &[u8], start: usize, goal: rt::Goal, member: &mut usize) -> rt::Span {{\n    \
                 rt::Search::find({search}, text, start, goal, member)\n\
             }}"
        );
        if self.is_small {
            // Once `fill` is inlined, the optimiser sees that most of the cursor is not needed.
            return format!("#[inline(always)]\n{methods}");
        }
        format!(
            "{methods}\n\
             fn is_match(&self, text: &[u8], start: usize) -> bool {{\n    \
                 rt::Search::is_match({search}, text, start)\n\
             }}"
        )
    }
}
