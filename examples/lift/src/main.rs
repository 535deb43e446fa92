//! A lift with three floors. Each argument is the set of floors that call:
//! `cargo run -p lift -- 2,3 1,3 1`.

use dfagen::dfa;
use std::process::ExitCode;

#[derive(Debug)]
enum Motion {
    Up,
    Down,
    Stay,
}

dfa! {
    // An input has a bit for each floor that calls, with floor 1 the lowest.
    let nobody = 0b000;
    let first = 0b001 | 0b011 | 0b101 | 0b111;
    let second = 0b010 | 0b011 | 0b110 | 0b111;
    let third = 0b100 | 0b101 | 0b110 | 0b111;

    /// It stays if nobody calls or its own floor does, and otherwise prefers its direction.
    machine Lift(u8) -> Motion {
        start One;
        One -> One: nobody | first => Motion::Stay;
        One -> TwoGoingUp: (second | third) - first => Motion::Up;

        TwoGoingUp -> TwoGoingUp: nobody | second => Motion::Stay;
        TwoGoingUp -> Three: third - second => Motion::Up;
        TwoGoingUp -> One: first - second - third => Motion::Down;

        TwoGoingDown -> TwoGoingDown: nobody | second => Motion::Stay;
        TwoGoingDown -> One: first - second => Motion::Down;
        TwoGoingDown -> Three: third - second - first => Motion::Up;

        Three -> Three: nobody | third => Motion::Stay;
        Three -> TwoGoingDown: (first | second) - third => Motion::Down;
    }

    fn is_set_of_floors(&str) -> bool = "([1-3](,[1-3])*)?";
}

fn main() -> ExitCode {
    let mut lift = Lift::new();
    for calls in std::env::args().skip(1) {
        if !is_set_of_floors(&calls) {
            eprintln!("{calls:?} is not a set of floors, such as 1,3");
            return ExitCode::from(2);
        }
        let bits = calls
            .bytes()
            .step_by(2)
            .fold(0, |bits, floor| bits | 1 << (floor - b'1'));
        if let Some(motion) = lift.step(bits) {
            println!("{motion:?}, now {:?}", lift.state());
        }
    }
    ExitCode::SUCCESS
}
