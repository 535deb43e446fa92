dfagen::dfa! {
    #[dfa(mode_depth = 1000000)]
    lexer deep(&str) { token A = 'a'; }
    #[dfa(read)]
    fn not_a_lexer(&str) -> bool = 'a';
    lexer misplaced(&str) { #[dfa(safe)] token A = 'a'; }
    lexer states(&str) { state u8; state u16; token A = 'a'; }
    lexer twins(&str) {
        token A = 'a' => goto(inner);
        mode inner { skip 'b'; }
        mode inner { skip 'c'; }
    }
}

fn main() {
    let _ = deep::lex("").count() + misplaced::lex("").count()
        + states::lex("").count() + twins::lex("").count();
    let _ = not_a_lexer("");
}
