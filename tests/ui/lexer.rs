use regex_aot::Lexer;

#[derive(Lexer)]
enum Empty {
    #[regex("[a-z]*")]
    Word,
}

#[derive(Lexer)]
enum Impossible {
    #[token("a")]
    A,
    #[regex(r"b\bc")]
    Never,
}

#[derive(Lexer)]
enum Hidden {
    #[regex("[a-z]+")]
    Word,
    #[regex("if|else")]
    Keyword,
}

#[derive(Lexer)]
#[lexer(skip r"\s+")]
enum BadPattern {
    #[regex("(a")]
    A,
}

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
enum Subpattern {
    #[regex("(?&digit)")]
    Digit,
}

#[derive(Lexer)]
enum UnknownSetting {
    #[token("a", priorty = 2)]
    A,
}

#[derive(Lexer)]
enum TwoFields {
    #[token("a")]
    A(u8, u8),
}

#[derive(Lexer)]
enum NoToken {
    A,
}

#[derive(Lexer)]
struct NoEnum;

#[derive(regex_aot::logos::Logos)]
enum Tied {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Number,
}

#[derive(regex_aot::logos::Logos)]
enum FarAhead {
    #[regex("a(?=bc)")]
    A,
}

#[derive(regex_aot::logos::Logos)]
#[logos(source = [u8])]
enum Source {
    #[token("a")]
    A,
}

#[derive(regex_aot::logos::Logos)]
enum Generic<T> {
    #[token("a")]
    A(T),
}

fn main() {}
