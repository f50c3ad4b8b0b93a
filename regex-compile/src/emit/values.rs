//! How each kind of field is written.

use super::{Emit, Emitter, literal};
use crate::char_table::CharTable;
use crate::parts::{
    Array, ByStd, ByTarget, Byte, ByteSet, Copied, Limit, NewPool, OfMembers, PartId, Skip, Splat,
    WithHeap,
};

/// `[generics] Type => |value, emitter| text;`, with `, weighs bytes` before the `;` for a table.
macro_rules! emit {
    ($([$($generics:tt)*] $ty:ty => |$value:pat_param, $out:pat_param| $text:expr $(, weighs $bytes:expr)?;)*) => {$(
        impl<$($generics)*> Emit for $ty {
            fn emit(&self, $out: &mut Emitter<'_>) -> String {
                let $value = self;
                $text
            }

            $(#[cfg(feature = "interpret")]
            #[allow(unused_variables, reason = "some weigh the same whatever their value")]
            fn table_bytes(&self) -> usize {
                let $value = self;
                $bytes
            })?
        }
    )*};
}

emit! {
    [] bool => |flag, _| flag.to_string();
    [] u16 => |number, _| number.to_string(), weighs 2;
    [] u32 => |number, _| number.to_string(), weighs 4;
    // The target may have 32 bits. No haystack there is longer than this.
    [] usize => |number, _| (*number).min(u32::MAX as usize).to_string();
    [] u64 => |mask, _| format!("{mask:#x}"), weighs 8;
    [] String => |text, _| literal::string(text);
    [] Byte => |Byte(byte), _| literal::byte(*byte), weighs 1;
    [] ByteSet => |ByteSet([a, b, c, d]), _| format!("rt::ByteSet([{a:#x}, {b:#x}, {c:#x}, {d:#x}])"), weighs 32;
    [] Limit => |Limit(limit), _| limit.map_or_else(|| "usize::MAX".to_owned(), |limit| limit.to_string());
    [] NewPool => |_, _| NEW_POOL.to_owned();
    [] PartId => |id, out| format!("&{}", out.name(*id));
    [] Splat => |Splat(byte), _| format!("[{}; 16]", literal::byte(*byte)), weighs 16;
    [] Copied => |Copied(id), out| out.name(*id);
    [T: Emit] Vec<T> => |items, out| T::emit_slice(items, out), weighs items.iter().map(T::table_bytes).sum();
    [T: Emit, const N: usize] [T; N] => |items, out| by_value(items, out), weighs items.iter().map(T::table_bytes).sum();
    [T: Emit] Array<T> => |Array(items), out| by_value(items, out), weighs items.table_bytes();
    [A: Emit, B: Emit] (A, B) => |(a, b), out| format!("({}, {})", a.emit(out), b.emit(out)), weighs a.table_bytes() + b.table_bytes();
    // By the runtime's names for the variants: the user's crate may have no prelude.
    [T: Emit] Option<T> => |option, out| match option {
        Some(value) => format!("rt::Some({})", value.emit(out)),
        None => "rt::None".to_owned(),
    }, weighs option.as_ref().map_or(0, T::table_bytes);
    [] CharTable => |table, out| match table.shared_name() {
        Some(name) => format!("rt::{name}"),
        None => out.record("CharSet", &[("blocks", &table.blocks), ("nodes", &table.nodes), ("leaves", &table.leaves)]),
    }, weighs table.blocks.len() + table.nodes.len() + table.leaves.len();
}

/// A closure would cost rustc twice as much as this function.
const NEW_POOL: &str = "rt::PoolRef::Static({
    fn pool() -> &'static rt::Pool { static POOL: rt::Pool = rt::Pool::new(); &POOL }
    pool
})";

impl Emit for u8 {
    fn emit(&self, _: &mut Emitter<'_>) -> String {
        self.to_string()
    }

    fn emit_slice(bytes: &[u8], _: &mut Emitter<'_>) -> String {
        literal::bytes(bytes)
    }

    #[cfg(feature = "interpret")]
    fn table_bytes(&self) -> usize {
        1
    }
}

/// An array, in place of a reference to one.
fn by_value<T: Emit>(items: &[T], out: &mut Emitter<'_>) -> String {
    let slice = T::emit_slice(items, out);
    slice.strip_prefix('&').map_or_else(|| format!("*{slice}"), str::to_owned)
}

impl<T: Emit> Emit for ByTarget<T> {
    fn emit(&self, out: &mut Emitter<'_>) -> String {
        let (usual, bare) = (self.usual.emit(out), self.bare.emit(out));
        if usual == bare {
            usual
        } else {
            format!("if rt::HAS_SHORT_PATH {{ {usual} }} else {{ {bare} }}")
        }
    }
}

impl<T: Emit + PartialEq> Emit for ByStd<T> {
    fn emit(&self, out: &mut Emitter<'_>) -> String {
        let without = self.without.emit(out);
        if self.with == self.without {
            return without;
        }
        format!("rt::if_std!({{ {} }} else {{ {without} }})", self.with.emit(out))
    }
}

impl Emit for Skip {
    fn emit(&self, _: &mut Emitter<'_>) -> String {
        let mut ranges = Vec::new();
        for &(first, last) in &self.0 {
            ranges.push(format!("({}, {})", literal::byte(first), literal::byte(last)));
        }
        format!("rt::Skip::of(&[{}])", ranges.join(", "))
    }
}

impl Emit for WithHeap {
    fn emit(&self, out: &mut Emitter<'_>) -> String {
        let Some(id) = self.0.filter(|&id| !out.parts.get(id).is_table()) else {
            return self.0.emit(out);
        };
        // Items that nothing has needed yet go inside the macro, since only with a heap do their
        // types exist.
        let (outer_items, outer_names) = (std::mem::take(&mut out.items), out.names.clone());
        let value = id.emit(out);
        let items = std::mem::replace(&mut out.items, outer_items);
        out.names = outer_names;
        let items = if items.is_empty() { items } else { format!("\n{items}   ") };
        format!("rt::if_heap!({{{{{items} rt::Some({value}) }}}} else {{ rt::None }})")
    }
}

impl Emit for OfMembers {
    fn emit(&self, out: &mut Emitter<'_>) -> String {
        let mut references = Vec::new();
        for (id, member) in self.0.iter().zip(&mut out.members) {
            references.push(id.emit(member));
        }
        format!("&{}", super::listed(&references, "[", "]"))
    }
}
