//! Wraps each spec in `dfa!`, with and without `safe`.
//!
//! The macro does the generating, so a group's build expands only the lexers that the group times.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for language in ["c", "json", "rust", "sql", "javascript"] {
        let spec = fs::read_to_string(format!("specs/{language}.dfa"))?;
        fs::write(
            out.join(format!("{language}.rs")),
            format!("dfagen::dfa! {{ {spec} }}"),
        )?;
        fs::write(
            out.join(format!("{language}_safe.rs")),
            format!("dfagen::dfa! {{ #[dfa(safe)] {spec} }}"),
        )?;
    }
    Ok(())
}
