//! `grep`, where GNU's has no answer or another.

use std::fs::File;
use std::io::{Read, Write};
use std::process::Stdio;

use fastrand::Rng;
use regex_compile::Bundle;

use crate::{Folder, Run, saved_forms};

const TEXT: &str = "one 1\n\nkäks 22\nThree\n";

#[test]
fn flags_and_exit_codes() {
    let folder = Folder::new();
    let cases: &[(&[&str], i32, &str)] = &[
        (&[r"\d$"], 0, "one 1\nkäks 22\n"),
        (&["-c", r"^\w+ "], 0, "2\n"),
        (&["-n", "^$"], 0, "2:\n"),
        (&["-c", ""], 0, "4\n"),
        (&["-no", r"\d*"], 0, "1:1\n3:22\n"),
        (&["-i", "KÄKS|three"], 0, "käks 22\nThree\n"),
        (&["-nv", r"\d"], 0, "2:\n4:Three\n"),
        (&["-c", "four"], 1, "0\n"),
        (&["-o", "--match-kind", "longest", "o|one"], 0, "one\n"),
        (&["-o", "--define", "d=[0-9]", "(?&d){2}"], 0, "22\n"),
        (&["("], 2, ""),
        // Each of these would answer otherwise if it saw more than its line.
        (&[r"1\s+k"], 1, ""),
        (&[r"\AThree\z"], 0, "Three\n"),
        (&["(?-m)^Three$"], 0, "Three\n"),
        (&[r"(?<!\s)Three"], 0, "Three\n"),
        (&["--boolean", "one~(x)Three"], 1, ""),
        (&["--line-terminator", "0", "^Three"], 0, "Three\n"),
    ];
    folder.write("text", TEXT);
    for &(arguments, code, output) in cases {
        let run = folder.run(&[&["grep"], arguments, &["text"]].concat());
        assert_eq!((run.code, run.output.as_str()), (code, output), "{arguments:?} {}", run.errors);
    }
}

#[test]
fn however_the_text_was_saved() {
    let folder = Folder::new();
    for form in saved_forms(TEXT) {
        let mut command = folder.command(&["grep", "-n", r"^\w+( \d+)?$"]);
        let run = command.stdin(File::open(folder.write("text", form)).unwrap()).output().unwrap();
        assert_eq!(Run::from(run).output, "1:one 1\n3:käks 22\n4:Three\n");
    }
    folder.write("empty", "");
    assert_eq!(folder.run(&["grep", "-c", "", "empty"]).output, "0\n");
    folder.write("stray", b"\x80a\n\x80a\n");
    assert_eq!(folder.run(&["grep", "-c", r"\b{start-half}a", "stray"]).output, "0\n");
    folder.write("legacy", b"caf\xE9 au lait\n\0\xFF\n");
    let run = folder.command(&["grep", "lait|(?-u:\\xFF)", "legacy"]).output().unwrap();
    assert_eq!(run.stdout, b"caf\xE9 au lait\n\0\xFF\n");
}

#[test]
fn flags_may_contradict_the_examples_of_a_bundle() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    folder.write("b.toml", "[set.S]\nk = { pattern = 'THREE', rejects = ['three'] }");
    assert_eq!(folder.output(&["grep", "-i", "--bundle", "b.toml", "text"]), "Three\n");
}

#[cfg(unix)]
#[test]
fn folders_are_walked_in_order_past_trouble() {
    let folder = Folder::new();
    folder.write("tree/b", "x2\n");
    folder.write("tree/a/deep", "x1\n");
    std::os::unix::fs::symlink("..", folder.path("tree/a/loop")).unwrap();
    let run = folder.run(&["grep", "x", "missing", "tree"]);
    assert_eq!((run.code, run.output.as_str()), (2, "tree/a/deep:x1\ntree/b:x2\n"));
    assert!(run.errors.starts_with("error: missing: "));

    let output = File::create(folder.path("tree/z")).unwrap();
    let run = Run::from(folder.command(&["grep", "x", "tree"]).stdout(output).output().unwrap());
    assert!(run.errors.contains("tree/z: it is also the output"), "{}", run.errors);
}

#[test]
fn a_long_line_is_searched_whole_or_refused() {
    let folder = Folder::new();
    folder.write("text", format!("ab\na{}b\nab\n", "-".repeat(199_998)));
    let count = |limit| folder.run(&["grep", "-c", "^a-*b$", "--max-line-length", limit, "text"]);
    assert_eq!(count("200000").output, "3\n");
    let run = count("199999");
    assert_eq!((run.code, run.output.as_str()), (2, ""));
    assert!(run.errors.contains("text: line 2 is longer than 199999 bytes"), "{}", run.errors);
}

