//! Checks the syntax of JSON files: `cargo run -p check-json -- FILE…`

use std::process::ExitCode;

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os()
        .skip(1)
        .map(std::path::PathBuf::from)
        .collect();
    if paths.is_empty() {
        eprintln!("usage: check-json FILE…");
        return ExitCode::from(2);
    }
    let mut status = 0;
    for path in paths {
        let name = path.display();
        match std::fs::read_to_string(&path) {
            Err(error) => {
                eprintln!("cannot read {name}: {error}");
                status = 2;
            }
            Ok(text) => match check_json::check(&text) {
                Ok(()) => println!("{name}: ok"),
                Err(span) => {
                    let before = &text[..span.start];
                    let (line, column) = (
                        before.matches('\n').count() + 1,
                        before.chars().rev().take_while(|&c| c != '\n').count() + 1,
                    );
                    let found = if span.is_empty() {
                        "end of file".into()
                    } else {
                        format!("`{}`", text[span].escape_debug())
                    };
                    println!("{name}:{line}:{column}: unexpected {found}");
                    status = status.max(1);
                }
            },
        }
    }
    ExitCode::from(status)
}
