dfagen::dfa! {
    #[dfa(backend = "jit")]
    fn backend(&str) -> bool = 'a';
    #[dfa(saef)]
    fn misspelt(&str) -> bool = 'a';
    #[dfa(max_states = "many")]
    fn not_a_number(&str) -> bool = 'a';
    #[dfa(safe)]
    let on_a_let = 'a';
    #[dfa(max_states = 10)]
    fn too_large(&str) -> bool = "[01]*1[01]{4}";
}

fn main() {
    let _ = [backend, misspelt, not_a_number, too_large];
}
