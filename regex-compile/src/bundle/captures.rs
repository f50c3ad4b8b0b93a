//! The groups of a precompiled entry's match.

use std::ops::{Index, Range};

use regex_runtime::__private::{Found, Program, Scratch, UNSET};

/// A match with its groups. Group 0 is the whole match.
///
/// `captures[1]` and `captures["name"]` give a group's bytes, and panic where [`get`](Self::get)
/// and [`name`](Self::name) give `None`.
///
/// ```
/// # use regex_compile::{Bundle, Precompiled};
/// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
/// let bundle = Precompiled::from_bytes(&bytes).unwrap();
/// let groups = bundle.entries()[0].captures("#80").unwrap();
/// assert_eq!((&groups[0], &groups["value"]), (&b"#80"[..], &b"80"[..]));
/// ```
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
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert!(groups.get(1).is_some() && groups.get(2).is_none());
    /// ```
    pub fn get(&self, index: usize) -> Option<PrecompiledGroup<'h>> {
        *self.groups.get(index)?
    }

    /// The group called `name`, or `None` if it took no part in the match or does not exist.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.name("value").unwrap().as_bytes(), b"80");
    /// ```
    pub fn name(&self, name: &str) -> Option<PrecompiledGroup<'h>> {
        self.get(self.names.iter().position(|&known| known == Some(name))?)
    }

    /// Every group in order, from group 0, with `None` for those that took no part.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.iter().map(|it| it.is_some()).collect::<Vec<_>>(), [true, true, false]);
    /// ```
    pub fn iter(&self) -> impl Iterator<Item = Option<PrecompiledGroup<'h>>> {
        self.groups.iter().copied()
    }

    /// The number of groups in the pattern, group 0 included.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.len(), 3);
    /// ```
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
///
/// ```
/// # use regex_compile::{Bundle, Precompiled};
/// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
/// let bundle = Precompiled::from_bytes(&bytes).unwrap();
/// let groups = bundle.entries()[0].captures("#80").unwrap();
/// let value = groups.get(1).unwrap();
/// assert_eq!((value.as_bytes(), value.range()), (&b"80"[..], 1..3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PrecompiledGroup<'h> {
    start: usize,
    bytes: &'h [u8],
}

impl<'h> PrecompiledGroup<'h> {
    /// The bytes that it matched.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.get(1).unwrap().as_bytes(), b"80");
    /// ```
    pub fn as_bytes(&self) -> &'h [u8] {
        self.bytes
    }

    /// The offset at which it starts.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.get(1).unwrap().start(), 1);
    /// ```
    pub fn start(&self) -> usize {
        self.start
    }

    /// The offset just past it.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.get(1).unwrap().end(), 3);
    /// ```
    pub fn end(&self) -> usize {
        self.start + self.bytes.len()
    }

    /// `start()..end()`.
    ///
    /// ```
    /// # use regex_compile::{Bundle, Precompiled};
    /// let bytes = Bundle::new().regex("ID", r"#(?<value>\d+)(!)?").to_precompiled().unwrap();
    /// let bundle = Precompiled::from_bytes(&bytes).unwrap();
    /// let groups = bundle.entries()[0].captures("#80").unwrap();
    /// assert_eq!(groups.get(1).unwrap().range(), 1..3);
    /// ```
    pub fn range(&self) -> Range<usize> {
        self.start()..self.end()
    }
}
