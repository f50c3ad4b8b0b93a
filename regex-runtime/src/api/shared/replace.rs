//! Replacing matches.

use alloc::borrow::Cow;

use super::{CaptureMatches, Captures, Match, Matches, OwnedText, Regex, Text, append, units};
use crate::api::template::{Part, parts};

/// Replacing. These need the `alloc` feature.
///
/// `rep` is a template, as [`Captures::expand`] reads it; or [`NoExpand`] text; or a closure from
/// `&Captures` to text. Where nothing matches, `haystack` comes back borrowed.
impl Regex {
    /// `haystack` with its first match replaced.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"(\d+)x(\d+)").replace("4x3, 16x9", "$2:$1"), "3:4, 16x9");
    /// ```
    #[inline]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 1, rep)
    }

    /// `haystack` with every match replaced.
    ///
    /// ```
    /// use regex_aot::{Captures, regex};
    ///
    /// let word = regex!(r"\w+");
    /// assert_eq!(word.replace_all("to be", "<$0>"), "<to> <be>");
    /// assert_eq!(word.replace_all("to be", |it: &Captures| it[0].to_uppercase()), "TO BE");
    /// ```
    #[inline]
    pub fn replace_all<'h, R: Replacer>(&self, haystack: &'h Text, rep: R) -> Cow<'h, Text> {
        self.replacen(haystack, 0, rep)
    }

    /// `haystack` with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// ```
    /// assert_eq!(regex_aot::regex!(r"\d").replacen("1234", 2, "*"), "**34");
    /// ```
    #[inline]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        limit: usize,
        rep: R,
    ) -> Cow<'h, Text> {
        match self.program.admit(units(haystack), 0) {
            Some(start) => self.replace_from(haystack, start, limit, rep),
            None => Cow::Borrowed(haystack),
        }
    }

    #[inline]
    fn replace_from<'h, R: Replacer>(
        &self,
        haystack: &'h Text,
        start: usize,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Text> {
        let spans = || self.program.spans_admitted(units(haystack), Some(start));
        if let Some(fixed) = rep.no_expansion() {
            let matches = &mut Matches { haystack, spans: spans() };
            return splice(haystack, limit, matches, |&found| found, |_, out| append(out, &fixed));
        }
        let spans = spans().with_groups(self.program.groups, self.program.one_pass);
        let matches = &mut CaptureMatches { haystack, info: self.group_info(), spans };
        splice(haystack, limit, matches, Captures::get_match, |captures, out| {
            rep.replace_append(captures, out);
        })
    }
}

/// Copies `haystack`, calling `write` in place of each of the first `limit` matches.
fn splice<'h, M>(
    haystack: &'h Text,
    limit: usize,
    matches: &mut impl Iterator<Item = M>,
    whole: impl Fn(&M) -> Match<'h>,
    mut write: impl FnMut(&M, &mut OwnedText),
) -> Cow<'h, Text> {
    let mut spliced = None;
    let mut copied = 0;
    for found in matches.take(if limit == 0 { usize::MAX } else { limit }) {
        let out = spliced.get_or_insert_with(|| OwnedText::with_capacity(haystack.len()));
        let span = whole(&found);
        append(out, haystack.get(copied..span.start()).unwrap_or_default());
        write(&found, out);
        copied = span.end();
    }
    let Some(mut out) = spliced else { return Cow::Borrowed(haystack) };
    append(&mut out, haystack.get(copied..).unwrap_or_default());
    Cow::Owned(out)
}

