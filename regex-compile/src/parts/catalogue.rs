//! Every engine and strategy of the runtime, described once. Their fields are documented there.

#[cfg(feature = "interpret")]
use regex_core::format::{MAX_OFFSET, MAX_WORDS_WITH_STD};
#[cfg(feature = "interpret")]
use regex_runtime::__private::{self as rt, Unit};

#[cfg(feature = "interpret")]
use super::describe::load_part;
use super::describe::{enums, parts, record, records};
use super::{
    Array, ByStd, ByTarget, Byte, ByteSet, Copied, Limit, NewPool, OfMembers, PartId, Skip, Splat,
    WithHeap, data,
};
use crate::char_table::CharTable;
use crate::emit::{Declaration, Emit, Emitter};
#[cfg(feature = "interpret")]
use crate::interpret::{Load, Loaded, Loader, Role};
#[cfg(feature = "interpret")]
use crate::syntax::limits::MAX_EXPANDED_NODES;

parts! {
    structs {
        // Reading the text.
        Multibyte<'a>: CharReader { sets: Vec<CharTable>, segments: Vec<u32>, minterms: Vec<u16> }
            => |multibyte, _| multibyte.sets.len() < 16;
        Checked<'a>: CharReader { multibyte: Multibyte, invalid: u16, strays: Vec<u16> }
            => |checked, _| checked.multibyte.sets.len() < 16;
        View<'a, U>: View { alphabet: Alphabet, conditions: Vec<PartId> }
            => |view, loader| loader.has_its_minterms(&view.alphabet);

        // Automata.
        Dfa<'a, U>: Dfa | Automaton | Stepper | Feed {
            view: PartId,
            backward: bool,
            two_bytes: bool,
            cells: Vec<u8>,
            rows: u32,
            shared_rows: Vec<u8>,
            starts: Vec<u8>,
            bands: Bands,
            extras: Vec<Extra>,
            members: Vec<u32>,
        }
        FastDfa<'a, U> [TWO_BYTES: bool, BACKWARD: bool, FULL: bool] in [
            (false, false, false), (false, false, true), (false, true, false), (false, true, true),
            (true, false, false), (true, false, true), (true, true, false), (true, true, true)
        ]: Automaton { dfa: PartId }
        SparseDfa<'a, U>: Automaton | Stepper { view: PartId, cells: Vec<u8>, starts: Vec<u32> }
        Lazy<'a, U>: Automaton | Stepper | Strained | Tracer | Groups {
            view: PartId,
            backward: bool,
            floats: bool,
            order: Order,
            terms: Vec<u8>,
            cache_size: Limit,
            pool: NewPool,
        } => |lazy, loader| loader.are_terms_for(&lazy.terms, lazy.view);
        Nfa<'a, U>: Nfa | Automaton | Stepper | Sweep | Groups {
            view: PartId,
            code: Vec<u8>,
            sets: MintermSets,
            skips: Vec<Skip>,
            threads: u16,
            backtracks: bool,
            dfa: ByStd<Option<PartId>>,
            tracer: ByStd<Option<PartId>>,
        } => |nfa, _| nfa.words() <= MAX_WORDS_WITH_STD;
        Folded<'a, U>: Tokenizer {
            view: Option<PartId>,
            leads: Vec<u8>,
            plain_leads: [(u8, u8); 3],
            columns: Vec<u8>,
            edge: u8,
            cells: Vec<u8>,
            attempt: PartId,
            keeps_chars: bool,
            checks_chars: bool,
        }
        TwoPass<'a, U>: Sweep { forward: Option<PartId>, reverse: Option<PartId>, length: usize }
        Attempts<'a, U> [CHARS: bool] in [(false), (true)]: Sweep { attempt: PartId }
        Dispatch<'a, U>: Automaton { members: OfMembers, prefixes: Vec<u8>, longest: bool }
        Shaped<'a, U>: Automaton {
            general: PartId,
            len: usize,
            max_len: usize,
            ranges_per_word: usize,
            ranges: Vec<[u64; 2]>,
        }

        // Lookarounds.
        Lookaround<'a, U> [MEMOIZED: bool] in [(false), (true)]: Condition {
            outward: PartId,
            inward: Option<PartId>,
            behind: bool,
        }
        WordEdge<'a>: Condition { word: CharTable, truth: u16 }

        // Groups.
        Fixed<'a> [CHARS: bool] in [(false), (true)]: Groups { offsets: Vec<Offset>, len: usize }
        Tagged<'a, U> [TWO_BYTES: bool, FAST: bool] in [
            (false, false), (false, true), (true, false), (true, true)
        ]: Groups {
            view: PartId,
            cells: Vec<u8>,
            rows: u16,
            starts: Vec<u8>,
            moves: Vec<u8>,
            extras: Vec<Extra>,
        }
        GroupsIfHeap<'a, U>: Groups { groups: WithHeap }
        Staged<'a, U>: Groups { stages: Vec<Stage>, reads_chars: bool }

        // Kernels.
        ByteScanner<'a> [COUNT: usize, MASKED: bool] in [
            (1, false), (2, false), (3, false), (4, false), (1, true), (2, true), (3, true), (4, true)
        ]: Kernel { probes: Array<ByteProbe>, texts: Texts }
        Teddy<'a> [BOTH: usize, LOW: usize] in [
            (0, 1), (0, 2), (0, 3), (0, 4), (1, 0), (1, 1), (1, 2), (1, 3), (1, 4),
            (2, 0), (2, 1), (2, 2), (2, 3), (3, 0), (3, 1), (3, 2), (4, 0), (4, 1)
        ]: Kernel | Starts { both: Array<(u8, [[u8; 16]; 2])>, low: Array<(u8, [u8; 16])>, texts: Texts }
        ShiftOr<'a>: Kernel | Starts { cells: Vec<u8>, confirm: Confirm }
        Parabix<'a>: Kernel { classes: Vec<ParabixClass>, program: Vec<MarkerOp>, run: Option<u8> }

        // Prefilters.
        Scan<'a>: Scan | Prefilter {
            kernel: PartId,
            early: usize,
            may_be_empty: bool,
            least_text: u8,
            least: usize,
            reach: Vec<Stretch>,
        } => |scan, _| if scan.reach.is_empty() { scan.least == 0 && scan.early <= MAX_OFFSET } else { scan.early == 0 };
        ClassRuns<'a>: Prefilter {
            scan: Copied,
            most: Limit,
            multibyte: bool,
            cuts: bool,
            needs_ascii_beside: bool,
        }

        // Clauses of gates.
        Needle<'a> [COUNT: usize, EXACT: bool] in [
            (1, false), (2, false), (3, false), (4, false), (1, true), (2, true), (3, true), (4, true)
        ]: Starts {
            ranges: Array<[Splat; 3]>,
            offsets: Array<u8>,
            shortest: u8,
            leads: Vec<(Byte, Byte)>,
        }

        // Strategies.
        LandmarkList<'a>: Landmarks { landmarks: Vec<Landmark> }
        Edges: Edges { first: ByteSet, last: ByteSet }
        AtStart<'a, U>: Search { attempt: PartId }
        FromStart: OnePass {}
        Sweeps<'a, U> [CHARS: bool] in [(false), (true)]: Search { sweep: PartId }
        Direct<'a, U>: Search | OnePass {
            starts: Option<PartId>,
            first_bytes: ByteSet,
            barred_minterms: u64,
            view: PartId,
            run_bytes: ByteSet,
            attempt: PartId,
            attempt_steps: u8,
            sweeps_at_once: bool,
            landmarks: Option<PartId>,
            leaps: Leaps,
            general: PartId,
        }
        Searcher<'a, U>: Searcher | Search {
            prefilter: Option<PartId>,
            attempt: Option<PartId>,
            sweep: ByStd<Option<PartId>>,
            sweep_cost: ByStd<u8>,
            memoizer: ByStd<WithHeap>,
            swept: Swept,
            reads_chars: bool,
            min_len: usize,
        }
        Dense<'a, U>: Search { tokenizer: PartId, general: PartId, reads_chars: bool }
        Relief<'a, U>: Search | OnePass {
            automata: Vec<PartId>,
            nfa: PartId,
            general: PartId,
            one_pass: Option<PartId>,
        }
        MovedStart<'a, U>: Search | OnePass { search: ByTarget<ByStd<PartId>>, groups: PartId }
            => |moved, loader| loader.takes_any_slots(moved.groups);
        Backtracking<'a, U>: Search | Groups | OnePass {
            filter: ByTarget<ByStd<PartId>>,
            code: Vec<Op>,
            classes: Vec<OpClass>,
            first: Option<u32>,
            checks: Vec<PartId>,
            looks: Vec<Lookbehind>,
            folds: Vec<u32>,
            groups: usize,
            compared: Vec<u32>,
            positions: Vec<u32>,
            rounds: Vec<u32>,
            patience: usize,
            keeps_chars: bool,
            limit: Limit,
        } => |it, _| it.groups <= MAX_EXPANDED_NODES as usize && it.patience <= 64;
        Streaming<'a, U>: Streaming {
            table: Option<PartId>,
            attempt: WithHeap,
            has_dead_ends: bool,
            verdicts: Option<PartId>,
            start: u32,
            floating: Option<PartId>,
            anchored: bool,
            earliest: bool,
            reads_chars: bool,
            behind: usize,
            ahead: usize,
            max_len: Option<usize>,
            first_bytes: ByteSet,
            bytes: ByteSet,
            samples: Vec<u8>,
        }

        // Sets.
        Member<'a, U>: Member {
            number: usize,
            bounds: Bounds,
            gate: ByTarget<Option<PartId>>,
            search: ByTarget<ByStd<PartId>>,
        }
        Members<'a, U>: Members {
            loose: OfMembers,
            triggers: ByTarget<Option<Triggers>>,
            packed: Option<PartId>,
        }
        Rules<'a, U>: Rules | RuleSet {
            view: PartId,
            grams: Grams,
            trigger_cells: Option<Vec<u8>>,
            wakes: Lists,
            rules: Vec<u8>,
            code: Vec<u8>,
            sets: MintermSets,
            skips: Vec<Skip>,
            reaches: Vec<Vec<Stretch>>,
            widest_reaches: Vec<Vec<Stretch>>,
            groups: Vec<GroupList>,
        }
        RuleSearch<'a, U>: Search { members: PartId, rules: Option<PartId>, longest: bool, way_out: WithHeap }
    }
    code { AutomatonCode, TaggedCode, StreamCode, GateCode, ClauseCode, InlinedSearch }
}

