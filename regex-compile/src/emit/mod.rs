//! From a plan to Rust source. The plan holds every choice of engine; this writes it down.
//!
//! The source is a block of statics that names the runtime `rt`. Each static is written when
//! something first refers to it, so none is dead.

mod code;
mod groups;
pub mod literal;
mod machines;
mod prefilter;
mod program;
mod search;

use std::collections::BTreeSet;

use crate::Haystack;
use crate::plan::Machines;

/// The items of the block.
#[derive(Default)]
struct Items {
    text: String,
    declared: BTreeSet<String>,
}

impl Items {
    fn push(&mut self, item: &str) {
        self.text.push_str("    ");
        self.text.push_str(&indent(item));
        self.text.push('\n');
    }

    fn comment(&mut self, comment: &str) {
        self.push(&format!("// {comment}"));
    }

    /// The block, with `value` as its value.
    fn finish(self, value: &str) -> String {
        format!("{{\n{}    {value}\n}}", self.text)
    }
}

/// Writes the statics of one pattern or set.
struct Emitter<'a> {
    items: &'a mut Items,
    machines: &'a Machines,
    /// The type of a code unit.
    unit: &'static str,
    /// What sets this pattern's names apart from those of a set's other members.
    suffix: String,
}

impl<'a> Emitter<'a> {
    fn new(
        items: &'a mut Items,
        machines: &'a Machines,
        haystack: Haystack,
        suffix: String,
    ) -> Self {
        Self {
            items,
            machines,
            unit: if haystack == Haystack::Utf16 { "u16" } else { "u8" },
            suffix,
        }
    }

    /// A reference to the static `name`, which `define` gives a type and a value the first time.
    fn declare(
        &mut self,
        name: &str,
        define: impl FnOnce(&mut Self) -> (String, String),
    ) -> String {
        let name = format!("{name}{}", self.suffix);
        if self.items.declared.insert(name.clone()) {
            let (ty, value) = define(self);
            self.items.push(&format!("static {name}: {ty} = {value};"));
        }
        format!("&{name}")
    }

    /// A static of a runtime struct that is generic in the code unit.
    fn declare_struct(
        &mut self,
        name: &str,
        ty: &str,
        fields: impl FnOnce(&mut Self) -> Vec<(&'static str, String)>,
    ) -> String {
        self.declare(name, |this| {
            (format!("rt::{ty}<'static, {}>", this.unit), record(ty, &fields(this)))
        })
    }

    /// A unit struct that implements a trait of the runtime, and a reference to it.
    fn declare_impl(
        &mut self,
        name: &str,
        implemented: &str,
        methods: impl FnOnce(&mut Self) -> String,
    ) -> String {
        if self.items.declared.insert(name.to_owned()) {
            let methods = indent(&methods(self));
            self.items.push(&format!(
                "struct {name};\n\
                 #[allow(clippy::all, clippy::pedantic, clippy::nursery)]\n\
                 impl rt::{implemented}<u8> for {name} {{\n    {methods}\n}}"
            ));
        }
        format!("&{name}")
    }
}

/// A literal of a runtime struct.
fn record(ty: &str, fields: &[(&str, String)]) -> String {
    let fields: Vec<String> =
        fields.iter().map(|(name, value)| format!("{name}: {value}")).collect();
    if fields.iter().map(String::len).sum::<usize>() <= 72
        && !fields.iter().any(|field| field.contains('\n'))
    {
        return format!("rt::{ty} {{ {} }}", fields.join(", "));
    }
    format!("rt::{ty} {{\n    {},\n}}", indent(&fields.join(",\n")))
}

/// Indents each line but the first. Line breaks in byte strings are escaped, so they may be too.
fn indent(text: &str) -> String {
    text.replace('\n', "\n    ")
}
