dfagen::dfa! {
    fn misspelt(&str) -> Option<u8> = match { "(?<year>[0-9]+)" as (yaer: u8) => yaer };
    fn unnamed(&str) -> Option<u8> = match { "([0-9]+)" as (n: u8) => n };
    fn optional(&str) -> Option<&str> = match { "a(?<tail>b)?" as (tail: &str) => tail };
    fn twice(&str) -> Option<u8> = match { "(?<n>1)" as (n: u8, n: u8) => n };
    const fn constant(&str) -> Option<u8> = match { "(?<n>1)" as (n: u8) => n };
    fn unread(&str) -> bool = "(?<word>[a-z]+)";

    regex BOOLEAN(&str) = "(?<name>[a-z]+)" - "if";
    regex SAME_NAME(&str) = "(?<x>a)" "(?<x>b)";
    regex SYMBOLS(&[u16]) = 1;

    lexer css(&str) {
        token Size(n: u32, units: &str) = "(?<n>[0-9]+)(?<unit>px|em)";
        token Sign(sign: &str) = "(?<sign>-)|[+]";
    }

    fn too_few(&str) -> [bool; 3] = set("a", "b");
    fn no_array(&str) -> bool = set("a", "b");
}

fn main() {
    let _ = (misspelt(""), unnamed(""), optional(""), twice(""), constant(""), unread(""));
    let _ = BOOLEAN.captures("").map(|found| found.name);
    let _ = (SAME_NAME.find(""), css::lex("").values(), too_few(""));
}
