//! Characters by name: `\N{…}`, `\p{name=…}` and `\p{name=/…/}`.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Span};

use super::Result;
use super::reading::Place;

/// The length of the escape of this kind that starts `text`.
pub(super) fn escape_len(text: &str) -> Option<usize> {
    let body = body(text)?;
    let close = if body.starts_with('/') && !text.starts_with(r"\N") {
        body[1..].find("/}")? + 2
    } else {
        body.find('}')?
    };
    Some(text.len() - body.len() + close + 1)
}

/// The character of `escape`, if it is a `\N{…}` with a known name.
pub(super) fn character(escape: &str) -> Option<char> {
    let place = Place { text: escape, span: 0..escape.len() };
    look_up(&place, escape.strip_prefix(r"\N{")?.strip_suffix('}')?, None).ok()?.pop()
}

/// What follows the opening of such an escape.
fn body<'t>(text: &'t str) -> Option<&'t str> {
    let property = text.strip_prefix(r"\p{").or(text.strip_prefix(r"\P{"));
    let value = |rest: &'t str| {
        ["name=", "na="].iter().find_map(|key| {
            rest.split_at_checked(key.len()).filter(|(start, _)| start.eq_ignore_ascii_case(key))
        })
    };
    text.strip_prefix(r"\N{").or_else(|| Some(value(property?)?.1))
}

/// `leaf`, with each such escape written out as a class; `None` if it has none.
pub(super) fn resolve(pattern: &str, leaf: &Ast) -> Result<Option<Ast>> {
    match leaf {
        Ast::ClassUnicode(class) => Ok(written_out(pattern, class.span)?.map(Ast::class_bracketed)),
        Ast::ClassBracketed(class)
            if pattern[class.span.start.offset..class.span.end.offset].contains('{') =>
        {
            let mut class = (**class).clone();
            resolve_set(pattern, &mut class.kind).map(|()| Some(Ast::class_bracketed(class)))
        }
        _ => Ok(None),
    }
}

fn resolve_set(pattern: &str, set: &mut ClassSet) -> Result<()> {
    match set {
        ClassSet::Item(item) => resolve_item(pattern, item),
        ClassSet::BinaryOp(op) => {
            resolve_set(pattern, &mut op.lhs).and_then(|()| resolve_set(pattern, &mut op.rhs))
        }
    }
}

fn resolve_item(pattern: &str, item: &mut ClassSetItem) -> Result<()> {
    match item {
        ClassSetItem::Bracketed(class) => resolve_set(pattern, &mut class.kind)?,
        ClassSetItem::Union(union) => {
            union.items.iter_mut().try_for_each(|item| resolve_item(pattern, item))?
        }
        ClassSetItem::Unicode(class) => {
            if let Some(class) = written_out(pattern, class.span)? {
                *item = ClassSetItem::Bracketed(Box::new(class));
            }
        }
        _ => {}
    }
    Ok(())
}

fn written_out(pattern: &str, span: Span) -> Result<Option<ast::ClassBracketed>> {
    let place = Place::of(pattern, &span);
    let text = &pattern[place.span.clone()];
    let Some(name) = body(text).and_then(|body| body.strip_suffix('}')) else { return Ok(None) };
    let wildcard = name
        .strip_prefix('/')
        .and_then(|name| name.strip_suffix('/'))
        .filter(|_| !text.starts_with(r"\N"));
    let members = look_up(&place, name, wildcard)?;
    let literal = |c| ast::Literal { span, kind: ast::LiteralKind::Verbatim, c };
    let runs = members.chunk_by(|a, b| u32::from(*a) + 1 == u32::from(*b));
    let items = runs
        .map(|run| {
            ClassSetItem::Range(ast::ClassSetRange {
                span,
                start: literal(run[0]),
                end: literal(run[run.len() - 1]),
            })
        })
        .collect();
    Ok(Some(ast::ClassBracketed {
        span,
        negated: text.starts_with(r"\P"),
        kind: ClassSet::union(ast::ClassSetUnion { span, items }),
    }))
}

#[cfg(not(feature = "unicode-names"))]
fn look_up(place: &Place, _: &str, _: Option<&str>) -> Result<Vec<char>> {
    let error = place.error("character names need the feature `unicode-names`");
    Err(error.with_remedy(r"enable it, or write the code point, as in `\x{2603}`"))
}

/// The character called `name`, or in order, those in whose names `wildcard` finds a match.
#[cfg(feature = "unicode-names")]
fn look_up(place: &Place, name: &str, wildcard: Option<&str>) -> Result<Vec<char>> {
    use std::sync::LazyLock;

    static NAMES: LazyLock<Vec<(char, String)>> = LazyLock::new(|| {
        (char::MIN..=char::MAX)
            .filter_map(|c| Some((c, unicode_names2::name(c)?.collect())))
            .collect()
    });
    let unknown =
        |message| place.error(message).with_remedy("see the names in the Unicode code charts");
    let Some(wildcard) = wildcard else {
        let named = unicode_names2::character(name).map(|c| vec![c]);
        return named.ok_or_else(|| unknown(format!("no character is named `{name}`")));
    };
    let options = crate::Options { case_insensitive: true, ..crate::Options::default() };
    let plan = crate::compile(wildcard, &options).map_err(|error| {
        let error = place.error(format!("{} (in the pattern for names)", error.message));
        error.with_remedy("write a pattern between the slashes")
    })?;
    let search = crate::Interpreter::<u8>::new(plan);
    let named = NAMES.iter().filter(|(_, name)| search.program().is_match(name.as_bytes(), 0));
    let members = Vec::from_iter(named.map(|&(c, _)| c));
    if members.is_empty() {
        return Err(unknown(format!("no character's name matches `{wildcard}`")));
    }
    Ok(members)
}

#[cfg(test)]
mod tests {
    use crate::Options;
    use crate::syntax::parse;

    #[cfg(not(feature = "unicode-names"))]
    #[test]
    fn the_missing_feature_is_named() {
        for pattern in [r"\N{SNOWMAN}", r"[a\p{name=/S{2}/}]"] {
            assert!(
                parse(pattern, &Options::default())
                    .unwrap_err()
                    .to_string()
                    .contains("`unicode-names`")
            );
        }
    }

    #[cfg(feature = "unicode-names")]
    #[test]
    fn names_stand_for_their_characters() {
        let tree = |pattern| parse(pattern, &Options::default()).map(|parsed| parsed.root);
        for (named, plain) in [
            (r"\N{SNOWMAN}+", "☃+"),
            (r"(?i)\N{latin small letter a}", "[aA]"),
            (r"[^x\N{LINE FEED}]", r"[^x\n]"),
            (r"[\N{DIGIT ONE}-\N{SNOWMAN}\N{OX}]", "[1-☃🐂]"),
            (r"\P{name=DIGIT ONE}", "[^1]"),
            (r"\p{name=/^DIGIT T(WO|HRE{2})$/}", "[23]"),
            (r"[\p{na=/^snowman/}--⛄](?=a)", r"☃(?=a)"),
        ] {
            assert_eq!(tree(named), tree(plain), "{named}");
        }
        for (pattern, cause) in [
            (r"\N{SNOWMEN}", "no character is named"),
            (r"\p{name=/QQQ/}", "name matches"),
            (r"\p{name=/(/}", "unclosed group"),
        ] {
            assert!(tree(pattern).unwrap_err().to_string().contains(cause), "{pattern}");
        }
    }
}
