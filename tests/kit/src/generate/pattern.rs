//! Random patterns.

use super::{Dialect, Rng, pick};

const CLASSES: &str = r"a a b b é я k 1 \n . . \w \d \s \W [ab] [^a] [a-z] [а-я] [a-z&&[^b]] [aé中😀] \p{Lu} (?-u:\w) (?s:.) [^\s\S]";
const RAW_CLASSES: &str =
    r"(?-u:.) (?-u:\xFF) (?-u:[^a]) (?-u:\x80) (?-u:\xE9) é (?-u:[\xC3\xD1]) (?-u:\W)";
const ASSERTIONS: &str = r"(?:) ^ $ \b \b \B \b{start} \b{end} \b{start-half} \b{end-half} (?m:^) (?m:$) (?mR:^) (?mR:$) (?-u:\b) (?-u:\b{end})";
const REPEATS: &str = "* + ? * + ? *? +? ?? {0} {2} {1,3} {0,2}? {2,}";
const COUNTS: &str = "+ + * ? +? {3} {0,12} {2,9} {0,20}? {8,} {10} {35} {0,40}";
const RUN_CLASSES: &str =
    r"[a-zя] [а-я] [é-ë] \p{Han} \p{Ll} [😀-🙏] (?i:[a-z]) [0-9] \S [^\n] [^я]";
const RUN_COUNTS: &str =
    "+ + + {1} {1} {2} {3} {16} {17} {33} {1,2} {2,5} {3,20} {4,} {34,} * ? {0,3} +?";
const WORDS: &str =
    "ab ba aab abab ask kiss ing Tom river x = @ 11 -1 ая Якорь été 中文 😀 abcdefghijklmnopqrs";

pub struct Grammar<'r> {
    pub dialect: Dialect,
    /// Whether it may match bytes that are not UTF-8.
    pub raw: bool,
    pub rng: &'r mut Rng,
}

impl Grammar<'_> {
    pub fn pattern(&mut self) -> String {
        match self.dialect {
            Dialect::Worded => self.worded(),
            Dialect::Terse => self.terse(),
            Dialect::Lookaround if self.rng.bool() => self.row(true),
            _ => {
                let depth = self.rng.u32(2..=4);
                self.nested(depth, true)
            }
        }
    }

    fn pick(&mut self, items: &str) -> String {
        pick(self.rng, items, ' ').to_owned()
    }

    fn class(&mut self) -> String {
        let items = if self.raw && self.rng.u32(..5) == 0 { RAW_CLASSES } else { CLASSES };
        self.pick(items)
    }

    fn nested(&mut self, depth: u32, captures: bool) -> String {
        let Some(depth) = depth.checked_sub(1) else {
            return match self.rng.u32(..10) {
                0 | 1 => self.pick(ASSERTIONS),
                2 => self.pick("ab ba aa"),
                _ => self.class(),
            };
        };
        match (self.rng.u32(..12), self.dialect) {
            (0..=2, _) => self.nested(depth, captures) + &self.nested(depth, captures),
            (3 | 4, _) => {
                format!("(?:{}|{})", self.nested(depth, captures), self.nested(depth, captures))
            }
            (5 | 6, _) => format!("(?:{}){}", self.nested(depth, captures), self.pick(REPEATS)),
            (7, _) => format!("(?{}:{})", self.pick("i s m U"), self.nested(depth, captures)),
            (9, Dialect::Lookaround) if self.rng.u32(..3) == 0 => format!(
                "(?{}{}|{})",
                self.look(depth),
                self.nested(depth, captures),
                self.nested(depth, captures)
            ),
            (9..=11, Dialect::Lookaround) => self.look(depth),
            (9 | 10, Dialect::Boolean) => {
                format!("(?:{}&{})", self.loose(depth), self.loose(depth))
            }
            (11, Dialect::Boolean) => format!("~({})", self.loose(depth)),
            (_, Dialect::Boolean) if captures => {
                format!("(?<g{}>{})", self.rng.u32(..), self.nested(depth, true))
            }
            (8 | 9, _) if captures => format!("({})", self.nested(depth, true)),
            _ => self.nested(depth, captures),
        }
    }

    /// An operand that has a fair chance of matching the same text as another.
    fn loose(&mut self, depth: u32) -> String {
        let inner = self.nested(depth, false);
        if self.rng.bool() { format!(".*{inner}.*") } else { inner }
    }

    fn look(&mut self, depth: u32) -> String {
        format!("(?{}{})", self.pick("= ! <= <!"), self.nested(depth, false))
    }

    fn terse(&mut self) -> String {
        let before = self.check("<= <!");
        let head = if self.rng.u32(..3) == 0 { self.run_class() } else { String::new() };
        let run = self.run_class() + &self.pick(RUN_COUNTS);
        let after = self.check("= !");
        match self.rng.u32(..8) {
            0 => format!("^{head}({run})$"),
            1 => format!("{before}({head})({run}){after}"),
            _ => format!("{before}{head}{run}{after}"),
        }
    }

    fn run_class(&mut self) -> String {
        if self.rng.bool() { self.class() } else { self.pick(RUN_CLASSES) }
    }

    /// A test of one neighbouring character, or nothing.
    fn check(&mut self, looks: &str) -> String {
        match self.rng.u32(..8) {
            0..=2 => String::new(),
            3 | 4 => self.pick(r"\b \b (?-u:\b)"),
            5 => self.pick(ASSERTIONS),
            _ => format!("(?{}{})", self.pick(looks), self.run_class()),
        }
    }

    fn worded(&mut self) -> String {
        let branches = [1, 1, 1, 1, 2, 3, 12][self.rng.u32(..7) as usize];
        let rows: Vec<String> = (0..branches).map(|_| self.row(branches < 4)).collect();
        let pattern = rows.join("|");
        match self.rng.u32(..10) {
            0 | 1 => format!("(?i){pattern}"),
            2 => format!("^(?:{pattern})$"),
            _ => pattern,
        }
    }

    fn row(&mut self, counts: bool) -> String {
        let len = self.rng.u32(1..=4);
        let part = |_| {
            let part = match self.rng.u32(..12) {
                0 | 1 if self.dialect == Dialect::Lookaround => {
                    let depth = self.rng.u32(..2);
                    self.look(depth)
                }
                0..=3 => self.pick(WORDS),
                4..=6 if counts => self.class() + &self.pick(COUNTS),
                7 => self.pick(ASSERTIONS),
                8 => format!("(?:{}|{}|{})", self.pick(WORDS), self.pick(WORDS), self.class()),
                9 => format!("(?:{}{}){}", self.pick(WORDS), self.class(), self.pick(REPEATS)),
                _ => self.class(),
            };
            if self.rng.u32(..6) == 0 && !part.starts_with("(?") {
                format!("({part})")
            } else {
                part
            }
        };
        (0..len).map(part).collect()
    }
}
