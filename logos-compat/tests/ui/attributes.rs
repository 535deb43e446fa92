use logos::Logos;

#[derive(Logos)]
#[logos(extras = u8, extras = u16, source = [u8], utf8 = 0, colour = 3, error(u8, with = f))]
#[token("x")]
enum Options {
    #[token]
    Bare,
    #[token('a')]
    Character,
    #[token("b", priority = -1)]
    #[token("c", weight = 1)]
    #[token("d", ignore(ascii_case))]
    #[token("e", "f")]
    #[token("g", logos::skip, callback = logos::skip)]
    Arguments,
    #[token("h")]
    Pair(u8, u8),
    #[error]
    #[logos(skip " ")]
    Old,
}

#[derive(Logos)]
struct NoEnum;

#[derive(Logos)]
enum Lifetimes<'a, 'b> {
    Both(&'a str, &'b str),
}

#[derive(Logos)]
enum Generic<T> {
    Any(T),
}

#[derive(Logos)]
#[logos(lifetime = 'b)]
enum Misnamed<'a> {
    Text(&'a str),
}

fn main() {
    Options::lexer("").next();
}