impl Part {
    /// Whether it is an automaton whose states were all explored.
    pub fn is_table(&self) -> bool {
        matches!(self, Self::Dfa(_) | Self::SparseDfa(_))
    }
}

// Parts that are written as Rust code by `emit`, and that the interpreter runs from their tables.
data! {
    /// What the states of an automaton choose by.
    #[derive(Copy, PartialEq, Eq)]
    pub enum Reading {
        /// Minterms, from the alphabet's table.
        Minterms,
        /// The bytes themselves.
        Plain,
    }

    /// A [`Dfa`].
    pub struct AutomatonCode {
        pub dfa: PartId,
        pub reading: Reading,
    }

    /// A [`Dfa`] over bytes whose first two states are a stream's verdicts.
    pub struct StreamCode {
        pub dfa: PartId,
    }

    /// A [`Tagged`] DFA.
    pub struct TaggedCode {
        pub dfa: PartId,
        pub reading: Reading,
        pub slots: usize,
        /// The groups that may take no part, if clearing only those is less code than clearing all.
        pub optional: Option<Vec<u32>>,
        /// Whether it has to stop at the end of a known match, as it could read far beyond it.
        pub stops_at_end: bool,
    }

    pub struct GateCode {
        pub gate: GateSteps,
    }

    pub struct ClauseCode {
        pub clause: Clause,
    }

    /// A search that is called by name, so that the optimiser folds its constants into the code.
    pub struct InlinedSearch {
        pub search: PartId,
        pub reading: Reading,
        /// Whether all methods share one copy of it.
        pub is_small: bool,
    }
}

