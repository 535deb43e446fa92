dfagen::dfa! {
    fn no_start(&str) -> bool = automaton { accept b; a -> b: 'x'; };
    fn no_accept(&str) -> bool = automaton { start a; a -> a: 'x'; };
    fn misspelt_accept(&str) -> bool = automaton { start idle; accept dnoe; idle -> done: 'x'; };
    fn misspelt_target(&str) -> bool = automaton {
        start idle;
        accept idle;
        idle -> runing: 'x';
        running -> idle: 'y';
    };
    fn misspelt_keyword(&str) -> bool = automaton { strat a; accept a; };
    fn bare_digit(&str) -> bool = automaton { start a; accept a; a -> a: 0; };
}

fn main() {
    let _ = [no_start, no_accept, misspelt_accept, misspelt_target, misspelt_keyword, bare_digit];
}
