//! Calls a macro that is defined in another folder.

pub static COUNT: &regex_aot::Regex = load!("count.regex");
pub static TWINS: [&regex_aot::Regex; 2] = [twin!(), twin!(crlf)];

only_beside_the_caller!();
