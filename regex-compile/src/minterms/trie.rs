//! The trie that spares common characters the search for their minterm.

use std::ops::RangeInclusive;

use regex_core::text::CharTrie;

use super::chars_with_lead;

/// With this many rows, no more are added below those of the lead bytes: they would crowd the cache.
const ENOUGH_ROWS: usize = 48;
/// Lead bytes of accented Latin, Cyrillic and Han letters, which a pattern in any script may meet.
const USUAL_LEADS: [u8; 4] = [0xC3, 0xD0, 0xD1, 0xE4];
/// The lead bytes of Greek, Cyrillic, Arabic, kana and Han, and Hangul.
const SCRIPTS: [RangeInclusive<u8>; 5] =
    [0xCE..=0xCF, 0xD0..=0xD1, 0xD8..=0xD9, 0xE3..=0xE9, 0xEA..=0xED];

/// The code points under one cell.
#[derive(Clone, Copy)]
struct Block {
    first: u32,
    len: u32,
    /// The first and last character with its lead byte. The rest are overlong or surrogates.
    chars: (u32, u32),
}

impl Block {
    fn of_lead(lead: u8) -> Self {
        let (chars, len) = (chars_with_lead(lead), if lead < 0xE0 { 1 << 6 } else { 1 << 12 });
        Self { first: chars.0 / len * len, len, chars }
    }

    fn children(self) -> impl Iterator<Item = Self> {
        let len = self.len >> 6;
        (0..64).map(move |group| Self { first: self.first + group * len, len, ..self })
    }

    fn spells_char(self, code: u32) -> bool {
        (self.chars.0..=self.chars.1).contains(&code)
    }
}

struct Builder<'a> {
    stretches: &'a [(u32, u32)],
    is_well_formed: bool,
    /// The rows after the root.
    rows: Vec<Vec<u8>>,
}

/// The cells of a [`CharTrie`].
///
/// `stretches` has the first code point and the minterm of each run of non-ASCII characters, and
/// `script` has samples of the letters in the pattern. Unless the text `is_well_formed`, surrogates
/// and overlong spellings are left out.
pub(super) fn build(stretches: &[(u32, u32)], script: &[char], is_well_formed: bool) -> Vec<u8> {
    let mut builder = Builder { stretches, is_well_formed, rows: Vec::new() };
    let mut is_own = [false; 256];
    for letter in script {
        is_own[usize::from(letter.encode_utf8(&mut [0; 4]).as_bytes()[0])] = true;
    }
    let mut root = vec![CharTrie::UNKNOWN; CharTrie::ROW_LEN];
    // Downward, so that Han gets its rows before the symbols in front of it.
    for lead in (0xC2..0xF0).rev() {
        let leads = SCRIPTS.into_iter().find(|leads| leads.contains(&lead)).unwrap_or(lead..=lead);
        let block = Block::of_lead(lead);
        let is_spelt_out = leads.clone().any(|lead| is_own[usize::from(lead)])
            && leads.into_iter().any(|lead| builder.shared_cell(Block::of_lead(lead)).is_none());
        root[usize::from(lead & 63)] = match builder.shared_cell(block) {
            _ if is_spelt_out => builder.row(block, Builder::spelt_out),
            Some(cell) => cell,
            None if USUAL_LEADS.contains(&lead) => builder.row(block, |builder, child| {
                builder.shared_cell(child).unwrap_or(CharTrie::UNKNOWN)
            }),
            None => CharTrie::UNKNOWN,
        };
    }
    [root, builder.rows.concat()].concat()
}

impl Builder<'_> {
    /// The cell that is right for all of `block`, if there is one.
    fn shared_cell(&self, block: Block) -> Option<u8> {
        let last = block.first + block.len - 1;
        match [block.first, last].map(|code| block.spells_char(code)) {
            [false, false] => return Some(CharTrie::UNKNOWN),
            [true, false] | [false, true] if !self.is_well_formed => return None,
            _ => {}
        }
        let first = block.first.max(block.chars.0);
        let next = self.stretches.partition_point(|stretch| stretch.0 <= first);
        let is_shared = self.stretches.get(next).is_none_or(|stretch| stretch.0 > last);
        is_shared.then(|| self.stretches[next - 1].1.min(CharTrie::UNKNOWN.into()) as u8)
    }

    /// A cell with a row even where it needs none: a walk of constant length is predictable.
    fn spelt_out(&mut self, block: Block) -> u8 {
        match self.shared_cell(block) {
            cell if block.len == 1 || self.rows.len() >= ENOUGH_ROWS => {
                cell.unwrap_or(CharTrie::UNKNOWN)
            }
            Some(cell) => self.intern(vec![cell; CharTrie::ROW_LEN]),
            None => self.row(block, Self::spelt_out),
        }
    }

    fn row(&mut self, block: Block, cell: fn(&mut Self, Block) -> u8) -> u8 {
        let row = block.children().map(|child| cell(self, child)).collect();
        self.intern(row)
    }

    fn intern(&mut self, row: Vec<u8>) -> u8 {
        let index = self.rows.iter().position(|known| *known == row).unwrap_or_else(|| {
            self.rows.push(row);
            self.rows.len() - 1
        });
        CharTrie::ROOT + 1 + index as u8
    }
}

#[cfg(test)]
mod tests {
    use regex_core::text::CharTrie;

    use crate::minterms::Minterms;
    use crate::{Options, syntax};

    /// The characters of `text` that the pattern's trie leaves out, and the trie's rows.
    fn left_out(pattern: &str, text: &str) -> (String, usize) {
        let options = Options::default();
        let root = syntax::parse(pattern, &options).unwrap().root;
        let cells = Minterms::new(&[&root], &options).unwrap().trie(options.haystack);
        let trie = CharTrie { cells: &cells };
        let missed =
            text.char_indices().filter(|&(at, _)| trie.after(text.as_bytes(), at).is_none());
        (missed.map(|(_, letter)| letter).collect(), cells.len() / CharTrie::ROW_LEN)
    }

    #[test]
    fn a_trie_has_the_usual_letters_and_those_of_its_own_script() {
        let text = "éЯя一的αか😀";
        assert_eq!(left_out(r"\w+", text), ("αか😀".to_owned(), 3));
        assert_eq!(left_out(r"β\w+", text).0, "か😀");
        assert_eq!(left_out(r"我\w+", text).0, "α😀");
        assert_eq!(left_out(".{2}", text), ("😀".to_owned(), 1));
    }

    #[test]
    fn a_trie_stays_small_however_many_letters_the_pattern_tells_apart() {
        let letters: String =
            ('\u{80}'..='\u{FFFF}').filter(|c| c.is_alphabetic()).step_by(61).collect();
        let rows = left_out(&format!("{letters}.{{2}}"), "").1;
        assert!((super::ENOUGH_ROWS..usize::from(CharTrie::UNKNOWN)).contains(&rows), "{rows}");
    }
}
