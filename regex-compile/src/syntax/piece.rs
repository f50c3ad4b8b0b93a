//! Named pieces, which either syntax uses as `(?&name)`.

use crate::{Options, PatternError};

/// The name and text of the piece called `name`, which is used inside the pieces `open`. `error`
/// puts a message on that use.
pub(super) fn find<'o>(
    options: &'o Options,
    name: &str,
    open: &[&str],
    error: &dyn Fn(String) -> PatternError,
) -> Result<(&'o str, &'o str), PatternError> {
    let Some((name, text)) = options.define.iter().find(|piece| piece.0 == name) else {
        let error = error(format!("no piece is named `{name}`"));
        return Err(error.with_remedy(format!("add `define({name} = \"…\")`")));
    };
    match open.iter().position(|open| open == name) {
        Some(at) => {
            Err(error(format!("pieces form a cycle: {} -> {name}", open[at..].join(" -> "))))
        }
        None => Ok((name, text)),
    }
}

/// Names the piece in an error that quotes its text.
pub(super) fn blame(mut error: PatternError, name: &str, text: &str) -> PatternError {
    if error.pattern == text {
        error.message += &format!(" (in the piece `{name}`)");
    }
    error
}
