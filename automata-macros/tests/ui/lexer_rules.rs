dfagen::dfa! {
    lexer empty(&str) { token Digits = "[0-9]*"; skip " *"; }
    lexer shadowed(&str) {
        token Lower = "[a-z]+";
        token Upper = "[A-Z]+";
        token Keyword = "if|IF";
        literal Plus = "+", Add = "+";
    }
    lexer impossible(&str) { token Nothing = "a" & "b"; token Name = "[a-z]+"; }
    lexer lazy(&str) { token Comment = r"/\*.*?\*/"; }
    lexer modes(&str) {
        literal Quote = "\"" => push(strng);
        mode string { literal Quote = "\"" => pop; }
    }
    lexer unreachable(&str) {
        token Name = "[a-z]+";
        mode lonely { token Number = "[0-9]+"; }
    }
    lexer no_rules(&str) {}
}

fn main() {
    let _ = empty::lex("").any(|token| token.kind == empty::Kind::Digits);
    let _ = shadowed::lex("").any(|token| token.kind == shadowed::Kind::Keyword);
    let _ = (impossible::Kind::Nothing, lazy::Kind::Comment);
    let _ = (modes::Mode::String, unreachable::Kind::Number);
    no_rules::lex_into("", &mut Vec::new());
}
