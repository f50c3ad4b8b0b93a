//! Seeded patterns and haystacks over one small alphabet, so that they often match.

pub use fastrand::Rng;

const ATOMS: &str = r"a a b b ab é я k 1 \n . \w \d \s \W [ab] [^a] [a-z&&[^b]] \p{Lu} (?:) ^ $ \b \B \b{start} \b{end-half} (?m:^) (?mR:$) (?-u:\w)";
const REPEATS: &str = "* + ? *? +? ?? {0} {2} {1,3} {0,2}? {2,}";
const TEXT: &str = "a|a|a|b|b|ab|é|Я|я|K|\u{212A}|1| |\n|\r\n|😀";

fn pick<'a>(rng: &mut Rng, items: &'a str, separator: char) -> &'a str {
    let index = rng.u32(..items.split(separator).count() as u32);
    items.split(separator).nth(index as usize).unwrap_or_default()
}

/// A pattern in the syntax of `regex`, nested up to `depth`.
pub fn pattern(rng: &mut Rng, depth: u32) -> String {
    if depth == 0 {
        return pick(rng, ATOMS, ' ').into();
    }
    let inner = pattern(rng, depth - 1);
    match rng.u32(..8) {
        0 | 1 => inner + &pattern(rng, depth - 1),
        2 => format!("(?:{inner}|{})", pattern(rng, depth - 1)),
        3 | 4 => format!("(?:{inner}){}", pick(rng, REPEATS, ' ')),
        5 => format!("({inner})"),
        6 => format!("(?{}:{inner})", pick(rng, "i s m U", ' ')),
        _ => inner,
    }
}

/// A text of up to `most` short pieces.
pub fn haystack(rng: &mut Rng, most: u32) -> String {
    (0..rng.u32(..=most)).map(|_| pick(rng, TEXT, '|')).collect()
}
