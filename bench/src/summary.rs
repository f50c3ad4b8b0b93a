//! Ratios for each suite.

use crate::engines::PEERS;
use crate::speed::Row;

pub fn suites(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| a.suite == b.suite)
}

/// The geometric mean over the rows that have the ratio.
pub fn mean<R>(rows: &[R], ratio: impl Fn(&R) -> Option<f64>) -> Option<f64> {
    let logs: Vec<f64> = rows.iter().filter_map(ratio).map(f64::ln).collect();
    (!logs.is_empty()).then(|| (logs.iter().sum::<f64>() / logs.len() as f64).exp())
}

pub fn ratio_text(ratio: Option<f64>) -> String {
    ratio.map_or("-".to_owned(), |ratio| format!("{ratio:.2}"))
}

fn lowest(rows: &[Row], ratio: impl Fn(&Row) -> Option<f64>) -> String {
    let ratios = rows.iter().filter_map(|row| Some((ratio(row)?, &row.name)));
    let lowest = ratios.min_by(|a, b| a.0.total_cmp(&b.0));
    lowest.map_or("-".to_owned(), |(ratio, name)| format!("{ratio:.2} ({name})"))
}

pub fn print(rows: &[Row]) {
    let peers: String = PEERS.iter().map(|peer| format!(" × {} |", peer.name)).collect();
    println!("\nGeometric means, each over the rows that the peer ran:\n");
    println!("| Suite | Rows |{peers} × best peer | Lowest × regex | Lowest × best peer |");
    println!("| --- |{} --- | --- |", " ---: |".repeat(PEERS.len() + 2));
    suites(rows).for_each(|rows| print_suite(&rows[0].suite, rows));
    let with_regex: Vec<Row> = rows
        .iter()
        .filter(|row| !["operators", "cliffs"].contains(&&*row.suite))
        .cloned()
        .collect();
    if suites(&with_regex).count() > 1 {
        print_suite("all but operators and cliffs", &with_regex);
    }
}

fn print_suite(name: &str, rows: &[Row]) {
    let means = (0..PEERS.len()).map(|peer| mean(rows, |row| row.ratio_to(peer)));
    let means: Vec<_> = means.chain([mean(rows, Row::ratio_to_best)]).map(ratio_text).collect();
    println!(
        "| {name} | {} | {} | {} | {} |",
        rows.len(),
        means.join(" | "),
        lowest(rows, Row::ratio_to_regex),
        lowest(rows, Row::ratio_to_best),
    );
}
