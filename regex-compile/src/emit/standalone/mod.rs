//! Source that depends on nothing: a module for each pattern, and one module that they share.
//!
//! The files under `support` are not compiled here. They are the text of the shared module, so they
//! keep to `core`, to Rust 1.65 and to what every edition accepts.

mod search;
mod tables;

use std::fmt::Write;

use self::search::Module;
use super::{indent, listed, literal};
use crate::char_table::CharTable;
use crate::planner::standalone::{Alone, Finder, SetAlone};
use crate::{Haystack, MatchKind, Options};

/// A part of the shared module that not every file needs.
#[derive(Clone, Copy, PartialEq)]
enum Support {
    Regex,
    Set,
    Scan,
    Alphabet,
    Table,
}

/// Each with its text and the types that it makes public. A macro comes before its uses.
const SUPPORT: [(Support, &str, &[&str]); 6] = [
    (
        Support::Regex,
        include_str!("support/regex.rs"),
        &["Regex", "Matches", "CaptureMatches", "Split"],
    ),
    (Support::Regex, include_str!("support/captures.rs"), &["Captures", "SubCaptureMatches"]),
    (Support::Set, include_str!("support/set.rs"), &["RegexSet", "SetMatch", "SetFindIter"]),
    (Support::Scan, include_str!("support/scan.rs"), &[]),
    (Support::Alphabet, include_str!("support/alphabet.rs"), &[]),
    (Support::Table, include_str!("support/table.rs"), &[]),
];

/// What the code of automata sets off depends on the pattern. Clippy's lints for what is wrong or
/// suspicious stay on, and with them its check of the version of Rust.
const AUTOMATA_LINTS: &str = "#[allow(dead_code, non_snake_case, unreachable_code, unreachable_pub, unused_assignments, unused_imports)]
#[allow(unused_labels, unused_mut, unused_parens, unused_variables)]
#[allow(clippy::complexity, clippy::never_loop, clippy::nursery, clippy::pedantic, clippy::style)]";

/// A `const fn` has to convert with `as`.
const SUPPORT_LINTS: &str = "#[allow(dead_code, unreachable_pub, unused_imports, unused_macros)]
#[allow(clippy::cast_lossless, clippy::nursery, clippy::unreadable_literal)]";

const EXPORT_LINTS: &str = "#[allow(dead_code, unreachable_pub, unused_imports)]";

/// Whether [`Source::finish`] writes this line outside its modules.
#[cfg(feature = "cli")]
pub fn is_own_line(line: &str) -> bool {
    let mut lints = [AUTOMATA_LINTS, SUPPORT_LINTS, EXPORT_LINTS].into_iter().flat_map(str::lines);
    line.starts_with("pub use self::support::") || lints.any(|own| own == line)
}

/// Whether this line opens one of those modules.
#[cfg(feature = "cli")]
pub fn opens_module(line: &str) -> bool {
    ["pub mod bytes {", "mod automata {", "mod support {"].contains(&line)
}

/// The entries of one file, as far as they have been added.
#[derive(Default)]
pub struct Source {
    /// A module for each.
    automata: String,
    /// For each, what its `is_match` is.
    tests: Vec<String>,
    needs: Vec<Support>,
    char_sets: Vec<CharTable>,
    most_groups: usize,
    most_finders: usize,
    has_bytes: bool,
}

/// A type of the shared module, for this kind of haystack.
pub fn type_name(name: &str, haystack: Haystack) -> String {
    if haystack == Haystack::Bytes { format!("{name}<[u8]>") } else { name.to_owned() }
}

fn module(name: &str, items: &str) -> String {
    format!("mod {name} {{\n    {}\n}}\n", indent(items.trim_end()))
}

fn slice(items: impl IntoIterator<Item = String>) -> String {
    format!("&{}", listed(&Vec::from_iter(items), "[", "]"))
}

/// A constant of a struct with these fields, by reference.
fn constant(name: &str, ty: &str, fields: &[String]) -> String {
    let bare = ty.split('<').next().unwrap_or(ty);
    format!("const {name}: &{ty} = &{bare} {};\n", listed(fields, "{ ", " }"))
}

impl Source {
    /// Adds the module `name`, whose `REGEX` is the pattern.
    pub fn add_regex(&mut self, name: &str, pattern: &str, alone: &Alone, options: &Options) {
        let group = |name: &Option<String>| {
            name.as_ref().map_or("None".into(), |name| format!("Some({})", literal::string(name)))
        };
        let groups = [
            format!("names: {}", slice(alone.names.iter().map(group))),
            format!("static_len: {:?}", alone.static_len),
        ];
        let fields = [
            format!("pattern: {}", literal::string(pattern)),
            format!("number: {}", self.tests.len()),
            "find".to_owned(),
            "captures".to_owned(),
            format!("groups: &Groups {}", listed(&groups, "{ ", " }")),
            "text: core::marker::PhantomData".to_owned(),
        ];
        let regex = constant("REGEX", &type_name("Regex", options.haystack), &fields);
        let mut items = Module::new(&alone.finder, self);
        items.add_captures(&alone.groups, 2 * alone.names.len());
        let items = format!("pub {regex}{}", items.finish());
        self.most_groups = self.most_groups.max(alone.names.len());
        self.add(name, Support::Regex, &items, &["find".to_owned()], options);
    }

