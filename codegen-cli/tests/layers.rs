//! A layer of the library imports only from the layers that its front page lists before it.

use std::fs;
use std::path::{Path, PathBuf};

/// The layers from the bottom up, as the table in `lib.rs` has them.
fn layers() -> Vec<&'static str> {
    let lines = include_str!("../src/lib.rs").lines();
    let rows = lines.filter_map(|line| line.strip_prefix("//! | `"));
    rows.filter_map(|row| row.split('`').next()).collect()
}

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

/// The lines of `text` that name anything of the crate outside the `allowed` layers. The module
/// stands `depth` levels below the root, so that so many times `super` would reach the root too.
fn forbidden_lines<'a>(text: &'a str, depth: usize, allowed: &[&str]) -> Vec<&'a str> {
    let is_allowed = |path: &str| {
        allowed
            .iter()
            .any(|layer| path.starts_with(&format!("{layer}::")))
    };
    let is_forbidden = |line: &&str| {
        line.contains(&"super::".repeat(depth)) || !line.split("crate::").skip(1).all(is_allowed)
    };
    text.lines().filter(is_forbidden).collect()
}

#[test]
fn no_layer_imports_a_higher_one() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let layers = layers();
    for path in rust_files(&source) {
        let module = path.strip_prefix(&source).unwrap().with_extension("");
        if module == Path::new("lib") || module == Path::new("main") {
            continue;
        }
        let Some(height) = layers.iter().position(|layer| module.starts_with(layer)) else {
            panic!("{} is in no layer", path.display());
        };
        let depth = module.iter().filter(|&name| name != "mod").count();
        let text = fs::read_to_string(&path).unwrap();
        let forbidden = forbidden_lines(&text, depth, &layers[..=height]);
        assert!(forbidden.is_empty(), "{}: {forbidden:?}", path.display());
    }
}

#[test]
fn each_way_to_a_higher_layer_is_caught() {
    let is_caught = |line| !forbidden_lines(line, 2, &["model", "query"]).is_empty();
    assert!(is_caught("use crate::write::Format;"));
    assert!(is_caught("use crate::Format;"));
    assert!(is_caught("use crate::{model::text, write};"));
    assert!(is_caught("use super::super::write;"));
    assert!(!is_caught("use crate::model::text;"));
    assert!(!is_caught("use super::facts;"));
}
