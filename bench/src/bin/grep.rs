//! `regex-compile grep` beside ripgrep, as whole processes, on ten everyday searches.
//!
//! The one argument, if there is one, is a `regex-compile` to measure in place of a fresh build.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{env, fs, io};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Each search gets at least so many turns, and at least so long.
const EFFORT: (usize, Duration) = (21, Duration::from_secs(4));
const LARGE_FILE_BYTES: usize = 50_000_000;
const TREE_COPIES: usize = 4;
const LINES_PER_FILE: usize = 400;

/// The arguments that both commands get, and what they search.
const SEARCHES: [(&[&str], &str); 10] = [
    (&["-c", "Sherlock"], "prose"),
    (&["-n", "the"], "prose"),
    (&["-cv", "e"], "prose"),
    (&["-i", "sherlock holmes"], "prose"),
    (&["-nw", "-e", "Tom", "-e", "Huck", "-e", "Watson"], "prose"),
    (&["-C2", r"\w+\s+Holmes"], "prose"),
    (&["-o", r"\d+\.\d+\.\d+\.\d+"], "log"),
    (&["-n", "TODO|FIXME"], "tree"),
    (&["-lF", "unwrap()"], "tree"),
    (&["-n", r"^\s*(pub fn|def) \w+"], "tree"),
];

/// These make ripgrep read the same files and print the same lines. It is not asked to sort its
/// output, which would hold it to one thread.
const RIPGREP_FLAGS: [&str; 3] = ["--no-config", "--no-ignore", "--hidden"];

fn write_inputs(haystacks: &Path, folder: &Path) -> Result<()> {
    let read = |names: &[&str]| -> Result<Vec<u8>> {
        let texts = names.iter().map(|name| {
            let path = haystacks.join(name);
            fs::read(&path).map_err(|error| format!("{}: {error}", path.display()))
        });
        // Only one of the two commands would print a CR.
        let mut text = texts.collect::<std::result::Result<Vec<_>, _>>()?.concat();
        text.retain(|&byte| byte != b'\r');
        Ok(text)
    };
    fs::create_dir_all(folder)?;
    let large = |text: Vec<u8>| text.repeat(LARGE_FILE_BYTES.div_ceil(text.len()));
    fs::write(folder.join("prose"), large(read(&["twain.txt", "subtitles-en.txt"])?))?;
    fs::write(folder.join("log"), large(read(&["fields-access-log.txt"])?))?;

    let source = read(&["rust-source.txt", "python-source.txt"])?.repeat(TREE_COPIES);
    let lines: Vec<_> = source.split_inclusive(|&byte| byte == b'\n').collect();
    for (index, lines) in lines.chunks(LINES_PER_FILE).enumerate() {
        let inner = folder.join(format!("tree/{}/{}", index / 200, index / 20));
        fs::create_dir_all(&inner)?;
        fs::write(inner.join(format!("{index}.txt")), lines.concat())?;
    }
    Ok(())
}

fn build(root: &Path) -> Result<PathBuf> {
    let mut cargo = Command::new("cargo");
    cargo.args(["build", "--release", "-p", "regex-compile", "--features", "cli"]);
    if !cargo.args(["--target-dir", "target"]).current_dir(root).status()?.success() {
        return Err("the command does not build".into());
    }
    Ok(root.join("target/release/regex-compile"))
}

/// What a command prints, in an order that does not depend on its threads.
fn sorted_lines(command: &mut Command) -> Result<Vec<Vec<u8>>> {
    let output = command.output()?;
    if !output.status.success() {
        return Err(format!("{command:?}: {}", output.status).into());
    }
    let mut lines: Vec<_> = output.stdout.split(|&byte| byte == b'\n').map(Vec::from).collect();
    lines.sort();
    Ok(lines)
}

/// The output goes through a pipe, as a command may skip work for the null device.
fn milliseconds(command: &mut Command) -> Result<f64> {
    let start = Instant::now();
    let mut child = command.stdout(Stdio::piped()).spawn()?;
    io::copy(child.stdout.as_mut().ok_or("no pipe")?, &mut io::sink())?;
    child.wait()?;
    Ok(start.elapsed().as_secs_f64() * 1e3)
}

/// The least time of each command, over turns that they take one after the other.
fn race(mut commands: [Command; 2]) -> Result<[f64; 2]> {
    if sorted_lines(&mut commands[0])? != sorted_lines(&mut commands[1])? {
        return Err(format!("the outputs differ: {commands:?}").into());
    }
    let mut least = [f64::INFINITY; 2];
    let start = Instant::now();
    for _ in (0..).take_while(|&turn| turn < EFFORT.0 || start.elapsed() < EFFORT.1) {
        for (least, command) in least.iter_mut().zip(&mut commands) {
            *least = least.min(milliseconds(command)?);
        }
    }
    Ok(least)
}

fn main() -> Result<()> {
    let version = Command::new("rg").arg("--version").output();
    let version = version.map_err(|error| format!("ripgrep is needed, as `rg`: {error}"))?.stdout;
    let bench = Path::new(env!("CARGO_MANIFEST_DIR"));
    let folder = bench.join("target/grep");
    write_inputs(&Path::new(env!("BENCH_DATA_FOLDER")).join("haystacks"), &folder)?;
    let ours = match env::args_os().nth(1) {
        Some(path) => fs::canonicalize(path)?,
        None => build(&bench.join(".."))?,
    };

    let peer = String::from_utf8_lossy(&version);
    let peer = peer.lines().next().unwrap_or("ripgrep");
    println!("| Search | In | `regex-compile`, ms | {peer}, ms | Speed ratio |");
    println!("| --- | --- | ---: | ---: | ---: |");
    let mut ratios = Vec::new();
    for (arguments, input) in SEARCHES {
        let command = |program: &Path, own: &[&str]| {
            let mut command = Command::new(program);
            command.args(own).args(arguments).arg(input).current_dir(&folder);
            command
        };
        let [own, peer] =
            race([command(&ours, &["grep"]), command("rg".as_ref(), &RIPGREP_FLAGS)])?;
        let search = arguments.join(" ").replace('|', r"\|");
        println!("| `{search}` | {input} | {own:.1} | {peer:.1} | {:.2} |", peer / own);
        ratios.push(peer / own);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let lowest = ratios.into_iter().fold(f64::INFINITY, f64::min);
    println!("\nGeometric mean {mean:.2}, lowest {lowest:.2}.");
    Ok(())
}
