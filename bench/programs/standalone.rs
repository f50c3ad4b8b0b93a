// Times standalone source beside `regex` and `regex-lite`. The benchmark puts `JOBS` in front.
//
// For each job and method it prints the three times in seconds, with 0 for a peer that lacks the
// syntax.

use std::convert::identity;
use std::hint::black_box;

struct Job {
    pattern: &'static str,
    unicode: bool,
    ours: &'static dyn Calls,
    methods: &'static [&'static str],
    text: &'static str,
    by_line: bool,
}

trait Calls {
    /// Calls `method` on each line. The sum depends on every span that it gave.
    fn call(&self, method: &str, lines: &[&str]) -> usize;
}

#[inline(never)]
fn each_line(lines: &[&str], call: impl Fn(&str) -> usize) -> usize {
    lines.iter().map(|line| call(line)).sum()
}

macro_rules! calls {
    ($($module:ident)::+, $view:path) => {
        impl Calls for $($module)::+::Regex {
            fn call(&self, method: &str, lines: &[&str]) -> usize {
                let weight = |found: $($module)::+::Match<'_>| 1 + found.start() + 3 * found.end();
                let groups = |all: $($module)::+::Captures<'_>| all.iter().flatten().map(weight).sum();
                match method {
                    "is_match" => each_line(lines, |it| self.is_match($view(it)).into()),
                    "find" => each_line(lines, |it| self.find($view(it)).map_or(0, weight)),
                    "find_iter" => each_line(lines, |it| self.find_iter($view(it)).map(weight).sum()),
                    "captures" => each_line(lines, |it| self.captures($view(it)).map_or(0, groups)),
                    "captures_iter" => each_line(lines, |it| self.captures_iter($view(it)).map(groups).sum()),
                    _ => each_line(lines, |it| self.split($view(it)).map(|piece| 1 + piece.len()).sum()),
                }
            }
        }
    };
}

calls!(regex, identity);
calls!(regex::bytes, str::as_bytes);
calls!(regex_lite, identity);
include!("calls.rs");

fn main() {
    let effort = if std::env::args().len() > 1 { timing::Effort::QUICK } else { timing::Effort::FULL };
    for (index, job) in JOBS.iter().enumerate() {
        let text = std::fs::read_to_string(job.text).unwrap();
        let lines = if job.by_line { Vec::from_iter(text.lines()) } else { vec![&*text] };
        let regex: Box<dyn Calls> = if job.unicode {
            Box::new(regex::RegexBuilder::new(job.pattern).size_limit(1 << 30).build().unwrap())
        } else {
            Box::new(regex::bytes::RegexBuilder::new(job.pattern).unicode(false).size_limit(1 << 30).build().unwrap())
        };
        let lite = regex_lite::RegexBuilder::new(job.pattern).size_limit(1 << 30).build().ok();
        let mut contenders = vec![job.ours, &*regex];
        contenders.extend(lite.as_ref().map(|lite| lite as &dyn Calls));
        let effort = if job.methods.len() > 1 { effort.for_short_jobs() } else { effort };
        for method in job.methods {
            let call = |n: usize| contenders[n].call(method, black_box(&lines));
            // `regex-lite` has only ASCII classes, so its answers may differ.
            assert_eq!(call(0), call(1), "`{method}` of `{}` differs from `regex`'s", job.pattern);
            let times = timing::take_turns(contenders.len(), effort, |n| _ = black_box(call(n)));
            println!("{index} {method} {} {} {}", times[0], times[1], times.get(2).unwrap_or(&0.0));
        }
    }
}
