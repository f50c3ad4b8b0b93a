//! Compiling a pattern, or as much of its start as is worth it, to a Parabix program.
//!
//! Each operation may allow more than its node does, never less.

use regex_core::cost::parabix::*;
use regex_core::cost::prefilter::{ATTEMPT_COST, DFA_COST};
use regex_core::format::{MAX_PARABIX_CLASSES, MAX_PARABIX_COUNT, MAX_PARABIX_NESTING};
use regex_core::text::ByteSet;

use super::{Prefilter, Window, class_runs};
use crate::Haystack;
use crate::char_table::CharTable;
use crate::minterms::{chars_with_lead, known};
use crate::parts::{MarkerOp, Parabix, ParabixClass, PartialLeads};
use crate::planner::literals::rarity::given_another;
use crate::planner::literals::spelling::{Speller, byte_range};
use crate::syntax::{Assertion, Class, Node, Side};

/// No program costs less.
pub const LEAST_COST: f32 = BASE_COST + CLASS_COST + OP_COST;

/// The operations of a node, in the order of the text, and the chance that they allow a start.
struct Piece {
    ops: Vec<MarkerOp>,
    chance: f32,
    /// At how many places it is expected to end, each of which gives what follows another chance.
    ends: f32,
}

impl Piece {
    fn new(ops: Vec<MarkerOp>, chance: f32) -> Self {
        Self { ops, chance, ends: 1.0 }
    }

    fn free(ops: Vec<MarkerOp>) -> Self {
        Self::new(ops, 1.0)
    }

    fn then(&mut self, next: Self) {
        self.ops.extend(next.ops);
        let chance = (next.chance * self.ends).min(1.0);
        self.chance *= if self.chance < 1.0 { given_another(chance) } else { chance };
        self.ends = (next.chance * self.ends).max(1.0) * next.ends;
    }
}

#[derive(Clone, PartialEq)]
enum Key {
    Bytes(ByteSet),
    Multibyte(Class),
}

struct Compiler<'a> {
    speller: &'a Speller,
    classes: Vec<Key>,
    /// Whether nothing has been approximated, so that nearly every start is a match's.
    is_exact: bool,
    /// The greatest upper bound that is left for attempts to check, a step at a time.
    unchecked: u32,
}

/// With `wants_spans` it finds whole matches if it can tell their ends.
pub fn plan(roots: &[&Node], speller: &Speller, wants_spans: bool) -> Option<Prefilter> {
    let mut compiler = Compiler { speller, classes: Vec::new(), is_exact: true, unchecked: 0 };
    let Piece { ops: mut program, chance, .. } = compiler.alternation(roots, 0, true)?;
    if chance >= 1.0 {
        return None;
    }
    program.reverse();
    let runs = match roots {
        [root] if wants_spans && compiler.is_exact => class_runs::recognise(root, speller.haystack),
        _ => None,
    };
    let run = runs.and_then(|(class, _)| compiler.index(compiler.key(class)));
    let runs = run.and(runs).map(|(_, plan)| plan);
    let classes =
        compiler.classes.iter().map(|key| class_plan(key, speller)).collect::<Option<Vec<_>>>()?;
    let partial = classes.iter().filter(|class| class.partial.is_some()).count() as f32
        * if speller.rarity.is_foreign { PARTIAL_COST } else { 0.12 };
    // Starts inside a match are passed over, so an exact program leaves few attempts in vain.
    let attempts = match () {
        () if runs.is_some() => chance.min(0.1) / 16.0,
        () if compiler.is_exact && chance < 0.9 => chance.min(0.02 + chance / 20.0),
        () => chance,
    };
    let cost = BASE_COST
        + CLASS_COST * classes.len() as f32
        + partial
        + if classes.iter().any(|class| class.multibyte) { MULTIBYTE_COST } else { 0.0 }
        + OP_COST * program.len() as f32
        + attempts
            * (ATTEMPT_COST
                + if runs.is_some() {
                    0.0
                } else {
                    DFA_COST * compiler.unchecked.min(MAX_PARABIX_COUNT.into()) as f32
                });
    let description = format!(
        "Parabix, which finds the {} of matches (operations: {}, classes: {})",
        if runs.is_some() { "spans" } else { "starts" },
        program.len(),
        classes.len()
    );
    let least_text = match () {
        () if chance > COMMON_START => u8::MAX,
        () if partial >= PARTIAL_COST => 2 * LEAST_TEXT,
        () => LEAST_TEXT,
    };
    let may_be_empty = roots.iter().any(|root| root.can_be_empty());
    let window = Window { least_text, may_be_empty, ..Window::default() };
    let kernel = Parabix { classes, program, run }.into();
    Some(Prefilter { kernel, window, ending: runs, cost, description })
}

