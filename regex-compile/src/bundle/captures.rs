//! The groups of a precompiled entry's match.

use std::ops::{Index, Range};

use regex_runtime::__private::{Found, Program, Scratch, UNSET};

/// A match with its groups. Group 0 is the whole match.
///
/// `captures[1]` and `captures["name"]` give a group's bytes, and panic where [`get`](Self::get)
/// and [`name`](Self::name) give `None`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PrecompiledCaptures<'e, 'h> {
    names: &'e [Option<&'e str>],
    groups: Vec<Option<PrecompiledGroup<'h>>>,
}

#[allow(clippy::len_without_is_empty, reason = "group 0 is always there")]
impl<'e, 'h> PrecompiledCaptures<'e, 'h> {
    pub(super) fn of(program: &Program<'e, u8>, text: &'h [u8], found: Found) -> Self {
        let mut slots = vec![0; 2 * program.names.len()];
        program.groups.resolve(text, found.span(), &mut Scratch::default(), &mut slots);
        let group = |&[start, end]: &[usize; 2]| {
            let bytes = text.get(start..end).filter(|_| start != UNSET)?;
            Some(PrecompiledGroup { start, bytes })
        };
        Self { names: program.names, groups: slots.as_chunks().0.iter().map(group).collect() }
    }

    /// Group `index`, or `None` if it took no part in the match or does not exist.
    pub fn get(&self, index: usize) -> Option<PrecompiledGroup<'h>> {
        *self.groups.get(index)?
    }

    /// The group called `name`, or `None` if it took no part in the match or does not exist.
    pub fn name(&self, name: &str) -> Option<PrecompiledGroup<'h>> {
        self.get(self.names.iter().position(|&known| known == Some(name))?)
    }

    /// Every group in order, from group 0, with `None` for those that took no part.
    pub fn iter(&self) -> impl Iterator<Item = Option<PrecompiledGroup<'h>>> {
        self.groups.iter().copied()
    }

    /// The number of groups in the pattern, group 0 included.
    pub fn len(&self) -> usize {
        self.groups.len()
    }
}

impl Index<usize> for PrecompiledCaptures<'_, '_> {
    type Output = [u8];

    #[track_caller]
    fn index(&self, index: usize) -> &[u8] {
        let Some(group) = self.get(index) else { panic!("no group at index '{index}'") };
        group.bytes
    }
}

impl Index<&str> for PrecompiledCaptures<'_, '_> {
    type Output = [u8];

    #[track_caller]
    fn index(&self, name: &str) -> &[u8] {
        let Some(group) = self.name(name) else { panic!("no group named '{name}'") };
        group.bytes
    }
}

/// What one group of a [`PrecompiledCaptures`] matched.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrecompiledGroup<'h> {
    start: usize,
    bytes: &'h [u8],
}

impl<'h> PrecompiledGroup<'h> {
    /// The bytes that it matched.
    pub fn as_bytes(&self) -> &'h [u8] {
        self.bytes
    }

    /// The offset at which it starts.
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past it.
    pub fn end(&self) -> usize {
        self.start + self.bytes.len()
    }

    /// `start()..end()`.
    pub fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }
}
