//! Assertions, as checks on the minterms either side of a position.

use regex_core::format::Neighbour;
use regex_core::term::{Term, TermId};

use super::{Lowering, Question};
use crate::minterms::{Encoding, Pseudo, known};
use crate::syntax::{Assertion, Class, Side};

const NEIGHBOURS: [Neighbour; 3] = [Neighbour::Word, Neighbour::Other, Neighbour::Invalid];

/// Where a word assertion holds, as `regex` has it; see [`Neighbour::bit`].
pub(super) fn word_truth(assertion: Assertion) -> u16 {
    use Neighbour::{Invalid, Other, Word};
    let holds = |behind, ahead| match assertion {
        Assertion::WordAsciiNegate | Assertion::WordUnicodeNegate => {
            behind == ahead && ahead != Invalid
        }
        Assertion::WordStartAscii | Assertion::WordStartUnicode => behind != Word && ahead == Word,
        Assertion::WordEndAscii | Assertion::WordEndUnicode => behind == Word && ahead != Word,
        Assertion::WordStartHalfAscii | Assertion::WordStartHalfUnicode => behind == Other,
        Assertion::WordEndHalfAscii | Assertion::WordEndHalfUnicode => ahead == Other,
        _ => (behind == Word) != (ahead == Word),
    };
    let pairs = NEIGHBOURS.iter().flat_map(|&behind| NEIGHBOURS.map(|ahead| (behind, ahead)));
    pairs
        .filter(|&(behind, ahead)| holds(behind, ahead))
        .map(|(behind, ahead)| behind.bit(ahead))
        .sum()
}

impl Lowering<'_> {
    pub(super) fn assertion(&mut self, assertion: Assertion) -> TermId {
        let edge = self.minterms.edge;
        let byte = |byte: u8| self.minterms.direct()[usize::from(byte)];
        let side =
            if matches!(assertion, Assertion::Start | Assertion::StartLF | Assertion::StartCRLF) {
                Side::Behind
            } else {
                Side::Ahead
            };
        match assertion {
            Assertion::Start | Assertion::End => self.check(side, &|minterm| minterm == edge),
            Assertion::StartLF | Assertion::EndLF => {
                let terminator = byte(self.minterms.line_terminator);
                self.check(side, &|minterm| minterm == edge || minterm == terminator)
            }
            Assertion::StartCRLF => self.crlf(Side::Behind, Side::Ahead, byte(b'\n'), byte(b'\r')),
            Assertion::EndCRLF => self.crlf(Side::Ahead, Side::Behind, byte(b'\r'), byte(b'\n')),
            _ if known::is_unicode_word(assertion) && self.minterms.encoding == Encoding::Bytes => {
                self.algebra.make(Term::Ask(
                    self.conditions.id(Question::Word(word_truth(assertion))),
                    true,
                ))
            }
            _ => self.word(assertion),
        }
    }

    /// A line ends on `side` at the edge, at `always`, and at `alone` unless that splits a CRLF.
    fn crlf(&mut self, side: Side, other_side: Side, always: u32, alone: u32) -> TermId {
        let edge = self.minterms.edge;
        let plain = self.check(side, &|minterm| minterm == edge || minterm == always);
        let lone = self.check(side, &|minterm| minterm == alone);
        let unsplit = self.check(other_side, &|minterm| minterm != always);
        let lone = self.algebra.concat(lone, unsplit);
        self.algebra.alternate(&[plain, lone])
    }

    fn word(&mut self, assertion: Assertion) -> TermId {
        let is_unicode = known::is_unicode_word(assertion);
        let mut behind = vec![Neighbour::Other; self.minterms.columns()];
        for &minterm in self
            .minterms
            .of_class(if is_unicode { known::unicode_word() } else { known::ascii_word() })
            .into_iter()
            .flatten()
        {
            behind[minterm as usize] = Neighbour::Word;
        }
        let mut ahead = behind.clone();
        for (pseudo, kind) in [
            (Pseudo::Invalid, Neighbour::Invalid),
            (Pseudo::StrayAfterWord, Neighbour::Word),
            (Pseudo::StrayAfterOther, Neighbour::Other),
        ] {
            if let Some(minterm) = self.minterms.of_pseudo(pseudo).filter(|_| is_unicode) {
                (behind[minterm as usize], ahead[minterm as usize]) = (kind, Neighbour::Invalid);
            }
        }
        let truth = word_truth(assertion);
        let branches = NEIGHBOURS.map(|kind| {
            let first = self.check(Side::Behind, &|minterm| behind[minterm as usize] == kind);
            let second =
                self.check(Side::Ahead, &|minterm| truth & kind.bit(ahead[minterm as usize]) != 0);
            self.algebra.concat(first, second)
        });
        self.algebra.alternate(&branches)
    }

    /// A lookaround for one minterm of `class`.
    pub(super) fn beside(&mut self, side: Side, class: &Class, negated: bool) -> TermId {
        let members = self.minterms.of_class(class).unwrap_or_default();
        self.check(side, &|minterm| members.binary_search(&minterm).is_ok() != negated)
    }

    /// Checks the minterm on one side, in the haystack's own order.
    fn check(&mut self, side: Side, accepts: &dyn Fn(u32) -> bool) -> TermId {
        let members: Vec<u32> =
            (0..=self.minterms.edge).filter(|&minterm| accepts(minterm)).collect();
        if members.is_empty() || members.len() == self.minterms.columns() {
            return if members.is_empty() { TermId::NOTHING } else { TermId::EMPTY };
        }
        let set = self.set(&members);
        self.algebra.make(if (side == Side::Behind) != self.form.backward {
            Term::Behind(set)
        } else {
            Term::Ahead(set)
        })
    }
}
