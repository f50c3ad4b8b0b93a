//! Building the runtime's structs from a plan. It is the twin of `emit`.

use bumpalo::Bump;
use regex_runtime::__private::{self as rt, Unit};

use super::prefilter::with_prefilter;
use crate::char_table::CharTable;
use crate::plan::*;

/// A pool for each lazy machine, by the machine's index.
pub struct Pools(Vec<Option<Box<rt::Pool>>>);

impl Pools {
    pub fn new(machines: &Machines) -> Self {
        Self(
            machines
                .all
                .iter()
                .map(|(_, machine)| matches!(machine, Machine::Lazy(_)).then(Box::default))
                .collect(),
        )
    }
}

pub fn program<'a, U: Unit>(
    plan: &'a Plan,
    pools: &'a [Pools],
    arena: &'a Bump,
) -> rt::Program<'a, U> {
    let loader = Loader::new(&plan.machines, &pools[0], arena);
    rt::Program {
        pattern: &plan.pattern,
        names: arena.alloc_slice_fill_iter(plan.names.iter().map(Option::as_deref)),
        static_captures_len: plan.static_captures_len,
        search: loader.search(&plan.search, plan.shape.as_ref()),
        groups: loader.groups(plan),
        streaming: plan
            .stream
            .as_ref()
            .map(|stream| Loader::new(&plan.machines, &pools[0], arena).streaming(stream)),
    }
}

pub fn set_program<'a, U: Unit>(
    plan: &'a SetPlan,
    pools: &'a [Pools],
    arena: &'a Bump,
) -> rt::SetProgram<'a, U> {
    let members: Vec<(&Plan, Loader<'a, U>)> = plan
        .members
        .iter()
        .zip(&pools[1..])
        .map(|(member, pools)| (member, Loader::new(&member.machines, pools, arena)))
        .collect();
    let joint = Loader::new(&plan.joint, &pools[0], arena);
    let search = match &plan.search {
        SetSearchPlan::Joint(search) => joint.search(search, None),
        SetSearchPlan::Split { prefilter, openings, longest, careful } => {
            let members = arena.alloc_slice_fill_iter(
                members.iter().map(|(member, loader)| loader.automaton(member.attempt)),
            );
            let searcher = rt::Searcher {
                prefilter: rt::Everywhere,
                attempt: Some(arena.alloc(rt::Dispatch { members, openings, longest: *longest })),
                sweep: None,
                sweep_cost: 0,
                careful: careful.map(|id| joint.stepper(id)),
                swept: rt::Swept::Match,
                reads_chars: plan.splits_by_chars(),
                min_len: 0,
            };
            with_prefilter(searcher, prefilter.as_ref(), arena)
        }
    };
    let which = rt::Members {
        searches: arena.alloc_slice_fill_iter(
            members
                .iter()
                .map(|(member, loader)| loader.search(&member.search, member.shape.as_ref())),
        ),
        wake: plan.wake.as_ref().map(|wake| wake.load(arena)),
        always: plan.wake.as_ref().map_or(&[], |wake| &wake.always),
    };
    let patterns = arena.alloc_slice_fill_iter(plan.members.iter().map(Plan::pattern));
    rt::SetProgram { patterns, names: &[], search, which: arena.alloc(which) }
}

struct Loader<'a, U> {
    machines: &'a Machines,
    pools: &'a Pools,
    arena: &'a Bump,
    reader: &'a rt::Reader<'a, U>,
}

fn skip(SkipPlan(ranges): &SkipPlan) -> rt::Skip {
    rt::Skip::of(ranges)
}

impl<'a, U: Unit> Loader<'a, U> {
    fn new(machines: &'a Machines, pools: &'a Pools, arena: &'a Bump) -> Self {
        let AlphabetPlan { direct, trie, beyond, edge } = &machines.alphabet;
        let beyond = match beyond {
            BeyondPlan::Units(minterm) => rt::Beyond::Units(*minterm),
            BeyondPlan::Chars(minterm) => rt::Beyond::Chars(arena.alloc(rt::Alike(*minterm))),
            BeyondPlan::Wide(WidePlan { sets, segments, minterms, invalid, strays }) => {
                let sets = arena.alloc_slice_fill_iter(sets.iter().map(CharTable::view));
                let wide = rt::Wide { sets, segments, minterms };
                rt::Beyond::Chars(match *invalid {
                    None => arena.alloc(wide),
                    Some(invalid) => arena.alloc(rt::Checked { wide, invalid, strays }),
                })
            }
        };
        let alphabet =
            rt::Alphabet { direct, trie: rt::CharTrie { cells: trie }, beyond, edge: *edge };
        let mut loader = Self {
            machines,
            pools,
            arena,
            reader: arena.alloc(rt::Reader { alphabet, conditions: &[] }),
        };
        // Each condition sees only those before it, so no plan can make one ask itself.
        let mut conditions = Vec::new();
        for &condition in &machines.conditions {
            conditions.push(loader.condition(condition));
            loader.reader = arena
                .alloc(rt::Reader { alphabet, conditions: arena.alloc_slice_copy(&conditions) });
        }
        loader
    }

