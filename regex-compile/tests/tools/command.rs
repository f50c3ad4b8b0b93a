//! Every command but `grep`.

use std::fs::{self, File};
use std::time::SystemTime;

use regex_compile::{Bundle, Options};

use crate::{Folder, repository, saved_forms};

#[test]
fn gen_writes_checks_and_leaves_alone() {
    let folder = Folder::new();
    let generate = ["gen", "p.toml", "-o", "p.rs"];
    let check = || folder.run(&["gen", "p.toml", "-o", "p.rs", "--check"]).code;
    folder.write("p.toml", "[regex]\nA = 'a+'");
    assert_eq!(check(), 1);
    folder.output(&generate);
    let source = fs::read_to_string(folder.path("p.rs")).unwrap();
    assert!(source == folder.output(&["gen", "p.toml"]));
    assert!(source == folder.output(&["gen", "p.toml", "-o", "-"]));
    assert_eq!(check(), 0);

    let output = File::options().write(true).open(folder.path("p.rs")).unwrap();
    output.set_modified(SystemTime::UNIX_EPOCH).unwrap();
    drop(output);
    folder.output(&generate);
    assert_eq!(folder.path("p.rs").metadata().unwrap().modified().unwrap(), SystemTime::UNIX_EPOCH);

    folder.write("p.toml", "[regex]\nA = 'b+'");
    assert_eq!(check(), 1);
    folder.write("p.toml", "[regex]\nA = '('");
    assert_eq!((check(), folder.run(&generate).code), (2, 2));
    assert!(fs::read_to_string(folder.path("p.rs")).unwrap() == source);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2, "no draft is left");

    folder.write("p.toml", "[regex]\nA = 'a+'");
    folder.write("p.rs", source.replace('\n', "\r\n"));
    assert_eq!(check(), 0);
    assert!(folder.run(&["gen", "p.toml", "-o", "./p.toml"]).errors.contains("the bundle itself"));
}

#[test]
fn what_was_not_generated_is_not_replaced() {
    let folder = Folder::new();
    folder.write("p.toml", "[regex]\nA = 'a+'");
    let source = folder.output(&["gen", "p.toml"]);
    let past_end = format!("line {} is not", source.lines().count() + 1);
    let refused = [
        ("gen", "fn main() {}\n".to_owned(), "line 1 is not"),
        ("gen", "\n/// Mine.\n".to_owned(), "line 2 is not"),
        ("gen", format!("{source}fn mine() {{}}\n"), &past_end),
        ("build", "fn main() {}\n".to_owned(), "it holds text"),
    ];
    for (command, old, cause) in refused {
        let path = folder.write("out", &old);
        let run = folder.run(&[command, "p.toml", "-o", "out"]);
        assert!(run.code == 2 && run.errors.contains(cause), "{}", run.errors);
        assert!(fs::read_to_string(&path).unwrap() == old);
        folder.output(&[command, "p.toml", "-o", "out", "--force"]);
        assert!(fs::read(&path).unwrap() != old.as_bytes());
        folder.output(&[command, "p.toml", "-o", "out"]);
    }

    let released =
        fs::read_to_string(repository().join("tests/bundle-user/samples/v1.rs")).unwrap();
    let conflict = format!("<<<<<<< ours\n{source}=======\n{released}>>>>>>> theirs\n");
    for old in saved_forms(&released).into_iter().chain([conflict.into(), Vec::new()]) {
        let path = folder.write("out", old);
        folder.output(&["gen", "p.toml", "-o", "out"]);
        assert!(fs::read_to_string(path).unwrap() == source);
    }
}

#[test]
fn standalone_source_is_checked_guarded_and_the_same_from_any_folder() {
    let (folder, example) = (Folder::new(), repository().join("examples/standalone"));
    let [bundle, checked_in] = ["patterns.toml", "src/patterns.rs"].map(|it| example.join(it));
    let generate = |bundle: &str, more: &[&str]| {
        folder.run(&[&["gen", "--standalone", bundle, "-o"], more].concat())
    };
    let run = generate(bundle.to_str().unwrap(), &[checked_in.to_str().unwrap(), "--check"]);
    assert_eq!(run.code, 0, "run .ci/samples\n{}", run.errors);

    // Either form replaces the other.
    folder.write("p.toml", "[regex]\nA = { pattern = 'a+', bytes = true }");
    folder.output(&["gen", "p.toml", "-o", "p.rs"]);
    assert_eq!(generate("p.toml", &["p.rs", "--check"]).code, 1);
    assert_eq!(generate("p.toml", &["p.rs"]).code, 0);
    let source = fs::read_to_string(folder.path("p.rs")).unwrap();
    assert!(source.contains("regex-compile gen p.toml --standalone"));
    folder.output(&["gen", "p.toml", "-o", "p.rs"]);

    for own in ["fn mine() {}", "// Mine.", "#[allow(unused)]", "pub const B: u8 = 1;"] {
        folder.write("p.rs", format!("{source}{own}\n"));
        let past_end = format!("line {} is not", source.lines().count() + 1);
        assert!(generate("p.toml", &["p.rs"]).errors.contains(&past_end));
    }
    folder.write("p.rs", &source);
    folder.write("p.toml", "[regex]\nA = 'a'\nB = 'a(?=.*b)'");
    let run = generate("p.toml", &["p.rs"]);
    assert!(run.code == 2 && run.errors.starts_with("error: p.toml:3: `B`: "), "{}", run.errors);
    assert!(fs::read_to_string(folder.path("p.rs")).unwrap() == source);
}

