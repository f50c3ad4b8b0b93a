//! A lexer with hundreds of keywords.

use regex_aot::logos::Logos;

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn each_keyword_is_told_from_the_names_that_are_like_it() {
    for (index, word) in WORDS.iter().enumerate() {
        let (upper, name) = (word.to_uppercase(), WORDS.len());
        let text = format!("{word} {upper} {word}z {word}яz я{word}");
        let found = Vec::from_iter(Large::lexer(&text).map(|it| it.map(|it| it as usize)));
        let expected = [index, if index % 4 == 3 { index } else { name }, name, name, name];
        assert_eq!(found, expected.map(Ok), "{text}");
    }
}
