//! Wraps each spec in `dfa!`: as it is, with `safe`, and with `backend = "match"`.
//!
//! The macro does the generating, so a group's build expands only the lexers that the group times.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

/// The end of a file's name, and the attribute that the spec gets in that file.
const FORMS: [(&str, &str); 3] = [
    ("", ""),
    ("_safe", "#[dfa(safe)]"),
    ("_match", r#"#[dfa(backend = "match")]"#),
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=specs");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for entry in fs::read_dir("specs")? {
        let entry = entry?;
        let file_name = entry.file_name().display().to_string();
        let Some(name) = file_name.strip_suffix(".dfa") else {
            continue;
        };
        let spec = fs::read_to_string(entry.path())?;
        for (suffix, attribute) in FORMS {
            fs::write(
                out.join(format!("{name}{suffix}.rs")),
                format!("dfagen::dfa! {{ {attribute} {spec} }}"),
            )?;
        }
    }
    Ok(())
}
