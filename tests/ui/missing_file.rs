fn main() {
    regex_aot::regex!(include_str!("no-such-file.regex"));
}
