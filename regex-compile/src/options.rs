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
            define: Vec::new(),
            boolean: false,
            match_kind: None,
            optimize: Optimize::Speed,
            max_states: None,
            fallback: Fallback::Lazy,
            cache_size: 2 << 20,
        }
    }
}

impl Options {
    /// The match kind in force.
    pub(crate) fn kind(&self) -> MatchKind {
        self.match_kind.unwrap_or(if self.boolean { MatchKind::Longest } else { MatchKind::First })
    }
}
