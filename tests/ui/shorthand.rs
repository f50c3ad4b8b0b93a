use regex_aot::{regex, regex_captures, regex_if, regex_set, regex_switch, utf16};

fn main() {
    regex!("a"g);
    utf16::regex!("a"B);
    regex_set!(["a"i]);
    regex_captures!("(a", "");
    regex_if!("a"; "", 1);
    regex_switch!("a" => 1);
    regex_switch!("", "a" =>, "b" => 2);
}
