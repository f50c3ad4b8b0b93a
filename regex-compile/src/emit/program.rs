//! The whole expression for a pattern or a set.

use super::literal::string;
use super::{Code, Emit, Emitter, indent};
use crate::Haystack;
use crate::parts::{FoldedSearch, HeapNeed, Plan, SetPlan, SetProgram};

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
    match heap {
        Some(need) => format!(
            "{{\n    rt::only_with_heap!({}, {})\n}}",
            string(need.reason()),
            indent(&block)
        ),
        None => block,
    }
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
    /// A block expression of type `&'static RegexSet`, which names the runtime's hidden module
    /// `rt`. `names` are the members' keys, or empty.
    pub fn to_rust(&self, names: &[&str]) -> String {
        let mut out = Emitter::new(&self.parts, &self.members, self.options.haystack);
        let names = names.iter().map(|&name| name.to_owned()).collect();
        let program = SetProgram { names, ..self.program.clone() }.emit(&mut out);
        let (upper, lower) = family(self.options.haystack);
        out.push(&format!("static SET: rt::{upper}Set = rt::{lower}_set({program});"));
        let mut items = String::new();
        for (member, written) in self.members.iter().zip(&out.members) {
            items += &heading(member.pattern());
            items += &written.items;
        }
        block(&(items + "    // All of them.\n" + &out.items), "&SET", self.heap)
    }
}

impl Code for FoldedSearch {
    fn names(&self) -> (&'static str, &'static str) {
        ("Folded", "Search<u8>")
    }

    fn methods(&self, out: &mut Emitter<'_>) -> String {
        let search = self.search.emit(out);
        format!(
            "fn fill(&self, text: &[u8], cursor: &mut rt::Cursor, out: &mut [rt::Found]) -> usize {{\n    \
                 rt::fill_once(self, text, cursor, out)\n\
             }}\n\
             fn find(&self, text: &[u8], start: usize, goal: rt::Goal, member: &mut usize) -> rt::Span {{\n    \
                 rt::Search::find({search}, text, start, goal, member)\n\
             }}\n\
             fn is_match(&self, text: &[u8], start: usize) -> bool {{\n    \
                 rt::Search::is_match({search}, text, start)\n\
             }}"
        )
    }
}
