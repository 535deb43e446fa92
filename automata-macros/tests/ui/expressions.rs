fn main() {
    let unclosed = dfagen::dfa!("[a-z");
    let exponential = dfagen::dfa!("[01]*1[01]{40}");
    let bytes = dfagen::dfa!(r"(?-u:\xFF)");
    let nothing = dfagen::dfa!();
    let _: [bool; 4] = [unclosed("a"), exponential("1"), bytes(""), nothing("")];
}
