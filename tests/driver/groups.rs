//! Probes for the items that have groups, and for `set`.

#![allow(unused_macros)]

macro_rules! regex_groups {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let mut put = |pair: [usize; 2]| answer.put(&pair);
            ask_for_groups!($module::$item, probes::$view(input), put);
        })
    };
}

macro_rules! regex_searches {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let mut put = |pair: [usize; 2]| answer.put(&pair);
            ask_for_groups!($module::$item, probes::$view(input), put);
            ask_for_searches!($module::$item, probes::$view(input), put);
        })
    };
}

macro_rules! regex_replacements {
    ($module:ident, $item:ident, $view:ident) => {
        Probe {
            may_allocate: true,
            ..Probe::new(|input, answer| {
                let mut put = |pair: [usize; 2]| answer.put(&pair);
                let view = probes::$view;
                ask_for_replacements!($module::$item, view(input), put, view, $module::t_regex);
            })
        }
    };
}

/// For a `match` whose value is the number of the arm, and two optional fields.
macro_rules! arm_fields {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let input = probes::$view(input);
            if let Some((arm, a, b)) = $module::$item(input) {
                answer.put(&[arm, arm]);
                answer.put(&questions::place(input, a));
                answer.put(&questions::place(input, b));
            }
        })
    };
}

/// For a lexer whose kind `Pair` has two optional fields.
macro_rules! token_fields {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            let input = probes::$view(input);
            for item in $module::$item::lex(input).values() {
                if let Ok((start, $module::$item::Value::Pair(a, b), end)) = item {
                    answer.put(&[start, end]);
                    answer.put(&questions::place(input, a));
                    answer.put(&questions::place(input, b));
                }
            }
        })
    };
}

macro_rules! set {
    ($module:ident, $item:ident, $view:ident) => {
        Probe::new(|input, answer| {
            answer.put(&$module::$item(probes::$view(input)).map(usize::from));
        })
    };
}
