//! A lexer that a parser looks ahead in and steers, and state that borrows.

use dfagen::dfa;

dfa! {
    lexer page(&str) {
        state usize;
        skip ' ';
        token Word = "[a-zé]+" => with(|hook| *hook.state_mut() += 1);
        literal Open = "(" => push(main), Close = ")" => pop;
        literal Swap = "~" => pop, push(raw);
        skip ';' => with(|hook| for _ in 0..3 { hook.emit(page::Kind::Close) });
        pub mode raw {
            token Text = "[^)]+";
            literal Close = ")" => pop;
        }
    }
}
use page::{Kind, Mode, SteerError};

fn texts(lexer: page::Lexer<'_>) -> Vec<&str> {
    let source = lexer.source();
    lexer.map(|token| token.text(source)).collect()
}

#[test]
fn looking_ahead_moves_nothing_and_runs_each_hook_once() {
    let source = "a (b c) d e f g h i";
    let tokens: Vec<_> = page::lex(source).collect();
    let mut lexer = page::lex(source);
    lexer.nth(1);
    for n in (0..8).rev() {
        assert_eq!(lexer.peek_nth(n), Some(tokens[2 + n]));
    }
    assert_eq!(lexer.peek_nth(8), None);
    assert_eq!(lexer.peek_nth(usize::MAX), None);
    assert_eq!((lexer.span(), lexer.slice(), lexer.depth()), (2..3, "(", 1));
    assert_eq!((lexer.offset(), lexer.peek()), (3, Some(tokens[2])));
    assert_eq!(lexer.next_if(Kind::Open), None);
    assert_eq!(lexer.next_if(Kind::Word), Some(tokens[2]));
    assert!(lexer.by_ref().eq(tokens[3..].iter().copied()));
    assert_eq!((*lexer.state(), lexer.slice()), (9, "i"));
}

#[test]
fn steering_drops_the_tokens_ahead_and_undoes_their_modes_but_not_their_state() {
    let mut lexer = page::lex("(a ~b) c");
    lexer.next();
    assert_eq!(lexer.peek_nth(4).unwrap().kind, Kind::Word);
    lexer.goto(Mode::Raw);
    assert_eq!((lexer.depth(), *lexer.state()), (1, 2));
    assert_eq!(texts(lexer.clone()), ["a ~b", ")", "c"]);
    assert_eq!(lexer.push(Mode::Main), Ok(()));
    assert_eq!(lexer.next().unwrap().kind, Kind::Word);
    assert_eq!((lexer.pop(), lexer.mode()), (Ok(()), Mode::Raw));
}

#[test]
fn steering_that_fails_changes_nothing() {
    let mut lexer = page::lex("é a");
    let first = lexer.peek_nth(0);
    assert_eq!(lexer.pop(), Err(SteerError::NothingToPop));
    for offset in [1, 5, usize::MAX] {
        assert_eq!(lexer.seek(offset), Err(SteerError::BadOffset));
    }
    assert_eq!((lexer.next(), *lexer.state()), (first, 1));
    for _ in 0..64 {
        lexer.push(Mode::Main).unwrap();
    }
    assert_eq!(lexer.push(Mode::Raw), Err(SteerError::TooDeep));
    assert_eq!((lexer.mode(), lexer.depth()), (Mode::Main, 64));
}

#[test]
fn a_lexer_starts_and_goes_on_only_between_characters() {
    let source = "éa b";
    assert_eq!(texts(page::lex_at(source, 1)), ["a", "b"]);
    assert_eq!(page::lex_at(source, 99).offset(), 5);
    let mut lexer = page::lex(source);
    lexer.nth(5);
    assert_eq!(lexer.seek(2), Ok(()));
    assert_eq!(texts(lexer), ["a", "b"]);
}

#[test]
fn emitted_tokens_survive_a_change_of_mode_but_not_a_seek() {
    for ahead in 0..5 {
        let mut lexer = page::lex("; a b");
        assert_eq!(lexer.next().unwrap().span(), 1..1);
        lexer.peek_nth(ahead);
        let mut moved = lexer.clone();
        lexer.goto(Mode::Raw);
        assert_eq!(texts(lexer), ["", "", " a b"]);
        moved.seek(1).unwrap();
        assert_eq!(texts(moved), ["a", "b"]);
    }
}

#[test]
fn a_checkpoint_keeps_the_tokens_whose_hooks_have_run() {
    let source = "(a) b c";
    let mut lexer = page::lex(source);
    lexer.next();
    lexer.peek_nth(2);
    let checkpoint = lexer.checkpoint();
    let mut resumed = page::Lexer::resume(source, checkpoint.clone());
    assert_eq!((resumed.offset(), resumed.depth()), (1, 1));
    assert!(resumed.by_ref().eq(lexer));
    assert_eq!(*resumed.state(), 3);

    // Where they no longer fit, they are lexed again.
    assert_eq!(
        texts(page::Lexer::resume("(é)", checkpoint.clone())),
        ["é", ")"]
    );
    let mut moved = checkpoint;
    moved.offset += 1;
    assert_eq!(texts(page::Lexer::resume(" (a) b", moved)), ["a", ")", "b"]);
}

