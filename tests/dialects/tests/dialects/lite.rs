//! `ascii_classes`, against `regex-lite`.

use engine_tests::{VARIANTS, captures_all, load, vary};
use regex_compile::Options;
use regex_testkit::generate::Rng;
use regex_testkit::groups_of;

use crate::{STR, draw, perl_options, scaled, seed, spans};

#[test]
fn ascii_classes_agree_with_regex_lite() {
    const PARTS: &str = r"k¦S¦é¦.¦\d¦\D¦\w+¦\W¦(\s)¦\S*¦\b¦\B¦\<¦\b{end}¦[^k]¦[j-t]¦[^\W\d]¦[à-ſ]¦[\Dé]¦[[:upper:]]¦[[:^alpha:]]¦(?i)¦(?i)¦|";
    const LETTERS: &str = "k¦K¦\u{212A}¦s¦S¦ſ¦é¦É¦1¦٣¦_¦ ¦\x0B¦\u{A0}¦\n¦🦀";
    let (mut options, mut rng) = (Options::default(), Rng::with_seed(seed(6)));
    options.ascii_classes = true;
    for round in 0..scaled(600) {
        let pattern = draw(&mut rng, PARTS, 4);
        let ours = load(&pattern, &vary(&options, round % VARIANTS));
        let theirs = regex_lite::Regex::new(&pattern).unwrap();
        for text in (0..20).map(|_| draw(&mut rng, LETTERS, 8)) {
            let expected =
                Vec::from_iter(theirs.captures_iter(&text).map(|it| groups_of!(&it, it.len())));
            let found = captures_all(&ours.program(), text.as_bytes());
            assert_eq!(found, expected, "{pattern} in {text:?}");
        }
    }
}

#[test]
fn properties_stay_and_either_syntax_takes_the_option() {
    for mut options in [Options::default(), perl_options(STR)] {
        options.ascii_classes = true;
        assert_eq!(spans(r"\w\b\p{Greek}.", &options, "éα. aαé"), [(6, 11)]);
        assert_eq!(spans("(?i)ké", &options, "\u{212A}é KÉ Ké"), [(10, 13)]);
    }
}
