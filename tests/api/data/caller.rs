//! Calls a macro that is defined in another folder.

pub static COUNT: &regex_aot::Regex = load!("count.regex");
