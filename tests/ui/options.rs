use regex_aot::regex;

fn main() {
    regex!("a", multiline);
    regex!("a", global = true);
    regex!("a", crlf, crlf = false);
    regex!("a", unicode = "no");
    regex!("a", match_kind = "shortest");
    regex!("a", optimize = size);
    regex!("a", max_states);
    regex!("a", max_states = -1);
    regex!("a", cache_size = 1 << 20);
    regex!("a", line_terminator = 'é');
    regex!("a", define = "b");
    regex!("a", define(b = "1", b = "2"));
}
