//! The whole expression for a pattern or a set.

use super::literal::{bytes, option, slice, string};
use super::prefilter::byte_set;
use super::search::Searcher;
use super::{Emitter, Items, indent, record};
use crate::Haystack;
use crate::plan::{Plan, SetPlan, SetSearchPlan, StreamPlan, Swept};

/// How much of a pattern its comment shows.
const SHOWN_CHARS: usize = 80;

fn family(haystack: Haystack) -> (&'static str, &'static str) {
    match haystack {
        Haystack::Str => ("Str", "str"),
        Haystack::Bytes => ("Bytes", "bytes"),
        Haystack::Utf16 => ("Utf16", "utf16"),
    }
}

fn shown(pattern: &str) -> String {
    string(&pattern.chars().take(SHOWN_CHARS).collect::<String>())
}

impl Plan {
    /// A block expression of type `&'static Regex`, which names the runtime's hidden module `rt`.
    pub fn to_rust(&self) -> String {
        let mut items = Items::default();
        items.comment(&shown(&self.pattern));
        let haystack = self.options.haystack;
        let mut emitter = Emitter::new(&mut items, &self.machines, haystack, String::new());
        let fields = [
            ("pattern", string(&self.pattern)),
            ("names", slice(self.names.iter().map(|name| option(name.as_deref().map(string))))),
            ("static_captures_len", option(self.static_captures_len)),
            ("search", emitter.search(&self.search, self.shape.as_ref())),
            ("groups", emitter.groups(self)),
            ("streaming", option(self.stream.as_ref().map(|stream| emitter.streaming(stream)))),
        ];
        let (upper, lower) = family(haystack);
        items.push(&format!(
            "static REGEX: rt::{upper}Regex = rt::{lower}_regex({});",
            record("Program", &fields)
        ));
        guard(items.finish("&REGEX"), self.heap_reason())
    }
}

/// Without a heap, the block's only error is then the one that says why it needs one.
fn guard(block: String, heap_reason: Option<&str>) -> String {
    match heap_reason {
        Some(reason) => {
            format!("{{\n    rt::only_with_heap!({}, {})\n}}", string(reason), indent(&block))
        }
        None => block,
    }
}

impl Emitter<'_> {
    fn streaming(&mut self, stream: &StreamPlan) -> String {
        self.declare("STREAMING", |this| {
            let fields = [
                ("attempt", this.optional_stepper(Some(stream.attempt))),
                ("floating", option(stream.floating.map(|id| this.machine(id)))),
                ("anchored", stream.anchored.to_string()),
                ("earliest", stream.earliest.to_string()),
                ("reads_chars", this.machines.alphabet.reads_chars().to_string()),
                ("behind", stream.behind.to_string()),
                ("ahead", stream.ahead.to_string()),
                ("max_len", option(stream.max_len)),
                ("first_bytes", byte_set(stream.first_bytes)),
                ("bytes", byte_set(stream.bytes)),
                ("samples", bytes(&stream.samples)),
            ];
            ("rt::Streaming<'static>".to_owned(), record("Streaming", &fields))
        })
    }
}

impl SetPlan {
    /// A block expression of type `&'static RegexSet`, which names the runtime's hidden module
    /// `rt`. `names` are the members' keys, or empty.
    pub fn to_rust(&self, names: &[&str]) -> String {
        let haystack = self.options.haystack;
        let mut items = Items::default();
        let (mut searches, mut attempts) = (Vec::new(), Vec::new());
        for (index, member) in self.members.iter().enumerate() {
            items.comment(&shown(&member.pattern));
            let mut emitter =
                Emitter::new(&mut items, &member.machines, haystack, format!("_OF_{index}"));
            searches.push(emitter.search(&member.search, member.shape.as_ref()));
            attempts.extend(
                matches!(self.search, SetSearchPlan::Split { .. })
                    .then(|| emitter.automaton(member.attempt)),
            );
        }
        items.comment("All of them.");
        let mut emitter = Emitter::new(&mut items, &self.joint, haystack, String::new());
        let search = match &self.search {
            SetSearchPlan::Joint(search) => emitter.search(search, None),
            SetSearchPlan::Split { prefilter, openings, longest, careful } => {
                let dispatch = emitter.declare_struct("DISPATCH", "Dispatch", |_| {
                    vec![
                        ("members", slice(attempts)),
                        ("openings", bytes(openings)),
                        ("longest", longest.to_string()),
                    ]
                });
                // Its statics are declared inside the macro, since only with a heap do they exist.
                let careful = careful.map_or_else(
                    || option(None::<&str>),
                    |id| {
                        let mut items = Items::default();
                        let lazy = Emitter::new(&mut items, &self.joint, haystack, String::new())
                            .machine(id);
                        format!("rt::if_heap!({})", items.finish(&lazy))
                    },
                );
                emitter.searcher(Searcher {
                    prefilter: prefilter.as_ref(),
                    attempt: Some(dispatch),
                    sweep: None,
                    careful,
                    swept: Swept::Match,
                    reads_chars: self.splits_by_chars(),
                    min_len: 0,
                })
            }
        };
        let which = emitter.declare_struct("MEMBERS", "Members", |this| {
            let wake = self.wake.as_ref().map(|wake| this.wake(wake));
            vec![
                ("searches", slice(searches)),
                ("wake", option(wake)),
                ("always", slice(self.wake.iter().flat_map(|wake| &wake.always))),
            ]
        });
        let fields = [
            ("patterns", slice(self.members.iter().map(|member| string(&member.pattern)))),
            ("names", slice(names.iter().map(|name| string(name)))),
            ("search", search),
            ("which", which),
        ];
        let (upper, lower) = family(haystack);
        items.push(&format!(
            "static SET: rt::{upper}Set = rt::{lower}_set({});",
            record("SetProgram", &fields)
        ));
        guard(items.finish("&SET"), self.heap_reason())
    }
}
