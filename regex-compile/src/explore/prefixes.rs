//! Which units a match can have at its first few offsets.

use regex_core::format::PREFIX_COLUMNS;
use regex_core::term::{Order, StateId};

use super::Explorer;
use crate::lower::Lowered;
use crate::minterms::Minterms;

/// Past this many states at one offset, anything is taken to be possible.
const MAX_STATES: usize = 64;

/// For each offset and each column, whether it can come there after ASCII alone.
pub type Prefixes = Vec<Vec<bool>>;

pub fn prefixes(lowered: Lowered, minterms: &Minterms, depth: usize) -> Prefixes {
    let mut explorer = Explorer::new(lowered, Order::Any);
    let mut current = explorer.starts();
    let states = &mut explorer.states;
    let (ascii, multibyte) = minterms.direct().split_at(PREFIX_COLUMNS - 1);
    let mut prefixes = Vec::new();
    'offsets: while prefixes.len() < depth {
        current.sort_unstable();
        current.dedup();
        let (mut possible, mut next, mut index) = (vec![false; minterms.columns()], Vec::new(), 0);
        while let Some(state) = current.get(index).map(|&state| StateId(state)) {
            index += 1;
            if current.len() > MAX_STATES {
                break 'offsets;
            }
            if let Some(condition) = states.question(state) {
                current
                    .extend([false, true].map(|answer| states.answer(state, condition, answer).0));
                continue;
            }
            for (minterm, possible) in possible.iter_mut().enumerate() {
                let target = states.next(state, minterm);
                if states.matched(target).is_some() {
                    break 'offsets;
                }
                *possible |= target != StateId::DEAD;
                next.extend(
                    (target != StateId::DEAD && ascii.contains(&(minterm as u32)))
                        .then_some(target.0),
                );
            }
        }
        let is_possible = |minterm: &u32| possible[*minterm as usize];
        prefixes.push(
            ascii
                .iter()
                .map(is_possible)
                .chain([multibyte.iter().chain(minterms.beyond()).any(is_possible)])
                .collect(),
        );
        current = next;
    }
    prefixes.resize(depth, vec![true; PREFIX_COLUMNS]);
    prefixes
}
