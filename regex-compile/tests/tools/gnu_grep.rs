//! `grep` beside GNU's: the same output and exit code, and a message where that has one.

use std::fs::File;
use std::io::{self, Write};
use std::process::{Command, Output};

use fastrand::Rng;

use crate::{Folder, repository};

/// Every flag, with a value where it takes one.
const FLAGS: [&str; 29] = [
    "-r",
    "-l",
    "-L",
    "-w",
    "-x",
    "-F",
    "-E",
    "-e two",
    "-f list",
    "-H",
    "-h",
    "-q",
    "-s",
    "-m 2",
    "-m0",
    "-a",
    "-I",
    "-A 1",
    "-B2",
    "-C 1",
    "-C0",
    "--color",
    "--color=always",
    "--color=never",
    "-c",
    "-n",
    "-o",
    "-i",
    "-v",
];

const LOG: &str = "error\nan Error here\nerrors and terror\n\none\ntwo\nthree\nerr.r, error error\n\
                   four\n_error\näerror éa\nfive\nsix\nseven\n-x a|b (c)\n\nerror-prone\nlast error";

/// Whether what a test needs is there. Under CI it has to be.
fn is_present(what: &str, is_present: bool) -> bool {
    if !is_present {
        assert!(std::env::var("CI").as_deref() != Ok("true"), "this test needs {what}");
        // The harness would swallow `eprintln!` in a test that passes.
        _ = writeln!(io::stderr(), "skipped: this test needs {what}");
    }
    is_present
}

/// Both commands, in a folder of samples.
struct Pair(Folder);

impl Pair {
    fn new() -> Option<Self> {
        let version = Command::new("grep").arg("--version").output();
        let is_gnu = version.is_ok_and(|version| version.stdout.starts_with(b"grep (GNU"));
        let folder = Folder::new();
        folder.write("log", LOG);
        folder.write("none", "nothing\nhere\n");
        folder.write("empty", "");
        folder.write("binary", "head\0\nerror\n");
        folder.write("list", "five\nerror e\nerror\n");
        // One file only, as GNU grep walks a folder in no set order.
        folder.write("tree/deep/file", "first\nerror 2\n");
        is_present("GNU grep", is_gnu).then_some(Self(folder))
    }

    /// Runs both in `inside`, with `log` as standard input, and gives the exit code.
    fn agree_in(&self, inside: &str, arguments: &[&str]) -> i32 {
        let mut gnu = Command::new("grep");
        // Binary files are text here unless `-I` follows.
        gnu.arg("-a").args(arguments).env("LC_ALL", "C.UTF-8");
        gnu.env_remove("GREP_COLORS").env_remove("GREP_COLOR").env_remove("POSIXLY_CORRECT");
        let [ours, gnu] =
            [self.0.command(&[&["grep"], arguments].concat()), gnu].map(|mut command| {
                let input = File::open(self.0.path("log")).unwrap();
                command.current_dir(self.0.path(inside)).stdin(input).output().unwrap()
            });
        let ending = |run: &Output| (run.status.code(), run.stderr.is_empty());
        assert_eq!(ending(&ours), ending(&gnu), "{arguments:?}: {}", ours.stderr.escape_ascii());
        let same =
            ours.stdout.iter().zip(&gnu.stdout).take_while(|(ours, gnu)| ours == gnu).count();
        let [ours, theirs] = [&ours, &gnu].map(|run| {
            run.stdout[same.saturating_sub(60)..run.stdout.len().min(same + 60)]
                .escape_ascii()
                .to_string()
        });
        assert_eq!(ours, theirs, "{arguments:?}, around byte {same}");
        gnu.status.code().unwrap()
    }

    /// `flags` and `paths` are split at spaces.
    fn agree(&self, flags: &str, pattern: &str, paths: &str) -> i32 {
        let flags: Vec<_> = flags.split_whitespace().collect();
        let has_list = flags.iter().any(|flag| ["-e", "-f"].contains(flag));
        let pattern = [if has_list { "-e" } else { "--" }, pattern];
        self.agree_in(
            "",
            &[&flags[..], &pattern, &Vec::from_iter(paths.split_whitespace())].concat(),
        )
    }
}

#[test]
fn each_flag_alone() {
    let Some(pair) = Pair::new() else { return };
    let searches = [
        ("error", "log"),
        ("err.r", "log none empty binary"),
        ("^t[a-z]*$", "- none"),
        ("absent", "log"),
        ("error", "missing log"),
        ("x*", "log"),
    ];
    for flag in FLAGS {
        searches.iter().for_each(|(pattern, paths)| _ = pair.agree(flag, pattern, paths));
    }
}

#[test]
fn each_pair_of_flags() {
    let Some(pair) = Pair::new() else { return };
    for (index, first) in FLAGS.iter().enumerate() {
        for second in &FLAGS[index + 1..] {
            pair.agree(&format!("{first} {second}"), "err.r", "log none binary log");
        }
    }
}

