//! Writes each list of keywords as a `match` in `dfa!`, as a plain `match` and as a phf map.

use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn lookups(words: &[&str]) -> String {
    let arms = |arm: fn(&str, usize) -> String| {
        words
            .iter()
            .zip(0..)
            .map(|(word, id)| arm(word, id))
            .collect()
    };
    let ours: String = arms(|word, id| format!("lit({word:?}) => {id},\n"));
    let plain: String = arms(|word, id| format!("{word:?} => Some({id}),\n"));
    let mut map = phf_codegen::Map::new();
    for (id, word) in words.iter().enumerate() {
        map.entry(*word, id.to_string());
    }
    format!(
        "dfagen::dfa! {{ pub fn generated(&str) -> Option<u16> = match {{ {ours} }}; }}
        pub fn plain(word: &str) -> Option<u16> {{ match word {{ {plain} _ => None }} }}
        pub static MAP: phf::Map<&str, u16> = {};",
        map.build()
    )
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=keywords");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    for name in ["rust", "sqlite"] {
        let list = fs::read_to_string(format!("keywords/{name}.txt"))?;
        fs::write(
            out.join(format!("{name}.rs")),
            lookups(&list.split_whitespace().collect::<Vec<_>>()),
        )?;
    }
    Ok(())
}
