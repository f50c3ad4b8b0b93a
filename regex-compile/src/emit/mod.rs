//! From a plan to Rust source. The plan holds every choice; this writes it down.
//!
//! The source is a block of items that names the runtime `rt`. Each item is written when something
//! first refers to it, so none is dead.

mod automaton;
mod blocks;
mod flow;
mod gate;
pub mod literal;
mod program;
#[cfg(feature = "bundle")]
pub mod standalone;
mod token_code;
mod values;

use std::fmt::Write;

use crate::Haystack;
use crate::parts::{PartId, Parts, Plan, Purpose};

/// A value that can be written as a constant expression.
pub trait Emit {
    fn emit(&self, out: &mut Emitter<'_>) -> String;

    /// A reference to an array of such values.
    fn emit_slice(items: &[Self], out: &mut Emitter<'_>) -> String
    where
        Self: Sized,
    {
        out.slice(items.len(), &|index| &items[index])
    }

    /// The size of the tables in it.
    #[cfg(feature = "interpret")]
    fn table_bytes(&self) -> usize {
        0
    }
}

/// A part that is written as a unit struct which implements a trait of the runtime.
pub trait Code {
    /// The struct's name, and the trait.
    fn names(&self) -> (&'static str, &'static str);

    fn methods(&self, out: &mut Emitter<'_>) -> String;
}

/// How a part is written as an item.
pub enum Declaration<'p> {
    Static {
        ty: &'static str,
        generics: &'static [&'static str],
        /// The const parameters and their values.
        form: Vec<(&'static str, &'p dyn Emit)>,
        value: &'p dyn Emit,
    },
    Code(&'p dyn Code),
}

/// Writes the items of one pattern or set.
pub struct Emitter<'p> {
    items: String,
    parts: &'p Parts,
    /// The name of each part that has been written.
    names: Vec<Option<String>>,
    /// What sets these names apart from those of a set's other members.
    suffix: String,
    /// An emitter for each loose member, if this one is for a set.
    members: Vec<Emitter<'p>>,
    /// The type of a code unit.
    unit: &'static str,
    /// Whether the part being written is one that exists only with `std`.
    is_for_spare: bool,
    /// Whether the code has no runtime, and runs in constants.
    is_standalone: bool,
}

impl<'p> Emitter<'p> {
    fn new(parts: &'p Parts, members: &[(usize, &'p Plan)], haystack: Haystack) -> Self {
        let member = |&(index, member): &(usize, &'p Plan)| Self {
            suffix: format!("_OF_{index}"),
            ..Self::new(&member.parts, &[], haystack)
        };
        Self {
            items: String::new(),
            parts,
            names: vec![None; parts.len()],
            suffix: String::new(),
            members: members.iter().map(member).collect(),
            unit: if haystack == Haystack::Utf16 { "u16" } else { "u8" },
            is_for_spare: false,
            is_standalone: false,
        }
    }

    /// What stands before the names that the runtime gives to code.
    fn runtime(&self) -> &'static str {
        if self.is_standalone { "" } else { "rt::" }
    }

    fn push(&mut self, item: &str) {
        self.items.push_str("    ");
        self.items.push_str(&indent(item));
        self.items.push('\n');
    }

    /// The name of a part, which is written first if it has not been.
    fn name(&mut self, id: PartId) -> String {
        if let Some(name) = &self.names[id.index()] {
            return name.clone();
        }
        let is_spare = self.parts.purpose(id) == Some(Purpose::Spare);
        let is_for_spare = std::mem::replace(&mut self.is_for_spare, is_spare);
        let (name, item) = match self.parts.get(id).declaration() {
            Declaration::Static { ty, generics, form, value } => {
                let value = value.emit(self);
                let purpose = self.parts.purpose(id).map_or("", |purpose| purpose.name());
                let name = self.unused_name(upper_snake_case(purpose, ty) + &self.suffix, id);
                let item = format!(
                    "static {name}: rt::{ty}{} = {value};",
                    self.arguments(generics, &form)
                );
                (name, item)
            }
            Declaration::Code(code) => {
                let (methods, (name, implemented)) = (indent(&code.methods(self)), code.names());
                let name =
                    self.unused_name(name.to_owned() + &self.suffix.replace("_OF_", "Of"), id);
                let name = name.replace('_', "");
                let item = format!(
                    "struct {name};\n\
                     #[allow(clippy::all, clippy::pedantic, clippy::nursery)]\n\
                     impl rt::{implemented} for {name} {{\n    {methods}\n}}"
                );
                (name, item)
            }
        };
        self.is_for_spare = is_for_spare;
        if is_spare {
            self.push(&format!("rt::if_std! {{{{\n    {}\n}} else {{}}}}", indent(&item)));
        } else if is_for_spare {
            self.push(&format!(
                "#[allow(dead_code)] // Without `std`, nothing may name it.\n{item}"
            ));
        } else {
            self.push(&item);
        }
        self.names[id.index()].insert(name).clone()
    }

    fn unused_name(&self, name: String, id: PartId) -> String {
        let is_used = self.names.iter().any(|used| used.as_ref() == Some(&name));
        if is_used { format!("{name}_{}", id.index()) } else { name }
    }

    /// The generic arguments of a static's type, each constant under the name of its parameter.
    fn arguments(&mut self, generics: &[&str], form: &[(&str, &dyn Emit)]) -> String {
        let mut arguments = String::new();
        for &generic in generics {
            arguments += if generic == "U" { ", " } else { "<'static" };
            arguments += if generic == "U" { self.unit } else { "" };
        }
        for (parameter, value) in form {
            arguments += if arguments.is_empty() { "<" } else { ", " };
            _ = write!(arguments, "/* {parameter} */ {}", value.emit(self));
        }
        if arguments.is_empty() { arguments } else { arguments + ">" }
    }

    /// A literal of a runtime struct.
    pub fn record(&mut self, ty: &str, fields: &[(&str, &dyn Emit)]) -> String {
        let mut written = Vec::new();
        for (name, value) in fields {
            written.push(format!("{name}: {}", value.emit(self)));
        }
        format!("rt::{ty} {}", listed(&written, "{ ", " }"))
    }

    /// A value of a runtime enum.
    pub fn variant(&mut self, ty: &str, variant: &str, values: &[&dyn Emit]) -> String {
        let mut written = Vec::new();
        for value in values {
            written.push(value.emit(self));
        }
        let values = if values.is_empty() { String::new() } else { listed(&written, "(", ")") };
        format!("rt::{ty}::{variant}{values}")
    }

    fn slice<'i>(&mut self, len: usize, item: &dyn Fn(usize) -> &'i dyn Emit) -> String {
        let mut written = Vec::new();
        for index in 0..len {
            written.push(item(index).emit(self));
        }
        format!("&{}", listed(&written, "[", "]"))
    }
}

