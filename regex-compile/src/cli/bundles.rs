//! `gen`, `check` and `build`.

use std::path::Path;

use super::args::Gen;
use super::{Failure, Outcome, print, terminal};
use crate::bundle::matcher::EntryPlan;
use crate::bundle::precompiled::is_precompiled;
use crate::bundle::resolve::Definition;
use crate::bundle::{file, source};
use crate::{Bundle, Diagnostic, Error, Plan, text};

/// Says what in an output's old contents would be lost for good.
type Loss = fn(&[u8]) -> Option<String>;

fn loss_to_gen(old: &[u8]) -> Option<String> {
    let text = text::read_all(old).unwrap_or_else(|_| old.to_owned());
    let line = source::first_foreign_line(&String::from_utf8_lossy(&text))?;
    Some(format!("line {line} is not one that `gen` wrote"))
}

fn loss_to_build(old: &[u8]) -> Option<String> {
    let is_text = |text: Vec<u8>| !text.contains(&0) && !text.trim_ascii().is_empty();
    (!is_precompiled(old) && text::read_all(old).is_ok_and(is_text))
        .then(|| "it holds text and no precompiled bundle".to_owned())
}

/// Writes the output of `bundle`. Without a `guard`, any file but the bundle is replaced.
fn write(
    bundle: &Path,
    output: &Path,
    bytes: &[u8],
    guard: Option<Loss>,
) -> Result<Outcome, Failure> {
    if output.is_file() {
        if same_file::is_same_file(bundle, output).unwrap_or(false) {
            return Err(Error::about(output, "the output would replace the bundle itself").into());
        }
        if let Some(guard) = guard
            && let Some(loss) = guard(&file::read(output)?)
        {
            let remedy = "help: choose another file, or replace this one with --force";
            let message = format!("{loss}, so the file is left as it is\n{remedy}");
            return Err(Error::about(output, message).into());
        }
    }
    file::replace_if_changed(output, bytes)?;
    Ok(Outcome::Yes)
}

pub fn generate(arguments: &Gen) -> Result<Outcome, Failure> {
    let bundle = Bundle::from_file(&arguments.file)?.standalone(arguments.standalone);
    let bundle = arguments.runtime.iter().fold(bundle, Bundle::runtime);
    let source = terminal::building(|progress| bundle.build_source(progress))?;
    let output =
        arguments.output.as_ref().filter(|path| arguments.check || *path != Path::new("-"));
    let Some(output) = output else { return print(&source) };
    if !arguments.check {
        let guard = (!arguments.force).then_some(loss_to_gen as Loss);
        return write(&arguments.file, output, source.as_bytes(), guard);
    }
    // Decoded, since a checkout may have given it other line endings.
    let state = match output.exists().then(|| file::read(output)).transpose()? {
        Some(old) if text::read_all(&*old).is_ok_and(|old| old == source.as_bytes()) => {
            return Ok(Outcome::Yes);
        }
        Some(_) => "out of date",
        None => "missing",
    };
    terminal::error(format_args!(
        "{} is {state}\nhelp: run the same command without --check",
        output.display()
    ));
    Ok(Outcome::No)
}

/// An entry's notes on slow shapes. They are no warnings, since every build would show those.
fn notes(Definition { entry, .. }: &Definition, plan: &EntryPlan) -> Vec<Diagnostic> {
    let note = |member, plan: &Plan| Some(entry.report(member, plan.notes.slow_shape.as_ref()?));
    match plan {
        EntryPlan::Regex(plan) => Vec::from_iter(note(None, plan)),
        EntryPlan::Set(set) => {
            set.loose_members().flat_map(|(at, it)| note(Some(at), it)).collect()
        }
    }
}

pub fn check(file: &Path) -> Result<Outcome, Failure> {
    let bundle = Bundle::from_file(file)?;
    let notes = terminal::building(|progress| bundle.build(progress, notes))?;
    notes.iter().flatten().for_each(|note| terminal::note(note.clone().in_file(Some(file))));
    let count = notes.len();
    print(&format!("no errors in {count} {}\n", if count == 1 { "entry" } else { "entries" }))
}

pub fn build(file: &Path, output: &Path, force: bool) -> Result<Outcome, Failure> {
    let bundle = Bundle::from_file(file)?;
    let bytes = terminal::building(|progress| bundle.build_precompiled(progress))?;
    write(file, output, &bytes, (!force).then_some(loss_to_build))
}
