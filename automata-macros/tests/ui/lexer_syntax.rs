dfagen::dfa! {
    lexer broken(&str) {
        tokn Name = "[a-z]+";
        token Error = "!";
        literal Digits = any+;
        token Guarded = "a" if follows("b");
        token Acting = "b" => psh(main);
        token Unclosed = "[0-9";
        #[cfg(unix)]
        token Sometimes = "c";
        let inside = "d";
        mode outer { mode inner {} }
    }
}

fn main() {
    use broken::Kind::{Acting, Digits, Guarded, Name, Sometimes, Unclosed};
    let kinds = [Name, Digits, Guarded, Acting, Unclosed, Sometimes];
    let _ = broken::lex("").any(|token| kinds.contains(&token.kind));
}
