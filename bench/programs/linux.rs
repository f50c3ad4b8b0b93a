// Three everyday patterns. The benchmark puts a definition of `regex!` in front.

fn main() {
    let text = &std::env::args().nth(1).unwrap_or_default();
    let email = regex!(r"^[\w.+-]+@[\w-]+(?:\.[\w-]+)+$").is_match(text);
    let date = regex!(r"(\d{4})-(\d{2})-(\d{2})").captures(text);
    let month = date.and_then(|date| date.get(2)).map_or(0, |month| month.start());
    let names = regex!(r"(?i)Tom|Sawyer|Huckleberry|Finn").find_iter(text).count();
    println!("{}", usize::from(email) + month + names);
}
