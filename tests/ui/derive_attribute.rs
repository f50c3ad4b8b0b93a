use regex_aot::FromRegex;

#[derive(FromRegex)]
struct NoPattern;

#[derive(FromRegex)]
#[regex("a")]
#[regex("b")]
struct TwoPatterns;

#[derive(FromRegex)]
#[regex("(a")]
struct BadPattern;

#[derive(FromRegex)]
#[regex("a", case_insensitve)]
struct BadOption;

#[derive(FromRegex)]
#[regex("a", crate = regex_aot, crate = regex_aot)]
struct TwoCrates;

#[derive(FromRegex)]
#[regex("(a)")]
struct OnAField(#[regex("a")] char);

#[derive(FromRegex)]
#[regex("a")]
union Union {
    a: u8,
}

#[derive(FromRegex)]
enum NoVariants {}

#[derive(FromRegex)]
#[regex("a")]
enum PatternOnTheEnum {
    A,
}

#[derive(FromRegex)]
enum VariantWithNoPattern {
    #[regex("a")]
    A,
    B,
}

#[derive(FromRegex)]
enum SharedOptionOnAVariant {
    #[regex("a", match_kind = "longest")]
    A,
}

#[derive(FromRegex)]
enum PieceOnAVariant {
    #[regex("(?&a)", define(a = "a"))]
    A,
}

#[derive(FromRegex)]
enum CrateOnAVariant {
    #[regex("a", crate = regex_aot)]
    A,
}

fn main() {}
