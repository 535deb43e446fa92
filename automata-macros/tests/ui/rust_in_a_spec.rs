// An error in the user's own Rust is rustc's, and points into the spec.

dfagen::dfa! {
    lexer missing(&str) { token A = 'a' => with(nowhere); }
    fn mistyped(&str) -> u8 = match { "a" => "one", _ => 2 };
}

fn main() {
    let _ = (missing::lex("").count(), mistyped(""));
}
