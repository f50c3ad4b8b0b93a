//! The atoms of the non-ASCII characters, and the tables that find them.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, PoisonError};

use super::partition::Partition;
use super::{ASCII, known};
use crate::char_table::CharTable;
use crate::parts::Multibyte;
use crate::syntax::Class;

type Ranges = Vec<(u32, u32)>;

const SURROGATES: std::ops::Range<u32> = 0xD800..0xE000;
const CODE_POINTS: u32 = 0x11_0000;
/// A class with fewer ranges is quicker to find by binary search than in a table of its own.
const LARGE: usize = 24;
const MAX_SETS: usize = 4;
/// How many results the process remembers.
const REMEMBERED: usize = 256;

/// The parts into which some classes cut the non-ASCII characters.
pub(super) struct MultibyteAtoms {
    cut: Arc<Cut>,
    /// For each class, its part in `cut`, unless it is all ASCII.
    parts: Vec<Option<usize>>,
}

/// What [`Multibyte`] needs, in terms of atoms.
struct Tables {
    sets: Vec<CharTable>,
    segments: Vec<u32>,
    atoms: Vec<u32>,
}

/// The result for the distinct non-ASCII parts of a pattern's classes.
struct Cut {
    count: u32,
    /// The first code point and the atom of each stretch that no class cuts.
    stretches: Vec<(u32, u32)>,
    of_part: Vec<Vec<u32>>,
    tables: Tables,
}

impl MultibyteAtoms {
    /// Most patterns use the same few large classes, so the work is remembered.
    pub fn new(classes: &[Class]) -> Self {
        static CUTS: Mutex<BTreeMap<Vec<Ranges>, Arc<Cut>>> = Mutex::new(BTreeMap::new());
        let cuts = || CUTS.lock().unwrap_or_else(PoisonError::into_inner);
        let of_classes: Vec<Ranges> = classes.iter().map(non_ascii).collect();
        let mut parts: Vec<Ranges> =
            of_classes.iter().filter(|part| !part.is_empty()).cloned().collect();
        parts.sort_unstable();
        parts.dedup();
        let remembered = cuts().get(&parts).cloned();
        let cut = remembered.unwrap_or_else(|| {
            let cut = Arc::new(Cut::new(&parts));
            let mut cuts = cuts();
            if cuts.len() >= REMEMBERED {
                cuts.clear();
            }
            cuts.insert(parts.clone(), Arc::clone(&cut));
            cut
        });
        Self { cut, parts: of_classes.iter().map(|part| parts.binary_search(part).ok()).collect() }
    }

    pub fn count(&self) -> u32 {
        self.cut.count
    }

    pub fn of_class(&self, index: usize) -> impl Iterator<Item = u32> {
        self.parts[index].into_iter().flat_map(|part| self.cut.of_part[part].iter().copied())
    }

    /// The first and last code point and the atom of each stretch.
    pub fn pieces(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        let ends = self.cut.stretches.iter().skip(1).map(|stretch| stretch.0).chain([CODE_POINTS]);
        self.cut.stretches.iter().zip(ends).map(|(&(first, atom), end)| {
            (first, if end == SURROGATES.end { SURROGATES.start } else { end } - 1, atom)
        })
    }

    /// The tables, given each atom's minterm.
    pub fn tables(&self, minterms: &[u32]) -> Multibyte {
        let Tables { sets, segments, atoms } = &self.cut.tables;
        Multibyte {
            sets: sets.clone(),
            segments: segments.clone(),
            minterms: atoms.iter().map(|&atom| minterms[atom as usize] as u16).collect(),
        }
    }
}

fn non_ascii(class: &Class) -> Ranges {
    let mut ranges = class.ranges[class.ranges.partition_point(|range| range.1 < ASCII)..].to_vec();
    if let Some(first) = ranges.first_mut() {
        first.0 = first.0.max(ASCII);
    }
    ranges
}

