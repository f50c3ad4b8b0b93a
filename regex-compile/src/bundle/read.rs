//! From a TOML file to a bundle, with every fault of its layout.

use std::ops::Range;
use std::path::Path;

use toml::Spanned;
use toml::de::{DeString, DeTable, DeValue};

use super::entry::{Body, Example};
use super::resolve::BYTES;
use super::{Bundle, Diagnostic, Entry, Error, Piece, Setting, precompiled};
use crate::{OptionValue, text};

type Key<'t> = Spanned<DeString<'t>>;
type Value<'t> = Spanned<DeValue<'t>>;

const TABLES: [&str; 5] = ["options", "define", "regex", "set", "set_options"];
const ENTRY_KEYS: [&str; 6] = ["pattern", "doc", "matches", "rejects", "allow_warnings", BYTES];
const SINGLE_QUOTES: &str =
    "put the pattern in single quotes, where a backslash is just that: '\\d'";

pub fn bundle(bytes: &[u8], file: Option<&Path>) -> Result<Bundle, Error> {
    let text = decode(bytes).map_err(|fault| Error::from(fault).in_file(file))?;
    let line_ends = text.match_indices('\n').map(|(at, _)| at).collect();
    let mut reader = Reader { text: &text, line_ends, errors: Vec::new() };
    let (document, faults) = DeTable::parse_recoverable(&text);
    let mut syntax: Vec<_> = faults.iter().map(|fault| reader.syntax_error(fault)).collect();
    syntax.sort_by_key(Diagnostic::line);
    syntax.dedup_by_key(|fault| fault.line());

    // After any other fault of syntax, what the parser recovers is a guess.
    if faults.iter().all(|fault| is_duplicate(fault) || is_bad_escape(fault)) {
        let bundle = reader.document(document.get_ref());
        if syntax.is_empty() && reader.errors.is_empty() {
            return Ok(Bundle { file: file.map(Path::to_owned), ..bundle });
        }
        // A line that could not be read may be wrong in other ways only because of that.
        let known: Vec<_> = syntax.iter().chain(&reader.errors).map(Diagnostic::line).collect();
        let others = bundle.check().err().into_iter().flat_map(|error| error.diagnostics);
        reader.errors.extend(others.filter(|other| !known.contains(&other.line())));
    }
    Err(Error { diagnostics: [syntax, reader.errors].concat() }.in_file(file))
}

fn decode(bytes: &[u8]) -> Result<String, Diagnostic> {
    if precompiled::is_precompiled(bytes) {
        let wrong = Diagnostic::new(None, "this is a precompiled bundle");
        return Err(wrong.help("give the TOML file that it was built from"));
    }
    let text = text::read_all(bytes).map_err(|error| Diagnostic::new(None, error))?;
    String::from_utf8(text).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        let message = format!("byte {:#04X} is not UTF-8; is this a legacy code page?", rest[0]);
        Diagnostic::new(Some(line), message).help("save the file as UTF-8")
    })
}

fn is_duplicate(fault: &toml::de::Error) -> bool {
    fault.message().starts_with("duplicate key")
}

fn is_bad_escape(fault: &toml::de::Error) -> bool {
    ["escape", "unicode value"].iter().any(|words| fault.message().contains(words))
}

/// The name of a character that looks like a space or like nothing, and is neither to TOML.
fn false_blank(c: char) -> Option<&'static str> {
    match c {
        '\u{A0}' | '\u{2007}' | '\u{202F}' => Some("a no-break space"),
        '\u{FEFF}' => Some("a byte-order mark"),
        '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{2069}' => {
            Some("an invisible character")
        }
        _ => (c.is_whitespace() && !c.is_ascii()).then_some("a Unicode space"),
    }
}

/// The offset and name of the first false blank in `line` that is outside strings and comments.
fn stray_blank(line: &str) -> Option<(usize, char, &'static str)> {
    let (mut chars, mut quote) = (line.char_indices(), None);
    while let Some((at, c)) = chars.next() {
        match (quote, c) {
            (None, '#' | '‘' | '’' | '“' | '”') => break,
            (None, '"' | '\'') => quote = Some(c),
            (None, _) if false_blank(c).is_some() => return Some((at, c, false_blank(c)?)),
            (Some('"'), '\\') => _ = chars.next(),
            _ => quote = quote.filter(|&quote| quote != c),
        }
    }
    None
}

/// The pairs of a table in the order of the file.
fn in_order<'d, 't>(table: &'d DeTable<'t>) -> Vec<(&'d Key<'t>, &'d Value<'t>)> {
    let mut pairs: Vec<_> = table.iter().collect();
    pairs.sort_by_key(|(key, _)| key.span().start);
    pairs
}

