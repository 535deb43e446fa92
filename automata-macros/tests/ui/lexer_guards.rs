dfagen::dfa! {
    lexer looking_back(&str) {
        token Far = 'a' if prev(r"\. *");
        token Long = 'b' if prev("x{257}");
        token Never = 'c' if next('c') && !prev("x?");
    }
    lexer either(&str) { token A = 'a' if prev('b') || next('c'); }
    lexer in_a_circle(&str) {
        token Text = "[^<]*" => goto(tag);
        mode tag { literal Open = "<" => goto(main); skip "" => goto(main); }
    }
    lexer in_and_out(&str) {
        skip "" if next("[a-z0-9]") => push(word);
        mode word { token Word = "[a-z]+"; skip "" => pop; }
    }
    lexer at_the_end(&str) { token A = 'a'; token End = r"\z" => pop, push(main); }
    lexer at_each_line(&str) { token A = 'a'; token End = "(?m)$"; }
}

fn main() {}
