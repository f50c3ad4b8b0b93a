//! Draws lists of tokens that logos accepts, and writes an enum for each.

use std::path::PathBuf;
use std::{env, fs};

use regex_compile::syntax::{self, Node};
use regex_compile::{Haystack, LexerSpec, LexerToken, Options};
use regex_testkit::generate::{Dialect, Generated, Rng};

/// Tokens that overlap, go back, fail inside a character, or have a priority that is easy to get
/// wrong. logos is slow to compile a large class, so none is larger than `\p{Greek}`.
const SHAPES: &str = r#"if in int interface a ab я яя é \. \.\. \.\.\. = == => - -> / ; \( \) [a-z]+ [a-z0-9]+ [a-zя_][a-z0-9я]* 0x[0-9a-f]+ [0-9]+ [0-9]+\.[0-9]+ [0-9]+(?:e-?[0-9]+)? [0-9]{2,3} \s+ \x20+ [\x20\n]+ \n "[^"]*" "(?:[^"\\]|\\[nt])*" '[^']' '[^']{1,4}' //.* /\*(?s:[^*]|\*[^/])*\*/ /\*.*?\*/ <.+?> a+b (?:ab)+c (?i)ask a|bc|def (?s). [^a-z] \p{Greek}+ <\p{Greek}> <[é中😀]{2} é中 [a-z]+(?-u:\b) =+$ -(?m:$) 😀+"#;
const RAW_SHAPES: &str = r"(?-u:\xFF+) (?-u:\xC3\xA9\xFF) (?-u:[\x80-\xBF]) (?-u:\xC3)";

fn draw_pattern(options: &Options, rng: &mut Rng) -> String {
    let is_bytes = options.haystack == Haystack::Bytes;
    if rng.u32(..5) == 0 {
        let pattern = Generated::new(Dialect::Plain, options.haystack, rng.fork()).pattern;
        let is_refused = |node: &Node| match node {
            Node::Class(class) => class.ranges.len() > 12,
            node => matches!(node, Node::Assert(_)),
        };
        if !syntax::parse(&pattern, options).is_ok_and(|parsed| parsed.root.any(&is_refused)) {
            return pattern;
        }
    }
    let shapes = SHAPES.split(' ').chain(RAW_SHAPES.split(' ').filter(|_| is_bytes));
    rng.choice(Vec::from_iter(shapes)).unwrap_or_default().to_owned()
}

/// Tokens of which none is empty and no two tie. If one is left that does, logos refuses the enum.
fn draw_tokens(options: &Options, rng: &mut Rng) -> Vec<LexerToken> {
    let mut spec = LexerSpec { tokens: Vec::new(), follows_logos: true };
    for action in 0..rng.u32(2..16) {
        let pattern = if action == 0 { "let".to_owned() } else { draw_pattern(options, rng) };
        let is_literal = pattern.chars().all(char::is_alphabetic) && action % 4 != 3 && rng.bool();
        let given = (rng.u32(..5) == 0).then(|| rng.usize(..7));
        let priority = given.or(is_literal.then_some(2 * pattern.len()));
        if spec.tokens.iter().all(|token| token.pattern != pattern) {
            let name = given.map_or(String::new(), |priority| format!(", priority = {priority}"));
            let is_skipped = false;
            spec.tokens.push(LexerToken {
                pattern,
                name,
                action,
                is_skipped,
                is_literal,
                priority,
            });
        }
    }
    while let Err(error) = spec.compile(options) {
        spec.tokens.remove(error.member().unwrap_or_else(|| panic!("{error}")));
    }
    spec.tokens
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let number = |name: &str, default| {
        println!("cargo::rerun-if-env-changed={name}");
        env::var(name).map_or(Ok(default), |text| text.parse())
    };
    let mut rng = Rng::with_seed(number("TEST_SEED", 0)?);
    let (mut source, mut lists) = (String::new(), String::new());
    for index in 0..number("TEST_PERCENT", 100)?.div_ceil(2) {
        let mut options = Options::default();
        options.haystack = if index % 3 == 0 { Haystack::Bytes } else { Haystack::Str };
        let (tokens, is_str) = (draw_tokens(&options, &mut rng), index % 3 != 0);
        let (mut skips, mut variants) = (String::new(), String::new());
        // The name holds the priority as it is written.
        for LexerToken { pattern, name: priority, action, is_literal, .. } in &tokens {
            let rule = format!("({pattern:?}, allow_greedy = true{priority})");
            match action % 4 {
                3 => skips += &format!(" #[logos(skip{rule})]"),
                _ if *is_literal => variants += &format!("#[token{rule}] M{action},\n"),
                _ => variants += &format!("#[regex{rule}] M{action},\n"),
            }
        }
        source += &format!(
            "#[derive(Logos, Debug)] #[logos(utf8 = {is_str})]{skips} enum L{index} {{ {variants} }}\n"
        );
        let patterns = Vec::from_iter(tokens.iter().map(|token| &token.pattern));
        let text = if is_str { "str::from_utf8(text).unwrap()" } else { "text" };
        lists += &format!(
            "List {{ patterns: &{patterns:?}, is_str: {is_str}, \
             read: |text, is_partial| read::<L{index}>({text}, is_partial) }},\n"
        );
    }
    // More keywords than one table holds, and with those that ignore case, too many states for one
    // function.
    let word = |number: u32| number.to_string().bytes().map(|it| char::from(it + 49)).collect();
    let words: Vec<String> = (0..500).map(|number| word(number * 7919)).collect();
    let keyword = |(index, word)| {
        let case = if index % 4 == 3 { ", ignore(case)" } else { "" };
        format!("#[token({word:?}, priority = 9{case})] K{index},\n")
    };
    let variants = String::from_iter(words.iter().enumerate().map(keyword));
    let large = format!(
        "#[derive(Logos)] #[logos(skip \" \")] enum Large {{ {variants} #[regex(r\"\\w+\")] Name }}\n\
         static WORDS: &[&str] = &{words:?};"
    );
    fs::write(PathBuf::from(env::var("OUT_DIR")?).join("large.rs"), large)?;
    let file = PathBuf::from(env::var("OUT_DIR")?).join("lists.rs");
    Ok(fs::write(file, format!("{source}pub static LISTS: &[List] = &[{lists}];"))?)
}
