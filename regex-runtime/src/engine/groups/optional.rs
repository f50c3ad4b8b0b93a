//! Groups that a set's member has only where there is a heap.

use crate::engine::{Groups, Run, Scratch, Span};

/// Lets a set be searched with no heap, though finding one member's groups needs it.
pub struct GroupsIfHeap<'a, U> {
    /// What finds them, with a heap.
    pub groups: Option<&'a dyn Groups<U>>,
}

impl<U> Groups<U> for GroupsIfHeap<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        let Some(groups) = self.groups else {
            panic!("the groups of this member need the `alloc` feature of regex-aot");
        };
        groups.resolve(text, found, scratch, slots)
    }
}
