//! Runs `commands.txt`.

use super::path;
use std::process::{Command, Stdio};
use std::{env, fs};

#[test]
fn commands_print_and_exit_as_they_did() {
    let scratch = env::temp_dir().join(format!("dfagen-compat-{}", std::process::id()));
    fs::create_dir_all(&scratch).unwrap();
    let search = format!("{}:{}", crate::binary().parent().unwrap().display(), env::var("PATH").unwrap());
    let transcript = fs::read_to_string(path("commands.txt")).unwrap();
    let mut failures = Vec::new();
    let entries: Vec<_> = transcript.split("\n$ ").skip(1).collect();
    assert!(entries.len() > 50);
    for entry in entries {
        let mut lines = entry.lines().filter(|line| !line.is_empty() && !line.starts_with("# "));
        let mut shell = Command::new("sh");
        shell.args(["-ec", lines.next().unwrap()]).stdin(Stdio::null());
        let output = shell.env("PATH", &search).env("OUT", &scratch).env("LC_ALL", "C").current_dir(path("")).output().unwrap();
        let mut printed = String::from_utf8(output.stdout).unwrap();
        match output.status.code().unwrap() {
            0 => {}
            2 if output.stderr.is_empty() => printed += "[2, with no explanation]",
            status => printed += &format!("[{status}]"),
        }
        if !lines.eq(printed.lines()) {
            failures.push(format!("$ {entry}\n--- but it gave\n{printed}\n{}", String::from_utf8_lossy(&output.stderr)));
        }
    }
    fs::remove_dir_all(scratch).unwrap();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
