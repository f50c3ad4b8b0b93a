#![deny(deprecated)]

use regex_aot::{FromRegex, regex, regex_find, regex_set};

#[derive(FromRegex)]
#[regex(r"(\d++)")]
struct Number(u8);

#[derive(regex_aot::Lexer)]
enum Token {
    #[allow(deprecated)]
    #[regex("a++")]
    Silenced,
    #[regex("b++")]
    Reported,
    #[regex("[0-9a-f]{2}")]
    Tied,
}

fn main() {
    regex!(r"\p{N}{1,3}+");
    regex_find!(r"a\bb", "ab");
    regex_set!(["[a-z]+", r"i\bf"]);

    #[allow(deprecated)]
    let _ = regex!("a?+");

    #[warn(deprecated)]
    #[deny(warnings)]
    let _ = regex!("only a warning*+");
}
