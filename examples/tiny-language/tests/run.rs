//! Programs that run, and programs with a fault.

use std::process::Command;

fn run(source: &str) -> Result<String, String> {
    let mut lines = Vec::new();
    tiny_language::run(source, |line| lines.push(line.to_owned()))
        .map_err(|fault| fault.show(source))?;
    Ok(lines.join("|"))
}

#[test]
fn the_sample_runs() {
    let output = Command::new(env!("CARGO_BIN_EXE_tiny-language"))
        .arg("fizzbuzz.tiny")
        .output()
        .unwrap();
    let expected = "Fizz (9)\nBuzz (10)\n11\nFizz (12)\n13\n14\nFizzBuzz (15)\n\
                    nested: 2, escaped: {n} \"\\\"\n";
    assert_eq!(
        (
            output.status.code(),
            str::from_utf8(&output.stdout).unwrap()
        ),
        (Some(0), expected)
    );
}

#[test]
fn blocks_follow_the_indentation_of_lines_with_tokens() {
    for (source, output) in [
        ("", ""),
        ("if 1:\n\tif 1:\n\t\tprint 1", "1"),
        ("if 0:\r\n  if 1:\r\n    print 1\r\nprint 2\r\n", "2"),
        (
            "if 1:\n  print 1\n# aside\n      \n  print 2\n   # last",
            "1|2",
        ),
        (
            "if 0:\n  if 0:\n    print 1\nelse:\n print \"# 2\\n\"",
            "# 2\n",
        ),
    ] {
        assert_eq!(run(source), Ok(output.into()), "{source:?}");
    }
}

#[test]
fn one_line_or_the_end_closes_any_number_of_blocks() {
    let mut nested = String::new();
    for depth in 0..500 {
        nested += &" ".repeat(depth);
        nested += "if 1:\n";
    }
    nested += &" ".repeat(500);
    nested += "print 1";
    assert_eq!(run(&nested), Ok("1".into()));
    assert_eq!(run(&format!("{nested}\nprint 2")), Ok("1|2".into()));
}

#[test]
fn parentheses_nest_to_any_depth() {
    let source = format!("print {}7{}", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(run(&source), Ok("7".into()));
}

#[test]
fn a_fault_is_marked_in_its_line() {
    assert_eq!(
        run("if 1:\n\tprint \"é{x}\""),
        Err("2:11: `x` has no value\n\tprint \"é{x}\"\n\t         ^".into())
    );
}

#[test]
fn each_stage_reports_by_line_and_column() {
    let too_deep = format!("print {}", "\"{".repeat(40));
    for (source, message) in [
        ("x = 1\ny = $", "2:5: unexpected character"),
        ("print \"a\\q\"", "1:9: malformed Escape"),
        ("print 1 }", "1:9: closes what was never opened"),
        (&too_deep, "1:71: nested too deep"),
        (
            "if 1:\n    x = 1\n  y = 2",
            "3:3: this indentation is that of no enclosing block",
        ),
        (
            "if 1:\n    x = 1\n\ty = 2",
            "3:2: this indentation is that of no enclosing block",
        ),
        ("if 1:\nprint 1", "2:1: expected Indent, found `print`"),
        (
            "if 1:\n  if 1:\nx = 1",
            "3:1: expected Indent, found the end of the block",
        ),
        ("if 1:", "1:6: expected Indent, found the end"),
        (
            "print \"abc\nprint 1",
            "1:11: expected \"{\" or EndQuote or Text or Escape, found the end of the line",
        ),
        ("x = 99999999999999999999", "1:5: this number is too large"),
        ("x = 0\nprint 1 / x", "2:9: division by zero"),
        ("print \"a\" + 1", "1:11: this operator takes numbers"),
    ] {
        let report = run(source).unwrap_err();
        assert_eq!(report.lines().next(), Some(message), "{source:?}");
    }
}
