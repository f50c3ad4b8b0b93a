//! Minimisation: states that cannot reach a match are dropped, and the rest merged by Hopcroft's
//! algorithm, which only has to follow the transitions that do not lead to the dead state.

use regex_core::term::Interner;

use super::{DEAD, Dfa, Label};

/// Each state's incoming transitions, as indices into the table, in linked lists.
pub(super) struct Incoming {
    first: Vec<u32>,
    next: Vec<u32>,
}

const END: u32 = u32::MAX;

impl Incoming {
    pub fn new(dfa: &Dfa) -> Self {
        let (mut first, mut next) = (vec![END; dfa.labels.len()], vec![END; dfa.targets.len()]);
        let (targets, firsts, nexts, mut cell) =
            (dfa.targets.as_slice(), first.as_mut_slice(), next.as_mut_slice(), 0);
        while cell < targets.len() {
            if targets[cell] != DEAD {
                nexts[cell] = firsts[targets[cell] as usize];
                firsts[targets[cell] as usize] = cell as u32;
            }
            cell += 1;
        }
        Self { first, next }
    }

    pub fn for_each(&self, state: u32, mut visit: impl FnMut(usize)) {
        let (next, mut cell) = (self.next.as_slice(), self.first[state as usize]);
        while cell != END {
            visit(cell as usize);
            cell = next[cell as usize];
        }
    }
}

/// States in blocks. A block is a range of `states`, with its marked members at the front.
struct Blocks {
    states: Vec<u32>,
    place: Vec<usize>,
    block: Vec<usize>,
    /// Each block's start, the end of its marked members, and its end.
    ranges: Vec<[usize; 3]>,
}

impl Blocks {
    fn new(block: Vec<usize>, count: usize) -> Self {
        let mut sizes = vec![0; count];
        block.iter().for_each(|&block| sizes[block] += 1);
        let mut ranges: Vec<[usize; 3]> = sizes
            .iter()
            .scan(0, |end, size| Some([std::mem::replace(end, *end + size); 3]))
            .collect();
        let (mut states, mut place) = (vec![0; block.len()], Vec::new());
        for (state, &block) in (0..).zip(&block) {
            states[ranges[block][2]] = state;
            place.push(ranges[block][2]);
            ranges[block][2] += 1;
        }
        Self { states, place, block, ranges }
    }

    /// Splits each block into those of `marked` and the others. The smaller part is the new block.
    fn split(&mut self, marked: &[u32], touched: &mut Vec<usize>) {
        let (states, place, blocks) =
            (self.states.as_mut_slice(), self.place.as_mut_slice(), self.block.as_mut_slice());
        let (ranges, mut index) = (self.ranges.as_mut_slice(), 0);
        while index < marked.len() {
            let state = marked[index] as usize;
            index += 1;
            let [start, front, end] = &mut ranges[blocks[state]];
            if *end - *start == 1 {
                continue;
            }
            if front == start {
                touched.push(blocks[state]);
            }
            let other = states[*front];
            (states[place[state]], states[*front]) = (other, state as u32);
            (place[other as usize], place[state]) = (place[state], *front);
            *front += 1;
        }
        while let Some(block) = touched.pop() {
            let [start, middle, end] = self.ranges[block];
            let (front, back) = ([start, start, middle], [middle, middle, end]);
            let (small, large) =
                if middle - start <= end - middle { (front, back) } else { (back, front) };
            self.ranges[block] = large;
            if middle < end {
                states[small[0]..small[2]]
                    .iter()
                    .for_each(|&state| blocks[state as usize] = self.ranges.len());
                self.ranges.push(small);
            }
        }
    }
}

impl Dfa {
    pub fn minimised(self) -> Self {
        let incoming = Incoming::new(&self);
        let mut blocks = self.by_label(&incoming);
        let (mut sources, mut columns, mut touched) =
            (vec![Vec::new(); self.columns], Vec::new(), Vec::new());
        // Block 0 is the dead one. Each other block splits the rest once, when its turn comes.
        let mut splitter = 1;
        while let Some(&[start, _, end]) = blocks.ranges.get(splitter) {
            let sources = sources.as_mut_slice();
            for &state in &blocks.states[start..end] {
                incoming.for_each(state, |cell| {
                    let column = cell % self.columns;
                    if sources[column].is_empty() {
                        columns.push(column);
                    }
                    sources[column].push((cell / self.columns) as u32);
                });
            }
            while let Some(column) = columns.pop() {
                blocks.split(&sources[column], &mut touched);
                sources[column].clear();
            }
            splitter += 1;
        }
        self.merged(&blocks)
    }

    /// The first partition: the states that cannot match, and the others by label and actions.
    fn by_label(&self, incoming: &Incoming) -> Blocks {
        let mut is_live: Vec<bool> =
            self.labels.iter().map(|label| label.matched.is_some()).collect();
        let mut pending: Vec<u32> =
            self.states().filter(|&state| is_live[state as usize]).collect();
        let live = is_live.as_mut_slice();
        while let Some(state) = pending.pop() {
            incoming.for_each(state, |cell| {
                if !live[cell / self.columns] {
                    live[cell / self.columns] = true;
                    pending.push((cell / self.columns) as u32);
                }
            });
        }
        let (mut keys, mut key) = (Interner::default(), Vec::new());
        keys.intern(&[]);
        let block = |(state, label): (usize, &Label)| {
            key.clear();
            if is_live[state] {
                key.extend_from_slice(&[
                    label.matched.unwrap_or(END),
                    label.question.unwrap_or(END),
                    label.idle.into(),
                ]);
                key.extend_from_slice(
                    self.actions
                        .get(state * self.columns..(state + 1) * self.columns)
                        .unwrap_or_default(),
                );
            }
            keys.intern(&key) as usize
        };
        let block = self.labels.iter().enumerate().map(block).collect();
        Blocks::new(block, keys.count())
    }

    /// One state for each block, in the order in which they were found.
    fn merged(&self, blocks: &Blocks) -> Self {
        let (mut numbers, mut firsts) = (vec![END; blocks.ranges.len()], Vec::new());
        let number = |(state, &block): (u32, &usize)| {
            if numbers[block] == END {
                numbers[block] = firsts.len() as u32;
                firsts.push(state as usize);
            }
            numbers[block]
        };
        let renumbered: Vec<u32> = (0..).zip(&blocks.block).map(number).collect();
        let mut starts: Vec<u32> =
            self.starts.iter().map(|&start| renumbered[start as usize]).collect();
        if starts.iter().all(|&start| start == starts[0]) {
            starts.truncate(1);
        }
        let mut merged = Self {
            columns: self.columns,
            labels: Vec::new(),
            targets: Vec::new(),
            actions: Vec::new(),
            starts,
        };
        for state in firsts {
            let row = state * self.columns..(state + 1) * self.columns;
            merged.labels.push(self.labels[state]);
            merged.actions.extend_from_slice(self.actions.get(row.clone()).unwrap_or_default());
            merged.targets.extend_from_slice(&self.targets[row]);
        }
        let (targets, renumbered, mut cell) =
            (merged.targets.as_mut_slice(), renumbered.as_slice(), 0);
        while cell < targets.len() {
            targets[cell] = renumbered[targets[cell] as usize];
            cell += 1;
        }
        merged
    }
}
