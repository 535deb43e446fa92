//! The names in the files that are copied into generated code. A clash would show only in a spec
//! that happens to need the files at fault, so the files themselves are checked.

use dfagen_tests::root;
use regex::Regex;
use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

/// The files in these folders of the runtime, each with its text.
fn files_in(folders: &[&str]) -> Vec<(PathBuf, String)> {
    let runtime = root().join("automata-core/backend/src/runtime");
    let mut files = Vec::new();
    for folder in folders {
        for entry in fs::read_dir(runtime.join(folder)).unwrap() {
            let path = entry.unwrap().path();
            if path.is_file() {
                let text = fs::read_to_string(&path).unwrap();
                files.push((path, text));
            }
        }
    }
    files
}

/// All the files that a lexer needs are joined into one module.
#[test]
fn no_two_files_of_a_lexer_define_one_name() {
    let keywords = "const fn|fn|const|static|struct|enum|type|trait";
    let pattern = format!(r"(?m)^(?:pub\S* )?(?:unsafe )?(?:{keywords}) (\w+)");
    let definition = Regex::new(&pattern).unwrap();
    let files = files_in(&["", "lexer", "lanes", "scan"]);
    let mut homes = BTreeMap::new();
    for (path, text) in &files {
        for (_, [name]) in definition.captures_iter(text).map(|found| found.extract()) {
            let home = *homes.entry(name).or_insert(path);
            assert_eq!(home, path, "both define `{name}`");
        }
    }
    assert!(homes.contains_key("Lexer"));
}

/// A macro of the user's is seen inside a generated module too.
#[test]
fn macros_are_called_by_their_full_path() {
    let bare_call = Regex::new(r"[^:\w]\w+![(\[{]").unwrap();
    let folders = [
        "", "lexer", "lanes", "scan", "search", "walk", "vector", "run_end",
    ];
    for (path, text) in files_in(&folders) {
        for line in text.lines().filter(|line| !line.trim().starts_with("//")) {
            assert!(!bare_call.is_match(line), "{}: {line}", path.display());
        }
    }
}
