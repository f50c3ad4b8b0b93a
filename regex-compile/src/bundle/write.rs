//! From a bundle back to TOML, the form in which a precompiled bundle keeps its source.

use super::entry::Body;
use super::resolve::last_of_each;
use super::{Bundle, Setting};
use crate::OptionValue;

fn string(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        _ if c.is_control() => format!("\\u{:04X}", u32::from(c)),
        _ => c.to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

fn pair(key: &str, text: &str) -> String {
    format!("{} = {}\n", string(key), string(text))
}

fn settings(settings: &[Setting]) -> String {
    let line = |setting: &Setting| match &setting.value {
        OptionValue::Bool(flag) => format!("{} = {flag}\n", setting.name),
        OptionValue::Integer(number) => format!("{} = {number}\n", setting.name),
        OptionValue::Text(text) => format!("{} = {}\n", setting.name, string(text)),
    };
    last_of_each(settings.iter()).into_iter().map(line).collect()
}

impl Bundle {
    /// The patterns and options of a bundle that compiles, without documentation or examples.
    pub(super) fn to_toml(&self) -> String {
        let mut toml = format!("[options]\n{}[define]\n", settings(&self.settings));
        toml.extend(self.pieces.iter().map(|piece| pair(&piece.name, &piece.pattern)));
        toml += "[regex]\n";
        for entry in &self.entries {
            let name = &entry.name;
            match &entry.body {
                Body::Pattern(pattern) => {
                    toml += &format!("[regex.{name}]\npattern = {}\n", string(pattern));
                }
                Body::Members(members) => {
                    toml += &format!("[set.{name}]\n");
                    let members = members.iter().zip(entry.patterns());
                    toml.extend(members.map(|(member, pattern)| pair(&member.name, pattern)));
                    toml += &format!("[set_options.{name}]\n");
                }
            }
            toml += &settings(&entry.settings);
        }
        toml
    }
}
