dfagen::dfa! {
    let no_semicolon = 'a'
    fn no_operand(&str) -> bool = no_semicolon |;
    fn lazy(&str) -> bool = any*? 'a';
    fn no_count(&str) -> bool = repeat('a', 3..=2);
    fn named_input(text: &str) -> bool = 'a';
    fn no_result(&str) = 'a';
    fn byte_string(&[u8]) -> bool = b"abc";
    asert no_semicolon == 'a';
    assert no_semicolon = 'a';
    "unnamed";
}

fn main() {
    let _ = [no_operand, lazy, no_count, named_input, no_result];
    let _: bool = byte_string(b"");
}
