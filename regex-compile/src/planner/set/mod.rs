//! Planning a set: which members are packed, and how the leftmost match of any is found.

mod dispatch;
mod grams;
mod hidden;
mod loose;
mod pack;
mod trigger;

use regex_core::cost::planner::{LARGE_COUNT, MANY_MEMBERS};
use regex_core::cost::rules::{FEW_MEMBERS, MAX_JOINT_SIZE, NO_LEXER};
use regex_core::format::MAX_MEMBERS_WITHOUT_HEAP;

use self::pack::Packer;
use super::budget::Need;
use super::{Builder, Engine, Role};
use crate::explore::Dfa;
use crate::parts::{
    ByStd, ByTarget, HeapNeed, Member, Members, OfMembers, PackedParts, Part, PartId, Plan,
    Purpose, RuleSearch, SetPlan, SetProgram, Swept, WithHeap,
};
use crate::syntax::limits::MAX_SET_PATTERNS;
use crate::syntax::{Assertion, Node, Parsed};
use crate::{Fallback, Haystack, MatchKind, Options, PatternError};

/// Compiles the members at some indices, each in this role.
pub type CompileLoose<'c> = &'c dyn Fn(&[usize], Role) -> Vec<Result<Plan, PatternError>>;

/// Compiles a set of patterns.
///
/// # Errors
///
/// As [`compile`](super::compile); [`PatternError::member`] says which pattern is at fault.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<SetPlan, PatternError> {
    let loose = |indices: &[usize], role| {
        indices.iter().map(|&index| super::plan(patterns[index], options, role)).collect()
    };
    compile_set_with(patterns, options, &loose).map_err(|mut errors| errors.swap_remove(0))
}

/// [`compile_set`] for a caller that compiles the loose members itself, and wants every error.
pub fn compile_set_with(
    patterns: &[&str],
    options: &Options,
    compile_loose: CompileLoose<'_>,
) -> Result<SetPlan, Vec<PatternError>> {
    check_set_size(patterns).map_err(|error| vec![error])?;
    let parsed = patterns.iter().map(|pattern| super::parse(pattern, options)).collect();
    let parsed: Vec<Parsed> = all_of(&Vec::from_iter(0..patterns.len()), parsed)?;
    let roots: Vec<&Node> = parsed.iter().map(|member| &member.root).collect();
    let shown = patterns.last().copied().unwrap_or_default();
    let mut builder = Builder::new(&roots, options, shown).map_err(|error| vec![error])?;

    let (packer, joint) = builder.pack(&parsed);
    let is_loose = |&index: &usize| packer.as_ref().is_none_or(|it| it.rules[index].len == 0);
    let numbers = Vec::from_iter((0..patterns.len()).filter(is_loose));
    let role = if numbers.len() <= FEW_MEMBERS { Role::Member } else { Role::LightMember };
    let mut loose = all_of(&numbers, compile_loose(&numbers, role))?;
    if loose.len() > MANY_MEMBERS {
        loose.iter_mut().for_each(do_without_sweep);
    }
    let joint = if packer.is_some() { joint } else { builder.joint(&loose) };
    let hidden = match &joint {
        _ if options.kind() == MatchKind::Earliest => Vec::new(),
        Some(joint) => builder.hidden_in(joint),
        None => hidden::repeated(patterns),
    };

    let rules = packer.map(|packer| packer.finish(&mut builder));
    let members = builder.members(&mut loose, &numbers, rules);
    let mut heap = loose.iter().find_map(|member| member.notes.heap);
    let mut dense = None;
    let search = match rules {
        _ if joint.is_some() || builder.must_be_joint() => {
            let prefilter = builder.prefilter();
            let attempt = builder.add(builder.attempt_spec(), joint);
            let searched = builder.search_with(attempt, prefilter);
            dense = builder.dense(&searched, searched.search);
            if options.fallback == Fallback::Deny && builder.is_lazy() {
                return Err(vec![super::denied(shown)]);
            }
            heap = heap.or(builder.notes.heap);
            ByStd::always(searched.search)
        }
        Some(_) => {
            let way_out = (!builder.is_bounded()).then(|| builder.attempts(None, None));
            ByStd::always(builder.rule_search(members, rules, way_out))
        }
        None => {
            let dispatch = builder.dispatch(&loose);
            // Each member's own prefilter is better than one for all, but takes memory to resume.
            let is_sparse = role == Role::Member
                && !builder.is_small()
                && builder.has(Engine::InTurn)
                && !roots.iter().any(|root| builder.is_dense(root));
            let in_turn = is_sparse.then(|| builder.rule_search(members, None, Some(dispatch)));
            ByStd { with: in_turn.unwrap_or(dispatch), without: dispatch }
        }
    };
    let heap =
        heap.or((patterns.len() > MAX_MEMBERS_WITHOUT_HEAP).then_some(HeapNeed::ManyMembers));

    let mut warnings = Vec::from_iter(parsed.iter().map(|member| member.warnings.clone()));
    for (&number, member) in numbers.iter().zip(&loose) {
        warnings[number] = member.warnings();
    }
    let packed = rules.map(|rules| PackedParts { rules, streaming: builder.stream_packed() });
    let patterns = patterns.iter().map(|&pattern| pattern.to_owned()).collect();
    let search = ByTarget { usual: dense.map_or(search, ByStd::always), bare: search };
    let program = SetProgram { patterns, names: Vec::new(), search, members };
    let (options, parts) = (options.clone(), builder.parts);
    Ok(SetPlan { options, loose, numbers, parts, program, packed, warnings, hidden, heap })
}

