// Automata as tables.

/// A list of numbers. rustc reads byte strings far more quickly than arrays.
#[derive(Debug)]
pub struct Numbers {
    pub low: &'static [u8],
    /// Their second bytes, unless all are 0.
    pub high: &'static [u8],
}

impl Numbers {
    #[inline]
    const fn at(&self, index: usize) -> usize {
        let low = self.low[index] as usize;
        if index < self.high.len() {
            ((self.high[index] as usize) << 8) | low
        } else {
            low
        }
    }
}

/// An automaton. State 0 has failed, and from there to `unmatched` a match has just ended.
#[derive(Debug)]
pub struct Table {
    pub alphabet: &'static Alphabet,
    pub backward: bool,
    /// The first state by the minterm behind, or one for all.
    pub starts: &'static [u16],
    pub states: usize,
    /// For each minterm in turn, the state that follows each state.
    pub next: Numbers,
    /// The first state that can go on.
    pub running: usize,
    pub unmatched: usize,
    /// For a set, the pattern that has matched in each state after state 0.
    pub members: &'static [u32],
    /// The first state that asks one of `questions`, and reads the answer as minterm 0 or 1.
    pub asking: usize,
    pub questions: &'static [Question],
}

/// What two minterms cannot settle about a position.
#[derive(Debug)]
pub enum Question {
    /// Whether this lookaround matches.
    Look(&'static Table),
    /// A Unicode word assertion: the index of its class, and a bit for each pair of neighbours.
    Word(usize, u16),
}

impl Question {
    #[inline(never)]
    const fn holds(&self, text: &[u8], at: usize) -> bool {
        /// 0 for a word character, 1 for any other or the edge, and 2 for what is ill-formed.
        const fn kind(word: &CharSet, text: &[u8], start: usize, limit: usize) -> usize {
            match decode(text, start) {
                Some((_, end)) if end > limit => 2,
                Some((0..=0x7F, _)) => {
                    !matches!(text[start], b'0'..=b'9' | b'A'..=b'Z' | b'_' | b'a'..=b'z') as usize
                }
                Some((code, _)) => !word.contains(code) as usize,
                None => 1 + (start < text.len()) as usize,
            }
        }
        match *self {
            Self::Look(table) => table.run(text, at, 0, Goal::Any).end != UNSET,
            Self::Word(index, truth) => {
                let word = &CHAR_SETS[index];
                let behind = if at == 0 { 1 } else { kind(word, text, last_start(text, at), at) };
                (truth >> (3 * behind + kind(word, text, at, text.len()))) & 1 != 0
            }
        }
    }
}

impl Table {
    #[inline]
    const fn read(&self, text: &[u8], at: usize, backward: bool) -> (usize, usize) {
        if backward {
            self.alphabet.before(text, at)
        } else {
            self.alphabet.after(text, at)
        }
    }

    #[inline]
    const fn start(&self, text: &[u8], at: usize) -> usize {
        self.starts[if self.starts.len() > 1 { self.read(text, at, !self.backward).0 } else { 0 }]
            as usize
    }

    /// The index in `next` for reading `minterm` at `at`, once the state's questions are answered.
    #[inline]
    const fn transition(&self, mut state: usize, minterm: usize, text: &[u8], at: usize) -> usize {
        while state.wrapping_sub(self.asking) < self.questions.len() {
            let answer = self.questions[state - self.asking].holds(text, at);
            state = self.next.at(answer as usize * self.states + state);
        }
        minterm * self.states + state
    }

    const fn member(&self, state: usize) -> usize {
        if self.members.is_empty() {
            0
        } else {
            self.members[state - 1] as usize
        }
    }

    /// Matches from `from`. If it reads backward, it goes no further than `to`.
    #[inline]
    pub const fn run(&self, text: &[u8], from: usize, to: usize, goal: Goal) -> Run {
        let (mut run, mut state) = (Run::failed(from), self.start(text, from));
        while state >= self.running && run.reached >= to {
            let at = run.reached;
            let (minterm, after) = self.read(text, at, self.backward);
            (state, run.reached) = (self.next.at(self.transition(state, minterm, text, at)), after);
            if state != 0 && state < self.unmatched {
                (run.end, run.member) = (at, self.member(state));
                if matches!(goal, Goal::Any) {
                    break;
                }
            }
        }
        run
    }

    /// Makes the attempts from `from` on side by side, until none is left. Of two in one state only
    /// the earlier can win, so there are at most `STATES` at once and no byte is read twice.
    ///
    /// It gives the first match, or else where to go on.
    #[inline(never)]
    pub const fn sweep<const STATES: usize>(
        &self,
        text: &[u8],
        from: usize,
        goal: Goal,
    ) -> Result<Found, usize> {
        let (mut states, mut starts, mut seen_at) = ([0; STATES], [0; STATES], [UNSET; STATES]);
        let (mut found, mut count, mut at) = (None, 0, from);
        loop {
            if found.is_none() {
                (states[count], starts[count]) = (self.start(text, at), at);
                count += 1;
            }
            let (minterm, after) = self.alphabet.after(text, at);
            let (mut index, mut kept) = (0, 0);
            while index < count {
                let (state, start) = (states[index], starts[index]);
                let state = self.next.at(self.transition(state, minterm, text, at));
                index += 1;
                if state != 0 && state < self.unmatched {
                    let best = Found { start, end: at, member: self.member(state) };
                    if matches!(goal, Goal::Any) {
                        return Ok(best);
                    }
                    // Those that started later have lost.
                    (found, count) = (Some(best), index);
                }
                if state >= self.running && seen_at[state] != at {
                    (states[kept], starts[kept], seen_at[state]) = (state, start, at);
                    kept += 1;
                }
            }
            match found {
                _ if kept > 0 => (count, at) = (kept, after),
                Some(found) => return Ok(found),
                None => return Err(if after > at { after } else { at + 1 }),
            }
        }
    }
}

/// An automaton whose transitions also copy positions between registers, of which the first are
/// the slots of the groups.
#[derive(Debug)]
pub struct Tagged {
    pub table: Table,
    /// For each transition, the index of its first move.
    pub actions: Numbers,
    /// Pairs of a target and a source. A number that is no register is the position as a source,
    /// and as a target it ends a transition's moves.
    pub moves: Numbers,
}

impl Tagged {
    /// Whether it matches from `start`.
    pub fn run(&self, text: &[u8], start: usize, registers: &mut [usize]) -> bool {
        let (table, mut at) = (&self.table, start);
        let mut state = table.start(text, start);
        registers[0] = start;
        while state >= table.running {
            let (minterm, after) = table.alphabet.after(text, at);
            let transition = table.transition(state, minterm, text, at);
            let mut index = 2 * self.actions.at(transition);
            while self.moves.at(index) < registers.len() {
                let value = registers.get(self.moves.at(index + 1)).map_or(at, |&value| value);
                (registers[self.moves.at(index)], index) = (value, index + 2);
            }
            (state, at) = (table.next.at(transition), after);
        }
        state != 0
    }
}
