//! Sets of minterms, written as classes.

use super::ranges::{BYTES, CHARS, Ranges, common, merged, without};
use super::vocabulary::{Formula, Product, Vocabulary};
use crate::Options;
use crate::minterms::{Encoding, Minterms};

/// A list of more ranges than this is cut short.
const SHOWN_RANGES: usize = 8;

/// Stands for the class of everything.
pub(super) const ANY: &str = "any";

/// Writes classes in the words of one pattern.
pub(super) struct Notation {
    /// The pattern and its pieces.
    source: String,
    vocabulary: Vocabulary,
}

impl Notation {
    pub fn new(pattern: &str, options: &Options) -> Self {
        let pieces = options.define.iter().map(|(_, piece)| piece.as_str());
        let source: String = [pattern].into_iter().chain(pieces).collect();
        Self { vocabulary: Vocabulary::new(&source), source }
    }

    /// Each minterm but the edge of the haystack.
    pub fn minterms(&self, minterms: &Minterms) -> Vec<String> {
        let class = |ranges: &Ranges| self.class(ranges.clone(), minterms.encoding);
        minterms.ranges()[..minterms.edge as usize].iter().map(class).collect()
    }

    /// The shortest way to write the class with these ranges, which may be in any order.
    pub fn class(&self, ranges: Ranges, encoding: Encoding) -> String {
        let all = if encoding == Encoding::Bytes { BYTES } else { CHARS };
        let members = common(&merged(ranges), all);
        let others = without(all, &members);
        let (negation, listed) = match (&members[..], &others[..]) {
            ([], _) => return "(ill-formed)".to_owned(),
            (_, []) => return ANY.to_owned(),
            (&[(first, last)], _) if first == last => return self.member(first, encoding),
            _ if others.len() < members.len() => ("^", &others),
            _ => ("", &members),
        };
        let is_plain = encoding == Encoding::Bytes || listed.iter().all(|range| range.1 < 0x80);
        let formulas = [(&members, false), (&others, true)].into_iter().filter(|_| !is_plain);
        formulas
            .filter_map(|(set, is_negated)| Some((self.vocabulary.formula(set)?, is_negated)))
            .filter(|(formula, _)| formula.length() <= listed.len())
            .min_by_key(|(formula, _)| formula.length())
            .map(|(formula, is_negated)| self.formula(&formula, is_negated))
            .unwrap_or_else(|| format!("[{negation}{}]", self.listed(listed, encoding)))
    }

    fn formula(&self, Formula { products, added, removed }: &Formula, is_negated: bool) -> String {
        let [added, removed] = [added, removed].map(|set| self.listed(set, Encoding::Chars));
        if let ([only], "") = (&products[..], &*added) {
            return product(only, &removed, is_negated);
        }
        let union: String = products.iter().map(|one| product(one, "", false)).collect();
        difference(&(union + &added), &removed, is_negated)
    }

    fn listed(&self, ranges: &[(u32, u32)], encoding: Encoding) -> String {
        let range = |&(first, last): &(u32, u32)| {
            let ends = [first, last].map(|end| self.member(end, encoding));
            match last - first {
                0 => ends[0].clone(),
                span => ends.join(if span == 1 { "" } else { "-" }),
            }
        };
        let cut = (ranges.len() > SHOWN_RANGES).then(|| "…".to_owned());
        ranges.iter().take(SHOWN_RANGES).map(range).chain(cut).collect()
    }

    fn member(&self, code: u32, encoding: Encoding) -> String {
        // Whoever typed a letter can read it, unless it reorders or joins what is beside it.
        let is_legible = |letter: char| {
            let stands_alone = matches!(code, 0xC0..0x2B0 | 0x370..0x530 | 0x1E00..0x2000 | 0x3041..0xA000 | 0xAC00..0xD7A4);
            stands_alone && letter.is_alphabetic() && self.source.contains(letter)
        };
        match char::from_u32(code).filter(|member| member.is_ascii() || encoding == Encoding::Chars)
        {
            Some(member @ ('\\' | '[' | ']' | '-' | '^')) => format!("\\{member}"),
            Some(member @ ('\n' | '\r' | '\t')) => member.escape_default().collect(),
            Some(member) if member.is_ascii_graphic() || is_legible(member) => member.to_string(),
            _ if code <= 0xFF => format!("\\x{code:02X}"),
            _ => format!("\\x{{{code:X}}}"),
        }
    }
}

/// A product less some listed characters.
fn product(Product { within, outside }: &Product, removed: &str, is_negated: bool) -> String {
    match (&within[..], &outside[..], removed) {
        ([name], [], "") if !is_negated => (*name).to_owned(),
        ([], [name], "") if is_negated => (*name).to_owned(),
        ([name], [], "") | ([], [name], "") => name[..2].to_uppercase() + &name[2..],
        ([], ..) => difference(&(outside.concat() + removed), "", !is_negated),
        _ => difference(&within.join("&&"), &(outside.concat() + removed), is_negated),
    }
}

fn difference(kept: &str, removed: &str, is_negated: bool) -> String {
    let negation = if is_negated { "^" } else { "" };
    let minus = if removed.is_empty() { "" } else { "--" };
    format!("[{negation}{kept}{minus}{removed}]")
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::syntax::{Node, parse};

    fn ranges(class: &str) -> Ranges {
        match parse(class, &Options::default()).unwrap().root {
            Node::Class(class) => class.ranges.to_vec(),
            other => panic!("{class} is {other:?}"),
        }
    }

    fn written(class: &str) -> String {
        Notation::new(class, &Options::default()).class(ranges(class), Encoding::Chars)
    }

    #[test]
    fn a_class_is_written_as_one_would() {
        let classes = r"\d \S \W \p{Greek} \PL [^\d\s] [\d\s] [\w--\d] [\d--0]
                        [\w\-] [^\s@] [0-9] [а-я] [\p{Greek}&&\p{Lu}] [\x{5D0}-\x{5EA}]";
        classes.split_whitespace().for_each(|class| assert_eq!(written(class), class));
        assert_eq!(written("[א-ת]"), r"[\x{5D0}-\x{5EA}]");
    }

    #[test]
    fn what_is_written_means_the_same() {
        let atoms =
            [r"\d", r"\s", r"\W", r"\p{Greek}", r"\p{Lu}", r"\PL", "[0a-f]", r"[\-é]", "[٠]"];
        let mut rng = Rng::with_seed(1);
        for _ in 0..200 {
            let mut class = atoms[rng.usize(..atoms.len())].to_owned();
            for _ in 0..rng.usize(1..4) {
                let operator = ["", "", "--", "&&"][rng.usize(..4)];
                class = format!("[{class}{operator}{}]", atoms[rng.usize(..atoms.len())]);
            }
            let (text, expected) = (written(&class), ranges(&class));
            assert!(!text.contains(['…', '٠']), "{class} as {text}");
            if !expected.is_empty() && text != ANY {
                assert!(ranges(&text) == expected, "{class} as {text}");
            }
        }
    }
}