#[test]
fn orders_spellings_and_corners() {
    let Some(pair) = Pair::new() else { return };
    let flags = "-L -l,-h -H,-I -a,-C3 -A0,-A0 -C3,-m1 -m3,-m -1,-m1 -A9,-m x,-A x,-vo -C1,-cvm3,\
                 -nvC1 --color=always,-B99999999999,--silent,--max-count=1 --context=1 --colour=always";
    flags.split(',').for_each(|flags| _ = pair.agree(flags, "error", "log binary"));
    for flags in ["-sq", "-sL", "-sc", "-rl", "-rh", "-rn", "-R"] {
        pair.agree(&format!("-r {flags}"), "error", "tree log missing");
    }
    for flags in ["-r", "-rh", "-rc", "-R"] {
        pair.agree_in("tree", &[flags, "error"]);
        pair.agree_in("tree", &[flags, "error", "."]);
    }
    for flags in ["", "-v", "-c", "-L", "-vx"] {
        let arguments = format!("{flags} -f empty log");
        pair.agree_in("", &Vec::from_iter(arguments.split_whitespace()));
    }
    pair.agree_in("", &["-f", "-", "-c", "list"]);
    pair.agree_in("", &["-f", "missing", "log"]);
    pair.agree_in("", &["-e", "-x", "log", "-n"]);
    let patterns = [
        ("-Eo", "err|error|errors"),
        ("-Ew", "err|error"),
        ("-Ex", "one|t(wo|hree)"),
        ("-Fo", "a|b (c)\nerr\nerror"),
        ("-Fx", "one\n"),
        ("-Fwi", "ÉA"),
        ("-wn", ""),
        ("-wo", "-x"),
        ("-xn", ""),
    ];
    patterns.iter().for_each(|(flags, pattern)| _ = pair.agree(flags, pattern, "log"));
}

#[test]
fn each_line_of_an_argument_is_a_pattern() {
    let Some(pair) = Pair::new() else { return };
    for list in ["one\nerror", "err\nerr.r\n^t", "one\n\ntwo", "one\n", "\n", "absent\nmissing"] {
        for flags in ["", "-e", "-F", "-E", "-w", "-x", "-Fx", "-wo", "-o", "-vn", "-xn -e"] {
            pair.agree_in(
                "",
                &[&Vec::from_iter(flags.split_whitespace())[..], &[list, "log"]].concat(),
            );
        }
    }
}

#[test]
fn many_flags_across_blocks() {
    let Some(pair) = Pair::new() else { return };
    let mut rng = Rng::with_seed(1);
    // Long lines, so that groups and their context often lie on both sides of a block's end.
    let mut line = |_| {
        let word = ["error", "errors", "two", "", "", "", "", ""][rng.usize(..8)];
        format!("{word} {}\n", "-".repeat(rng.usize(..8000)))
    };
    pair.0.write("large", (0..150).map(&mut line).collect::<String>());
    let flags = "-n -n -v -w -o -H -c -m9 -m30 -A1 -A3 -B1 -B4 -B40 -C2 -etwo --color=always";
    let flags: Vec<_> = flags.split(' ').collect();
    for _ in 0..60 {
        let chosen: Vec<_> =
            (0..rng.usize(1..5)).map(|_| flags[rng.usize(..flags.len())]).collect();
        pair.agree_in("", &[&chosen[..], &["-e", "error", "large", "log"]].concat());
    }
}

#[test]
fn real_text() {
    let haystacks = repository().join("../shared/bench/haystacks");
    let has_text = is_present("../shared/bench/haystacks", haystacks.exists());
    let Some(pair) = Pair::new().filter(|_| has_text) else { return };
    let cases = [
        ("-n", "Tom|Sawyer|Huckleberry|Finn", "twain.txt"),
        ("-nwC1", "Tom", "twain.txt"),
        ("-n", r"\w\s+Holmes|[[:space:]]$", "subtitles-en.txt"),
        ("-c", "^$", "twain.txt"),
        ("-no", "[a-zA-Z]+ing", "subtitles-en.txt"),
        ("-ni", "sherlock holmes", "subtitles-en.txt"),
        ("-cv", "[.?!]$", "subtitles-en.txt"),
        ("-ni", "шерлок|ватсон", "subtitles-ru.txt"),
        ("-n", "^.{2,3}$", "subtitles-zh.txt"),
        ("-o", "(õ|ä|ö|ü){2}.", "estonian.txt"),
        ("-no", r"\b0x[0-9A-F]+\b", "rust-source.txt"),
        ("-n", r"^ *(def|class) [A-Za-z_]+\(.*\):$", "python-source.txt"),
        ("-o", "^[^;]*;[^;]*ARROW", "unicode-data.txt"),
        ("-nv", "^[0-9]{4}-[0-9]{2}-[0-9]{2}$", "fields-date.txt"),
        ("-n", r#"" [45][0-9]{2} [^ ]+ "#, "fields-access-log.txt"),
    ];
    for (flags, pattern, name) in cases {
        let code =
            pair.agree_in("", &["-E", flags, pattern, haystacks.join(name).to_str().unwrap()]);
        assert_eq!(code, 0, "{pattern} finds nothing to compare");
    }
}
