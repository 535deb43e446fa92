//! Probes that steer a lexer at every token, in ways that must not change its tokens.
//!
//! They need a lexer without hooks or empty matches, whose `pub mode twin` has the rules of `main`.

#![allow(unused_macros)]

/// Before each token it may look `$ahead`, and then calls `$steer` with the lexer and a mode.
macro_rules! steered_probe {
    ($module:ident, $item:ident, $view:ident, $ahead:expr, $steer:expr) => {
        Probe::new(|input, answer| {
            use $module::$item::{Lexer, Mode};
            let (ahead, steer): (Option<usize>, fn(&mut Lexer, Mode)) = ($ahead, $steer);
            let mut lexer = $module::$item::lex(probes::$view(input));
            let mut dice = probes::Dice::new(input);
            loop {
                if let Some(n) = ahead {
                    lexer.peek_nth(n);
                }
                steer(&mut lexer, [Mode::Main, Mode::Twin][dice.below(2)]);
                let Some(token) = lexer.next() else { break };
                put_token!($module, $item, answer)(token);
            }
        })
    };
}

macro_rules! lex_with_gotos {
    ($module:ident, $item:ident, $view:ident $(, $ahead:literal)?) => {
        steered_probe!($module, $item, $view, None$(.or(Some($ahead)))?, |lexer, mode| {
            lexer.goto(mode);
        })
    };
}

macro_rules! lex_with_pushes {
    ($module:ident, $item:ident, $view:ident $(, $ahead:literal)?) => {
        steered_probe!($module, $item, $view, None$(.or(Some($ahead)))?, |lexer, mode| {
            if lexer.pop().is_err() {
                lexer.push(mode).unwrap();
            }
        })
    };
}

macro_rules! lex_with_seeks {
    ($module:ident, $item:ident, $view:ident $(, $ahead:literal)?) => {
        steered_probe!($module, $item, $view, None$(.or(Some($ahead)))?, |lexer, _| {
            lexer.seek(lexer.offset()).unwrap();
        })
    };
}

macro_rules! lex_with_peeks_and_gotos {
    ($module:ident, $item:ident, $view:ident) => {
        lex_with_gotos!($module, $item, $view, 0)
    };
}

macro_rules! lex_with_peeks_and_pushes {
    ($module:ident, $item:ident, $view:ident) => {
        lex_with_pushes!($module, $item, $view, 1)
    };
}

macro_rules! lex_with_peeks_and_seeks {
    ($module:ident, $item:ident, $view:ident) => {
        lex_with_seeks!($module, $item, $view, 2)
    };
}