records! {
    Program<'a, U> {
        pattern: String,
        names: Vec<Option<String>>,
        static_captures_len: Option<usize>,
        bounds: Bounds,
        gate: ByTarget<Option<PartId>>,
        search: ByTarget<ByStd<PartId>>,
        iteration: Iteration,
        groups: PartId,
        one_pass: ByTarget<ByStd<Option<PartId>>>,
        streaming: Option<PartId>,
    }
    SetProgram<'a, U> { patterns: Vec<String>, names: Vec<String>, search: ByTarget<ByStd<PartId>>, members: PartId }
    Bounds<'a> { min_len: usize, max_text: Limit, edges: ByTarget<Option<PartId>> }

    Alphabet<'a, U> { direct: Vec<u8>, trie: CharTrie, beyond: Beyond, edge: u16 }
    CharTrie<'a> { cells: Vec<u8> }
    MintermSets<'a> { bits: Vec<u8>, row_len: usize }
    Bands { running: u32, extra: u32, unmatched: u32, plain: u32, idle: u32 }

    Texts<'a> { farthest: u8, shortest: u8, confirm: Confirm }
    Confirm<'a> { offset: u8, masks: Vec<u64>, bits: Vec<u8> }
    ByteProbe { offset: u8, mask: Byte, value: Byte }
    ParabixClass<'a> { bytes: ByteSet, multibyte: bool, partial: Option<PartialLeads> }
    PartialLeads<'a> { leads: u64, set: CharTable }
    Stretch { bytes: ByteSet, most: u32, stops: Option<[Byte; 3]> }

    Stage<'a, U> { back: usize, attempt: Option<PartId>, groups: PartId, stands: Vec<Stands> }
    Lookbehind<'a, U> { least: Limit, most: Limit, copies: Vec<Copies>, backward: Option<PartId> }
    Copies { group: u32, least: Limit, most: Limit }
    OpClass<'a> { units: ByteSet, chars: Option<CharTable> }

    Grams<'a> { cells: Vec<u8>, entries: Lists, atoms: Vec<u8> }
    Triggers<'a> {
        grams: Option<Grams>,
        kernel: Option<PartId>,
        atoms: Vec<u8>,
        members: Vec<u32>,
        always: Vec<u32>,
        scans_short_texts: bool,
    }
    Lists<'a> { starts: Vec<u8>, items: Vec<u8> }
    GroupList<'a> { names: Vec<Option<String>>, static_len: Option<usize> }

    Leaps<'a> { landmarks: Option<PartId>, gate: Option<PartId>, starts: Option<PartId>, outrun_prefilter: bool }
    Probes { offsets: [u8; 3], bytes: [Byte; 3] }
    Landmark<'a> { literal: Vec<u8>, probes: Probes, least: usize, reach: Vec<Stretch>, ends_line: bool }
    GateSteps<'a> { anchored_first: Option<ByteSet>, unseen: u8, steps: Vec<GateStep> }
    GateStep<'a> { clause: PartId, reach: Option<Vec<Stretch>> }
    Clause<'a> { offsets: Vec<u8>, shortest: u8, needles: Vec<Vec<Probe>>, leads: Vec<(Byte, Byte)> }
    #[derive(PartialEq)]
    Probe<'a> { place: u8, folded: bool, ranges: Vec<(Byte, Byte)> }
}

