//! Guessing what a misspelt name was meant to be.

/// The known name that `name` most resembles, if any is close: within one edit in three, or
/// one that it is the start of.
pub fn nearest<'k>(name: &str, known: impl IntoIterator<Item = &'k str>) -> Option<&'k str> {
    let name = name.to_ascii_lowercase();
    let scored = known.into_iter().map(|known| (edits(&name, &known.to_ascii_lowercase()), known));
    scored
        .filter(|&(edits, known)| {
            edits <= known.len().div_ceil(3) || (name.len() >= 3 && known.starts_with(&name))
        })
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, known)| known)
}

/// The fewest bytes to insert, delete or replace to turn one text into the other.
fn edits(from: &str, to: &str) -> usize {
    let mut row: Vec<usize> = (0..=to.len()).collect();
    for old in from.bytes() {
        let mut diagonal = row[0];
        row[0] += 1;
        for (at, new) in to.bytes().enumerate() {
            let least = (diagonal + usize::from(old != new)).min(row[at].min(row[at + 1]) + 1);
            diagonal = std::mem::replace(&mut row[at + 1], least);
        }
    }
    row[to.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;
    use crate::Options;

    #[test]
    fn suggests_only_what_is_close() {
        assert_eq!(nearest("multiline", Options::names()), Some("multi_line"));
        assert_eq!(nearest("CaseInsensitive", Options::names()), Some("case_insensitive"));
        assert_eq!(nearest("dot", Options::names()), Some("dot_matches_new_line"));
        assert_eq!(nearest("global", Options::names()), None);
    }
}
