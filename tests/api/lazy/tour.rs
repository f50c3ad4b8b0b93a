use engine::{
    Captures, Regex, regex, regex_captures, regex_captures_iter, regex_find, regex_if,
    regex_is_match, regex_replace, regex_replace_all, regex_switch,
};

/// A line for each use of each macro.
pub fn tour(text: &str) -> Vec<String> {
    let mut lines = Vec::new();
    macro_rules! show {
        ($($value:expr),* $(,)?) => {
            $(lines.push(format!("{} = {:?}", stringify!($value), $value));)*
        };
    }
    let (owned, bytes) = (text.to_owned(), text.as_bytes());
    let word: &Regex = regex!("tom|finn"i);
    show!(word.as_str(), word.find(text), regex!("^f.*"m).find(text));
    show!(regex!("x.+"sU).find(text), regex!(r"\d + x"x).find(text), regex!(r"\w+$"B).find(bytes));
    show!(
        regex_is_match!("^tom$"i, text),
        regex_is_match!(r"\d", &owned,),
        regex_is_match!("é"B, bytes),
        regex_find!(r"\d+", text),
        regex_find!(r"a.b"is, &text.to_lowercase()),
        regex_find!(r"\d+"B, bytes),
        regex_captures!(r"\d+", text),
        regex_captures!(r"(\d+)(px)?(?<rest>x\d)?", text),
        regex_captures!("(t)(o)?"i, &owned,),
        Vec::from_iter(regex_captures_iter!(r"(\d)x(\d)", text).map(|it| it.extract::<2>())),
        regex_captures_iter!("[a-z]"iB, bytes).count(),
    );

    let (mut count, swap) = (0, |it: &Captures| format!("{}x{}", &it[2], &it[1]));
    show!(
        regex_replace!(r"(\d)x(\d)", text, "$2*$1"),
        regex_replace!(r"(\d)x(\d)", text, swap),
        regex_replace!(r"(\d+)(px)?", &owned, |all, n, unit| format!("[{all}|{n}|{unit}]"),),
        regex_replace!("o"i, text, move |_| bytes.len().to_string()),
        regex_replace_all!(r"(\d)x(\d)", text, swap),
        regex_replace_all!(r"\b", text, String::from("|")),
        regex_replace_all!(r"(\w)\w*", text, |_, first: &str| -> String { first.to_uppercase() }),
        regex_replace_all!(r"\d", text, |_| {
            count += 1;
            count.to_string()
        }),
        count,
    );

    macro_rules! length_of_name {
        ($pattern:literal) => {
            regex_if!($pattern, text, name.len())
        };
    }
    let name = "outer";
    show!(
        regex_if!(r"(?<name>\w+)=(?<value>\d)(?<unused>!)?", text, format!("{name}:{value}")),
        regex_if!("tom"i, &owned, name,),
        length_of_name!(r"(?<name>\w+)"),
    );

    let mut reads = 0;
    show!(
        regex_switch!(text,
            r"^(?<name>tom)$"i => name.to_owned(),
            r"(?<w>\d)x(?<h>\d)" => { [w, h].join("*") }
            "digits" => std::collections::HashMap::<u8, u8>::new().len().to_string(),
        ),
        regex_switch!({ reads += 1; text }, "^$" => 0, "type" => 1),
        reads,
        leave_early(text),
        measure(text),
    );
    lines
}

fn leave_early(text: &str) -> Result<Option<u8>, String> {
    Ok(regex_switch!(text,
        "no" => return Err(text.to_owned()),
        r"(?<number>\d+)" => number.parse().map_err(|_| number)?,
    ))
}

/// The type that is expected of the result reaches the body.
fn measure(text: &str) -> Option<usize> {
    type Measure = Box<dyn Fn(&str) -> usize>;
    let measure: Option<Measure> = regex_if!("o"i, text, Box::new(|s| s.len()));
    Some(measure?(text))
}