impl Captures<'_> {
    /// Appends the template `replacement` to `dst`, with its references to groups filled in. It
    /// needs the `alloc` feature.
    ///
    /// | In the template | Becomes |
    /// | --- | --- |
    /// | `$1`, `${1}` | The group with that number |
    /// | `$name`, `${name}` | The group with that name |
    /// | `$$` | `$` |
    ///
    /// A group that took no part or does not exist becomes empty text. Without braces a reference
    /// takes all the ASCII letters, digits and underscores that follow, so write `${1}st`, not
    /// `$1st`. A `$` that starts no reference stays as it is.
    ///
    /// ```
    /// let mut out = String::from("on the ");
    /// regex_aot::regex!(r"-(\d+)$").captures("03-21").unwrap().expand("${1}st", &mut out);
    /// assert_eq!(out, "on the 21st");
    /// ```
    #[inline]
    pub fn expand(&self, replacement: &Text, dst: &mut OwnedText) {
        for part in parts(units(replacement)) {
            let text = match part {
                Part::Literal(range) => replacement.get(range),
                Part::Numbered(index) => self.get(index).map(|group| group.text()),
                Part::Named(name) => self.name(name).map(|group| group.text()),
            };
            append(dst, text.unwrap_or_default());
        }
    }
}

/// What takes the place of a match in [`Regex::replace`] and its kin.
///
/// ```
/// use regex_aot::{Captures, Replacer, regex};
///
/// struct Counter(u32);
///
/// impl Replacer for Counter {
///     fn replace_append(&mut self, _: &Captures<'_>, dst: &mut String) {
///         self.0 += 1;
///         *dst += &format!("${}", self.0);
///     }
/// }
///
/// assert_eq!(regex!(r"\?").replace_all("a = ? or b = ?", Counter(0)), "a = $1 or b = $2");
/// ```
pub trait Replacer {
    /// Appends to `dst` what replaces the match `caps`.
    ///
    /// ```
    /// use regex_aot::{Replacer, regex};
    ///
    /// let mut out = String::new();
    /// "[$0]".replace_append(&regex!(r"\d+").captures("gate 12").unwrap(), &mut out);
    /// assert_eq!(out, "[12]");
    /// ```
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut OwnedText);

    /// The replacement, if it is the same for every match. Groups are then never looked for, which
    /// is faster.
    ///
    /// ```
    /// use regex_aot::Replacer;
    ///
    /// assert!("none".no_expansion().is_some() && "$1".no_expansion().is_none());
    /// ```
    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        None
    }

    /// Lends this replacer to one call, so that it can be used again afterwards.
    ///
    /// ```
    /// use regex_aot::{Replacer, regex};
    ///
    /// let mut mask = String::from("*");
    /// assert_eq!(regex!(r"\d").replace("pin 1", Replacer::by_ref(&mut mask)), "pin *");
    /// assert_eq!(regex!(r"\d").replace("pin 2", mask), "pin *");
    /// ```
    #[inline]
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes a type of text a [`Replacer`] that reads it as a template.
macro_rules! template_replacer {
    ($template:ty $(, const $len:ident)?) => {
        impl$(<const $len: usize>)? Replacer for $template {
            #[inline]
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut OwnedText) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Text>> {
                (!units(&self[..]).contains(&b'$')).then(|| self[..].into())
            }
        }
    };
}
#[allow(unused_imports, reason = "only bytes have further types of template")]
pub(super) use template_replacer;

template_replacer!(&Text);
template_replacer!(OwnedText);
template_replacer!(&OwnedText);
template_replacer!(Cow<'_, Text>);
template_replacer!(&Cow<'_, Text>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Text>,
{
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut OwnedText) {
        append(dst, self(caps).as_ref());
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
///
/// ```
/// use regex_aot::{NoExpand, Replacer, regex};
///
/// assert_eq!(regex!("USD ").replace("USD 5", NoExpand("$").by_ref()), "$5");
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    #[inline]
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut OwnedText) {
        R::replace_append(self.0, caps, dst);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        R::no_expansion(self.0)
    }
}

/// Replacement text in which `$` means nothing special.
///
/// ```
/// use regex_aot::{NoExpand, regex};
///
/// assert_eq!(regex!("one dollar").replace("only one dollar", NoExpand("$1")), "only $1");
/// ```
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Text);

impl Replacer for NoExpand<'_> {
    #[inline]
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut OwnedText) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Text>> {
        Some(self.0.into())
    }
}
