//! Calls a macro from a folder that lacks the file which it names.

pub static TWINS: [&regex_aot::Regex; 2] = [twin!(), twin!(crlf)];
