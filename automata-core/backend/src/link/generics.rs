//! Leaving out the generic parameters and the bounds that an item has no use for.
//!
//! A `cfg` cannot take a parameter out of the places where it is passed. So the runtime is written
//! in its most general form, with fixed names for such parameters, and they are cut out as text.

use super::feature::{Feature, Features};

/// The parameter `CHUNK` tells a lexer whether its input is a chunk.
const WITHOUT_CHUNKS: &[(&str, &str)] = &[
    ("<const CHUNK: bool>", ""),
    ("::<CHUNK>", ""),
    ("::<false>", ""),
];

/// The lifetime `'src` is that of a source from which the user's state borrows. The types that hold
/// the state have it. Where one of those has another lifetime, it is listed by its name.
const WITHOUT_BORROWING: &[(&str, &str)] = &[
    ("<'src>", ""),
    (", 'src", ""),
    ("&'src ", "&'a "),
    ("<'_, '_", "<'_"),
    ("Checkpoint<'s>", "Checkpoint"),
    ("Cursor<'s>", "Cursor"),
    ("Cursor<'static>", "Cursor"),
    ("UserState<'a>", "UserState"),
    ("UserState<'s>", "UserState"),
    ("UserState<'static>", "UserState"),
];

/// `line` without the parameters that these `features` do not need.
pub(super) fn without_spare_generics(
    line: &str,
    features: Features,
    named: &mut Features,
) -> String {
    let mut line = line.to_owned();
    if !line.contains(['<', '\'']) {
        return line;
    }
    for (feature, changes) in [
        (Feature::Chunks, WITHOUT_CHUNKS),
        (Feature::Borrows, WITHOUT_BORROWING),
    ] {
        for (general, special) in changes {
            if line.contains(general) {
                named.set(feature, true);
                if !features.has(feature) {
                    line = line.replace(general, special);
                }
            }
        }
    }
    line
}

/// Whether the first three `lines` are a `where` clause on a state that is `()`, and the brace
/// after it.
pub(super) fn needless_bound(lines: &[&str], features: Features, named: &mut Features) -> bool {
    let [keyword, bound, ..] = lines else {
        return false;
    };
    let is_on_state = keyword.trim_start() == "where" && bound.contains("for<'a> UserState");
    named.set(Feature::OwnState, is_on_state);
    is_on_state && !features.has(Feature::OwnState)
}
