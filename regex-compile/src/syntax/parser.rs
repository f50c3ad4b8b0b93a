//! Parsing by regex-syntax, with each lookaround masked as a group of the same length.

use std::collections::BTreeMap;

use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind};
use regex_syntax::hir::translate::TranslatorBuilder;

use super::convert::{self, Converter, Lookaround};
use super::limits::{MAX_NESTING, MAX_PATTERN_BYTES, MAX_REREAD_BYTES, MAX_UNROLLED};
use super::{Parsed, Side};
use crate::{Haystack, Options, PatternError};

/// Parses `pattern` and applies its flags.
pub fn parse(pattern: &str, options: &Options) -> Result<Parsed, PatternError> {
    let fail = |message: String| Err(PatternError::new(pattern, message));
    if pattern.len() > MAX_PATTERN_BYTES {
        return fail(format!("the pattern is over the limit of {MAX_PATTERN_BYTES} bytes"));
    }
    if options.boolean {
        return fail("the option `boolean` is not supported".into());
    }
    let (mut ast, masked) = parse_masked(pattern, options)?;
    let mut groups = Groups { pattern, masked, names: vec![None], looks: BTreeMap::new() };
    groups.visit(&mut ast, false)?;
    let hir = TranslatorBuilder::new()
        .utf8(options.haystack != Haystack::Bytes)
        .line_terminator(options.line_terminator)
        .case_insensitive(options.case_insensitive)
        .multi_line(options.multi_line)
        .dot_matches_new_line(options.dot_matches_new_line)
        .crlf(options.crlf)
        .swap_greed(options.swap_greed)
        .unicode(options.unicode)
        .build()
        .translate(pattern, &ast)
        .map_err(|error| PatternError::new(pattern, error.kind().to_string()).at(error.span()))?;
    let root = Converter::new(groups.looks).node(&hir);
    if convert::unrolled_size(&root) > MAX_UNROLLED {
        let message = format!("repetitions unroll to over the limit of {MAX_UNROLLED} characters");
        return Err(PatternError::new(pattern, message).with_remedy("use smaller counts, or `+`"));
    }
    let static_captures_len = convert::static_groups(&root).map(|count| count + 1);
    Ok(Parsed { root, names: groups.names, static_captures_len })
}

/// The AST, and its lookarounds by offset. regex-syntax finds each one by refusing it.
fn parse_masked(
    pattern: &str,
    options: &Options,
) -> Result<(Ast, BTreeMap<usize, Lookaround>), PatternError> {
    let mut builder = ast::parse::ParserBuilder::new();
    builder.nest_limit(MAX_NESTING).octal(options.octal);
    builder.ignore_whitespace(options.ignore_whitespace);
    let (mut text, mut masked, mut reread) = (pattern.to_owned(), BTreeMap::new(), 0);
    loop {
        let error = match builder.build().parse(&text) {
            Ok(ast) => return Ok((ast, masked)),
            Err(error) if *error.kind() == ErrorKind::UnsupportedLookAround => error,
            Err(error) => return Err(explain(pattern, &error)),
        };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        reread += end;
        if reread > MAX_REREAD_BYTES {
            let message = "too many lookarounds for a pattern of this length";
            return Err(PatternError::new(pattern, message).at(error.span()));
        }
        let negated = text[..end].ends_with('!');
        let behind = text[..end - 1].ends_with('<');
        // The flag only fills the space: `Groups::visit` drops it.
        let (side, mask) = if behind { (Side::Behind, "i:") } else { (Side::Ahead, ":") };
        text.replace_range(end - mask.len()..end, mask);
        masked.insert(start, Lookaround { side, negated });
    }
}

fn explain(pattern: &str, error: &ast::Error) -> PatternError {
    let plain = PatternError::new(pattern, error.kind().to_string()).at(error.span());
    plain.clone().with_remedy(match error.kind() {
        ErrorKind::GroupUnclosed => r"close it with `)`, or write `\(` for the character",
        ErrorKind::GroupUnopened => r"write `\)` for the character",
        ErrorKind::ClassUnclosed => r"close it with `]`, or write `\[` for the character",
        ErrorKind::RepetitionMissing => "put a backslash before it to match the character",
        ErrorKind::UnsupportedBackreference => {
            "a finite automaton cannot remember text; capture both parts and compare them in code"
        }
        _ => return plain,
    })
}

/// Collects group names, and turns masked lookarounds into groups that survive translation.
struct Groups<'a> {
    pattern: &'a str,
    masked: BTreeMap<usize, Lookaround>,
    names: Vec<Option<String>>,
    /// By group index, counted down from the greatest so as to meet no real group.
    looks: BTreeMap<u32, Lookaround>,
}

impl Groups<'_> {
    fn visit(&mut self, ast: &mut Ast, in_look: bool) -> Result<(), PatternError> {
        let parts = match ast {
            Ast::Concat(concat) => &mut concat.asts,
            Ast::Alternation(alternation) => &mut alternation.asts,
            Ast::Repetition(repetition) => return self.visit(&mut repetition.ast, in_look),
            Ast::Group(group) => return self.group(group, in_look),
            _ => return Ok(()),
        };
        parts.iter_mut().try_for_each(|part| self.visit(part, in_look))
    }

    fn group(&mut self, group: &mut ast::Group, in_look: bool) -> Result<(), PatternError> {
        if let Some(&look) = self.masked.get(&group.span.start.offset) {
            let index = u32::MAX - self.looks.len() as u32;
            self.looks.insert(index, look);
            group.kind = GroupKind::CaptureIndex(index);
            return self.visit(&mut group.ast, true);
        }
        if in_look && group.is_capturing() {
            let message = "a group inside a lookaround cannot capture: a lookaround only tests";
            let error = PatternError::new(self.pattern, message).at(&group.span);
            return Err(error.with_remedy("write `(?:…)`"));
        }
        match &group.kind {
            GroupKind::CaptureIndex(_) => self.names.push(None),
            GroupKind::CaptureName { name, .. } => self.names.push(Some(name.name.clone())),
            GroupKind::NonCapturing(_) => {}
        }
        self.visit(&mut group.ast, in_look)
    }
}
