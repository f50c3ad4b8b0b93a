//! JSON in the manner of an API's answers.

use crate::haystack::Random;

const KEYS: [&str; 12] = [
    "id",
    "name",
    "created_at",
    "tags",
    "price",
    "user",
    "active",
    "url",
    "text",
    "count",
    "x",
    "parent_id",
];

struct Writer<'w> {
    words: Vec<&'w str>,
    random: Random,
    indents: bool,
    out: String,
}

impl<'w> Writer<'w> {
    fn new(text: &'w str, indents: bool) -> Self {
        let words = text.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
        Self { words: words.collect(), random: Random::new(16), indents, out: String::new() }
    }

    fn line(&mut self, depth: usize) {
        if self.indents {
            self.out += &format!("\n{}", "  ".repeat(depth));
        }
    }

    fn value(&mut self, depth: usize) {
        match self.random.below(if depth < 4 { 12 } else { 9 }) {
            0..4 => {
                let most = [1, 2, 3, 14][self.random.below(4)];
                let (first, count) =
                    (self.random.below(self.words.len()), 1 + self.random.below(most));
                let words = Vec::from_iter(self.words[first..].iter().take(count).copied());
                self.out += &format!("\"{}\"", words.join(if count == 9 { "\\n" } else { " " }));
            }
            4..6 => self.out += &self.random.below(1_000_000).to_string(),
            6 => self.out += &format!("-{}.{}", self.random.below(180), self.random.below(100_000)),
            7..9 => self.out += ["true", "false", "null"][self.random.below(3)],
            kind => self.container(depth, kind > 9),
        }
    }

    fn container(&mut self, depth: usize, has_keys: bool) {
        self.out.push(if has_keys { '{' } else { '[' });
        for index in 0..2 + self.random.below(6) {
            self.out += if index > 0 { "," } else { "" };
            self.line(depth + 1);
            if has_keys {
                let space = if self.indents { " " } else { "" };
                self.out += &format!("\"{}\":{space}", KEYS[self.random.below(KEYS.len())]);
            }
            self.value(depth + 1);
        }
        self.line(depth);
        self.out.push(if has_keys { '}' } else { ']' });
    }
}

/// About a megabyte of objects, whose strings are words of `text`.
pub fn generate(text: &str, indents: bool) -> String {
    let mut writer = Writer::new(text, indents);
    while writer.out.len() < 1 << 20 {
        writer.container(0, true);
    }
    writer.out
}

/// Flat objects of about `len` bytes each.
pub fn short_records(text: &str, len: usize) -> Vec<String> {
    let mut writer = Writer::new(text, false);
    let records = std::iter::repeat_with(|| {
        writer.container(3, true);
        std::mem::take(&mut writer.out)
    });
    records.filter(|record| record.len().abs_diff(len) <= 5).take(2000).collect()
}