    /// Adds the module `name`, whose `REGEX` is the set.
    pub fn add_set(&mut self, name: &str, keys: &[&str], set: &SetAlone, options: &Options) {
        let members = Vec::from_iter((0..keys.len()).map(|index| format!("member_{index}::find")));
        let finders = if set.joint.is_some() { vec!["find".to_owned()] } else { members.clone() };
        let fields = [
            format!("names: {}", slice(keys.iter().map(|key| literal::string(key)))),
            format!("number: {}", self.tests.len()),
            format!("members: {}", slice(members)),
            format!("finders: {}", slice(finders.clone())),
            format!("longest: {}", options.kind() == MatchKind::Longest),
            "text: core::marker::PhantomData".to_owned(),
        ];
        let mut items =
            format!("pub {}", constant("REGEX", &type_name("RegexSet", options.haystack), &fields));
        let mut items_of = |finder: &Finder| Module::new(finder, self).finish();
        items.extend(set.joint.as_ref().map(&mut items_of));
        for (index, (key, member)) in keys.iter().zip(&set.members).enumerate() {
            let own = format!("use super::super::super::support::*;\n{}", items_of(member));
            let own = module(&format!("member_{index}"), &own);
            _ = write!(items, "\n// The member {}.\npub {own}", literal::string(key));
        }
        self.most_finders = self.most_finders.max(finders.len());
        self.add(name, Support::Set, &items, &finders, options);
    }

    fn add(
        &mut self,
        name: &str,
        kind: Support,
        items: &str,
        finders: &[String],
        options: &Options,
    ) {
        let test = |find: &String| {
            format!("super::automata::{name}::{find}(text, 0, Goal::Any).is_some()")
        };
        let test = Vec::from_iter(finders.iter().map(test)).join("\n    || ");
        self.tests.push(if test.is_empty() { "false".to_owned() } else { test });
        self.automata += "\npub ";
        self.automata += &module(name, &format!("use super::super::support::*;\n\n{items}"));
        self.needs.push(kind);
        self.has_bytes |= options.haystack == Haystack::Bytes;
    }

    /// What follows the constants of the entries, as items of the file.
    pub fn finish(&self) -> String {
        let (mut support, mut types) =
            (include_str!("support/search.rs").to_owned(), vec!["Match"]);
        for (_, text, own) in SUPPORT.iter().filter(|(part, ..)| self.needs.contains(part)) {
            _ = write!(support, "\n{text}");
            types.extend(*own);
        }
        support += "\n// What depends on the patterns of this file.\n\n";
        _ = writeln!(support, "const MOST_GROUPS: usize = {};", self.most_groups);
        _ = writeln!(support, "const MOST_FINDERS: usize = {};", self.most_finders);
        let mut arms = String::new();
        for (number, test) in self.tests.iter().enumerate() {
            _ = writeln!(arms, "{number} => {test},");
        }
        _ = write!(
            support,
            "\n#[inline]\n#[allow(unused_variables, clippy::complexity, clippy::pedantic, clippy::style)]\n\
             const fn is_match(number: usize, text: &[u8]) -> bool {{\n    \
             match number {{\n        {}_ => false,\n    }}\n}}\n",
            indent(&indent(&arms))
        );
        if self.needs.contains(&Support::Alphabet) {
            support += &tables::char_sets(&self.char_sets);
        }

        let mut items = vec![(
            EXPORT_LINTS,
            format!("pub use self::support::{{Text, {}}};\n", types.join(", ")),
        )];
        if self.has_bytes {
            items.push((EXPORT_LINTS, bytes_module(&types)));
        }
        items.push((AUTOMATA_LINTS, module("automata", self.automata.trim_start())));
        items.push((SUPPORT_LINTS, module("support", &support)));
        let mut text = String::new();
        for (lints, item) in items {
            for line in format!("\n{lints}\n#[rustfmt::skip]\n{item}").lines() {
                _ = writeln!(text, "{}", line.trim_end());
            }
        }
        text
    }
}

/// The names that `regex_aot::bytes` has for `types`.
fn bytes_module(types: &[&str]) -> String {
    let mut items = "//! The same types, for searching bytes.\n".to_owned();
    for name in types {
        let lifetimes: &[&str] = match *name {
            "Regex" | "RegexSet" => &[],
            "Match" | "SetMatch" | "Captures" => &["'h"],
            _ => &["'r", "'h"],
        };
        let own = if lifetimes.is_empty() {
            String::new()
        } else {
            format!("<{}>", lifetimes.join(", "))
        };
        let arguments = [lifetimes, &["[u8]"]].concat().join(", ");
        _ = write!(
            items,
            "\n/// `{name}` for bytes.\npub type {name}{own} = super::{name}<{arguments}>;\n"
        );
    }
    format!("pub {}", module("bytes", &items))
}
