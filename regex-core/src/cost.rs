//! The cost model: every number by which speed is traded for speed, size or build time.
//!
//! None of them changes a result. A *step* is one transition of a table DFA, which is what every
//! other way of searching has to beat. A *unit* is a code unit of the haystack.
//!
//! Each module says what its numbers rest on. *Measured* figures are from the benchmark's mode
//! `costs`, on an AMD EPYC with AVX2, where a step takes 1.1 ns and counts as 6 cycles. A threshold
//! is derived from those, or is a limit on code or build time; the benchmark that shows a change
//! to it is named.

/// When one way of searching hands over to another. Each keeps an account, on these terms.
///
/// Measured: a hit and a failed attempt take 24 steps in the searcher. See `scaling` and `hunt`.
pub mod terms {
    /// How much a way of searching may cost.
    #[derive(Clone, Copy)]
    pub struct Terms {
        /// The steps that its fallback takes for each unit.
        pub rate: usize,
        /// Units by which it may fall behind the fallback.
        pub slack: usize,
        /// Units of lead that it can save up for later.
        pub savings: usize,
    }

    impl Terms {
        /// The steps that it may take over so many units.
        #[inline(always)]
        pub const fn steps_for(self, units: usize) -> usize {
            units.saturating_add(self.slack).saturating_mul(self.rate)
        }
    }

    /// Failed attempts in a long text, against a sweep by a DFA.
    pub const ATTEMPTS: Terms = Terms { rate: 1, slack: 256, savings: 4096 };

    /// The same in a short text, where nothing has to be set up for a sweep.
    pub const DIRECT: Terms = Terms { rate: 1, slack: 24, savings: usize::MAX };

    /// The counting engine's backtracker, against its Pike VM, which takes 27 steps a unit.
    pub const BACKTRACKING: Terms = Terms { rate: 24, slack: 21, savings: usize::MAX };

    /// Lookarounds run where they are asked, against one pass that answers them everywhere.
    pub const LOOKAROUNDS: Terms = Terms { rate: 4, slack: 256, savings: usize::MAX };

    /// Attempts around the hits of a set's shared scan, against a search for each member.
    pub const RULES: Terms = Terms { rate: 64, slack: 256, savings: usize::MAX };

    /// Windows of a folded DFA that hold few matches, against the general search.
    pub const WINDOWS: Terms = Terms { rate: 1, slack: 6 * super::tokens::WINDOW, savings: 0 };

    /// Reading `units` past a match, against remembering failures. Sixteen runs of any one length
    /// go unpaid.
    pub const fn overruns(units: usize) -> Terms {
        let slack = units.saturating_mul(4);
        Terms { rate: 4, slack: if slack > 256 { slack } else { 256 }, savings: 0 }
    }
}

/// Searching a short text with no state.
///
/// Measured: a hit and a failed attempt take 24 steps in the searcher, 28 with a lazy DFA and 47
/// with the backtracker. A direct attempt has no window to find, and is charged less. See
/// `everyday`.
pub mod direct {
    /// Units. Up to here a gate and plain attempts beat setting up a scan.
    pub const SHORT_TEXT: usize = 256;
    /// Units. Up to here, looking at each is quicker than putting a vector together.
    pub const TINY_TEXT: usize = 7;
    /// Steps that an attempt costs besides those that it takes.
    pub const ATTEMPT_STEPS: u8 = 6;
    /// The same for the counting engine or a lazy DFA.
    pub const COSTLY_ATTEMPT_STEPS: u8 = 20;
    /// The slack for failed attempts where there is no sweep, and so a scan would have to be set up.
    pub const SLACK_WITHOUT_SWEEP: usize = 96;
}

/// The general searcher.
///
/// Measured: a hit and a failed attempt take 24 steps, of which half are charged, since a sweep
/// is dearer to leave again. A scan for two bytes covers some 2,000 units in that time, and a
/// gate, with narrower vectors, a few hundred. See `scaling` and `hunt`.
pub mod searcher {
    /// Matches that an iterator takes at once.
    pub const BATCH: usize = if cfg!(target_pointer_width = "64") { 16 } else { 1 };
    /// Units past a match in which a batch looks for another.
    pub const HORIZON: usize = 2048;
    /// Steps that a failed attempt and its window cost, besides those that the attempt takes.
    pub const FAILURE_STEPS: usize = 12;
    /// Units that a sweep covers before the prefilter gets another chance.
    pub const SWEEP_LENGTH: usize = 16 << 10;
    /// Starts in a window, beyond which one sweep is cheaper than an attempt at each.
    pub const LARGE_WINDOW: usize = 6;
    /// Units. Hits that fail closer together than this cost more than a gate's scan would.
    pub const LEAP_SPACING: usize = 256;
    /// Units that a leap may walk back, a step for each, after a scan has covered so many.
    pub const fn walk_allowed(scanned: usize) -> usize {
        32 + scanned / 32
    }
    /// Units that any run may read in vain without being charged.
    pub const FREE_OVERRUN: usize = 64;
}

