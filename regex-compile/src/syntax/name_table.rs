//! The names of Unicode's characters.
//!
//! Checked-in source may use them with no feature on, so they are in every build: as text, which
//! costs rustc nothing. `.ci/names` writes it in sections: names, aliases, the first and last of each
//! range of ideographs, and the licence. A line has the code point unless that is the next one, how
//! many letters of the name before are kept, and the letters that follow those.

use std::sync::LazyLock;

use super::{Assertion, Node, Side};

const IDEOGRAPH: &str = "CJK UNIFIED IDEOGRAPH";
/// How many nodes of a pattern may be tried on all the names together.
const MAX_WORK: usize = 50_000_000;

type Names = Vec<(char, String)>;

static NAMES: LazyLock<Names> = LazyLock::new(|| section(0));
static ALIASES: LazyLock<Names> = LazyLock::new(|| section(1));

fn section(index: usize) -> Names {
    const VALID: &str = "the table is well formed";
    let lines = include_str!("names.txt").split("---").nth(index).expect(VALID).trim().lines();
    let (mut names, mut code, mut name) = (Vec::new(), 0, String::new());
    for line in lines {
        let (number, rest) = line.split_once(';').expect(VALID);
        let (kept, added) = rest.split_once(';').expect(VALID);
        code = u32::from_str_radix(number, 16).unwrap_or(code + 1);
        name.truncate(kept.parse().expect(VALID));
        name += added;
        names.push((char::from_u32(code).expect(VALID), name.clone()));
    }
    names
}

/// The characters whose names are their numbers.
fn ideographs() -> Vec<char> {
    let mut all = Vec::new();
    section(2).chunks(2).for_each(|ends| all.extend(ends[0].0..=ends[1].0));
    all
}

/// A name without what UAX #44 ignores in one: case, spaces, underscores and hyphens inside words.
fn loose(name: &str) -> String {
    let is_word = |at: usize| name.as_bytes().get(at).is_some_and(u8::is_ascii_alphanumeric);
    let mut key = String::new();
    for (at, c) in name.char_indices() {
        let is_medial = c == '-' && is_word(at.wrapping_sub(1)) && is_word(at + 1);
        if !(is_medial || c == '_' || c.is_ascii_whitespace()) {
            key.push(c.to_ascii_uppercase());
        }
    }
    key
}

/// The character with this name or alias.
pub(super) fn named(name: &str) -> Option<char> {
    let key = loose(name);
    if let Some(number) = key.strip_prefix(&loose(IDEOGRAPH)) {
        let c = char::from_u32(u32::from_str_radix(number, 16).ok()?)?;
        return ideographs().contains(&c).then_some(c);
    }
    // Only the hyphen tells this name from that of U+116C.
    if key == "HANGULJUNGSEONGOE" && name.to_ascii_uppercase().contains("O-E") {
        return Some('\u{1180}');
    }
    let (first, last) = (key.get(..1)?, key.get(key.len() - 1..)?);
    let is_it =
        |known: &str| known.starts_with(first) && known.ends_with(last) && loose(known) == key;
    NAMES.iter().chain(&*ALIASES).find(|(_, known)| is_it(known)).map(|&(c, _)| c)
}

/// In order, the characters in whose names `pattern` finds a match, unless that takes too long.
pub(super) fn matching(pattern: &Node) -> Option<Vec<char>> {
    let mut names = NAMES.clone();
    names.extend(ideographs().into_iter().map(|c| (c, format!("{IDEOGRAPH}-{:X}", u32::from(c)))));
    let (mut members, mut work) = (Vec::new(), 0);
    for (c, name) in &names {
        let mut search = Search { name: name.as_bytes(), work: &mut work };
        if search.ends(pattern, (2 << name.len()) - 1)? != 0 {
            members.push(*c);
        }
    }
    members.sort_unstable();
    Some(members)
}

/// A bit for each position in a name. The longest has 88 letters.
type Positions = u128;

/// A search of one name. The macros have no runtime to do it with.
struct Search<'a> {
    name: &'a [u8],
    work: &'a mut usize,
}

