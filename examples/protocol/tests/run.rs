//! The example, on sessions in and out of order.

use std::process::Command;

#[test]
fn the_first_command_out_of_order_is_named() {
    for (session, status, report) in [
        (
            "EHLO MAIL RCPT rcpt NOOP DATA MAIL RSET QUIT",
            0,
            "the session is complete\n",
        ),
        (
            "HELO MAIL DATA QUIT",
            1,
            "command 3, DATA, is out of order\n",
        ),
        ("MAIL", 1, "command 1, MAIL, is out of order\n"),
        ("QUIT NOOP", 1, "command 2, NOOP, is out of order\n"),
        ("HELO MAIL RCPT DATA", 1, "the session never quits\n"),
        ("HELO SEND", 2, ""),
    ] {
        let output = Command::new(env!("CARGO_BIN_EXE_protocol"))
            .args(session.split(' '))
            .output()
            .unwrap();
        assert_eq!(
            (
                output.status.code(),
                String::from_utf8(output.stdout).unwrap()
            ),
            (Some(status), report.into())
        );
    }
}