/// The memory of failed runs.
///
/// Measured: a step with doomed threads beside it takes ten of a table's, and a checkpoint forty.
/// See `stalls`.
pub mod memo {
    /// Doomed threads, beyond which checkpoints are quicker.
    pub const MOST_DOOMED: usize = 3;
    /// Units between checkpoints, to begin with. It is a power of two.
    pub const CHECKPOINT_SPACING: usize = 64;
    /// Threads that checkpoints may hold, besides those that fit in the length of the text.
    pub const FREE_THREADS: usize = 64 << 10;
}

/// Running a DFA's table.
///
/// A skip that gets nowhere costs a call and a mispredicted branch. See `general/lexer-set`.
pub mod table {
    /// Units that are stepped over after a skip that got nowhere, before another is tried.
    pub const SKIP_PAUSE: usize = 16;
    /// Slow steps that a sweep takes to find a place to give up, between stretches of quick ones.
    pub const IDLE_PATIENCE: usize = 64;
}

/// The lazy fallback.
///
/// A mispredicted branch is about three steps, so guessing wrongly once in 32 loses a tenth at
/// most. See `cliffs`.
pub mod lazy {
    /// Steps after which a run that is in the same state again is expected to stay in it.
    pub const SETTLING_STEPS: usize = 32;
    /// Minterms, up to which a row also has a transition for each pair of them.
    pub const MAX_PAIRED: usize = 8;
    /// Units in a match, beyond which its trails, at eight bytes each, would take too much memory.
    pub const MAX_TRACED: usize = 1 << 16;
    /// Steps of the backtracker that count for each unit of a match that a strained DFA leaves to it.
    pub const STEPS_PER_TRACED: usize = 6;
    /// Steps of the backtracker that take as long as building one byte of states.
    pub const STEPS_PER_BYTE: usize = 2;
    /// Such steps for each unit read, below which a DFA that empties its cache is still the quicker.
    pub const LEAST_PRICE: usize = 16;
    /// How many times what a cache cost to fill the backtracker spends, before the DFA is retried.
    pub const RELIEF_SHARE: usize = 4;
    /// How many times its steps count if it gives up, and the DFA has to run after all.
    pub const WASTE_PENALTY: usize = 16;
    /// Its steps that take as long as one thread's in the Pike VM, with groups.
    pub const STEPS_PER_THREAD: usize = 2;
    /// Instructions times positions, beyond which it has no room to remember its failures: 256 KiB.
    pub const MAX_REMEMBERED: usize = 2 << 20;
}

/// Lookarounds.
///
/// These bound the work by a constant factor, and are not measured. See `operators`.
pub mod lookaround {
    /// Characters. A lookaround that reads more is worth a pass of its own.
    pub const FAR: usize = 256;
    /// Steps. One inside another is memoized if it takes more, or their costs would multiply.
    pub const CHEAP: usize = 16;
}

/// Finding the literals that every match holds. These bound the compiler's work: see `build-time`.
pub mod literals {
    /// Places in one sequence at which a clause is tried.
    pub const MAX_BEGINNINGS: usize = 32;
    /// The share of an earlier clause's cost, below which a later one is preferred.
    pub const CLEARLY_CHEAPER: f32 = 0.75;
    /// Texts that may be extended in a pattern of so many nodes, before the first clause will do.
    pub const fn work_allowed(size: usize) -> usize {
        1500 + 100 * if size < 6000 { size } else { 6000 }
    }
}

