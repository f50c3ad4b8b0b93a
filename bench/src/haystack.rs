//! The text to search: a file in the data folder, or a generated stand-in for it.

use crate::data_folder;
use crate::workload::{Result, Workload, read};

const ENGLISH: &str = "the of and to a in he was that it his you with had for on but they said \
    all so there then out up would boy old time could river town night never nothing something \
    steamboat raft island together morning Tom Huck Becky Aunt Polly Mississippi captain pilot \
    suddenly quietly wonderful dreadful 1876 forty $12.50 don't well-known afterwards London";
const RUSSIAN: &str = "и в не на я что он с это как ты мы да нет так вы всё она меня было \
    хорошо спасибо сегодня пожалуйста Москва Анна Иван доктор полковник никогда красивая 42 \
    действительно вернуться говорить деньги";
const ESTONIAN: &str = "ja on ei et see oli ka kui aga oma ta mis siis või nii Tallinn Tartu \
    aastal töö öösel pärast võimalik küsimus inimesed 1991 rääkis sõnul ülikool šokolaad";
const CHINESE: &str = "我 你 他 的 是 不 了 在 有 这 我们 知道 什么 没有 可以 现在 先生 谢谢 \
    为什么 对不起 三 十 年 个 天 ， 吗 OK";
const SOURCE: &str = "let fn pub self impl def return if else for in = == ( ) { } , ; // # 0 1 \
    255 0x7F 3.14 1e-9 \"text\" \"a\\\"b\" value index buffer_size MAX_LENGTH HashMap Option<T> \
    self.items foo(x) TODO: unsafe import https://example.org/docs/page.html 192.168.0.1";

/// A seeded xorshift generator, so that every run searches the same text.
pub struct Random(u64);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self((2 * seed + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % bound
    }

    /// Earlier words are more common, as in real text.
    fn word<'w>(&mut self, words: &[&'w str]) -> &'w str {
        let bound = self.below(words.len()) + 1;
        words[self.below(bound)]
    }
}

fn sentence(random: &mut Random, words: &[&str], space: &str) -> String {
    let words: Vec<&str> = (0..3 + random.below(12)).map(|_| random.word(words)).collect();
    let quote = if random.below(8) == 0 { "\"" } else { "" };
    format!("{quote}{}{}{quote}", words.join(space), random.word(&[".", ",", "?", "!"]))
}

fn log_line(random: &mut Random, words: &[&str]) -> String {
    let [a, b, day, hour, minute, size] = [256, 256, 28, 24, 60, 90_000].map(|n| random.below(n));
    format!(
        "10.0.{a}.{b} - - [{:02}/Mar/2024:{hour:02}:{minute:02}:07 +0000] \"{} /{}/{}.html \
         HTTP/1.1\" {} {size} \"-\" \"Mozilla/5.0 (X11; Linux x86_64) agent/{a}.0\"",
        day + 1,
        random.word(&["GET", "POST", "PUT"]),
        random.word(words),
        random.word(words),
        random.word(&["200", "304", "404", "500"]),
    )
}

/// About `size` bytes of text in the manner of the haystack called `name`.
pub fn generate(name: &str, size: usize) -> String {
    let (words, space) = match name {
        "subtitles-ru.txt" => (RUSSIAN, " "),
        "subtitles-zh.txt" => (CHINESE, ""),
        "estonian.txt" => (ESTONIAN, " "),
        "python-source.txt" | "rust-source.txt" => (SOURCE, " "),
        _ => (ENGLISH, " "),
    };
    let words: Vec<&str> = words.split_whitespace().collect();
    let mut random = Random::new(0);
    let mut text = String::new();
    while text.len() < size {
        text += &match name {
            "fields-access-log.txt" | "user-agents.txt" => log_line(&mut random, &words),
            "fields-identifier.txt" => [(); 2].map(|()| random.word(&words)).join("_"),
            "fields-url.txt" => {
                let [host, path] = [(); 2].map(|()| random.word(&words));
                format!("https://{host}.example/{path}?page={}", random.below(100))
            }
            _ => sentence(&mut random, &words, space),
        };
        text.push('\n');
    }
    text
}

/// The names of all the haystacks, or with no data folder, of each kind of stand-in.
pub fn names() -> Result<Vec<String>> {
    if !data_folder().exists() {
        let kinds = ["twain", "subtitles-ru", "subtitles-zh", "rust-source", "fields-access-log"];
        return Ok(kinds.map(|kind| format!("{kind}.txt")).into());
    }
    let mut names = Vec::new();
    for file in std::fs::read_dir(data_folder().join("haystacks"))? {
        names.push(file?.file_name().to_string_lossy().into_owned());
    }
    names.sort();
    Ok(names)
}

/// The haystack called `name`, or with no data folder, its stand-in.
pub fn named(name: &str) -> Result<String> {
    if data_folder().exists() {
        read(&data_folder().join("haystacks").join(name))
    } else {
        Ok(generate(name, 1 << 20))
    }
}

pub fn load(workload: &Workload) -> Result<String> {
    let text = match (&workload.repeat, &workload.haystack) {
        (Some((piece, times)), _) => piece.repeat(*times),
        (None, Some(name)) => named(name)?,
        (None, None) => return Err("it has neither `haystack` nor `repeat`".into()),
    };
    Ok(text.split_inclusive('\n').take(workload.lines.unwrap_or(usize::MAX)).collect())
}
