struct Opaque;

#[derive(regex_aot::FromRegex)]
#[regex(r"(.*)")]
struct NotParsable(Opaque);

fn main() {}
