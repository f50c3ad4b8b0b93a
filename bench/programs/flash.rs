// Three ASCII protocol patterns. The benchmark puts a definition of `regex!` in front.

fn work(text: &[u8]) -> usize {
    let command = regex!(r"(?-u)^AT\+[A-Z]+(?:=[0-9]+|\?)?\r?$").is_match(text);
    let fix = regex!(r"(?-u)^\$GPGGA,(\d{6}),(\d+\.\d+),([NS]),").captures(text);
    let latitude = fix.and_then(|fix| fix.get(2)).map_or(0, |latitude| latitude.end());
    let numbers: usize = regex!(r"(?-u)-?\d+(?:\.\d+)?").find_iter(text).map(|m| m.end()).sum();
    usize::from(command) + latitude + numbers
}
