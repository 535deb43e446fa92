//! Wraps each spec in `dfa!`: as it is, with `safe`, with `backend = "match"`, and with values.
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
        fs::write(
            out.join(format!("{name}_values.rs")),
            format!("dfagen::dfa! {{ {} }}", with_values(&spec)),
        )?;
    }
    Ok(())
}

/// `spec` with its text in each name, and a number in each numeric literal.
fn with_values(spec: &str) -> String {
    let mut spec = spec.replace("token Ident =", "token Ident(&str) =");
    for (kind, number) in [("IntLit", "u64"), ("FloatLit", "f64"), ("Number", "f64")] {
        if let Some((before, rule)) = spec.split_once(&format!("token {kind} ="))
            && let Some((pattern, after)) = rule.split_once(";\n")
        {
            let function =
                format!("|text| dfagen_bench_rivals::values::to_{number}(text.as_bytes())");
            spec =
                format!("{before}token {kind}({number}) ={pattern} => value({function});\n{after}");
        }
    }
    spec
}
