//! Every public feature of release 0.1.

/// Compiles only if the type has all the traits.
macro_rules! has {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: $($bounds)+>() {}
        check::<$type>();
    }};
}

mod command;
mod language;
mod lexers;
mod library;
mod machines;

use std::fmt::Debug;
use std::hash::Hash;
use std::path::{Path, PathBuf};

/// The traits of plain data.
trait Data: Clone + Debug + Eq + Send + Sync + Unpin + 'static {}
impl<T: Clone + Debug + Eq + Send + Sync + Unpin + 'static> Data for T {}

/// The traits of a small value.
trait Value: Data + Copy + Hash {}
impl<T: Data + Copy + Hash> Value for T {}

fn path(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("compat/v0.1").join(name)
}
