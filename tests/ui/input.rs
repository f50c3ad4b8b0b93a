use regex_aot::{bytes, regex, regex_set};

const PATTERN: &str = "a";

fn main() {
    regex!();
    regex!(PATTERN);
    regex!(7);
    bytes::regex!(b"a");
    regex!(format!("a"));
    regex!(concat!("a", b'b'));
    regex!(env!("REGEX_AOT_UNSET_VARIABLE"));
    regex!("a", "b");
    regex!("a" case_insensitive);
    regex_set!("a", "b");
    regex_set!(["a", PATTERN]);
}
