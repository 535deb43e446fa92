dfagen::dfa! {
    fn unclosed(&str) -> bool = "ab(cd";
    fn backwards(&str) -> bool = "é[z-a]";
    fn backreference(&str) -> bool = r"(a|b)\1";
    fn look_ahead(&str) -> bool = "a(?=b)";
    fn look_behind(&str) -> bool = "(?<!a)b";
    fn property(&str) -> bool = r"\p{Letterr}";
    fn escape(&str) -> bool = r"\q";
    const fn not_utf8(&str) -> bool = r"(?-u:\xFF)";
    fn half_a_character(&str) -> bool = b'\xC3';
    fn course(&[u8]) -> bool = textbook("(0+1)+");
}

const _: bool = not_utf8("");

fn main() {
    let _ = [unclosed, backwards, backreference, look_ahead, look_behind];
    let _ = [property, escape, half_a_character];
    let _: bool = course(b"");
}
