//! The example, run on a sound log and on a damaged one.

use std::process::Command;

fn run(path: &str) -> (Option<i32>, String) {
    let output = Command::new(env!("CARGO_BIN_EXE_access-log"))
        .arg(path)
        .output()
        .unwrap();
    let printed = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    (output.status.code(), printed)
}

#[test]
fn each_line_becomes_a_record() {
    let time = |clock: &str| {
        format!(r#"time: Time {{ year: 2026, month: 2, day: 3, clock: "{clock}", zone: "+0100" }}"#)
    };
    let records = [
        [
            "client: 192.0.2.7, user: None",
            &time("09:15:02"),
            r#"request: Http { method: "GET", path: "/search", query: Some("q=dfa") }"#,
            r#"status: 200, size: Some(5120), agent: Some("curl/8.5.0")"#,
        ],
        [
            r#"client: 2001:db8::1, user: Some("admin")"#,
            &time("09:15:07"),
            r#"request: Http { method: "POST", path: "/login", query: None }"#,
            "status: 302, size: None, agent: None",
        ],
        [
            "client: 198.51.100.4, user: None",
            &time("09:16:40"),
            "request: Garbled",
            "status: 400, size: Some(157), agent: None",
        ],
    ];
    let lines = records.map(|fields| format!("Record {{ {} }}\n", fields.join(", ")));
    assert_eq!(run("access.log"), (Some(0), lines.concat()));
}

#[test]
fn each_malformed_line_is_reported_with_its_fault() {
    let report = "\
tests/damaged.log:1: `192.0.2.777` is not an IP address
tests/damaged.log:2: `03/Fev/2026:09:15:02 +0100` is not a time
tests/damaged.log:3: `99999999999999999999` is not a size
tests/damaged.log:4: it is not in the common or the combined format
";
    assert_eq!(run("tests/damaged.log"), (Some(1), report.into()));
    assert_eq!(run("missing.log").0, Some(2));
}
