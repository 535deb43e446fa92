//! Generates the lexer, and asks to be run again when the spec or a file that it names changes.

use dfagen_core::{Options, Spec};
use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let spec = Spec::read("src/sql.dfa")?;
    for file in spec.files() {
        println!("cargo::rerun-if-changed={}", file.display());
    }
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("Cargo did not set OUT_DIR")?);
    Ok(fs::write(
        out.join("sql.rs"),
        spec.generate(&Options::new())?,
    )?)
}