/// Refuses a set of too many members, before any is looked at.
pub fn check_set_size(patterns: &[&str]) -> Result<(), PatternError> {
    let Some(first_too_many) = patterns.get(MAX_SET_PATTERNS) else { return Ok(()) };
    let message =
        format!("a set may have {MAX_SET_PATTERNS} patterns, and this one has {}", patterns.len());
    let error =
        PatternError::new(first_too_many, message).with_remedy("split it into several sets");
    Err(PatternError { member: Some(MAX_SET_PATTERNS), ..error })
}

/// What was made of the members at `numbers`, or every error.
fn all_of<T>(
    numbers: &[usize],
    results: Vec<Result<T, PatternError>>,
) -> Result<Vec<T>, Vec<PatternError>> {
    let (mut all, mut errors) = (Vec::new(), Vec::new());
    for (&number, result) in numbers.iter().zip(results) {
        match result {
            Ok(one) => all.push(one),
            Err(error) => errors.push(PatternError { member: Some(number), ..error }),
        }
    }
    if errors.is_empty() { Ok(all) } else { Err(errors) }
}

impl Builder<'_> {
    fn must_be_joint(&self) -> bool {
        self.options.kind() == MatchKind::Earliest || self.must_be_lazy()
    }

    /// The packed members, if there are to be any, and then the joint automaton if it fits.
    fn pack(&self, members: &[Parsed]) -> (Option<Packer>, Option<Dfa>) {
        let is_few = members.len() <= FEW_MEMBERS && self.has(Engine::LooseMembers);
        let is_ruled_out =
            self.must_be_joint() || self.is_small() || self.options.max_states.is_some();
        if is_few || is_ruled_out || self.options.haystack == Haystack::Utf16 {
            return (None, None);
        }
        let packer = Packer::new(self, members);
        let loose = packer.rules.iter().zip(self.roots).filter(|(rule, _)| rule.len == 0);
        let loose = Vec::from_iter(loose.map(|(_, &root)| root));
        let is_lexer = members.len() <= NO_LEXER && loose.iter().any(|root| self.is_dense(root));
        let are_rules =
            !self.has(Engine::LooseMembers) || (4 * loose.len() <= members.len() && !is_lexer);
        let is_gap = |node: &Node| matches!(node, &Node::Repeat { min, max: Some(max), .. } if max - min >= LARGE_COUNT);
        let gaps = self.roots.iter().filter(|root| root.any(&is_gap)).count();
        let is_hopeless = are_rules && (gaps > 3 || self.size > MAX_JOINT_SIZE);
        let joint = (!is_hopeless && self.has(Engine::JointSet))
            .then(|| self.explore(self.attempt_spec(), Need::Essential))
            .flatten();
        let is_used = loose.len() < members.len() && (are_rules || joint.is_some());
        (is_used.then_some(packer), joint)
    }

    /// The joint automaton of members that are all loose, if it fits.
    fn joint(&self, members: &[Plan]) -> Option<Dfa> {
        // It is at least as large as any member's.
        let is_explored =
            |member: &Plan| matches!(member.parts.get(member.attempt.base), Part::Dfa(_));
        let may_be_joint = members.iter().all(is_explored) && self.has(Engine::JointSet);
        (self.must_be_joint() || may_be_joint)
            .then(|| self.explore(self.attempt_spec(), Need::Essential))?
    }

    fn members(&mut self, loose: &mut [Plan], numbers: &[usize], packed: Option<PartId>) -> PartId {
        let triggers = if packed.is_none() { self.triggers(loose).ok() } else { None };
        let add = |(Plan { parts, program, .. }, &number): (&mut Plan, &usize)| {
            let (bounds, gate, search) = (program.bounds.clone(), program.gate, program.search);
            parts.add(Member { number, bounds, gate, search })
        };
        let loose = OfMembers(loose.iter_mut().zip(numbers).map(add).collect());
        let triggers = ByTarget { usual: triggers, bare: None };
        self.parts.add(Members { loose, triggers, packed })
    }

    fn rule_search(
        &mut self,
        members: PartId,
        rules: Option<PartId>,
        way_out: Option<PartId>,
    ) -> PartId {
        let longest = self.options.kind() == MatchKind::Longest;
        let search = RuleSearch { members, rules, longest, way_out: WithHeap(way_out) };
        if rules.is_some() {
            self.parts.add(search)
        } else {
            self.parts.add_for(Purpose::Spare, search)
        }
    }

    /// Whether a member may match nearly everywhere, so that searching for it on its own is slow.
    fn is_dense(&self, root: &Node) -> bool {
        root.units(self.options.haystack).0 < 3 && !root.is_tied_to(Assertion::Start)
    }
}

/// Keeps a member linear with one automaton in place of three, which halves rustc's work on it.
fn do_without_sweep(Plan { parts, program, attempt, .. }: &mut Plan) {
    if matches!(parts.get(attempt.base), Part::Dfa(_))
        && let Part::Searcher(searcher) = parts.get_mut(program.search.usual.without)
        && searcher.prefilter.is_some()
        && searcher.swept != Swept::OnlyStart
    {
        searcher.sweep = ByStd::always(None);
        searcher.memoizer = ByStd::always(WithHeap(Some(attempt.base)));
    }
}