/// Choosing a gate.
///
/// A line of 64 bytes is four vectors, and a core runs three or four vector instructions a cycle.
/// Measured: a failed hit takes 142 to 284 cycles, and is charged more because chances are
/// mostly underestimated. See `everyday`; for the limits, `build-time`.
pub mod gate {
    /// Bytes in the line on which a gate is costed.
    pub const LINE: f32 = 64.0;
    /// Cycles for one vector instruction on every vector of that line.
    pub const OPERATION_COST: f32 = 1.2;
    /// Instructions of the loop itself.
    pub const LOOP_OPERATIONS: usize = 5;
    /// Cycles for a position that passes.
    pub const HIT_COST: f32 = 400.0;
    /// Cycles, beyond which a choice of many texts is left to Teddy.
    pub const WEAK_COST: f32 = 90.0;
    /// The chance of a landmark, from which few long texts lack it.
    pub const COMMON_LANDMARK: f32 = 0.007;
    /// Starts in a line, beyond which looking each byte up is as quick as a vector test.
    pub const USEFUL_STARTS: f32 = 24.0;
    /// Starts in a line, beyond which a walk back from another clause pays.
    pub const COMMON_STARTS: f32 = 2.0;
    /// Starts in a line, below which no other clause has to come first.
    pub const RARE_STARTS: f32 = 0.05;
    /// Hits in a line, beyond which a clause refuses too few lines.
    pub const USEFUL_HITS: f32 = 1.0;
    /// The same for a pattern that has only one attempt to be spared.
    pub const USEFUL_ANCHORED_HITS: f32 = 0.2;
    /// The chance that a text's first and last byte both pass, beyond which they are not tested.
    pub const USEFUL_EDGES: f32 = 0.5;
    /// The chance of a class, beyond which a run of it goes on through most text.
    pub const GAP_CHANCE: f32 = 0.85;
    /// Clauses after the first, for a pattern that is costly to attempt.
    pub const FURTHER_CLAUSES: usize = 2;
    /// Literals that a failing search looks for.
    pub const MAX_LANDMARKS: usize = 4;
    /// Bytes in a literal, from which a scanner's hits on it are too rare to need a way out.
    pub const TRUSTED_LITERAL: usize = 3;
    /// Needles, beyond which a Teddy that the prefilter has anyway is quicker.
    pub const FEW_NEEDLES: usize = 3;
    /// Needles in a clause.
    pub const MAX_NEEDLES: usize = 6;
    /// Probes in a needle.
    pub const MAX_PROBES: usize = 4;
    /// Ranges in a probe.
    pub const MAX_RANGES: usize = 3;
    /// Bytes from a needle's first probe to its last.
    pub const MAX_REACH: usize = 11;
}

/// Choosing a prefilter.
///
/// Measured: a hit with its window and a failed attempt take 142 cycles, where these give 80. They
/// are used to rank prefilters. See `speed`.
pub mod prefilter {
    /// Cycles for a step, which is the cost of each byte with no prefilter.
    pub const DFA_COST: f32 = 6.0;
    /// Cycles for a candidate that passes a filter: a mispredicted branch and a hash.
    pub const CONFIRM_COST: f32 = 14.0;
    /// Cycles for a hit, which is handed to an automaton.
    pub const ATTEMPT_COST: f32 = 40.0;
    /// Cycles for a hit's walk back to a start that varies.
    pub const REACH_COST: f32 = 40.0;
    /// The share of that which counts where hits are dense but mostly whole matches, since an
    /// automaton would pay for them too.
    pub const WHOLE_DISCOUNT: f32 = 0.15;
    /// Hits for each byte, within which they are taken to be such.
    pub const DENSE_HITS: core::ops::Range<f32> = 0.05..0.7;
    /// Cycles for each byte of that walk, and for each that may be the start and has to be tried.
    pub const WALK_COST: f32 = 2.0;
    /// See [`WALK_COST`].
    pub const START_COST: f32 = 8.0;
    /// Cycles for each byte that the second, third and fourth text each add to a scan.
    pub const EARLY_TEXT_COST: f32 = 0.02;
    /// The same for every text.
    pub const TEXT_COST: f32 = 0.000_1;
    /// Cycles for each byte, below which a rarer factor would gain too little to be looked for.
    pub const GOOD_ENOUGH: f32 = 0.002;
    /// Cycles for each byte that the hits at the start of one branch among several may cost.
    pub const TOLERABLE: f32 = 0.1;
}

/// The kernels that look for literals, in cycles for each byte with AVX2.
///
/// Measured: 0.05 with one comparison, 0.07 with two, 0.18 for Teddy on four texts, and 2.7 for
/// shift-or with its hashes.
pub mod scanner {
    /// Reading the text: memory is no faster, however little is done with it.
    pub const BASE_COST: f32 = 0.04;
    /// Each comparison of a byte.
    pub const BYTE_PROBE_COST: f32 = 0.02;
    /// Each of Teddy's probes of both nibbles.
    pub const TEDDY_PROBE_COST: f32 = 0.06;
    /// Each of its probes of the low nibble alone.
    pub const NIBBLE_PROBE_COST: f32 = 0.028;
    /// The whole shift-or kernel.
    pub const SHIFT_OR_COST: f32 = 1.1;
    /// A chance. Any byte is common in some texts, so no probe is trusted to be rarer than this.
    pub const LEAST_CHANCE: f32 = 0.008;
    /// The same for a digit: where a pattern names one, the text may be mostly numbers.
    pub const DIGIT_CHANCE: f32 = 0.06;
    /// Texts, beyond which every nibble is in every one of Teddy's buckets.
    pub const MAX_TEDDY_TEXTS: usize = 96;
}

