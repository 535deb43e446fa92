dfagen::dfa! {
    fn shadowed(&str) -> Option<u8> = match { "[a-z]+" => 1, "[0-9]+" => 2, "if|42" => 3 };
    fn twice(&str) -> Option<u8> = match { "if" => 1, "else" => 2, "if" => 3 };
    fn impossible(&str) -> Option<u8> = match { "a" & "b" => 1, "c" => 2 };
    fn after_the_last(&str) -> Option<u8> = match { _ => 1, "a" => 2 };
    fn no_last_resort(&str) -> u8 = match { "a" => 1 };
    fn no_comma(&str) -> Option<u8> = match { "a" => 1 "b" => 2 };
    fn no_value(&str) -> Option<u8> = match { "a" => };
}

fn main() {
    let _ = [shadowed, twice, impossible, after_the_last, no_comma, no_value]
        .map(|f| f("") == Some(no_last_resort("")));
}
