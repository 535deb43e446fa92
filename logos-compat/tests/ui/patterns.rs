use logos::Logos;

#[derive(Logos)]
#[logos(subpattern early = "(?&late)", subpattern late = "a)(b")]
enum Malformed {
    #[regex("a(b")]
    Open,
    #[regex("(?&none)|(?&early)")]
    Unknown,
    #[regex(b"\xFF")]
    NotText,
    #[regex(r"(a)\1")]
    Backreference,
    #[regex("x*")]
    Empty,
}

#[derive(Logos)]
#[logos(skip "[ \t]")]
enum Tied {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("\t")]
    Tab,
    // These tie only where a third outranks both, or on different sides of an assertion.
    #[regex("<[<=]")]
    #[regex("[<>]=")]
    #[token("<=", priority = 9)]
    #[regex(r"A(?-u:\b)")]
    #[regex(r"A(?-u:\B)")]
    Fine,
}

#[derive(Logos)]
enum Large {
    #[regex("(((a{100}){100}){100}){100}")]
    Run,
}

fn main() {
    Malformed::lexer("").next();
    Tied::lexer("").next();
    Large::lexer("").next();
}
