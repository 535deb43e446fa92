//! A copy of the stack of modes takes no loop and no clone of the user's, so only a count of
//! instructions shows it.

use dfagen_tests::compiled::{Case, InstructionCounter, Route};

fn counter(mode_depth: usize) -> InstructionCounter {
    InstructionCounter::new(&Case::new(format!(
        r#"#[dfa(mode_depth = {mode_depth})] pub lexer t(&str) {{
            state usize;
            token K0 = "[a-z]+";
            skip ' ' => with(in_turn);
            skip '(' => push(inner);
            mode inner {{ token K0 = "[a-z]+"; skip ')' => pop; skip '(' => push(main); }}
        }}"#
    )))
}

#[test]
#[ignore = "needs valgrind; .ci/run runs it"]
fn peek_and_chunks_do_not_copy_the_stack() {
    let input = "one (two) three (four(five ".repeat(100);
    let (mut shallow, mut deep) = (counter(256), counter(65_536));
    for route in [Route::Peek, Route::Chunks] {
        let with_few = shallow.count(route, 1000, input.as_bytes()).auto;
        let with_many = deep.count(route, 1000, input.as_bytes()).auto;
        assert!(
            with_many < 2 * with_few,
            "{route:?} takes {with_many} instructions, and {with_few} with a small stack"
        );
    }
}