#[test]
fn a_closed_pipe_ends_it_quietly() {
    let folder = Folder::new();
    folder.write("text", "line\n".repeat(200_000));
    for paths in [&["text"][..], &["text"; 20]] {
        let mut command = folder.command(&[&["grep", "-n", "line"], paths].concat());
        command.env("NUM_JOBS", "4").stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 5]).unwrap();
        let run = Run::from(child.wait_with_output().unwrap());
        assert_eq!((run.code, run.errors.as_str()), (0, ""));
    }
}

#[test]
fn bundles_in_either_form() {
    let folder = Folder::new();
    folder.write("text", [TEXT.as_bytes(), b"\xFF 3\n"].concat());
    folder
        .write("b.toml", "[regex]\nT = '^three'\nO = 'one'\n[set.N]\ntwo = '\\d\\d'\none = '\\d'");
    folder.output(&["build", "b.toml", "-o", "b.bin"]);
    for bundle in ["b.toml", "b.bin"] {
        let grep = |flags: &[&str]| {
            folder.output(&[&["grep", "--bundle", bundle, "text"], flags].concat())
        };
        assert_eq!(grep(&["-c"]), "3\n");
        assert_eq!(grep(&["-ci"]), "4\n");
        assert_eq!(grep(&["-xi", "--names", "-B1"]), "käks 22\nT:Three\n");
        assert_eq!(grep(&["-w", "--names", "-m2"]), "O,N.one:one 1\nN.two:käks 22\n");
        assert_eq!(grep(&["--names"]), "O,N.one:one 1\nN.two,N.one:käks 22\nN.one:\u{FFFD} 3\n");
        assert_eq!(grep(&["--names", "-o"]), "O:one\nN.one:1\nN.two:22\nN.one:3\n");
    }
}

#[test]
fn a_bundle_that_cannot_be_searched_says_why() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    let built = |toml| Bundle::from_toml(toml).unwrap().to_precompiled().unwrap();
    let whole = built("[regex]\nA = 'one'");
    let latin: String = whole.iter().copied().map(char::from).collect();
    let replaced = |from, to| latin.replace(from, to).chars().map(|c| c as u8).collect::<Vec<_>>();
    let only_bare = latin.replace("\r\n", "\n").replace('\n', "\r\n");
    let cases = [
        (Vec::new(), "has no patterns"),
        (b"# none yet\n[regex]\n[set.S]\n".to_vec(), "has no patterns"),
        (built(""), "has no patterns"),
        (whole[..1].to_vec(), "damaged: it is cut short"),
        (whole[..7].to_vec(), "damaged: it is cut short"),
        (whole[..40].to_vec(), "damaged: it is cut short"),
        (whole[..whole.len() - 1].to_vec(), "so it was cut short"),
        (replaced("\r\n", "\n"), "its line ends were converted"),
        (replaced("\n", "\r\n"), "its line ends were converted"),
        (only_bare.chars().map(|c| c as u8).collect(), "its line ends were converted"),
        (String::from_utf8_lossy(&whole).as_bytes().to_vec(), "another text encoding"),
        (latin.as_bytes().to_vec(), "another text encoding"),
    ];
    for (bundle, cause) in cases {
        folder.write("b", bundle);
        let Run { code, errors, .. } = folder.run(&["grep", "--bundle", "b", "text"]);
        assert!(
            code == 2 && errors.starts_with("error: b: ") && errors.contains(cause),
            "{errors}"
        );
    }
}

#[test]
fn h_is_help_only_on_its_own() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    assert!(folder.output(&["grep", "-h"]).contains("--files-with-matches"));
    assert_eq!(folder.output(&["grep", "-h"]), folder.output(&["grep", "--help"]));
    assert_eq!(folder.run(&["grep", "-h", "error", "text"]).code, 1);
    assert_eq!(folder.run(&["grep", "-h", "-n"]).code, 2);
}

#[test]
fn each_pattern_of_a_list_stands_alone() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    let grep = |arguments: &[&str]| folder.run(&[&["grep"], arguments, &["text"]].concat());
    assert_eq!(grep(&["-e", "(?i)ONE", "-e", "three"]).output, "one 1\n");
    assert_eq!(
        grep(&["-w", "-e", "(?x) o n e # a comment", "-e", "2#?2"]).output,
        "one 1\nkäks 22\n"
    );
    assert_eq!(grep(&["-o", "-e", "(?<n>2)", "-e", "(?<n>22)"]).output, "22\n");
    assert_eq!(grep(&["-F", "--ignore-whitespace", "--boolean", "e 1\n&"]).output, "one 1\n");
    assert_eq!(grep(&["-x", "a)|(?:b"]).code, 2);

    for form in saved_forms("one\n^T\n") {
        folder.write("list", form);
        assert_eq!(grep(&["-f", "list"]).output, "one 1\nThree\n");
    }
    for (list, cause) in [
        (&b"a\n(\n"[..], "unclosed group"),
        (b"a\ncaf\xE9", "the pattern is not"),
        (b"a\nb\rc\r", "a lone CR"),
    ] {
        folder.write("list", list);
        let errors = grep(&["-f", "list"]).errors;
        assert!(errors.starts_with(&format!("error: list:2: {cause}")), "{errors}");
    }
}

