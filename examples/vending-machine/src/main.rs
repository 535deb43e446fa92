//! A vending machine whose one item costs 30: `cargo run -p vending-machine -- 10 25 5 25`.

use dfagen::dfa;
use std::process::ExitCode;

#[derive(Clone, Copy)]
enum Coin {
    Nickel,
    Dime,
    Quarter,
}

enum Action {
    Wait,
    Sell { change: u32 },
}

dfa! {
    /// Each state is the credit so far.
    machine Till(Coin) -> Action {
        start 0;
        0 -> 5: Coin::Nickel => Action::Wait;
        0 -> 10: Coin::Dime => Action::Wait;
        0 -> 25: Coin::Quarter => Action::Wait;
        5 -> 10: Coin::Nickel => Action::Wait;
        5 -> 15: Coin::Dime => Action::Wait;
        5 -> 0: Coin::Quarter => Action::Sell { change: 0 };
        10 -> 15: Coin::Nickel => Action::Wait;
        10 -> 20: Coin::Dime => Action::Wait;
        10 -> 0: Coin::Quarter => Action::Sell { change: 5 };
        15 -> 20: Coin::Nickel => Action::Wait;
        15 -> 25: Coin::Dime => Action::Wait;
        15 -> 0: Coin::Quarter => Action::Sell { change: 10 };
        20 -> 25: Coin::Nickel => Action::Wait;
        20 -> 0: Coin::Dime => Action::Sell { change: 0 };
        20 -> 0: Coin::Quarter => Action::Sell { change: 15 };
        25 -> 0: Coin::Nickel => Action::Sell { change: 0 };
        25 -> 0: Coin::Dime => Action::Sell { change: 5 };
        25 -> 0: Coin::Quarter => Action::Sell { change: 20 };
    }

    /// Whether the coins pay for some items, each to the cent.
    fn pays_exactly(&[Coin]) -> bool = include("exact.tsv")+;
}

fn main() -> ExitCode {
    let mut coins = Vec::new();
    for argument in std::env::args().skip(1) {
        coins.push(match argument.as_str() {
            "5" => Coin::Nickel,
            "10" => Coin::Dime,
            "25" => Coin::Quarter,
            _ => {
                eprintln!("{argument:?} is not a coin: they are 5, 10 and 25");
                return ExitCode::from(2);
            }
        });
    }
    let mut till = Till::new();
    for &coin in &coins {
        if let Some(Action::Sell { change }) = till.step(coin) {
            println!("an item, and {change} in change");
        }
    }
    if till.state() != TillState::S0 {
        println!("some credit is left");
    } else if pays_exactly(&coins) {
        println!("thank you for the exact money");
    }
    ExitCode::SUCCESS
}
