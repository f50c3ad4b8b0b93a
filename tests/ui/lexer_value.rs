#[derive(regex_aot::Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u32),
}

fn main() {}
