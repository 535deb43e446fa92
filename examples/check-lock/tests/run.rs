//! The example, run on real and on damaged lock files.

use std::process::Command;

fn check(path: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_check-lock"))
        .arg(path)
        .output()
        .unwrap();
    (
        output.status.code(),
        String::from_utf8([output.stdout, output.stderr].concat()).unwrap(),
    )
}

#[test]
fn our_own_lock_file_is_well_formed() {
    let packages = include_str!("../../../Cargo.lock")
        .matches("[[package]]")
        .count();
    let (status, report) = check("../../Cargo.lock");
    assert!(
        status == Some(0) && report.contains(&format!(" {packages} packages")),
        "{report}"
    );
}

#[test]
fn each_malformed_value_is_reported_with_its_line() {
    let report = "\
tests/damaged.lock:8: malformed name: \"2fast\"
tests/damaged.lock:9: malformed version: \"1.0.0-rc.01\"
tests/damaged.lock:10: malformed source: \"example.org/index\"
tests/damaged.lock:11: malformed checksum: \"abc123\"
tests/damaged.lock: 2 packages, 6 values checked, 4 malformed
";
    assert_eq!(check("tests/damaged.lock"), (Some(1), report.into()));
}

#[test]
fn other_files_are_errors() {
    assert_eq!(
        [check("missing.lock").0, check("Cargo.toml").0],
        [Some(2); 2]
    );
}