/// Parabix. Its costs are in cycles for each byte with AVX2.
///
/// Measured: 0.31 with one class and 0.84 with three, where these give 0.25 and 0.55.
pub mod parabix {
    /// A program with nothing in it.
    pub const BASE_COST: f32 = 0.1;
    /// Each class.
    pub const CLASS_COST: f32 = 0.12;
    /// What a class adds in text that is not ASCII, if it has to look at continuation bytes.
    pub const PARTIAL_COST: f32 = 0.5;
    /// What finding the continuation bytes adds, if any class takes them in.
    pub const MULTIBYTE_COST: f32 = 0.1;
    /// Each operation.
    pub const OP_COST: f32 = 0.03;
    /// Units. A DFA gets through a shorter text in the time that one chunk takes.
    pub const LEAST_TEXT: u8 = 36;
    /// Starts for each byte, beyond which a DFA is likely to find a match before a chunk is done.
    pub const COMMON_START: f32 = 0.015;
    /// Operations in a program, beyond which it costs a large part of a step.
    pub const MAX_OPS: usize = 48;
    /// Starts for each byte, below which more of the pattern would not repay its operations.
    pub const RARE_ENOUGH: f32 = 0.000_5;
    /// Characters. A multibyte class takes an operation for each, so more are approximated.
    pub const MAX_MULTIBYTE_COUNT: u32 = 16;
}

/// What is written as code, and what is passed over by vector.
///
/// These are limits: see `build-time` and `size` for what they save, and `fields` for the price.
pub mod code {
    /// States, beyond which a stream does without a table of its own, to spare the build.
    pub const MAX_VERDICT_STATES: usize = 2000;
    /// States, beyond which an automaton is a table even where flash is scarce.
    pub const MAX_PLAIN_STATES: usize = 128;
    /// Bytes of Thumb code for a state: to read a byte, and instead to find a character's minterm.
    pub const STATE_BYTES: usize = 8;
    pub const DECODING_STATE_BYTES: usize = 32;
    /// The same for the test of one range and its jump, or for one move.
    pub const TEST_BYTES: usize = 6;
    /// What a table brings besides its cells: its description, and the loop that runs it.
    pub const INTERPRETER_BYTES: usize = 500;
    /// States, beyond which an automaton is a table: rustc is slow on large functions.
    pub const MAX_CODE_STATES: usize = 40;
    /// States, up to which an anchored automaton is run with its constants folded in.
    pub const MAX_INLINED_STATES: usize = 64;
    /// Skips in an automaton, beyond which they would cost rustc more than they gain.
    pub const MAX_SKIPS: usize = 64;
    /// Bytes in a class. Runs of a smaller one, such as digits, are too short to repay a skip.
    pub const FEWEST_SKIPPED: usize = 20;
    /// The chance of a byte that stops a skip but not the run, beyond which stepping is quicker.
    pub const MOST_INTERRUPTIONS: f32 = 0.12;
}

/// Choosing among automata.
///
/// Measured: the Pike VM takes 27 steps a unit, and an attempt by the backtracker twice as long as
/// one by a table. See `hunt`.
pub mod planner {
    /// Characters. A count of one class up to at least this is what makes a DFA explode.
    pub const LARGE_COUNT: u32 = 8;
    /// Cycles for each byte. The counting engine is slower than a warm lazy DFA, so it needs a
    /// prefilter at least this good.
    pub const COUNTING_PREFILTER_COST: f32 = 3.0;
    /// The base-2 logarithm of the steps that the Pike VM takes for each unit.
    pub const PIKE_VM_COST: u8 = 4;
    /// The same for a lazy DFA that only takes over from attempts: it may have states to build.
    pub const SPARE_SWEEP_COST: u8 = 1;
    /// The same for an attempt at each position.
    pub const ATTEMPTS_COST: u8 = 2;
    /// Characters in a pattern with no varying count, up to which those stand in for a sweep.
    pub const RIGID_LENGTH: usize = 12;
    /// Branches at the start, beyond which a DFA chooses sooner than the backtracker tries each.
    pub const MANY_BRANCHES: usize = 4;
    /// Units. Where no match is longer, attempts find the start of one that a sweep has seen.
    pub const NEAR_LENGTH: usize = 64;
    /// Members of a set, beyond which build time counts for more than one member's speed on
    /// hostile text.
    pub const MANY_MEMBERS: usize = 64;
}

