//! Checks the names of metrics and parses their samples.
//!
//! `patterns.rs` is generated from `patterns.toml` and checked in, so this library depends on
//! nothing.
//!
//! ```
//! use metric_line::{Name, Sample};
//!
//! const REQUESTS: Name = Name::new("http_requests");
//!
//! let sample = Sample::parse(r#"http_requests{method="GET",code="200"} 17"#).unwrap();
//! assert_eq!((sample.name, sample.value), (REQUESTS, 17.0));
//! assert_eq!(sample.labels().last(), Some(("code", "200")));
//! assert!(Sample::parse("http requests 17").is_none());
//! ```

#![no_std]
#![forbid(unsafe_code)]
#![warn(clippy::pedantic, missing_docs)]

mod patterns;

/// The name of a metric.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Name<'t>(&'t str);

impl<'t> Name<'t> {
    /// Checks a name. In a constant, a bad one is a compile error:
    ///
    /// ```compile_fail,E0080
    /// const SUCCESSES: metric_line::Name = metric_line::Name::new("2xx");
    /// ```
    ///
    /// # Panics
    ///
    /// Unless it is made of ASCII letters, digits and `_`, and starts with no digit.
    #[must_use]
    pub const fn new(name: &'t str) -> Self {
        assert!(patterns::NAME.is_match(name), "not the name of a metric");
        Self(name)
    }
}

/// One line of a report.
#[derive(Clone, Copy, Debug)]
pub struct Sample<'t> {
    /// What was measured.
    pub name: Name<'t>,
    /// What it came to.
    pub value: f64,
    labels: &'t str,
}

impl<'t> Sample<'t> {
    /// `None` if the line is malformed.
    #[must_use]
    pub fn parse(line: &'t str) -> Option<Self> {
        let groups = patterns::SAMPLE.captures(line)?;
        Some(Self {
            name: Name(groups.name("name")?.as_str()),
            value: groups["value"].parse().ok()?,
            labels: groups.name("labels").map_or("", |labels| labels.as_str()),
        })
    }

    /// Each label and its value.
    pub fn labels(&self) -> impl Iterator<Item = (&'t str, &'t str)> {
        patterns::LABEL.captures_iter(self.labels).map(|groups| {
            let (_, [label, value]) = groups.extract();
            (label, value)
        })
    }
}
