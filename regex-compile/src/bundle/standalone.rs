//! A bundle as Rust source that depends on nothing.

use super::resolve::Definition;
use super::source::{HEADER, documentation};
use super::{Built, Bundle, Diagnostic, Error, Progress};
use crate::PatternError;
use crate::emit::standalone::{Source, type_name};
use crate::planner::standalone::{Alone, SetAlone, compile_alone, compile_set_alone};

const ABOUT: &str =
    "// It is safe Rust that needs only `core`, and uses no feature newer than Rust 1.65.
// To write it again:
";
const COMMAND: &str = "//     regex-compile gen ";

/// The documentation is the bundle's own text.
const ATTRIBUTES: &str = "#[allow(dead_code, non_upper_case_globals, unreachable_pub, clippy::all, clippy::pedantic, clippy::nursery, rustdoc::all)]
#[rustfmt::skip]
";

enum Planned {
    Regex(Box<Alone>),
    Set(Box<SetAlone>),
}

/// Whether a line that is not inside a module is one that this writes.
#[cfg(feature = "cli")]
pub fn is_own_line(line: &str) -> bool {
    (line.starts_with("pub const ") && line.ends_with("::REGEX;"))
        || line.starts_with(COMMAND)
        || crate::emit::standalone::is_own_line(line)
        || ABOUT.lines().chain(ATTRIBUTES.lines()).any(|own| own == line)
}

fn plan(Definition { entry, options, .. }: &Definition) -> Result<Planned, Vec<PatternError>> {
    match entry.patterns()[..] {
        [pattern] if !entry.is_set() => match compile_alone(pattern, options) {
            Ok(alone) => Ok(Planned::Regex(alone.into())),
            Err(error) => Err(vec![error]),
        },
        ref members => Ok(Planned::Set(compile_set_alone(members, options)?.into())),
    }
}

impl Bundle {
    pub(super) fn build_standalone(&self, progress: Progress) -> Result<Built<String>, Error> {
        // The usual build finds the usual faults, and tries the examples.
        let Built { output: plans, warnings } =
            self.build(progress, |definition, _| plan(definition))?;
        // The folder is left out, so that the text is the same wherever the command is run.
        let file =
            self.file.as_ref().and_then(|file| file.file_name()).map(|name| name.to_string_lossy());
        let file = file.as_deref().unwrap_or("BUNDLE.toml").escape_default();
        let mut text = format!("{HEADER}{ABOUT}{COMMAND}{file} --standalone -o THIS_FILE\n");
        let (mut source, mut diagnostics) = (Source::default(), Vec::<Diagnostic>::new());
        for (definition, plan) in self.resolve(&mut Vec::new()).iter().zip(plans) {
            let Definition { entry, options, .. } = definition;
            let (name, kind) = (&entry.name, if entry.is_set() { "RegexSet" } else { "Regex" });
            match plan {
                Ok(Planned::Regex(alone)) => {
                    source.add_regex(name, entry.patterns()[0], &alone, options)
                }
                Ok(Planned::Set(set)) => source.add_set(name, &entry.member_names(), &set, options),
                Err(errors) => {
                    diagnostics.extend(errors.into_iter().map(|it| entry.report(it.member(), it)))
                }
            }
            let (doc, ty) = (documentation(definition), type_name(kind, options.haystack));
            text +=
                &format!("\n{doc}{ATTRIBUTES}pub const {name}: &{ty} = automata::{name}::REGEX;\n");
        }
        if !diagnostics.is_empty() {
            return Err(Error { diagnostics }.in_file(self.file.as_deref()));
        }
        Ok(Built { output: text + &source.finish(), warnings })
    }
}
