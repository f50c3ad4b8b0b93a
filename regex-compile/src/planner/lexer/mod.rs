//! Planning a lexer: one automaton for all its tokens.

mod keywords;
mod pairs;
mod rank;

use self::rank::{Member, ranked};
use super::Builder;
use super::attempt::is_large_count;
use super::budget::Need;
use super::builder::{Built, Spec};
use super::stream::sight;
use crate::explore::{Dfa, explore};
use crate::lower::Lowered;
use crate::parts::{
    ByStd, ErrorSpan, LexerPlan, Lookaround, Part, PartId, TokenCode, TokenReader, TokenTable,
    WithHeap,
};
use crate::syntax::{Node, Side};
use crate::{Fallback, Haystack, MatchKind, Options, PatternError};

/// One pattern of a lexer.
#[derive(Clone, Default)]
pub struct LexerToken {
    /// Its text.
    pub pattern: String,
    /// What to call it in a message.
    pub name: String,
    /// The number by which it is reported. Tokens that are treated alike share one.
    pub action: u32,
    /// Whether it need not be reported.
    pub is_skipped: bool,
    /// Whether it is a `#[token]`.
    pub is_literal: bool,
    /// Its priority, unless that is the default.
    pub priority: Option<usize>,
}

/// What a lexer is made from.
#[derive(Clone, Default)]
pub struct LexerSpec {
    /// The tokens, in the order in which they are listed.
    pub tokens: Vec<LexerToken>,
    /// Whether priorities, lazy repeats and errors are those of logos.
    pub follows_logos: bool,
}

impl LexerSpec {
    /// Tokens that are preferred in the order given, and reported by their index.
    pub fn in_order(patterns: &[&str]) -> Self {
        let mut spec = Self::default();
        for (index, pattern) in patterns.iter().enumerate() {
            spec.tokens.push(LexerToken {
                pattern: (*pattern).to_owned(),
                name: format!("number {index}"),
                action: index as u32,
                priority: Some(patterns.len() - index),
                ..LexerToken::default()
            });
        }
        spec
    }

    /// Compiles the lexer.
    ///
    /// # Errors
    ///
    /// As [`compile_set`](super::compile_set), and for a token that can be empty or is never
    /// reported.
    pub fn compile(&self, options: &Options) -> Result<LexerPlan, PatternError> {
        let options = &Options { match_kind: Some(MatchKind::Longest), ..options.clone() };
        let mut warnings = Vec::new();
        let members = ranked(self, options, &mut warnings)?;
        let roots = Vec::from_iter(members.iter().map(|member| &member.root));
        let last = self.tokens.last().map_or("", |token| &token.pattern);
        let mut builder = Builder::new(&roots, options, last)?;
        builder.check_advance(&members)?;
        let (spec, tokens) = (builder.attempt_spec(), builder.lower_members(members.iter()));
        let terms = tokens.algebra.encode(&[tokens.root]);
        let dfa = explore(tokens, spec.order.into(), false, builder.budget(Need::Lexer));
        if let Some(dfa) = &dfa {
            if !self.follows_logos {
                builder.check_reported(dfa, &members)?;
            }
            for tie in builder.ties(dfa, &members) {
                if self.follows_logos {
                    return Err(tie.error());
                }
                warnings.push(tie.warning());
            }
        } else if options.fallback == Fallback::Deny {
            return Err(super::denied(last));
        }
        let errors = match options.haystack {
            _ if self.follows_logos => ErrorSpan::Read,
            Haystack::Str => ErrorSpan::Char,
            _ => ErrorSpan::Byte,
        };
        let rereads = dfa.as_ref().is_none_or(|dfa| builder.can_reread(dfa, errors));
        // Remembering failures takes the table, beside which code would only add to the size.
        builder.emits_code &= !(builder.is_small() && rereads);
        let code = dfa.as_ref().and_then(|dfa| builder.code_of(dfa, &members, errors));
        if self.follows_logos && code.is_none() {
            return Err(builder.beyond_logos(&members, last));
        }
        let (reader, memoizer) = match code {
            Some(code) if !rereads => (TokenReader::Code(code), ByStd::always(WithHeap(None))),
            code => {
                let attempt = builder.add(spec, dfa);
                let memoizer = rereads.then(|| builder.memoizer(spec, &attempt, terms));
                let table = || TokenReader::Table(builder.token_table(&attempt));
                let reader = code.map_or_else(table, TokenReader::Code);
                (reader, memoizer.unwrap_or(ByStd::always(WithHeap(None))))
            }
        };
        Ok(LexerPlan {
            reader,
            memoizer,
            actions: members.iter().map(|member| member.token.action).collect(),
            errors,
            decodes_bytes: options.haystack == Haystack::Bytes && builder.reads_chars(),
            heap: builder.notes.heap,
            parts: builder.parts,
            warnings,
        })
    }
}

