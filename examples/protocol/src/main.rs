//! Checks the order of the commands in a mail session:
//! `cargo run -p protocol -- HELO MAIL RCPT DATA QUIT`.

use dfagen::dfa;
use std::process::ExitCode;

enum Command {
    Hello,
    Mail,
    Recipient,
    Data,
    Reset,
    Noop,
    Quit,
}

dfa! {
    fn command(&str) -> Option<Command> = match {
        "(?i)HELO|EHLO" => Command::Hello,
        "(?i)MAIL" => Command::Mail,
        "(?i)RCPT" => Command::Recipient,
        "(?i)DATA" => Command::Data,
        "(?i)RSET" => Command::Reset,
        "(?i)NOOP" => Command::Noop,
        "(?i)QUIT" => Command::Quit,
    };

    let session = automaton {
        start connected;
        accept closed;
        connected, ready, from, to -> ready: Command::Hello;
        ready -> from: Command::Mail;
        from, to -> to: Command::Recipient;
        to -> ready: Command::Data;
        ready, from, to -> ready: Command::Reset;
        connected -> connected: Command::Noop | Command::Reset;
        ready -> ready: Command::Noop;
        from -> from: Command::Noop;
        to -> to: Command::Noop;
        connected, ready, from, to -> closed: Command::Quit;
    };

    // Proved while compiling: no mail goes out without a recipient, and nothing follows the end.
    assert session <= !contains(Command::Mail (any - Command::Recipient)* Command::Data);
    assert session <= until(Command::Quit);

    struct Session(&[Command]) = session;
}

fn main() -> ExitCode {
    let mut session = Session::new();
    for (number, word) in (1..).zip(std::env::args().skip(1)) {
        let Some(command) = command(&word) else {
            eprintln!("{word:?} is not a command");
            return ExitCode::from(2);
        };
        session.feed(&[command]);
        if session.is_dead() {
            println!("command {number}, {word}, is out of order");
            return ExitCode::FAILURE;
        }
    }
    println!(
        "{}",
        if session.is_match() {
            "the session is complete"
        } else {
            "the session never quits"
        }
    );
    ExitCode::from(u8::from(!session.is_match()))
}
