//! Lets generated code see which folder the outermost macro call is in.

/// The index of the first of `folders` that the path of `file` ends in, or else their number.
pub const fn folder_index(file: &str, folders: &[&str]) -> usize {
    let mut index = 0;
    while index < folders.len() && !lies_in(file.as_bytes(), folders[index].as_bytes()) {
        index += 1;
    }
    index
}

const fn lies_in(file: &[u8], mut folder: &[u8]) -> bool {
    // The file's own name is passed over, and so is each name that a `..` undoes.
    let (mut path, mut to_skip) = (file, 1);
    while let [inner @ .., b'/'] = folder {
        if path.is_empty() {
            return false;
        }
        let name;
        (path, name) = split_last(path);
        path = if let [outer @ .., _] = path { outer } else { path };
        match name {
            b"" | b"." => {}
            b".." => to_skip += 1,
            _ if to_skip > 0 => to_skip -= 1,
            _ if is_same(name, split_last(inner).1) => folder = split_last(inner).0,
            _ => return false,
        }
    }
    true
}

/// Cuts `path` after its last separator.
const fn split_last(path: &[u8]) -> (&[u8], &[u8]) {
    let mut at = path.len();
    while at > 0 && !matches!(path[at - 1], b'/' | b'\\') {
        at -= 1;
    }
    path.split_at(at)
}

const fn is_same(a: &[u8], b: &[u8]) -> bool {
    match (a, b) {
        ([x, a @ ..], [y, b @ ..]) => *x == *y && is_same(a, b),
        _ => a.is_empty() && b.is_empty(),
    }
}

#[test]
fn a_file_is_placed_however_its_path_is_spelt() {
    let folders = ["src/data/", "data/", "src/", ""];
    for (file, index) in [
        ("src/data/a.rs", 0),
        (r"C:\app\src\data\a.rs", 0),
        ("app/src/x/.././data//a.rs", 0),
        ("data/a.rs", 1),
        ("src/data/../a.rs", 2),
        ("mysrc/a.rs", 3),
        ("build.rs", 3),
    ] {
        assert_eq!(folder_index(file, &folders), index, "{file}");
    }
    assert_eq!(folder_index("a.rs", &["src/"]), 1);
}
