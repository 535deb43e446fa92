//! Running a check, under libFuzzer or on given files.

use std::cell::Cell;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::LazyLock;
use std::{env, fs, panic};

thread_local!(static FAILURE: Cell<String> = Cell::default());

/// Where failures are collected, if the run is to go on after one.
static COLLECTION: LazyLock<Option<PathBuf>> = LazyLock::new(|| {
    let folder = env::var_os("DFAGEN_FUZZ_COLLECT")?;
    fs::create_dir_all(&folder).unwrap();
    panic::set_hook(Box::new(|failure| FAILURE.set(failure.to_string())));
    Some(folder.into())
});

/// A number that depends on `value` alone.
pub fn digest(value: impl Hash) -> u64 {
    let mut hasher = DefaultHasher::new();
    value.hash(&mut hasher);
    hasher.finish()
}

/// Checks one input. In a collection, the shortest input of each kind of failure is kept: a kind is
/// the place of the panic and the first line of its message, less any numbers.
pub fn run(check: fn(&[u8]), bytes: &[u8]) {
    let Some(folder) = &*COLLECTION else {
        return check(bytes);
    };
    if panic::catch_unwind(|| check(bytes)).is_err() {
        let failure = FAILURE.take();
        let mut lines = failure.lines();
        let kind = (
            lines.next(),
            lines.next().map(|line| line.replace(char::is_numeric, "")),
        );
        let path = folder.join(format!("{:016x}", digest(kind)));
        if !fs::metadata(&path).is_ok_and(|known| known.len() <= bytes.len() as u64) {
            fs::write(&path, bytes).unwrap();
            fs::write(path.with_extension("log"), failure).unwrap();
        }
    }
}

/// Checks the files that the command line names.
pub fn replay(check: fn(&[u8])) {
    let paths: Vec<PathBuf> = env::args_os().skip(1).map(Into::into).collect();
    assert!(
        !paths.is_empty(),
        "name the files to run, or fuzz with `fuzz/run`"
    );
    for path in paths {
        let bytes = fs::read(&path).unwrap();
        assert!(
            panic::catch_unwind(|| check(&bytes)).is_ok(),
            "on {}",
            path.display()
        );
    }
}
