fn main() {
    regex_aot::regex!("a", max_states = 0);
    regex_aot::regex!("a(?=.*b)");
}
