struct Point;
struct Silent;
struct Fault;

enum Tok {
    Int(u8),
    Comma(char),
    Place(Point),
    Length(u8),
    Quiet(u8),
}

dfagen::dfa! {
    lexer with_enum(&str) -> Tok {
        token Int(u8) = "[0-9]+";
        literal Plus = "+", Comma = ",";
        token Name(&str) = "[a-z]+";
        token Place(Point) = "@";
        token Length(u8) = "=+" => value(|text| text.len());
        token Quiet(u8) = "!" => try_value(|_| Err(Silent));
    }

    lexer with_error(&str) {
        error Fault;
        token Int(u8) = "[0-9]+";
    }
}

fn main() {}
