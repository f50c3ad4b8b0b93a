//! Reads classes, and knows the members of those that have names.

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir};

use super::Result;
use super::escape::Member;
use super::parser::Parser;
use crate::syntax::fold::negated_if;
use crate::syntax::{Node, leaf, remedy};

const SPACE: &str = r"[\p{Z}\t-\r\x85\u180E]";
const HORIZONTAL_SPACE: &str = r"[\p{Zs}\t\u180E]";
const WORD: &str = r"[\p{L}\p{N}\p{Mn}\p{Pc}]";
const LETTER_OR_NUMBER: &str = r"[\p{L}\p{N}]";
const CASED_LETTER: &str = r"\p{LC}";

/// The members of each POSIX class where Unicode properties are in use.
const POSIX: [(&str, &str); 14] = [
    ("alnum", LETTER_OR_NUMBER),
    ("alpha", r"\p{L}"),
    ("ascii", "[[:ascii:]]"),
    ("blank", HORIZONTAL_SPACE),
    ("cntrl", r"\p{Cc}"),
    ("digit", r"\p{Nd}"),
    ("graph", r"[[^\p{Z}\p{C}][\p{Cf}--[\u061C\u180E\u2066-\u2069]]]"),
    ("lower", r"\p{Ll}"),
    ("print", r"[[^\p{Zl}\p{Zp}\p{C}][\p{Cf}--[\u061C\u2066-\u2069]]]"),
    ("punct", r"[\p{P}[:punct:]]"),
    ("space", SPACE),
    ("upper", r"\p{Lu}"),
    ("word", WORD),
    ("xdigit", r"\p{Hex_Digit}"),
];

/// The members of a class that this module spells in the syntax of `regex`.
pub(super) fn spelt(class: &str) -> ClassUnicode {
    leaf::members(class).expect("the class is well formed")
}

/// `\d`, `\s`, `\w`, `\h` or `\v`.
pub(super) fn shorthand(letter: char, has_properties: bool) -> ClassUnicode {
    spelt(match (letter, has_properties) {
        ('d', true) => r"\p{Nd}",
        ('s', true) => SPACE,
        ('w', true) => WORD,
        ('d', false) => "[0-9]",
        ('s', false) => "[[:space:]]",
        ('w', false) => "[[:word:]]",
        ('h', _) => HORIZONTAL_SPACE,
        _ => r"[\n-\r\x85\u2028\u2029]",
    })
}

/// `\p{name}`, given the name in small letters and without spaces.
pub(super) fn property(name: &str, case_insensitive: bool) -> Option<ClassUnicode> {
    let named = |key: &str, value: &str| {
        let is_plain = value.bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_plain.then(|| leaf::members(&format!(r"\p{{{key}{value}}}")))?
    };
    // A script is taken with its extensions, unless it is asked for as `sc`.
    let extended = |script| {
        let mut set = named("sc=", script)?;
        set.union(&named("scx=", script)?);
        Some(set)
    };
    Some(spelt(match name {
        "l&" => CASED_LETTER,
        "lu" | "ll" | "lt" if case_insensitive => CASED_LETTER,
        "xan" => LETTER_OR_NUMBER,
        "xsp" | "xps" => SPACE,
        "xuc" => r"[$@`\xA0-\x{10FFFF}]",
        "xwd" => WORD,
        _ => {
            return match name.split_once(['=', ':']) {
                Some(("sc" | "script", script)) => named("sc=", script),
                Some(("scx" | "scriptextensions", script)) => extended(script),
                Some(_) => None,
                None => extended(name).or_else(|| named("", name)),
            };
        }
    }))
}

impl Parser<'_, '_> {
    /// Whether `\d`, `\s`, `\w`, `\b` and the POSIX classes go beyond ASCII.
    pub(super) fn has_properties(&self) -> bool {
        self.reading.options.unicode && !self.reading.options.ascii_classes
    }

    pub(super) fn class(&mut self, start: usize, set: ClassUnicode) -> Result<Node> {
        self.charge(start, set.ranges().len() / 16)?;
        Ok(self.node_of(set))
    }

    fn node_of(&mut self, set: ClassUnicode) -> Node {
        let class = if self.cursor.reads_chars {
            hir::Class::Unicode(set)
        } else {
            let bytes = set.iter().filter_map(|range| {
                let last = u8::try_from(range.end()).unwrap_or(u8::MAX);
                Some(hir::ClassBytesRange::new(range.start().try_into().ok()?, last))
            });
            hir::Class::Bytes(hir::ClassBytes::new(bytes))
        };
        self.reading.converter.node(&Hir::class(class))
    }

