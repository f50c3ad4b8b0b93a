//! Case folding for classes with wide ranges, and the classes of `ascii_classes`.
//!
//! `regex-syntax` folds a range by visiting each character in it. Here it is shown only those that
//! can have another case, which are a few thousand of the million.

use std::sync::LazyLock;

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange, Hir, HirKind};

use super::Case;

/// The width of a range that is worth the detour.
const WIDE: u32 = 0x2000;

/// Every character that has another case.
static CASED: LazyLock<ClassUnicode> = LazyLock::new(|| {
    let hir = regex_syntax::parse(r"[\p{Changes_When_Casemapped}\p{Changes_When_Casefolded}]");
    members(hir.expect("the properties exist"))
});

/// In order, each non-ASCII character that has a lesser one of another case, and the least such.
pub(crate) fn case_folds() -> Vec<u32> {
    let mut folds = Vec::new();
    for c in CASED.iter().flat_map(|range| range.start()..=range.end()) {
        let mut cases = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
        cases.case_fold_simple();
        let least = cases.ranges()[0].start();
        if least < c && !c.is_ascii() {
            folds.extend([c, least].map(u32::from));
        }
    }
    folds
}

pub(super) fn members(hir: Hir) -> ClassUnicode {
    match hir.into_kind() {
        HirKind::Class(hir::Class::Unicode(class)) => class,
        HirKind::Literal(literal) => ClassUnicode::new(
            String::from_utf8_lossy(&literal.0).chars().map(|c| ClassUnicodeRange::new(c, c)),
        ),
        _ => ClassUnicode::empty(),
    }
}

pub(super) fn negated_if(negated: bool, mut class: ClassUnicode) -> ClassUnicode {
    if negated {
        class.negate();
    }
    class
}

impl Case {
    /// `class` with every character that is the same as a member.
    pub(super) fn fold(self, class: ClassUnicode) -> ClassUnicode {
        match self {
            Self::Exact => class,
            Self::Ascii => ascii(class),
            Self::Unicode => unicode(class),
        }
    }
}

/// `class` with the other cases of its members.
fn unicode(mut class: ClassUnicode) -> ClassUnicode {
    let count = |class: &ClassUnicode| class.iter().map(ClassUnicodeRange::len).sum::<usize>();
    if count(&class) <= WIDE as usize {
        class.case_fold_simple();
        return class;
    }
    // Folding can only add what is outside, so it is enough to start from the smaller side.
    let (mut inside, mut outside) = (CASED.clone(), CASED.clone());
    inside.intersect(&class);
    outside.difference(&class);
    if count(&outside) < count(&inside) {
        outside = ClassUnicode::new(outside.iter().copied());
        outside.case_fold_simple();
        inside.intersect(&outside);
    }
    // A fresh class, since one that is marked as folded would be left as it is.
    let mut inside = ClassUnicode::new(inside.iter().copied());
    inside.case_fold_simple();
    class.union(&inside);
    class
}

/// `class` with the other cases of its ASCII members.
fn ascii(mut class: ClassUnicode) -> ClassUnicode {
    let members = class.iter().flat_map(|range| range.start()..=range.end().min('z'));
    let others = members.filter(char::is_ascii_alphabetic).map(|c| char::from(c as u8 ^ 0x20));
    class.union(&ClassUnicode::new(others.map(|c| ClassUnicodeRange::new(c, c))));
    class
}

/// Works out the members of a class that is spelled `text`, under the flag `u`.
pub(super) struct Members<'t> {
    pub text: &'t str,
    pub case: Case,
    /// Whether `\d`, `\s` and `\w` keep to ASCII.
    pub is_ascii: bool,
}

impl Members<'_> {
    pub fn bracketed(&self, class: &ast::ClassBracketed) -> Result<ClassUnicode, hir::Error> {
        Ok(self.folded(self.set(&class.kind)?, class.negated))
    }

    /// A class is folded before it is negated.
    fn folded(&self, class: ClassUnicode, negated: bool) -> ClassUnicode {
        negated_if(negated, self.case.fold(class))
    }

    pub fn lone(&self, item: &ClassSetItem) -> Result<ClassUnicode, hir::Error> {
        self.item(item).map(|class| self.case.fold(class))
    }

    fn set(&self, set: &ClassSet) -> Result<ClassUnicode, hir::Error> {
        let operation = match set {
            ClassSet::Item(only) => return self.item(only),
            ClassSet::BinaryOp(operation) => operation,
        };
        let mut left = self.folded(self.set(&operation.lhs)?, false);
        let right = self.folded(self.set(&operation.rhs)?, false);
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => left.intersect(&right),
            ClassSetBinaryOpKind::Difference => left.difference(&right),
            ClassSetBinaryOpKind::SymmetricDifference => left.symmetric_difference(&right),
        }
        Ok(left)
    }

    fn item(&self, item: &ClassSetItem) -> Result<ClassUnicode, hir::Error> {
        let is_negated = match item {
            ClassSetItem::Bracketed(class) => return self.bracketed(class),
            ClassSetItem::Union(union) => {
                let mut all = ClassUnicode::empty();
                for part in &union.items {
                    all.union(&self.item(part)?);
                }
                return Ok(all);
            }
            &ClassSetItem::Perl(ast::ClassPerl { span, ref kind, negated }) if self.is_ascii => {
                let kind = match kind {
                    ast::ClassPerlKind::Digit => ast::ClassAsciiKind::Digit,
                    ast::ClassPerlKind::Space => ast::ClassAsciiKind::Space,
                    ast::ClassPerlKind::Word => ast::ClassAsciiKind::Word,
                };
                return self.item(&ClassSetItem::Ascii(ast::ClassAscii { span, kind, negated }));
            }
            ClassSetItem::Unicode(class) => class.is_negated(),
            ClassSetItem::Ascii(class) => class.negated,
            _ => false,
        };
        let (span, kind) = (*item.span(), ClassSet::Item(item.clone()));
        let alone = Ast::class_bracketed(ast::ClassBracketed { span, negated: false, kind });
        let class = members(Translator::new().translate(self.text, &alone)?);
        Ok(if is_negated { self.folded(negated_if(true, class), true) } else { class })
    }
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
}
