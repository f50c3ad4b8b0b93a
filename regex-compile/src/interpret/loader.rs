//! Building the runtime's structs from a plan's parts, and refusing a plan that is damaged.

use std::cell::{Cell, RefCell};
use std::slice;

use bumpalo::Bump;
use regex_core::term::Algebra;
use regex_runtime::__private::{self as rt, Unit};

use super::Role;
use crate::parts::{
    Alphabet, AutomatonCode, ClauseCode, GateCode, InlinedSearch, Part, PartId, Parts, Reading,
    StreamCode, TaggedCode,
};

/// Engines call the parts that they name, so a longer chain of them could overflow the stack.
const MAX_DEPTH: usize = 4096;

/// What was built, or what is wrong with the plan.
pub type Loaded<T> = Result<T, &'static str>;

/// A field of a plan from which the runtime's `T` can be built.
pub trait Load<'a, U, T> {
    fn load(&'a self, loader: &Loader<'a, '_, U>) -> Loaded<T>;

    fn load_slice(items: &'a [Self], loader: &Loader<'a, '_, U>) -> Loaded<&'a [T]>
    where
        Self: Sized,
    {
        let loaded = items.iter().map(|item| item.load(loader)).collect::<Loaded<Vec<T>>>()?;
        Ok(loader.supply.arena.alloc_slice_fill_iter(loaded))
    }
}

/// What the loaders of a set and of its members share.
pub struct Supply<'a> {
    pub(super) arena: &'a Bump,
    /// The pools that no lazy automaton has taken yet. The arena would never drop them.
    pools: RefCell<slice::Iter<'a, rt::Pool>>,
    /// Whether the plan was read from a file.
    pub distrusts: bool,
}

impl<'a> Supply<'a> {
    pub(super) fn new(arena: &'a Bump, pools: &'a [rt::Pool], distrusts: bool) -> Self {
        Self { arena, pools: RefCell::new(pools.iter()), distrusts }
    }

    pub(super) fn take_pool(&self) -> Loaded<&'a rt::Pool> {
        self.pools.borrow_mut().next().ok_or("a pool is missing")
    }
}

/// The parts of one plan that have been built so far.
pub struct Loader<'a, 'l, U> {
    pub supply: &'l Supply<'a>,
    parts: &'a Parts,
    /// The roles of each, and the length of the longest chain of parts from it.
    built: Vec<(Vec<Role<'a, U>>, usize)>,
    /// That length for the part being built.
    depth: Cell<usize>,
    /// The loader of each member, if this one is for a set.
    pub(super) members: &'l [Loader<'a, 'l, U>],
}

impl<'a, 'l, U: Unit> Loader<'a, 'l, U> {
    /// Builds every part.
    pub(super) fn new(
        parts: &'a Parts,
        members: &'l [Self],
        supply: &'l Supply<'a>,
    ) -> Loaded<Self> {
        let mut loader = Self { supply, parts, built: Vec::new(), depth: Cell::new(0), members };
        for (_, part) in parts.iter() {
            let (roles, depth) = (part.load(&loader)?, loader.depth.take());
            if supply.distrusts && depth > MAX_DEPTH {
                return Err("its parts are nested too deeply");
            }
            loader.built.push((roles, depth));
        }
        Ok(loader)
    }

    pub fn keep<T>(&self, built: T) -> &'a T {
        self.supply.arena.alloc(built)
    }

    /// The roles of an earlier part. That it is earlier rules out cycles.
    pub(super) fn roles(&self, id: PartId) -> Loaded<&[Role<'a, U>]> {
        let (roles, depth) = self.built.get(id.index()).ok_or("a part is missing")?;
        self.depth.set(self.depth.get().max(depth + 1));
        Ok(roles)
    }

    /// Whether every minterm that `alphabet` gives is one that its automata have a column for.
    pub fn has_its_minterms(&self, alphabet: &Alphabet) -> bool {
        if matches!(alphabet.beyond, crate::parts::Beyond::Chars(reader) if self.roles(reader).is_err())
        {
            return false;
        }
        let in_trie = alphabet.trie.cells.iter().filter(|&&cell| cell < rt::CharTrie::UNKNOWN);
        let quick = alphabet.direct.iter().chain(in_trie).map(|&minterm| minterm.into());
        (alphabet.trie.cells.is_empty() || alphabet.reads_chars())
            && quick
                .chain(alphabet.minterms_beyond(self.parts))
                .all(|minterm| minterm < alphabet.edge)
    }

    /// Whether `groups` can be asked for fewer slots than the pattern has.
    pub fn takes_any_slots(&self, groups: PartId) -> bool {
        self.roles(groups).is_ok()
            && matches!(self.parts.get(groups), Part::Staged(_) | Part::Backtracking(_))
    }

    /// Whether `terms` are whole, and over the minterms of `view`.
    pub fn are_terms_for(&self, terms: &[u8], view: PartId) -> bool {
        let view: Loaded<&rt::View<'a, U>> = view.role(self);
        let columns = view.map(|view| usize::from(view.alphabet.edge) + 1);
        Algebra::decode(terms).is_some_and(|(algebra, _)| Ok(algebra.columns()) == columns)
    }
}

type Roles<'a, U> = Loaded<Vec<Role<'a, U>>>;

impl AutomatonCode {
    pub fn load_as_tables<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Roles<'a, U> {
        let dfa: &rt::Dfa<'a, U> = self.dfa.load(loader)?;
        if self.reading == Reading::Plain || dfa.backward {
            return Ok(vec![Role::Automaton(dfa)]);
        }
        Ok(vec![Role::Automaton(loader.keep(rt::FastDfa::<U, false, false, true> { dfa }))])
    }
}

impl StreamCode {
    pub fn load_as_tables<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Roles<'a, U> {
        Ok(vec![Role::Feed(self.dfa.load(loader)?)])
    }
}

impl TaggedCode {
    pub fn load_as_tables<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Roles<'a, U> {
        Ok(vec![Role::Groups(self.dfa.load(loader)?)])
    }
}

impl GateCode {
    pub fn load_as_tables<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Roles<'a, U> {
        Ok(vec![Role::Gate(loader.keep::<rt::GateSteps<'a>>(self.gate.load(loader)?))])
    }
}

impl ClauseCode {
    pub fn load_as_tables<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Roles<'a, U> {
        Ok(vec![Role::Starts(loader.keep::<rt::Clause<'a>>(self.clause.load(loader)?))])
    }
}

impl InlinedSearch {
    pub fn load_as_tables<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Roles<'a, U> {
        Ok(vec![Role::Search(self.search.load(loader)?)])
    }
}
