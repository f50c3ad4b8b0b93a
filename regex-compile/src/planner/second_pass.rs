//! Planning what follows the automata: groups in lookarounds, `\K`, and backtracking.

use regex_core::format::MAX_GROUPS_WITHOUT_HEAP;

use super::Builder;
use super::budget::Need;
use crate::parts::{
    ByStd, ByTarget, HeapNeed, Iteration, Machine, MovedStart, PartId, Program, Stage, Staged,
    Stands,
};
use crate::syntax::{self, LookStage, Method, Node, SecondPass, Target};
use crate::{Haystack, PatternError};

/// The same value on every target and with any features.
fn only<T: Copy>(value: T) -> ByTarget<ByStd<T>> {
    ByTarget { usual: ByStd::always(value), bare: ByStd::always(value) }
}

impl Builder<'_> {
    /// Makes `program`, which searches for the root, a program for the whole pattern.
    pub(super) fn add_second_pass(
        &mut self,
        pass: &SecondPass,
        attempt: Machine,
        program: &mut Program,
    ) -> Result<(), PatternError> {
        let pattern = &program.pattern;
        program.one_pass = only(None);
        match &pass.method {
            Method::Stages { targets, looks } => {
                program.groups = self.staged(targets, looks, attempt, pattern)?;
            }
            Method::Backtracking => {
                program.groups = self.backtracking(pass, program)?;
                (program.search, program.streaming) = (only(program.groups), None);
                program.one_pass = only(Some(program.groups));
                program.iteration = Iteration::Resumed;
            }
        }
        if pass.moves_start() {
            self.reason(r"`\K` is found as a group is, and moves the start of each match.");
            let moved = MovedStart { search: program.search, groups: program.groups };
            let moved = self.parts.add(moved);
            program.one_pass = only(Some(moved));
            (program.search, program.streaming) = (only(moved), None);
            // Only a cursor knows where a match really began, and so whether it was empty.
            program.iteration = Iteration::Resumed;
        }
        Ok(())
    }

    fn staged(
        &mut self,
        targets: &[Target],
        looks: &[LookStage],
        attempt: Machine,
        pattern: &str,
    ) -> Result<PartId, PatternError> {
        let mut stages = vec![self.stage(targets, attempt, None)];
        for LookStage { root, back, targets } in looks {
            let mut root = root.clone();
            syntax::simplify(&mut root, self.options);
            stages.push(self.beside(&root, pattern, |builder| {
                let attempt = builder.table_or_lazy(builder.attempt_spec(), Need::Essential);
                builder.stage(targets, attempt.machine, Some(*back))
            })?);
        }
        if looks.len() > MAX_GROUPS_WITHOUT_HEAP {
            self.notes.need_heap(HeapNeed::ManyGroups);
        }
        if !looks.is_empty() {
            self.reason("A lookaround's groups are found from the position where it last held.");
        }
        let reads_chars = self.options.unicode || self.options.haystack != Haystack::Bytes;
        Ok(self.parts.add(Staged { stages, reads_chars }))
    }

    /// `back` is `None` for the pattern itself, whose span is known.
    fn stage(&mut self, targets: &[Target], attempt: Machine, back: Option<usize>) -> Stage {
        let stands = targets.iter().map(|&target| match target {
            Target::Group(index) => Stands::Group(index),
            Target::Look(place) => Stands::Stage(place + 1),
        });
        Stage {
            back: back.unwrap_or(0),
            attempt: back.map(|_| attempt.runner),
            groups: self.groups(2 * targets.len(), attempt).part,
            stands: stands.collect(),
        }
    }

    /// Lends `plan` a builder for `root` that adds to the same parts.
    pub(super) fn beside<R>(
        &mut self,
        root: &Node,
        pattern: &str,
        plan: impl FnOnce(&mut Builder<'_>) -> R,
    ) -> Result<R, PatternError> {
        let (roots, parts) = ([root], std::mem::take(&mut self.parts));
        let mut other = Builder::adding_to(parts, &roots, self.options, pattern)?;
        let planned = plan(&mut other);
        self.parts = other.parts;
        if let Some(need) = other.notes.heap {
            self.notes.need_heap(need);
        }
        Ok(planned)
    }
}
