//! Looking ahead and lexing in chunks copy no more of a lexer than they must, and leave no trace.

use dfagen::dfa;
use std::cell::Cell;
use std::iter;

thread_local!(static CLONES: Cell<usize> = const { Cell::new(0) });

/// A state that grows with the input, and counts its clones.
#[derive(Debug, Default, PartialEq)]
pub struct Starts(Vec<usize>);

impl Clone for Starts {
    fn clone(&self) -> Self {
        CLONES.set(CLONES.get() + 1);
        Self(self.0.clone())
    }
}

dfa! {
    #[dfa(read)]
    lexer lines(&str) {
        state Starts;
        token Odd;
        token Word = "[a-z]+" => with(word);
        token Number = "[0-9]+";
        token Quoted = '<' => with(quoted);
        skip ' ';
        skip '\n' => with(line_end);
    }
}

/// Only reads the state.
fn word(hook: &mut lines::Hook) {
    if hook.state().0.len() % 2 == 1 {
        hook.set_kind(lines::Kind::Odd);
    }
}

fn line_end(hook: &mut lines::Hook) {
    let end = hook.span().end;
    hook.state_mut().0.push(end);
}

/// Changes the state and the modes before it can know that its chunk is too short.
fn quoted(hook: &mut lines::Hook) {
    line_end(hook);
    hook.push(lines::Mode::Main);
    match hook.rest().find('>') {
        Some(at) => hook.extend(at + 1),
        None => hook.fail(),
    }
}

/// How often the state is cloned, with a `peek` before each token.
fn clones_by_peek(source: &str) -> usize {
    let mut lexer = lines::lex(source);
    CLONES.set(0);
    for token in lines::lex(source) {
        assert_eq!([lexer.peek(), lexer.next()], [Some(token); 2]);
    }
    CLONES.get()
}

#[test]
fn peek_copies_the_state_only_for_a_hook_that_changes_it() {
    assert_eq!(clones_by_peek("1 2 one two"), 0);
    assert_eq!(clones_by_peek("one\ntwo three"), 1);
    assert_eq!(clones_by_peek("one\n\n\ntwo\n\nthree"), 2);
}

/// How often the state is cloned, in chunks of `size` bytes.
fn clones_in_chunks(source: &str, size: usize) -> usize {
    CLONES.set(0);
    let (mut chunked, mut tokens) = (lines::Chunked::new(), Vec::new());
    for end in (0..source.len()).step_by(size) {
        let _ = chunked.feed(&source[chunked.offset()..end], &mut tokens);
    }
    chunked.finish(&source[chunked.offset()..], &mut tokens);
    let mut whole = lines::lex(source);
    assert!(whole.by_ref().eq(tokens));
    assert_eq!(chunked.state(), whole.state());
    assert_eq!(chunked.depth(), whole.depth());
    CLONES.get()
}

#[test]
fn chunks_copy_the_state_once_if_no_hook_waits() {
    for size in [1, 7, 1000] {
        assert_eq!(clones_in_chunks(&"one two ".repeat(500), size), 0);
        assert_eq!(clones_in_chunks(&"one two\n".repeat(500), size), 1);
    }
}

#[test]
fn a_hook_that_waits_costs_one_copy() {
    let source = format!("{}<{}>", "one\n".repeat(50), "-".repeat(100)).repeat(40);
    for size in [1, 90, 1000] {
        let (clones, chunks) = (clones_in_chunks(&source, size), source.len() / size);
        assert!((2..=chunks + 1).contains(&clones), "{clones} in {chunks}");
    }
}

#[test]
fn a_reader_copies_the_state_once() {
    let source = "one two\n".repeat(50_000);
    let mut reader = lines::lex_reader(source.as_bytes());
    CLONES.set(0);
    assert_eq!(reader.by_ref().count(), 100_000);
    assert_eq!((reader.state().0.len(), CLONES.get()), (50_000, 1));
}

#[test]
fn chunks_may_go_on_after_finish() {
    let (mut chunked, mut tokens) = (lines::Chunked::new(), Vec::new());
    assert_eq!(chunked.feed("\n ", &mut tokens), 2);
    chunked.finish("\n", &mut tokens);
    assert_eq!(chunked.feed("even ", &mut tokens), 5);
    assert_eq!(tokens[0].kind, lines::Kind::Word);
}

dfa! {
    lexer counting(&str) {
        state Cell<usize>;
        token Dot = '.' => with(|hook| hook.state().set(hook.state().get() + hook.rest().len()));
    }
}

