//! `\R`, `\X` and `\b{g}`, spelled as patterns. The cluster rules are those of UAX #29.

use std::sync::LazyLock;

use unicode_segmentation::UnicodeSegmentation;

pub(super) const LINE_BREAK: &str = r"\r\n|\r(?!\n)|[\n\v\f\x{85}\x{2028}\x{2029}]";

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
const ALIGNED: &str = r"(?:\A|\z|(?<=(?s:.))|(?=(?s:.)))";

/// Each class may use those after it.
const CLASSES: [(&str, &str); 14] = [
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

/// The consonants and linkers of Indic_Conjunct_Break, found by asking what forms a conjunct.
static CONJUNCTS: LazyLock<[(&str, String); 2]> = LazyLock::new(|| {
    const KA: char = '\u{915}';
    const VIRAMA: char = '\u{94D}';
    let class = |probe: fn(char) -> [char; 3]| {
        let joins = |&c: &char| String::from_iter(probe(c)).graphemes(true).count() == 1;
        format!("[{}]", ('\u{900}'..'\u{D80}').filter(joins).collect::<String>())
    };
    [
        ("<consonant>", format!("[{}--<mark>]", class(|c| [KA, VIRAMA, c]))),
        ("<linker>", format!("[{}&&<mark>]", class(|c| [KA, c, KA]))),
    ]
});

fn spell(template: &str) -> String {
    let classes = CONJUNCTS.iter().map(|(name, class)| (*name, class.as_str())).chain(CLASSES);
    classes.fold(template.to_owned(), |text, (name, class)| text.replace(name, class))
}

pub(super) fn cluster() -> String {
    spell(CLUSTER)
}

pub(super) fn cluster_boundary(negated: bool) -> String {
    if negated { spell(INSIDE) } else { format!("{ALIGNED}(?!{})", spell(INSIDE)) }
}
