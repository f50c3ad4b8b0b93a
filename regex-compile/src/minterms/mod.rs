//! Minterms: the coarsest classes of characters, or of bytes, that a pattern cannot tell apart.

mod classes;
mod encoding;
mod multibyte;
mod partition;
mod trie;

pub use classes::{Classes, known};
pub use encoding::{Encoding, chars_with_lead, utf8_sequences};
use multibyte::MultibyteAtoms;
pub use partition::Partition;

use crate::parts::{Alphabet, Beyond, CharTrie, Checked, Parts};
use crate::syntax::{Class, Node};
use crate::{Haystack, Optimize, Options};

const ASCII: u32 = 0x80;
/// With more minterms than this, their sets alone would take hundreds of megabytes.
pub const MAX_MINTERMS: usize = 16_000;

/// What a haystack can hold besides the members of classes.
#[derive(Clone, Copy, Debug)]
pub enum Pseudo {
    /// A unit that is part of no character.
    Invalid,
    /// A stray continuation byte after a word character.
    StrayAfterWord,
    /// A stray continuation byte after any other character.
    StrayAfterOther,
}

/// The minterms of one pattern or set.
///
/// They are unions of *atoms*: first each direct unit, then the parts into which the classes cut
/// the non-ASCII characters, then the pseudo-characters.
pub struct Minterms {
    pub encoding: Encoding,
    pub classes: Classes,
    pub line_terminator: u8,
    /// The minterms of each class that is one minterm long; empty for the others.
    members: Vec<Vec<u32>>,
    of_atom: Vec<u32>,
    multibyte: Option<MultibyteAtoms>,
    has_strays: bool,
    /// The last minterm: either end of the haystack.
    pub edge: u32,
}

impl Minterms {
    /// `None` if there would be more than [`MAX_MINTERMS`].
    pub fn new(roots: &[&Node], options: &Options) -> Option<Self> {
        let mut classes = Classes::default();
        roots.iter().for_each(|root| classes.collect(root));
        let encoding = encoding::choose(roots, &classes, options);
        classes.add_implied(roots, encoding, options);
        if encoding == Encoding::Chars && classes.non_ascii_count() > MAX_MINTERMS {
            return None;
        }
        let multibyte = (encoding == Encoding::Chars).then(|| MultibyteAtoms::new(classes.all()));
        let pseudo = encoding.direct_units() + multibyte.as_ref().map_or(0, MultibyteAtoms::count);
        let atoms: Vec<Vec<u32>> = classes
            .all()
            .iter()
            .enumerate()
            .map(|(index, class)| {
                direct_atoms(class, encoding)
                    .chain(
                        multibyte
                            .iter()
                            .flat_map(|multibyte| multibyte.of_class(index))
                            .map(|atom| ASCII + atom),
                    )
                    .collect()
            })
            .collect();

        let has_strays = multibyte.is_some()
            && options.haystack == Haystack::Bytes
            && classes.has_unicode_word_assertion;
        let pseudo_count = if has_strays {
            3
        } else {
            u32::from(multibyte.is_some() && options.haystack != Haystack::Str)
        };
        let mut partition = Partition::new((pseudo + pseudo_count) as usize);
        atoms.iter().for_each(|atoms| partition.refine(atoms));
        if has_strays {
            (pseudo..pseudo + pseudo_count).for_each(|atom| partition.refine(&[atom]));
        }
        let (of_atom, edge) = partition.finish();
        let members = atoms.iter().map(|atoms| distinct(atoms, &of_atom, edge)).collect();
        let line_terminator = options.line_terminator;
        (edge as usize <= MAX_MINTERMS).then_some(Self {
            encoding,
            classes,
            line_terminator,
            members,
            of_atom,
            multibyte,
            has_strays,
            edge,
        })
    }

    /// How many there are, the edge included.
    pub fn columns(&self) -> usize {
        self.edge as usize + 1
    }

    /// The minterms of a class, in order; `None` if a member can take several to spell.
    pub fn of_class(&self, class: &Class) -> Option<&[u32]> {
        self.encoding
            .is_one_minterm(class)
            .then(|| self.members[self.classes.id(class).0].as_slice())
    }

    /// The minterm of a pseudo-character, if word assertions have to tell it apart.
    pub fn of_pseudo(&self, pseudo: Pseudo) -> Option<u32> {
        self.has_strays.then(|| self.of_atom[self.of_atom.len() - 3 + pseudo as usize])
    }

