//! `gen`, `check` and `build`.

use std::path::Path;

use super::args::Gen;
use super::{Failure, Outcome, print, terminal};
use crate::bundle::file;
use crate::{Bundle, Error, text};

fn write(bundle: &Path, output: &Path, bytes: &[u8]) -> Result<Outcome, Failure> {
    if output.is_file() && same_file::is_same_file(bundle, output).unwrap_or(false) {
        return Err(Error::about(output, "the output would replace the bundle itself").into());
    }
    file::replace_if_changed(output, bytes)?;
    Ok(Outcome::Yes)
}

pub fn generate(arguments: &Gen) -> Result<Outcome, Failure> {
    let bundle =
        arguments.runtime.iter().fold(Bundle::from_file(&arguments.file)?, Bundle::runtime);
    let source = terminal::building(|progress| bundle.build_source(progress))?;
    let output =
        arguments.output.as_ref().filter(|path| arguments.check || *path != Path::new("-"));
    let Some(output) = output else { return print(&source) };
    if !arguments.check {
        return write(&arguments.file, output, source.as_bytes());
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

pub fn check(file: &Path) -> Result<Outcome, Failure> {
    let bundle = Bundle::from_file(file)?;
    let notes = terminal::building(|progress| bundle.build_notes(progress))?;
    notes.iter().flatten().for_each(terminal::note);
    let count = notes.len();
    print(&format!("no errors in {count} {}\n", if count == 1 { "entry" } else { "entries" }))
}

pub fn build(file: &Path, output: &Path) -> Result<Outcome, Failure> {
    let bundle = Bundle::from_file(file)?;
    write(file, output, &terminal::building(|progress| bundle.build_precompiled(progress))?)
}
