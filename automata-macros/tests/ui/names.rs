dfagen::dfa! {
    let digit = "[0-9]";
    let digit = '0';
    let any = "(?s).";
    fn misspelt(&str) -> bool = digti+;
    fn unknown(&str) -> bool = hello;
    fn call(&str) -> bool = revers(digit);
    fn twice(&str) -> bool = 'a';
    fn twice(&str) -> bool = 'b';
    fn loop(&str) -> bool = 'a';
}

fn main() {
    let _ = [misspelt, unknown, call, twice];
}