struct Reader<'t> {
    text: &'t str,
    line_ends: Vec<usize>,
    errors: Vec<Diagnostic>,
}

impl Reader<'_> {
    fn line(&self, span: Range<usize>) -> Option<usize> {
        Some(self.line_ends.partition_point(|&end| end < span.start) + 1)
    }

    /// A diagnostic that shows the line of `span`, with its start marked.
    fn marked(&self, span: Range<usize>, message: &str) -> Diagnostic {
        const CONTEXT: usize = 60;
        let (before, after) = self.text.split_at_checked(span.start).unwrap_or((self.text, ""));
        let shown = |c: char| if c.is_control() { ' ' } else { c };
        let before: Vec<char> =
            before.chars().rev().take_while(|&c| c != '\n').take(CONTEXT).collect();
        let after = after.chars().take_while(|&c| c != '\n').take(CONTEXT);
        let line: String = before.iter().rev().copied().chain(after).map(shown).collect();
        let indent = " ".repeat(before.len());
        Diagnostic::new(self.line(span), format_args!("{message}\n    {line}\n    {indent}^"))
    }

    fn fail(&mut self, span: Range<usize>, message: &str, remedy: &str) {
        self.errors.push(self.marked(span, message).help(remedy));
    }

    fn syntax_error(&self, fault: &toml::de::Error) -> Diagnostic {
        let Some(span) = fault.span() else { return Diagnostic::new(None, fault.message()) };
        let rest = self.text.get(span.start..).unwrap_or("");
        let line_start =
            self.text[..self.text.len() - rest.len()].rfind('\n').map_or(0, |at| at + 1);
        let line = self.text[line_start..].lines().next().unwrap_or("");
        if let Some(at) = line.find('\r') {
            self.marked(line_start + at..span.end, "TOML does not end a line with a lone CR")
                .help("save the file with LF or CRLF line ends")
        } else if let Some((at, blank, name)) = stray_blank(line) {
            let message = format!("TOML does not allow {name} (U+{:04X}) here", u32::from(blank));
            self.marked(line_start + at..span.end, &message)
                .help("delete it, or type an ordinary space in its place")
        } else if is_duplicate(fault) {
            self.marked(span, "duplicate key").help("rename or remove one of the two")
        } else if is_bad_escape(fault) {
            self.marked(span, "TOML has no such escape in a double-quoted string")
                .help(SINGLE_QUOTES)
        } else if rest.starts_with(['‘', '’', '“', '”']) {
            self.marked(span, "TOML has no typographic quotes").help("retype them as ' or \"")
        } else {
            let plain = self.marked(span, &format!("this is not TOML: {}", fault.message()));
            match line.matches('\'').count() {
                3 => plain.help("put a pattern that holds a single quote between ''' and '''"),
                _ => plain,
            }
        }
    }

    fn mismatch(&mut self, value: &Value, expected: &str, example: &str) {
        let message = format!("expected {expected}, found {}", value.get_ref().type_str());
        self.fail(value.span(), &message, &format!("write it like {example}"));
    }

    fn table<'d, 't>(
        &mut self,
        value: &'d Value<'t>,
        header: &str,
    ) -> Vec<(&'d Key<'t>, &'d Value<'t>)> {
        value.get_ref().as_table().map(in_order).unwrap_or_else(|| {
            self.mismatch(
                value,
                "a table",
                &format!("[{header}], with its keys on the lines below"),
            );
            Vec::new()
        })
    }

    fn string(&mut self, value: &Value) -> Option<String> {
        let text = value.get_ref().as_str();
        if text.is_none() {
            self.mismatch(value, "a string", "'this', in quotes");
        }
        text.map(str::to_owned)
    }

    fn pattern(&mut self, value: &Value) -> Option<String> {
        let pattern = self.string(value)?;
        // The one escape that TOML and patterns both have, with different meanings.
        if pattern.contains('\u{8}') && self.text[value.span()].replace(r"\\", "").contains(r"\b") {
            let message = r"in a double-quoted string `\b` is a backspace, not a word boundary";
            self.fail(value.span(), message, SINGLE_QUOTES);
        }
        Some(pattern)
    }

    fn document(&mut self, document: &DeTable) -> Bundle {
        let mut bundle = Bundle::new();
        let mut set_options = Vec::new();
        for (header, table) in in_order(document) {
            let name: &str = header.get_ref();
            if !TABLES.contains(&name) {
                let remedy = match crate::nearest(name, TABLES) {
                    Some(known) => format!("did you mean `{known}`?"),
                    None => "patterns go under [regex] or [set.NAME], and options under [options]"
                        .into(),
                };
                self.fail(
                    header.span(),
                    &format!("unknown key `{}`", name.escape_debug()),
                    &remedy,
                );
                continue;
            }
            for (key, value) in self.table(table, name) {
                match name {
                    "options" => bundle.settings.extend(self.setting(key, value)),
                    "define" => bundle.pieces.extend(self.piece(key, value)),
                    "regex" => bundle.entries.extend(self.regex(key, value)),
                    "set" => bundle.entries.push(self.set(key, value)),
                    _ => set_options.push((key, value)),
                }
            }
        }
        bundle.entries.sort_by_key(|entry| entry.line);
        for (name, table) in set_options {
            let is_named = |entry: &&mut Entry| entry.is_set() && entry.name == *name.get_ref();
            let Some(set) = bundle.entries.iter_mut().find(is_named) else {
                let message = format!("there is no set `{}`", name.get_ref().escape_debug());
                self.fail(name.span(), &message, "spell the name as in its [set.NAME] table");
                continue;
            };
            for (key, value) in self.table(table, "set_options.NAME") {
                self.attribute(set, key, value);
            }
        }
        bundle
    }

    fn piece(&mut self, name: &Key, value: &Value) -> Option<Piece> {
        let pattern = self.pattern(value)?;
        Some(Piece { name: name.get_ref().to_string(), pattern, line: self.line(name.span()) })
    }

    fn set(&mut self, name: &Key, value: &Value) -> Entry {
        let members = self.table(value, "set.NAME").into_iter();
        let set = Entry::set(
            &**name.get_ref(),
            members.filter_map(|(key, value)| self.regex(key, value)),
        );
        Entry { line: self.line(name.span()), ..set }
    }

    fn regex(&mut self, name: &Key, value: &Value) -> Option<Entry> {
        let mut entry =
            Entry { line: self.line(name.span()), ..Entry::regex(&**name.get_ref(), "") };
        let mut pattern = Some(value);
        if let Some(table) = value.get_ref().as_table() {
            let before = self.errors.len();
            pattern = None;
            for (key, value) in in_order(table) {
                match &**key.get_ref() {
                    "pattern" => pattern = Some(value),
                    _ => self.attribute(&mut entry, key, value),
                }
            }
            if pattern.is_none() && self.errors.len() == before {
                let message = format!("`{}` has no `pattern`", entry.name.escape_debug());
                self.fail(
                    name.span(),
                    &message,
                    "add pattern = '…'; a name with a dot needs quotes",
                );
            }
        }
        Some(Entry {
            line: self.line(pattern?.span()),
            body: Body::Pattern(self.pattern(pattern?)?),
            ..entry
        })
    }

    /// Reads any key of an entry but its pattern.
    fn attribute(&mut self, entry: &mut Entry, key: &Key, value: &Value) {
        match &**key.get_ref() {
            "define" => self.fail(key.span(), "an entry has no pieces", "list them under [define]"),
            "doc" => entry.doc = self.string(value),
            "allow_warnings" => match value.get_ref().as_bool() {
                Some(allows) => entry.allows_warnings = allows,
                None => self.mismatch(value, "`true` or `false`", "allow_warnings = true"),
            },
            list @ ("matches" | "rejects") => {
                let Some(items) = value.get_ref().as_array() else {
                    return self.mismatch(value, "an array", &format!("{list} = ['one', 'two']"));
                };
                for item in items.iter() {
                    let (matches, line) = (list == "matches", self.line(item.span()));
                    let text = self.string(item).map(String::into_bytes);
                    entry.examples.extend(text.map(|text| Example { text, matches, line }));
                }
            }
            name => match crate::nearest(name, ENTRY_KEYS).filter(|&known| known != name) {
                Some(known) => {
                    let message = format!("unknown key `{}`", name.escape_debug());
                    self.fail(key.span(), &message, &format!("did you mean `{known}`?"));
                }
                None => entry.settings.extend(self.setting(key, value)),
            },
        }
    }

    fn setting(&mut self, key: &Key, value: &Value) -> Option<Setting> {
        let parsed = match value.get_ref() {
            DeValue::Boolean(flag) => Some(OptionValue::from(*flag)),
            DeValue::String(text) => Some(OptionValue::from(&**text)),
            DeValue::Integer(number) => {
                usize::from_str_radix(number.as_str(), number.radix()).ok().map(OptionValue::from)
            }
            _ => None,
        };
        if parsed.is_none() {
            let message =
                format!("`{}` has a value that no option takes", key.get_ref().escape_debug());
            self.fail(
                value.span(),
                &message,
                "options take true, false, a string or a number from 0",
            );
        }
        Some(Setting {
            name: key.get_ref().to_string(),
            value: parsed?,
            line: self.line(key.span()),
        })
    }
}
