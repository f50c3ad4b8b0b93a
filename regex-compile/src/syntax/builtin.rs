//! `\R`, `\X`, `\b{g}` and `unicode_lines`, spelled as patterns.
//! The cluster rules are those of UAX #29.

use super::Node;
use crate::Options;

pub(super) const LINE_BREAK: &str = r"\r\n|\r(?!\n)|[\n\v\f\x{85}\x{2028}\x{2029}]";

/// `(?m:^)` and `(?m:$)` under `unicode_lines`. Neither holds inside a CRLF.
pub(super) const LINE_START: &str = r"\A|(?<=[\n\v\f\x85\u2028\u2029])|(?<=\r)(?!\n)";
pub(super) const LINE_END: &str = r"\z|(?=[\v\f\r\x85\u2028\u2029])|(?=\n)(?<!\r)";

/// `.` under `unicode_lines`, and `(?s:.)`, which takes a CRLF as one.
pub(super) const NO_LINE_BREAK: &str = r"[^\n-\r\x85\u2028\u2029]";
pub(super) const ANY_WITH_CRLF: &str = r"\r\n|\r(?!\n)|[^\r]";

/// A position where no line break starts.
pub(super) const BEFORE_NO_LINE_BREAK: &str = r"(?![\n-\r\x85\u2028\u2029])";

/// A cluster. Each branch can end only where the cluster does, and no lookaround spans more than
/// one character. After an emoji or a consonant, the tail either is not followed by another or is
/// one of those that join nothing.
const CLUSTER: &str = r"(?x)
    \r\n | \r(?!\n) | [<control>--\r]
  | <prepend>+ (?![^<control>])
  | <prepend>* (?:
        (?: <l>* (?: <v>+ | <lv> <v>* | <lvt> ) <t>* | <l>+ | <t>+ ) <mark>*
            (?: (?<!<l>) | (?![<l><v><lv><lvt>]) )
            (?: (?<![<lv><v>]) | (?![<v><t>]) )
            (?: (?<![<lvt><t>]) | (?!<t>) )
      | <ri> (?: <ri> | (?!<ri>) ) <mark>*
      | <emoji> (?: <extend>* <zwj> <emoji> )*
            (?: <mark>* (?!<emoji>) | <extend>* (?: <zwj> <mark>+ | <spacing> <mark>* )? )
      | <consonant> (?: [<inner>--<linker>]* <linker> <inner>* <consonant> )*
            (?: <mark>* (?!<consonant>) | [<inner>--<linker>]* | <inner>* [<mark>--<inner>] <mark>* )
      | [^<control><prepend><l><v><t><lv><lvt><ri><emoji><consonant>] <mark>*
    ) (?!<mark>)";

/// A position inside a cluster.
const INSIDE: &str = r"(?x:
    (?<=\r) (?=\n)
  | (?<=[^<control>]) (?=<mark>)
  | (?<=<prepend>) (?=[^<control>])
  | (?<=<l>) (?=[<l><v><lv><lvt>])
  | (?<=[<lv><v>]) (?=[<v><t>])
  | (?<=[<lvt><t>]) (?=<t>)
  | (?=<consonant>) (?<=<consonant> <inner>* <linker> <inner>*)
  | (?=<emoji>) (?<=<emoji> <extend>* <zwj>)
  | (?=<ri>) (?<=(?<!<ri>) (?:<ri><ri>)* <ri>) )";

/// A position that does not split the encoding of a character.
pub(super) const ALIGNED: &str = r"(?:\A|\z|(?<=(?s:.))|(?=(?s:.)))";

/// Each class may use those after it.
const CLASSES: [(&str, &str); 16] = [
    ("<consonant>", CONSONANTS),
    ("<linker>", LINKERS),
    ("<inner>", r"[<extend><zwj>--\x{200C}]"),
    ("<mark>", "[<extend><zwj><spacing>]"),
    ("<control>", r"[\p{gcb=Control}\r\n]"),
    ("<prepend>", r"\p{gcb=Prepend}"),
    ("<extend>", r"\p{gcb=Extend}"),
    ("<spacing>", r"\p{gcb=SpacingMark}"),
    ("<zwj>", r"\x{200D}"),
    ("<emoji>", r"\p{Extended_Pictographic}"),
    ("<ri>", r"\p{gcb=RI}"),
    ("<l>", r"\p{gcb=L}"),
    ("<v>", r"\p{gcb=V}"),
    ("<t>", r"\p{gcb=T}"),
    ("<lv>", r"\p{gcb=LV}"),
    ("<lvt>", r"\p{gcb=LVT}"),
];

/// `Indic_Conjunct_Break=Consonant` in Unicode 16.0, a property that regex-syntax lacks.
pub(super) const CONSONANTS: &str = concat!(
    r"[\u0915-\u0939\u0958-\u095F\u0978-\u097F",
    r"\u0995-\u09A8\u09AA-\u09B0\u09B2\u09B6-\u09B9\u09DC\u09DD\u09DF\u09F0\u09F1",
    r"\u0A95-\u0AA8\u0AAA-\u0AB0\u0AB2\u0AB3\u0AB5-\u0AB9\u0AF9",
    r"\u0B15-\u0B28\u0B2A-\u0B30\u0B32\u0B33\u0B35-\u0B39\u0B5C\u0B5D\u0B5F\u0B71",
    r"\u0C15-\u0C28\u0C2A-\u0C39\u0C58-\u0C5A\u0D15-\u0D3A]",
);

/// `Indic_Conjunct_Break=Linker`: the viramas of the same six scripts.
pub(super) const LINKERS: &str = r"[\u094D\u09CD\u0ACD\u0B4D\u0C4D\u0D4D]";

/// The tree of one of these spellings, which no flag affects.
pub(super) fn tree(spelling: &str) -> Node {
    super::parse(spelling, &Options::default()).expect("the spelling is well formed").root
}

fn spell(template: &str) -> String {
    CLASSES.iter().fold(template.to_owned(), |text, (name, class)| text.replace(name, class))
}

pub(super) fn cluster() -> String {
    spell(CLUSTER)
}

/// An empty text has no cluster, and so no boundary.
pub(super) fn cluster_boundary(negated: bool) -> String {
    if negated { spell(INSIDE) } else { format!(r"{ALIGNED}(?!\A\z|{})", spell(INSIDE)) }
}
