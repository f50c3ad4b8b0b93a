//! Running plans through the interpreter, for the tests in this package and for the fuzzers.

mod force;

pub use force::Force;
use regex_compile::{Engine, Engines, Interpreter, Optimize, Options, compile};
use regex_runtime::__private::{Found, Program, UNSET, Unit};
use regex_testkit::Groups;

/// How many ways [`vary`] knows.
pub const VARIANTS: usize = PLAIN + 2;
const PLAIN: usize = Force::ALL.len() + 4;

/// The options with variant number `variant` of those that must not change a result.
pub fn vary(options: &Options, variant: usize) -> Options {
    let mut options = options.clone();
    match variant % VARIANTS {
        0 => {}
        1 => options.optimize = Optimize::Size,
        2 => options.max_states = Some(0),
        // The cache is emptied every few states.
        3 => (options.max_states, options.cache_size) = (Some(0), 3000),
        forced @ 4..PLAIN => options.engines = Force::ALL[forced - 4].engines(),
        PLAIN => options.bare_metal = true,
        // Compact tables throughout.
        _ => {
            (options.optimize, options.engines) =
                (Optimize::Size, Engines::ALL.without(&[Engine::Code]))
        }
    }
    options
}

/// Compiles a pattern that is known to be good.
pub fn load(pattern: &str, options: &Options) -> Interpreter<u8> {
    Interpreter::new(compile(pattern, options).unwrap_or_else(|error| panic!("{error}")))
}

fn groups(slots: &[usize]) -> Groups {
    slots.chunks(2).map(|pair| (pair[0] != UNSET).then_some((pair[0], pair[1]))).collect()
}

/// Every match with its groups, once the other ways of asking have been seen to agree.
pub fn captures_all<U: Unit>(program: &Program<'_, U>, text: &[U]) -> Vec<Groups> {
    let (mut all, mut slots) = (Vec::new(), vec![0; 2 * program.names.len()]);
    let mut matches = program.capture_spans(text);
    while matches.next_into(&mut slots) {
        all.push(groups(&slots));
    }
    assert_eq!(captures_at(program, text, 0).as_ref(), all.first(), "{}", program.pattern);
    all
}

/// The first match from `from`, once the other ways of asking have been seen to agree.
pub fn captures_at<U: Unit>(program: &Program<'_, U>, text: &[U], from: usize) -> Option<Groups> {
    let mut slots = vec![0; 2 * program.names.len()];
    let found = program.captures(text, from, &mut slots).then(|| groups(&slots));
    let span = found.as_ref().and_then(|groups| groups[0]);
    let context = || {
        format!(
            "{} from {from} in {:?}",
            program.pattern,
            Vec::from_iter(text.iter().map(|&unit| unit.into()))
        )
    };
    assert_eq!(
        program.find(text, from).map(|Found { start, end, .. }| (start, end)),
        span,
        "find: {}",
        context()
    );
    assert_eq!(program.is_match(text, from), span.is_some(), "is_match: {}", context());
    match (program.shortest(text, from), span) {
        (Some(shortest), Some((start, end))) => {
            assert!((start..=end).contains(&shortest), "shortest: {}", context())
        }
        (shortest, _) => assert!(shortest.is_none() && span.is_none(), "shortest: {}", context()),
    }
    found
}

/// What a failure needs to be reproduced.
pub fn context(pattern: &str, options: &Options, text: &[u8]) -> String {
    let Options { haystack, match_kind, optimize, max_states, engines, .. } = options;
    format!(
        "{pattern} ({haystack:?} {match_kind:?} {optimize:?} {max_states:?} {engines:?}) in b\"{}\"",
        text.escape_ascii()
    )
}