/// Items between brackets: on one line if they are short, else as many on each as fit.
fn listed(items: &[String], open: &str, close: &str) -> String {
    const WIDTH: usize = 76;
    let line = items.join(", ");
    if (line.len() <= WIDTH && !line.contains('\n')) || (items.len() == 1 && open == "(") {
        return format!("{open}{line}{close}");
    }
    let (mut lines, mut used) = (String::new(), WIDTH);
    for item in items {
        let is_small = item.len() <= 20 && open == "[";
        let fits = is_small && used + item.len() < WIDTH;
        lines += if fits { " " } else { "\n" };
        lines += item;
        lines += ",";
        used = if !is_small { WIDTH } else { item.len() + 2 + if fits { used } else { 0 } };
    }
    format!("{}{}\n{}", open.trim_end(), indent(&lines), close.trim_start())
}

/// `("lookaround pass", "FastDfa")` gives `LOOKAROUND_PASS_FAST_DFA`.
fn upper_snake_case(words: &str, camel_case: &str) -> String {
    let mut name = words.replace(' ', "_");
    for letter in camel_case.chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter);
    }
    name.to_ascii_uppercase()
}

/// Indents each line but the first. Line breaks in byte strings are escaped, so they may be too.
fn indent(text: &str) -> String {
    text.replace('\n', "\n    ")
}
