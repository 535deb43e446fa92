//! The hooks that a compiled lexer may name. `src/oracle/hooks.rs` says the same in its own terms.

#![allow(unused_macros)]

/// Defines one of them beside a lexer. Some need a `state usize`, or the kinds `K0` and `K1`.
macro_rules! hook {
    ($item:ident, to_bang) => {
        fn to_bang(hook: &mut $item::Hook) {
            let rest: &[u8] = hook.rest().as_ref();
            match rest.iter().position(|&byte| byte == b'!') {
                Some(at) => hook.extend(at + 1),
                None => hook.fail(),
            }
        }
    };
    ($item:ident, two_more) => {
        fn two_more(hook: &mut $item::Hook) {
            hook.extend(2);
        }
    };
    ($item:ident, in_turn) => {
        fn in_turn(hook: &mut $item::Hook) {
            *hook.state_mut() += 1;
            match *hook.state() % 3 {
                0 => hook.skip(),
                1 => hook.set_kind($item::Kind::K0),
                _ => {}
            }
        }
    };
    ($item:ident, count) => {
        fn count(hook: &mut $item::Hook) {
            *hook.state_mut() += 1;
        }
    };
    ($item:ident, in_or_out) => {
        fn in_or_out(hook: &mut $item::Hook) {
            if hook.span().start % 2 == 0 {
                hook.push($item::Mode::Main)
            } else {
                hook.pop()
            }
        }
    };
    ($item:ident, to_main) => {
        fn to_main(hook: &mut $item::Hook) {
            hook.goto($item::Mode::Main);
        }
    };
    ($item:ident, fail_at_odd) => {
        fn fail_at_odd(hook: &mut $item::Hook) {
            if hook.span().start % 2 == 1 {
                hook.fail_with("odd");
            }
        }
    };
    ($item:ident, emit_few) => {
        fn emit_few(hook: &mut $item::Hook) {
            use $item::Kind::{Error, K0, K1};
            for &kind in &[K0, K0, K1, Error][..(hook.span().start + hook.depth()) % 5] {
                hook.emit(kind);
            }
        }
    };
    // It emits one run less than the most, just that many, or one more.
    ($item:ident, emit_many) => {
        fn emit_many(hook: &mut $item::Hook) {
            let kinds = [$item::Kind::K0, $item::Kind::K1].into_iter().cycle();
            for kind in kinds.take(31 + hook.span().start % 3) {
                hook.emit(kind);
            }
        }
    };
}
