//! Throughput, row by row, printed as a Markdown table.

use std::hint::black_box;

use crate::engines::{PEERS, aot};
use crate::model::{Input, Runner};
use crate::timing::{Effort, take_turns};
use crate::workload::{self, Result, Workload};
use crate::{data_folder, haystack, summary};

/// The speeds on one workload, in MB/s.
#[derive(Clone)]
pub struct Row {
    pub suite: String,
    pub name: String,
    count: usize,
    pub ours: f64,
    /// In the order of `PEERS`; `None` where a peer refused the row or counted otherwise.
    peers: Vec<Option<f64>>,
}

impl Row {
    pub fn ratio_to(&self, peer: usize) -> Option<f64> {
        self.peers[peer].map(|speed| self.ours / speed)
    }

    pub fn ratio_to_regex(&self) -> Option<f64> {
        self.ratio_to(0)
    }

    pub fn ratio_to_best(&self) -> Option<f64> {
        (0..PEERS.len()).filter_map(|peer| self.ratio_to(peer)).reduce(f64::min)
    }
}

pub fn run(filters: &[String], effort: Effort) -> Result<Vec<Row>> {
    let mut workloads = workload::load(data_folder())?;
    workloads.retain(|workload| workload::is_selected(&workload.id(), filters));
    if workloads.is_empty() {
        return Err(format!("no row's suite/name holds any of {filters:?}").into());
    }
    if !data_folder().exists() {
        println!("There is no {}, so the text is generated.\n", data_folder().display());
    }

    let names = ["Count", "regex-aot"].into_iter().chain(PEERS.iter().map(|peer| peer.name));
    let header: Vec<_> = names.chain(["× regex", "× best"]).map(str::to_owned).collect();
    print_line("Workload (MB/s)", &header);
    print_line("---", &vec!["---:".to_owned(); header.len()]);
    let (mut rows, mut wrong, mut unbuilt, mut unchecked) = (Vec::new(), Vec::new(), 0, 0);
    for workload in &workloads {
        let Some(ours) = aot::prepare(workload) else {
            unbuilt += 1;
            continue;
        };
        match measure(workload, ours, effort) {
            Ok(Some(row)) => {
                print_row(&row);
                rows.push(row);
            }
            Ok(None) => unchecked += 1,
            Err(error) => {
                print_line(&workload.id(), &["FAILED".to_owned()]);
                wrong.push(format!("{}: {error}", workload.id()));
            }
        }
    }
    summary::print(&rows);
    if unbuilt > 0 {
        println!("\n{unbuilt} rows were left out of the build by BENCH_ONLY.");
    }
    if unchecked > 0 {
        println!(
            "\n{unchecked} rows have no peer to check them: add --features resharp,fancy-regex."
        );
    }
    if wrong.is_empty() { Ok(rows) } else { Err(wrong.join("\n").into()) }
}

/// `None` if no peer in this build can say what the right count is.
fn measure(workload: &Workload, mut ours: Runner, effort: Effort) -> Result<Option<Row>> {
    let text = haystack::load(workload)?;
    let input = Input { text: &text, lines: text.lines().collect() };
    let mut reference = None;
    let (mut runners, mut places) = (Vec::new(), Vec::new());
    for (place, peer) in PEERS.iter().enumerate() {
        let Some(mut runner) = (peer.prepare)(workload) else { continue };
        let Some(count) = runner(&input) else { continue };
        if !peer.comparable || reference.get_or_insert((peer.name, count)).1 == count {
            runners.push(runner);
            places.push(place);
        }
    }
    let Some((witness, count)) = reference else { return Ok(None) };
    let counted = ours(&input).ok_or("a set has no groups to count")?;
    if counted != count {
        return Err(format!("regex-aot counts {counted}, but {witness} counts {count}").into());
    }
    runners.push(ours);

    let times = take_turns(runners.len(), effort, |n| {
        black_box(runners[n](black_box(&input)));
    });
    let speed = |n: usize| text.len() as f64 / times[n] / 1e6;
    let mut peers = vec![None; PEERS.len()];
    places.iter().enumerate().for_each(|(n, &place)| peers[place] = Some(speed(n)));
    let (suite, name) = (workload.suite.clone(), workload.name.clone());
    Ok(Some(Row { suite, name, count, ours: speed(places.len()), peers }))
}

fn print_row(row: &Row) {
    let speed = |speed: Option<f64>| match speed {
        Some(speed) if speed < 10.0 => format!("{speed:.1}"),
        Some(speed) => format!("{speed:.0}"),
        None => "-".to_owned(),
    };
    let mut cells = vec![row.count.to_string(), speed(Some(row.ours))];
    cells.extend(row.peers.iter().copied().map(speed));
    cells.extend([row.ratio_to_regex(), row.ratio_to_best()].map(summary::ratio_text));
    print_line(&format!("{}/{}", row.suite, row.name), &cells);
}

fn print_line(label: &str, cells: &[String]) {
    let cells: String = cells.iter().map(|cell| format!(" {cell:>11} |")).collect();
    println!("| {label:<28} |{cells}");
}
