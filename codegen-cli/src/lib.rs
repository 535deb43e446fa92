//! The `dfagen` command as a library, for its own tests. Nothing here is promised.

pub mod inspect;
