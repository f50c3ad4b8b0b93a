//! The procedural macros of `regex-aot`.
