//! Finding a field's groups in a pattern.

use regex_compile::nearest;
use regex_compile::syntax::{Node, Parsed};

/// The numbers of the groups called `name`. Only Perl's syntax allows more than one.
pub fn named(pattern: &Parsed, name: &str) -> Result<Vec<usize>, String> {
    let has_name = |&index: &usize| pattern.names[index].as_deref() == Some(name);
    let groups = Vec::from_iter((0..pattern.names.len()).filter(has_name));
    if !groups.is_empty() {
        return Ok(groups);
    }
    let remedy = match nearest(name, pattern.names.iter().filter_map(Option::as_deref)) {
        Some(known) => format!("did you mean `{known}`?"),
        None => format!("add `(?<{name}>…)` to the pattern"),
    };
    Err(format!("the field `{name}` has no group\nhelp: {remedy}"))
}

/// Whether every match of `node` passes through one of `groups`.
pub fn are_certain(node: &Node, groups: &[usize]) -> bool {
    match node {
        Node::Group { index, .. } if groups.contains(&(*index as usize)) => true,
        Node::Repeat { min: 0, .. } | Node::Look { negated: true, .. } => false,
        Node::Alternate(branches) => branches.iter().all(|branch| are_certain(branch, groups)),
        _ => node.children().iter().any(|child| are_certain(child, groups)),
    }
}
