//! Each fault of a bundle is reported with its line and its remedy.

use regex_compile::{Bundle, Entry, Error};

use crate::Folder;

fn error_in(toml: &str) -> Error {
    Bundle::from_toml(toml).and_then(|bundle| bundle.check()).expect_err(toml)
}

#[test]
fn each_fault_has_one_message() {
    let cases: &[(&str, usize, &[&str])] = &[
        ("[regex]\nA = \"\\d+\\w\"", 2, &["no such escape", "single quotes"]),
        ("[regex]\nA = \"\\x{41}\"", 2, &["single quotes"]),
        ("[regex]\nA = \"\\bword\\b\"", 2, &["backspace", "single quotes"]),
        ("[regex]\nA = ‘a’", 2, &["typographic", "retype"]),
        ("[regex]\nA\u{A0}= 'a'", 2, &["a no-break space (U+00A0)", "\n     ^", "ordinary space"]),
        ("[regex]\nA =\u{A0}'a'", 2, &["a no-break space"]),
        ("[regex]\nA = \"\\\"\u{A0}\"\u{3000}", 2, &["a Unicode space (U+3000)"]),
        ("[regex]\n\u{200B}A = 'a'", 2, &["an invisible character (U+200B)"]),
        ("\n\u{FEFF}[regex]\nA = 'a'", 2, &["a byte-order mark"]),
        ("[regex]\nA = '\u{A0}' x # \u{A0}", 2, &["not TOML"]),
        ("[regex]\rA = 'a'\r", 1, &["a lone CR", "LF or CRLF"]),
        ("[regex]\nA = 'a\nB = 'b'", 2, &["not TOML"]),
        ("[regex]\nA = 'it's'", 2, &["not TOML", "between ''' and"]),
        ("[define]\na-b = 'a'\n[regex]\nA = '(?&a-b)'", 2, &["no name for a piece"]),
        ("[define]\nunused = '('", 2, &["the piece `unused`", "unclosed group"]),
        ("[define]\nunused = 'a(?&unused)'", 2, &["cycle"]),
        ("[regex]\nA = { pattern = 'a', define = { b = 'b' } }", 2, &["under [define]"]),
        ("[regex]\nA = '(?&hex)'", 2, &["no piece is named `hex`", "`hex = '…'` under [define]"]),
        ("[define]\nhex = 'a'\n[set.S]\na = '(?&hx)'", 4, &["[define], or did you mean `hex`"]),
        ("[define]\n_a = '(?&hex)'", 2, &["the piece `_a`", "`hex = '…'` under [define]"]),
        ("[regex]\nA = { pattern = '(?&b)', syntax = 'perl' }", 2, &["under [define]"]),
        ("[regex]\nA = { pattern = 'a', allow_warnings = 1 }", 2, &["`true` or `false`"]),
        ("[regex]\nA = { pattern = 'a', allow_warning = true }", 2, &["`allow_warnings`"]),
        ("[options]\nsize_limit = 5", 2, &["`max_states`"]),
        ("[regex]\nA = 'a'\nA = 'b'", 3, &["duplicate", "rename"]),
        ("[regex]\nA = 'a'\n[set.A]\nb = 'b'", 3, &["`A` is a duplicate of line 2", "rename"]),
        ("[regex]\nlog-level = 'a'", 2, &["not an identifier", "`LOG_LEVEL`"]),
        ("[regex]\n2FA = 'a'", 2, &["not an identifier", "`RE_2FA`"]),
        ("[regex]\ntype = 'a'", 2, &["not an identifier", "`TYPE`"]),
        ("\n[regexp]\nA = 'a'", 2, &["unknown key `regexp`", "did you mean `regex`"]),
        ("WORD = 'a'", 1, &["unknown key `WORD`", "under [regex]"]),
        ("[regex]\nA = { patern = 'a' }", 2, &["unknown key `patern`", "`pattern`"]),
        ("[regex.A]\npattern = 'a'\nmatch = ['a']", 3, &["unknown key `match`", "`matches`"]),
        ("[regex.A]\npattern = 'a'\ncase_insensitiv = true", 3, &["`case_insensitive`"]),
        ("[options]\nmultiline = true", 2, &["`multi_line`"]),
        ("[options]\nbyte = true", 2, &["`bytes`"]),
        ("[options]\nmatch_kind = 'long'", 2, &["longest"]),
        ("[options]\nmax_states = -1", 2, &["a number from 0"]),
        ("[regex]\nA = { doc = 'a' }", 2, &["has no `pattern`"]),
        ("[regex]\nA = 1", 2, &["expected a string, found integer"]),
        ("[regex]\nA = { pattern = 'a', matches = 'a' }", 2, &["expected an array"]),
        ("[set]\nA = 'a'", 2, &["expected a table", "[set.NAME]"]),
        ("[set.A]\n[set_options.B]", 2, &["there is no set `B`"]),
        ("[set.A]\nb = { pattern = 'b', octal = true }", 2, &["`A.b`", "no option `octal`"]),
        ("[set.A]\nb = 'b'\nc = 'c('", 3, &["`A.c`", "c(\n", "^"]),
        ("[regex.A]\npattern = 'a'\nmatches = [\n'a',\n'b']", 5, &["\"b\" is in `matches`"]),
        ("[regex]\nA = { pattern = 'a', rejects = ['cat'] }", 2, &["\"cat\" is in `rejects`"]),
        ("[set.A]\nb = 'b'\nc = { pattern = 'c', matches = ['b'] }", 3, &["`A.c`", "`matches`"]),
    ];
    let mut wrong = String::new();
    for &(toml, line, phrases) in cases {
        let error = error_in(toml);
        let lines: Vec<_> = error.diagnostics().iter().map(|one| one.line()).collect();
        if lines != [Some(line)] || !phrases.iter().all(|one| error.to_string().contains(one)) {
            wrong += &format!("{toml}\ngives {error}\n\n");
        }
    }
    assert!(wrong.is_empty(), "{wrong}");
}

