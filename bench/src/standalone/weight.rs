//! What standalone source adds to a build and to a program.

use std::fs;
use std::path::Path;

use super::{Pattern, generate};
use crate::everyday::collection::spread;
use crate::scratch::{Package, program_using};
use crate::timing::median;
use crate::workload::{Result, read, root};

/// The processor time of the child processes that have ended, in seconds.
fn children_seconds() -> Result<f64> {
    const TICKS: f64 = 100.0;
    let status = read(Path::new("/proc/self/stat"))?;
    let fields = status.rsplit(") ").next().unwrap_or_default().split(' ').skip(13).take(2);
    Ok(fields.map(str::parse::<f64>).sum::<std::result::Result<f64, _>>()? / TICKS)
}

fn clean_build(package: &Package, profile: &str) -> Result<f64> {
    package.cargo(&["clean"])?;
    let before = children_seconds()?;
    package.cargo(&["build", "--profile", profile])?;
    Ok(children_seconds()? - before)
}

fn unicode(text: &str) -> Pattern<'_> {
    Pattern { text, unicode: true }
}

fn build_time() -> Result<()> {
    let hundred = read(&root().join("bench/workloads/hundred.txt"))?;
    let (ours, lite) = (Package::new("alone", "")?, Package::new("lite", "regex-lite = '0.1'")?);
    let ten =
        spread(generate(&ours, "patterns", &Vec::from_iter(hundred.lines().map(unicode)))?, 10);
    let lines = Vec::from_iter(hundred.lines());
    generate(&ours, "patterns", &Vec::from_iter(ten.iter().map(|&index| unicode(lines[index]))))?;
    let uses = (0..ten.len()).map(|index| {
        format!(
            "pub fn use_{index}(text: &str) -> usize {{
                let regex = patterns::P{index}_;
                let groups = regex.captures(text).map_or(0, |all| all.iter().flatten().count());
                usize::from(regex.is_match(text)) + regex.find_iter(text).count() + groups
            }}\n"
        )
    });
    ours.write("src/lib.rs", &format!("mod patterns;\n{}", String::from_iter(uses)))?;
    lite.write("src/lib.rs", "")?;
    println!("\n| From clean, processor time | A library with ten patterns | regex-lite alone |");
    println!("| --- | ---: | ---: |");
    for profile in ["dev", "release"] {
        let mut times = [Vec::new(), Vec::new()];
        for _ in 0..5 {
            times[0].push(clean_build(&ours, profile)?);
            times[1].push(clean_build(&lite, profile)?);
        }
        let [ours, lite] = times.map(median);
        println!("| {profile} | {ours:.2} s | {lite:.2} s |");
    }
    Ok(())
}

fn size() -> Result<()> {
    let package = Package::new("three", "[profile.release]\nlto = true\nstrip = true")?;
    let program = include_str!("../../programs/linux.rs");
    let three =
        program.split("regex!(r\"").skip(1).filter_map(|rest| Some(rest.split_once("\")")?.0));
    let (three, mut arms) = (Vec::from_iter(three.map(unicode)), String::new());
    for index in generate(&package, "patterns", &three)? {
        arms += &format!("(r\"{}\") => {{ patterns::P{index}_ }};\n", three[index].text);
    }
    package.write(
        "src/main.rs",
        &format!("mod patterns;\nmacro_rules! regex {{\n{arms}}}\n{program}"),
    )?;
    package.write("src/bin/none.rs", &program_using([""; 0], ""))?;
    package.cargo(&["build", "--release"])?;
    let len = |name: &str| {
        fs::metadata(package.folder.join("target/release").join(name)).map(|it| it.len())
    };
    let added = (len("three")? - len("none")?) as f64 / 1024.0;
    println!("\nThree patterns add {added:.1} KiB to a Linux program (LTO, stripped; at most 14).");
    Ok(())
}

pub fn run() -> Result<()> {
    build_time().and_then(|()| size())
}