    pub(super) fn any_char(&mut self, with_line_feed: bool) -> Node {
        let line_feed = (!with_line_feed).then(|| ClassUnicodeRange::new('\n', '\n'));
        self.node_of(negated_if(true, ClassUnicode::new(line_feed)))
    }

    pub(super) fn literal(&mut self, start: usize, c: char) -> Result<Node> {
        self.class(start, self.folded(vec![ClassUnicodeRange::new(c, c)]))
    }

    fn folded(&self, ranges: Vec<ClassUnicodeRange>) -> ClassUnicode {
        self.reading.flags.case().fold(ClassUnicode::new(ranges))
    }

    /// Reads what follows a `[`.
    pub(super) fn bracketed(&mut self, start: usize) -> Result<Node> {
        let opening = self.cursor;
        if self.posix_name().is_some() {
            let error = self.cursor.error(start, "a POSIX class stands only inside a class");
            return Err(error.with_remedy("put it in another pair of brackets"));
        }
        self.skip_ignored_in_class();
        let negated = self.cursor.eat("^");
        // Only the characters that are written out are folded, and not the named sets.
        let (mut ranges, mut sets, mut is_first) = (Vec::new(), ClassUnicode::empty(), true);
        loop {
            self.skip_ignored_in_class();
            if !std::mem::take(&mut is_first) && self.cursor.eat("]") {
                break;
            }
            let at = self.cursor.at;
            let Some(first) = self.class_member()? else {
                return Err(opening
                    .error(start, "unclosed class")
                    .with_remedy(remedy::UNCLOSED_CLASS));
            };
            let last = if self.range_dash() { self.class_member()? } else { None };
            match (first, last) {
                (Member::Set(set), None) => {
                    self.charge(at, (sets.ranges().len() + set.ranges().len()) / 16)?;
                    sets.union(&set);
                }
                (Member::Char(c), None) => ranges.push(ClassUnicodeRange::new(c, c)),
                (Member::Char(first), Some(Member::Char(last))) if first <= last => {
                    ranges.push(ClassUnicodeRange::new(first, last));
                }
                _ => {
                    let error =
                        self.cursor.error(at, "a range goes from a character to a later one");
                    return Err(error.with_remedy(r"write `\-` for the character"));
                }
            }
        }
        sets.union(&self.folded(ranges));
        self.class(start, negated_if(negated, sets))
    }

    fn skip_ignored_in_class(&mut self) {
        self.cursor.skip_quote_marks();
        while self.reading.flags.verbose_classes && (self.cursor.eat(" ") || self.cursor.eat("\t"))
        {
            self.cursor.skip_quote_marks();
        }
    }

    /// Passes over a `-` that makes a range, if one is next.
    fn range_dash(&mut self) -> bool {
        self.skip_ignored_in_class();
        let before = self.cursor;
        if self.cursor.eat("-") {
            self.skip_ignored_in_class();
            if !self.cursor.eat("]") {
                return true;
            }
        }
        self.cursor = before;
        false
    }

    /// `None` at the end of the text.
    fn class_member(&mut self) -> Result<Option<Member>> {
        let start = self.cursor.at;
        if self.cursor.eat("\\") {
            return self.member(start).map(Some);
        } else if !self.cursor.eat("[") {
            return Ok(self.cursor.take().map(Member::Char));
        }
        let Some(name) = self.posix_name() else { return Ok(Some(Member::Char('['))) };
        let name = name.strip_prefix(':').unwrap_or_default();
        let (name, negated) = name.strip_prefix('^').map_or((name, false), |name| (name, true));
        let Some(&(name, members)) = POSIX.iter().find(|class| class.0 == name) else {
            return Err(self.cursor.error(start, "unknown POSIX class"));
        };
        let is_folded = self.reading.flags.case_insensitive && matches!(name, "lower" | "upper");
        let set = match (self.has_properties(), is_folded) {
            (true, _) => spelt(members),
            (false, true) => spelt("[[:alpha:]]"),
            (false, false) => spelt(&format!("[[:{name}:]]")),
        };
        Ok(Some(Member::Set(negated_if(negated, set))))
    }

    /// After a `[`, passes over `:name:]`, `.name.]` or `=name=]`, and gives its first mark and name.
    fn posix_name(&mut self) -> Option<String> {
        let (rest, mut at) = (self.cursor.rest(), 1);
        let mark = *rest.first().filter(|mark| b":.=".contains(mark))?;
        loop {
            match rest[at..] {
                [b'\\', b']' | b'\\', ..] => at += 2,
                [] | [b']', ..] => return None,
                [b'[', next, ..] if next == mark => return None,
                [last, b']', ..] if last == mark => break,
                _ => at += 1,
            }
        }
        self.cursor.at += at + 2;
        Some(String::from_utf8_lossy(&rest[..at]).into_owned())
    }
}
