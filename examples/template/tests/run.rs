//! Templates that render, and templates with a mistake.

use std::process::{Command, Output};

fn run_sample(variables: &[&str]) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_template"));
    command
        .arg("packing-list.txt")
        .args(variables)
        .output()
        .unwrap()
}

fn render(source: &str) -> Result<String, String> {
    let variables = [
        ("x", "é"),
        ("list", "a,b"),
        ("empty", ""),
        ("pad", "p"),
        ("raw", "r"),
    ];
    template::render(source, &variables).map_err(|error| error.show(source))
}

#[test]
fn the_sample_renders() {
    let output = run_sample(&["name=Ada", "items=tent,stove"]);
    let expected = "\
Packing list for ADA
tent........[ ]
stove.......[ ]
No notes.
Write {{ name }} to insert a name.
";
    assert_eq!(str::from_utf8(&output.stdout), Ok(expected));
    assert_eq!(output.status.code(), Some(0));
}

#[test]
fn the_command_tells_a_bad_template_from_bad_arguments() {
    let output = run_sample(&["name=Ada"]);
    let report = String::from_utf8(output.stderr).unwrap();
    assert!(
        report.starts_with("packing-list.txt:2:16: `items` has no value\n"),
        "{report}"
    );
    assert_eq!(output.status.code(), Some(1));
    assert_eq!(run_sample(&["name"]).status.code(), Some(2));
}

#[test]
fn the_same_text_is_lexed_as_its_place_demands() {
    for (source, expected) in [
        ("{{ pad | pad |>3 }}", "||p"),
        ("{{ x | pad \">3 | upper }}", "\"\"É"),
        ("{{x|pad}<3}}", "é}}"),
        ("{{ x | pad >2 }}{{ x | pad <>2 }}", " é<é"),
        ("{{ y | default \"}}\" }}", "}}"),
        ("{% if raw %}{{ x }}{% end %}", "é"),
        ("{% raw %}{{ x }}{#{% endraw %}{{ x }}", "{{ x }}{#é"),
        ("a } { \" %} {", "a } { \" %} {"),
    ] {
        assert_eq!(render(source), Ok(expected.into()), "{source:?}");
    }
}

#[test]
fn blocks_choose_and_repeat() {
    for (source, expected) in [
        ("{% if empty %}1{% else %}2{% end %}", "2"),
        ("{% for x in list %}{{ x }};{% end %}{{ x }}", "a;b;é"),
        ("{% for x in empty %}1{% end %}", ""),
    ] {
        assert_eq!(render(source), Ok(expected.into()), "{source:?}");
    }
}

#[test]
fn all_of_an_open_string_is_marked() {
    let expected = "\
2:18: unterminated String
é {{ x | default \"none }}
                 ^^^^^^^^";
    assert_eq!(
        render("\né {{ x | default \"none }}\n"),
        Err(expected.into())
    );
}

#[test]
fn a_mistake_is_reported_by_line_and_column() {
    for (source, message) in [
        ("a {# b", "1:3: unterminated Comment"),
        ("{{ x ? }}", "1:6: unexpected character"),
        ("{{ x", "1:5: expected `|` or `}}`, found the end"),
        ("{{ x %}", "1:6: expected `|` or `}}`, found `%}`"),
        ("{{ y | upper }}", "1:4: `y` has no value"),
        ("{{ x | lower }}", "1:8: unknown filter `lower`"),
        (
            "{{ x | pad 8 }}",
            "1:12: expected a layout such as `<12` or `0>5`",
        ),
        ("{{ x | pad <256 }}", "1:12: a width is at most 255"),
        ("{% while x %}", "1:4: unknown statement `while`"),
        ("{% for x of list %}", "1:10: expected `in`, found `of`"),
        (
            "{% for x in list %}{% else %}",
            "1:23: expected `end`, found `else`",
        ),
        ("\n{% if x %}\ntext", "2:4: this `if` has no `{% end %}`"),
        ("{% raw %}text", "1:4: this `raw` has no `{% endraw %}`"),
        ("{% raw %}", "1:4: this `raw` has no `{% endraw %}`"),
        ("{% end %}", "1:4: this `end` belongs to no block"),
    ] {
        let report = render(source).unwrap_err();
        assert_eq!(report.lines().next(), Some(message), "{source:?}");
    }
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| "{% if x %}\n".repeat(depth) + &"{% end %}".repeat(depth);
    assert_eq!(render(&nested(64)), Ok("\n".repeat(64)));
    let report = render(&nested(50_000)).unwrap_err();
    assert_eq!(
        report.lines().next(),
        Some("65:7: blocks may nest at most 64 deep")
    );
}
