//! DFA states: lists of threads, with what is known of the position.

use alloc::vec;
use alloc::vec::Vec;

use super::algebra::traits;
use super::{Algebra, Closure, ConditionId, Context, Interner, Order, Term, TermId};

/// A state of a [`States`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StateId(pub u32);

impl StateId {
    /// No thread is left and nothing has just matched.
    pub const DEAD: Self = Self(0);
}

/// A state's key is these words, its answers, its threads and then the caller's notes.
const MATCHED: usize = 0;
const BEHIND: usize = 1;
const ANSWER_COUNT: usize = 2;
const THREAD_COUNT: usize = 3;
const HEADER: usize = 4;

/// The states of one automaton.
///
/// A match is reported one step late, by the state after the minterm that follows it, since `$`
/// and `\b` have to see that minterm.
#[derive(Debug)]
pub struct States {
    /// The terms that the threads are made of.
    pub algebra: Algebra,
    /// The result of the last [`close`](Self::close) and [`derive`](Self::derive).
    pub closure: Closure,
    order: Order,
    keys: Interner,
    /// For each minterm, the first that no assertion tells from it when it lies behind.
    behind_kinds: Vec<u32>,
    /// Likewise when it lies ahead.
    ahead_kinds: Vec<u32>,
    threads: Vec<TermId>,
    key: Vec<u32>,
}

impl States {
    /// An automaton with only the dead state. `algebra` must already hold all its assertions.
    pub fn new(algebra: Algebra, order: Order) -> Self {
        let mut keys = Interner::default();
        keys.intern(&[0; HEADER]);
        let (behind_kinds, ahead_kinds) = (kinds(&algebra, true), kinds(&algebra, false));
        let closure = Closure::default();
        Self {
            algebra,
            closure,
            order,
            keys,
            behind_kinds,
            ahead_kinds,
            threads: Vec::new(),
            key: Vec::new(),
        }
    }

    /// How many states there are.
    pub fn count(&self) -> usize {
        self.keys.count()
    }

    /// The state in which `root` starts after the minterm `behind`.
    pub fn start(&mut self, root: TermId, behind: usize) -> StateId {
        self.threads.clear();
        self.threads.push(root);
        self.make(None, behind, &[])
    }

    /// The member whose match ended just before the last minterm read.
    pub fn matched(&self, state: StateId) -> Option<u32> {
        self.keys.get(state.0)[MATCHED].checked_sub(1)
    }

    /// The numbers of a state's threads.
    pub fn threads(&self, state: StateId) -> &[u32] {
        parts(self.keys.get(state.0)).1
    }

    /// What the caller attached to a state.
    pub fn notes(&self, state: StateId) -> &[u32] {
        parts(self.keys.get(state.0)).2
    }

    fn traits(&self, state: StateId) -> u8 {
        let (threads, mut traits, mut index) = (self.threads(state), 0, 0);
        while index < threads.len() {
            traits |= self.algebra.traits(TermId(threads[index]));
            index += 1;
        }
        traits
    }

    /// Whether the start state depends on the minterm behind.
    pub fn looks_behind(&self, root: TermId) -> bool {
        self.algebra.traits(root) & traits::LOOKS_BEHIND != 0
    }

    /// Whether `state` is one in which `root` starts.
    pub fn is_start(&self, state: StateId, root: TermId) -> bool {
        let key = self.keys.get(state.0);
        key[MATCHED] == 0 && key[HEADER..] == [root.0]
    }

    /// For each minterm, the first that is alike when it lies behind.
    pub fn behind_kinds(&self) -> &[u32] {
        &self.behind_kinds
    }

    /// For each minterm, the first that gives the same closure of `state`. `None` if all do.
    pub fn ahead_kinds(&self, state: StateId) -> Option<&[u32]> {
        (self.traits(state) & traits::LOOKS_AHEAD != 0).then_some(&self.ahead_kinds)
    }

    /// The condition that has to be answered before `state` can read.
    pub fn question(&mut self, state: StateId) -> Option<ConditionId> {
        if self.traits(state) & traits::ASKS == 0 {
            return None;
        }
        (0..self.algebra.columns).find_map(|ahead| {
            let is_first_of_kind = self.ahead_kinds[ahead] as usize == ahead;
            is_first_of_kind.then(|| self.close(state, ahead).err())?
        })
    }

    /// `state`, once `condition` is known to be `value`.
    pub fn answer(&mut self, state: StateId, condition: ConditionId, value: bool) -> StateId {
        let mut key = self.keys.get(state.0).to_vec();
        key[MATCHED] = 0;
        key[ANSWER_COUNT] += 1;
        key.insert(HEADER, condition.0 << 1 | u32::from(value));
        StateId(self.keys.intern(&key))
    }