/// A set as a list of rules.
///
/// A gate refuses a line in about 4 ns, and the shared scan of it takes about 100. See `rules`.
pub mod rules {
    /// Members, up to which each is compiled as it would be alone, and they are searched in turn.
    pub const FEW_MEMBERS: usize = 32;
    /// Members, beyond which a set is taken for a list of rules even if some match nearly anywhere.
    pub const NO_LEXER: usize = 256;
    /// Nodes in all members, beyond which a joint automaton is not tried if they can do without.
    pub const MAX_JOINT_SIZE: usize = 100_000;
    /// Hits for each byte, beyond which a member is better off with a prefilter of its own.
    pub const MAX_TRIGGER_RATE: f32 = 0.004;
    /// What each further member that holds a text adds to its rate: a word that many rules name is
    /// common in the haystacks that they were written for.
    pub const SHARED_RATE: f32 = 0.000_02;
    /// How many times as much a hit costs if a match's start is at no fixed distance from it.
    pub const REACH_PENALTY: f32 = 3.0;
    /// Members that hold a text, beyond which its presence tells too little to be worth noting.
    pub const MAX_SHARING: usize = 64;
    /// Starts for one hit, beyond which what follows the hit is tested before any is attempted.
    pub const FEW_STARTS: u32 = 3;
    /// Units that such a test reads before it gives up.
    pub const GLANCE: usize = 512;
    /// Units. Up to here all hits are found first, so that absent clauses can rule members out.
    pub const SHORT_TEXT: usize = 1024;
    /// Units that are scanned first when the leftmost match is wanted. Each later block is larger.
    pub const FIRST_BLOCK: usize = 64;
    /// Units that are scanned at once when every match is wanted.
    pub const BLOCK: usize = 8 << 10;
    /// Units that a scan covers in the time of a step.
    pub const SCANNED_PER_STEP: usize = 8;
    /// Loose members with a trigger, from which the shared scan is quicker than one for each.
    pub const FEWEST_TRIGGERED: usize = 12;
}

/// Cutting a text into tokens with a folded DFA.
///
/// Measured: one run takes a step for each unit, and four side by side a third of that. A token
/// costs about a step more. See `lexers`.
pub mod tokens {
    /// Units in the first window, which one run reads. Each that is read to its end makes the next
    /// four times as long.
    pub const FIRST_WINDOW: usize = 64;
    /// Units in a window, from which four runs side by side repay their overlaps, and the
    /// joints at which they disagree.
    pub const INTERLEAVED: usize = 4 * FIRST_WINDOW;
    /// Units in the largest.
    pub const WINDOW: usize = 4 * INTERLEAVED;
    /// Units in a text, up to which a lexer's code is quicker than its tables.
    pub const SHORT_TEXT: usize = INTERLEAVED;
    /// States, beyond which a lexer has no code: rustc is slow on large functions.
    pub const MAX_CODE_STATES: usize = 1024;
    /// Matches that an iterator takes from a window at once, where there is a heap.
    pub const LARGE_BATCH: usize = WINDOW / 2;
    /// Units by which neighbouring runs overlap. One that starts inside a token has mostly fallen in
    /// step by then.
    pub const OVERLAP: usize = 8;
    /// Tokens that are read one by one, before a run that guessed its start wrongly is made again.
    pub const PATIENCE: usize = 4;
    /// Units for each token, beyond which vector skips and a prefilter are quicker.
    pub const SPARSE: usize = 48;
    /// Steps of the ordinary automaton for each unit of a window, beyond which it is too.
    pub const COSTLY_WINDOW: usize = 2;
    /// Units that the general search covers then, before the folded DFA gets another chance.
    pub const PAUSE: usize = 16 << 10;
    /// The chance of a byte at which a match can start, beyond which matches may well be dense.
    pub const DENSE_STARTS: f32 = 0.85;
}

/// Searching the start of a longer text.
pub mod partial {
    /// Continuations that are followed to see whether a state which was built while searching can
    /// reach a match. If more are left, it is taken to.
    pub const MAX_PATHS: usize = 256;
}
