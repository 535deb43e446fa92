dfagen::dfa! {
    use "missing.dfa";
    fn from_the_missing_file(&str) -> bool = digit;
    fn list(&str) -> bool = words("missing.words");
}

fn main() {
    let _ = [from_the_missing_file, list];
}