#[test]
fn an_argument_of_several_lines_is_a_list_unless_it_is_laid_out() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    let cases: &[(&[&str], &str)] = &[
        (&["one\nThree"], "one 1\nThree\n"),
        (&["one\r\nThree\r"], "one 1\nThree\n"),
        (&["-Fx", "\u{FEFF}one 1\r\nThree\r"], "one 1\nThree\n"),
        (&["-we", "one\r\nThree"], "one 1\nThree\n"),
        (&["\\(?x\nThree"], "Three\n"),
        (&["-e", "(?x)o n e\nThree"], "one 1\nThree\n"),
        (&["\r"], ""),
        (&["(?x) k ä # a comment\n k s"], "käks 22\n"),
        (&["(?ix)\nT\nH"], "Three\n"),
        (&["--ignore-whitespace", "T\nh"], "Three\n"),
        (&["^T[^\n]+$"], "Three\n"),
        (&["Three\n?"], "Three\n"),
    ];
    for &(arguments, output) in cases {
        let run = folder.run(&[&["grep"], arguments, &["text"]].concat());
        assert_eq!((run.output.as_str(), run.errors.as_str()), (output, ""), "{arguments:?}");
    }
    assert_eq!(folder.run(&["grep", "one\n(", "text"]).code, 2);
}

#[test]
fn threads_do_not_change_the_output() {
    let folder = Folder::new();
    // Some files print more than may be held for them, so their threads have to wait.
    let line = format!("{}\n", "x".repeat(999));
    let mut expected = Vec::new();
    for index in 0..60 {
        let (name, count) = (
            format!("tree/{index:02}"),
            [5000, 0, 1, 3, 0, 5000][index % 30 / 5] / (1 + index % 5 * 50),
        );
        folder.write(&name, format!("-\n{}", line.repeat(count)));
        expected.extend((count > 0).then(|| format!("{name}:{line}").repeat(count)));
    }
    // Enough files that threads take several at once.
    (0..300).for_each(|index| _ = folder.write(&format!("tree/more/{index:03}"), "x"));
    expected.extend((0..300).map(|index| format!("tree/more/{index:03}:x\n")));
    for threads in ["1", "16"] {
        let run = folder.command(&["grep", "-A0", "x", "tree"]).env("NUM_JOBS", threads).output();
        assert!(Run::from(run.unwrap()).output == expected.join("--\n"), "{threads} threads");
    }
}

#[test]
fn a_large_file_reads_alike_however_it_was_saved() {
    let (folder, mut rng) = (Folder::new(), Rng::with_seed(1));
    let line = |_| {
        let word = ["error", "two errors", "", "", "", ""][rng.usize(..6)];
        format!("{word}{}😀\n", "-".repeat(rng.usize(..4000)))
    };
    let clean: String = (0..300).map(line).collect();
    for flags in ["-nC2", "-on", "-cv", "-Ic", "-nvm100 -A3"] {
        let arguments =
            Vec::from_iter(["grep", "errors?", "text"].into_iter().chain(flags.split(' ')));
        folder.write("text", &clean);
        let expected = folder.output(&arguments);
        for form in saved_forms(&clean) {
            folder.write("text", form);
            assert!(folder.output(&arguments) == expected, "{flags}");
        }
    }
    folder.write("text", format!("{clean}\0"));
    assert_eq!(folder.run(&["grep", "-Ic", "error", "text"]).output, "0\n");
    folder.write("text", format!("{clean}{}", "-".repeat(5000)));
    for flags in ["-c", "-n", "-C1"] {
        let run = folder.run(&["grep", flags, "--max-line-length", "4999", "error", "text"]);
        assert!(run.errors.contains("line 301 is longer"), "{}", run.errors);
    }
}

#[test]
fn an_open_pipe_is_not_waited_for_once_the_answer_is_known() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    for arguments in [&["-q", "one", "text", "-"][..], &["-q", "y"], &["-m1", "y"], &["-l", "y"]] {
        let mut command = folder.command(&[&["grep"], arguments].concat());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
        let mut input = child.stdin.take().unwrap();
        // The first of them may be gone already.
        _ = input.write_all(b"y\n");
        assert!(child.wait().unwrap().success(), "{arguments:?}");
    }
}

#[test]
fn colour_without_the_flag_is_as_released() {
    let folder = Folder::new();
    folder.write("text", TEXT);
    let mut command = folder.command(&["grep", "-n", "ne", "text"]);
    let run =
        Run::from(command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output().unwrap());
    assert_eq!(run.output, "\x1B[32m1\x1B[0m:o\x1B[1m\x1B[31mne\x1B[0m 1\n");
}
