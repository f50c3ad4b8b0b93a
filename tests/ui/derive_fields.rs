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

fn main() {}
