//! The distinct classes that a pattern names or implies.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::{ASCII, Encoding, utf8_sequences};
use crate::Options;
use crate::syntax::{Assertion, Class, Node};

/// A class with more ranges than this is looked up by address before it is compared.
const LARGE: usize = 16;

/// A class's index in [`Classes::all`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassId(pub usize);

/// Distinct classes, in order of first appearance.
pub struct Classes {
    all: Vec<Class>,
    /// Literals are mostly single ASCII characters, which this table finds quickly.
    ascii: [Option<ClassId>; ASCII as usize],
    large: Vec<(Class, ClassId)>,
    others: BTreeMap<Class, ClassId>,
    pub has_unicode_word_assertion: bool,
}

impl Default for Classes {
    fn default() -> Self {
        Self {
            all: Vec::new(),
            ascii: [None; ASCII as usize],
            large: Vec::new(),
            others: BTreeMap::new(),
            has_unicode_word_assertion: false,
        }
    }
}

impl Classes {
    pub fn all(&self) -> &[Class] {
        &self.all
    }

    pub fn non_ascii_count(&self) -> usize {
        self.all.iter().filter(|class| !known::is_ascii(class)).count()
    }

    /// The id of a class that has been added.
    pub fn id(&self, class: &Class) -> ClassId {
        self.find(class).expect("every class was collected")
    }

    fn find(&self, class: &Class) -> Option<ClassId> {
        match *class.ranges {
            [(first, last)] if first == last && last < ASCII => self.ascii[first as usize],
            _ => {
                let same = self.large.iter().take(LARGE).find(|(large, _)| {
                    Arc::ptr_eq(&large.ranges, &class.ranges) && large.raw == class.raw
                });
                same.map(|&(_, id)| id).or_else(|| self.others.get(class).copied())
            }
        }
    }

    fn add(&mut self, class: &Class) {
        if self.find(class).is_some() {
            return;
        }
        let id = ClassId(self.all.len());
        self.all.push(class.clone());
        match *class.ranges {
            [(first, last)] if first == last && last < ASCII => {
                self.ascii[first as usize] = Some(id)
            }
            _ => drop(self.others.insert(class.clone(), id)),
        }
        if class.ranges.len() > LARGE {
            self.large.push((class.clone(), id));
        }
    }

    /// Adds the classes that `node` names.
    pub(super) fn collect(&mut self, node: &Node) {
        match node {
            Node::Class(class) | Node::Not { universe: class, .. } => self.add(class),
            Node::Assert(assertion) => {
                self.has_unicode_word_assertion |= known::is_unicode_word(*assertion)
            }
            _ => {}
        }
        node.children().iter().for_each(|child| self.collect(child));
    }

    /// Adds the classes that assertions look for, and the byte ranges that spell the others.
    pub(super) fn add_implied(&mut self, roots: &[&Node], encoding: Encoding, options: &Options) {
        let spelt: Vec<Class> =
            self.all.iter().filter(|class| !encoding.is_one_minterm(class)).cloned().collect();
        for class in &spelt {
            utf8_sequences(class)
                .iter()
                .flatten()
                .for_each(|&(first, last)| self.add(&known::bytes(first, last)));
        }
        if encoding.needs_boundary_guard(roots, options) {
            self.add(&known::continuation());
        }
        roots.iter().for_each(|root| self.add_asserted(root, encoding, options.line_terminator));
    }

    fn add_asserted(&mut self, node: &Node, encoding: Encoding, line_terminator: u8) {
        match *node {
            Node::Assert(Assertion::Start | Assertion::End) => {}
            Node::Assert(Assertion::StartLF | Assertion::EndLF) => {
                self.add(&known::byte(line_terminator))
            }
            Node::Assert(Assertion::StartCRLF | Assertion::EndCRLF) => {
                b"\r\n".iter().for_each(|&byte| self.add(&known::byte(byte)))
            }
            Node::Assert(assertion) if !known::is_unicode_word(assertion) => {
                self.add(known::ascii_word())
            }
            Node::Assert(_) if encoding == Encoding::Chars => self.add(known::unicode_word()),
            _ => node
                .children()
                .iter()
                .for_each(|child| self.add_asserted(child, encoding, line_terminator)),
        }
    }
}

/// Classes that the compiler itself has to name.
pub mod known {
    use std::sync::LazyLock;

    use regex_syntax::hir::LookSet;

    use super::{ASCII, Assertion, Class, Node, Options};

    fn parse(class: &str) -> Class {
        match crate::syntax::parse(class, &Options::default()).map(|parsed| parsed.root) {
            Ok(Node::Class(class)) => class,
            _ => unreachable!("{class} is a class"),
        }
    }

    pub fn unicode_word() -> &'static Class {
        static CLASS: LazyLock<Class> = LazyLock::new(|| parse(r"\w"));
        &CLASS
    }

    pub fn ascii_word() -> &'static Class {
        static CLASS: LazyLock<Class> = LazyLock::new(|| parse(r"(?-u:\w)"));
        &CLASS
    }

    pub fn bytes(first: u8, last: u8) -> Class {
        Class { raw: !last.is_ascii(), ranges: [(first.into(), last.into())].into() }
    }

    pub fn byte(byte: u8) -> Class {
        bytes(byte, byte)
    }

    /// The bytes that continue a UTF-8 sequence.
    pub fn continuation() -> Class {
        bytes(0x80, 0xBF)
    }

    pub fn is_ascii(class: &Class) -> bool {
        class.ranges.last().is_none_or(|range| range.1 < ASCII)
    }

    pub fn is_unicode_word(assertion: Assertion) -> bool {
        LookSet::singleton(assertion).contains_word_unicode()
    }
}
