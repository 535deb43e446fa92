//! The example, against plain arithmetic on every run of up to four coins.

use std::fmt::Write;
use std::process::Command;

#[test]
fn it_sells_whenever_the_credit_reaches_thirty() {
    for (length, number) in
        (1..=4).flat_map(|length| (0..3_usize.pow(length)).map(move |number| (length, number)))
    {
        let coins: Vec<u32> = (0..length)
            .map(|place| [5, 10, 25][number / 3_usize.pow(place) % 3])
            .collect();
        let (mut expected, mut credit, mut is_exact) = (String::new(), 0, true);
        for coin in &coins {
            credit += coin;
            if credit >= 30 {
                writeln!(expected, "an item, and {} in change", credit - 30).unwrap();
                (credit, is_exact) = (0, is_exact && credit == 30);
            }
        }
        expected += match (credit, is_exact) {
            (0, true) => "thank you for the exact money\n",
            (0, false) => "",
            _ => "some credit is left\n",
        };
        let run = Command::new(env!("CARGO_BIN_EXE_vending-machine"))
            .args(coins.iter().map(u32::to_string))
            .output();
        assert_eq!(
            String::from_utf8(run.unwrap().stdout).unwrap(),
            expected,
            "{coins:?}"
        );
    }
}
