dfagen::dfa! {
    fn lazy_prefix(&str) -> Option<usize> = prefix("a.*?b");
    let tag = "<.+?>";
    fn lazy_by_name(&str) -> Option<Range<usize>> = find(tag);
    fn lazy_by_flag(&str) -> impl Iterator<Item = Range<usize>> = find_iter("(?U)a+");
    fn wrong_type(&str) -> Option<usize> = find("a");
    fn no_search(&str) -> Option<Range<usize>> = "a";
    const fn constant(&str) -> Option<Range<usize>> = find("a");
    fn trailing(&str) -> Option<usize> = prefix("a") "b";
    fn nested(&str) -> bool = "a" find("b");
    struct Broken(&[u8]) = "(";
}

fn main() {
    let _: [Option<usize>; 3] = [lazy_prefix(""), wrong_type(""), trailing("")];
    let _ = [lazy_by_name(""), lazy_by_flag("").next(), no_search(""), constant("")];
    let mut stream = Broken::new();
    stream.feed(b"");
    let _ = stream.is_match() || stream.is_dead() || nested("");
}
