//! Whole builds of programs, with Cargo's defaults for each profile.

use std::fs;
use std::process::Command;

use super::table;
use crate::data_folder;
use crate::scratch::{CAPTURES, Package, program_using};
use crate::timing::median;
use crate::workload::{Result, read};

/// Cargo compiles a dependency incrementally only if it comes from a path, as the peers do not.
const OURS: &str = "regex-aot = { path = 'ROOT' }\n[profile.dev.package.'*']\nincremental = false";
/// How many times each program is built.
const TURNS: usize = 3;

const KEYWORDS: &str = "abstract as assert async await become box break case catch class const \
    continue crate def default del do dyn elif else enum except extern false final finally fn for \
    from global if impl import in let loop macro match mod move mut new pub raise ref return self \
    static struct super trait true try type use where while with yield";
const OPERATORS: &str = "+ - * / % ^ ! & | && || << >> += -= *= /= = == != > < >= <= . .. , ; : :: \
    -> ( ) [ ]";
const PATTERNS: [&str; 5] = [
    r"[_\p{XID_Start}]\p{XID_Continue}*",
    r"'[_\p{XID_Start}]\p{XID_Continue}*",
    "[0-9][0-9_]*",
    r"[0-9][0-9_]*\.[0-9]+",
    r#""(?:[^"\\]|\\.)*""#,
];

/// What a build took, with all its processes.
struct Cost {
    /// Processor time.
    seconds: f64,
    /// The peak of the largest process.
    megabytes: f64,
}

/// Builds under GNU `time`.
fn build(package: &Package, profile: &str) -> Result<Cost> {
    let mut command = Command::new("time");
    command.args(["-o", "cost.txt", "-f", "%U %S %M", "env", "-u", "CARGO_INCREMENTAL"]);
    package.run(command.args(["cargo", "build", "--offline", "--profile", profile]))?;
    let report = read(&package.folder.join("cost.txt"))?;
    let numbers = report.split_whitespace().map(str::parse);
    match numbers.collect::<std::result::Result<Vec<f64>, _>>()?[..] {
        [user, system, peak] => Ok(Cost { seconds: user + system, megabytes: peak * 1024e-6 }),
        _ => Err(format!("unexpected output from time: {report}").into()),
    }
}

/// The same program on this crate and on a peer, from clean and after an edit to its `main`.
fn compare(title: &str, peer: &str, contenders: [(Package, String); 2]) -> Result<()> {
    println!("\n| {title}, processor time | regex-aot | {peer} | Ratio |");
    println!("| --- | ---: | ---: | ---: |");
    for profile in ["dev", "release"] {
        // For each kind of build and each contender, the time in each turn.
        let mut times: [[Vec<f64>; 2]; 2] = Default::default();
        for (index, (package, source)) in contenders.iter().enumerate().cycle().take(2 * TURNS) {
            package.write("src/main.rs", source)?;
            package.cargo(&["fetch"])?;
            package.cargo(&["clean"])?;
            times[0][index].push(build(package, profile)?.seconds);
            package.write("src/main.rs", &source.replace("text.len();", "text.len() + 1;"))?;
            times[1][index].push(build(package, profile)?.seconds);
        }
        for (kind, times) in ["from clean", "after an edit"].into_iter().zip(times) {
            let [ours, theirs] = times.map(median);
            println!("| {profile}, {kind} | {ours:.1} s | {theirs:.1} s | {:.2} |", ours / theirs);
        }
    }
    Ok(())
}

pub fn patterns(patterns: &[&str]) -> Result<()> {
    let source = program_using(patterns, CAPTURES);
    let contenders = [
        (Package::new("hundred", OURS)?, source.clone()),
        (Package::new("hundred-peer", "regex = '1.13'")?, source.replace("regex_aot::", "regex::")),
    ];
    compare(&format!("{} patterns", patterns.len()), "`regex`", contenders)
}

pub fn lexer() -> Result<()> {
    let literals = KEYWORDS.split_whitespace().chain(OPERATORS.split_whitespace());
    let attributes = Vec::from_iter(
        (literals.map(|text| format!("token({text:?})")))
            .chain(PATTERNS.map(|pattern| format!("regex({pattern:?})"))),
    );
    let variants = attributes.iter().enumerate().map(|(n, it)| format!("#[{it}] T{n},\n"));
    let source = format!(
        "use regex_aot::Lexer;\n#[derive(Lexer)]\n#[lexer(skip \" +\")]\nenum Token {{\n{}}}\n\
         fn main() {{\nlet text = &std::env::args().nth(1).unwrap_or_default();\n\
         let mut total = text.len();\n\
         Token::lexer(text).flatten().for_each(|token| total += token as usize);\n\
         println!(\"{{total}}\");\n}}\n",
        String::from_iter(variants)
    );
    let theirs =
        source.replace("regex_aot", "logos").replace("Lexer", "Logos").replace("[lexer", "[logos");
    let contenders = [
        (Package::new("lexer", OURS)?, source),
        (Package::new("lexer-peer", "logos = '0.16'")?, theirs),
    ];
    compare(&format!("A lexer of {} tokens", attributes.len()), "logos", contenders)
}

/// Bundles of sets whose groups are in use: the build script and rustc, once the crates are built.
pub fn rules() -> Result<()> {
    let manifest =
        format!("{OURS}\n[build-dependencies]\nregex-compile = {{ path = 'ROOT/regex-compile' }}");
    let package = Package::new("rules", &manifest)?;
    package.write(
        "build.rs",
        "fn main() -> Result<(), regex_compile::Error> {\n\
         regex_compile::Bundle::from_file(\"rules.toml\")?.write_to_out_dir(\"rules.rs\")\n}\n",
    )?;
    let words = |count: u64| {
        let letters =
            |n: u64| (0..7).map(move |place| (b'a' + (n >> (8 * place)) as u8 % 26) as char);
        let word = |n: u64| String::from_iter(letters((n + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15)));
        (format!("{count} words"), format!("[set.WORDS]\n{}", table((0..count).map(word))))
    };
    let mut bundles = vec![words(2000), words(20_000)];
    for name in ["user-agents.toml", "secrets.toml"] {
        let path = data_folder().join("rules").join(name);
        bundles.extend(read(&path).ok().map(|bundle| (name.to_owned(), bundle)));
    }
    println!("\n| Sets, debug build | Build script and rustc | Memory | Rust source |");
    println!("| --- | ---: | ---: | ---: |");
    for (name, bundle) in bundles {
        let sets = bundle.lines().filter_map(|it| it.strip_prefix("[set.")?.strip_suffix(']'));
        let uses = sets.map(|set| format!("dbg!({set}.first_captures(text.as_ref()));\n"));
        let source = format!(
            "include!(concat!(env!(\"OUT_DIR\"), \"/rules.rs\"));\n\
             fn main() {{\nlet text = std::env::args().nth(1).unwrap_or_default();\n{}}}\n",
            String::from_iter(uses)
        );
        package.write("src/main.rs", &source)?;
        package.write("rules.toml", &bundle)?;
        package.cargo(&["fetch"])?;
        build(&package, "dev")?;
        package.cargo(&["clean", "-p", "rules"])?;
        let Cost { seconds, megabytes } = build(&package, "dev")?;
        let outputs = fs::read_dir(package.folder.join("target/debug/build"))?.flatten();
        let written = outputs.filter_map(|it| it.path().join("out/rules.rs").metadata().ok());
        let written = written.map(|file| file.len()).sum::<u64>() as f64 / 1e6;
        println!("| {name} | {seconds:.1} s | {megabytes:.0} MB | {written:.1} MB |");
    }
    Ok(())
}
