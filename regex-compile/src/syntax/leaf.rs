//! Flags, and the translation of single literals, classes and assertions under them.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use regex_syntax::ast::{self, Ast, Flag};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use super::fold;
use crate::{Haystack, Options};

/// Everything but its text that decides what a leaf means.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    case_insensitive: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    crlf: bool,
    line_terminator: u8,
    pub swap_greed: bool,
    pub verbose: bool,
    pub unicode: bool,
    pub octal: bool,
    pub utf8: bool,
}

/// Case folding a large class is slow in an unoptimised build, so each is translated once.
static TRANSLATED: Mutex<BTreeMap<(Flags, String), Hir>> = Mutex::new(BTreeMap::new());
const MAX_REMEMBERED: usize = 4096;

impl Flags {
    pub fn new(options: &Options) -> Self {
        Self {
            case_insensitive: options.case_insensitive,
            multi_line: options.multi_line,
            dot_matches_new_line: options.dot_matches_new_line,
            crlf: options.crlf,
            line_terminator: options.line_terminator,
            swap_greed: options.swap_greed,
            verbose: options.ignore_whitespace,
            unicode: options.unicode,
            octal: options.octal,
            utf8: options.haystack != Haystack::Bytes,
        }
    }

    pub fn apply(&mut self, changes: &ast::Flags) {
        for (flag, state) in [
            (Flag::CaseInsensitive, &mut self.case_insensitive),
            (Flag::MultiLine, &mut self.multi_line),
            (Flag::DotMatchesNewLine, &mut self.dot_matches_new_line),
            (Flag::CRLF, &mut self.crlf),
            (Flag::SwapGreed, &mut self.swap_greed),
            (Flag::IgnoreWhitespace, &mut self.verbose),
            (Flag::Unicode, &mut self.unicode),
        ] {
            *state = changes.flag_state(flag).unwrap_or(*state);
        }
    }

    /// Translates `leaf`, which is spelled `text`.
    pub fn translate(self, text: &str, leaf: &Ast) -> Result<Hir, hir::Error> {
        match leaf {
            Ast::Literal(literal) if self.unicode && !self.case_insensitive => {
                return Ok(Hir::literal(literal.c.encode_utf8(&mut [0; 4]).as_bytes()));
            }
            _ => {}
        }
        let translated = || TRANSLATED.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (self, text.to_owned());
        if let Some(hir) = translated().get(&key) {
            return Ok(hir.clone());
        }
        let hir = match leaf {
            Ast::ClassBracketed(class)
                if self.unicode && self.case_insensitive && fold::is_wide(&class.kind) =>
            {
                Hir::class(hir::Class::Unicode(fold::bracketed(text, class)?))
            }
            _ => TranslatorBuilder::new()
                .utf8(self.utf8)
                .line_terminator(self.line_terminator)
                .case_insensitive(self.case_insensitive)
                .multi_line(self.multi_line)
                .dot_matches_new_line(self.dot_matches_new_line)
                .crlf(self.crlf)
                .unicode(self.unicode)
                .build()
                .translate(text, leaf)?,
        };
        let mut translated = translated();
        if translated.len() == MAX_REMEMBERED {
            translated.clear();
        }
        translated.insert(key, hir.clone());
        Ok(hir)
    }
}
