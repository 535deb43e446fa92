//! The part of the theory that only the command needs, a file a pass.
//!
//! It stands here, and not in `dfagen-theory`, so that users of the macro do not compile it. Like
//! that crate, it knows nothing of specs, files or how a result is shown.

pub mod decide;
mod derivation;
pub mod determinism;
pub mod first_follow;
pub mod left_recursion;
pub mod normal_forms;
pub mod parse_tree;
pub mod pushdown;
pub mod simplify;
pub mod turing;
pub mod words;

#[cfg(test)]
pub mod samples;
#[cfg(test)]
mod tests {
    mod grammars;
    mod pushdown;
}