    /// Closes the threads of `state` in front of the minterm `ahead`.
    ///
    /// # Errors
    ///
    /// The condition that has to be answered first.
    pub fn close(&mut self, state: StateId, ahead: usize) -> Result<(), ConditionId> {
        let key = self.keys.get(state.0);
        let (answers, threads, _) = parts(key);
        self.threads.clear();
        self.threads.extend(threads.iter().map(|&thread| TermId(thread)));
        let context = Context { behind: key[BEHIND] as usize, ahead, answers };
        self.algebra.close(&self.threads, &context, self.order, &mut self.closure)
    }

    /// Reads the minterm `ahead` with the last closure, which must be of `state`.
    pub fn derive(&mut self, state: StateId, ahead: usize) {
        let key = self.keys.get(state.0);
        let context = Context { behind: key[BEHIND] as usize, ahead, answers: parts(key).0 };
        self.algebra.derive(&context, self.order, &mut self.closure);
    }

    /// The state of the threads last derived by `minterm`. States with other `notes` are distinct.
    pub fn derived(&mut self, matched: Option<u32>, minterm: usize, notes: &[u32]) -> StateId {
        self.threads.clear();
        self.threads.extend(self.closure.next.iter().map(|&(thread, _)| thread));
        self.make(matched, minterm, notes)
    }

    /// The state after `minterm`, from a state with no open question.
    pub fn next(&mut self, state: StateId, minterm: usize) -> StateId {
        if self.close(state, minterm).is_err() {
            return StateId::DEAD;
        }
        self.derive(state, minterm);
        self.derived(self.closure.accept.map(|(member, _)| member), minterm, &[])
    }

    fn make(&mut self, matched: Option<u32>, behind: usize, notes: &[u32]) -> StateId {
        let threads = self.threads.as_slice();
        self.key.clear();
        self.key.extend_from_slice(&[
            matched.map_or(0, |member| member.wrapping_add(1)),
            0,
            0,
            threads.len() as u32,
        ]);
        let (mut traits, mut index) = (0, 0);
        while index < threads.len() {
            traits |= self.algebra.traits(threads[index]);
            self.key.push(threads[index].0);
            index += 1;
        }
        self.key.extend_from_slice(notes);
        if traits & traits::LOOKS_BEHIND != 0 {
            self.key[BEHIND] = self.behind_kinds.get(behind).copied().unwrap_or(0);
        }
        self.algebra.work += 4;
        StateId(self.keys.intern(&self.key))
    }

    /// Forgets every state but `kept`, which get new numbers.
    pub fn keep_only(&mut self, kept: &mut [StateId]) {
        let old = core::mem::take(&mut self.keys);
        self.keys.intern(&[0; HEADER]);
        kept.iter_mut().for_each(|state| *state = StateId(self.keys.intern(old.get(state.0))));
    }

    /// Forgets every term and state but `root` and `kept`, which get new numbers.
    pub fn compact(&mut self, root: &mut TermId, kept: &mut [StateId]) {
        let threads =
            kept.iter().flat_map(|&state| self.threads(state)).map(|&thread| TermId(thread));
        let roots: Vec<TermId> = core::iter::once(*root).chain(threads).collect();
        let Some((algebra, roots)) = Algebra::decode(&self.algebra.encode(&roots)) else { return };
        let old = core::mem::take(&mut self.keys);
        self.keys.intern(&[0; HEADER]);
        self.algebra = algebra;
        *root = roots[0];
        let mut renumbered = roots[1..].iter();
        for state in kept {
            let mut key = old.get(state.0).to_vec();
            let (start, count) = (HEADER + key[ANSWER_COUNT] as usize, key[THREAD_COUNT] as usize);
            key[start..start + count]
                .iter_mut()
                .zip(&mut renumbered)
                .for_each(|(thread, new)| *thread = new.0);
            *state = StateId(self.keys.intern(&key));
        }
    }

    /// The heap in use.
    pub fn bytes(&self) -> usize {
        self.algebra.bytes() + self.keys.bytes()
    }
}

/// A key's answers, threads and notes.
fn parts(key: &[u32]) -> (&[u32], &[u32], &[u32]) {
    let threads = HEADER + key[ANSWER_COUNT] as usize;
    let notes = threads + key[THREAD_COUNT] as usize;
    (&key[HEADER..threads], &key[threads..notes], &key[notes..])
}

/// For each minterm, the first that the assertions on one side treat alike.
fn kinds(algebra: &Algebra, behind: bool) -> Vec<u32> {
    let mut kinds = vec![0; algebra.columns];
    for entry in &algebra.entries {
        let set = match entry.term {
            Term::Behind(set) if behind => set,
            Term::Ahead(set) if !behind => set,
            _ => continue,
        };
        let mut firsts = vec![[None; 2]; algebra.columns];
        for (minterm, kind) in kinds.iter_mut().enumerate() {
            let side = usize::from(algebra.sets().contains(set.0 as usize, minterm));
            *kind = *firsts[*kind as usize][side].get_or_insert(minterm as u32);
        }
    }
    kinds
}
