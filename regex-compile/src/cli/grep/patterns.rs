//! The patterns that the command line gives, as `-e`, `-f`, `-F`, `-w` and `-x` shape them.

use std::ffi::OsStr;
use std::io;
use std::path::Path;

use super::Grep;
use super::inputs::STANDARD_INPUT;
use crate::bundle::{Diagnostic, Error, file};
use crate::cli::flags::command_error;
use crate::syntax::parse;
use crate::{Options, text};

const NOT_UTF8: &str = "the pattern is not UTF-8\nhelp: write a byte as (?-u:\\xE9)";
const LONE_CR: &str = "a lone CR does not end a pattern\n\
                       help: save the file with LF or CRLF line ends, or write the character as \\r";

/// Every pattern that was given. Each is well formed on its own, so none can close a group that it
/// is put in.
pub fn read(arguments: &Grep, options: &Options) -> Result<Vec<String>, Error> {
    let checked = |pattern: &str| match arguments.fixed_strings {
        true => Ok(regex_syntax::escape(pattern)),
        false => parse(pattern, options).map(|_| pattern.to_owned()).map_err(command_error),
    };
    let is_posix =
        arguments.has_only_paths() || arguments.fixed_strings || arguments.extended_regexp;

    let mut patterns = Vec::new();
    let operand = arguments.pattern.iter().filter(|_| !arguments.has_only_paths());
    for argument in operand.chain(&arguments.regexp) {
        let text = OsStr::to_str(argument).ok_or(Error::new(NOT_UTF8))?;
        if options.ignore_whitespace || (!is_posix && sets_verbose_flag(text)) {
            patterns.push(checked(text)?);
            continue;
        }
        match lines(text).map(checked).collect::<Result<Vec<_>, _>>() {
            Ok(list) => patterns.extend(list),
            Err(error) if is_posix => return Err(error),
            // It is no list, but may be one pattern with a line feed in a class or a group.
            Err(error) => patterns.push(checked(text).map_err(|_| error)?),
        }
    }
    for path in &arguments.file {
        for (number, line) in (1..).zip(contents(path)?.split_inclusive(|&byte| byte == b'\n')) {
            let fault = |cause: &dyn std::fmt::Display| {
                Error::from(Diagnostic::new(Some(number), cause)).in_file(Some(path))
            };
            let line = str::from_utf8(line).map_err(|_| fault(&NOT_UTF8))?;
            if line.contains('\r') {
                return Err(fault(&LONE_CR));
            }
            patterns.push(checked(line.trim_end_matches('\n')).map_err(|error| fault(&error))?);
        }
    }
    Ok(patterns)
}

/// The lines of an argument, which the shell may have taken from a file that Windows saved.
fn lines(text: &str) -> impl Iterator<Item = &str> {
    let text = text.strip_prefix('\u{FEFF}').filter(|_| text.contains('\n')).unwrap_or(text);
    let has_crlf = text.contains("\r\n");
    text.split('\n').map(move |line| line.strip_suffix('\r').filter(|_| has_crlf).unwrap_or(line))
}

/// Whether `pattern` has a group such as `(?x)` or `(?ix:`, under which line feeds are layout.
fn sets_verbose_flag(pattern: &str) -> bool {
    let is_flag = |c: &char| c.is_ascii_alphabetic() || *c == '^';
    let unescaped = pattern.replace(r"\\", "_").replace(r"\(", "_");
    unescaped.split("(?").skip(1).any(|rest| rest.chars().take_while(is_flag).any(|c| c == 'x'))
}

fn contents(path: &Path) -> Result<Vec<u8>, Error> {
    let decoded = if path == Path::new(STANDARD_INPUT) {
        text::read_all(io::stdin().lock())
    } else {
        text::read_all(&*file::read(path)?)
    };
    decoded.map_err(|error| Error::about(path, error))
}

/// One pattern that matches what any of these does.
pub fn any_of(patterns: &[String]) -> String {
    match patterns {
        [only] => only.clone(),
        _ => patterns.iter().map(|pattern| group(pattern)).collect::<Vec<_>>().join("|"),
    }
}

fn group(pattern: &str) -> String {
    // The line feed ends a comment if one is open. If not, the flag before it makes it nothing.
    let end_of_comment = if pattern.contains('#') { "(?x)\n" } else { "" };
    format!("(?:{pattern}{end_of_comment})")
}

/// `pattern`, held to whole lines or whole words if the arguments say so.
pub fn bounded(pattern: &str, arguments: &Grep, options: &Options) -> String {
    let (before, after) = if arguments.line_regexp {
        ("^", "$")
    } else if !arguments.word_regexp {
        return pattern.to_owned();
    } else if parse(pattern, options).is_ok_and(|parsed| parsed.root.can_be_empty()) {
        // These do not hold inside a character, but neither beside a byte that is not UTF-8.
        (r"\b{start-half}", r"\b{end-half}")
    } else {
        (r"(?<!\w)", r"(?!\w)")
    };
    [before, &group(pattern), after].concat()
}
