//! The colours of `grep`.

use std::env;
use std::io::{self, IsTerminal};

use anstream::AutoStream;
use clap::ColorChoice;

/// A part of the output that has a colour of its own.
#[derive(Clone, Copy)]
pub enum Field {
    Path,
    Number,
    Name,
    Separator,
    Match,
}

#[derive(Clone, Copy)]
pub enum Palette {
    /// Without `--color`.
    Default,
    /// With it, the very bytes of GNU grep, for the programs that read them.
    Gnu,
}

impl Palette {
    pub fn choose(when: Option<ColorChoice>) -> Option<Self> {
        let out = io::stdout();
        let is_capable = || out.is_terminal() && env::var_os("TERM").is_none_or(|it| it != "dumb");
        match when {
            None => {
                (AutoStream::choice(&out) != anstream::ColorChoice::Never).then_some(Self::Default)
            }
            Some(ColorChoice::Auto) => is_capable().then_some(Self::Gnu),
            Some(ColorChoice::Always) => Some(Self::Gnu),
            Some(ColorChoice::Never) => None,
        }
    }

    /// What goes before and after a field.
    pub fn escapes(self, field: Field) -> (&'static str, &'static str) {
        let end = match self {
            Self::Default => "\x1B[0m",
            Self::Gnu => "\x1B[m\x1B[K",
        };
        match (self, field) {
            (Self::Default, Field::Path) => ("\x1B[35m", end),
            (Self::Default, Field::Number) => ("\x1B[32m", end),
            (Self::Default, Field::Name) => ("\x1B[36m", end),
            (Self::Default, Field::Separator) => ("", ""),
            (Self::Default, Field::Match) => ("\x1B[1m\x1B[31m", end),
            (Self::Gnu, Field::Path) => ("\x1B[35m\x1B[K", end),
            (Self::Gnu, Field::Number) => ("\x1B[32m\x1B[K", end),
            (Self::Gnu, Field::Name | Field::Separator) => ("\x1B[36m\x1B[K", end),
            (Self::Gnu, Field::Match) => ("\x1B[01;31m\x1B[K", end),
        }
    }
}
