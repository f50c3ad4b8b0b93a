//! The rows as an SVG: one panel for each suite, with speed ratios on a logarithmic axis.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::speed::Row;
use crate::summary::{mean, ratio_text, suites};
use crate::workload::Result;

const WIDTH: f64 = 860.0;
const LEFT: f64 = 170.0;
const RIGHT: f64 = 800.0;
const ROW_HEIGHT: f64 = 15.0;
/// The axis runs between these powers of two; a ratio beyond them is drawn at the edge.
const POWERS: (i32, i32) = (-2, 7);
const BAR: &str = "#3b7dc4";
const DOT: &str = "#d9620f";

fn x(ratio: f64) -> f64 {
    let (low, high) = (f64::from(POWERS.0), f64::from(POWERS.1));
    LEFT + (ratio.log2().clamp(low, high) - low) / (high - low) * (RIGHT - LEFT)
}

fn text(x: f64, y: f64, attributes: &str, text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    format!("<text x='{x:.1}' y='{y:.1}' {attributes}>{text}</text>\n")
}

fn bar(from: f64, to: f64, y: f64) -> String {
    let (x, width) = (from.min(to), (to - from).abs());
    format!("<rect x='{x:.1}' y='{:.1}' width='{width:.1}' height='10' fill='{BAR}'/>\n", y - 9.0)
}

fn dot(x: f64, y: f64) -> String {
    format!("<circle cx='{x:.1}' cy='{:.1}' r='4' fill='{DOT}' stroke='white'/>\n", y - 4.0)
}

/// Draws one suite from `top` down, and returns where it ends.
fn panel(svg: &mut String, rows: &[Row], top: f64) -> Result<f64> {
    let best = ratio_text(mean(rows, Row::ratio_to_best));
    let regex = mean(rows, Row::ratio_to_regex).map(|mean| format!("{mean:.2}× regex, "));
    let title = format!("{}: {}{best}× the best peer", rows[0].suite, regex.unwrap_or_default());
    *svg += &text(12.0, top, "font-weight='bold' font-size='13'", &title);
    let bottom = top + 8.0 + ROW_HEIGHT * rows.len() as f64;
    for power in POWERS.0..=POWERS.1 {
        let ratio = 2f64.powi(power);
        let (at, colour) = (x(ratio), if power == 0 { "#333" } else { "#ddd" });
        writeln!(svg, "<path d='M{at:.1} {:.1}V{bottom:.1}' stroke='{colour}'/>", top + 6.0)?;
        *svg += &text(at, bottom + 13.0, "text-anchor='middle' fill='#666'", &format!("{ratio}×"));
    }
    for (index, row) in rows.iter().enumerate() {
        let y = top + 19.0 + ROW_HEIGHT * index as f64;
        *svg += &text(LEFT - 10.0, y, "text-anchor='end'", &row.name);
        if let Some(ratio) = row.ratio_to_regex() {
            *svg += &bar(x(1.0), x(ratio), y);
            *svg += &text(x(ratio.max(1.0)) + 8.0, y, "", &format!("{ratio:.1}"));
        }
        svg.extend(row.ratio_to_best().map(|ratio| dot(x(ratio), y)));
    }
    Ok(bottom + 42.0)
}

pub fn write(rows: &[Row], path: &Path) -> Result<()> {
    let mut body = text(12.0, 22.0, "font-size='13'", "Speed of regex-aot relative to");
    body += &(bar(240.0, 264.0, 22.0) + &text(270.0, 22.0, "font-size='13'", "regex"));
    body += &(dot(335.0, 22.0) + &text(345.0, 22.0, "font-size='13'", "the best peer of the row"));
    let height = suites(rows).try_fold(52.0, |top, rows| panel(&mut body, rows, top))? - 16.0;
    let svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' \
         viewBox='0 0 {WIDTH} {height}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n{body}</svg>\n"
    );
    fs::write(path, svg).map_err(|error| format!("{}: {error}", path.display()).into())
}