fn class_plan(key: &Key, speller: &Speller) -> Option<ParabixClass> {
    let class = match key {
        Key::Bytes(bytes) => {
            return Some(ParabixClass { bytes: (*bytes).into(), multibyte: false, partial: None });
        }
        Key::Multibyte(class) => class,
    };
    let mut bytes = speller.spell(class).first.bytes;
    let is_partial = |&lead: &u8| {
        let (first, last) = chars_with_lead(lead);
        class.next_range(last).is_none_or(|range| range.0 > first)
    };
    let partial = bytes
        .iter()
        .filter(|&byte| byte >= 0xC0 && speller.haystack != Haystack::Utf16)
        .filter(is_partial);
    let leads = partial.fold(0, |leads, lead| leads | 1 << (lead & 63));
    bytes.0[3] &= !leads;
    let partial = if leads == 0 {
        None
    } else {
        Some(PartialLeads { leads, set: CharTable::new(&class.ranges)? })
    };
    Some(ParabixClass { bytes: bytes.into(), multibyte: true, partial })
}

/// The classes of the first or last character of `node`, unless it can be empty or is unusual.
fn edge_classes<'n>(node: &'n Node, side: Side, out: &mut Vec<&'n Class>) -> Option<()> {
    match node {
        Node::Class(class) => out.push(class),
        Node::Group { body, .. } | Node::Repeat { body, min: 1.., .. } => {
            edge_classes(body, side, out)?
        }
        Node::Concat(parts) => edge_classes(
            if side == Side::Ahead { parts.first() } else { parts.last() }?,
            side,
            out,
        )?,
        Node::Alternate(branches) => {
            branches.iter().try_for_each(|branch| edge_classes(branch, side, out))?
        }
        _ => return None,
    }
    Some(())
}