    fn condition(&self, condition: ConditionPlan) -> &'a dyn rt::Condition<U> {
        match condition {
            ConditionPlan::Near { outward } => {
                self.arena.alloc(rt::Lookaround { outward: self.automaton(outward) })
            }
            ConditionPlan::Remembered { outward, inward, behind, .. } => {
                self.arena.alloc(rt::Remembered {
                    outward: self.automaton(outward),
                    inward: inward.map(|inward| self.stepper(inward)),
                    behind,
                })
            }
            ConditionPlan::Word { truth } => {
                self.arena.alloc(rt::WordEdge { word: rt::WORD, truth })
            }
        }
    }

    fn extras(&self, extras: &[Extra]) -> &'a [rt::Extra] {
        self.arena.alloc_slice_fill_iter(extras.iter().map(|extra| match extra {
            Extra::Skip(plan) => rt::Extra::Skip(skip(plan)),
            Extra::SkipToLast(plan) => rt::Extra::SkipToLast(skip(plan)),
            Extra::Ask(condition) => rt::Extra::Ask(*condition),
        }))
    }

    fn table(&self, table: &'a TablePlan) -> &'a rt::Dfa<'a, U> {
        let TablePlan {
            backward,
            wide,
            ref cells,
            rows,
            ref shared_rows,
            ref starts,
            bands,
            ref extras,
            ref members,
            ..
        } = *table;
        let [running, extra, unmatched, plain, idle] = bands;
        let bands = rt::Bands { running, extra, unmatched, plain, idle };
        self.arena.alloc(rt::Dfa {
            reader: self.reader,
            backward,
            wide,
            cells,
            rows,
            shared_rows,
            starts,
            bands,
            extras: self.extras(extras),
            members,
        })
    }

    fn lazy(&self, id: MachineId, lazy: &'a LazyPlan) -> &'a rt::Lazy<'a, U> {
        let LazyPlan { backward, floats, order, ref terms } = *lazy;
        let pool = self.pools.0[id.0].as_deref().expect("every lazy machine has a pool");
        self.arena.alloc(rt::Lazy {
            reader: self.reader,
            backward,
            floats,
            order: order.into(),
            terms,
            cache_size: self.machines.cache_size,
            pool,
        })
    }

    fn counting(&self, id: MachineId) -> &'a rt::Nfa<'a, U> {
        let Machine::Counting(CountingPlan { code, set_bits, skips, threads, backtracks }) =
            self.machines.get(id)
        else {
            unreachable!("a valid plan names a program here")
        };
        let sets = rt::MintermSets {
            bits: set_bits,
            row_len: self.machines.alphabet.columns().div_ceil(8),
        };
        let skips = self.arena.alloc_slice_fill_iter(skips.iter().map(skip));
        self.arena.alloc(rt::Nfa {
            reader: self.reader,
            code,
            sets,
            skips,
            threads: *threads,
            backtracks: *backtracks,
        })
    }

    fn automaton(&self, id: MachineId) -> &'a dyn rt::Automaton<U> {
        match self.machines.get(id) {
            Machine::Table(table) => {
                let dfa = self.table(table);
                match (table.wide, table.backward) {
                    _ if table.style == Style::Small => dfa,
                    (false, false) => {
                        self.arena.alloc(rt::FastDfa::<U, false, false, true> { dfa })
                    }
                    (false, true) => self.arena.alloc(rt::FastDfa::<U, false, true, true> { dfa }),
                    (true, false) => self.arena.alloc(rt::FastDfa::<U, true, false, true> { dfa }),
                    (true, true) => self.arena.alloc(rt::FastDfa::<U, true, true, true> { dfa }),
                }
            }
            Machine::Lazy(lazy) => self.lazy(id, lazy),
            Machine::Counting(_) => self.counting(id),
        }
    }

    fn stepper(&self, id: MachineId) -> &'a dyn rt::Stepper<U> {
        match self.machines.get(id) {
            Machine::Table(table) => self.table(table),
            Machine::Lazy(lazy) => self.lazy(id, lazy),
            Machine::Counting(_) => self.counting(id),
        }
    }

    fn search(
        &self,
        search: &'a SearchPlan,
        shape: Option<&'a ShapePlan>,
    ) -> &'a dyn rt::Search<U> {
        let (arena, reads_chars) = (self.arena, self.machines.alphabet.reads_chars());
        let general: &dyn rt::Search<U> = match search {
            SearchPlan::AtStart { attempt, min_len } => {
                arena.alloc(rt::AtStart { attempt: self.automaton(*attempt), min_len: *min_len })
            }
            SearchPlan::AtEnd { reverse } => {
                arena.alloc(rt::AtEnd { reverse: self.automaton(*reverse), reads_chars })
            }
            SearchPlan::Attempts(attempt) => {
                let finder = rt::Attempts(self.automaton(*attempt));
                if reads_chars {
                    arena.alloc(rt::Small::<_, true>(finder))
                } else {
                    arena.alloc(rt::Small::<_, false>(finder))
                }
            }
            SearchPlan::Sweeps(sweep) => {
                let finder = rt::Sweeps(self.sweep(*sweep));
                if reads_chars {
                    arena.alloc(rt::Small::<_, true>(finder))
                } else {
                    arena.alloc(rt::Small::<_, false>(finder))
                }
            }
            SearchPlan::General(general) => {
                let searcher = rt::Searcher {
                    prefilter: rt::Everywhere,
                    attempt: general.attempt.map(|id| self.automaton(id)),
                    sweep: general.sweep.map(|sweep| self.sweep(sweep)),
                    sweep_cost: SweepPlan::cost(general.sweep),
                    careful: general.careful.map(|id| self.stepper(id)),
                    swept: match general.swept {
                        Swept::Match => rt::Swept::Match,
                        Swept::Near => rt::Swept::Near,
                        Swept::Start => rt::Swept::Start,
                        Swept::OnlyStart => rt::Swept::OnlyStart,
                    },
                    reads_chars,
                    min_len: general.min_len,
                };
                with_prefilter(searcher, general.prefilter.as_ref(), arena)
            }
        };
        shape.map_or(general, |shape| arena.alloc(rt::Shaped { shape: self.shape(shape), general }))
    }

    fn sweep(&self, sweep: SweepPlan) -> &'a dyn rt::Sweep<U> {
        match sweep {
            SweepPlan::Simulation(id) => self.counting(id),
            SweepPlan::TwoPass { forward, reverse, length } => self.arena.alloc(rt::TwoPass {
                forward: self.automaton(forward),
                reverse: reverse.map(|id| self.automaton(id)),
                length,
            }),
        }
    }

    fn shape(&self, shape: &'a ShapePlan) -> &'a rt::Shape<'a> {
        let ShapePlan { len, max_len, ranges_per_word, ref ranges } = *shape;
        self.arena.alloc(rt::Shape { len, max_len, ranges_per_word, ranges })
    }

    fn fixed(&self, offsets: &[Offset]) -> rt::Fixed<'a> {
        let offsets = offsets.iter().map(|offset| match *offset {
            Offset::Start(after) => rt::Offset::Start(after),
            Offset::End(before) => rt::Offset::End(before),
        });
        rt::Fixed { offsets: self.arena.alloc_slice_fill_iter(offsets) }
    }

    fn groups(&self, plan: &'a Plan) -> &'a dyn rt::Groups<U> {
        let (arena, reader) = (self.arena, self.reader);
        let general: &dyn rt::Groups<U> = match plan.groups {
            GroupsPlan::Fixed(ref offsets) => arena.alloc(self.fixed(offsets)),
            GroupsPlan::Tagged(TaggedPlan {
                wide,
                ref cells,
                rows,
                ref starts,
                ref moves,
                ref extras,
                anchored,
                style,
            }) => {
                let dfa = &*arena.alloc(rt::Tagged {
                    reader,
                    wide,
                    cells,
                    rows,
                    starts,
                    moves,
                    extras: self.extras(extras),
                    anchored,
                });
                match wide {
                    _ if style == Style::Small => dfa,
                    false => arena.alloc(rt::FastTagged::<U, false> { dfa }),
                    true => arena.alloc(rt::FastTagged::<U, true> { dfa }),
                }
            }
            GroupsPlan::Simulated(id) => self.counting(id),
            GroupsPlan::Derived(ref terms) => {
                arena.alloc(rt::Derived { reader, terms, cache_size: self.machines.cache_size })
            }
        };
        let Some((len, offsets)) = &plan.shortest_groups else { return general };
        let shape = plan.shape.as_ref().map(|shape| self.shape(shape));
        arena.alloc(rt::ShapedGroups { shape, len: *len, shortest: self.fixed(offsets), general })
    }
}

impl<'a> Loader<'a, u8> {
    fn streaming(&self, stream: &'a StreamPlan) -> &'a rt::Streaming<'a> {
        let StreamPlan {
            attempt,
            floating,
            anchored,
            earliest,
            behind,
            ahead,
            max_len,
            first_bytes,
            bytes,
            ref samples,
        } = *stream;
        self.arena.alloc(rt::Streaming {
            attempt: Some(self.stepper(attempt)),
            floating: floating.map(|id| self.stepper(id)),
            anchored,
            earliest,
            reads_chars: self.machines.alphabet.reads_chars(),
            behind,
            ahead,
            max_len,
            first_bytes: rt::ByteSet(first_bytes),
            bytes: rt::ByteSet(bytes),
            samples,
        })
    }
}
