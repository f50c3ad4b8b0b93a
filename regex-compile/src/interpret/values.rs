//! How each kind of field is built, and the roles in which one part can name another.

use regex_runtime::__private::{self as rt, Unit};

use super::{Load, Loaded, Loader};
use crate::char_table::CharTable;
use crate::parts::{
    Array, ByStd, ByTarget, Byte, ByteSet, Copied, Limit, NewPool, OfMembers, PartId, Skip, Splat,
    WithHeap,
};

/// A reference that a part may give.
pub trait FromRole<'a, U>: Sized {
    fn from_role(role: &Role<'a, U>) -> Option<Self>;
}

macro_rules! roles {
    ($($role:ident($ty:ty)),* $(,)?) => {
        /// A part that has been built, as a trait that it implements or as itself.
        pub enum Role<'a, U> {
            $($role(&'a $ty)),*
        }

        $(impl<'a, U> FromRole<'a, U> for &'a $ty {
            fn from_role(role: &Role<'a, U>) -> Option<Self> {
                if let Role::$role(part) = *role { Some(part) } else { None }
            }
        })*
    };
}

roles! {
    Automaton(dyn rt::Automaton<U>),
    CharReader(dyn rt::CharReader<U>),
    Condition(dyn rt::Condition<U>),
    Feed(dyn rt::Feed<U>),
    Gate(dyn rt::Gate),
    Groups(dyn rt::Groups<U>),
    Kernel(dyn rt::Kernel),
    Landmarks(dyn rt::Landmarks),
    OnePass(dyn rt::OnePass<U>),
    Prefilter(dyn rt::Prefilter<U>),
    RuleSet(dyn rt::RuleSet<U>),
    Search(dyn rt::Search<U>),
    Starts(dyn rt::Starts),
    Stepper(dyn rt::Stepper<U>),
    Strained(dyn rt::Strained),
    Sweep(dyn rt::Sweep<U>),
    Tokenizer(dyn rt::Tokenizer<U>),
    Tracer(dyn rt::Tracer<U>),
    Dfa(rt::Dfa<'a, U>),
    Edges(rt::Edges),
    Member(rt::Member<'a, U>),
    Members(rt::Members<'a, U>),
    Nfa(rt::Nfa<'a, U>),
    Rules(rt::Rules<'a, U>),
    Scan(rt::Scan<'a>),
    Searcher(rt::Searcher<'a, U>),
    Streaming(rt::Streaming<'a, U>),
    View(rt::View<'a, U>),
}

impl PartId {
    pub(super) fn role<'a, U: Unit, R: FromRole<'a, U>>(
        self,
        loader: &Loader<'a, '_, U>,
    ) -> Loaded<R> {
        loader.roles(self)?.iter().find_map(R::from_role).ok_or("a part is of the wrong kind")
    }
}

/// `[generics] Stored => Built = |value, loader| result;`
macro_rules! load {
    ($([$($generics:tt)*] $stored:ty => $built:ty = |$value:pat_param, $loader:pat_param| $result:expr;)*) => {$(
        impl<'a, U: Unit, $($generics)*> Load<'a, U, $built> for $stored {
            fn load(&'a self, $loader: &Loader<'a, '_, U>) -> Loaded<$built> {
                let $value = self;
                $result
            }
        }
    )*};
}

load! {
    [] bool => bool = |flag, _| Ok(*flag);
    [] u16 => u16 = |number, _| Ok(*number);
    [] u32 => u32 = |number, _| Ok(*number);
    [] u64 => u64 = |number, _| Ok(*number);
    [] usize => usize = |number, _| Ok((*number).min(u32::MAX as usize));
    [] String => &'a str = |text, _| Ok(text);
    [] Byte => u8 = |Byte(byte), _| Ok(*byte);
    [] ByteSet => rt::ByteSet = |ByteSet(words), _| Ok(rt::ByteSet(*words));
    [] Limit => usize = |Limit(limit), _| Ok(limit.map_or(usize::MAX, |limit| limit as usize));
    [] Skip => rt::Skip = |Skip(ranges), _| Ok(rt::Skip::of(ranges));
    [] CharTable => rt::CharSet<'a> = |table, _| Ok(table.view());
    [] NewPool => rt::PoolRef<'a> = |_, loader| loader.supply.take_pool().map(rt::PoolRef::Borrowed);
    [R: FromRole<'a, U>] PartId => R = |id, loader| id.role(loader);
    [] Copied => rt::Scan<'a> = |Copied(id), loader| id.role::<U, &rt::Scan<'a>>(loader).copied();
    [R: FromRole<'a, U>] WithHeap => Option<R> = |WithHeap(id), loader| id.load(loader);
    [T, S: Load<'a, U, T>] ByTarget<S> => T = |value, loader| value.usual.load(loader);
    [T, S: Load<'a, U, T>] ByStd<S> => T = |value, loader| value.with.load(loader);
    [] Splat => [u8; 16] = |Splat(byte), _| Ok([*byte; 16]);
    [T, S: Load<'a, U, T>] Option<S> => Option<T> = |value, loader| value.as_ref().map(|it| it.load(loader)).transpose();
    [T, S: Load<'a, U, T>] Vec<S> => &'a [T] = |items, loader| S::load_slice(items, loader);
    [const N: usize] Vec<u8> => &'a [u8; N] = |bytes, _| bytes[..].try_into().map_err(|_| WRONG_LENGTH);
    [T, S: Load<'a, U, T>, const N: usize] [S; N] => [T; N] = |items, loader| array(items, loader);
    [T, S: Load<'a, U, T>, const N: usize] Array<S> => [T; N] = |Array(items), loader| array(items, loader);
    [A, B, S: Load<'a, U, A>, R: Load<'a, U, B>] (S, R) => (A, B) = |(first, second), loader| {
        Ok((first.load(loader)?, second.load(loader)?))
    };
    [R: FromRole<'a, U> + 'a] OfMembers => &'a [R] = |OfMembers(ids), loader| {
        if ids.len() != loader.members.len() {
            return Err("a member is missing");
        }
        let parts = ids.iter().zip(loader.members).map(|(id, member)| id.role(member));
        Ok(loader.supply.arena.alloc_slice_fill_iter(parts.collect::<Loaded<Vec<R>>>()?))
    };
}

const WRONG_LENGTH: &str = "a table has the wrong length";

fn array<'a, U, T, const N: usize>(
    items: &'a [impl Load<'a, U, T>],
    loader: &Loader<'a, '_, U>,
) -> Loaded<[T; N]> {
    let loaded = items.iter().map(|item| item.load(loader)).collect::<Loaded<Vec<T>>>()?;
    loaded.try_into().map_err(|_| WRONG_LENGTH)
}

impl<'a, U> Load<'a, U, u8> for u8 {
    fn load(&'a self, _: &Loader<'a, '_, U>) -> Loaded<u8> {
        Ok(*self)
    }

    fn load_slice(bytes: &'a [u8], _: &Loader<'a, '_, U>) -> Loaded<&'a [u8]> {
        Ok(bytes)
    }
}