#[test]
fn every_bad_entry_is_listed_in_order() {
    let toml =
        "[set.S]\na = '('\nb = '['\n[regex]\nA = \"\\d\"\nOK = 'a'\nb-c = 'a'\nD = 4\nE = '*'";
    let path = Folder::new();
    let path = path.write("rules.toml", toml);
    let error = Bundle::from_file(&path).unwrap_err();
    let lines: Vec<_> = error.diagnostics().iter().filter_map(|one| one.line()).collect();
    assert_eq!(lines, [2, 3, 5, 7, 8, 9]);
    assert!(format!("{error:?}").contains(&format!("\n{}:9: `E`: ", path.display())), "{error:?}");
}

#[test]
fn a_legacy_code_page_is_named() {
    let folder = Folder::new();
    let error =
        Bundle::from_file(folder.write("old.toml", b"[regex]\r\nA = 'caf\xE9'")).unwrap_err();
    assert!(error.to_string().contains("old.toml:2: byte 0xE9 is not UTF-8"), "{error}");
    assert!(error.to_string().ends_with("save the file as UTF-8"));
}

#[test]
fn the_builder_is_checked_like_a_file() {
    let faulty = [
        (Bundle::new().regex("A", "a").regex("A", "b"), "duplicate"),
        (Bundle::new().set("A", [("k", "a"), ("k", "b")]), "duplicate"),
        (Bundle::new().define("k", "a").define("k", "b"), "duplicate"),
        (Bundle::new().regex("A: u8 = 0; static B", "a"), "identifier"),
        (Bundle::new().regex("", "a"), "identifier"),
        (Bundle::new().option("bytes", "yes"), "`true` or `false`"),
        (Bundle::new().option("line_terminator", b'\0').option("max_states", -1), "whole number"),
        (Bundle::new().runtime("a; b"), "not a path"),
        (Bundle::new().entry(Entry::set("A", [Entry::set("B", [])])), "member of a set"),
        (Bundle::new().entry(Entry::regex("A", "a").matches(b"a\xFF")), "not UTF-8"),
    ];
    for (bundle, phrase) in faulty {
        let error = bundle.to_rust().expect_err(phrase);
        assert!(error.to_string().contains(phrase), "{error}");
    }
}