impl Search<'_> {
    /// Where the matches of `node` end that begin at any of `starts`.
    fn ends(&mut self, node: &Node, starts: Positions) -> Option<Positions> {
        *self.work += 1;
        if starts == 0 || *self.work > MAX_WORK {
            return (starts == 0).then_some(0);
        }
        let mut ends = 0;
        match node {
            Node::Empty | Node::Group { .. } | Node::Concat(_) => {
                return node.children().iter().try_fold(starts, |at, part| self.ends(part, at));
            }
            Node::Alternate(branches) => {
                for branch in branches {
                    ends |= self.ends(branch, starts)?;
                }
            }
            Node::Repeat { body, min, max, .. } => {
                let (mut reached, mut rounds) = (starts, 0);
                while reached != 0 && max.is_none_or(|max| rounds <= max) {
                    ends |= if rounds >= *min { reached } else { 0 };
                    (reached, rounds) = (self.ends(body, reached)? & !ends, rounds + 1);
                }
            }
            _ => {
                for at in starts.trailing_zeros() as usize..=starts.ilog2() as usize {
                    if starts >> at & 1 == 1 && self.holds(node, at)? {
                        ends |= 1 << (at + usize::from(matches!(node, Node::Class(_))));
                    }
                }
            }
        }
        Some(ends)
    }

    /// Whether a class or an assertion matches at `at`.
    fn holds(&mut self, node: &Node, at: usize) -> Option<bool> {
        let name = self.name;
        let is_word = |at: usize| name.get(at).is_some_and(u8::is_ascii_alphanumeric);
        let sides = || [is_word(at.wrapping_sub(1)), is_word(at)];
        Some(match node {
            Node::Class(class) => name.get(at).is_some_and(|&letter| {
                class
                    .ranges
                    .iter()
                    .find(|range| u32::from(letter) <= range.1)
                    .is_some_and(|range| range.0 <= letter.into())
            }),
            Node::Look { side: Side::Ahead, negated, body } => {
                (self.ends(body, 1 << at)? != 0) != *negated
            }
            Node::Look { negated, body, .. } => {
                (self.ends(body, (2 << at) - 1)? >> at & 1 == 1) != *negated
            }
            Node::Assert(assertion) => match assertion {
                Assertion::Start | Assertion::StartLF | Assertion::StartCRLF => at == 0,
                Assertion::End | Assertion::EndLF | Assertion::EndCRLF => at == name.len(),
                Assertion::WordAscii | Assertion::WordUnicode => sides()[0] != sides()[1],
                Assertion::WordAsciiNegate | Assertion::WordUnicodeNegate => {
                    sides()[0] == sides()[1]
                }
                Assertion::WordStartAscii | Assertion::WordStartUnicode => sides() == [false, true],
                Assertion::WordEndAscii | Assertion::WordEndUnicode => sides() == [true, false],
                Assertion::WordStartHalfAscii | Assertion::WordStartHalfUnicode => !sides()[0],
                Assertion::WordEndHalfAscii | Assertion::WordEndHalfUnicode => !sides()[1],
            },
            _ => unreachable!("a pattern for names has no Boolean operator"),
        })
    }
}

#[cfg(all(test, feature = "interpret"))]
mod tests {
    use super::*;
    use crate::{Interpreter, Options, compile};

    fn all_names() -> Names {
        let named = |c| Some((c, unicode_names2::name(c)?.to_string()));
        (char::MIN..=char::MAX).filter_map(named).collect()
    }

    #[test]
    fn names_are_found_as_another_table_finds_them() {
        let (numbered, listed): (Names, Names) =
            all_names().into_iter().partition(|(_, name)| name.starts_with(IDEOGRAPH));
        assert!(listed == *NAMES && numbered.iter().map(|it| it.0).eq(ideographs()));
        let drawn = listed.iter().chain(&numbered).step_by(1499).chain(ALIASES.iter().step_by(9));
        let hard = "HANGUL JUNGSEONG O-E,HANGUL JUNGSEONG OE,TIBETAN LETTER -A,TIBETAN LETTER A,,é,OX X,\
                    CJK UNIFIED IDEOGRAPH-04E00,CJK UNIFIED IDEOGRAPH-41";
        for name in drawn.map(|(_, name)| name.as_str()).chain(hard.split(',')) {
            for name in [name, &name.to_lowercase().replace(' ', "_"), &name.replace('-', " ")] {
                assert_eq!(named(name), unicode_names2::character(name), "{name}");
            }
        }
    }

    #[test]
    fn patterns_for_names_match_as_any_other_does() {
        let (names, options) =
            (all_names(), Options { case_insensitive: true, ..Options::default() });
        for pattern in [
            r"SMIL(E|ING)\b",
            r"^(?:\w+ ){9,10}\w{2,3}?$",
            r"(?<!SMALL |\d)\<letter [a-c]\>(?!.*WITH)",
            r"\B-|(?:O*|K){3}X(?=E)|F{4}",
        ] {
            let search = Interpreter::<u8>::new(compile(pattern, &options).unwrap());
            let found =
                names.iter().filter(|(_, name)| search.program().is_match(name.as_bytes(), 0));
            let root = crate::syntax::parse(pattern, &options).unwrap().root;
            assert_eq!(matching(&root), Some(found.map(|it| it.0).collect()), "{pattern}");
        }
    }
}
