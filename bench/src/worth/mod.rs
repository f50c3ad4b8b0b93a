//! What each mechanism is worth: every suite again, with that one taken from the planner.
//!
//! It builds the benchmark again with each search in it once for each different plan.

mod case;

use std::fmt::Write;
use std::hint::black_box;

use regex_compile::{Engine, Engines};

use self::case::{Case, Compiled};
use crate::model::Input;
use crate::timing::{Effort, take_turns};
use crate::workload::{Result, is_selected};
use crate::{hunt, scratch};

/// A case's number, the engines whose absence gives this plan, and the plan. The first of each case
/// has them all.
type Variant = (usize, &'static [Engine], Option<Compiled>);

/// Bytes of source, from which a plan is interpreted. It is nearly all tables, which run alike.
const LARGE: usize = 100_000;

static VARIANTS: &[Variant] = include!(concat!(env!("OUT_DIR"), "/worth.rs"));

/// The mechanisms that the planner can do without.
const OPTIONAL: &[Engine] = {
    use Engine::*;
    &[
        Direct,
        Edges,
        TeddyInGate,
        FurtherClauses,
        Anchored,
        Shaped,
        ByteScanner,
        Teddy,
        ShiftOr,
        Parabix,
        ClassRuns,
        LookbehindFactor,
        Landmarks,
        LeapsByGate,
        Sweeps,
        NearStarts,
        Dense,
        Code,
        Backtracker,
        Spares,
        Relief,
        FixedGroups,
        TaggedDfa,
        Tracer,
        JointSet,
        InTurn,
        LooseTriggers,
        Tails,
        Heads,
    ]
};

/// One call that is planned otherwise without an engine.
struct Change<'c> {
    engine: Engine,
    case: &'c Case,
    /// Its speed without the engine, over that with it.
    ratio: f64,
    /// Whether it is then slower than `regex`, and was not before.
    falls_behind: bool,
}

fn variants(cases: &[Case], engines: &[Engine]) -> Result<String> {
    let mut source = String::from("&[\n");
    for (number, case) in cases.iter().enumerate() {
        let mut plans = vec![(case.source(Engines::ALL)?, Vec::new())];
        for &engine in engines {
            let plan = case.source(Engines::ALL.without(&[engine]))?;
            let name = format!("Engine::{engine:?}");
            match plans.iter().position(|(known, _)| *known == plan) {
                Some(0) => {}
                Some(index) => plans[index].1.push(name),
                None => plans.push((plan, vec![name])),
            }
        }
        let is_large = plans[0].0.len() >= LARGE;
        for (plan, missing) in &plans {
            let plan = if is_large { "None".to_owned() } else { format!("Some({plan})") };
            writeln!(source, "({number}, &[{}], {plan}),", missing.join(", "))?;
        }
    }
    Ok(source + "]\n")
}

/// Adds the changes to the calls of one case, and says how many calls it has.
fn measure<'c>(
    case: &'c Case,
    variants: &[Variant],
    effort: Effort,
    changes: &mut Vec<Change<'c>>,
) -> Result<usize> {
    let text = case.text()?;
    let input = Input { text: &text, lines: text.lines().collect() };
    let mut jobs = Vec::new();
    for &(_, missing, compiled) in variants {
        let interpret = || case.interpret(Engines::ALL.without(&missing[..missing.len().min(1)]));
        jobs.push(case.jobs(compiled.map_or_else(interpret, Ok)?, &input));
    }
    let calls = jobs[0].len();
    jobs.extend(Some(case.jobs_of_peer(&input)?).filter(|peer| !peer.is_empty()));
    let effort = if calls == 1 { effort } else { effort.for_short_jobs() };
    for call in 0..calls {
        let expected = jobs[0][call]();
        if jobs.iter_mut().any(|job| job[call]() != expected) {
            return Err(format!("the plans of {} disagree", case.name).into());
        }
        let times = take_turns(jobs.len(), effort, |n| _ = black_box(jobs[n][call]()));
        let peer = times.get(variants.len()).copied().unwrap_or(f64::INFINITY);
        for (&(_, engines, _), &time) in variants.iter().zip(&times) {
            let (ratio, falls_behind) = (times[0] / time, times[0] <= peer && peer < time);
            let change = |&engine| Change { engine, case, ratio, falls_behind };
            changes.extend(engines.iter().map(change));
        }
    }
    Ok(calls)
}

/// `filters` choose among the engines.
pub fn run(filters: &[String], effort: Effort) -> Result<()> {
    let cases = case::all()?;
    let is_chosen = |engine: &Engine| is_selected(&format!("{engine:?}"), filters);
    let engines = Vec::from_iter(OPTIONAL.iter().copied().filter(is_chosen));
    if VARIANTS.is_empty() {
        return scratch::rerun_with("BENCH_WORTH", &variants(&cases, &engines)?);
    }
    let (mut changes, mut suites) = (Vec::new(), Vec::<(&str, usize)>::new());
    for variants in VARIANTS.chunk_by(|a, b| a.0 == b.0) {
        let case = &cases[variants[0].0];
        let calls = measure(case, variants, effort, &mut changes)?;
        match suites.last_mut() {
            Some((suite, count)) if *suite == case.suite => *count += calls,
            _ => suites.push((&case.suite, calls)),
        }
    }
    changes.sort_by(|a, b| a.ratio.total_cmp(&b.ratio));

    println!("How the mean of each suite moves without an engine, where that is 1% or more:\n");
    println!("| Without | Means | Calls behind `regex` | Worst calls | New cliffs in the hunt |");
    println!("| --- | --- | ---: | --- | ---: |");
    let cliffs = hunt::new_cliffs(&engines)?;
    for (engine, cliffs) in engines.into_iter().zip(cliffs) {
        let changes = Vec::from_iter(changes.iter().filter(|it| it.engine == engine));
        let moved = |&(suite, calls): &(&str, usize)| {
            let logs = changes.iter().filter(|it| it.case.suite == suite).map(|it| it.ratio.ln());
            let percent = 100.0 * (logs.sum::<f64>() / calls as f64).exp_m1();
            (percent.abs() >= 1.0).then(|| format!("{suite} {percent:+.0}%"))
        };
        let means = Vec::from_iter(suites.iter().filter_map(moved)).join(", ");
        let behind = changes.iter().filter(|it| it.falls_behind).count();
        let worst = changes.iter().take(3).map(|it| format!("{:.2} {}", it.ratio, it.case.name));
        let worst = Vec::from_iter(worst).join(", ").replace('|', r"\|");
        println!("| {engine:?} | {means} | {behind} | {worst} | {cliffs} |");
    }
    Ok(())
}
