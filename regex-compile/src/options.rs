//! The options of a pattern or a set.

/// What a pattern searches.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Haystack {
    /// `&str`.
    #[default]
    Str,
    /// `&[u8]`, which need not be UTF-8.
    Bytes,
    /// `&[u16]`, which may hold unpaired surrogates.
    Utf16,
}

/// Which match is reported where several overlap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum MatchKind {
    /// The leftmost start, then Perl's order of preference.
    First,
    /// The leftmost start, then the longest.
    Longest,
    /// The leftmost start of a match with the earliest end, then the longest.
    Earliest,
}

/// Whose syntax a pattern is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Syntax {
    /// That of the `regex` crate, with extensions.
    Rust,
    /// That of Perl, as PCRE2 reads it.
    Perl,
}

/// What generated code is tuned for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Optimize {
    /// Vector code and unrolling.
    #[default]
    Speed,
    /// Compact tables and one small loop.
    Size,
}

/// What happens to a pattern whose automaton is over the budget.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Fallback {
    /// States are built while searching, on the heap.
    #[default]
    Lazy,
    /// It is an error.
    Deny,
}

/// The options of a pattern or a set, as the macros and bundles spell them.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Options {
    /// What is searched.
    pub haystack: Haystack,
    /// The `i` flag.
    pub case_insensitive: bool,
    /// The `m` flag.
    pub multi_line: bool,
    /// The `s` flag.
    pub dot_matches_new_line: bool,
    /// The `R` flag.
    pub crlf: bool,
    /// The `U` flag.
    pub swap_greed: bool,
    /// The `x` flag.
    pub ignore_whitespace: bool,
    /// Whether `\141` is an octal escape.
    pub octal: bool,
    /// The `u` flag.
    pub unicode: bool,
    /// The byte that ends a line for `.`, `(?m:^)` and `(?m:$)`.
    pub line_terminator: u8,
    /// Whose syntax the pattern is in.
    pub syntax: Syntax,
    /// Whether `*+`, `++`, `?+` and `{n,m}+` are possessive, and `(?>…)` is atomic, in Rust's syntax.
    pub possessive: bool,
    /// Whether backreferences and conditions on a group are allowed.
    pub backtrack: bool,
    /// The bytes of memory that backtracking may use in a `try_` method.
    pub backtrack_limit: usize,
    /// Whether `\d`, `\s`, `\w`, `\b` and case folding keep to ASCII, though whole characters match.
    pub ascii_classes: bool,
    /// Whether `.`, `(?m:^)` and `(?m:$)` know every Unicode line break.
    pub unicode_lines: bool,
    /// Named pieces, each used as `(?&name)`.
    pub define: Vec<(String, String)>,
    /// Whether `&` and `~(…)` are operators.
    pub boolean: bool,
    /// `None` means `First`, or `Longest` under `boolean`.
    pub match_kind: Option<MatchKind>,
    /// What generated code is tuned for.
    pub optimize: Optimize,
    /// The budget for full exploration. `None` scales with the pattern; 0 forces the fallback.
    pub max_states: Option<usize>,
    /// What happens over the budget.
    pub fallback: Fallback,
    /// The size of the lazy fallback's cache, in bytes, for each searching thread.
    pub cache_size: usize,
    /// Whether a match must be the whole haystack.
    #[doc(hidden)]
    pub whole_text: bool,
    /// Whether the target is bare metal, where a pattern is plain code if it can be.
    #[doc(hidden)]
    pub bare_metal: bool,
    /// Whether characters may be named: with the feature `unicode-names`, and in checked-in source.
    #[doc(hidden)]
    pub has_names: bool,
    /// The engines that the planner may choose from.
    #[doc(hidden)]
    pub engines: crate::Engines,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            haystack: Haystack::Str,
            case_insensitive: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
            swap_greed: false,
            ignore_whitespace: false,
            octal: false,
            unicode: true,
            line_terminator: b'\n',
            syntax: Syntax::Rust,
            possessive: false,
            backtrack: false,
            backtrack_limit: 64 << 20,
            ascii_classes: false,
            unicode_lines: false,
            define: Vec::new(),
            boolean: false,
            match_kind: None,
            optimize: Optimize::Speed,
            max_states: None,
            fallback: Fallback::Lazy,
            cache_size: 2 << 20,
            whole_text: false,
            bare_metal: false,
            has_names: cfg!(feature = "unicode-names"),
            engines: crate::Engines::ALL,
        }
    }
}

impl Options {
    /// The match kind in force.
    pub(crate) fn kind(&self) -> MatchKind {
        self.match_kind.unwrap_or(if self.boolean { MatchKind::Longest } else { MatchKind::First })
    }
}

/// The value of an option, as a macro's input or a bundle gives it.
///
/// ```
/// use regex_compile::OptionValue;
///
/// assert_eq!(OptionValue::from("size"), OptionValue::Text("size".to_owned()));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum OptionValue {
    /// `true` or `false`. A bare name in a macro is `true`.
    Bool(bool),
    /// A whole number, or a byte literal.
    Integer(usize),
    /// A string or a character.
    Text(String),
}

