dfagen::dfa! {
    fn text_among_values(&[u32]) -> bool = 5 'a';
    fn not_a_byte(&[u8]) -> bool = 'a' 256;
    fn iterator(&[u32]) -> impl Iterator<Item = Range<usize>> = find_iter(5);
    fn shadowed(&[u32]) -> Option<u8> = match { 5+ => 0, 5 5 => 1 };
    fn wide(&[u32]) -> bool = 0..=100_000;
    fn part_of_a_pattern(&str) -> bool = !grammar { S -> 'a' S 'b' | eps; };
    fn reversed_variable(&str) -> bool = grammar { S -> 'a' reverse(S); };
    assert 5 10 <= 5 5;
}

fn main() {
    let _ = (text_among_values(&[1]), shadowed(&[1]), wide(&[1]));
}
