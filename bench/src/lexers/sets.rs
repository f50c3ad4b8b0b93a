//! Sets with `match_kind = "longest"`, used as lexers.

use super::{Drive, Inputs, compare, theirs, weight};
use crate::timing::Effort;
use crate::workload::Result;

macro_rules! sets {
    ($($language:ident {
        skip $skip:literal;
        tokens $($token:ident $text:literal $escaped:literal),+;
        patterns $($variant:ident $pattern:literal),+;
    })+) => {
        [$((
            stringify!($language),
            |text| {
                // The members are the variants, and then the text that is skipped.
                let set = regex_aot::regex_set!(
                    [$($escaped,)+ $($pattern,)+ $skip],
                    match_kind = "longest",
                );
                let tokens = set.find_iter(text).filter(|it| it.pattern() + 1 < set.len());
                tokens.map(|it| weight(Some(it.pattern()), it.range())).sum()
            },
            theirs::parsers::$language::take_all,
        )),+]
    };
}

pub fn run(inputs: [&Inputs; 3], effort: Effort) -> Result<()> {
    let sets: [(&str, Drive, Drive); 3] = languages!(sets);
    println!("\n| Set, over logos | Lines | Whole file |\n| --- | ---: | ---: |");
    for ((language, set, theirs), Inputs { sizes: [lines, .., whole] }) in
        sets.into_iter().zip(inputs)
    {
        let [[lines, _], [whole, _]] =
            [compare(set, theirs, lines, effort)?, compare(set, theirs, whole, effort)?];
        println!("| {language} | {lines:.2} | {whole:.2} |");
    }
    Ok(())
}
