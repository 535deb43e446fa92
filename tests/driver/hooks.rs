//! The hooks that a compiled lexer may name. `src/oracle/lexer.rs` says the same in its own terms.

#![allow(unused_macros)]

/// Defines them beside a lexer that has a `state usize` and a kind `K0`.
macro_rules! hooks {
    ($item:ident) => {
        #[allow(dead_code)]
        fn to_bang(hook: &mut $item::Hook) {
            match AsRef::<[u8]>::as_ref(hook.rest())
                .iter()
                .position(|&byte| byte == b'!')
            {
                Some(at) => hook.extend(at + 1),
                None => hook.fail(),
            }
        }

        #[allow(dead_code)]
        fn two_more(hook: &mut $item::Hook) {
            hook.extend(2);
        }

        #[allow(dead_code)]
        fn in_turn(hook: &mut $item::Hook) {
            *hook.state_mut() += 1;
            match *hook.state() % 3 {
                0 => hook.skip(),
                1 => hook.set_kind($item::Kind::K0),
                _ => {}
            }
        }

        #[allow(dead_code)]
        fn in_or_out(hook: &mut $item::Hook) {
            if hook.span().start % 2 == 0 {
                hook.push($item::Mode::Main)
            } else {
                hook.pop()
            }
        }
    };
}