#[test]
fn the_draft_of_an_interrupted_run_is_removed() {
    let folder = Folder::new();
    folder.write("p.toml", "[regex]\nA = 'a+'");
    let kept = ["p.rs.tmp", "p.rs.my-own.tmp", "p.rs.2024-05.tmp", "q.rs.41-0.tmp"]
        .map(|name| folder.write(name, ""));
    // The second run finds its output up to date.
    for _ in 0..2 {
        let draft = folder.write("p.rs.41-0.tmp", "// @gener");
        folder.output(&["gen", "p.toml", "-o", "p.rs"]);
        assert!(!draft.exists() && kept.iter().all(|path| path.exists()));
    }

    let draft = folder.write("cache/0123456789abcdef.plan.41-0.tmp", "");
    Bundle::new().regex("A", "a").cache(folder.path("cache")).check().unwrap();
    assert!(!draft.exists());
}

#[test]
fn check_and_explain_name_slow_shapes() {
    let (folder, slow) = (Folder::new(), "(a.{0,60}[^;]*){2}/");
    folder.write("p.toml", format!("[regex]\nQUICK = 'a.*b'\nSLOW = '{slow}'"));
    let run = folder.run(&["check", "p.toml"]);
    assert_eq!((run.code, run.errors.matches("note:").count()), (0, 1), "{}", run.errors);
    assert!(run.errors.contains("p.toml:3") && run.errors.contains("Make the gap exclude"));
    assert_eq!(folder.run(&["gen", "p.toml"]).errors, "");
    assert!(folder.output(&["explain", slow]).contains("This can be slow: a gap"));
    assert!(folder.output(&["explain", "^.{0,200}?(a.{0,50}b)c"]).contains("Drop the first gap"));
}

#[test]
fn check_reports_errors_and_warnings() {
    let folder = Folder::new();
    folder.write("bad.toml", "[regex]\nA = '('\nB = 'b'\nC = '['");
    let run = folder.run(&["check", "bad.toml"]);
    assert_eq!(run.code, 2);
    assert!(run.errors.starts_with("error: bad.toml:2: `A`: "), "{}", run.errors);
    assert!(run.errors.contains("\nerror: bad.toml:4: `C`: "), "{}", run.errors);

    folder.write("odd.toml", "[regex]\nA = { pattern = 'a&b', boolean = true }");
    let run = folder.run(&["check", "odd.toml"]);
    assert_eq!((run.code, run.output.as_str()), (0, "no errors in 1 entry\n"));
    assert!(run.errors.starts_with("warning: odd.toml:2: `A`: "), "{}", run.errors);

    assert!(
        folder.run(&["check", "none.toml"]).errors.starts_with("error: none.toml: cannot read")
    );
}

#[test]
fn explain_as_text_and_json() {
    let folder = Folder::new();
    let pattern = "\"\n[0-9]+x";
    let text = folder.output(&["explain", pattern]);
    assert!(text.starts_with("pattern     \"\\n[0-9]+x\nminterms    5 over "), "{text}");
    assert!(text.contains("\nshortest    \"\"\\n0x\"\n"), "{text}");
    let long = format!("\"{}\"", "a".repeat(31));
    for (pattern, shortest) in
        [("[ab]*a[ab]{30}", &*long), ("a(?=.*b)", "\"ab\""), ("a^", "none found")]
    {
        let text = folder.output(&["explain", pattern]);
        assert!(text.contains(&format!("\nshortest    {shortest}\n")), "{text}");
    }

    let json = folder.output(&["explain", "--json", pattern]);
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();
    assert_eq!(json["pattern"], pattern);
    assert_eq!(json["minterms"].as_array().unwrap().len(), 5);

    assert!(folder.output(&["explain", "--boolean", "a&b"]).contains("\nwarning "));
    assert_eq!(folder.run(&["explain", "--match-kind", "long", "a"]).code, 2);
}

