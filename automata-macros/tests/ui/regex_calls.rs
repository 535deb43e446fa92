fn main() {
    let _ = dfagen::regex!(r"(?<day>\d+").is_match("");
    let _ = dfagen::regex!(r"(?<day>\d+)").captures("").map(|found| found.dya);
    let _ = dfagen::regex!(r"(a)\1").is_match("");
    let _ = dfagen::regex!();
    let _ = dfagen::regex!("a", "b").is_match("");
}