    /// The minterm of each unit that stands alone.
    pub fn direct(&self) -> &[u32] {
        &self.of_atom[..self.encoding.direct_units() as usize]
    }

    /// The minterms of the atoms past the direct units.
    pub fn beyond(&self) -> &[u32] {
        &self.of_atom[self.encoding.direct_units() as usize..]
    }

    /// The first and last code point and the minterm of each stretch of non-ASCII characters.
    fn multibyte_pieces(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        let pieces = self.multibyte.iter().flat_map(MultibyteAtoms::pieces);
        pieces.map(|(first, last, atom)| (first, last, self.beyond()[atom as usize]))
    }

    /// The characters or bytes of each minterm, as inclusive ranges.
    pub fn ranges(&self) -> Vec<Vec<(u32, u32)>> {
        let direct = (0..).zip(self.direct()).map(|(unit, &minterm)| (unit, unit, minterm));
        let mut ranges = vec![Vec::new(); self.columns()];
        for (first, last, minterm) in direct.chain(self.multibyte_pieces()) {
            match ranges[minterm as usize].last_mut() {
                Some((_, end)) if *end + 1 == first => *end = last,
                _ => ranges[minterm as usize].push((first, last)),
            }
        }
        ranges
    }

    /// The tables that map a haystack to these minterms. Its reader is added to `parts`.
    pub fn alphabet(&self, options: &Options, parts: &mut Parts) -> Alphabet {
        // Minterms are numbered by their first atom, so those of direct units fit a byte.
        let mut direct: Vec<u8> = self.direct().iter().map(|&minterm| minterm as u8).collect();
        let beyond = match &self.multibyte {
            None => {
                let last = direct[direct.len() - 1];
                if options.optimize == Optimize::Size {
                    direct.truncate(
                        direct
                            .iter()
                            .rposition(|&minterm| minterm != last)
                            .map_or(0, |index| index + 1),
                    );
                }
                Beyond::Units(last.into())
            }
            Some(atoms) if options.haystack == Haystack::Str => {
                Beyond::Chars(parts.add(atoms.tables(self.beyond())))
            }
            Some(atoms) => {
                let invalid =
                    self.of_pseudo(Pseudo::Invalid).unwrap_or(self.of_atom[self.of_atom.len() - 1]);
                let (multibyte, strays) = (atoms.tables(self.beyond()), self.strays());
                Beyond::Chars(parts.add(Checked { multibyte, invalid: invalid as u16, strays }))
            }
        };
        let has_trie = self.multibyte.is_some() && options.optimize == Optimize::Speed;
        let cells = if has_trie { self.trie(options.haystack) } else { Vec::new() };
        Alphabet { direct, trie: CharTrie { cells }, beyond, edge: self.edge as u16 }
    }

    /// The minterm of a stray continuation byte after each minterm, if word assertions need it.
    fn strays(&self) -> Vec<u16> {
        let (Some(word), Some(other)) =
            (self.of_pseudo(Pseudo::StrayAfterWord), self.of_pseudo(Pseudo::StrayAfterOther))
        else {
            return Vec::new();
        };
        let mut strays = vec![other as u16; self.columns()];
        for &minterm in self.of_class(known::unicode_word()).unwrap_or_default() {
            strays[minterm as usize] = word as u16;
        }
        strays
    }

    fn trie(&self, haystack: Haystack) -> Vec<u8> {
        let mut runs: Vec<(u32, u32)> =
            self.multibyte_pieces().map(|(first, _, minterm)| (first, minterm)).collect();
        runs.dedup_by_key(|run| run.1);
        let script: Vec<char> = self.classes.all().iter().filter_map(Class::sample).collect();
        trie::build(&runs, &script, haystack == Haystack::Str)
    }
}

fn direct_atoms(class: &Class, encoding: Encoding) -> impl Iterator<Item = u32> {
    let end = if encoding.is_one_minterm(class) { encoding.direct_units() } else { 0 };
    class
        .ranges
        .iter()
        .take_while(move |range| range.0 < end)
        .flat_map(move |&(first, last)| first..end.min(last + 1))
}

fn distinct(atoms: &[u32], of_atom: &[u32], count: u32) -> Vec<u32> {
    if let [atom] = *atoms {
        return vec![of_atom[atom as usize]];
    }
    let mut present = vec![false; count as usize];
    atoms.iter().for_each(|&atom| present[of_atom[atom as usize] as usize] = true);
    (0..count).filter(|&minterm| present[minterm as usize]).collect()
}
