//! Case folding for classes with wide ranges.
//!
//! `regex-syntax` folds a range by visiting each character in it. Here it is shown only those that
//! can have another case, which are a few thousand of the million.

use std::sync::LazyLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

/// The width of a range that is worth the detour.
const WIDE: u32 = 0x2000;

/// Every character that has another case.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    let hir = regex_syntax::parse(r"[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]");
    members(hir.expect("the properties exist"))
});

fn members(hir: Hir) -> ClassUnicode {
    match hir.into_kind() {
        HirKind::Class(hir::Class::Unicode(class)) => class,
        HirKind::Literal(literal) => ClassUnicode::new(
            String::from_utf8_lossy(&literal.0).chars().map(|c| ClassUnicodeRange::new(c, c)),
        ),
        _ => ClassUnicode::empty(),
    }
}

/// Whether folding it by its ranges would be slow.
pub(super) fn is_wide(set: &ClassSet) -> bool {
    fn is_wide_item(item: &ClassSetItem) -> bool {
        match item {
            ClassSetItem::Range(range) => u32::from(range.end.c) - u32::from(range.start.c) > WIDE,
            ClassSetItem::Perl(class) => class.negated || class.kind == ast::ClassPerlKind::Word,
            ClassSetItem::Unicode(_) => true,
            ClassSetItem::Ascii(class) => class.negated,
            ClassSetItem::Bracketed(class) => class.negated || is_wide(&class.kind),
            ClassSetItem::Union(union) => union.items.iter().any(is_wide_item),
            ClassSetItem::Empty(_) | ClassSetItem::Literal(_) => false,
        }
    }
    match set {
        ClassSet::Item(item) => is_wide_item(item),
        ClassSet::BinaryOp(operation) => is_wide(&operation.lhs) || is_wide(&operation.rhs),
    }
}

/// The members of `class`, which is spelled `text`, under the flags `i` and `u`.
pub(super) fn bracketed(
    text: &str,
    class: &ast::ClassBracketed,
) -> Result<ClassUnicode, hir::Error> {
    Ok(folded(set(text, &class.kind)?, class.negated))
}

/// A class is folded before it is negated.
fn folded(mut class: ClassUnicode, negated: bool) -> ClassUnicode {
    // Folding can only add what is outside, so it is enough to start from the smaller side.
    let (mut inside, mut outside) = (CASED.clone(), CASED.clone());
    inside.intersect(&class);
    outside.difference(&class);
    let count = |class: &ClassUnicode| class.iter().map(ClassUnicodeRange::len).sum::<usize>();
    if count(&outside) < count(&inside) {
        outside = ClassUnicode::new(outside.iter().copied());
        outside.case_fold_simple();
        inside.intersect(&outside);
    }
    // A fresh class, since one that is marked as folded would be left as it is.
    let mut inside = ClassUnicode::new(inside.iter().copied());
    inside.case_fold_simple();
    class.union(&inside);
    if negated {
        class.negate();
    }
    class
}

fn set(text: &str, set: &ClassSet) -> Result<ClassUnicode, hir::Error> {
    let operation = match set {
        ClassSet::Item(only) => return item(text, only),
        ClassSet::BinaryOp(operation) => operation,
    };
    let mut left = folded(self::set(text, &operation.lhs)?, false);
    let right = folded(self::set(text, &operation.rhs)?, false);
    match operation.kind {
        ClassSetBinaryOpKind::Intersection => left.intersect(&right),
        ClassSetBinaryOpKind::Difference => left.difference(&right),
        ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
    }
    Ok(left)
}

fn item(text: &str, item: &ClassSetItem) -> Result<ClassUnicode, hir::Error> {
    let as_written = || {
        let class = ast::ClassBracketed {
            span: *item.span(),
            negated: false,
            kind: ClassSet::Item(item.clone()),
        };
        Translator::new().translate(text, &Ast::class_bracketed(class)).map(members)
    };
    let is_negated = match item {
        ClassSetItem::Bracketed(class) => return bracketed(text, class),
        ClassSetItem::Union(union) => {
            let mut all = ClassUnicode::empty();
            for part in &union.items {
                all.union(&self::item(text, part)?);
            }
            return Ok(all);
        }
        ClassSetItem::Unicode(class) => class.is_negated(),
        ClassSetItem::Ascii(class) => class.negated,
        _ => false,
    };
    let mut class = as_written()?;
    if is_negated {
        class.negate();
        class = folded(class, true);
    }
    Ok(class)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_other_character_has_another_case() {
        let mut others = CASED.clone();
        others.negate();
        for range in others.iter() {
            for letter in range.start()..=range.end() {
                let mut class = ClassUnicode::new([ClassUnicodeRange::new(letter, letter)]);
                class.case_fold_simple();
                assert!(class.literal().is_some(), "{letter:?}");
            }
        }
    }

    #[test]
    fn classes_are_folded_as_regex_syntax_folds_them() {
        let items = [
            r"\x{100}-\x{10FFFF}",
            r"\x{2000}-\x{FFFF}",
            "a-k",
            "S",
            r"\W",
            r"\w",
            r"\p{Lu}",
            r"\P{Ll}",
            r"\p{gc!=Lu}",
            "[:^upper:]",
            "[:lower:]",
            r"[^\x{17F}]",
            r"[\S--k]",
        ];
        for (index, first) in items.iter().enumerate() {
            for (step, join) in ["", "&&", "--", "~~"].into_iter().enumerate() {
                let second = items[(index + 3 * step + 1) % items.len()];
                let text =
                    format!("[{}{first}{join}{second}]", if index % 2 == 0 { "^" } else { "" });
                let Ok(Ast::ClassBracketed(class)) = &ast::parse::Parser::new().parse(&text) else {
                    panic!("{text} is no class");
                };
                let expected = members(regex_syntax::parse(&format!("(?i){text}")).unwrap());
                assert_eq!(bracketed(&text, class).unwrap().ranges(), expected.ranges(), "{text}");
            }
        }
    }
}
