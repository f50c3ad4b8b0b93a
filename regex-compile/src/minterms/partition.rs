//! Partition refinement.

/// Items in blocks, which each set passed to `refine` cuts in two.
pub struct Partition {
    blocks: Vec<u32>,
    /// For each block, the last round that cut it and the block cut off then.
    cuts: Vec<(u32, u32)>,
    round: u32,
}

impl Partition {
    /// One block of `items` items.
    pub fn new(items: usize) -> Self {
        Self { blocks: vec![0; items], cuts: vec![(0, 0)], round: 0 }
    }

    /// Separates `members`, which are distinct, from the other items.
    pub fn refine(&mut self, members: &[u32]) {
        self.round += 1;
        let (blocks, mut index) = (self.blocks.as_mut_slice(), 0);
        while index < members.len() {
            let block = &mut blocks[members[index] as usize];
            if self.cuts.as_slice()[*block as usize].0 != self.round {
                self.cuts[*block as usize] = (self.round, self.cuts.len() as u32);
                self.cuts.push((0, 0));
            }
            *block = self.cuts.as_slice()[*block as usize].1;
            index += 1;
        }
    }

    /// Each item's block, numbered in order of first appearance, and how many there are.
    pub fn finish(mut self) -> (Vec<u32>, u32) {
        let mut numbers = vec![u32::MAX; self.cuts.len()];
        let (blocks, numbers) = (self.blocks.as_mut_slice(), numbers.as_mut_slice());
        let (mut count, mut index) = (0, 0);
        while index < blocks.len() {
            let number = &mut numbers[blocks[index] as usize];
            if *number == u32::MAX {
                (*number, count) = (count, count + 1);
            }
            (blocks[index], index) = (*number, index + 1);
        }
        (self.blocks, count)
    }
}
