//! Flags, and the translation of single literals, classes and assertions under them.

use std::sync::{Mutex, PoisonError};

use regex_syntax::ast::{self, Ast, ClassSetItem, Flag, FlagsItemKind};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, Hir};

use super::fold;
use super::mark::Case;
use crate::{Haystack, Options};

/// Everything but its text that decides what a leaf means.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Flags {
    pub case_insensitive: bool,
    pub multi_line: bool,
    pub dot_matches_new_line: bool,
    crlf: bool,
    line_terminator: u8,
    ascii_classes: bool,
    /// The flag `g`.
    pub clusters: bool,
    pub swap_greed: bool,
    pub verbose: bool,
    /// Perl's `xx`: blanks are skipped in classes too.
    pub verbose_classes: bool,
    /// Perl's `n`: only named groups capture.
    pub named_only: bool,
    pub unicode: bool,
    pub octal: bool,
    pub utf8: bool,
}

/// Case folding a large class is slow in an unoptimised build, so each is translated once. They
/// are in order of their flags and text.
static TRANSLATED: Mutex<Vec<Translated>> = Mutex::new(Vec::new());
type Translated = ((Flags, String), Hir);
const MAX_REMEMBERED: usize = 4096;

impl Flags {
    pub fn new(options: &Options) -> Self {
        Self {
            case_insensitive: options.case_insensitive,
            multi_line: options.multi_line,
            dot_matches_new_line: options.dot_matches_new_line,
            crlf: options.crlf,
            line_terminator: options.line_terminator,
            ascii_classes: options.ascii_classes,
            clusters: false,
            swap_greed: options.swap_greed,
            verbose: options.ignore_whitespace,
            verbose_classes: false,
            named_only: false,
            unicode: options.unicode,
            octal: options.octal,
            utf8: options.haystack != Haystack::Bytes,
        }
    }

    /// `is_g` tells the flag `g` from the one that it is masked as.
    pub fn apply(&mut self, changes: &ast::Flags, is_g: &dyn Fn(&ast::Span) -> bool) {
        let mut is_on = true;
        for item in &changes.items {
            let FlagsItemKind::Flag(flag) = item.kind else {
                is_on = false;
                continue;
            };
            *match flag {
                _ if is_g(&item.span) => &mut self.clusters,
                Flag::CaseInsensitive => &mut self.case_insensitive,
                Flag::MultiLine => &mut self.multi_line,
                Flag::DotMatchesNewLine => &mut self.dot_matches_new_line,
                Flag::CRLF => &mut self.crlf,
                Flag::SwapGreed => &mut self.swap_greed,
                Flag::IgnoreWhitespace => &mut self.verbose,
                Flag::Unicode => &mut self.unicode,
            } = is_on;
        }
    }

    /// Which characters are the same.
    pub fn case(self) -> Case {
        match self.case_insensitive {
            false => Case::Exact,
            true if self.unicode && !self.ascii_classes => Case::Unicode,
            true => Case::Ascii,
        }
    }

    /// Translates `leaf`, which is spelled `text`.
    pub fn translate(self, text: &str, leaf: &Ast) -> Result<Hir, hir::Error> {
        if let (Ast::Literal(literal), true, false) = (leaf, self.unicode, self.case_insensitive) {
            return Ok(Hir::literal(literal.c.encode_utf8(&mut [0; 4]).as_bytes()));
        }
        let translated = || TRANSLATED.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (self, text.to_owned());
        let place_in = |all: &[Translated]| all.binary_search_by(|known| known.0.cmp(&key));
        let all = translated();
        if let Ok(place) = place_in(&all) {
            return Ok(all[place].1.clone());
        }
        drop(all);
        let hir = match self.own_members(text, leaf) {
            Some(members) => Hir::class(hir::Class::Unicode(members?)),
            None => TranslatorBuilder::new()
                .utf8(self.utf8)
                .line_terminator(self.line_terminator)
                .case_insensitive(self.case_insensitive)
                .multi_line(self.multi_line)
                .dot_matches_new_line(self.dot_matches_new_line)
                .crlf(self.crlf)
                .unicode(self.unicode && !(self.ascii_classes && matches!(leaf, Ast::Assertion(_))))
                .build()
                .translate(text, leaf)?,
        };
        let mut all = translated();
        if all.len() == MAX_REMEMBERED {
            all.clear();
        }
        if let Err(place) = place_in(&all) {
            all.insert(place, (key, hir.clone()));
        }
        Ok(hir)
    }

    /// The members of `leaf`, if regex-syntax could be slow to find them or would find others.
    fn own_members(self, text: &str, leaf: &Ast) -> Option<Result<hir::ClassUnicode, hir::Error>> {
        let members = fold::Members { text, case: self.case(), is_ascii: self.ascii_classes };
        Some(match leaf {
            _ if !self.unicode => return None,
            Ast::ClassBracketed(class) if self.ascii_classes || self.case_insensitive => {
                members.bracketed(class)
            }
            _ if !self.ascii_classes => return None,
            Ast::Literal(literal) => members.lone(&ClassSetItem::Literal((**literal).clone())),
            Ast::ClassPerl(class) => members.lone(&ClassSetItem::Perl((**class).clone())),
            Ast::ClassUnicode(class) => members.lone(&ClassSetItem::Unicode((**class).clone())),
            _ => return None,
        })
    }
}

/// The members of a class under the default flags, if it is well formed.
pub(super) fn members(class: &str) -> Option<hir::ClassUnicode> {
    let ast = ast::parse::Parser::new().parse(class).ok()?;
    Flags::new(&Options::default()).translate(class, &ast).ok().map(fold::members)
}