dfa! {
    #[dfa(mode_depth = 1000)]
    lexer deep(&str) {
        skip '(' => push(main), '[' => push(other), ')' => pop;
        token A = 'a';
        mode other {
            skip '(' => push(main), '[' => push(other), ')' => pop;
            token B = 'a';
        }
    }
}

#[test]
fn a_deep_stack_is_put_back_and_bounds_how_far_the_lexer_looks() {
    let source = ["([".repeat(500), ")".repeat(1000), "(".repeat(1000)].join("a") + "a";
    let mut lexer = deep::lex(&source);
    lexer.next();
    let checkpoint = lexer.checkpoint();
    assert_eq!(lexer.peek_nth(0).unwrap().kind, deep::Kind::A);
    assert_eq!(lexer.peek_nth(1), None);
    assert_eq!(lexer.checkpoint(), checkpoint);
    assert_eq!(lexer.clone().count(), 2);
    lexer.seek(0).unwrap();
    for depth in (0..1000).rev() {
        lexer.pop().unwrap();
        assert_eq!(
            lexer.mode() == deep::Mode::Other,
            depth > 0 && depth % 2 == 0
        );
    }
}

dfa! {
    lexer limits(&str) {
        token Many = '*' => with(|hook| for _ in 0..100_000 { hook.emit(limits::Kind::Many) });
        token Mixed = "[0-9]+" => with(emit_in_turn);
        skip "" if next('!') => goto(inner), with(|hook| hook.goto(limits::Mode::Main));
        mode inner { token Bang = '!'; }
    }
}

fn emit_in_turn(hook: &mut limits::Hook) {
    for turn in 0..hook.text().parse().unwrap() {
        hook.emit([limits::Kind::Many, limits::Kind::Mixed][turn % 2_usize]);
    }
}

#[test]
fn a_hook_emits_any_number_of_tokens_in_32_runs() {
    assert_eq!(limits::lex("*").count(), 100_001);
    assert_eq!(limits::lex("32").spanned().flatten().count(), 33);
    let error = limits::lex("33").spanned().next().unwrap().unwrap_err();
    assert_eq!(
        error.to_string(),
        "a hook emitted more than 32 runs of tokens"
    );
}

#[test]
fn a_hook_cannot_make_empty_matches_loop() {
    let mut lexer = limits::lex("!!");
    assert_eq!(lexer.peek().unwrap().span(), 0..1);
    let errors = lexer.clone().spanned().map(|item| item.unwrap_err().cause);
    assert!(errors.eq([limits::Cause::TooDeep; 2]));
    assert_eq!(lexer.next().unwrap().kind, limits::Kind::Error);
}

#[derive(Clone, Default)]
struct Names<'a>(Vec<&'a str>);

/// It is neither `Clone` nor `Default`.
struct Log<'a>(&'a mut Vec<usize>);

dfa! {
    lexer names(&str) {
        state Names<'s>;
        skip ' ';
        token Name(&str) = "[a-z]+" => with(remember);
    }

    lexer logged(&[u8]) {
        state Log<'_>;
        token Line = ".*\n" => with(|hook| {
            let end = hook.span().end;
            hook.state_mut().0.push(end);
        });
    }

    #[dfa(read)]
    lexer locked(&str) {
        state std::sync::Mutex<u8>;
        token A = 'a' => with(|hook| *hook.state_mut().get_mut().unwrap() += 1);
    }
}

fn remember(hook: &mut names::Hook) {
    let text = hook.text();
    hook.state_mut().0.push(text);
}

#[test]
fn a_state_may_borrow_from_the_source() {
    let source = String::from("one two three");
    let seen = {
        let mut lexer = names::lex(&source);
        lexer.next();
        assert_eq!(lexer.peek(), lexer.clone().next());
        let mut resumed = names::Lexer::resume(&source, lexer.checkpoint());
        resumed.lex_into(&mut Vec::new());
        std::mem::take(resumed.state_mut()).0
    };
    assert_eq!(seen, ["one", "two", "three"]);
    let mut tokens = Vec::new();
    names::lex_into(&source, &mut tokens);
    assert_eq!(tokens.len(), 3);
}

#[test]
fn a_state_need_not_be_clone() {
    let mut ends = Vec::new();
    let mut lexer = logged::lex_with(b"a\nbc\n", Log(&mut ends));
    assert!(lexer.peek_nth(1).is_some());
    assert_eq!(lexer.spanned().count(), 2);
    assert_eq!(ends, [2, 5]);

    let mut lexer = locked::lex("aa");
    lexer.nth(1);
    assert_eq!(*lexer.state().lock().unwrap(), 2);
}

dfa! {
    #[dfa(minimal)]
    lexer small(&str) {
        token Letter = "[a-z]";
        pub mode words { token Word = "[a-z]+"; }
    }
}

#[test]
fn a_minimal_lexer_with_a_public_mode_can_be_steered() {
    let mut lexer = small::lex("abcd");
    lexer.next();
    lexer.push(small::Mode::Words).unwrap();
    assert_eq!(lexer.next().unwrap().span(), 1..4);
    assert_eq!((lexer.pop(), lexer.mode()), (Ok(()), small::Mode::Main));
}
