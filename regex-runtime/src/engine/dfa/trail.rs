//! Groups from a lazy DFA: forward over the match, then back along the thread that won.
//!
//! A state is a list of threads, and a transition's *trail* says which earlier thread each of the
//! next state's came from, and through which tags. Trails are kept with the transitions, so a unit
//! costs a few loads however many threads are alive.

use alloc::vec::Vec;

use regex_core::cost::lazy::MAX_TRACED;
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

    /// The earlier thread that an entry of the trail at `place` came from, and the tags on the way.
    #[inline]
    fn origin(&self, place: u32, entry: u32) -> Option<(u32, &[u32])> {
        let &[earlier, list] = self.words.get((place + 2 * entry) as usize..)?.first_chunk()?;
        let (&len, tags) = self.words.get(list as usize..)?.split_first()?;
        Some((earlier, tags.get(..len as usize)?))
    }

    /// Writes each unset slot where a thread last passed its tag, on the trails taken from `start`.
    /// Gives the thread that it was before them.
    fn follow_back(&self, mut entry: u32, start: usize, slots: &mut [usize]) -> Option<usize> {
        for &(place, offset) in self.taken.iter().rev() {
            let (earlier, tags) = self.origin(place, entry)?;
            for &tag in tags {
                if let Some(slot @ &mut UNSET) = slots.get_mut(tag as usize) {
                    *slot = start + offset as usize;
                }
            }
            entry = earlier + 1;
        }
        Some(entry as usize - 1)
    }

    /// [`Self::follow_back`], where `earlier` has the slots of each thread at `start`, end to end.
    fn write_slots(&self, entry: u32, start: usize, earlier: &[usize], slots: &mut [usize]) {
        slots.fill(UNSET);
        let thread = self.follow_back(entry, start, slots);
        let inherited = thread.and_then(|thread| earlier.get(thread * slots.len()..));
        for (slot, &value) in slots.iter_mut().zip(inherited.unwrap_or_default()) {
            *slot = if *slot == UNSET { value } else { *slot };
        }
    }
}

/// Writes every slot for the match `found`, and says whether it did.
///
/// Where the trails outgrow the cache, it gives up unless it `must_finish`. Then it works out the
/// slots of every thread so far, and goes on from those.
pub(super) fn trace<U: Unit>(
    cache: &mut Cache,
    view: &View<'_, U>,
    text: &[U],
    found: Span,
    slots: &mut [usize],
    must_finish: bool,
    scratch: &mut Scratch,
) -> bool {
    if cache.is_full() {
        cache.empty(&mut []);
    }
    // Emptying it would lose the trails that have been taken.
    cache.empties_itself = false;
    cache.trails.taken.clear();
    let (mut start, mut at, mut earlier) = (found.start, found.start, Vec::new());
    let mut state = cache.start(|| view.alphabet.before(text, at).0);
    loop {
        if cache.is_special(state) {
            state = settle(cache, view, state, text, at, scratch);
        }
        let (minterm, after) = view.alphabet.after(text, at);
        let (trail, is_full) = cache.trail(state, minterm);
        cache.trails.taken.push((trail, (at - start) as u32));
        if at >= found.end.min(text.len()) {
            break;
        }
        (state, at) = (cache.next(state, minterm), after);
        if is_full || at - start > MAX_TRACED {
            if !must_finish {
                return false;
            }
            let mut later = alloc::vec![UNSET; cache.threads(state).len() * slots.len()];
            for (entry, slots) in (1..).zip(later.chunks_mut(slots.len().max(1))) {
                cache.trails.write_slots(entry, start, &earlier, slots);
            }
            cache.empty(&mut [&mut state]);
            (start, earlier) = (at, later);
        }
    }
    cache.trails.write_slots(ACCEPTING, start, &earlier, slots);
    for pair in slots.as_chunks_mut().0.iter_mut().filter(|[start, _]| *start == UNSET) {
        *pair = NO_SPAN;
    }
    slots.iter_mut().zip([found.start, found.end]).for_each(|(slot, at)| *slot = at);
    true
}
