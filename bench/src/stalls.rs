//! Searches in which a long branch fails after every match of a short one.

use std::hint::black_box;

use regex_aot::{Lexer, regex, regex_set};

use crate::engines::SIZE_LIMIT;
use crate::haystack;
use crate::timing::{Effort, take_turns};
use crate::workload::Result;

/// The two branches in one form, and a count of its matches.
struct Stall {
    form: &'static str,
    pattern: &'static str,
    count: fn(&str) -> usize,
}

macro_rules! forms {
    ($long:literal, $short:literal) => {{
        #[derive(Lexer)]
        enum Token {
            #[regex($long)]
            Long,
            #[regex($short)]
            Short,
        }
        let pattern = concat!($long, "|", $short);
        [
            Stall {
                form: "pattern",
                pattern,
                count: |text| regex!(concat!($long, "|", $short)).find_iter(text).count(),
            },
            Stall {
                form: "set",
                pattern,
                count: |text| regex_set!([$long, $short]).find_iter(text).count(),
            },
            Stall { form: "lexer", pattern, count: |text| Token::lexer(text).flatten().count() },
        ]
    }};
}

pub fn run(effort: Effort) -> Result<()> {
    let letters = "a".repeat(100_000);
    let prose = haystack::generate("twain.txt", 100_000).replace('\n', " ");
    let cases = [
        (forms!("(?:[a-z]{32,33})+=", "a"), &letters, [500, 1000]),
        (forms!(r"\w.{0,1000}END", r"\w+"), &prose, [5000, 10_000]),
    ];
    println!("| Stall | Form | Bytes | ms | Over `regex` | Ten times the text (at most 12×) |");
    println!("| --- | --- | ---: | ---: | ---: | ---: |");
    for (stalls, text, lengths) in cases {
        let peer = regex::RegexBuilder::new(stalls[0].pattern).size_limit(SIZE_LIMIT).build()?;
        for (Stall { form, pattern, count }, len) in
            stalls.iter().flat_map(|stall| lengths.map(|len| (stall, len)))
        {
            let (short, long) = (&text[..len], &text[..10 * len]);
            if count(short) != peer.find_iter(short).count() {
                return Err(format!("{pattern} as a {form} differs from `regex`").into());
            }
            let times = take_turns(3, effort, |n| {
                black_box(if n == 2 {
                    peer.find_iter(short).count()
                } else {
                    count([short, long][n])
                });
            });
            let (ms, speed, growth) = (times[0] * 1e3, times[2] / times[0], times[1] / times[0]);
            let pattern = pattern.replace('|', r"\|");
            println!("| `{pattern}` | {form} | {len} | {ms:.2} | {speed:.2}× | {growth:.1}× |");
        }
    }
    Ok(())
}
