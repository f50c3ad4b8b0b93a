//! Characters by name: `\N{…}`, `\p{name=…}` and `\p{name=/…/}`.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem, Span};

use super::reading::Place;
use super::{Result, name_table};
use crate::Options;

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
    name_table::named(escape.strip_prefix(r"\N{")?.strip_suffix('}')?)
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
pub(super) fn resolve(pattern: &str, leaf: &Ast, options: &Options) -> Result<Option<Ast>> {
    match leaf {
        Ast::ClassUnicode(class) => {
            Ok(written_out(pattern, class.span, options)?.map(Ast::class_bracketed))
        }
        Ast::ClassBracketed(class)
            if pattern[class.span.start.offset..class.span.end.offset].contains('{') =>
        {
            let mut class = (**class).clone();
            resolve_set(pattern, &mut class.kind, options)
                .map(|()| Some(Ast::class_bracketed(class)))
        }
        _ => Ok(None),
    }
}

fn resolve_set(pattern: &str, set: &mut ClassSet, options: &Options) -> Result<()> {
    match set {
        ClassSet::Item(item) => resolve_item(pattern, item, options),
        ClassSet::BinaryOp(op) => resolve_set(pattern, &mut op.lhs, options)
            .and_then(|()| resolve_set(pattern, &mut op.rhs, options)),
    }
}

fn resolve_item(pattern: &str, item: &mut ClassSetItem, options: &Options) -> Result<()> {
    match item {
        ClassSetItem::Bracketed(class) => resolve_set(pattern, &mut class.kind, options)?,
        ClassSetItem::Union(union) => {
            union.items.iter_mut().try_for_each(|item| resolve_item(pattern, item, options))?
        }
        ClassSetItem::Unicode(class) => {
            if let Some(class) = written_out(pattern, class.span, options)? {
                *item = ClassSetItem::Bracketed(Box::new(class));
            }
        }
        _ => {}
    }
    Ok(())
}

fn written_out(
    pattern: &str,
    span: Span,
    options: &Options,
) -> Result<Option<ast::ClassBracketed>> {
    let place = Place::of(pattern, &span);
    let text = &pattern[place.span.clone()];
    let Some(name) = body(text).and_then(|body| body.strip_suffix('}')) else { return Ok(None) };
    if !options.has_names {
        let error = place.error("character names need the feature `unicode-names`");
        return Err(error.with_remedy(r"enable it, or write the code point, as in `\x{2603}`"));
    }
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

/// The character called `name`, or in order, those in whose names `wildcard` finds a match.
fn look_up(place: &Place, name: &str, wildcard: Option<&str>) -> Result<Vec<char>> {
    let unknown =
        |message| place.error(message).with_remedy("see the names in the Unicode code charts");
    let Some(wildcard) = wildcard else {
        let named = name_table::named(name).map(|c| vec![c]);
        return named.ok_or_else(|| unknown(format!("no character is named `{name}`")));
    };
    let options = Options { case_insensitive: true, ..Options::default() };
    let parsed = super::parse(wildcard, &options).map_err(|error| {
        let error = place.error(format!("{} (in the pattern for names)", error.message));
        error.with_remedy("write a pattern between the slashes")
    })?;
    let members = name_table::matching(&parsed.root).ok_or_else(|| {
        place.error("the pattern for names takes too long to try").with_remedy("nest fewer repeats")
    })?;
    if members.is_empty() {
        return Err(unknown(format!("no character's name matches `{wildcard}`")));
    }
    Ok(members)
}

#[cfg(test)]
mod tests {
    use crate::Options;
    use crate::syntax::parse;

    #[test]
    fn the_missing_feature_is_named() {
        for pattern in [r"\N{SNOWMAN}", r"[a\p{name=/S{2}/}]"] {
            assert!(
                parse(pattern, &Options { has_names: false, ..Options::default() })
                    .unwrap_err()
                    .to_string()
                    .contains("`unicode-names`")
            );
        }
    }

    #[test]
    fn names_stand_for_their_characters() {
        let options = Options { has_names: true, ..Options::default() };
        let tree = |pattern| parse(pattern, &options).map(|parsed| parsed.root);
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
            (&format!(r"\p{{name=/{}\w{}!/}}", "(".repeat(30), "+)".repeat(30)), "too long"),
            (r"\p{name=/(/}", "unclosed group"),
        ] {
            assert!(tree(pattern).unwrap_err().to_string().contains(cause), "{pattern}");
        }
    }
}
