//! Turning text into a pattern.

use alloc::string::String;

/// A pattern that matches exactly `text`: each character with a meaning gets a backslash.
///
/// ```
/// assert_eq!(regex_aot::escape("1.5*2"), r"1\.5\*2");
/// ```
#[inline]
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for c in text.chars() {
        if r"#$&()*+-.?[\]^{|}~".contains(c) {
            pattern.push('\\');
        }
        pattern.push(c);
    }
    pattern
}