#[test]
fn each_option_is_a_flag_with_help() {
    let folder = Folder::new();
    for command in ["explain", "graph", "grep"] {
        let help = folder.output(&[command, "--help"]);
        for option in Options::names().chain(["bytes"]) {
            let flag =
                format!("--{}", option.replace('_', "-")).replace("--unicode", "--no-unicode");
            let flag = flag.replace("no-unicode-", "unicode-");
            let mut words =
                help.split_whitespace().skip_while(|word| *word != flag).skip(1).peekable();
            let takes_value = words.next_if(|word| word.starts_with('<')).is_some();
            let is_switch =
                option == "bytes" || Options::default().set(option, true.into()).is_ok();
            assert_eq!(takes_value, !is_switch, "{command} {flag}");
            assert!(words.next().is_some_and(|word| !word.starts_with('-')), "{flag} has no help");
        }
    }
}

#[test]
fn a_remedy_is_a_flag_that_mends_the_error() {
    let folder = Folder::new();
    folder.write("text", "aa\n");
    let cases: &[(&str, &str, &[&str])] = &[
        (r"(a)\1", "`--backtrack`", &["--backtrack"]),
        (r"a\Ka", "`--syntax perl`", &["--syntax", "perl"]),
        (r"a\060?", "`--octal`", &["--octal"]),
        ("(?&one)", "`--define one=…`", &["--define", "one=a"]),
    ];
    for &(pattern, remedy, flags) in cases {
        for command in [&["explain", pattern][..], &["grep", pattern, "text"]] {
            let run = folder.run(command);
            assert!(run.code == 2 && run.errors.contains(remedy), "{}", run.errors);
            folder.output(&[command, flags].concat());
        }
    }
    let errors = folder.run(&["graph", "--max-states", "many", "a"]).errors;
    assert!(errors.contains("`--max-states` takes a whole number"), "{errors}");
}

#[test]
fn graph_labels_stay_text() {
    let folder = Folder::new();
    let pattern = "\"\\\\\n&";
    let dot = folder.output(&["graph", pattern]);
    assert!(dot.contains(r#"label="\"\\\\\\n&amp;"];"#), "{dot}");
    assert!(dot.contains(r#"0 -> 1 [label="\""];"#), "{dot}");
    assert!(dot.contains("4 [shape=doublecircle];"), "{dot}");

    let mermaid = folder.output(&["graph", "--format", "mermaid", pattern]);
    assert!(mermaid.contains("s0 -->|\"#34;\"| s1\n"), "{mermaid}");
    assert!(mermaid.contains("s4(((\"4\")))\n"), "{mermaid}");

    assert!(folder.run(&["graph", "[ab]*a[ab]{30}"]).errors.contains("over the budget"));
}

#[test]
fn classes_have_names_and_conditions_a_legend() {
    let (folder, pattern) = (Folder::new(), r"\d+(?=\s\p{Greek})");
    let dot = folder.output(&["graph", pattern]);
    assert!(dot.is_ascii() && dot.contains(r#"0 -> 1 [label="\\d"];"#), "{dot}");
    assert!(dot.contains(r#"label="condition 0: (?=\\s\\p{Greek})\l"];"#), "{dot}");
    let mermaid = folder.output(&["graph", "--format", "mermaid", r#"a(?!b"<)"#]);
    let legend = "legend[\"condition 0#58; #40;#63;#61;b#34;#60;#41;\"]\n";
    assert!(mermaid.contains("s1{\"1\"}") && mermaid.ends_with(legend), "{mermaid}");

    let explain = |pattern| -> serde_json::Value {
        serde_json::from_str(&folder.output(&["explain", "--json", "--bytes", pattern])).unwrap()
    };
    let minterms = [r"[^\d\s\p{Greek}]", r"\s", r"\d", r"\p{Greek}"];
    assert_eq!(explain(pattern)["minterms"], serde_json::json!(minterms));
    let asked = [r"\b", r"(?<=\.(?:ab|c)+?)", r"(?=.{2,5}(?!\d)(?-u:\xFF)$)"];
    assert_eq!(explain(&asked.concat())["conditions"][0], asked[0]);
    let text = folder.output(&["explain", "--bytes", &asked.concat()]);
    assert!(asked.iter().all(|one| text.contains(&format!(": {one}\n"))), "{text}");
}
