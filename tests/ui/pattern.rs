use regex_aot::{bytes, regex, regex_set};

fn main() {
    regex!(r"(\d+");
    regex!(r"(a)\1");
    regex!(concat!("[z-", "a]"));
    regex!(r"(?-u)\xFF");
    regex!("(?&missing)");
    regex!("(?&good)(?&bad)", define(good = "a", bad = "b{2,1}"));
    regex!("(?&a)", define(a = "(?&b)", b = "(?&a)"));
    regex!("a&b", boolean, match_kind = "first");
    regex!("a+b", max_states = 0, fallback = "deny");
    regex_set!(["fine", "*", "also fine"]);
    bytes::regex_set!(["(?&bad)"], define(bad = "["));
}