impl Cut {
    fn new(parts: &[Ranges]) -> Self {
        // A class such as `[\w\s]` is nearly `\w`, which the runtime carries once for all patterns.
        let word = non_ascii(known::unicode_word());
        let mut candidates: Vec<&Ranges> =
            parts.iter().filter(|part| part.len() >= LARGE).collect();
        let offers_word =
            candidates.iter().any(|part| part.len() > word.len() / 2 && **part != word);
        candidates.splice(0..0, offers_word.then_some(&word));

        let mut starts = vec![ASCII, SURROGATES.end];
        for &(first, last) in parts.iter().chain(offers_word.then_some(&word)).flatten() {
            starts.extend([first, last + 1]);
        }
        starts.sort();
        starts.dedup();
        starts.retain(|start| !SURROGATES.contains(start) && *start < CODE_POINTS);

        let covered: Vec<Vec<u32>> = parts.iter().map(|part| stretches_in(&starts, part)).collect();
        let mut partition = Partition::new(starts.len());
        covered.iter().for_each(|stretches| partition.refine(stretches));
        let (atoms, count) = partition.finish();
        let of_part =
            covered.iter().map(|stretches| super::distinct(stretches, &atoms, count)).collect();
        let tables = Tables::choose(&starts, &atoms, &candidates);
        Self { count, stretches: starts.into_iter().zip(atoms).collect(), of_part, tables }
    }
}

/// The indices of the stretches that lie in `part`.
fn stretches_in(starts: &[u32], part: &Ranges) -> Vec<u32> {
    let mut inside = Vec::new();
    let mut index = starts.partition_point(|&start| start < part[0].0);
    for &(first, last) in part {
        while index < starts.len() && starts[index] <= last {
            if starts[index] >= first {
                inside.push(index as u32);
            }
            index += 1;
        }
    }
    inside
}

impl Tables {
    /// Adds whichever candidate leaves the fewest segments, while that is many fewer.
    fn choose(starts: &[u32], atoms: &[u32], candidates: &[&Ranges]) -> Self {
        let mut bits = vec![0; starts.len()];
        let mut best = Self::segment(starts, atoms, &bits, 0);
        let mut sets = Vec::new();
        while sets.len() < MAX_SETS && best.segments.len() >= LARGE {
            let trials = candidates.iter().take(4 * MAX_SETS).map(|&candidate| {
                let mut bits: Vec<usize> = bits.iter().map(|bits| bits << 1).collect();
                stretches_in(starts, candidate)
                    .iter()
                    .for_each(|&stretch| bits[stretch as usize] |= 1);
                (Self::segment(starts, atoms, &bits, sets.len() + 1), bits, candidate)
            });
            // Near ties go to the earlier candidate, which is `\w` if that is one.
            let trial = trials.min_by_key(|(tables, ..)| tables.segments.len() / LARGE);
            let Some((tables, new_bits, candidate)) =
                trial.filter(|(tables, ..)| tables.segments.len() + LARGE <= best.segments.len())
            else {
                break;
            };
            let Some(set) = CharTable::new(candidate) else { break };
            (best, bits) = (tables, new_bits);
            sets.push(set);
        }
        Self { sets, ..best }
    }

    /// Cuts the stretches into the fewest segments in each of which `bits` fix the atom.
    fn segment(starts: &[u32], atoms: &[u32], bits: &[usize], sets: usize) -> Self {
        let (mut segments, mut table) = (Vec::new(), vec![None; 1 << sets]);
        for index in 0..starts.len() {
            if table[segments.len() << sets | bits[index]].is_some_and(|atom| atom != atoms[index])
            {
                segments.push(starts[index]);
                table.resize(table.len() + (1 << sets), None);
            }
            table[segments.len() << sets | bits[index]] = Some(atoms[index]);
        }
        Self {
            sets: Vec::new(),
            segments,
            atoms: table.iter().map(|atom| atom.unwrap_or(0)).collect(),
        }
    }
}
