//! Groups from a lazy DFA: forward over the match, then back along the thread that won.
//!
//! A state is a list of threads, and a transition's *trail* says which earlier thread each of the
//! next state's came from, and through which tags. Trails are kept with the transitions, so a unit
//! costs a few loads however many threads are alive.

use alloc::vec::Vec;

use regex_core::cost::lazy::{FEWEST_USES, MAX_TRACED, REST};
use regex_core::term::{Origin, StateId, States};

use super::cache::Cache;
use super::machine::{Machine, settle};
use crate::engine::{NO_SPAN, Scratch, Span, UNSET, View};
use crate::text::Unit;

/// The thread that a trail lists first: the one that accepts.
const ACCEPTING: u32 = 0;
const NO_THREAD: u32 = u32::MAX;

#[derive(Debug, Default)]
pub(super) struct Trails {
    /// For each cell of the cache, one more than where its trail is in `words`, or 0.
    places: Vec<u32>,
    /// A trail has two words for the accepting thread, then two for each of the next state's: the
    /// earlier thread, and where its slots are listed. A list begins with its length.
    words: Vec<u32>,
    /// The trail taken at each position of the match in hand, and its offset in the match.
    taken: Vec<(u32, u32)>,
    /// How many have been worked out, and how many units traced by them.
    added: usize,
    traced: usize,
    /// The units that are left to other engines, since the last trails did not repay their making.
    rest: usize,
}

impl Trails {
    pub fn bytes(&self) -> usize {
        size_of_val(self.places.as_slice()) + size_of_val(self.words.as_slice())
    }

    #[inline]
    pub fn known(&self, cell: usize) -> Option<u32> {
        self.places.get(cell)?.checked_sub(1)
    }

    /// Works out the trail of the transition in `cell`, from `state` by `minterm`.
    #[cold]
    pub fn add(&mut self, cell: usize, states: &mut States, state: StateId, minterm: usize) -> u32 {
        self.added += 1;
        _ = states.close(state, minterm);
        states.derive(state, minterm);
        let (closure, place) = (&states.closure, self.words.len());
        let next = closure.next.iter().map(|&(_, origin)| Some(origin));
        let origins = [closure.accept.map(|(_, origin)| origin)].into_iter().chain(next);
        self.words.resize(place + 2 * (1 + closure.next.len()), NO_THREAD);
        for (index, origin) in origins.enumerate() {
            let Some(origin @ Origin { thread, .. }) = origin else { continue };
            let list = self.words.len();
            self.words[place + 2 * index..][..2].copy_from_slice(&[thread as u32, list as u32]);
            self.words.push(0);
            self.words.extend(closure.slots(origin).map(|slot| slot as u32));
            self.words[list] = (self.words.len() - list - 1) as u32;
        }
        self.places.resize(self.places.len().max(cell + 1), 0);
        self.places[cell] = place as u32 + 1;
        place as u32
    }

    /// Writes each slot where the winning thread last passed its tag.
    fn follow_back(&self, start: usize, slots: &mut [usize]) -> Option<()> {
        let mut entry = ACCEPTING;
        for &(place, offset) in self.taken.iter().rev() {
            let &[earlier, list] = self.words.get((place + 2 * entry) as usize..)?.first_chunk()?;
            let (&len, tags) = self.words.get(list as usize..)?.split_first()?;
            for &tag in tags.get(..len as usize)? {
                if let Some(slot @ &mut UNSET) = slots.get_mut(tag as usize) {
                    *slot = start + offset as usize;
                }
            }
            entry = earlier + 1;
        }
        Some(())
    }
}

/// See [`Tracer::trace`](crate::engine::Tracer::trace).
pub(super) fn trace<U: Unit>(
    cache: &mut Cache,
    view: &View<'_, U>,
    text: &[U],
    found: Span,
    slots: &mut [usize],
    scratch: &mut Scratch,
) -> Option<()> {
    let Span { start, end } = found;
    let len = end.checked_sub(start).filter(|&len| len <= MAX_TRACED)?;
    if cache.is_full() {
        let Trails { added, traced, .. } = cache.trails;
        cache.empty(&mut []);
        cache.trails.rest = if traced / FEWEST_USES < added { added * REST } else { 0 };
    }
    if cache.trails.rest > 0 {
        cache.trails.rest = cache.trails.rest.saturating_sub(len + 1);
        return None;
    }
    cache.trails.traced = cache.trails.traced.saturating_add(len);
    // Emptying it would lose the trails that have been taken.
    cache.empties_itself = false;
    cache.trails.taken.clear();
    let (mut state, mut at) = (cache.start(|| view.alphabet.before(text, start).0), start);
    loop {
        if cache.is_special(state) {
            state = settle(cache, view, state, text, at, scratch);
        }
        let (minterm, after) = view.alphabet.after(text, at);
        let trail = cache.trail(state, minterm)?;
        cache.trails.taken.push((trail, (at - start) as u32));
        if at >= end.min(text.len()) {
            break;
        }
        (state, at) = (cache.next(state, minterm), after);
    }
    slots.fill(UNSET);
    cache.trails.follow_back(start, slots)?;
    for pair in slots.as_chunks_mut().0.iter_mut().filter(|[start, _]| *start == UNSET) {
        *pair = NO_SPAN;
    }
    *slots.first_chunk_mut()? = [start, end];
    Some(())
}
