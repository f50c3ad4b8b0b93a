//! Standalone source, through rustc.

use std::fmt::Write;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use regex_compile::{Bundle, Entry, Haystack, Options};

/// A pattern or a set, and texts to search with it.
pub struct Case {
    pub patterns: Vec<String>,
    pub is_set: bool,
    pub options: Options,
    pub texts: Vec<Vec<u8>>,
}

impl Case {
    fn entry(&self, name: String) -> Entry {
        let member = |(index, pattern)| Entry::regex(format!("m{index}"), pattern);
        let mut entry = match &self.patterns[..] {
            [pattern] if !self.is_set => Entry::regex(name, pattern),
            members => Entry::set(name, members.iter().enumerate().map(member)),
        };
        let options = &self.options;
        if let Some(kind) = options.match_kind {
            entry = entry.option("match_kind", &*format!("{kind:?}").to_lowercase());
        }
        if let Some(most) = options.max_states {
            entry = entry.option("max_states", most);
        }
        entry
            .option("bytes", options.haystack == Haystack::Bytes)
            .option("boolean", options.boolean)
            .option("line_terminator", options.line_terminator)
            .option("optimize", &*format!("{:?}", options.optimize).to_lowercase())
    }
}

/// An empty folder of this test's own.
pub fn folder(test: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("standalone").join(test);
    _ = fs::remove_dir_all(&folder);
    fs::create_dir_all(&folder).unwrap();
    folder
}

/// What a command that must succeed prints.
pub fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let errors = String::from_utf8_lossy(&output.stderr);
    assert!(
        output.status.success(),
        "{command:?}\n{}",
        String::from_iter(errors.chars().take(8000))
    );
    String::from_utf8(output.stdout).unwrap()
}

/// The source of those of `cases` that can stand alone, and their indices. Each is named `P`, its
/// index and `_`.
fn standing(cases: &[Case]) -> (String, Vec<usize>) {
    let mut standing = Vec::from_iter(0..cases.len());
    loop {
        let entries = standing.iter().map(|&index| cases[index].entry(format!("P{index}_")));
        // The driver names the types of both.
        let bundle = Bundle::new().regex("ONE", "").set("NONE", [("", ""); 0]);
        let error = match entries.fold(bundle, Bundle::entry).standalone(true).to_rust() {
            Ok(source) => return (source, standing),
            Err(error) => error,
        };
        for message in error.diagnostics().iter().map(|it| it.message()) {
            assert!(message.contains("cannot stand alone"), "{message}");
            let name = message.split_once('P').and_then(|(_, rest)| rest.split_once('_'));
            let refused: usize = name.unwrap().0.parse().unwrap();
            standing.retain(|&index| index != refused);
        }
    }
}

/// Searches each case's texts with its source, and shows `check` the case's index, the text and
/// what the driver printed. It gives the share of the cases that could stand alone.
pub fn search(test: &str, cases: &[Case], mut check: impl FnMut(usize, &[u8], &str)) -> f64 {
    let ((source, standing), folder) = (standing(cases), folder(test));
    let (mut entries, mut input) = (String::new(), String::new());
    for (number, &index) in standing.iter().enumerate() {
        let Case { is_set, options, texts, .. } = &cases[index];
        let driver = if *is_set { "set" } else { "regex" };
        let text = if options.haystack == Haystack::Bytes { "text" } else { "utf8(text)" };
        let entry = format!("patterns::P{index}_");
        _ = writeln!(entries, "|text| {driver}({entry}, {text}, {entry}.is_match({text})),");
        for text in texts {
            let hex = String::from_iter(text.iter().map(|byte| format!("{byte:02x}")));
            _ = writeln!(input, "{number} {hex}");
        }
    }
    let files = [
        ("patterns.rs", &*source),
        ("entries.rs", &format!("[{entries}]")),
        ("driver.rs", include_str!("data/driver.rs")),
        ("input", &input),
    ];
    files.iter().for_each(|(name, text)| fs::write(folder.join(name), text).unwrap());
    output(Command::new("rustc").args(["--edition=2021", "driver.rs"]).current_dir(&folder));
    let input = File::open(folder.join("input")).unwrap();
    let answers = output(Command::new(folder.join("driver")).stdin(input));
    let mut answers = answers.lines();
    for &index in &standing {
        cases[index].texts.iter().for_each(|text| check(index, text, answers.next().unwrap()));
    }
    standing.len() as f64 / cases.len() as f64
}
