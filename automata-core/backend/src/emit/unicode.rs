//! The functions that class a character beyond ASCII. Items that class alike share them.

use super::array::{Array, Width};
use super::code::{Lines, block, commented, function};
use crate::link::{Engine, Library};
use crate::plan::byte_dfa::ByteDfa;
use crate::plan::code_points::CodePointMap;

/// The characters below this take one or two bytes.
pub(super) const SHORT_CODES: usize = 0x800;

/// Defines `wide_class`, if there is a `map`, and for walks `TWO_BYTE_CLASSES`.
pub(super) fn define_classes(engine: &mut Engine, dfa: &ByteDfa, map: Option<&CodePointMap>) {
    let Some(map) = map else { return };
    define_wide_class(engine, map);

    let mut classes = vec![0; 0x80];
    for run in &dfa.wide {
        classes.resize(
            SHORT_CODES.min(run.codes.end as usize),
            u64::from(run.class.0),
        );
    }
    let width = class_width(dfa);
    let classes = Array::new("", classes).expression();
    let code = format!("pub(crate) const TWO_BYTE_CLASSES: [{width}; {SHORT_CODES}] = {classes};");
    let comment = "The class of each character of two bytes, after room for those of one.";
    engine.define_in(
        Library::Unicode,
        "TWO_BYTE_CLASSES",
        commented(comment, &code),
    );
}

/// The type that holds any class of `dfa`.
pub(super) fn class_width(dfa: &ByteDfa) -> Width {
    Width::of(dfa.class_count() as u64 - 1)
}

pub(super) fn define_wide_class(engine: &mut Engine, map: &CodePointMap) {
    engine.define_in(
        Library::Unicode,
        "wide_class",
        class_function("wide_class", map),
    );
}

/// The function `name`, which gives the class of a code point by `map`.
pub(super) fn class_function(name: &str, map: &CodePointMap) -> String {
    let (statements, class) = look_up(map);
    let signature = format!("pub(crate) const fn {name}(code: u32) -> usize");
    let code = function(&signature, &format!("{statements}{class}"));
    commented("The class of a character beyond ASCII.", &code)
}

/// Defines `is_word_character` from the map in which those have class 1.
pub(super) fn define_word_characters(engine: &mut Engine, map: &CodePointMap) {
    let (statements, class) = look_up(map);
    let signature = "pub(crate) const fn is_word_character(code: u32) -> bool";
    let code = function(
        signature,
        &format!("{statements}let class = {class};\nclass == 1"),
    );
    let comment = "Whether a character beyond ASCII is one of `\\w`.";
    engine.define_in(
        Library::WordCharacters,
        "is_word_character",
        commented(comment, &code),
    );
}

/// Statements, and then an expression for the class of `code`.
fn look_up(map: &CodePointMap) -> (String, String) {
    let mut lines = Lines::default();
    match map {
        CodePointMap::Ranges { runs, otherwise } => {
            for run in runs {
                let (first, last) = (run.codes.start, run.codes.end - 1);
                lines.add(&format!("{first:#X}..={last:#X} => {},", run.class.0));
            }
            lines.add(&format!("_ => {},", otherwise.0));
            (String::new(), block("match code", &lines.0))
        }
        CodePointMap::Trie {
            root,
            middle,
            leaves,
            bits,
        } => {
            let root = Array::new("ROOT", root.clone());
            let middle = Array::new("MIDDLE", middle.clone());
            let leaves = Array::new("LEAVES", leaves.clone()).at_least(Width::U64);
            lines.add("// A trie: a block for 4096 code points, and in that a leaf for 64.");
            for array in [&root, &middle, &leaves] {
                lines.add(&array.declaration());
            }
            lines.add("let code = code as usize;");
            lines.add(&format!("let block = {} as usize;", root.get("code >> 12")));
            let leaf = middle.get("block * 64 + (code >> 6) % 64");
            lines.add(&format!("let leaf = {leaf} as usize;"));
            lines.add(&format!("let bit = (leaf * 64 + code % 64) * {bits};"));
            let mask = (1u64 << bits) - 1;
            let class = format!(
                "({} >> (bit % 64) & {mask:#X}) as usize",
                leaves.get("bit / 64")
            );
            (lines.0, class)
        }
    }
}