impl From<bool> for OptionValue {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<usize> for OptionValue {
    fn from(number: usize) -> Self {
        Self::Integer(number)
    }
}

impl From<u8> for OptionValue {
    fn from(byte: u8) -> Self {
        Self::Integer(byte.into())
    }
}

/// The type of a bare literal. No option takes a negative number.
impl From<i32> for OptionValue {
    fn from(number: i32) -> Self {
        usize::try_from(number).map_or_else(|_| Self::Text(number.to_string()), Self::Integer)
    }
}

impl From<&str> for OptionValue {
    fn from(text: &str) -> Self {
        Self::Text(text.to_owned())
    }
}

impl OptionValue {
    fn flag(&self) -> Result<bool, String> {
        match self {
            Self::Bool(value) => Ok(*value),
            _ => Err("`true` or `false`".to_owned()),
        }
    }

    /// The limit is the same on every host, so that what compiles does not depend on it.
    fn count(&self) -> Result<usize, String> {
        match self {
            Self::Integer(value) => u32::try_from(*value).is_ok().then_some(*value),
            _ => None,
        }
        .ok_or_else(|| format!("a whole number from 0 to {}", u32::MAX))
    }

    fn byte(&self) -> Result<u8, String> {
        match self {
            Self::Integer(value) => u8::try_from(*value).ok(),
            Self::Text(text) if text.len() == 1 => text.bytes().next(),
            _ => None,
        }
        .ok_or_else(|| "one byte: an ASCII character, or a number from 0 to 255".to_owned())
    }

    fn choice<T: Copy>(&self, choices: &[(&str, T)]) -> Result<T, String> {
        let chosen = choices.iter().find(|(name, _)| matches!(self, Self::Text(it) if it == name));
        chosen.map(|&(_, value)| value).ok_or_else(|| {
            let names: Vec<_> = choices.iter().map(|(name, _)| format!("{name:?}")).collect();
            format!("one of {}", names.join(", "))
        })
    }
}

/// Stores a value, or says what the option takes instead.
type Setter = fn(&mut Options, &OptionValue) -> Result<(), String>;

const SETTERS: &[(&str, Setter)] = &[
    ("case_insensitive", |o, value| value.flag().map(|it| o.case_insensitive = it)),
    ("multi_line", |o, value| value.flag().map(|it| o.multi_line = it)),
    ("dot_matches_new_line", |o, value| value.flag().map(|it| o.dot_matches_new_line = it)),
    ("crlf", |o, value| value.flag().map(|it| o.crlf = it)),
    ("swap_greed", |o, value| value.flag().map(|it| o.swap_greed = it)),
    ("ignore_whitespace", |o, value| value.flag().map(|it| o.ignore_whitespace = it)),
    ("octal", |o, value| value.flag().map(|it| o.octal = it)),
    ("unicode", |o, value| value.flag().map(|it| o.unicode = it)),
    ("line_terminator", |o, value| value.byte().map(|it| o.line_terminator = it)),
    ("syntax", |o, value| {
        value.choice(&[("rust", Syntax::Rust), ("perl", Syntax::Perl)]).map(|it| o.syntax = it)
    }),
    ("possessive", |o, value| value.flag().map(|it| o.possessive = it)),
    ("backtrack", |o, value| value.flag().map(|it| o.backtrack = it)),
    ("backtrack_limit", |o, value| value.count().map(|it| o.backtrack_limit = it)),
    ("ascii_classes", |o, value| value.flag().map(|it| o.ascii_classes = it)),
    ("unicode_lines", |o, value| value.flag().map(|it| o.unicode_lines = it)),
    ("define", |_, _| Err("named pieces, each a name with a pattern".to_owned())),
    ("boolean", |o, value| value.flag().map(|it| o.boolean = it)),
    ("match_kind", |o, value| {
        use MatchKind::{Earliest, First, Longest};
        let kinds = [("first", First), ("longest", Longest), ("earliest", Earliest)];
        value.choice(&kinds).map(|it| o.match_kind = Some(it))
    }),
    ("optimize", |o, value| {
        let goals = [("speed", Optimize::Speed), ("size", Optimize::Size)];
        value.choice(&goals).map(|it| o.optimize = it)
    }),
    ("max_states", |o, value| value.count().map(|it| o.max_states = Some(it))),
    ("fallback", |o, value| {
        let fallbacks = [("lazy", Fallback::Lazy), ("deny", Fallback::Deny)];
        value.choice(&fallbacks).map(|it| o.fallback = it)
    }),
    ("cache_size", |o, value| value.count().map(|it| o.cache_size = it)),
];

#[doc(hidden)]
impl Options {
    /// The name of every option that users can write.
    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        SETTERS.iter().map(|&(name, _)| name)
    }

    /// Sets the option called `name`. The error gives the cause and the remedy.
    pub fn set(&mut self, name: &str, value: OptionValue) -> Result<(), String> {
        if let Some((_, set)) = SETTERS.iter().find(|(known, _)| *known == name) {
            return set(self, &value).map_err(|wanted| format!("`{name}` takes {wanted}"));
        }
        let remedy = match crate::nearest(name, Self::names()) {
            Some(known) => format!("did you mean `{known}`?"),
            None if name.ends_with("size_limit") => {
                "`max_states` limits what is explored, and `cache_size` the fallback".to_owned()
            }
            None => format!("the options are {}", Self::names().collect::<Vec<_>>().join(", ")),
        };
        Err(format!("unknown option `{name}`\nhelp: {remedy}"))
    }
}
