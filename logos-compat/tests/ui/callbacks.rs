use logos::Logos;

#[derive(Logos)]
#[logos(skip(" ", |_| true))]
enum Token {
    #[token("a", |_| 1_u8)]
    Unit,
    #[token("b", |lexer| lexer.slice())]
    Number(u8),
    #[token("c", |lexer| lexer.slice().parse::<u8>())]
    Parsed(u8),
    #[token("d")]
    NoCallback(u8),
}

fn main() {}
