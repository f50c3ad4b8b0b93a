//! Groups inside lookarounds, and the start that `\K` sets.

use regex_core::format::MAX_GROUPS_WITHOUT_HEAP;

use crate::engine::{Automaton, Goal, Groups, Run, Scratch, Span, UNSET};
use crate::text::Unit;

/// What a group of a [`Stage`] stands for.
#[derive(Clone, Copy, Debug)]
pub enum Stands {
    /// This group of the pattern. For group 0, only its start.
    Group(u32),
    /// The position of the lookaround that is this stage.
    Stage(u32),
}

/// The pattern, or the body of a lookaround, without the groups of the lookarounds inside it.
pub struct Stage<'a, U> {
    /// How many characters before the lookaround's position its body starts.
    pub back: usize,
    /// Finds where a lookaround's body ends.
    pub attempt: Option<&'a dyn Automaton<U>>,
    /// Finds its own groups.
    pub groups: &'a dyn Groups<U>,
    /// What each of those stands for.
    pub stands: &'a [Stands],
}

/// Finds the groups of a match, and then those of each lookaround from where it last held.
pub struct Staged<'a, U> {
    /// The pattern first, and each lookaround after the one that it is in.
    pub stages: &'a [Stage<'a, U>],
    /// Whether a character can be several units.
    pub reads_chars: bool,
}

/// A position for each stage, and the slots of one.
const INLINE_WORDS: usize = 3 * (MAX_GROUPS_WITHOUT_HEAP + 1);

impl<U: Unit> Groups<U> for Staged<'_, U> {
    fn resolve(&self, text: &[U], found: Span, scratch: &mut Scratch, slots: &mut [usize]) -> Run {
        let most = self.stages.iter().map(|stage| stage.stands.len()).max().unwrap_or(0);
        let needed = self.stages.len() + 2 * (most + 1);
        found.reset(slots);
        if let Some(words) = [UNSET; INLINE_WORDS].get_mut(..needed) {
            self.write(text, found, scratch, words, slots);
        } else {
            #[cfg(feature = "alloc")]
            self.write(text, found, scratch, &mut alloc::vec![UNSET; needed], slots);
        }
        Run::ending_at(found.end)
    }
}

impl<U: Unit> Staged<'_, U> {
    fn write(
        &self,
        text: &[U],
        found: Span,
        scratch: &mut Scratch,
        words: &mut [usize],
        slots: &mut [usize],
    ) {
        let (positions, own) = words.split_at_mut(self.stages.len());
        let slots = slots.as_chunks_mut::<2>().0;
        for (number, stage) in self.stages.iter().enumerate() {
            let span = match stage.attempt {
                None => found,
                // A caller that wants only group 0 needs no lookaround.
                Some(_) if slots.len() <= 1 || positions[number] > text.len() => continue,
                Some(attempt) => {
                    let start = self.step_back(text, positions[number], stage.back);
                    let run = attempt.run(text, start, usize::MAX, Goal::Span, scratch);
                    let Some(body) = run.found_from(start) else { continue };
                    body.span()
                }
            };
            let own = &mut own[..2 * (stage.stands.len() + 1)];
            stage.groups.resolve(text, span, scratch, own);
            for (stands, &[start, end]) in stage.stands.iter().zip(&own.as_chunks().0[1..]) {
                match *stands {
                    _ if start > text.len() => {}
                    Stands::Group(0) => {
                        if let Some(whole) = slots.first_mut() {
                            whole[0] = start.max(found.start).min(found.end);
                        }
                    }
                    Stands::Group(group) => {
                        if let Some(slot) = slots.get_mut(group as usize) {
                            *slot = [start, end];
                        }
                    }
                    Stands::Stage(later) => {
                        if let Some(position) = positions.get_mut(later as usize) {
                            *position = start;
                        }
                    }
                }
            }
        }
    }

    /// The lookbehind has held, so the characters before `at` are well formed.
    fn step_back(&self, text: &[U], at: usize, count: usize) -> usize {
        let starts = (0..at).rev().filter(|&at| !(self.reads_chars && text[at].is_trailing()));
        starts.take(count).last().unwrap_or(at)
    }
}
