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

fn main() {}
