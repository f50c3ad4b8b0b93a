//! Building the runtime's tries of characters.

use regex_core::text::{CharSet, DIGIT, WORD};

use crate::minterms::known;

const BLOCK_LEAVES: usize = 64;

/// The tables of a [`CharSet`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct CharTable {
    pub blocks: Vec<u8>,
    pub nodes: Vec<u8>,
    pub leaves: Vec<u8>,
}

impl CharTable {
    /// The non-ASCII characters among `ranges`. A trie numbers 254 distinct blocks besides the
    /// empty and the full one, so a class that tells more apart has no table.
    pub fn new(ranges: &[(u32, u32)]) -> Option<Self> {
        let mut blocks = vec![[0; BLOCK_LEAVES]];
        for &(first, last) in ranges {
            let (mut first, last) = (first.max(0x80) as usize, last as usize);
            blocks.resize(blocks.len().max((last >> 12) + 1), [0; BLOCK_LEAVES]);
            let leaves = blocks.as_flattened_mut();
            while first <= last {
                let stop = if first | 63 < last { first | 63 } else { last };
                leaves[first >> 6] |= u64::MAX >> (63 - (stop - first)) << (first & 63);
                first = stop + 1;
            }
        }
        let (mut table, mut nodes) = (Self::default(), Vec::new());
        for leaf in &mut blocks[0][..CharSet::DIRECT_LEAVES] {
            table.leaves.extend_from_slice(&std::mem::take(leaf).to_le_bytes());
        }
        for (block, leaves) in blocks.iter().enumerate() {
            let node = match nodes.iter().position(|&known| known == leaves) {
                _ if block > 0 && *leaves == [0; BLOCK_LEAVES] => CharSet::EMPTY_NODE.into(),
                _ if *leaves == [u64::MAX; BLOCK_LEAVES] => CharSet::FULL_NODE.into(),
                Some(known) => known + 2,
                None => {
                    table.add_node(leaves);
                    nodes.push(leaves);
                    nodes.len() + 1
                }
            };
            table.blocks.push(u8::try_from(node).ok()?);
        }
        Some(table)
    }

    fn add_node(&mut self, leaves: &[u64; BLOCK_LEAVES]) {
        let (mut stored, mut full, first) = (0_u64, 0_u64, self.leaves.len() / 8);
        for (place, &leaf) in leaves.iter().enumerate() {
            match leaf {
                0 => {}
                u64::MAX => full |= 1 << place,
                _ => {
                    stored |= 1 << place;
                    self.leaves.extend_from_slice(&leaf.to_le_bytes());
                }
            }
        }
        self.nodes.extend([stored, full].map(u64::to_le_bytes).as_flattened());
        self.nodes.extend((first as u16).to_le_bytes());
    }

    /// The parser's `\w`, which a newer regex-syntax can make larger than the runtime's.
    pub fn word() -> Self {
        Self::new(&known::unicode_word().ranges).expect(r"`\w` has few distinct blocks")
    }

    pub fn view(&self) -> CharSet<'_> {
        CharSet { blocks: &self.blocks, nodes: &self.nodes, leaves: &self.leaves }
    }

    /// The runtime's name for it, if the runtime carries it once for all patterns.
    pub fn shared_name(&self) -> Option<&'static str> {
        [(WORD, "WORD"), (DIGIT, "DIGIT")]
            .into_iter()
            .find(|(set, _)| *set == self.view())
            .map(|(_, name)| name)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::emit::literal::bytes;
    use crate::syntax::{Node, parse};

    fn ranges(class: &str) -> Vec<(u32, u32)> {
        let Node::Class(class) = parse(class, &crate::Options::default()).unwrap().root else {
            panic!("not a class")
        };
        class.ranges.to_vec()
    }

    #[test]
    fn a_table_holds_exactly_its_class() {
        for class in [r"\w", r"\W", r"\p{Han}", r"[\x7F-\x80\x{FFF}-\x{2000}\x{10FFFF}]"] {
            let ranges = ranges(class);
            let table = CharTable::new(&ranges).unwrap();
            for code in 0x80..0x11_0000 {
                let next = ranges.get(ranges.partition_point(|range| range.1 < code));
                assert_eq!(
                    table.view().contains(code),
                    next.is_some_and(|range| range.0 <= code),
                    "{class} {code:#x}"
                );
            }
        }
    }

    #[test]
    fn a_class_that_differs_in_every_block_has_no_table() {
        let ranges: Vec<_> =
            (14..272).map(|block| (block << 12 | block, block << 12 | block)).collect();
        assert_eq!(CharTable::new(&ranges), None);
    }

    #[test]
    fn a_word_class_with_one_more_letter_is_not_the_shared_one() {
        assert_eq!(Some(CharTable::word()), CharTable::new(&ranges(r"\w")));
        assert_eq!(CharTable::new(&ranges(r"[\w\u{378}]")).unwrap().shared_name(), None);
    }

    /// `UPDATE_TABLES=1 cargo test -p regex-compile shared_tables` rewrites the runtime's copy.
    #[test]
    fn the_shared_tables_are_those_of_the_parser() {
        let mut source = String::from(
            "//! The Unicode classes that every pattern in a program shares.\n//!\n\
             //! Generated by the tests in `regex-compile/src/char_table.rs`.\n\n\
             use super::CharSet;\n",
        );
        let mut current = true;
        for (name, class) in [("WORD", r"\w"), ("DIGIT", r"\d")] {
            let table = CharTable::new(&ranges(class)).unwrap();
            current &= table.shared_name() == Some(name);
            source += &format!(
                "\n/// The non-ASCII members of `{class}`.\n\
                 pub const {name}: CharSet<'static> =\n    CharSet {{ \
                 blocks: &{name}_BLOCKS, nodes: &{name}_NODES, leaves: &{name}_LEAVES }};\n"
            );
            for (part, data) in
                [("BLOCKS", &table.blocks), ("NODES", &table.nodes), ("LEAVES", &table.leaves)]
            {
                source += &format!(
                    "#[rustfmt::skip]\nstatic {name}_{part}: [u8; {}] =\n  *{};\n",
                    data.len(),
                    bytes(data)
                );
            }
        }
        if std::env::var_os("UPDATE_TABLES").is_some() {
            return std::fs::write(
                concat!(env!("CARGO_MANIFEST_DIR"), "/../regex-core/src/text/unicode.rs"),
                source,
            )
            .unwrap();
        }
        assert!(current, "the runtime's tables are out of date");
    }
}
