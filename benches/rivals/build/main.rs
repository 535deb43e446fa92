//! Derives the variants of each logos lexer, and runs re2c if it is installed.

mod logos;
mod re2c;

use anyhow::Result;
use std::path::PathBuf;
use std::{env, fs};

const LANGUAGES: [&str; 11] = [
    "c",
    "json",
    "rust",
    "sql",
    "javascript",
    "toml",
    "graphql",
    "protobuf",
    "template",
    "lines",
    "names",
];

/// The languages that also have a twin with values.
const WITH_VALUES: [&str; 4] = ["c", "rust", "sql", "javascript"];

fn main() -> Result<()> {
    println!("cargo::rerun-if-changed=../rivals/logos");
    println!("cargo::rerun-if-changed=../rivals/re2c");
    println!("cargo::rerun-if-env-changed=RE2C");
    println!("cargo::rustc-check-cfg=cfg(re2c)");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    // That package races only the plain form of each lexer.
    let is_swapped = env::var("CARGO_PKG_NAME")? == "dfagen-bench-swapped";
    let re2c = re2c::Re2c::find().filter(|_| !is_swapped);
    if re2c.is_some() {
        println!("cargo::rustc-cfg=re2c");
    }
    for language in LANGUAGES {
        let lexer = fs::read_to_string(format!("../rivals/logos/{language}.rs"))?;
        fs::write(
            out.join(format!("logos_{language}.rs")),
            logos::variants(&lexer, is_swapped),
        )?;
        if WITH_VALUES.contains(&language) {
            fs::write(
                out.join(format!("logos_{language}_values.rs")),
                logos::variants(&logos::with_values(&lexer), is_swapped),
            )?;
        }
        if let (Some(re2c), Ok(rules)) = (&re2c, fs::read_to_string(format!("re2c/{language}.re")))
        {
            re2c.build(language, &rules, &logos::kinds(&lexer), &out)?;
        }
    }
    let protobuf = fs::read_to_string("../rivals/logos/protobuf.rs")?;
    fs::write(out.join("parser_kind.rs"), logos::plain_enum(&protobuf))?;
    Ok(())
}
