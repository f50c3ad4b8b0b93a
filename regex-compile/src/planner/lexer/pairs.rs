//! What is learnt by following two automata through the same text.

use regex_core::cost::tokens::MAX_PAIRS;
use regex_core::term::Interner;

use super::rank::Member;
use crate::PatternError;
use crate::explore::{DEAD, Dfa, explore};
use crate::parts::ErrorSpan;
use crate::planner::Builder;
use crate::planner::budget::Need;

/// Two tokens of one rank that both match a text.
pub struct Tie<'m> {
    winner: &'m Member<'m>,
    loser: &'m Member<'m>,
    text: String,
}

impl Tie<'_> {
    const REMEDY: &'static str = "give the one that should win a higher `priority`";

    pub fn error(&self) -> PatternError {
        let Self { winner, loser, text } = self;
        let (name, rank) = (&winner.token.name, winner.rank);
        let message = format!("this token and {name} both match {text}, with the priority {rank}");
        loser.fault(&message, Self::REMEDY)
    }

    pub fn warning(&self) -> (usize, String) {
        let Self { winner, loser, text } = self;
        let name = &winner.token.name;
        let message = format!(
            "this token and {name} both match {text}, and only the order makes that one win"
        );
        (loser.index, format!("{message}\nhelp: {}", Self::REMEDY))
    }
}

impl Builder<'_> {
    /// A tie for each token that loses one. It shows where `joint` and an automaton with each rank
    /// in reverse order differ. Literals, which have most of the states, are left out of that one.
    pub(super) fn ties<'m>(&self, joint: &Dfa, members: &'m [Member<'m>]) -> Vec<Tie<'m>> {
        let can_tie = |a: &Member, b: &Member| a.rank == b.rank && a.token.action != b.token.action;
        let mut rivals = Vec::new();
        for rank in members.chunk_by(|a, b| a.rank == b.rank) {
            let is_rival = |it: &&Member| rank.iter().any(|other| can_tie(it, other));
            rivals.extend(rank.iter().rev().filter(|it| it.spelling.is_none()).filter(is_rival));
        }
        let (order, budget) = (self.attempt_spec().order.into(), self.budget(Need::Lexer));
        let reversed = (!rivals.is_empty()).then(|| self.lower_members(rivals.iter().copied()));
        let Some(reversed) = reversed.and_then(|it| explore(it, order, false, budget)) else {
            return Vec::new();
        };
        let (mut pairs, mut ties) = (Interner::default(), Vec::<Tie>::new());
        pairs.intern(&[
            joint.starts[joint.starts.len() - 1],
            *reversed.starts.last().unwrap_or(&DEAD),
        ]);
        // For each pair, the one before it and the minterm between them.
        let mut ways = vec![(0, 0)];
        let mut pair = 0;
        while pair < ways.len() {
            let &[first, second] = pairs.get(pair as u32) else { unreachable!("it is a pair") };
            let (one, other) = (joint.labels[first as usize], reversed.labels[second as usize]);
            if let Some((winner, loser)) = one.matched.zip(other.matched) {
                let (winner, loser) = (&members[winner as usize], rivals[loser as usize]);
                if can_tie(winner, loser) && ties.iter().all(|it| it.loser.index != loser.index) {
                    ties.push(Tie { winner, loser, text: self.text_to(ways[pair].0, &ways) });
                }
            }
            // What a lookaround answers is not followed.
            let columns = if one.question.or(other.question).is_some() { 0 } else { joint.columns };
            for (minterm, &target) in reversed.row(second)[..columns].iter().enumerate() {
                if target != DEAD
                    && pairs.intern(&[joint.row(first)[minterm], target]) as usize == ways.len()
                {
                    ways.push((pair, minterm));
                }
            }
            pair += 1;
        }
        ties
    }

    /// A text that leads to `pair`, in quotes.
    fn text_to(&self, mut pair: usize, ways: &[(usize, usize)]) -> String {
        let (ranges, mut bytes) = (self.minterms.ranges(), Vec::new());
        while pair != 0 {
            let own = &ranges[ways[pair].1];
            let visible = own.iter().find(|&&(first, last)| first < 0x7F && last >= 0x20);
            let code = visible.map_or(own.first().map_or(0xFFFD, |it| it.0), |it| it.0.max(0x20));
            let mut unit = vec![code as u8];
            if self.reads_chars() {
                unit = char::from_u32(code).unwrap_or_default().to_string().into_bytes();
            }
            unit.append(&mut bytes);
            (bytes, pair) = (unit, ways[pair].0);
        }
        match str::from_utf8(&bytes) {
            Ok(text) => format!("{text:?}"),
            Err(_) => format!("b\"{}\"", bytes.escape_ascii()),
        }
    }

    /// Whether the same text can be read in vain again and again, so that failed runs have to be
    /// remembered.
    pub(super) fn can_reread(&self, dfa: &Dfa, errors: ErrorSpan) -> bool {
        // Where an error takes all that was read, only a run that has matched goes back.
        if !dfa.can_wander(errors == ErrorSpan::Read) {
            return false;
        }
        // Only where flash counts is the closer look worth its time.
        let is_worth_it = self.options.bare_metal || self.is_small();
        !is_worth_it
            || self.has_conditions()
            || beside_failing_run(dfa).is_none_or(|later| later.can_wander(false))
    }
}

/// The automaton of a run that starts while an earlier one is failing, for as long as that one goes
/// on. An unclosed `"[^"]*"` has no second string inside it, but an unclosed comment can.
fn beside_failing_run(dfa: &Dfa) -> Option<Dfa> {
    let mut pairs = Interner::default();
    pairs.intern(&[DEAD, DEAD]);
    let mut is_entered = vec![false; dfa.labels.len()];
    dfa.targets.iter().for_each(|&target| is_entered[target as usize] = true);
    // The earlier run's last match may show in the first step.
    for earlier in dfa.states().filter(|&state| is_entered[state as usize]) {
        for &start in &dfa.starts {
            for (&earlier, &later) in dfa.row(earlier).iter().zip(dfa.row(start)) {
                if earlier != DEAD && later != DEAD {
                    pairs.intern(&[earlier, later]);
                }
            }
        }
    }
    let mut both = Dfa { labels: Vec::new(), targets: Vec::new(), ..dfa.clone() };
    while both.labels.len() < pairs.count() {
        let &[earlier, later] = pairs.get(both.labels.len() as u32) else { return None };
        if pairs.count() > MAX_PAIRS {
            return None;
        }
        both.labels.push(dfa.labels[later as usize]);
        for (&earlier, &later) in dfa.row(earlier).iter().zip(dfa.row(later)) {
            let is_failing = earlier != DEAD && dfa.labels[earlier as usize].matched.is_none();
            let goes_on = is_failing && later != DEAD;
            both.targets.push(if goes_on { pairs.intern(&[earlier, later]) } else { DEAD });
        }
    }
    Some(both)
}