enums! {
    Beyond<'a, U> { Units(minterm: u16), Chars(reader: PartId) }
    Extra { Skip(skip: Skip), SkipToLast(skip: Skip), Ask(condition: u16) }
    #[derive(Copy, PartialEq, Eq)]
    Order { Preferred, Ranked, Any, Shortest }
    #[derive(Copy)]
    Offset { Start(after: usize), End(before: usize) }
    #[derive(Copy)]
    MarkerOp {
        Step(class: u8, count: u8),
        Maybe(class: u8, count: u8),
        Star(class: u8),
        NotAhead(class: u8),
        NotBehind(class: u8),
        Fork,
        Branch,
        Join,
    }
    Stands { Group(index: u32), Stage(number: u32) }
    #[derive(Copy, PartialEq, Eq)]
    Manner { Lazy, Greedy, Possessive }
    Op {
        Class(class: u32),
        Run(class: u32, min: u32, max: u32, manner: Manner, then: u32),
        Check(check: u32, table: u8),
        Repeat(group: u32, any_case: bool, beyond_ascii: bool),
        Skip(over: u32),
        Fork(over: u32, goes_on: bool),
        IfSet(group: u32, over: u32),
        Fail,
        Position,
        Close(group: u32, opened: u32),
        Again(began: u32, greedy: bool),
        Return(place: u32),
        Reached(place: u32),
        Back(look: u32),
        Depth,
        Cut(depth: u32),
    }
    #[derive(Copy, PartialEq, Eq)]
    Swept { Match, Start, OnlyStart, Near }
    #[derive(Copy, PartialEq, Eq)]
    Iteration { Once, Restarted, Resumed }
}