impl Builder<'_> {
    /// The term of some members, which are numbered in this order.
    fn lower_members<'m>(&self, members: impl Iterator<Item = &'m Member<'m>>) -> Lowered {
        let (mut roots, mut lazy) = (Vec::new(), Vec::new());
        for member in members {
            lazy.extend(member.is_lazy.then_some(roots.len() as u32));
            roots.push(&member.root);
        }
        self.lower(&roots, self.form()).with_first_matches(&lazy)
    }

    fn code_of(&self, dfa: &Dfa, members: &[Member<'_>], errors: ErrorSpan) -> Option<TokenCode> {
        if !self.emits_code || dfa.starts.len() > 1 || (self.is_small() && !self.suits_code(dfa)) {
            return None;
        }
        let is_plain = self.is_small() || self.options.bare_metal;
        let mut actions = Vec::from_iter(members.iter().map(|member| member.token.action));
        let keywords = if is_plain { None } else { self.keywords(dfa, members, &mut actions) };
        // States that differ only in members with one action become one, as do those of keywords.
        let mut merged = dfa.clone();
        for label in &mut merged.labels {
            label.matched = label.matched.map(|member| actions[member as usize]);
        }
        let skipped = members.iter().find(|it| it.token.is_skipped).map(|it| it.token.action);
        let code = self.token_code(&merged.minimised(), skipped, errors, is_plain)?;
        Some(TokenCode { keywords, ..code })
    }

    /// The automaton that remembers failed runs. `terms` are those of the tokens together.
    fn memoizer(&mut self, spec: Spec<'_>, attempt: &Built, terms: Vec<u8>) -> ByStd<WithHeap> {
        // With a long count in a loop, the states of two runs may differ for thousands of steps.
        // Their threads meet sooner, and only a lazy automaton knows those.
        let has_long_rounds = |node: &Node| matches!(node, Node::Repeat { body, max: None, .. } if body.any(&is_large_count));
        let needs_threads = attempt.dfa.is_some() && self.any(has_long_rounds);
        let spare = if needs_threads { self.add_spare(spec) } else { None };
        let (usual, with_std) = (attempt.machine.base, spare.unwrap_or(attempt.machine.base));
        if let Part::Lazy(lazy) = self.parts.get_mut(with_std) {
            lazy.terms = terms;
        }
        ByStd { with: WithHeap(Some(with_std)), without: WithHeap(Some(usual)) }
    }

    fn token_table(&self, attempt: &Built) -> TokenTable {
        let remembers = |(_, part): (PartId, &Part)| {
            matches!(part, Part::Lookaround(Lookaround { form: (true,), .. }))
        };
        let remembers = self.parts.iter().any(remembers);
        let mut ahead = 0;
        for root in self.roots.iter().filter(|_| self.has_conditions()) {
            let own = sight(root, Side::Ahead).unwrap_or(usize::MAX);
            ahead = own.saturating_add(char::MAX.len_utf8()).max(ahead);
        }
        TokenTable {
            machine: attempt.machine,
            // With `std`, a lazy automaton keeps its states by itself.
            keeps_scratch: ByStd { with: remembers, without: remembers || self.is_lazy() },
            ahead,
            samples: self.samples(),
        }
    }

    fn check_advance(&self, members: &[Member<'_>]) -> Result<(), PatternError> {
        match (0..members.len()).find(|&member| self.matches_empty(member)) {
            Some(member) => Err(members[member].fault(
                "this token can match the empty text, so the lexer would never advance",
                "make it match at least one character, as `+` does in place of `*`",
            )),
            None => Ok(()),
        }
    }

    fn check_reported(&self, dfa: &Dfa, members: &[Member<'_>]) -> Result<(), PatternError> {
        let Some(hidden) = self.hidden_in(dfa).into_iter().next() else { return Ok(()) };
        let member = &members[hidden.member];
        if hidden.by.is_none() && self.never_matches(hidden.member) {
            let message = "this token can match nothing at all";
            return Err(member.fault(message, "correct it, or remove it"));
        }
        let winner = hidden.by.map_or("another", |by| &members[by].token.name);
        let message = format!("this token is never reported: wherever it matches, {winner} wins");
        Err(member.fault(&message, "give it a higher priority, as in `priority = 1`"))
    }

    /// The error for tokens that cannot be code, without which errors cannot be those of logos.
    fn beyond_logos(&self, members: &[Member<'_>], last: &str) -> PatternError {
        const REMEDY: &str = "derive `regex_aot::Lexer`, which has no such limit";
        let looks_around = |dfa: Dfa| {
            dfa.starts.len() > 1 || dfa.labels.iter().any(|label| label.question.is_some())
        };
        match (0..members.len()).find(|&it| self.explore_member(it).is_some_and(looks_around)) {
            Some(member) => members[member].fault(
                "a token of logos cannot look at the text before it, nor far at what follows",
                REMEDY,
            ),
            None => PatternError::new(last, "the automaton of these tokens has too many states")
                .with_remedy(REMEDY),
        }
    }

    fn matches_empty(&self, member: usize) -> bool {
        // The tree alone does not tell whether a complement leaves the empty text out.
        let root = self.roots[member];
        root.can_be_empty()
            && (!root.any(&Node::is_boolean)
                || self.explore_member(member).is_none_or(|dfa| {
                    let ends = |&start: &u32| {
                        dfa.row(start).iter().any(|&it| dfa.labels[it as usize].matched.is_some())
                    };
                    dfa.starts.iter().any(ends)
                }))
    }

    fn never_matches(&self, member: usize) -> bool {
        self.explore_member(member)
            .is_some_and(|dfa| dfa.labels.iter().all(|it| it.matched.is_none()))
    }
}