#[test]
fn a_state_that_changes_through_a_cell_is_copied_too() {
    let mut lexer = counting::lex("...");
    assert_eq!(lexer.peek(), lexer.next());
    assert_eq!(lexer.state().get(), 2);

    // Only the first hook ends far enough from the end of the chunk.
    let mut chunked = counting::Chunked::new();
    assert_eq!(chunked.feed(&".".repeat(65), &mut Vec::new()), 1);
    assert_eq!(chunked.state().get(), 64);
}

dfa! {
    #[dfa(mode_depth = 300)]
    lexer nested(&str) {
        token InMain = 'x';
        skip '(' => push(main);
        skip '[' => push(other);
        skip ')' => pop;
        skip '!' => with(swap);
        mode other {
            token InOther = 'x';
            skip '(' => push(main);
            skip '[' => push(other);
            skip ')' => pop;
            skip '!' => with(swap);
        }
    }
}

/// Replaces a saved mode, and reads on so that it waits near the end of a chunk.
fn swap(hook: &mut nested::Hook) {
    let _ = hook.rest();
    hook.pop();
    hook.goto(nested::Mode::Other);
    hook.push(nested::Mode::Main);
}

/// The kinds that `nested` must give, by a stack whose top is the current mode.
fn nested_kinds(source: &str) -> Vec<nested::Kind> {
    use nested::Kind::{Error, InMain, InOther};
    let (mut stack, mut kinds) = (vec![InMain], Vec::new());
    for symbol in source.chars() {
        let depth = stack.len() - 1;
        match symbol {
            'x' => kinds.push(stack[depth]),
            '(' if depth < 300 => stack.push(InMain),
            '[' if depth < 300 => stack.push(InOther),
            ')' if depth > 0 => stack.truncate(depth),
            '!' => {
                kinds.extend((depth == 0).then_some(Error));
                stack.truncate(depth.saturating_sub(1));
                stack.extend([InOther, InMain]);
            }
            _ => kinds.push(Error),
        }
    }
    kinds
}

#[test]
fn skipped_rules_go_up_and_down_a_deep_stack() {
    let mut rng = dfagen_tests::random::rng();
    let mut source = String::new();
    for _ in 0..300 {
        let symbols = rng.choice(["([", "([!", ")", ")x", "([)!x"]).unwrap();
        for _ in 0..rng.usize(..150) {
            source.push(rng.choice(symbols.as_bytes()).copied().unwrap().into());
        }
        source.push('x');
    }
    let wanted = nested_kinds(&source);

    let mut lexer = nested::lex(&source);
    let peeked = iter::from_fn(|| {
        let token = lexer.peek();
        lexer = lexer.clone();
        assert_eq!(token, lexer.next());
        token
    });
    assert!(peeked.map(|token| token.kind).eq(wanted.iter().copied()));

    let (mut chunked, mut tokens) = (nested::Chunked::new(), Vec::new());
    for end in (0..source.len()).step_by(100) {
        let _ = chunked.feed(&source[chunked.offset()..end], &mut tokens);
    }
    chunked.finish(&source[chunked.offset()..], &mut tokens);
    assert!(tokens.iter().map(|token| token.kind).eq(wanted));
}

#[test]
fn checkpoints_compare_only_the_modes_that_are_saved() {
    let after = |source: &str| {
        let mut lexer = nested::lex(source);
        lexer.next();
        let mut checkpoint = lexer.checkpoint();
        checkpoint.offset = 0;
        checkpoint
    };
    let deep_and_back = format!("[({}{}x", "[".repeat(100), ")".repeat(100));
    assert_eq!(after("[(x"), after(&deep_and_back));
    assert_ne!(after("[(x"), after("((x"));
}

#[test]
fn restore_brings_back_the_state_and_the_modes() {
    let mut lexer = lines::lex("a\n<>\nb");
    let start = lexer.checkpoint();
    let tokens: Vec<_> = lexer.by_ref().take(2).collect();
    let middle = lexer.checkpoint();
    let last = lexer.next();
    lexer.restore(start);
    assert_eq!((lexer.depth(), lexer.state().0.len()), (0, 0));
    assert_eq!(lexer.next(), Some(tokens[0]));
    lexer.restore(middle);
    assert_eq!((lexer.depth(), lexer.state().0.len()), (1, 2));
    assert_eq!(lexer.next(), last);
}
