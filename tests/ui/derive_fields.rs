use regex_aot::FromRegex;

#[derive(FromRegex)]
#[regex(r"(?<year>\d+)")]
struct FieldWithNoGroup {
    year: u16,
    month: u8,
}

#[derive(FromRegex)]
#[regex(r"(?<colour>\w+)")]
struct MisspeltField {
    color: String,
}

#[derive(FromRegex)]
#[regex(r"(?<year>\d+)-(?<month>\d+)")]
struct GroupWithNoField {
    year: u16,
}

#[derive(FromRegex)]
#[regex(r"(\d+)")]
struct TupleTooLong(u8, u8);

#[derive(FromRegex)]
#[regex(r"(\+|-)(\d+)")]
struct TupleTooShort(u8);

#[derive(FromRegex)]
#[regex(r"(?:-(?<day>\d+))?")]
struct Optional {
    day: u8,
}

#[derive(FromRegex)]
#[regex(r"(\d+)|none")]
struct InOneBranch(u8);

#[derive(FromRegex)]
#[regex(r"(\d){0}")]
struct NeverThere(u8);

#[derive(FromRegex)]
#[regex(r"(.*)")]
struct BorrowedBytes<'h>(&'h [u8]);

#[derive(FromRegex)]
#[regex(r"(.*)")]
struct BorrowedForever(&'static str);

#[derive(FromRegex)]
enum UnitVariant {
    #[regex(r"(?<code>\d+)")]
    Failed,
}

#[derive(FromRegex)]
#[regex(r"(?:(\d+),)*")]
struct RepeatedGroup(Vec<u8>);

#[derive(FromRegex)]
#[regex(r"(.*)")]
struct NoCollection(#[regex(split = ",")] String);

#[derive(FromRegex)]
#[regex(r"(.*)", ignore_whitespace)]
struct EmptySeparator(#[regex(split = " ")] Vec<u8>);

#[derive(FromRegex)]
#[regex(r"(.*)")]
struct TwoReaders(#[regex(nested, with = str::parse)] u8);

#[derive(FromRegex)]
#[regex(r"(.*)")]
struct DefaultWithValue(#[regex(default = 1)] u8);

fn main() {}
