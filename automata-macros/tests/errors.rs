//! Each error as rustc shows it. The programs also use what they declare, to show that an error
//! in a spec brings no others in its wake. `TRYBUILD=overwrite` records new messages.

#[test]
fn errors() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}