impl Compiler<'_> {
    fn index(&mut self, key: Key) -> Option<u8> {
        if !self.classes.contains(&key) && self.classes.len() < MAX_PARABIX_CLASSES {
            self.classes.push(key.clone());
        }
        self.classes.iter().position(|known| *known == key).map(|index| index as u8)
    }

    fn key(&self, class: &Class) -> Key {
        if class.raw || known::is_ascii(class) {
            Key::Bytes(self.speller.spell(class).all)
        } else {
            Key::Multibyte(class.clone())
        }
    }

    /// The program runs backward, so an alternation is entered at its `Fork`, which comes last.
    fn alternation(&mut self, branches: &[&Node], depth: usize, is_last: bool) -> Option<Piece> {
        if let [only] = branches {
            return self.sequence(only, depth, is_last);
        }
        let mut all = Piece::new(vec![MarkerOp::Join], 0.0);
        for (index, branch) in branches.iter().enumerate() {
            let piece = (depth < MAX_PARABIX_NESTING && all.ops.len() < MAX_OPS)
                .then(|| self.sequence(branch, depth + 1, is_last))??;
            all.ops.extend(piece.ops.into_iter().chain([if index + 1 == branches.len() {
                MarkerOp::Fork
            } else {
                MarkerOp::Branch
            }]));
            all.chance = (all.chance + piece.chance).min(1.0);
        }
        Some(all)
    }

    /// If the node `is_last`, nothing depends on where it ends, so any start of it will do.
    fn sequence(&mut self, node: &Node, depth: usize, is_last: bool) -> Option<Piece> {
        let mut parts = Vec::new();
        node.flatten(&mut parts);
        let mut all = Piece::free(Vec::new());
        for (index, part) in parts.iter().enumerate() {
            let ends = is_last && index + 1 == parts.len();
            let neighbours =
                [parts.get(index.wrapping_sub(1)).copied(), parts.get(index + 1).copied()];
            let known_classes = self.classes.len();
            let suffices = is_last && all.chance < RARE_ENOUGH && parts.len() > 4;
            let wanted = all.ops.len() < MAX_OPS && !suffices;
            match wanted.then(|| self.part(part, neighbours, depth, ends)).flatten() {
                Some(piece) => all.then(piece),
                None if is_last => {
                    self.classes.truncate(known_classes);
                    self.is_exact = false;
                    break;
                }
                None => return None,
            }
        }
        while is_last && matches!(all.ops.last(), Some(MarkerOp::Star(_) | MarkerOp::Maybe(..))) {
            all.ops.pop();
        }
        Some(all)
    }

    fn part(
        &mut self,
        part: &Node,
        neighbours: [Option<&Node>; 2],
        depth: usize,
        is_last: bool,
    ) -> Option<Piece> {
        let known_classes = self.classes.len();
        let exact = match *part {
            Node::Class(ref class) => return self.count(class, 1, Some(1)),
            Node::Repeat { min: 0, .. } if is_last => return Some(Piece::free(Vec::new())),
            Node::Repeat { ref body, min, max, .. } => {
                self.repeat(body, min, if is_last { Some(min) } else { max }, depth, is_last)
            }
            Node::Alternate(ref branches) => {
                self.alternation(&branches.iter().collect::<Vec<_>>(), depth, is_last)
            }
            Node::Look { side: Side::Ahead, negated: false, ref body } if is_last => {
                self.sequence(body, depth, true)
            }
            Node::Look { side, negated, ref body } => {
                return Some(
                    self.lookaround(body, side, negated).unwrap_or_else(|| self.ignored()),
                );
            }
            Node::Assert(assertion) => {
                return Some(
                    self.assertion(assertion, neighbours).unwrap_or_else(|| self.ignored()),
                );
            }
            Node::And(ref parts) => {
                self.is_exact = false;
                parts
                    .iter()
                    .max_by_key(|part| part.units(self.speller.haystack).0)
                    .and_then(|part| self.sequence(part, depth, is_last))
            }
            _ => None,
        };
        exact.or_else(|| {
            self.classes.truncate(known_classes);
            self.loosely(part)
        })
    }

    fn ignored(&mut self) -> Piece {
        self.is_exact = false;
        Piece::free(Vec::new())
    }

    /// Any text of the node's bytes that is long enough.
    fn loosely(&mut self, node: &Node) -> Option<Piece> {
        self.is_exact = false;
        let (bytes, least) = (self.speller.bytes_in(node), node.units(self.speller.haystack).0);
        let index = self.index(Key::Bytes(bytes))?;
        Some(self.counted(
            index,
            self.speller.rarity.of(bytes),
            least.min(MAX_PARABIX_COUNT.into()) as u32,
            None,
        ))
    }

    fn repeat(
        &mut self,
        body: &Node,
        min: u32,
        max: Option<u32>,
        depth: usize,
        is_last: bool,
    ) -> Option<Piece> {
        if let Node::Class(class) = body {
            return self.count(class, min, max);
        }
        if (min, max) == (0, Some(1)) {
            return self.alternation(&[body, &Node::Empty], depth, false);
        }
        let (mut all, mut copies) = (Piece::free(Vec::new()), 0);
        while copies < min.min(MAX_OPS as u32) && all.ops.len() < MAX_OPS / 2 {
            all.then(self.sequence(body, depth, false)?);
            copies += 1;
        }
        if max != Some(copies) {
            self.is_exact = false;
            if !is_last {
                all.ops.push(MarkerOp::Star(self.index(Key::Bytes(self.speller.bytes_in(body)))?));
            }
        }
        Some(all)
    }

    fn count(&mut self, class: &Class, min: u32, max: Option<u32>) -> Option<Piece> {
        let (key, spelling) = (self.key(class), self.speller.spell(class));
        let most = match key {
            Key::Multibyte(_) => MAX_MULTIBYTE_COUNT,
            Key::Bytes(_) => MAX_PARABIX_COUNT.into(),
        };
        let index = self.index(key)?;
        let kept = max.filter(|&max| min <= most && max - min <= most);
        self.unchecked = self.unchecked.max(max.filter(|_| kept.is_none()).unwrap_or(0));
        self.is_exact &= min <= most;
        // Of the members that begin alike, the likeliest place of the likeliest form stands for
        // all.
        let chance = spelling
            .forms
            .iter()
            .map(|form| form.iter().map(|place| place.chance).fold(1.0, f32::min))
            .sum::<f32>();
        let chance = if chance < 0.95 {
            chance
        } else {
            // The chances of all bytes add up to more than 1, so it is judged by what it lacks.
            let lacking = !(spelling.all | byte_range(0x80, 0xFF));
            (1.0 - self.speller.rarity.of(lacking)).max(0.8)
        };
        Some(self.counted(index, chance, min.min(most), kept))
    }

    fn counted(&self, index: u8, chance: f32, min: u32, max: Option<u32>) -> Piece {
        let mut piece = Piece::free(Vec::new());
        (0..min).for_each(|_| {
            piece.then(Piece::new(Vec::new(), chance * if chance < 0.9 { 0.9 } else { 1.0 }))
        });
        let longest = u32::from(MAX_PARABIX_COUNT);
        let steps = (0..min).step_by(longest as usize).map(|done| (min - done).min(longest));
        piece.ops.extend(steps.map(|count| MarkerOp::Step(index, count as u8)));
        piece.ends =
            (1.0 / (1.005 - chance)).clamp(1.0, max.map_or(f32::MAX, |max| (max - min + 1) as f32));
        let Some(max) = max else {
            piece.ops.push(MarkerOp::Star(index));
            return piece;
        };
        // Optional steps of 1, 2, 4 and so on add up to every count.
        let (mut left, mut step) = (max - min, 1);
        while left > 0 {
            piece.ops.push(MarkerOp::Maybe(index, step.min(left) as u8));
            (left, step) = (left.saturating_sub(step), (2 * step).min(longest));
        }
        piece
    }

    /// Drops the markers that have a member on `side`. The class may be too small, never too large.
    fn exclude(&mut self, key: Key, side: Side) -> Option<Piece> {
        let bytes = match &key {
            Key::Bytes(bytes) => *bytes,
            Key::Multibyte(class) => self.speller.spell(class).first.bytes,
        };
        let index = self.index(key)?;
        let op = if side == Side::Ahead {
            MarkerOp::NotAhead(index)
        } else {
            MarkerOp::NotBehind(index)
        };
        Some(Piece::new(vec![op], self.speller.rarity.of(!bytes).max(0.001)))
    }

    /// The class, or where its mask would not be exact, its ASCII members.
    fn at_most(&self, class: &Class) -> Key {
        let is_used = self.classes.iter().any(|key| matches!(key, Key::Multibyte(_)))
            || self.speller.rarity.is_foreign;
        match self.key(class) {
            Key::Multibyte(_) if self.speller.haystack != Haystack::Str || !is_used => {
                Key::Bytes(!(!self.speller.spell(class).all | byte_range(0x80, 0xFF)))
            }
            key => key,
        }
    }

    fn lookaround(&mut self, body: &Node, side: Side, negated: bool) -> Option<Piece> {
        if let (Node::Class(class), true) = (body, negated) {
            return self.exclude(self.at_most(class), side);
        }
        let mut classes = Vec::new();
        edge_classes(body, side, &mut classes).filter(|()| !negated)?;
        self.is_exact &= matches!(body, Node::Class(_));
        let edge = |class: &&Class| {
            if side == Side::Ahead {
                self.speller.spell(class).first.bytes
            } else {
                self.speller.spell(class).last
            }
        };
        self.exclude(
            Key::Bytes(!classes.iter().map(edge).fold(ByteSet::EMPTY, |all, bytes| all | bytes)),
            side,
        )
    }

    fn assertion(
        &mut self,
        assertion: Assertion,
        [before, after]: [Option<&Node>; 2],
    ) -> Option<Piece> {
        use Assertion::*;
        let word = if known::is_unicode_word(assertion) {
            known::unicode_word()
        } else {
            known::ascii_word()
        };
        // The classes of a neighbour that always has a word character next to the assertion.
        let word_classes = |node: Option<&Node>, side| {
            let mut classes = Vec::new();
            edge_classes(node?, side, &mut classes)?;
            classes
                .iter()
                .all(|class| class.is_subset(word))
                .then(|| classes.iter().map(|&class| class.clone()).collect::<Vec<_>>())
        };
        let (side, inside) = match assertion {
            WordStartAscii | WordStartUnicode | WordStartHalfAscii | WordStartHalfUnicode => {
                (Side::Behind, None)
            }
            WordEndAscii | WordEndUnicode | WordEndHalfAscii | WordEndHalfUnicode => {
                (Side::Ahead, None)
            }
            WordAscii | WordUnicode => match word_classes(after, Side::Ahead) {
                Some(classes) => (Side::Behind, Some(classes)),
                None => (Side::Ahead, Some(word_classes(before, Side::Behind)?)),
            },
            StartLF | StartCRLF | EndLF | EndCRLF => {
                let ends: ByteSet =
                    [b'\r', b'\n', self.speller.line_terminator].into_iter().collect();
                return self.exclude(
                    Key::Bytes(!ends),
                    if matches!(assertion, StartLF | StartCRLF) {
                        Side::Behind
                    } else {
                        Side::Ahead
                    },
                );
            }
            Start => return self.exclude(Key::Bytes(ByteSet::ALL), Side::Behind),
            End => return self.exclude(Key::Bytes(ByteSet::ALL), Side::Ahead),
            WordAsciiNegate | WordUnicodeNegate => return None,
        };
        let is_multibyte = self.speller.haystack == Haystack::Str
            && inside.iter().flatten().any(|class| !known::is_ascii(class));
        self.exclude(if is_multibyte { self.key(word) } else { self.at_most(word) }, side)
    }
}
